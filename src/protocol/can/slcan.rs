//! SLCAN: CAN frames as lines of text.

use super::Frame;
use crate::protocol::{Decoded, parse_hex};

/// An adapter's refusal.
const BELL: u8 = 0x07;
const LONGEST_LINE: usize = 40;
/// `S7` is left out: it is 750 kbit/s on some adapters and 800 kbit/s on others.
const RATES: [(u32, u8); 8] =
    [(10, 0), (20, 1), (50, 2), (100, 3), (125, 4), (250, 5), (500, 6), (1000, 8)];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Line {
    Frame(Frame),
    Refused,
    /// An acknowledgement, a command, or a frame of a kind that neither protocol uses.
    Other,
}

/// The commands that open an adapter. `None` for a rate that SLCAN cannot name for certain.
pub fn opening(bit_rate: u32, listen_only: bool) -> Option<String> {
    let (_, code) = RATES.iter().find(|(kilobits, _)| kilobits * 1000 == bit_rate)?;
    Some(format!("C\rS{code}\r{}\r", if listen_only { 'L' } else { 'O' }))
}

pub fn encode(frame: &Frame) -> Vec<u8> {
    let data: String = frame.data.iter().map(|byte| format!("{byte:02X}")).collect();
    format!("t{:03X}{}{data}\r", frame.id, frame.data.len()).into_bytes()
}

pub fn decode(bytes: &[u8]) -> Decoded<Line> {
    match bytes.iter().take(LONGEST_LINE).position(|&byte| matches!(byte, b'\r' | b'\n' | BELL)) {
        Some(end) if bytes[end] == BELL => Decoded::Frame(Line::Refused, end + 1),
        Some(end) => Decoded::Frame(frame(&bytes[..end]).map_or(Line::Other, Line::Frame), end + 1),
        None if bytes.len() < LONGEST_LINE => Decoded::Incomplete,
        None => Decoded::Invalid,
    }
}

/// Reads `t`, three digits of identifier, one of length, the data, and perhaps a time stamp.
fn frame(line: &[u8]) -> Option<Frame> {
    let digits = line.strip_prefix(b"t")?;
    if !digits.iter().all(u8::is_ascii_hexdigit) {
        return None;
    }
    let (head, rest) = str::from_utf8(digits).ok()?.split_at_checked(4)?;
    let id = u16::from_str_radix(&head[..3], 16).ok()?;
    let length = usize::from_str_radix(&head[3..], 16).ok()?;
    let (data, timestamp) = rest.split_at_checked(2 * length)?;
    if id > 0x7FF || length > 8 || !matches!(timestamp.len(), 0 | 4) {
        return None;
    }
    Some(Frame { id, data: parse_hex(data)? })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::protocol::take_frame;

    /// The frame is python-can's example.
    #[test]
    fn frames_are_found_among_acknowledgements_and_timestamps() {
        let upload = Frame::new(0x620, &[0x40, 0, 0x20, 0, 0, 0, 0, 0]);
        assert_eq!(encode(&upload), b"t62084000200000000000\r");
        let mut stream = b"\rz\r\x07t62084000200000000000EA5F\rT000006201FF\rt6209\rt7200".to_vec();
        let lines: Vec<_> = std::iter::from_fn(|| take_frame(&mut stream, decode)).collect();
        assert_eq!(
            lines,
            [
                Line::Other,
                Line::Other,
                Line::Refused,
                Line::Frame(upload),
                Line::Other,
                Line::Other
            ]
        );
        assert_eq!(stream, b"t7200");
        assert_eq!(
            [opening(250_000, true), opening(800_000, false)],
            [Some("C\rS5\rL\r".into()), None]
        );
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]
        #[test]
        fn a_frame_survives_any_line_before_it(noise in "[ -~]{0,60}", id in 0..0x800u16, data in prop::collection::vec(any::<u8>(), 0..=8)) {
            let frame = Frame { id, data };
            let mut stream = [noise.as_bytes(), b"\r", &encode(&frame)].concat();
            prop_assert_eq!(std::iter::from_fn(|| take_frame(&mut stream, decode)).last(), Some(Line::Frame(frame)));
        }
    }
}
