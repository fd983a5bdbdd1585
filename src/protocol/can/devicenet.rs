//! DeviceNet's predefined master/slave connection set: identifiers, explicit messages, fragments.

pub const LAST_MAC: u8 = 63;
/// In a message's first byte, beside the master's MAC id.
pub const FRAGMENTED: u8 = 0x80;
pub const TRANSACTION: u8 = 0x40;

pub const GET: u8 = 0x0E;
pub const SET: u8 = 0x10;
pub const ALLOCATE: u8 = 0x4B;
pub const RELEASE: u8 = 0x4C;
pub const RESPONSE: u8 = 0x80;
pub const ERROR: u8 = 0x94;
/// The choices of an allocation.
pub const EXPLICIT: u8 = 0x01;
pub const POLL: u8 = 0x02;

/// The body format in which a path is a list of segments.
const SEGMENTS_FORMAT: u8 = 4;

// A fragment's first byte: its type, and its count.
const FIRST: u8 = 0x00;
const MIDDLE: u8 = 0x40;
const LAST: u8 = 0x80;
const ACKNOWLEDGE: u8 = 0xC0;
const COUNT: u8 = 0x3F;
const MAX_LENGTH: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Response = 3,
    Request = 4,
    Poll = 5,
    Unconnected = 6,
    DuplicateCheck = 7,
    PollResponse,
}

impl Role {
    pub fn id(self, slave: u8) -> u16 {
        match self {
            Self::PollResponse => 0x3C0 + u16::from(slave),
            role => 0x400 + 8 * u16::from(slave) + role as u16,
        }
    }

    /// An identifier's role and slave.
    pub fn of(id: u16) -> Option<(Self, u8)> {
        match id {
            0x3C0..0x400 => Some((Self::PollResponse, (id - 0x3C0) as u8)),
            0x400..0x600 => {
                let role = match id & 7 {
                    3 => Self::Response,
                    4 => Self::Request,
                    5 => Self::Poll,
                    6 => Self::Unconnected,
                    7 => Self::DuplicateCheck,
                    _ => return None,
                };
                Some((role, (id >> 3 & 0x3F) as u8))
            }
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Path {
    pub class: u16,
    pub instance: u16,
    pub attribute: u8,
}

impl Path {
    pub const fn new(class: u16, instance: u16, attribute: u8) -> Self {
        Self { class, instance, attribute }
    }

    /// The bytes that class and instance take in each body format.
    fn widths(format: u8) -> Option<[usize; 2]> {
        [[1, 1], [1, 2], [2, 2], [2, 1]].get(usize::from(format)).copied()
    }

    /// `None` if the format has no room for the numbers.
    pub fn encode(self, format: u8) -> Option<Vec<u8>> {
        if format == SEGMENTS_FORMAT {
            return Some(self.segments());
        }
        let [class_width, instance_width] = Self::widths(format)?;
        let mut bytes = Vec::new();
        for (number, width) in [(self.class, class_width), (self.instance, instance_width)] {
            if width == 1 && number > 0xFF {
                return None;
            }
            bytes.extend(&number.to_le_bytes()[..width]);
        }
        bytes.push(self.attribute);
        Some(bytes)
    }

    /// The path as logical segments, behind their length.
    fn segments(self) -> Vec<u8> {
        let segment = |kind: u8, number: u16| match number.to_le_bytes() {
            [low, 0] => vec![kind, low],
            [low, high] => vec![kind | 1, low, high],
        };
        let mut bytes = segment(0x20, self.class);
        bytes.extend(segment(0x24, self.instance));
        bytes.extend([0x30, self.attribute]);
        bytes.insert(0, bytes.len() as u8);
        bytes
    }

    /// The path at the start of a request's body, and the data after it.
    pub fn decode(bytes: &[u8], format: u8) -> Option<(Self, &[u8])> {
        let [class, instance] = Self::widths(format)?;
        let (numbers, rest) = bytes.split_at_checked(class + instance)?;
        let number = |bytes: &[u8]| {
            bytes.iter().rev().fold(0, |number, &byte| number << 8 | u16::from(byte))
        };
        let (&attribute, data) = rest.split_first()?;
        Some((Self::new(number(&numbers[..class]), number(&numbers[class..]), attribute), data))
    }
}

/// The instance in a connection path such as `20 04 24 15 30 03`.
pub fn assembly_instance(path: &[u8]) -> Option<u8> {
    match *path {
        [0x20, 0x04, 0x24 | 0x25, instance, ..] | [0x21, 0x04, 0, 0x24 | 0x25, instance, ..] => {
            Some(instance)
        }
        _ => None,
    }
}

/// The general error code, and the additional one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refusal(pub u8, pub u8);

impl Refusal {
    pub const OWNED: Self = Self(0x0C, 0x01);
    pub const ALREADY: Self = Self(0x0B, 0x02);
    pub const VALUE: Self = Self(0x09, 0xFF);
    pub const READ_ONLY: Self = Self(0x0E, 0xFF);
    pub const NO_ATTRIBUTE: Self = Self(0x14, 0xFF);

    pub fn is_absent(self) -> bool {
        matches!(self.0, 0x14 | 0x16 | 0x28)
    }
}

fn fragments(bytes: &[u8], size: usize) -> impl Iterator<Item = Vec<u8>> {
    let count = bytes.len().div_ceil(size);
    bytes.chunks(size).enumerate().map(move |(number, chunk)| {
        let kind = if number == 0 {
            FIRST
        } else if number + 1 < count {
            MIDDLE
        } else {
            LAST
        };
        [&[kind | number as u8 & COUNT], chunk].concat()
    })
}

/// The data of the frames that carry an explicit message. Each fragment waits for its acknowledgement.
pub fn explicit_frames(header: u8, body: &[u8]) -> Vec<Vec<u8>> {
    if body.len() < 8 {
        return vec![[&[header], body].concat()];
    }
    fragments(body, 6).map(|fragment| [vec![header | FRAGMENTED], fragment].concat()).collect()
}

pub fn acknowledgement(header: u8, fragment: u8) -> [u8; 3] {
    [header | FRAGMENTED, ACKNOWLEDGE | fragment & COUNT, 0]
}

pub fn is_acknowledgement(data: &[u8]) -> bool {
    matches!(*data, [FRAGMENTED..=u8::MAX, ACKNOWLEDGE..=u8::MAX, ..])
}

/// The data of the frames that carry a poll command or its response.
pub fn io_frames(bytes: &[u8]) -> Vec<Vec<u8>> {
    if bytes.len() <= 8 { vec![bytes.to_vec()] } else { fragments(bytes, 7).collect() }
}

/// Joins fragments. A repeated one is passed over, and a missing one drops the message.
#[derive(Debug, Default)]
pub struct Reassembly {
    bytes: Vec<u8>,
    /// The count of the last fragment taken.
    count: Option<u8>,
}

impl Reassembly {
    /// Takes a fragment byte with its data. Returns the message when it is whole.
    pub fn take(&mut self, fragment: &[u8]) -> Option<Vec<u8>> {
        let (&head, data) = fragment.split_first()?;
        let kind = head & !COUNT;
        let count = head & COUNT;
        match (kind, self.count) {
            // This count marks a first fragment that is the only one.
            (FIRST, _) if count == COUNT => return Some(data.to_vec()),
            (FIRST, _) => self.bytes.clear(),
            (_, Some(last)) if count == last => return None,
            (_, Some(last)) if count == (last + 1) & COUNT && self.bytes.len() < MAX_LENGTH => {}
            _ => {
                self.count = None;
                return None;
            }
        }
        self.bytes.extend(data);
        if kind == LAST {
            self.count = None;
            return Some(std::mem::take(&mut self.bytes));
        }
        self.count = Some(count);
        None
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::protocol::hex;
    use crate::testing::bytes;

    #[test]
    fn each_body_format_has_its_widths() {
        let encoded = |format| {
            Path::new(0x2A, 1, 8).encode(format).map(|path| hex(&path)).unwrap_or_default()
        };
        let expected = [
            "2A 01 08",
            "2A 01 00 08",
            "2A 00 01 00 08",
            "2A 00 01 08",
            "06 20 2A 24 01 30 08",
            "",
        ];
        assert_eq!([0, 1, 2, 3, 4, 5].map(encoded), expected);
        assert_eq!(Path::new(0x0F, 300, 1).encode(0), None);
        assert_eq!(assembly_instance(&bytes("20 04 24 47 30 03")), Some(71));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]
        #[test]
        fn fragments_join_despite_repeats_but_not_across_a_gap(message in prop::collection::vec(any::<u8>(), 22..600)) {
            let joined = |frames: Vec<Vec<u8>>| {
                let mut reassembly = Reassembly::default();
                frames.iter().find_map(|frame| reassembly.take(frame))
            };
            let mut frames = io_frames(&message);
            frames.insert(1, frames[1].clone());
            prop_assert_eq!(joined(frames.clone()), Some(message));
            frames.remove(3);
            prop_assert_eq!(joined(frames), None);
        }
    }
}
