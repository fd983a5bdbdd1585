//! Start-ups captured from real slaves, replayed against the master.

use std::collections::VecDeque;
use std::sync::Arc;

use parking_lot::Mutex;

use super::*;
use crate::bus::Monitor;
use crate::clock::Clock;
use crate::port::{FarEnd, MemoryPort, Parity, Port, Settings};
use crate::protocol::hex;
use crate::testing::bytes;

const SETTINGS: Settings =
    Settings { baud: 9600, parity: Parity::Even, data_bits: 8, stop_bits: 1, can: None };

/// Gives the replies in turn, and notes what it hears.
#[derive(Clone, Default)]
struct Script(Arc<Mutex<(Replies, Vec<String>)>>);
type Replies = VecDeque<Vec<u8>>;

impl Script {
    fn heard(&self) -> Vec<String> {
        self.0.lock().1.clone()
    }
}

impl FarEnd for Script {
    fn hear(&mut self, request: &[u8], _: Settings, _: Duration) -> Vec<(Duration, Vec<u8>)> {
        let (replies, heard) = &mut *self.0.lock();
        heard.push(hex(request));
        replies.pop_front().map(|reply| (Duration::from_millis(5), reply)).into_iter().collect()
    }
}

/// A master with the captured one's address and parameters.
fn replay(address: u8, watchdog: u8, trace: &[(&str, &str)]) -> (DpMaster, Script) {
    let script = Script::default();
    let clock = Clock::new_virtual();
    script.0.lock().0 = trace.iter().map(|(_, reply)| bytes(reply)).collect();
    let port = MemoryPort::new("trace", script.clone(), SETTINGS, clock.clone());
    let mut master = DpMaster::new(Wire::new(Box::new(port), SETTINGS, clock, Monitor::default()));
    master.parameters =
        Parameters { status: 0xB8, factors: [watchdog, 1], groups: 1, ..master.parameters.clone() };
    master.address = address;
    master.is_alone = true;
    (master, script)
}

fn setup(configuration: &str, user_parameters: &str) -> Setup {
    Setup { configuration: bytes(configuration), user_parameters: bytes(user_parameters) }
}

/// The start-up of a Festo valve terminal.
const VALVE_TERMINAL: [(&str, &str); 5] = [
    ("10 08 02 49 53 16", "10 02 08 00 0A 16"),
    ("68 05 05 68 88 82 6D 3C 3E F1 16", "68 0B 0B 68 82 88 08 3E 3C 02 05 00 FF 0A 35 D1 16"),
    ("68 13 13 68 88 82 5D 3D 3E B8 1E 01 00 0A 35 01 00 00 00 82 00 00 00 7B 16", "E5"),
    ("68 06 06 68 88 82 7D 3E 3E 21 24 16", "E5"),
    ("68 05 05 68 88 82 5D 3C 3E E1 16", "68 0B 0B 68 82 88 08 3E 3C 00 0C 00 02 0A 35 D9 16"),
];

#[test]
fn a_valve_terminal_starts_and_later_leaves_data_exchange() {
    let (mut master, script) =
        replay(2, 30, &[&VALVE_TERMINAL[..], &[("", "E5"), ("", "10 02 08 03 0D 16")]].concat());
    assert_eq!(master.is_present(8), Ok(true));
    assert_eq!(master.start(8, setup("21", "00 00 00 82 00 00 00")), Ok(()));
    assert_eq!(script.heard()[..5], VALVE_TERMINAL.map(|(request, _)| request));
    assert_eq!(master.slave(8).unwrap().outputs, [0, 0]);

    assert_eq!(master.exchange(8), Err(BusError::NoReply { address: 8 }));
    assert!(master.slave(8).is_none());
}

#[test]
fn a_start_up_that_stalls_is_retried_with_the_same_count_bit_and_given_up() {
    let trace = [
        ("10 02 63 49 AE 16", "10 63 02 00 65 16"),
        ("68 05 05 68 82 E3 6D 3C 3E 4C 16", "68 0B 0B 68 E3 82 08 3E 3C 02 05 00 FF 0C DA D3 16"),
        ("68 0F 0F 68 82 E3 5D 3D 3E B8 05 01 00 0C DA 01 40 00 00 22 16", "E5"),
    ];
    let (mut master, script) = replay(99, 5, &trace);
    assert_eq!(master.is_present(2), Ok(true));
    assert_eq!(master.start(2, setup("F1", "40 00 00")), Err(BusError::NoReply { address: 2 }));
    let heard = script.heard();
    assert_eq!(heard[..3], trace.map(|(request, _)| request));
    assert_eq!(heard[3..], ["68 06 06 68 82 E3 7D 3E 3E F1 4F 16"; 3]);
}

#[test]
fn a_refused_configuration_is_named() {
    let refusal = ("", "68 0B 0B 68 82 88 08 3E 3C 06 05 00 FF 0A 35 D5 16");
    let (mut master, _) = replay(2, 30, &[&VALVE_TERMINAL[1..4], &[refusal]].concat());
    let error = master.start(8, setup("22", "")).unwrap_err();
    assert!(error.to_string().contains("refuses the configuration"), "{error}");
}

#[test]
fn nothing_is_sent_while_another_master_is_heard() {
    for traffic in ["DC 02 02", VALVE_TERMINAL[0].0, &"F8 ".repeat(60)] {
        let script = Script::default();
        let clock = Clock::new_virtual();
        script.0.lock().0.push_back(bytes(traffic));
        let mut port = MemoryPort::new("busy", script.clone(), SETTINGS, clock.clone());
        port.send(&[]).unwrap();
        let mut master =
            DpMaster::new(Wire::new(Box::new(port), SETTINGS, clock, Monitor::default()));
        assert_eq!(master.is_present(8), Err(BusError::OtherMaster));
        drop(master);
        assert_eq!(script.heard(), [""]);
    }
}
