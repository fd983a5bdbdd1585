//! Bytes to messages and back, with no I/O and no clock. `explain/` puts them into words.

pub mod can;
pub mod din66019;
pub mod modbus;
pub mod pkw;
pub mod profibus;
pub mod profinet;
pub mod profisafe;
pub mod uss;

/// What the start of a byte stream holds.
#[derive(Debug, PartialEq, Eq)]
pub enum Decoded<T> {
    /// It may become a frame when more bytes arrive.
    Incomplete,
    /// No frame starts here.
    Invalid,
    /// A frame, and the number of bytes it took.
    Frame(T, usize),
}

impl<T> Decoded<T> {
    /// A frame whose content `read` refuses is invalid.
    pub fn and_then<U>(self, read: impl FnOnce(T) -> Option<U>) -> Decoded<U> {
        match self {
            Self::Incomplete => Decoded::Incomplete,
            Self::Invalid => Decoded::Invalid,
            Self::Frame(frame, length) => match read(frame) {
                Some(content) => Decoded::Frame(content, length),
                None => Decoded::Invalid,
            },
        }
    }

    pub fn frame(self) -> Option<T> {
        match self {
            Self::Frame(frame, _) => Some(frame),
            Self::Incomplete | Self::Invalid => None,
        }
    }
}

/// Takes the first frame out of `buffer`, with the noise before it.
pub fn take_frame<T>(buffer: &mut Vec<u8>, decode: impl Fn(&[u8]) -> Decoded<T>) -> Option<T> {
    let mut start = 0;
    loop {
        match decode(&buffer[start..]) {
            Decoded::Frame(frame, length) => {
                buffer.drain(..start + length);
                return Some(frame);
            }
            Decoded::Invalid if start < buffer.len() => start += 1,
            Decoded::Invalid | Decoded::Incomplete => {
                buffer.drain(..start);
                return None;
            }
        }
    }
}

/// `02 0C 00`
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

/// Reads bytes as people paste them: `020C`, `02 0c`, `0x02, 0x0C`, `02h 0Ch`, `16#02`.
pub fn parse_hex(text: &str) -> Option<Vec<u8>> {
    let text = text.to_ascii_lowercase().replace("16#", " ").replace("0x", " ");
    let mut bytes = Vec::new();
    for group in text.split(|c: char| c.is_whitespace() || ",;:-h".contains(c)) {
        for pair in group.as_bytes().chunks(2) {
            let digit = |at: usize| char::from(*pair.get(at)?).to_digit(16);
            bytes.push((digit(0)? << 4 | digit(1)?) as u8);
        }
    }
    Some(bytes)
}

/// Big-endian words; an odd last byte is left out.
pub fn words(bytes: &[u8]) -> Vec<u16> {
    bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect()
}

pub fn word_bytes(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pasted_bytes_are_read_in_the_usual_spellings() {
        for text in ["020C", "02 0c", "0x02, 0x0C", "02h,0Ch", "16#02 16#0C", "02:0c\n"] {
            assert_eq!(parse_hex(text), Some(vec![2, 12]), "{text}");
        }
        for text in ["02 C", "0G", "ä0"] {
            assert_eq!(parse_hex(text), None, "{text}");
        }
    }
}
