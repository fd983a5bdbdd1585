//! Modbus RTU: reading and writing holding registers.

use crc::{CRC_16_MODBUS, Crc};

use super::{Decoded, word_bytes, words};
use crate::i18n::tr;

pub const LAST_ADDRESS: u8 = 247;
const READ: u8 = 0x03;
const WRITE_ONE: u8 = 0x06;
const WRITE_MANY: u8 = 0x10;
const EXCEPTION: u8 = 0x80;
const CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_MODBUS);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    Read { first: u16, count: u16 },
    WriteOne { register: u16, value: u16 },
    WriteMany { first: u16, values: Vec<u16> },
}

/// The registers read; none after a write.
pub type Reply = Result<Vec<u16>, Exception>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exception(pub u8);

impl Exception {
    pub const ADDRESS: Self = Self(2);
    pub const VALUE: Self = Self(3);
    pub const BUSY: Self = Self(6);
    /// Fuji's answer to a write without the right to it.
    pub const NOT_ALLOWED: Self = Self(7);

    pub fn explanation(self) -> String {
        let reason = match self {
            Self(1) => tr!("refused-service"),
            Self::ADDRESS => tr!("refused-unknown-number"),
            Self::VALUE => tr!("refused-limits"),
            Self(4) => tr!("refused-not-now"),
            Self::BUSY => tr!("refused-busy"),
            Self::NOT_ALLOWED => tr!("refused-no-right"),
            Self(_) => tr!("refused-undocumented"),
        };
        tr!("refused-with-code", reason, code = self.0)
    }
}

fn frame(address: u8, function: u8, data: &[u8]) -> Vec<u8> {
    let mut bytes = [&[address, function], data].concat();
    bytes.extend(CRC.checksum(&bytes).to_le_bytes());
    bytes
}

fn counted(values: &[u16]) -> Vec<u8> {
    [vec![(2 * values.len()) as u8], word_bytes(values)].concat()
}

/// What lies between function and CRC in a frame of `length` bytes.
fn data(bytes: &[u8], length: usize) -> Decoded<&[u8]> {
    let Some(frame) = bytes.get(..length) else { return Decoded::Incomplete };
    match CRC.checksum(frame) {
        0 => Decoded::Frame(&frame[2..length - 2], length),
        _ => Decoded::Invalid,
    }
}

impl Request {
    fn function(&self) -> u8 {
        match self {
            Self::Read { .. } => READ,
            Self::WriteOne { .. } => WRITE_ONE,
            Self::WriteMany { .. } => WRITE_MANY,
        }
    }

    /// The two words that every request begins with, and that confirm a write.
    fn head(&self) -> Vec<u8> {
        word_bytes(&match *self {
            Self::Read { first, count } => [first, count],
            Self::WriteOne { register, value } => [register, value],
            Self::WriteMany { first, ref values } => [first, values.len() as u16],
        })
    }

    pub fn encode(&self, address: u8) -> Vec<u8> {
        let mut data = self.head();
        if let Self::WriteMany { values, .. } = self {
            data.extend(counted(values));
        }
        frame(address, self.function(), &data)
    }

    pub fn decode(bytes: &[u8]) -> Decoded<(u8, Self)> {
        let (address, function, length) = match *bytes {
            [address, function @ (READ | WRITE_ONE), ..] => (address, function, 8),
            [address, WRITE_MANY, _, _, 0, count, size, ..]
                if count.checked_mul(2) == Some(size) =>
            {
                (address, WRITE_MANY, 9 + usize::from(size))
            }
            [] | [_] => return Decoded::Incomplete,
            [_, WRITE_MANY, ..] if bytes.len() < 7 => return Decoded::Incomplete,
            _ => return Decoded::Invalid,
        };
        data(bytes, length).and_then(|data| {
            let [first, second, ..] = words(data)[..] else { return None };
            Some((
                address,
                match function {
                    READ => Self::Read { first, count: second },
                    WRITE_ONE => Self::WriteOne { register: first, value: second },
                    _ => Self::WriteMany { first, values: words(&data[5..]) },
                },
            ))
        })
    }

    pub fn reply_length(&self) -> usize {
        match self {
            Self::Read { count, .. } => 5 + 2 * usize::from(*count),
            Self::WriteOne { .. } | Self::WriteMany { .. } => 8,
        }
    }

    pub fn encode_reply(&self, address: u8, reply: &Reply) -> Vec<u8> {
        match (reply, self) {
            (Err(Exception(code)), _) => frame(address, self.function() | EXCEPTION, &[*code]),
            (Ok(values), Self::Read { .. }) => frame(address, READ, &counted(values)),
            (Ok(_), _) => frame(address, self.function(), &self.head()),
        }
    }

    /// Accepts only what fits this request by address, function and length.
    pub fn decode_reply(&self, address: u8, bytes: &[u8]) -> Decoded<Reply> {
        match *bytes {
            [] | [_] => Decoded::Incomplete,
            [from, ..] if from != address => Decoded::Invalid,
            [_, function, ..] if function == self.function() | EXCEPTION => {
                data(bytes, 5).and_then(|data| Some(Err(Exception(data[0]))))
            }
            [_, function, ..] if function != self.function() => Decoded::Invalid,
            _ => data(bytes, self.reply_length()).and_then(|data| match self {
                Self::Read { .. } => {
                    (usize::from(data[0]) == data.len() - 1).then(|| Ok(words(&data[1..])))
                }
                _ => (data == self.head()).then(|| Ok(Vec::new())),
            }),
        }
    }
}

fn listed(values: &[u16]) -> String {
    values.iter().map(u16::to_string).collect::<Vec<_>>().join(", ")
}

pub fn describe(bytes: &[u8], sent: bool) -> Option<String> {
    let at = |register: u16| format!("{register:04X}h");
    let meaning = match (sent, bytes) {
        (true, _) => match Request::decode(bytes).frame()?.1 {
            Request::Read { first, count } => tr!("modbus-read", count, first = at(first)),
            Request::WriteOne { register, value } => {
                tr!("telegram-write", subject = at(register), value)
            }
            Request::WriteMany { first, values } => {
                tr!("telegram-write", subject = at(first), value = listed(&values))
            }
        },
        (false, [_, READ, _, values @ .., _, _]) => listed(&words(values)),
        (false, [_, EXCEPTION..=u8::MAX, code, ..]) => Exception(*code).explanation(),
        (false, _) => tr!("telegram-accepted"),
    };
    Some(format!("#{} {meaning}", bytes.first()?))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::bytes;

    /// The three exchanges that NORD prints for the SK 54xE.
    #[test]
    fn printed_telegrams() {
        let many = |first, values: &[u16]| Request::WriteMany { first, values: values.to_vec() };
        for (request, sent, received, values) in [
            (
                Request::Read { first: 0x1980, count: 1 },
                "08 03 19 80 00 01 82 27",
                "08 03 02 00 C8 65 D3",
                vec![200],
            ),
            (
                many(0x9940, &[0x12, 0x3456]),
                "08 10 99 40 00 02 04 00 12 34 56 29 AE",
                "08 10 99 40 00 02 6E 19",
                vec![],
            ),
            (
                many(0x0C81, &[1000, 2000, 3000]),
                "08 10 0C 81 00 03 06 03 E8 07 D0 0B B8 F5 DF",
                "08 10 0C 81 00 03 D3 E9",
                vec![],
            ),
        ] {
            assert_eq!(request.encode(8), bytes(sent));
            assert_eq!(request.encode_reply(8, &Ok(values.clone())), bytes(received));
            assert_eq!(request.decode_reply(8, &bytes(received)).frame(), Some(Ok(values)));
            assert_eq!(request.decode_reply(9, &bytes(received)), Decoded::Invalid);
            assert_eq!(Request::decode(&bytes(sent)).frame(), Some((8, request)));
        }
    }

    #[test]
    fn an_exception_is_put_into_words() {
        let (read, refusal) = (Request::Read { first: 7, count: 1 }, bytes("01 83 02 C0 F1"));
        assert_eq!(read.decode_reply(1, &refusal).frame(), Some(Err(Exception::ADDRESS)));
        assert_eq!(
            describe(&refusal, false),
            Some(format!("#1 {}", Exception::ADDRESS.explanation()))
        );
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]
        #[test]
        fn a_flipped_bit_is_never_accepted(values in prop::collection::vec(any::<u16>(), 1..50), flip: prop::sample::Index) {
            let request = Request::Read { first: 0, count: values.len() as u16 };
            let mut reply = request.encode_reply(1, &Ok(values.clone()));
            prop_assert_eq!(request.decode_reply(1, &reply).frame(), Some(Ok(values)));
            let bit = flip.index(reply.len() * 8);
            reply[bit / 8] ^= 1 << (bit % 8);
            prop_assert_eq!(request.decode_reply(1, &reply).frame(), None);
        }

        #[test]
        fn whatever_decodes_encodes_the_same(function in prop::sample::select(vec![3u8, 6, 16]), data in prop::collection::vec(0..5u8, 0..12)) {
            let sent = frame(1, function, &data);
            if let Decoded::Frame((address, request), length) = Request::decode(&sent) {
                prop_assert_eq!(request.encode(address), &sent[..length]);
            }
        }
    }
}
