//! PROFIBUS DP telegrams and a slave's diagnosis in words.

use crate::i18n::tr;
use crate::protocol::hex;
use crate::protocol::profibus::{Diagnosis, Frame, Sap, function};

pub fn describe(bytes: &[u8], from_master: bool) -> Option<String> {
    let Frame::Data(telegram) = Frame::decode(bytes).frame()? else {
        return Some(tr!("telegram-accepted"));
    };
    let slave = if from_master { telegram.to } else { telegram.from };
    let slave_sap = telegram.saps.map(|[to, from]| if from_master { to } else { from });
    let meaning = match (slave_sap, telegram.function()) {
        (None, function::STATUS) if from_master => "FDL_Status".to_owned(),
        (None, function::OK) => tr!("dp-present"),
        (None, function::NO_SERVICE) => tr!("dp-no-service"),
        (None, _) => format!("Data_Exchange {}", hex(&telegram.data)),
        (Some(Sap::DIAGNOSIS), _) if !from_master => Diagnosis::decode(&telegram.data)?.text(),
        (Some(sap), _) => format!("{} {}", service_name(sap)?, hex(&telegram.data)),
    };
    Some(format!("#{slave} {meaning}"))
}

fn service_name(sap: Sap) -> Option<&'static str> {
    match sap {
        Sap::GLOBAL_CONTROL => Some("Global_Control"),
        Sap::GET_CONFIGURATION => Some("Get_Cfg"),
        Sap::DIAGNOSIS => Some("Slave_Diag"),
        Sap::PARAMETERS => Some("Set_Prm"),
        Sap::CHECK_CONFIGURATION => Some("Chk_Cfg"),
        _ => None,
    }
}

impl Diagnosis {
    /// In plain words, the faults first.
    pub fn text(&self) -> String {
        let meanings = [
            (Self::PARAMETER_FAULT, tr!("dp-parameter-fault")),
            (Self::CONFIGURATION_FAULT, tr!("dp-configuration-fault")),
            (Self::NOT_SUPPORTED, tr!("dp-not-supported")),
            (Self::EXTENDED_DIAGNOSIS, tr!("dp-own-fault")),
            (Self::STATIC_DIAGNOSIS, tr!("dp-static-diagnosis")),
            (Self::WANTS_PARAMETERS, tr!("dp-wants-parameters")),
            (Self::NOT_READY, tr!("dp-not-ready")),
            (Self::WATCHDOG_ON, tr!("dp-watchdog-on")),
            (Self::FREEZE_MODE, tr!("dp-frozen")),
            (Self::SYNC_MODE, tr!("dp-synchronised")),
            (Self::OVERFLOW, tr!("dp-overflow")),
        ];
        let mut sentences = Vec::new();
        for (flag, meaning) in meanings {
            if self.has(flag) {
                sentences.push(meaning);
            }
        }
        if let Some(master) = self.master {
            sentences.push(tr!("dp-locked", master));
        }
        if !self.extended.is_empty() {
            sentences.push(tr!("dp-extended", bytes = hex(&self.extended)));
        }
        sentences.push(tr!("dp-ident", ident = format!("{:04X}h", self.ident)));
        sentences.join(" ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::bytes;

    /// From the start-up of a Festo valve terminal.
    #[test]
    fn a_captured_diagnosis_is_put_into_words() {
        let text = |data| Diagnosis::decode(&bytes(data)).unwrap().text();
        assert_eq!(
            text("00 0C 00 02 0A 35"),
            "Its watchdog is on. Master 2 holds it. Ident number 0A35h."
        );
        assert!(text("02 05 00 FF 0A 35").starts_with("It waits for a master's parameters."));
    }
}
