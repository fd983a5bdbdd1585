//! Function codes through the parameter area of the OPC-PDP3. Its manual, 8.1 and 8.3.

use super::{Codes, FIRMWARE, FRENIC, absent, identity};
use crate::catalog::{Address, Maker};
use crate::drive::profibus::{Area, Channel};
use crate::drive::{
    DriveError, Identity, Reason, State, Words, keb, padded, profidrive, unless_refused,
};
use crate::i18n::tr;
use crate::protocol::pkw::{Order, Pkw, Refusal, Width};
use crate::protocol::profibus::{Lengths, pcv};

/// In the control word.
pub const REVERSE: u16 = 1 << 11;
const O30: u16 = 0x061E;
/// o40 to o43 and o48 to o51, which count only after a restart. 8.2 (4).
const ASSIGNMENTS: [u16; 8] = [0x0628, 0x0629, 0x062A, 0x062B, 0x0630, 0x0631, 0x0632, 0x0633];
/// The exchanges that a card may take to clear its parameter area.
const IDLE_EXCHANGES: usize = 10;
const BUSY_ATTEMPTS: usize = 50;

/// Table 8.1.
pub fn ppo(o30: i64) -> u8 {
    match o30 {
        2 | 5 => 2,
        3 | 4 => o30 as u8,
        _ => 1,
    }
}

/// The usual PROFIdrive bytes. Fuji's GSD is not public, so they are unconfirmed.
pub fn configuration(ppo: u8) -> &'static [u8] {
    match ppo {
        1 => &[0xF3, 0xF1],
        2 => &[0xF3, 0xF5],
        3 => &[0xF1],
        _ => &[0xF5],
    }
}

fn refused(refusal: Refusal) -> DriveError {
    let reason = match refusal {
        Refusal::UNKNOWN_NUMBER | Refusal::BAD_INDEX | Refusal::NOT_AN_ARRAY => Reason::Absent,
        Refusal::READ_ONLY => Reason::ReadOnly,
        _ => Reason::Other,
    };
    DriveError::Refused { reason, text: pcv::explanation(refusal) }
}

/// Nothing marks a reply as new. An old one about the same code is first flushed out with an
/// empty order.
fn reply_to(channel: &mut Channel, order: Pkw) -> Result<Pkw, DriveError> {
    let mut sent = false;
    channel.converse(|reply, request| {
        let reply = pcv::decode(reply);
        let answered = sent && reply.answers(&order);
        sent |= reply.code == 0 || reply.subject() != order.subject();
        // Left standing, a write might be carried out again in every cycle.
        *request = pcv::encode(if sent && !answered { order } else { Pkw::default() });
        answered.then_some(reply)
    })
}

fn carry_out(
    channel: &mut Channel,
    address: Address,
    value: Option<u16>,
) -> Result<u16, DriveError> {
    let (number, index, array) = match address {
        Address::Number(register) => {
            let [group, number] = pcv::function_code(register).ok_or_else(absent)?.to_be_bytes();
            (pcv::GROUP_OFFSET + u16::from(group), number, false)
        }
        Address::Index { index, subindex } => (index, subindex, subindex > 0),
        Address::Object { .. } | Address::Input(_) | Address::Coil(_) => return Err(absent()),
    };
    let order = match value {
        None => Order::Read { array }.on(number, index, 0),
        Some(value) => Order::Write { array, width: Width::Word, ram_only: false }.on(
            number,
            index,
            value.into(),
        ),
    };
    channel.expect(Maker::Fuji)?;
    for _ in 0..BUSY_ATTEMPTS {
        let reply = reply_to(channel, order)?;
        if reply.refusal() != Some(pcv::BUSY) {
            return reply.refusal().map_or(Ok(reply.value as u16), |refusal| Err(refused(refusal)));
        }
    }
    Err(refused(pcv::BUSY))
}

/// Whether a slave answers outputs of 0 as a drive does: with an empty parameter area, and a status
/// word that names a state. To any other device, an order would be outputs that switch something.
pub fn answers_as_drive(channel: &mut Channel) -> Result<bool, DriveError> {
    let mut exchanges = 0;
    let is_idle = channel.converse(|reply, _| {
        exchanges += 1;
        let is_idle = *reply == Area::default();
        (is_idle || exchanges > IDLE_EXCHANGES).then_some(is_idle)
    })?;
    let [inputs, _] = channel.process_words()?;
    Ok(is_idle && inputs.first().is_some_and(|&word| profidrive::state(word) != State::NotReady))
}

pub fn identify(channel: &mut Channel) -> Result<Identity, DriveError> {
    let firmware = unless_refused(channel.get(Address::Number(FIRMWARE)))?;
    let chosen = unless_refused(channel.get(Address::Number(O30)))?.map(|o30| ppo(o30.into()));
    let in_use = Lengths::of(&channel.configuration()?);
    let warning = match chosen {
        Some(ppo) if Lengths::of(configuration(ppo)) != in_use => Some(tr!("fuji-other-ppo", ppo)),
        Some(_) => None,
        None => Some(tr!("dp-no-channel")),
    };
    Ok(Identity {
        excluded: vec![keb::MODEL],

        warning,
        ..firmware
            .filter(|_| chosen.is_some())
            .map(|firmware| identity(FRENIC, firmware))
            .unwrap_or_default()
    })
}

impl Codes for Channel<'_> {
    fn identify(&mut self) -> Result<Identity, DriveError> {
        identify(self)
    }

    fn get(&mut self, address: Address) -> Result<u16, DriveError> {
        carry_out(self, address, None)
    }

    fn set(&mut self, address: Address, value: u16) -> Result<(), DriveError> {
        if let Address::Number(register) = address
            && ASSIGNMENTS.contains(&register)
        {
            let old = self.get(address)?;
            self.until_restart().entry(register).or_insert(old);
        }
        carry_out(self, address, Some(value)).map(drop)
    }

    /// The card cannot be asked which assignments are in force, so we know only of our own changes.
    fn begin_control(&mut self) -> Result<(), DriveError> {
        for (register, in_force) in self.until_restart().clone() {
            if self.get(Address::Number(register))? != in_force {
                return Err(DriveError::other(tr!("fuji-awaits-restart")));
            }
        }
        Ok(())
    }

    fn block(&mut self, _: u16, _: usize) -> Result<Vec<u16>, DriveError> {
        Ok(Vec::new())
    }

    fn account(&mut self) -> Result<Vec<String>, DriveError> {
        self.expect(Maker::Fuji)?;
        Ok(Channel::account(self)?)
    }

    fn inputs(&mut self) -> Result<Words, DriveError> {
        self.expect(Maker::Fuji)?;
        let [inputs, _] = self.process_words()?;
        Ok(padded(inputs))
    }

    fn outputs(&mut self) -> Result<Words, DriveError> {
        self.expect(Maker::Fuji)?;
        let [_, outputs] = self.process_words()?;
        Ok(padded(outputs))
    }
}
