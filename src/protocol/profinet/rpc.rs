//! Connectionless DCE/RPC, which carries records in UDP datagrams.

use super::Reader;
use crate::protocol::Decoded;

pub const UDP_PORT: u16 = 34964;
const VERSION: u8 = 4;
const HEADER: usize = 80;
const LITTLE_ENDIAN: u8 = 0x10;
const LAST_FRAGMENT: u8 = 0x02;
const FRAGMENT: u8 = 0x04;
const IDEMPOTENT: u8 = 0x20;

pub const CONNECT: u16 = 0;
pub const RELEASE: u16 = 1;
pub const READ: u16 = 2;
pub const WRITE: u16 = 3;
pub const READ_IMPLICIT: u16 = 5;
/// The endpoint mapper's operation.
pub const LOOK_UP: u16 = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Uuid(pub u128);

impl Uuid {
    pub const DEVICE_INTERFACE: Self = Self(0xDEA00001_6C97_11D1_8271_00A02442DF7D);
    pub const ENDPOINT_MAPPER: Self = Self(0xE1AF8308_5D1F_11C9_91A4_08002B14A0FA);
    const OBJECT_PREFIX: u128 = 0xDEA00000_6C97_11D1_8271_000000000000;

    /// The object UUID of a device's first instance.
    pub fn object(vendor_id: u16, device_id: u16) -> Self {
        Self(Self::OBJECT_PREFIX | 1 << 32 | u128::from(device_id) << 16 | u128::from(vendor_id))
    }

    /// The vendor's and the device's ID, if this is a PROFINET object.
    pub fn ids(self) -> Option<(u16, u16)> {
        (self.0 >> 48 == Self::OBJECT_PREFIX >> 48)
            .then_some((self.0 as u16, (self.0 >> 16) as u16))
    }
}

/// The byte order of the header and the arguments. Blocks are big-endian whatever it says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Big,
    Little,
}

impl Order {
    /// To the wire's order from big-endian, or back.
    fn convert<const N: usize>(self, mut bytes: [u8; N]) -> [u8; N] {
        if self == Self::Little {
            match N {
                // A UUID begins with three numbers.
                16 => {
                    for number in [0..4, 4..6, 6..8] {
                        bytes[number].reverse();
                    }
                }
                _ => bytes.reverse(),
            }
        }
        bytes
    }

    fn u16(self, reader: &mut Reader) -> Option<u16> {
        Some(u16::from_be_bytes(self.convert(reader.array()?)))
    }

    fn u32(self, reader: &mut Reader) -> Option<u32> {
        Some(u32::from_be_bytes(self.convert(reader.array()?)))
    }

    fn uuid(self, reader: &mut Reader) -> Option<Uuid> {
        Some(Uuid(u128::from_be_bytes(self.convert(reader.array()?))))
    }

    fn numbers(self, numbers: &[u32]) -> Vec<u8> {
        numbers.iter().flat_map(|number| self.convert(number.to_be_bytes())).collect()
    }

    fn uuid_bytes(self, uuid: Uuid) -> Vec<u8> {
        self.convert(uuid.0.to_be_bytes()).to_vec()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Request = 0,
    Response = 2,
    Fault = 3,
    Working = 4,
    Reject = 6,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packet {
    pub kind: Kind,
    pub order: Order,
    pub object: Uuid,
    pub interface: Uuid,
    pub activity: Uuid,
    pub sequence: u32,
    pub operation: u16,
    /// Its number, and whether it is the last.
    pub fragment: Option<(u16, bool)>,
    pub body: Vec<u8>,
}

impl Packet {
    pub fn decode(bytes: &[u8]) -> Decoded<Self> {
        if bytes.first().is_some_and(|&version| version != VERSION) {
            return Decoded::Invalid;
        }
        if bytes.len() < HEADER {
            return Decoded::Incomplete;
        }
        Self::read(Reader(bytes)).unwrap_or(Decoded::Invalid)
    }

    fn read(mut reader: Reader) -> Option<Decoded<Self>> {
        let reader = &mut reader;
        let [_, code, flags, _, representation, ..] = reader.array::<8>()?;
        let kinds = [Kind::Request, Kind::Response, Kind::Fault, Kind::Working, Kind::Reject];
        let kind = kinds.into_iter().find(|&kind| kind as u8 == code)?;
        let order = if representation & LITTLE_ENDIAN == 0 { Order::Big } else { Order::Little };
        let object = order.uuid(reader)?;
        let interface = order.uuid(reader)?;
        let activity = order.uuid(reader)?;
        let _boot_time_and_version = reader.take(8)?;
        let sequence = order.u32(reader)?;
        let operation = order.u16(reader)?;
        let _hints = reader.take(4)?;
        let length = order.u16(reader)?;
        let number = order.u16(reader)?;
        let _authentication_and_serial = reader.take(2)?;
        let Some(body) = reader.take(length.into()).map(Vec::from) else {
            return Some(Decoded::Incomplete);
        };
        let fragment = (flags & FRAGMENT != 0).then_some((number, flags & LAST_FRAGMENT != 0));
        let packet =
            Self { kind, order, object, interface, activity, sequence, operation, fragment, body };
        Some(Decoded::Frame(packet, HEADER + usize::from(length)))
    }

    /// Never makes fragments.
    pub fn encode(&self) -> Vec<u8> {
        let order = self.order;
        let representation = if order == Order::Little { LITTLE_ENDIAN } else { 0 };
        let version = if self.interface == Uuid::ENDPOINT_MAPPER { 3 } else { 1 };
        let words = [self.operation, 0xFFFF, 0xFFFF, self.body.len() as u16, 0, 0];
        [
            vec![VERSION, self.kind as u8, IDEMPOTENT, 0, representation, 0, 0, 0],
            [self.object, self.interface, self.activity]
                .map(|uuid| order.uuid_bytes(uuid))
                .concat(),
            order.numbers(&[0, version, self.sequence]),
            words.map(|word| order.convert(word.to_be_bytes())).concat(),
            self.body.clone(),
        ]
        .concat()
    }

    pub fn answers(&self, request: &Self) -> bool {
        !matches!(self.kind, Kind::Request | Kind::Working)
            && self.activity == request.activity
            && self.sequence == request.sequence
    }

    /// The first argument, which in a reply is the status, and the blocks.
    pub fn arguments(&self) -> Option<(Status, &[u8])> {
        let reader = &mut Reader(&self.body);
        let first = self.order.u32(reader)?;
        let length = self.order.u32(reader)?;
        let _array_header = reader.take(12)?;
        Some((Status(first), reader.take(length.try_into().ok()?)?))
    }

    /// `first` is the room for the reply in a request, and the status in a reply.
    pub fn with_arguments(self, first: u32, blocks: &[u8]) -> Self {
        let length = blocks.len() as u32;
        let room = if self.kind == Kind::Request { first } else { length };
        Self {
            body: [&self.order.numbers(&[first, length, room, 0, length]), blocks].concat(),
            ..self
        }
    }

    /// Asks the endpoint mapper for its next entry. The first `handle` is all zero.
    pub fn with_look_up(self, handle: [u8; 20]) -> Self {
        let order = self.order;
        let version = [1u16, 0].map(|number| order.convert(number.to_be_bytes())).concat();
        let body = [
            order.numbers(&[0, 1]),
            order.uuid_bytes(Uuid::default()),
            order.numbers(&[2]),
            order.uuid_bytes(Uuid::DEVICE_INTERFACE),
            version,
            order.numbers(&[1]),
            handle.to_vec(),
            order.numbers(&[1]),
        ];
        Self {
            object: Uuid::default(),
            interface: Uuid::ENDPOINT_MAPPER,
            operation: LOOK_UP,
            body: body.concat(),
            ..self
        }
    }

    /// The object in the endpoint mapper's reply, and the handle for the next one.
    pub fn entry(&self) -> Option<(Uuid, [u8; 20])> {
        let reader = &mut Reader(&self.body);
        let handle = reader.array()?;
        let count = self.order.u32(reader)?;
        if count == 0 || self.kind != Kind::Response {
            return None;
        }
        let _array_header = reader.take(12)?;
        Some((self.order.uuid(reader)?, handle))
    }

    /// An entry with no tower and no annotation.
    pub fn with_entry(self, object: Uuid) -> Self {
        let order = self.order;
        let body = [
            vec![0; 20],
            order.numbers(&[1, 1, 0, 1]),
            order.uuid_bytes(object),
            order.numbers(&[0; 4]),
        ];
        Self { body: body.concat(), ..self }
    }
}

/// The PNIO status: service, class and two codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Status(pub u32);

impl Status {
    pub const OK: Self = Self(0);

    /// The device has no answer yet, and may be asked again.
    pub fn is_busy(self) -> bool {
        matches!(self.0.to_be_bytes(), [_, 0x80, 0xB5 | 0xA7 | 0xC0..=0xC3, _])
    }

    /// The device has no such record.
    pub fn is_absent(self) -> bool {
        matches!(self.0.to_be_bytes(), [_, 0x80, 0xA9 | 0xB0 | 0xB2 | 0xB4, _])
    }

    pub fn is_unknown_connection(self) -> bool {
        matches!(self.0.to_be_bytes(), [_, 0x81, 0x40, 5])
    }
}
