//! KEB's DIN 66019 II: services 0 (value) and 5 (scaling).
//!
//! KEB's own description is not public. The frames follow three independent programs.

use super::Decoded;
use crate::i18n::tr;

pub const LAST_ADDRESS: u8 = 239;
const STX: u8 = 0x02;
const ETX: u8 = 0x03;
const EOT: u8 = 0x04;
const ENQ: u8 = 0x05;
const ACK: u8 = 0x06;
const NAK: u8 = 0x15;
const VALUE: u8 = b'G';
const SCALING: u8 = b'L';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Service {
    /// `sets` has a bit for each parameter set.
    Read {
        sets: u8,
    },
    Write {
        sets: u8,
        value: i32,
    },
    ReadScaling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    /// Without one, the station that was selected last is meant.
    pub station: Option<u8>,
    /// 1 to 15; the reply repeats it.
    pub invoke_id: u8,
    pub parameter: u16,
    pub service: Service,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reply {
    Value(i32),
    Written,
    Scaling(Scaling),
    Refused(Refusal),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scaling {
    pub divisor: u16,
    pub multiplier: i16,
    pub offset: i16,
    pub flags: u16,
}

#[rustfmt::skip]
const UNITS: [&str; 58] = [
    "", "mm", "cm", "m", "km", "g", "kg", "µs", "ms", "s", "h", "Nm", "kNm", "m/s", "m/s²", "m/s³",
    "km/h", "rpm", "Hz", "kHz", "mV", "V", "kV", "mW", "W", "kW", "VA", "kVA", "mA", "A", "kA", "°C",
    "K", "mΩ", "Ω", "kΩ", "inc", "%", "kWh", "mH", "", "", "in", "ft", "yd", "oz", "lb", "lb·ft",
    "lb·in", "in/s", "ft/s", "ft/min", "ft/s²", "ft/s³", "mph", "hp", "psi", "°F",
];

impl Scaling {
    pub fn unit(self) -> &'static str {
        UNITS.get(usize::from(self.flags & 0x3F)).unwrap_or(&"")
    }

    /// The value as the keypad shows it. `None` for hex, free formats and plain numbers.
    pub fn text(self, raw: i64) -> Option<String> {
        let decimals =
            Some(usize::from(self.flags >> 8 & 0xF)).filter(|&decimals| decimals <= 4)?;
        let (multiplier, divisor) = (f64::from(self.multiplier), f64::from(self.divisor));
        let shifted = raw as f64 + f64::from(self.offset);
        let value = match self.flags >> 6 & 3 {
            0 => shifted * multiplier / divisor,
            1 => multiplier / (shifted * divisor),
            _ => return None,
        };
        (value.is_finite() && (value != raw as f64 || !self.unit().is_empty()))
            .then(|| format!("{value:.decimals$} {}", self.unit()).trim_end().to_owned())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refusal(pub u8);

impl Refusal {
    pub const ADDRESS_OR_PASSWORD: Self = Self(2);
    pub const VALUE: Self = Self(3);
    pub const READ_ONLY: Self = Self(4);
    pub const SET: Self = Self(0xB);
    pub const ADDRESS: Self = Self(0xD);
    pub const NOT_NOW: Self = Self(0xE);

    /// The drive was busy, or the request reached it damaged.
    pub fn is_passing(self) -> bool {
        matches!(self.0, 1 | 5 | 6 | 9 | 0xA)
    }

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

/// Text, its end mark and the block check, which keeps clear of the control codes.
fn block(text: &str, end: u8) -> Vec<u8> {
    let check = text.bytes().fold(end, |check, byte| check ^ byte);
    [text.as_bytes(), &[end, if check < 0x20 { check + 0x20 } else { check }]].concat()
}

/// Lenient: each caller encodes what it has read, and compares.
fn number(bytes: &[u8], at: usize, digits: usize) -> u32 {
    let digit = |at| bytes.get(at).and_then(|&byte| char::from(byte).to_digit(16)).unwrap_or(0);
    (at..at + digits).fold(0, |number, at| number << 4 | digit(at))
}

/// `frame`, if `bytes` begin with its encoding.
fn verified<T>(bytes: &[u8], frame: T, encoding: &[u8]) -> Decoded<T> {
    if bytes.starts_with(encoding) {
        Decoded::Frame(frame, encoding.len())
    } else if bytes.len() < encoding.len() {
        Decoded::Incomplete
    } else {
        Decoded::Invalid
    }
}

impl Request {
    pub fn encode(&self) -> Vec<u8> {
        let Self { station, invoke_id: id, parameter, service } = *self;
        let selection =
            station.map(|station| [&[EOT], format!("{station:02X}").as_bytes()].concat());
        let body = match service {
            Service::Read { sets } => block(&format!("G{id:X}{parameter:04X}{sets:02X}"), ENQ),
            Service::ReadScaling => block(&format!("L{id:X}{parameter:04X}"), ENQ),
            Service::Write { sets, value } => {
                [vec![STX], block(&format!("G{id:X}{parameter:04X}{value:08X}{sets:02X}"), ETX)]
                    .concat()
            }
        };
        [selection.unwrap_or_default(), body].concat()
    }

    pub fn decode(bytes: &[u8]) -> Decoded<Self> {
        let station = (bytes.first() == Some(&EOT)).then(|| number(bytes, 1, 2) as u8);
        let (text, service) = match bytes.get(if station.is_some() { 3 } else { 0 }..) {
            None | Some([]) => return Decoded::Incomplete,
            Some(text @ [VALUE, ..]) => (text, Service::Read { sets: number(text, 6, 2) as u8 }),
            Some(text @ [SCALING, ..]) => (text, Service::ReadScaling),
            Some([STX, text @ ..]) => {
                let (value, sets) = (number(text, 6, 8).cast_signed(), number(text, 14, 2) as u8);
                (text, Service::Write { sets, value })
            }
            Some(_) => return Decoded::Invalid,
        };
        let (invoke_id, parameter) = (number(text, 1, 1) as u8, number(text, 2, 4) as u16);
        let request = Self { station, invoke_id, parameter, service };
        verified(bytes, request, &request.encode())
    }

    pub fn reply_length(&self) -> usize {
        match self.service {
            Service::Read { .. } => 13,
            Service::Write { .. } => 3,
            Service::ReadScaling => 21,
        }
    }

    pub fn encode_reply(&self, reply: Reply) -> Vec<u8> {
        let id = self.invoke_id;
        let data = |text: String| [vec![STX], block(&text, ETX)].concat();
        let ended = |text: String, end| [text.as_bytes(), &[end]].concat();
        match reply {
            Reply::Value(value) => data(format!("G{id:X}{value:08X}")),
            Reply::Scaling(Scaling { divisor, multiplier, offset, flags }) => {
                data(format!("L{id:X}{divisor:04X}{multiplier:04X}{offset:04X}{flags:04X}"))
            }
            Reply::Written => ended(format!("{id:X}"), ACK),
            Reply::Refused(Refusal(code)) => {
                let wrote = matches!(self.service, Service::Write { .. });
                ended(format!("{id:X}{code:X}"), if wrote { NAK } else { EOT })
            }
        }
    }

    /// Accepts only a reply with this request's service and invoke id.
    pub fn decode_reply(&self, bytes: &[u8]) -> Decoded<Reply> {
        let word = |position: usize| number(bytes, 3 + 4 * position, 4) as u16;
        let reply = match (self.service, bytes) {
            (Service::Read { .. }, [STX, ..]) => Reply::Value(number(bytes, 3, 8).cast_signed()),
            (Service::ReadScaling, [STX, ..]) => Reply::Scaling(Scaling {
                divisor: word(0),
                multiplier: word(1).cast_signed(),
                offset: word(2).cast_signed(),
                flags: word(3),
            }),
            (Service::Write { .. }, [_, ACK, ..]) => Reply::Written,
            _ => Reply::Refused(Refusal(number(bytes, 1, 1) as u8)),
        };
        verified(bytes, reply, &self.encode_reply(reply))
    }
}

pub fn describe(bytes: &[u8], sent: bool) -> Option<String> {
    if !sent {
        return Some(match bytes {
            [STX, VALUE, ..] => number(bytes, 3, 8).cast_signed().to_string(),
            [STX, ..] => tr!("din-scaling"),
            [_, ACK] => tr!("telegram-accepted"),
            _ => Refusal(number(bytes, 1, 1) as u8).explanation(),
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
    Some(station.map(|station| format!("#{station} ")).unwrap_or_default() + &meaning)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::bytes;

    const READ: Request = Request {
        station: None,
        invoke_id: 1,
        parameter: 0x2500,
        service: Service::Read { sets: 1 },
    };

    /// Byte for byte what a program that polls installed drives sends.
    #[test]
    fn a_read_from_the_field() {
        let sent = bytes("47 31 32 35 30 30 30 31 05 75");
        assert_eq!(READ.encode(), sent);
        assert_eq!(Request::decode(&sent).frame(), Some(READ));
    }

    /// Worked out from the frame rules, apart from this code.
    #[test]
    fn worked_examples() {
        let service = Service::Write { sets: 1, value: 4000 };
        let write = Request { station: Some(1), invoke_id: 2, parameter: 0x0303, service };
        assert_eq!(
            write.encode(),
            bytes("04 30 31 02 47 32 30 33 30 33 30 30 30 30 30 46 41 30 30 31 03 70")
        );
        let service = Service::Write { sets: 1, value: -1000 };
        let negative = Request { station: None, invoke_id: 3, parameter: 0x34, service };
        assert_eq!(
            negative.encode(),
            bytes("02 47 33 30 30 33 34 46 46 46 46 46 43 31 38 30 31 03 7D")
        );
        let scaling =
            Request { invoke_id: 4, parameter: 0x0203, service: Service::ReadScaling, ..READ };
        assert_eq!(scaling.encode(), bytes("4C 34 30 32 30 33 05 7C"));

        for (request, received, reply) in [
            (READ, "02 47 31 30 30 30 30 30 30 34 36 03 77", Some(Reply::Value(70))),
            (READ, "31 32 04", Some(Reply::Refused(Refusal(2)))),
            (write, "32 06", Some(Reply::Written)),
            (write, "32 33 15", Some(Reply::Refused(Refusal::VALUE))),
            (negative, "32 06", None),
        ] {
            assert_eq!(request.decode_reply(&bytes(received)).frame(), reply);
        }
    }

    #[test]
    fn a_scaling_gives_unit_and_decimals() {
        let hertz = Scaling { divisor: 80, multiplier: 1, offset: 0, flags: 0x0212 };
        assert_eq!(hertz.text(4000).as_deref(), Some("50.00 Hz"));
        assert_eq!(Scaling { divisor: 0, ..hertz }.text(1), None);
        assert_eq!(Scaling { flags: 0x0600, ..hertz }.text(1), None);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]
        #[test]
        fn a_flipped_bit_never_changes_a_value(value: i32, bit in 0..13 * 8usize) {
            let mut reply = READ.encode_reply(Reply::Value(value));
            prop_assert_eq!(READ.decode_reply(&reply).frame(), Some(Reply::Value(value)));
            reply[bit / 8] ^= 1 << (bit % 8);
            prop_assert_eq!(READ.decode_reply(&reply).frame(), None);
        }

        #[test]
        fn a_request_waits_for_its_last_byte(station: Option<u8>, parameter: u16, sets: u8, value: i32) {
            let request = Request { station, parameter, service: Service::Write { sets, value }, ..READ };
            let sent = request.encode();
            prop_assert!((0..sent.len()).all(|end| Request::decode(&sent[..end]) == Decoded::Incomplete));
            prop_assert_eq!(Request::decode(&sent).frame(), Some(request));
        }
    }
}
