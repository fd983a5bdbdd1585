//! CANopen's service data objects: expedited and segmented transfers, for client and server.

pub type Message = [u8; 8];
/// Index and subindex.
pub type Object = (u16, u8);

/// No parameter is longer; it bounds what a faulty node can make us collect.
const MAX_LENGTH: usize = 4096;

// The parts of a message's first byte.
const SPECIFIER: u8 = 0xE0;
const TOGGLE: u8 = 0x10;
const EXPEDITED: u8 = 0x02;
const SIZE_GIVEN: u8 = 0x01;
const LAST_SEGMENT: u8 = 0x01;

/// The command specifier with which either side ends a transfer.
const ABORT: u8 = 0x80;

/// The client's command specifiers.
mod request {
    pub const DOWNLOAD_SEGMENT: u8 = 0x00;
    pub const DOWNLOAD: u8 = 0x20;
    pub const UPLOAD: u8 = 0x40;
    pub const UPLOAD_SEGMENT: u8 = 0x60;
}

/// The server's command specifiers.
mod reply {
    pub const UPLOAD_SEGMENT: u8 = 0x00;
    pub const DOWNLOAD_SEGMENT: u8 = 0x20;
    pub const UPLOAD: u8 = 0x40;
    pub const DOWNLOAD: u8 = 0x60;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Abort(pub u32);

impl Abort {
    pub const PROTOCOL: Self = Self(0x0504_0001);
    pub const READ_ONLY: Self = Self(0x0601_0002);
    pub const NO_OBJECT: Self = Self(0x0602_0000);
    pub const LENGTH: Self = Self(0x0607_0010);
    pub const NO_SUBINDEX: Self = Self(0x0609_0011);
    pub const RANGE: Self = Self(0x0609_0030);
}

fn message(command: u8, (index, subindex): Object, data: &[u8]) -> Message {
    let [low, high] = index.to_le_bytes();
    segment(command, &[&[low, high, subindex], data].concat())
}

fn segment(command: u8, data: &[u8]) -> Message {
    let mut message = [command, 0, 0, 0, 0, 0, 0, 0];
    for (place, &byte) in message[1..].iter_mut().zip(data) {
        *place = byte;
    }
    message
}

fn specifier(message: &Message) -> u8 {
    message[0] & SPECIFIER
}

fn object(message: &Message) -> Object {
    (u16::from_le_bytes([message[1], message[2]]), message[3])
}

fn abort_code(message: &Message) -> Abort {
    Abort(u32::from_le_bytes([message[4], message[5], message[6], message[7]]))
}

/// The first message of a transfer that carries `data`: expedited if it fits.
fn announcement(command: u8, object: Object, data: &[u8]) -> Message {
    match data.len() {
        length @ 1..=4 => {
            message(command | EXPEDITED | SIZE_GIVEN | (4 - length as u8) << 2, object, data)
        }
        length => message(command | SIZE_GIVEN, object, &(length as u32).to_le_bytes()),
    }
}

/// The data of a transfer that fits into its first message.
fn expedited(message: &Message) -> Option<&[u8]> {
    let unused = if message[0] & SIZE_GIVEN == 0 { 0 } else { usize::from(message[0] >> 2 & 3) };
    (message[0] & EXPEDITED != 0).then(|| &message[4..8 - unused])
}

/// Takes the next segment off `rest`.
fn next_segment(rest: &mut Vec<u8>, toggle: u8) -> Message {
    let data: Vec<_> = rest.drain(..rest.len().min(7)).collect();
    let unused = 7 - data.len() as u8;
    let last = if rest.is_empty() { LAST_SEGMENT } else { 0 };
    segment(toggle | unused << 1 | last, &data)
}

/// A segment's data, and whether it is the last.
fn segment_data(message: &Message) -> (&[u8], bool) {
    let unused = usize::from(message[0] >> 1 & 7);
    (&message[1..8 - unused], message[0] & LAST_SEGMENT != 0)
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
        Self { object, data: Vec::new(), request: message(request::UPLOAD, object, &[]) }
    }

    pub fn download(object: Object, data: &[u8]) -> Self {
        let rest = if data.len() <= 4 { &[] } else { data };
        Self { object, data: rest.to_vec(), request: announcement(request::DOWNLOAD, object, data) }
    }

    /// Takes in a message from the server.
    pub fn take(&mut self, reply: &Message) -> Step {
        let is_our_object = object(reply) == self.object;
        let toggle = self.request[0] & TOGGLE;
        let has_our_toggle = reply[0] & TOGGLE == toggle;
        match (specifier(&self.request), specifier(reply)) {
            (_, ABORT) if is_our_object => Step::Done(Err(abort_code(reply))),
            (request::UPLOAD, reply::UPLOAD) if is_our_object => match expedited(reply) {
                Some(data) => Step::Done(Ok(data.to_vec())),
                None => self.ask_for_segment(0),
            },
            (request::UPLOAD_SEGMENT, reply::UPLOAD_SEGMENT) if has_our_toggle => {
                let (data, is_last) = segment_data(reply);
                self.data.extend(data);
                if is_last {
                    return Step::Done(Ok(std::mem::take(&mut self.data)));
                }
                if data.is_empty() || self.data.len() > MAX_LENGTH {
                    return Step::Done(Err(Abort::LENGTH));
                }
                self.ask_for_segment(toggle ^ TOGGLE)
            }
            (request::DOWNLOAD, reply::DOWNLOAD) if is_our_object => self.send_segment(0),
            (request::DOWNLOAD_SEGMENT, reply::DOWNLOAD_SEGMENT) if has_our_toggle => {
                self.send_segment(toggle ^ TOGGLE)
            }
            _ => Step::Ignored,
        }
    }

    pub fn object(&self) -> Object {
        self.object
    }

    fn ask_for_segment(&mut self, toggle: u8) -> Step {
        self.request = segment(request::UPLOAD_SEGMENT | toggle, &[]);
        Step::Next
    }

    fn send_segment(&mut self, toggle: u8) -> Step {
        if self.data.is_empty() {
            return Step::Done(Ok(Vec::new()));
        }
        self.request = next_segment(&mut self.data, toggle);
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
    /// `None` for a client's abort, which gets no reply.
    pub fn answer(
        &mut self,
        request: &Message,
        dictionary: &mut dyn Dictionary,
    ) -> Option<Message> {
        if specifier(request) == ABORT {
            return None;
        }
        match self.serve(request, dictionary) {
            Ok(reply) => Some(reply),
            Err(Abort(code)) => Some(message(ABORT, self.object, &code.to_le_bytes())),
        }
    }

    fn serve(
        &mut self,
        request: &Message,
        dictionary: &mut dyn Dictionary,
    ) -> Result<Message, Abort> {
        let toggle = request[0] & TOGGLE;
        if matches!(specifier(request), request::DOWNLOAD | request::UPLOAD) {
            self.object = object(request);
            self.data.clear();
        }
        match specifier(request) {
            request::DOWNLOAD => {
                if let Some(data) = expedited(request) {
                    dictionary.download(self.object, data)?;
                }
                Ok(message(reply::DOWNLOAD, self.object, &[]))
            }
            request::DOWNLOAD_SEGMENT => {
                let (data, is_last) = segment_data(request);
                self.data.extend(data);
                if is_last {
                    dictionary.download(self.object, &self.data)?;
                }
                Ok(segment(reply::DOWNLOAD_SEGMENT | toggle, &[]))
            }
            request::UPLOAD => {
                self.data = dictionary.upload(self.object)?;
                Ok(announcement(reply::UPLOAD, self.object, &self.data))
            }
            request::UPLOAD_SEGMENT => Ok(next_segment(&mut self.data, toggle)),
            _ => Err(Abort::PROTOCOL),
        }
    }
}

/// What one message says, to someone who has not followed its transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content<'a> {
    Aborted(Object, Abort),
    /// The data are empty if they follow in segments.
    DownloadRequest(Object, &'a [u8]),
    DownloadReply,
    UploadRequest(Object),
    /// The data are empty if they follow in segments.
    UploadReply(Object, &'a [u8]),
    Segment,
}

impl<'a> Content<'a> {
    pub fn decode(message: &'a Message, is_request: bool) -> Self {
        let object = object(message);
        let data = expedited(message).unwrap_or_default();
        match specifier(message) {
            ABORT => Self::Aborted(object, abort_code(message)),
            request::DOWNLOAD if is_request => Self::DownloadRequest(object, data),
            request::UPLOAD if is_request => Self::UploadRequest(object),
            reply::UPLOAD if !is_request => Self::UploadReply(object, data),
            reply::DOWNLOAD if !is_request => Self::DownloadReply,
            _ => Self::Segment,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::bytes;

    fn replay(mut transfer: Transfer, exchanges: &[(&str, &str)]) -> Step {
        let mut step = Step::Ignored;
        for (request, reply) in exchanges {
            assert_eq!(transfer.request[..], bytes(request));
            step = transfer.take(&bytes(reply).try_into().unwrap());
        }
        step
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
            let mut server = Server::default();
            let mut stored = Vec::new();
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
