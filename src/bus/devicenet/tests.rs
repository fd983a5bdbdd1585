//! Exchanges with real slaves, replayed against the master.

use std::collections::VecDeque;
use std::sync::Arc;

use parking_lot::Mutex;

use super::polling::PACKET_RATE;
use super::*;
use crate::bus::Monitor;
use crate::clock::Clock;
use crate::port::{FarEnd, MemoryPort, Parity, Settings};
use crate::protocol::can::{Frame, slcan};
use crate::testing::bytes;

/// The frames still to come, the master's and the slave's.
#[derive(Clone)]
struct Trace(Arc<Mutex<VecDeque<Frame>>>);

impl FarEnd for Trace {
    fn hear(&mut self, sent: &[u8], _: Settings, _: Duration) -> Vec<(Duration, Vec<u8>)> {
        let frames = &mut *self.0.lock();
        // The masters in the traces never change the transaction bit. Ours does, and gets it back.
        let Some(slcan::Line::Frame(sent)) = slcan::decode(sent).frame() else { panic!() };
        let numbered = |mut frame: Frame| {
            frame.data[0] |= sent.data[0] & TRANSACTION;
            frame
        };
        assert_eq!(frames.pop_front().map(numbered).as_ref(), Some(&sent));
        let is_slaves = |frame: &mut Frame| {
            matches!(Role::of(frame.id), Some((Role::Response | Role::DuplicateCheck, _)))
        };
        std::iter::from_fn(|| frames.pop_front_if(is_slaves))
            .map(|frame| (Duration::from_millis(2), slcan::encode(&numbered(frame))))
            .collect()
    }
}

/// Runs `action` with a master that has to send, and gets, exactly the frames of `trace`.
fn replay(mac: u8, trace: &str, action: impl FnOnce(&mut DevicenetMaster)) {
    let frame = |line: &str| {
        let (id, data) = line.trim().split_once(' ').unwrap();
        Frame { id: u16::from_str_radix(id, 16).unwrap(), data: bytes(data) }
    };
    let trace = Trace(Arc::new(Mutex::new(trace.split(';').map(frame).collect())));
    let clock = Clock::new_virtual();
    let settings =
        Settings { baud: 125_000, parity: Parity::None, data_bits: 8, stop_bits: 1, can: None };
    let port = MemoryPort::new("trace", trace.clone(), settings, clock.clone());
    let mut master =
        DevicenetMaster::new(Wire::new(Box::new(port), settings, clock, Monitor::default()));
    master.header = mac;
    master.is_online = true;
    action(&mut master);
    master.slaves.clear();
    assert_eq!(*trace.0.lock(), []);
}

fn connected(master: &mut DevicenetMaster, slave: u8) -> &mut DevicenetMaster {
    master.slaves.insert(
        slave,
        Slave {
            format: 0,
            last_request: Duration::ZERO,
            poll: None,
            poll_attributes: BTreeMap::new(),
        },
    );
    master
}

/// From a trace of an Omron GRT1.
#[test]
fn a_traced_slave_is_allocated_identified_and_released() {
    let trace = "416 00 4B 03 01 01 00; 413 00 CB 00; 414 00 0E 01 01 01; 413 00 8E 2F 00;
        414 00 0E 01 01 03; 413 00 8E 6C 05; 414 00 0E 01 01 06; 413 00 8E 32 25 51 00;
        414 00 0E 01 01 07; 413 80 00 8E 08 47 52 54 31; 414 80 C0 00; 413 80 81 2D 44 52 54; 414 80 C1 00;
        414 00 0E 05 01 09; 413 00 8E C4 09; 414 00 10 05 01 09 82 00; 413 00 90 82 00;
        416 00 4C 03 01 01; 413 00 CC";
    replay(0, trace, |master| {
        let identity = [1, 3, 6, 7]
            .map(|attribute| master.request(2, Path::new(1, 1, attribute), None).unwrap().unwrap());
        assert_eq!(
            identity,
            [bytes("2F 00"), bytes("6C 05"), bytes("32 25 51 00"), b"\x08GRT1-DRT".to_vec()]
        );
        assert_eq!(
            master.request(2, Path::new(5, 1, 9), None),
            Ok(Ok(2500u16.to_le_bytes().to_vec()))
        );
        assert_eq!(master.request(2, Path::new(5, 1, 9), Some(&[130, 0])), Ok(Ok(vec![130, 0])));
        master.leave();
    });
}

/// INFICON's manual does not print the last response.
#[test]
fn a_long_request_goes_in_acknowledged_fragments() {
    let trace =
        "414 80 00 10 05 02 10 20 04; 413 80 C0 00; 414 80 81 24 04 30 03; 413 80 C1 00; 413 00 90";
    replay(0, trace, |master| {
        let path = bytes("20 04 24 04 30 03");
        assert_eq!(
            connected(master, 2).request(2, Path::new(5, 2, 16), Some(&path)),
            Ok(Ok(vec![]))
        );
    });
}

/// From ICP DAS's manual.
#[test]
fn the_granted_packet_rate_comes_back() {
    replay(0x0A, "44C 0A 10 05 02 09 0A 0E; 44B 0A 90 10 0E", |master| {
        let granted = connected(master, 9).request(9, PACKET_RATE, Some(&3594u16.to_le_bytes()));
        assert_eq!(granted, Ok(Ok(3600u16.to_le_bytes().to_vec())));
    });
}

#[test]
fn a_slave_with_another_master_is_left_alone() {
    replay(0, "416 00 4B 03 01 01 00; 413 00 94 0C 01", |master| {
        assert_eq!(master.probe(2), Err(BusError::Owned { address: 2 }));
        master.leave();
    });
}

#[test]
fn nothing_follows_the_check_if_our_mac_id_is_taken() {
    replay(2, "417 00 00 00 44 44 45 53; 417 80 2F 00 32 25 51 00", |master| {
        master.is_online = false;
        assert_eq!(master.probe(5), Err(BusError::DuplicateMac { address: 2 }));
    });
}
