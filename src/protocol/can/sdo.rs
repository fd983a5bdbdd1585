//! CANopen's service data objects: expedited and segmented transfers, for client and server.

use crate::i18n::tr;
use crate::protocol::hex;

pub type Message = [u8; 8];
/// Index and subindex.
pub type Object = (u16, u8);

/// No parameter is longer; it bounds what a faulty node can make us collect.
const MAX_LENGTH: usize = 4096;
const ABORT: u8 = 0x80;
const TOGGLE: u8 = 0x10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Abort(pub u32);

impl Abort {
    pub const PROTOCOL: Self = Self(0x0504_0001);
    pub const READ_ONLY: Self = Self(0x0601_0002);
    pub const NO_OBJECT: Self = Self(0x0602_0000);
    pub const LENGTH: Self = Self(0x0607_0010);
    pub const NO_SUBINDEX: Self = Self(0x0609_0011);
    pub const RANGE: Self = Self(0x0609_0030);

    pub fn explanation(self) -> String {
        let reason = match self.0 {
            0x0503_0000..=0x0504_FFFF => tr!("refused-transfer"),
            0x0601_0000 => tr!("refused-service"),
            0x0601_0001 => tr!("refused-write-only"),
            0x0601_0002 => tr!("refused-read-only"),
            0x0602_0000 => tr!("refused-unknown-number"),
            0x0604_0041 | 0x0604_0042 => tr!("refused-mapping"),
            0x0607_0010..=0x0607_0013 => tr!("refused-type"),
            0x0609_0011 => tr!("refused-index"),
            0x0609_0030..=0x0609_0036 => tr!("refused-limits"),
            0x060A_0023 | 0x0800_0024 => tr!("refused-no-data"),
            0x0800_0020 => tr!("refused-not-stored"),
            0x0800_0021 | 0x0800_0022 => tr!("refused-not-now"),
            _ => tr!("refused-undocumented"),
        };
        tr!("refused-with-code", reason, code = format!("{:08X}h", self.0))
    }
}

fn message(command: u8, (index, subindex): Object, data: &[u8]) -> Message {
    let [low, high] = index.to_le_bytes();
    segment(command, &[&[low, high, subindex], data].concat())
}

fn segment(command: u8, data: &[u8]) -> Message {
    std::array::from_fn(|at| {
        at.checked_sub(1).map_or(command, |at| data.get(at).copied().unwrap_or(0))
    })
}

fn object(message: &Message) -> Object {
    (u16::from_le_bytes([message[1], message[2]]), message[3])
}

fn number(&[.., a, b, c, d]: &Message) -> u32 {
    u32::from_le_bytes([a, b, c, d])
}

/// The first message of a transfer that carries `data`: expedited if it fits.
fn announcement(command: u8, object: Object, data: &[u8]) -> Message {
    match data.len() {
        length @ 1..=4 => message(command | 0x03 | (4 - length as u8) << 2, object, data),
        length => message(command | 0x01, object, &(length as u32).to_le_bytes()),
    }
}

fn expedited(message: &Message) -> Option<&[u8]> {
    let unused = if message[0] & 1 == 0 { 0 } else { usize::from(message[0] >> 2 & 3) };
    (message[0] & 2 != 0).then(|| &message[4..8 - unused])
}

/// Takes the next segment off `rest`.
fn next_segment(rest: &mut Vec<u8>, toggle: u8) -> Message {
    let data: Vec<_> = rest.drain(..rest.len().min(7)).collect();
    segment(toggle | (7 - data.len() as u8) << 1 | u8::from(rest.is_empty()), &data)
}

/// A segment's data, and whether it is the last.
fn segment_data(message: &Message) -> (&[u8], bool) {
    (&message[1..8 - usize::from(message[0] >> 1 & 7)], message[0] & 1 == 1)
}

/// A client's transfer of one object.
#[derive(Debug)]
pub struct Transfer {
    object: Object,
    /// What has been uploaded, or is still to be downloaded.
    data: Vec<u8>,
    pub request: Message,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Step {
    /// The message does not answer the request.
    Ignored,
    /// There is a new request to send.
    Next,
    Done(Result<Vec<u8>, Abort>),
}

impl Transfer {
    pub fn upload(object: Object) -> Self {
        Self { object, data: Vec::new(), request: message(0x40, object, &[]) }
    }

    pub fn download(object: Object, data: &[u8]) -> Self {
        let rest = if data.len() <= 4 { &[] } else { data };
        Self { object, data: rest.to_vec(), request: announcement(0x20, object, data) }
    }

    pub fn take(&mut self, reply: &Message) -> Step {
        let (is_ours, toggle) = (object(reply) == self.object, self.request[0] & TOGGLE);
        let in_turn = reply[0] & TOGGLE == toggle;
        let next_toggle = match (self.request[0] >> 5, reply[0] >> 5) {
            (_, 4) if is_ours => return Step::Done(Err(Abort(number(reply)))),
            (2, 2) if is_ours => match expedited(reply) {
                Some(data) => return Step::Done(Ok(data.to_vec())),
                None => 0,
            },
            (3, 0) if in_turn => {
                let (data, is_last) = segment_data(reply);
                self.data.extend(data);
                match is_last {
                    true => return Step::Done(Ok(std::mem::take(&mut self.data))),
                    false if data.is_empty() || self.data.len() > MAX_LENGTH => {
                        return Step::Done(Err(Abort::LENGTH));
                    }
                    false => toggle ^ TOGGLE,
                }
            }
            (1, 3) if is_ours => 0,
            (0, 1) if in_turn => toggle ^ TOGGLE,
            _ => return Step::Ignored,
        };
        self.request = match self.request[0] >> 5 {
            2 | 3 => segment(0x60 | next_toggle, &[]),
            _ if self.data.is_empty() => return Step::Done(Ok(Vec::new())),
            _ => next_segment(&mut self.data, next_toggle),
        };
        Step::Next
    }
}

/// What a server serves.
pub trait Dictionary {
    fn upload(&mut self, object: Object) -> Result<Vec<u8>, Abort>;
    fn download(&mut self, object: Object, data: &[u8]) -> Result<(), Abort>;
}

#[derive(Default)]
pub struct Server {
    object: Object,
    data: Vec<u8>,
}

impl Server {
    pub fn answer(
        &mut self,
        request: &Message,
        dictionary: &mut dyn Dictionary,
    ) -> Option<Message> {
        let toggle = request[0] & TOGGLE;
        if matches!(request[0] >> 5, 1 | 2) {
            (self.object, self.data) = (object(request), Vec::new());
        }
        let reply = match request[0] >> 5 {
            0 => {
                let (data, is_last) = segment_data(request);
                self.data.extend(data);
                let stored =
                    if is_last { dictionary.download(self.object, &self.data) } else { Ok(()) };
                stored.map(|()| segment(0x20 | toggle, &[]))
            }
            1 => expedited(request)
                .map_or(Ok(()), |data| dictionary.download(self.object, data))
                .map(|()| message(0x60, self.object, &[])),
            2 => dictionary.upload(self.object).map(|data| {
                self.data = data;
                announcement(0x40, self.object, &self.data)
            }),
            3 => Ok(next_segment(&mut self.data, toggle)),
            4 => return None,
            _ => Err(Abort::PROTOCOL),
        };
        Some(reply.unwrap_or_else(|Abort(code)| message(ABORT, self.object, &code.to_le_bytes())))
    }
}

pub(super) fn describe(message: &Message, is_request: bool) -> String {
    let (index, subindex) = object(message);
    let (subject, value) =
        (format!("{index:04X}h.{subindex:02X}"), expedited(message).map(hex).unwrap_or_default());
    match (message[0] >> 5, is_request) {
        (4, _) => format!("{subject}: {}", Abort(number(message)).explanation()),
        (1, true) => tr!("telegram-write", subject, value),
        (2, true) => tr!("telegram-read", subject),
        (2, false) => format!("{subject} = {value}"),
        (3, false) => tr!("telegram-accepted"),
        _ => tr!("sdo-segment"),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::bytes;

    fn replay(mut transfer: Transfer, exchanges: &[(&str, &str)]) -> Step {
        let steps = exchanges.iter().map(|(request, reply)| {
            assert_eq!(transfer.request[..], bytes(request));
            transfer.take(&bytes(reply).try_into().unwrap())
        });
        steps.reduce(|_, last| last).unwrap()
    }

    /// Logged between a python-canopen client and server.
    #[test]
    fn logged_transfers() {
        let read = [("40 00 20 00 00 00 00 00", "43 00 20 00 78 56 34 12")];
        assert_eq!(
            replay(Transfer::upload((0x2000, 0)), &read),
            Step::Done(Ok(bytes("78 56 34 12")))
        );
        let write = [("2B 17 10 00 00 00 00 00", "60 17 10 00 00 00 00 00")];
        assert_eq!(
            replay(Transfer::download((0x1017, 0), &[0, 0]), &write),
            Step::Done(Ok(vec![]))
        );
        let refused = [("40 00 30 00 00 00 00 00", "80 00 30 00 00 00 02 06")];
        assert_eq!(
            replay(Transfer::upload((0x3000, 0)), &refused),
            Step::Done(Err(Abort::NO_OBJECT))
        );
        let name = [
            ("40 08 10 00 00 00 00 00", read[0].1),
            ("40 08 10 00 00 00 00 00", "41 08 10 00 14 00 00 00"),
            ("60 00 00 00 00 00 00 00", "00 54 65 73 74 20 69 6E"),
            ("70 00 00 00 00 00 00 00", "10 76 65 72 74 65 72 20"),
            ("60 00 00 00 00 00 00 00", "03 30 30 30 30 30 31 00"),
        ];
        assert_eq!(
            replay(Transfer::upload((0x1008, 0)), &name),
            Step::Done(Ok(b"Test inverter 000001".to_vec()))
        );
    }

    /// NORD's example: P102, set 1 = 1.03 s.
    #[test]
    fn the_printed_write() {
        assert_eq!(
            Transfer::download((0x2066, 1), &[0x67, 0]).request[..],
            bytes("2B 66 20 01 67 00 00 00")
        );
    }

    impl Dictionary for Vec<u8> {
        fn upload(&mut self, _: Object) -> Result<Vec<u8>, Abort> {
            Ok(self.clone())
        }

        fn download(&mut self, _: Object, data: &[u8]) -> Result<(), Abort> {
            *self = data.to_vec();
            Ok(())
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]
        #[test]
        fn any_length_comes_back_as_it_went(data in prop::collection::vec(any::<u8>(), 1..40)) {
            let (mut server, mut stored) = (Server::default(), Vec::new());
            let results = [Transfer::download((1, 2), &data), Transfer::upload((1, 2))].map(|mut transfer| loop {
                let reply = server.answer(&transfer.request, &mut stored).unwrap();
                if let Step::Done(result) = transfer.take(&reply) {
                    break result;
                }
            });
            prop_assert_eq!(results, [Ok(vec![]), Ok(data)]);
        }
    }
}
