//! PROFIBUS DP-V0, and the parameter channels that KEB and Fuji carry in its cyclic data.

pub mod drivecom;
mod frame;
pub mod pcv;
mod services;

pub use frame::{BROADCAST, Frame, LAST_ADDRESS, Telegram, function};
pub use services::{CLEAR, Diagnosis, Lengths, Parameters, Sap};

use super::hex;
use crate::i18n::tr;

pub fn describe(bytes: &[u8], sent: bool) -> Option<String> {
    let Frame::Data(telegram) = Frame::decode(bytes).frame()? else {
        return Some(tr!("telegram-accepted"));
    };
    let (station, sap) = match sent {
        true => (telegram.to, telegram.saps.map(|[to, _]| to)),
        false => (telegram.from, telegram.saps.map(|[_, from]| from)),
    };
    let meaning = match (sap, telegram.function()) {
        (None, function::STATUS) if sent => "FDL_Status".to_owned(),
        (None, function::OK) => tr!("dp-present"),
        (None, function::NO_SERVICE) => tr!("dp-no-service"),
        (None, _) => format!("Data_Exchange {}", hex(&telegram.data)),
        (Some(Sap::DIAGNOSIS), _) if !sent => Diagnosis::decode(&telegram.data)?.text(),
        (Some(sap), _) => format!("{} {}", sap.name()?, hex(&telegram.data)),
    };
    Some(format!("#{station} {meaning}"))
}
