//! What surrounds a request or reply: RTU and ASCII on a serial line (Modbus over serial line
//! V1.02, 2.5), and the MBAP header on TCP (Modbus messaging on TCP/IP V1.0b, 3.1.3).

use crc::{CRC_16_MODBUS, Crc};

use crate::protocol::{Decoded, word_bytes, words};

const CRC: Crc<u16> = Crc::<u16>::new(&CRC_16_MODBUS);
const ASCII_START: u8 = b':';
const ASCII_END: &[u8] = b"\r\n";
/// The address, the longest PDU and the checksum, in two digits each.
const MAX_ASCII_DIGITS: usize = 2 * 255;
/// Transaction, protocol and length. The unit id counts towards that length.
const MBAP_LENGTH: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    Rtu,
    Ascii,
    Tcp,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame<T> {
    /// Only TCP has one. On a serial line it is 0.
    pub transaction: u16,
    pub unit: u8,
    pub content: T,
}

impl<T> Frame<T> {
    /// A frame of the same transaction and unit, as a reply needs it.
    pub fn with<U>(&self, content: U) -> Frame<U> {
        Frame { transaction: self.transaction, unit: self.unit, content }
    }
}

impl Framing {
    /// The bytes of a frame around a PDU of this length.
    pub fn frame_length(self, pdu_length: usize) -> usize {
        match self {
            Self::Rtu => 1 + pdu_length + 2,
            Self::Ascii => 1 + 2 * (1 + pdu_length + 1) + ASCII_END.len(),
            Self::Tcp => MBAP_LENGTH + 1 + pdu_length,
        }
    }

    pub fn encode(self, frame: &Frame<Vec<u8>>) -> Vec<u8> {
        let mut body = vec![frame.unit];
        body.extend(&frame.content);
        match self {
            Self::Rtu => {
                body.extend(CRC.checksum(&body).to_le_bytes());
                body
            }
            Self::Ascii => {
                body.push(sum(&body).wrapping_neg());
                let mut line = vec![ASCII_START];
                for byte in body {
                    line.extend(format!("{byte:02X}").bytes());
                }
                line.extend(ASCII_END);
                line
            }
            Self::Tcp => {
                let mut bytes = word_bytes(&[frame.transaction, 0, body.len() as u16]);
                bytes.extend(body);
                bytes
            }
        }
    }

    /// Reads the frame that `bytes` begin with. An RTU frame does not state its length, so
    /// `decode_pdu` has to tell where its content ends.
    pub fn decode<T>(
        self,
        bytes: &[u8],
        decode_pdu: impl Fn(&[u8]) -> Decoded<T>,
    ) -> Decoded<Frame<T>> {
        let whole = |frame: Frame<Vec<u8>>| match decode_pdu(&frame.content) {
            Decoded::Frame(content, length) if length == frame.content.len() => {
                Some(frame.with(content))
            }
            _ => None,
        };
        match self {
            Self::Rtu => decode_rtu(bytes, &decode_pdu),
            Self::Ascii => decode_ascii(bytes).and_then(whole),
            Self::Tcp => decode_tcp(bytes).and_then(whole),
        }
    }

    /// The PDU of bytes that are known to be exactly one frame.
    pub fn open(self, bytes: &[u8]) -> Option<Frame<Vec<u8>>> {
        let length = match self {
            Self::Rtu => bytes.len().checked_sub(self.frame_length(0))?,
            Self::Ascii => return decode_ascii(bytes).frame(),
            Self::Tcp => return decode_tcp(bytes).frame(),
        };
        decode_rtu(bytes, |pdu| Decoded::Frame(pdu[..length].to_vec(), length)).frame()
    }
}

fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

fn decode_rtu<T>(bytes: &[u8], decode_pdu: impl Fn(&[u8]) -> Decoded<T>) -> Decoded<Frame<T>> {
    let Some((&unit, rest)) = bytes.split_first() else { return Decoded::Incomplete };
    let (content, pdu_length) = match decode_pdu(rest) {
        Decoded::Frame(content, length) => (content, length),
        Decoded::Incomplete => return Decoded::Incomplete,
        Decoded::Invalid => return Decoded::Invalid,
    };
    let length = Framing::Rtu.frame_length(pdu_length);
    let Some(frame) = bytes.get(..length) else { return Decoded::Incomplete };
    // The CRC of a frame with its CRC is 0.
    if CRC.checksum(frame) != 0 {
        return Decoded::Invalid;
    }
    Decoded::Frame(Frame { transaction: 0, unit, content }, length)
}

fn decode_ascii(bytes: &[u8]) -> Decoded<Frame<Vec<u8>>> {
    let rest = match bytes.split_first() {
        None => return Decoded::Incomplete,
        Some((&ASCII_START, rest)) => rest,
        Some(_) => return Decoded::Invalid,
    };
    let digits: Vec<_> = rest.iter().map_while(|&byte| char::from(byte).to_digit(16)).collect();
    let end = &rest[digits.len()..];
    if digits.len() > MAX_ASCII_DIGITS {
        return Decoded::Invalid;
    }
    if !end.starts_with(ASCII_END) {
        return if ASCII_END.starts_with(end) { Decoded::Incomplete } else { Decoded::Invalid };
    }
    let (pairs, odd_digit) = digits.as_chunks();
    let body: Vec<_> = pairs.iter().map(|[high, low]| (high << 4 | low) as u8).collect();
    match body.as_slice() {
        [unit, pdu @ .., _checksum] if odd_digit.is_empty() && sum(&body) == 0 => {
            let frame = Frame { transaction: 0, unit: *unit, content: pdu.to_vec() };
            Decoded::Frame(frame, 1 + digits.len() + ASCII_END.len())
        }
        _ => Decoded::Invalid,
    }
}

fn decode_tcp(bytes: &[u8]) -> Decoded<Frame<Vec<u8>>> {
    let Some(header) = bytes.get(..MBAP_LENGTH) else { return Decoded::Incomplete };
    let [transaction, 0, stated @ 2..=254] = words(header)[..] else { return Decoded::Invalid };
    let length = MBAP_LENGTH + usize::from(stated);
    let Some([unit, pdu @ ..]) = bytes.get(MBAP_LENGTH..length) else { return Decoded::Incomplete };
    Decoded::Frame(Frame { transaction, unit: *unit, content: pdu.to_vec() }, length)
}
