//! Against the wire itself: the simulator in memory, paced at the line rate, on the real clock.

use std::collections::HashMap;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::desk::Desk;
use super::measuring::{Fallible, Goal, report, seconds};
use crate::bus::{Monitor, Traffic};
use crate::catalog::{BusKind, Fact, Key, Model};
use crate::driver::profiles::profidrive::SWITCH_ON;
use crate::driver::{self, Station};
use crate::project::{Connection, Device, Link};
use crate::protocol::uss::{Ppo, Telegram};
use crate::service::backup::{self, Depth};
use crate::service::control::{Controls, Input};
use crate::service::recorder::{Order, Probe};
use crate::service::signal::Signal;
use crate::service::worker::{Cancel, Command, Job, Worker};
use crate::service::{ChangeLog, Ports};
use crate::sim::{Bench, Faults};

const PORT: &str = "demo:bench";
const PRESSES: usize = 100;
const MEASURED: [&str; 16] = [
    "actual1",
    "actual2",
    "setpoint1",
    "status:2",
    "P700[1]",
    "P716",
    "P717",
    "P718[1]",
    "P719",
    "P720",
    "P721",
    "P722",
    "P736",
    "P738[1]",
    "P739[1]",
    "P741[1]",
];

fn rig(
    desk: &Desk,
    model: &str,
    bus: BusKind,
    baud: u32,
) -> Fallible<(Ports, Connection, Station)> {
    let device =
        Device::found(desk.catalog.model(model)?.on(bus), Link { port: PORT.into(), address: 1 });
    let mut connection = driver::connection_for(Some(&device.model), bus, PORT);
    connection.set_baud(baud);
    let bench = Bench::new(
        crate::vendor::simulate(bus, &[&device]),
        baud,
        Faults { paced: true, ..Faults::default() },
    );
    let ports = Ports {
        benches: HashMap::from([(PORT.into(), bench)]),
        ..Ports::new(desk.catalog.clone())
    };
    Ok((ports, connection, Station::of(&device).ok_or("no link")?))
}

/// A Modbus read and its reply, with the pauses before both. The simulator pauses for 2 characters.
fn modbus_characters(registers: f64) -> f64 {
    3.5 + 8.0 + 2.0 + 5.0 + 2.0 * registers
}

fn uss_characters(ppo: Ppo) -> f64 {
    2.0 * (2 + ppo.frame_length()) as f64
}

/// The cheapest way to read a Fuji's registers in blocks of at most 50 from one group.
fn fuji_block_characters(mut registers: Vec<u16>) -> f64 {
    registers.sort_unstable();
    // `least[count]` is the cost of the first `count` registers.
    let mut least = vec![0.0];
    for (end, &last) in registers.iter().enumerate() {
        let mut cheapest = f64::INFINITY;
        for (start, &first) in registers[..=end].iter().enumerate() {
            if last - first < 50 && last >> 8 == first >> 8 {
                let block = modbus_characters(f64::from(last - first + 1));
                cheapest = cheapest.min(least[start] + block);
            }
        }
        least.push(cheapest);
    }
    least[registers.len()]
}

/// The characters of the shortest requests and replies that carry `keys`, with the pauses before both.
fn fewest_characters(model: &Model, keys: &[Key]) -> f64 {
    let all = keys.len() as f64;
    let mut single_words = 0.0;
    let mut refusals = 0.0;
    let mut registers = Vec::new();
    for parameter in keys.iter().filter_map(|key| model.parameter(&key.id)) {
        if parameter.data_type.is_some_and(|data_type| data_type.bytes() <= 2) {
            single_words += 1.0;
        }
        // KEB's drives tell only by a refusal that a parameter has no sets.
        let has_sets = keys.contains(&parameter.key(0, 1));
        if model.maker.id() == "keb" && !parameter.is_confirmed(Fact::Shape) && !has_sets {
            refusals += 1.0;
        }
        registers.extend(parameter.number());
    }
    match (model.bus, model.maker.id()) {
        (BusKind::Uss, _) => {
            let double_words = all - single_words;
            single_words * uss_characters(Ppo::Ppo0) + double_words * uss_characters(Ppo::Ppo1)
        }
        (BusKind::Modbus, "fuji") => fuji_block_characters(registers),
        (BusKind::Modbus, _) => all * modbus_characters(1.0),
        // Without the station's address, and with no pause of the master's.
        (BusKind::Din66019, _) => all * (10.0 + 2.0 + 13.0) + refusals * (10.0 + 2.0 + 3.0),
        // One exchange of 12 bytes each way, after 33 idle bits.
        _ => (all + refusals) * (3.0 + 21.0 + 2.0 + 21.0),
    }
}

pub fn reading_passes(desk: &Desk) -> Fallible {
    for (model, bus, baud) in [
        ("nord-sk2xxe", BusKind::Uss, 38_400),
        ("nord-sk54xe", BusKind::Modbus, 38_400),
        ("fuji-mini-c2", BusKind::Modbus, 19_200),
        ("keb-f5", BusKind::Din66019, 9600),
        ("keb-f5", BusKind::Din66019, 38_400),
        ("keb-f5", BusKind::Profibus, 19_200),
        ("keb-f5", BusKind::Profibus, 187_500),
        ("fuji-frenic", BusKind::Profibus, 19_200),
        ("fuji-frenic", BusKind::Profibus, 187_500),
    ] {
        let (ports, connection, station) = rig(desk, model, bus, baud)?;
        let mut open = ports.open_plain(&connection)?;
        let drive = &mut *open.line.drive(&station);
        let mut parameters: Vec<_> = station.model.parameters().cloned().collect();
        parameters.retain(|parameter| parameter.access.is_backed_up());
        drive.identify()?;
        let mut keys = Vec::new();
        let mut pass = || {
            seconds(|| {
                keys =
                    backup::read_all(drive, &parameters, &mut |_, _| Ok(()))?.into_keys().collect();
                Ok(())
            })
        };
        let first = pass()?;
        let second = pass()?;
        let least = connection.port_settings().wire_time(1).as_secs_f64()
            * fewest_characters(&station.model, &keys);
        let details =
            format!("{} values in {second:.2} s; the first pass {:.2}", keys.len(), first / least);
        report(
            &format!("pass, {model} on {bus}, {baud}"),
            second / least,
            Goal::AtMost(1.1),
            &details,
        );
    }
    Ok(())
}

/// Whether a telegram commands the motor to run. `None` if it has no control word.
fn commands_run(telegram: &[u8]) -> Option<bool> {
    let control_word = Telegram::decode(telegram).frame()?.process[0];
    if control_word == 0 {
        return None;
    }
    Some(control_word & SWITCH_ON != 0)
}

pub fn stop(desk: &Desk) -> Fallible {
    let (ports, connection, station) = rig(desk, "nord-sk2xxe", BusKind::Uss, 38_400)?;
    let clock = ports.clock.clone();
    let monitor = Monitor::default();
    let controls = Arc::new(Controls::new(clock.clone(), Arc::new(|| ())));
    let log = ChangeLog { path: desk.path("changes.csv"), port: PORT.into() };
    let open = {
        let controls = controls.clone();
        let monitor = monitor.clone();
        move || ports.open(&connection, controls, monitor)
    };
    let worker = Worker::spawn(log, controls, Arc::new(|| ()), open)?;

    // The scope and a queue of backups keep the line full.
    let mut probes = Vec::new();
    for (channel, name) in MEASURED.into_iter().enumerate() {
        probes.push(Probe {
            channel,
            station: station.clone(),
            signal: Signal::parse(&station.model, name)?,
            unit: String::new(),
            watches_fault: false,
        });
    }
    let (sink, _samples) = mpsc::sync_channel(1 << 16);
    let order = Order {
        probes,
        origin: Duration::ZERO,
        interval: Duration::ZERO,
        sink,
        settings: Default::default(),
    };
    worker.send(Command::TakeControl { station: station.clone(), accept_no_watchdog: true });
    worker.send(Command::Record(Some(order)));
    for _ in 0..9 {
        worker.send(Command::Run(Job::Backup(station.clone(), Depth::Complete), Cancel::default()));
    }
    clock.sleep(Duration::from_secs(1));

    let mut random = fastrand::Rng::with_seed(1);
    // For each press, how many telegrams went out before the stop.
    let mut before_stop = Vec::new();
    for _ in 0..PRESSES {
        monitor.clear();
        worker.control(None, &Input::Start);
        clock.sleep(Duration::from_micros(random.u64(150_000..200_000)));
        worker.control(None, &Input::Stop);
        let pressed = clock.now();
        clock.sleep(Duration::from_millis(150));

        let sent = monitor.entries().into_iter().filter(|entry| entry.traffic == Traffic::Sent);
        let (earlier, later): (Vec<_>, Vec<_>) = sent.partition(|entry| entry.time < pressed);
        if !earlier.iter().any(|entry| commands_run(&entry.bytes) == Some(true)) {
            return Err("the motor was not started".into());
        }
        let stop = later.iter().position(|entry| commands_run(&entry.bytes) == Some(false));
        before_stop.push(stop.ok_or("no stop was sent")?);
    }
    let next = before_stop.iter().filter(|&&count| count == 0).count();
    let worst = before_stop.into_iter().max().unwrap_or(0);
    report(
        "stop, telegrams before it at worst",
        worst as f64,
        Goal::AtMost(0.0),
        &format!("the next telegram in {next} of {PRESSES} presses"),
    );
    Ok(())
}
