use super::*;
use crate::service::transfer::{ReadBack, TransferError, send, store, verify};

const SLS: &str = "P810=1 P820[1]=1 P823[1]=500";

impl Rig {
    fn send_safety(&mut self, settings: &str) -> Result<ReadBack, TransferError> {
        let mut wanted = self.station.model.defaults(|_| true);
        wanted.extend(self.values(settings));
        send(&mut *self.open.line.drive(&self.station), &wanted, &self.log, &mut silently)
    }

    fn verify_safety(&mut self, sent: &ReadBack) -> Result<ReadBack, TransferError> {
        verify(&mut *self.open.line.drive(&self.station), &sent.values, &self.log)
    }

    fn store_safety(&mut self, confirmed: &ReadBack) -> Result<(), TransferError> {
        store(&mut *self.open.line.drive(&self.station), confirmed, &self.log)
    }
}

#[test]
fn the_transfer_ends_with_the_modules_own_checksum() {
    let mut rig = Rig::new("nord-tu4-pns", "");
    let sent = rig.send_safety(SLS).unwrap();
    rig.store_safety(&sent).unwrap();
    assert_eq!(rig.take_writes(), ["P810", "P820[1]", "P823[1]", "P830"]);
    assert_eq!(rig.verify_safety(&sent), Err(TransferError::NotRestarted));

    rig.simulated(|module| module.power_cycle());
    assert_eq!(rig.verify_safety(&sent), Ok(sent.clone()));
    assert_eq!(rig.read("P840"), Ok(sent.checksum.into()));
}

#[test]
fn faulty_settings_are_refused_before_anything_is_written() {
    let mut rig = Rig::new("nord-tu4-pns", "");
    let message = rig.send_safety("P820[1]=1 P823[1]=4395").unwrap_err().to_string();
    assert!(
        message.contains("5756") && message.contains("5766") && message.contains("4394 rpm"),
        "{message}"
    );
    assert_eq!(rig.take_writes(), [""; 0]);
}

#[test]
fn only_what_was_confirmed_is_stored() {
    let mut rig = Rig::new("nord-tu4-pns", "");
    let sent = rig.send_safety(SLS).unwrap();
    rig.set("P823[1]=900", Storage::Permanent);
    assert_eq!(rig.store_safety(&sent), Err(TransferError::Differs("P823[1]".into())));

    rig.simulated(|module| module.power_cycle());
    assert!(matches!(rig.verify_safety(&sent), Err(TransferError::Differs(_))));
}

#[test]
fn what_was_written_but_never_stored_is_not_verified() {
    let mut rig = Rig::new("nord-tu4-pns", "");
    let sent = rig.send_safety(SLS).unwrap();
    assert_eq!(rig.verify_safety(&sent), Err(TransferError::NotStored));
}

#[test]
fn nothing_is_sent_to_a_device_that_is_no_safety_module() {
    let mut rig = Rig::new("nord-sk2xxe", "");
    assert!(matches!(rig.send_safety(""), Err(TransferError::NoSafetyModule(_))));
    let confirmed = ReadBack { values: Default::default(), checksum: 1 };
    assert!(matches!(rig.store_safety(&confirmed), Err(TransferError::NoSafetyModule(_))));
    assert!(rig.take_writes().is_empty());
}
