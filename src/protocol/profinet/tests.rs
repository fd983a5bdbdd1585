//! Against the manuals' examples and frames from real devices.

use proptest::prelude::*;

use super::dcp::{Change, IpSuite, Message, Node};
use super::ethernet::{Frame, Mac};
use super::record::{self, Access, Place};
use super::rpc::{Kind, Order, Packet, Uuid};
use crate::protocol::pkw::{self, Width};
use crate::testing::{bytes, seeded};

const LAPTOP: Mac = Mac([0x00, 0x0C, 0x29, 0xBA, 0x09, 0xEA]);
const SWITCH: Mac = Mac([0x08, 0x00, 0x06, 0x93, 0xCF, 0x32]);

fn dcp(frame: &[u8]) -> Message {
    Message::decode(&Frame::decode(frame).unwrap()).unwrap()
}

#[test]
fn the_record_examples_of_both_manuals_come_out_as_printed() {
    let read = pkw::Order::Read { array: false };
    let write = |array| pkw::Order::Write { array, width: Width::Word, ram_only: false };
    for (order, request, reply, value) in [
        (read.on(717, 0, 0), "16B5 0000 00000000", "16B5 0000 000003FC", 1020),
        (read.on(170, 0, 0), "1492 0000 00000000", "1492 0000 000003FC", 1020),
        (write(false).on(102, 1, 250), "244E 0100 000000FA", "144E 0100 00000000", 0),
        (write(true).on(102, 2, 250), "744E 0200 000000FA", "444E 0200 000000FA", 250),
    ] {
        assert_eq!(record::pkw_bytes(order), bytes(request));
        let reply = record::pkw(&bytes(reply)).unwrap();
        assert!(reply.answers(&order));
        assert_eq!(reply.value, value);
    }
}

#[test]
fn an_identify_reply_reads_with_a_vlan_tag_and_with_or_without_its_pad_bytes() {
    let reply = |tag: &str, pad: &str| {
        let blocks = format!(
            "02010005 0000 494E43 {pad} 0202000B 0000 583230382D424F5244 {pad} 02030006 0000 002A0A01
             02040004 0000 0100 0102000E 0001 C0A80006 FFFFFF00 C0A80001"
        );
        let length = bytes(&blocks).len();
        Node::of(&dcp(&bytes(&format!(
            "000C29BA09EA 08000693CF32 {tag} 8892 FEFF 0501 01000001 0000 {length:04X} {blocks}"
        ))))
    };
    let node = reply("", "00");
    assert_eq!((node.mac, &*node.name, &*node.type_name), (SWITCH, "X208-BORD", "INC"));
    assert_eq!((node.vendor_id, node.device_id), (0x2A, 0x0A01));
    assert_eq!(node.ip.unwrap().address.octets(), [192, 168, 0, 6]);
    assert_eq!(reply("8100 0000", "00"), node);
    assert_eq!(reply("", ""), node);
}

#[test]
fn a_set_request_equals_a_captured_one_and_its_reply_is_understood() {
    let [address, mask, gateway] =
        [[192, 168, 0, 10], [255, 255, 255, 0], [192, 168, 0, 1]].map(Into::into);
    let change = Change::Ip { ip: IpSuite { address, mask, gateway }, permanent: true };
    let request = Message::set(SWITCH, LAPTOP, 0x0100_0001, &change);
    let captured = "08000693CF32 000C29BA09EA 8892 FEFD 0400 01000001 0000 0012 0102000E 0001 C0A8000A FFFFFF00 C0A80001";
    assert_eq!(request.encode(), [bytes(captured), vec![0; 16]].concat());

    let reply = |error| {
        dcp(&bytes(&format!(
            "000C29BA09EA 08000693CF32 8892 FEFD 0401 01000001 0000 0008 05040003 0102 {error} 00"
        )))
    };
    assert!(reply("00").answers(&request) && !request.answers(&request));
    assert_eq!(reply("00").refusal(), None);
    assert!(reply("06").refusal().unwrap().explanation().contains("PLC"));
}

#[test]
fn a_read_request_equals_that_of_a_real_plc() {
    let captured = bytes(
        "04002000 10000000 0000A0DE976CD11182710001 00020493 0100A0DE976CD111827100A02442DF7D
         6BD76D8D130010109479EC1C5D61E73C 00000000 01000000 03000000 0200 FFFF FFFF 5400 0000 0000
         40800000 40000000 40800000 00000000 40000000 0009003C0100 0005 EF796D60EF2B9946B39E8531F5B7F966
         00000000 0000 8000 0000 AFF0 00008000 000000000000000000000000000000000000000000000000",
    );
    let ar = Uuid(0xEF796D60_EF2B_9946_B39E_8531F5B7F966);
    let place = Place { slot: 0, subslot: 0x8000, index: 0xAFF0 };
    let access = Access { kind: record::READ, sequence: 5, ar, place, length: 0x8000, data: &[] };
    let packet = Packet {
        kind: Kind::Request,
        order: Order::Little,
        object: Uuid::object(0x0493, 2),
        interface: Uuid::DEVICE_INTERFACE,
        activity: Uuid(0x8D6DD76B_0013_1010_9479_EC1C5D61E73C),
        sequence: 3,
        operation: 2,
        fragment: None,
        body: Vec::new(),
    };
    let packet = packet.with_arguments(0x8040, &access.encode());
    assert_eq!(packet.encode(), captured);
    assert_eq!(Access::decode(packet.arguments().unwrap().1), Some(access));
    assert_eq!(Packet::decode(&captured).frame(), Some(packet));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_packet_survives_either_byte_order(ids: [u128; 3], sequence: u32, operation: u16, blocks: Vec<u8>, little: bool) {
        let [object, interface, activity] = ids.map(Uuid);
        let order = if little { Order::Little } else { Order::Big };
        let packet = Packet { kind: Kind::Response, order, object, interface, activity, sequence, operation, fragment: None, body: Vec::new() };
        let decoded = Packet::decode(&packet.clone().with_arguments(7, &blocks).encode()).frame().unwrap();
        prop_assert!(decoded.answers(&packet));
        prop_assert_eq!(decoded.arguments().map(|(status, blocks)| (status.0, blocks.to_vec())), Some((7, blocks)));
    }

    #[test]
    fn a_name_of_any_length_survives(name in "[a-z0-9.-]{0,240}", permanent: bool) {
        let change = Change::Name { name, permanent };
        let sent = dcp(&Message::set(SWITCH, LAPTOP, 1, &change).encode());
        prop_assert_eq!(Change::decode(&sent.blocks[0]), Some(change));
    }
}
