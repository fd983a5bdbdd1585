//! Overhears the connect requests, the F-parameters and the station names.

use std::collections::HashMap;

use etherparse::{LaxSlicedPacket, TransportSlice};

use super::MAX_STREAMS;
use crate::protocol::profinet::connect::{Configuration, Position, Relation};
use crate::protocol::profinet::dcp::{self, Message, Node};
use crate::protocol::profinet::ethernet::{Frame, Mac};
use crate::protocol::profinet::record::Access;
use crate::protocol::profinet::rpc::{self, Kind, Packet, Uuid};
use crate::protocol::profisafe::FRecord;

const MAX_CALL_BYTES: usize = 1 << 16;
const MAX_OPEN_CALLS: usize = 64;

#[derive(Clone, Debug)]
pub struct Connection {
    pub device: Mac,
    /// The vendor's and the device's.
    pub ids: Option<(u16, u16)>,
    pub configuration: Configuration,
    pub f_records: HashMap<Position, FRecord>,
}

#[derive(Clone, Debug, Default)]
pub struct Connections {
    /// By PLC and device.
    known: HashMap<(Mac, Mac), Connection>,
    /// The first of those that a later connect request has replaced.
    replaced: HashMap<(Mac, Mac), Connection>,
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
        self.known.values().find(|own| own.device == device)?.ids
    }

    pub fn of_stream(
        &self,
        source: Mac,
        destination: Mac,
        frame_id: u16,
    ) -> Option<(&Connection, &Relation)> {
        [(true, (destination, source)), (false, (source, destination))].into_iter().find_map(
            |(is_input, ends)| {
                let connection = self.known.get(&ends)?;
                let mut relations = connection.configuration.relations.iter();
                Some((
                    connection,
                    relations.find(|own| (own.is_input, own.frame_id) == (is_input, frame_id))?,
                ))
            },
        )
    }

    fn note_name(&mut self, mac: Mac, name: String) {
        if !name.is_empty() && self.names.len() < MAX_STREAMS {
            self.names.insert(mac, name);
        }
    }

    pub fn hear_name(&mut self, frame: &Frame) {
        let is_identity =
            |own: &Message| (own.service, own.kind) == (dcp::Service::Identify, dcp::Kind::Success);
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
            .filter(|own| own.interface == Uuid::DEVICE_INTERFACE)?;
        let (receiver, rest) = frame.split_first_chunk()?;
        let (sender, receiver) = (Mac(*rest.first_chunk()?), Mac(*receiver));
        let packet = self.assemble((sender, receiver), packet)?;
        let (status, blocks) = packet.arguments()?;
        match (packet.kind, packet.operation) {
            (Kind::Request, rpc::CONNECT) if self.known.len() < MAX_STREAMS => {
                let (configuration, f_records) = (Configuration::decode(blocks)?, HashMap::new());
                let old = self.known.insert(
                    (sender, receiver),
                    Connection {
                        device: receiver,
                        ids: packet.object.ids(),
                        configuration,
                        f_records,
                    },
                );
                if let Some(old) = old {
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
                // Its index differs from maker to maker, but an F-parameter record proves itself.
                let f_record = |Access { place, data, .. }| {
                    let record = FRecord::decode(data)
                        .filter(|own| own.is_v2_mode() && own.crc() == own.stated_crc)?;
                    let is_there = connection
                        .configuration
                        .submodules
                        .iter()
                        .any(|own| own.position == (place.slot, place.subslot));
                    is_there.then_some(((place.slot, place.subslot), record))
                };
                let found: Vec<_> =
                    Access::decode(blocks)?.writes().into_iter().filter_map(f_record).collect();
                connection.f_records.extend(found.iter().copied());
                (!found.is_empty()).then_some(receiver)
            }
            _ => None,
        }
    }

    /// The whole call, once its last fragment is there.
    fn assemble(&mut self, ends: (Mac, Mac), mut packet: Packet) -> Option<Packet> {
        let Some((number, is_last)) = packet.fragment else { return Some(packet) };
        if number > 0 {
            let follows = |begun: &&Packet| {
                begun.sequence == packet.sequence && begun.fragment == Some((number - 1, false))
            };
            packet.body =
                [&self.open_calls.get(&ends).filter(follows)?.body[..], &packet.body].concat();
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
