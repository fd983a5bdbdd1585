//! Overhears the connect requests, the F-parameters and the station names.

use std::collections::HashMap;

use etherparse::{LaxSlicedPacket, TransportSlice};

use crate::protocol::profinet::connect::{Configuration, Position, Relation};
use crate::protocol::profinet::dcp::{self, Message, Node};
use crate::protocol::profinet::ethernet::{Frame, Mac};
use crate::protocol::profinet::record::Access;
use crate::protocol::profinet::rpc::{self, Kind, Packet, Uuid};
use crate::protocol::profisafe::FRecord;

// These bound the memory that a damaged file can take.
const MAX_DEVICES: usize = 2048;
const MAX_CALL_BYTES: usize = 1 << 16;
const MAX_OPEN_CALLS: usize = 64;

#[derive(Clone, Debug)]
pub struct PlcConnection {
    pub device: Mac,
    /// The vendor's and the device's.
    pub ids: Option<(u16, u16)>,
    pub configuration: Configuration,
    pub f_records: HashMap<Position, FRecord>,
}

impl PlcConnection {
    /// Returns whether `write` held the F-parameters of one of the submodules. That record's index
    /// differs from maker to maker, so it is recognised by its checksum.
    fn take_f_record(&mut self, write: &Access) -> bool {
        let Some(record) = FRecord::decode(write.data) else { return false };
        let position = (write.place.slot, write.place.subslot);
        let submodules = &self.configuration.submodules;
        let is_configured = submodules.iter().any(|submodule| submodule.position == position);
        if !is_configured || !record.is_v2_mode() || record.crc() != record.stated_crc {
            return false;
        }
        self.f_records.insert(position, record);
        true
    }
}

#[derive(Clone, Debug, Default)]
pub struct Connections {
    /// By PLC and device.
    known: HashMap<(Mac, Mac), PlcConnection>,
    /// The first of those that a later connect request has replaced.
    replaced: HashMap<(Mac, Mac), PlcConnection>,
    names: HashMap<Mac, String>,
    /// Calls of which fragments are still missing, by sender and receiver.
    open_calls: HashMap<(Mac, Mac), Packet>,
}

impl Connections {
    /// With the first connect request of each device.
    pub fn rewound(&self) -> Self {
        let mut start = self.clone();
        start.known.extend(start.replaced.drain());
        start
    }

    pub fn name(&self, mac: Mac) -> String {
        self.names.get(&mac).cloned().unwrap_or_else(|| mac.to_string())
    }

    pub fn ids(&self, device: Mac) -> Option<(u16, u16)> {
        self.known.values().find(|connection| connection.device == device)?.ids
    }

    pub fn of_stream(
        &self,
        source: Mac,
        destination: Mac,
        frame_id: u16,
    ) -> Option<(&PlcConnection, &Relation)> {
        let relation = |plc, device, is_input| {
            let connection = self.known.get(&(plc, device))?;
            let relations = &connection.configuration.relations;
            let relation = relations
                .iter()
                .find(|relation| relation.is_input == is_input && relation.frame_id == frame_id)?;
            Some((connection, relation))
        };
        relation(destination, source, true).or_else(|| relation(source, destination, false))
    }

    fn note_name(&mut self, mac: Mac, name: String) {
        if !name.is_empty() && self.names.len() < MAX_DEVICES {
            self.names.insert(mac, name);
        }
    }

    pub fn hear_name(&mut self, frame: &Frame) {
        let is_identity = |message: &Message| {
            message.service == dcp::Service::Identify && message.kind == dcp::Kind::Success
        };
        if let Some(reply) = Message::decode(frame).filter(is_identity) {
            self.note_name(reply.source, Node::of(&reply).name);
        }
    }

    /// Returns the device whose layout has changed.
    pub fn hear(&mut self, frame: &[u8]) -> Option<Mac> {
        let TransportSlice::Udp(udp) = LaxSlicedPacket::from_ethernet(frame).ok()?.transport?
        else {
            return None;
        };
        let packet = Packet::decode(udp.payload())
            .frame()
            .filter(|packet| packet.interface == Uuid::DEVICE_INTERFACE)?;
        let (receiver, rest) = frame.split_first_chunk()?;
        let receiver = Mac(*receiver);
        let sender = Mac(*rest.first_chunk()?);
        let packet = self.assemble((sender, receiver), packet)?;
        let (status, blocks) = packet.arguments()?;
        match (packet.kind, packet.operation) {
            (Kind::Request, rpc::CONNECT) if self.known.len() < MAX_DEVICES => {
                let connection = PlcConnection {
                    device: receiver,
                    ids: packet.object.ids(),
                    configuration: Configuration::decode(blocks)?,
                    f_records: HashMap::new(),
                };
                if let Some(old) = self.known.insert((sender, receiver), connection) {
                    self.replaced.entry((sender, receiver)).or_insert(old);
                }
                Some(receiver)
            }
            (Kind::Response, rpc::CONNECT) if status == rpc::Status::OK => {
                let configuration = &mut self.known.get_mut(&(receiver, sender))?.configuration;
                configuration.settle(blocks);
                let name = configuration.station_name.clone().unwrap_or_default();
                self.note_name(sender, name);
                Some(sender)
            }
            (Kind::Request, rpc::WRITE) => {
                let connection = self.known.get_mut(&(sender, receiver))?;
                let mut has_changed = false;
                for write in Access::decode(blocks)?.writes() {
                    has_changed |= connection.take_f_record(&write);
                }
                has_changed.then_some(receiver)
            }
            _ => None,
        }
    }

    /// The whole call, once its last fragment is there.
    fn assemble(&mut self, ends: (Mac, Mac), mut packet: Packet) -> Option<Packet> {
        let Some((number, is_last)) = packet.fragment else { return Some(packet) };
        if number > 0 {
            let begun = self.open_calls.get(&ends)?;
            if begun.sequence != packet.sequence || begun.fragment != Some((number - 1, false)) {
                return None;
            }
            packet.body = [&begun.body[..], &packet.body].concat();
        }
        self.open_calls.remove(&ends);
        if is_last {
            return Some(packet);
        }
        if packet.body.len() < MAX_CALL_BYTES && self.open_calls.len() < MAX_OPEN_CALLS {
            self.open_calls.insert(ends, packet);
        }
        None
    }
}
