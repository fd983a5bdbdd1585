use proptest::prelude::*;

use super::*;
use crate::protocol::Decoded;
use crate::testing::bytes;

const FRAMINGS: [Framing; 3] = [Framing::Rtu, Framing::Ascii, Framing::Tcp];

fn frame<T>(unit: u8, content: T) -> Frame<T> {
    Frame { transaction: 0, unit, content }
}

fn values(words: &[u16]) -> Reply {
    Ok(Response::Values(words.to_vec()))
}

/// Both sides make and read exactly these bytes.
fn check_exchange(framing: Framing, request: Frame<Request>, reply: Reply, wire: [&[u8]; 2]) {
    let [sent, received] = wire;
    let decode_reply = |pdu: &[u8]| request.content.decode_reply(pdu);
    assert_eq!(framing.encode(&request.with(request.content.encode())), sent);
    assert_eq!(framing.encode(&request.with(request.content.encode_reply(&reply))), received);
    assert_eq!(framing.decode(sent, Request::decode), Decoded::Frame(request.clone(), sent.len()));
    assert_eq!(framing.decode(received, decode_reply).frame(), Some(request.with(reply)));
    for length in 0..received.len() {
        assert_eq!(framing.decode(&received[..length], decode_reply), Decoded::Incomplete);
    }
}

/// From the manuals of NORD's SK 54xE, Schneider's Altivar 12 and Yaskawa's V1000.
#[test]
fn printed_rtu_telegrams() {
    let read = |first, count| Request::ReadHolding { first, count };
    let write = |first, values: &[u16]| Request::WriteMany { first, values: values.to_vec() };
    for (unit, request, reply, sent, received) in [
        (8, read(0x1980, 1), values(&[200]), "08 03 19 80 00 01 82 27", "08 03 02 00 C8 65 D3"),
        (
            8,
            write(0x9940, &[0x12, 0x3456]),
            Ok(Response::Written),
            "08 10 99 40 00 02 04 00 12 34 56 29 AE",
            "08 10 99 40 00 02 6E 19",
        ),
        (
            8,
            write(0x0C81, &[1000, 2000, 3000]),
            Ok(Response::Written),
            "08 10 0C 81 00 03 06 03 E8 07 D0 0B B8 F5 DF",
            "08 10 0C 81 00 03 D3 E9",
        ),
        (
            2,
            read(3102, 4),
            values(&[40, 600, 500, 0]),
            "02 03 0C 1E 00 04 27 6C",
            "02 03 08 00 28 02 58 01 F4 00 00 52 B0",
        ),
        (
            2,
            Request::WriteOne { register: 9001, value: 13 },
            Ok(Response::Written),
            "02 06 23 29 00 0D 92 70",
            "02 06 23 29 00 0D 92 70",
        ),
        (2, read(0x20, 4), Err(Exception::VALUE), "02 03 00 20 00 04 45 F0", "02 83 03 F1 31"),
    ] {
        check_exchange(Framing::Rtu, frame(unit, request), reply, [&bytes(sent), &bytes(received)]);
    }
}

/// From the manual of Delta's ME300.
#[test]
fn a_printed_ascii_telegram() {
    let request = frame(1, Request::ReadHolding { first: 0x2102, count: 2 });
    let wire: [&[u8]; 2] = [b":010321020002D7\r\n", b":0103041770000071\r\n"];
    check_exchange(Framing::Ascii, request, values(&[6000, 0]), wire);
}

/// The PDUs of the application protocol's 6.1, 6.4 and 6.5, behind the header of the TCP guide.
#[test]
fn the_examples_of_the_specification() {
    let coils = [1, 0, 1, 1, 0, 0, 1, 1, 1, 1, 0, 1, 0, 1, 1, 0, 1, 0, 1];
    for (request, reply, sent, received) in [
        (
            Request::ReadCoils { first: 0x13, count: 19 },
            values(&coils),
            "1501 0000 0006 FF 01 0013 0013",
            "1501 0000 0006 FF 01 03 CD 6B 05",
        ),
        (
            Request::ReadInputs { first: 8, count: 1 },
            values(&[10]),
            "1501 0000 0006 FF 04 0008 0001",
            "1501 0000 0005 FF 04 02 000A",
        ),
        (
            Request::WriteCoil { coil: 0xAC, on: true },
            Ok(Response::Written),
            "1501 0000 0006 FF 05 00AC FF00",
            "1501 0000 0006 FF 05 00AC FF00",
        ),
    ] {
        let request = Frame { transaction: 0x1501, unit: 0xFF, content: request };
        check_exchange(Framing::Tcp, request, reply, [&bytes(sent), &bytes(received)]);
    }
}

/// Laid out as in the application protocol's 6.21.
#[test]
fn an_identification_ends_with_its_last_object() {
    let request = Request::Identify { first_object: 0 };
    assert_eq!(request.encode(), bytes("2B 0E 01 00"));
    let pdu = bytes("2B 0E 01 01 FF 02 02  00 04 41636D65  01 02 5831  AA BB");
    let identification = DeviceIdentification {
        objects: [(0, b"Acme".to_vec()), (1, b"X1".to_vec())].into(),
        next_object: Some(2),
    };
    let reply = Ok(Response::Identification(identification));
    assert_eq!(request.decode_reply(&pdu), Decoded::Frame(reply, 17));
    assert_eq!(request.decode_reply(&pdu[..16]), Decoded::Incomplete);
}

#[test]
fn a_reply_to_another_request_is_refused() {
    let write = Request::WriteOne { register: 9001, value: 13 };
    assert_eq!(write.decode_reply(&bytes("06 232A 000D")), Decoded::Invalid);
    assert_eq!(write.decode_reply(&bytes("06 2329 000C")), Decoded::Invalid);
    let save = Request::WriteSelfClearing { register: 8504, value: 2 };
    assert_eq!(save.decode_reply(&bytes("06 2138 0000")).frame(), Some(Ok(Response::Written)));
    assert_eq!(save.decode_reply(&bytes("06 2139 0002")), Decoded::Invalid);
    let read = Request::ReadHolding { first: 0, count: 1 };
    assert_eq!(read.decode_reply(&bytes("04 02 0001")), Decoded::Invalid);
    assert_eq!(read.decode_reply(&bytes("03 04 0001 0002")), Decoded::Invalid);
}

proptest! {
    #![proptest_config(crate::testing::seeded())]

    #[test]
    fn a_flipped_bit_never_changes_a_serial_reply(
        words in prop::collection::vec(any::<u16>(), 1..50),
        framing in prop::sample::select(&FRAMINGS[..2]),
        flip: prop::sample::Index,
    ) {
        let request = Request::ReadHolding { first: 0, count: words.len() as u16 };
        let decode = |bytes: &[u8]| framing.decode(bytes, |pdu| request.decode_reply(pdu)).frame();
        let good = Some(frame(1, values(&words)));
        let mut received = framing.encode(&frame(1, request.encode_reply(&values(&words))));
        prop_assert_eq!(received.len(), framing.frame_length(request.reply_length()));
        prop_assert_eq!(decode(&received), good.clone());

        let bit = flip.index(received.len() * 8);
        received[bit / 8] ^= 1 << (bit % 8);
        // One bit also turns an ASCII digit into its small letter.
        let same_digit = framing == Framing::Ascii && decode(&received) == good;
        prop_assert!(decode(&received).is_none() || same_digit);
    }

    #[test]
    fn whatever_decodes_encodes_the_same(
        framing in prop::sample::select(&FRAMINGS[..]),
        function in prop::sample::select(vec![1u8, 3, 4, 5, 6, 16, 43]),
        data in prop::collection::vec(prop::sample::select(vec![0u8, 1, 2, 4, 14, 255]), 0..12),
    ) {
        let sent = framing.encode(&frame(1, [vec![function], data].concat()));
        if let Decoded::Frame(request, length) = framing.decode(&sent, Request::decode) {
            let again = framing.encode(&request.with(request.content.encode()));
            prop_assert_eq!(again, &sent[..length]);
        }
    }

    #[test]
    fn any_bytes_are_read_or_refused(
        framing in prop::sample::select(&FRAMINGS[..]),
        noise in prop::collection::vec(prop::sample::select(b":0\r\n\x00\x01\x03\x0E\x2B\xFF".to_vec()), 0..40),
    ) {
        let request = Request::Identify { first_object: 0 };
        if let Decoded::Frame(_, length) = framing.decode(&noise, |pdu| request.decode_reply(pdu)) {
            prop_assert!(length <= noise.len());
        }
        prop_assert!(framing.open(&noise).is_none_or(|frame| frame.content.len() < noise.len()));
    }
}
