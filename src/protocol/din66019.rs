//! KEB's DIN 66019 II: services 0 (value) and 5 (scaling).
//!
//! KEB's own description is not public. The frames follow three independent programs.

use super::Decoded;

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
    fn read(reply: &[u8]) -> Self {
        let word = |position: usize| number(reply, 3 + 4 * position, 4) as u16;
        Self {
            divisor: word(0),
            multiplier: word(1).cast_signed(),
            offset: word(2).cast_signed(),
            flags: word(3),
        }
    }

    pub fn unit(self) -> &'static str {
        UNITS.get(usize::from(self.flags & 0x3F)).unwrap_or(&"")
    }

    /// Whether it says more than that the value is a plain number, hex or in a free format.
    pub fn is_quantity(self) -> bool {
        let is_plain = self.step() == Some((1, 0)) && self.unit().is_empty();
        self.flags >> 8 & 0xF <= 4 && self.divisor != 0 && !is_plain
    }

    /// What a raw 1 stands for, as digits and their number of decimals. `None` where no decimal
    /// step says the same: for an offset, a reciprocal, or a ratio such as 1/3.
    pub fn step(self) -> Option<(i64, u8)> {
        let is_proportional = self.flags >> 6 & 3 == 0 && self.offset == 0;
        if !is_proportional || self.divisor == 0 {
            return None;
        }
        let divisor = i64::from(self.divisor);
        for decimals in 0..=12 {
            let digits = i64::from(self.multiplier) * 10_i64.pow(decimals.into());
            if digits % divisor == 0 {
                return Some((digits / divisor, decimals));
            }
        }
        None
    }

    /// The value as the keypad shows it. `None` for hex, free formats and plain numbers.
    pub fn text(self, raw: i64) -> Option<String> {
        let decimals = usize::from(self.flags >> 8 & 0xF);
        if decimals > 4 {
            return None;
        }
        let multiplier = f64::from(self.multiplier);
        let divisor = f64::from(self.divisor);
        let shifted = raw as f64 + f64::from(self.offset);
        let value = match self.flags >> 6 & 3 {
            0 => shifted * multiplier / divisor,
            1 => multiplier / (shifted * divisor),
            _ => return None,
        };
        let is_plain_number = value == raw as f64 && self.unit().is_empty();
        if !value.is_finite() || is_plain_number {
            return None;
        }
        Some(format!("{value:.decimals$} {}", self.unit()).trim_end().to_owned())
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
}

/// Text, its end mark and the block check. A check below 20h is raised, as it would be a control code.
fn block(text: &str, end: u8) -> Vec<u8> {
    let check = text.bytes().fold(end, |check, byte| check ^ byte);
    [text.as_bytes(), &[end, if check < 0x20 { check + 0x20 } else { check }]].concat()
}

/// Reads hex digits, and takes a missing or wrong one as 0. The decoders check the result by
/// encoding it again; see [`verified`].
fn number(bytes: &[u8], start: usize, digits: usize) -> u32 {
    let mut number = 0;
    for position in start..start + digits {
        let digit = bytes.get(position).and_then(|&byte| char::from(byte).to_digit(16));
        number = number << 4 | digit.unwrap_or(0);
    }
    number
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
        let mut frame = Vec::new();
        if let Some(station) = station {
            frame.push(EOT);
            frame.extend(format!("{station:02X}").bytes());
        }
        match service {
            Service::Read { sets } => {
                frame.extend(block(&format!("G{id:X}{parameter:04X}{sets:02X}"), ENQ))
            }
            Service::ReadScaling => frame.extend(block(&format!("L{id:X}{parameter:04X}"), ENQ)),
            Service::Write { sets, value } => {
                frame.push(STX);
                frame.extend(block(&format!("G{id:X}{parameter:04X}{value:08X}{sets:02X}"), ETX));
            }
        }
        frame
    }

    pub fn decode(bytes: &[u8]) -> Decoded<Self> {
        let station = (bytes.first() == Some(&EOT)).then(|| number(bytes, 1, 2) as u8);
        let selection_length = if station.is_some() { 3 } else { 0 };
        let (text, service) = match bytes.get(selection_length..) {
            None | Some([]) => return Decoded::Incomplete,
            Some(text @ [VALUE, ..]) => (text, Service::Read { sets: number(text, 6, 2) as u8 }),
            Some(text @ [SCALING, ..]) => (text, Service::ReadScaling),
            Some([STX, text @ ..]) => {
                let value = number(text, 6, 8).cast_signed();
                let sets = number(text, 14, 2) as u8;
                (text, Service::Write { sets, value })
            }
            Some(_) => return Decoded::Invalid,
        };
        let invoke_id = number(text, 1, 1) as u8;
        let parameter = number(text, 2, 4) as u16;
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
        let reply = match (self.service, bytes) {
            (Service::Read { .. }, [STX, ..]) => Reply::Value(number(bytes, 3, 8).cast_signed()),
            (Service::ReadScaling, [STX, ..]) => Reply::Scaling(Scaling::read(bytes)),
            (Service::Write { .. }, [_, ACK, ..]) => Reply::Written,
            _ => Reply::Refused(Refusal(number(bytes, 1, 1) as u8)),
        };
        verified(bytes, reply, &self.encode_reply(reply))
    }
}

impl Reply {
    /// Reads a reply without its request, and does not check it. For a frame that
    /// [`Request::decode_reply`] has accepted.
    pub fn read_unchecked(bytes: &[u8]) -> Self {
        match bytes {
            [STX, VALUE, ..] => Self::Value(number(bytes, 3, 8).cast_signed()),
            [STX, ..] => Self::Scaling(Scaling::read(bytes)),
            [_, ACK] => Self::Written,
            _ => Self::Refused(Refusal(number(bytes, 1, 1) as u8)),
        }
    }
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
