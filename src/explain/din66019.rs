//! DIN 66019 II telegrams and refusals in words.

use crate::i18n::tr;
use crate::protocol::din66019::{Refusal, Reply, Request, Service};

impl Refusal {
    pub fn explanation(self) -> String {
        let reason = match self {
            Self(1 | 6) => tr!("refused-busy"),
            Self::ADDRESS_OR_PASSWORD => tr!("refused-address-or-password"),
            Self::VALUE => tr!("refused-limits"),
            Self::READ_ONLY => tr!("refused-read-only"),
            Self(5 | 9 | 0xA) => tr!("refused-damaged"),
            Self(7) => tr!("refused-service"),
            Self(8) => tr!("refused-password"),
            Self::SET | Self(0xC) => tr!("refused-set"),
            Self::ADDRESS => tr!("refused-unknown-number"),
            Self::NOT_NOW => tr!("refused-not-now"),
            Self(_) => tr!("refused-undocumented"),
        };
        tr!("refused-with-code", reason, code = self.0)
    }
}

pub fn describe(bytes: &[u8], from_master: bool) -> Option<String> {
    if !from_master {
        return Some(match Reply::read_unchecked(bytes) {
            Reply::Value(value) => value.to_string(),
            Reply::Scaling(_) => tr!("din-scaling"),
            Reply::Written => tr!("telegram-accepted"),
            Reply::Refused(refusal) => refusal.explanation(),
        });
    }
    let Request { station, parameter, service, .. } = Request::decode(bytes).frame()?;
    let place = |sets: u8| {
        tr!("din-place", address = format!("{parameter:04X}h"), sets = format!("{sets:02X}h"))
    };
    let meaning = match service {
        Service::Read { sets } => tr!("telegram-read", subject = place(sets)),
        Service::Write { sets, value } => tr!("telegram-write", subject = place(sets), value),
        Service::ReadScaling => format!("{} {parameter:04X}h", tr!("din-scaling")),
    };
    match station {
        Some(station) => Some(format!("#{station} {meaning}")),
        None => Some(meaning),
    }
}
