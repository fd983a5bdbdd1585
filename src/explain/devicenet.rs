//! DeviceNet frames and error codes in words.

use crate::i18n::tr;
use crate::protocol::can::Frame;
use crate::protocol::can::devicenet::{
    ALLOCATE, ERROR, FRAGMENTED, GET, RELEASE, Refusal, Role, SET, is_acknowledgement,
};
use crate::protocol::hex;

impl Refusal {
    /// Table 5.2 of Toyo's manual.
    pub fn explanation(self) -> String {
        let reason = match self.0 {
            0x02 => tr!("refused-resource"),
            0x08 => tr!("refused-service"),
            0x09 | 0x20 => tr!("refused-limits"),
            0x0B => tr!("refused-already"),
            0x0C | 0x10 => tr!("refused-not-now"),
            0x0E | 0x29 => tr!("refused-read-only"),
            0x0F => tr!("refused-no-right"),
            0x11 => tr!("refused-not-representable"),
            0x13 | 0x15 => tr!("refused-type"),
            0x14 | 0x16 | 0x28 => tr!("refused-unknown-number"),
            0x18 | 0x19 => tr!("refused-not-stored"),
            0x1F | 0xD0.. => tr!("refused-own-reason"),
            _ => tr!("refused-undocumented"),
        };
        tr!("refused-with-code", reason, code = hex(&[self.0, self.1]))
    }
}

pub fn describe(bytes: &[u8], _from_master: bool) -> Option<String> {
    let Frame { id, data } = Frame::from_bytes(bytes)?;
    let (role, slave) = Role::of(id)?;
    let meaning = match (role, &data[..]) {
        (Role::DuplicateCheck, _) => tr!("devicenet-duplicate-check"),
        (Role::Poll, _) => tr!("devicenet-poll"),
        (Role::PollResponse, _) => tr!("devicenet-poll-response"),
        (_, data) if is_acknowledgement(data) => tr!("telegram-accepted"),
        (_, [FRAGMENTED..=u8::MAX, ..]) => tr!("sdo-segment"),
        (_, [_, ALLOCATE, ..]) => tr!("devicenet-allocate"),
        (_, [_, RELEASE, ..]) => tr!("devicenet-release"),
        (_, [_, GET, path @ ..]) => tr!("telegram-read", subject = hex(path)),
        (_, [_, SET, rest @ ..]) => tr!("devicenet-set", bytes = hex(rest)),
        (_, &[_, ERROR, general, additional]) => Refusal(general, additional).explanation(),
        (_, [_, _]) => tr!("telegram-accepted"),
        (_, data) => hex(data.get(2..)?),
    };
    Some(format!("#{slave} {meaning}"))
}
