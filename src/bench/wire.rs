//! Against the wire itself: the simulator in memory, paced at the line rate, on the real clock.

use std::collections::HashMap;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::{Desk, Goal, Outcome, report, seconds};
use crate::bus::{Monitor, Traffic};
use crate::catalog::{BusKind, Fact, Key, Model, Parameter};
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

fn rig(desk: &Desk, model: &str, bus: BusKind, baud: u32) -> Outcome<(Ports, Connection, Station)> {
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

/// The characters of the shortest requests and replies that carry `keys`, with the pauses before both.
fn fewest_characters(model: &Model, keys: &[Key]) -> f64 {
    let parameters: Vec<_> = keys.iter().filter_map(|key| model.parameter(&key.id)).collect();
    let short =
        parameters.iter().filter(|own| own.data_type.is_some_and(|data| data.bytes() <= 2)).count()
            as f64;
    let all = keys.len() as f64;
    // KEB's drives tell only by a refusal that a parameter has no sets.
    let is_single = |own: &&Arc<Parameter>| !keys.contains(&own.key(0, 1));
    let unsure =
        parameters.iter().filter(|own| model.maker.id() == "keb" && !own.is_confirmed(Fact::Shape));
    let questions = unsure.filter(is_single).count() as f64;
    // The simulated device pauses for 2 characters.
    let modbus = |registers: f64| 3.5 + 8.0 + 2.0 + 5.0 + 2.0 * registers;
    match (model.bus, model.maker.id()) {
        (BusKind::Uss, _) => {
            let [word, long] =
                [Ppo::Ppo0, Ppo::Ppo1].map(|ppo| 2.0 * (2 + ppo.frame_length()) as f64);
            short * word + (all - short) * long
        }
        (BusKind::Modbus, "fuji") => {
            let mut registers: Vec<_> = parameters.iter().filter_map(|own| own.number()).collect();
            registers.sort_unstable();
            // The cheapest way to cover the first so many registers with blocks.
            let mut least = vec![0.0];
            for (end, &last) in registers.iter().enumerate() {
                let starts = (0..=end).filter(|&start| {
                    last - registers[start] < 50 && last >> 8 == registers[start] >> 8
                });
                least.push(
                    starts
                        .map(|start| least[start] + modbus(f64::from(last - registers[start] + 1)))
                        .fold(f64::INFINITY, f64::min),
                );
            }
            least[registers.len()]
        }
        (BusKind::Modbus, _) => all * modbus(1.0),
        // Without the station's address, and with no pause of the master's.
        (BusKind::Din66019, _) => all * (10.0 + 2.0 + 13.0) + questions * (10.0 + 2.0 + 3.0),
        // One exchange of 12 bytes each way, after 33 idle bits.
        _ => (all + questions) * (3.0 + 21.0 + 2.0 + 21.0),
    }
}

pub fn reading_passes(desk: &Desk) -> Outcome {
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
        let parameters: Vec<_> =
            station.model.parameters().filter(|own| own.access.is_backed_up()).cloned().collect();
        drive.identify()?;
        let mut keys = Vec::new();
        let mut pass = || {
            seconds(|| {
                keys =
                    backup::read_all(drive, &parameters, &mut |_, _| Ok(()))?.into_keys().collect();
                Ok(())
            })
        };
        let (first, second) = (pass()?, pass()?);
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

pub fn stop(desk: &Desk) -> Outcome {
    let (ports, connection, station) = rig(desk, "nord-sk2xxe", BusKind::Uss, 38_400)?;
    let (clock, monitor) = (ports.clock.clone(), Monitor::default());
    let controls = Arc::new(Controls::new(clock.clone(), Arc::new(|| ())));
    let (log, own_controls, own_monitor) = (
        ChangeLog { path: desk.path("changes.csv"), port: PORT.into() },
        controls.clone(),
        monitor.clone(),
    );
    let worker = Worker::spawn(log, controls, Arc::new(|| ()), move || {
        ports.open(&connection, own_controls, own_monitor)
    })?;
    let probe = |(channel, name)| {
        Ok(Probe {
            channel,
            station: station.clone(),
            signal: Signal::parse(&station.model, name)?,
            unit: String::new(),
            watches_fault: false,
        })
    };
    let (probes, (sink, _samples)) = (
        MEASURED.into_iter().enumerate().map(probe).collect::<Outcome<_>>()?,
        mpsc::sync_channel(1 << 16),
    );
    worker.send(Command::TakeControl { station: station.clone(), accept_no_watchdog: true });
    worker.send(Command::Record(Some(Order {
        probes,
        origin: Duration::ZERO,
        interval: Duration::ZERO,
        sink,
    })));
    (0..9).for_each(|_| {
        worker.send(Command::Run(Job::Backup(station.clone(), Depth::Complete), Cancel::default()))
    });
    clock.sleep(Duration::from_secs(1));

    // The simulator's own control word tells whether the motor had been started.
    let is_run = |bytes: &[u8]| {
        Telegram::decode(bytes)
            .frame()
            .map(|own| own.process[0])
            .filter(|&word| word != 0)
            .map(|word| word & SWITCH_ON != 0)
    };
    let (mut random, mut before_stop) = (fastrand::Rng::with_seed(1), Vec::new());
    while before_stop.len() < PRESSES {
        monitor.clear();
        worker.control(None, &Input::Start);
        clock.sleep(Duration::from_micros(random.u64(150_000..200_000)));
        worker.control(None, &Input::Stop);
        let pressed = clock.now();
        clock.sleep(Duration::from_millis(150));
        let (earlier, later): (Vec<_>, Vec<_>) = monitor
            .entries()
            .into_iter()
            .filter(|own| own.traffic == Traffic::Sent)
            .partition(|own| own.time < pressed);
        earlier
            .iter()
            .find(|own| is_run(&own.bytes) == Some(true))
            .ok_or("the motor was not started")?;
        before_stop.push(
            later
                .iter()
                .position(|own| is_run(&own.bytes) == Some(false))
                .ok_or("no stop was sent")?,
        );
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
