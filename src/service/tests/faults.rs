//! Every master against its simulator, over a cable with every fault, checked against the
//! simulator's memory.

use std::time::Duration;

use super::*;
use crate::catalog::Access;
use crate::catalog::BusKind::{Canopen, Devicenet, Din66019, Modbus, Profibus, Profinet, Uss};

const OPERATIONS: usize = 3000;
/// Of virtual time, for a read or for a write with its read-back.
const LONGEST: Duration = Duration::from_secs(10);
const KEB: &str = "oP.03@0 oP.03@5 oP.10@0 oP.28@2 oP.30@2 dr.00";
const ALTIVAR: &str = "ACC DEC AC2 DE2 SP2 SP3";
const FUJI: &str = "F07 F08 E10 E11 C05 C06";

/// Bus, model, and settings that take any raw value from 1 to 250.
const CASES: [(BusKind, &str, &str); 11] = [
    (Uss, "nord-sk2xxe", "P102@1 P102@2 P103@1 P103@4 P951[2] P951[3]"),
    (Modbus, "fuji-mini-c2", FUJI),
    (Modbus, "nord-sk54xe", "P102@1 P102@2 P103@1 P103@4 P951[2] P951[3]"),
    (BusKind::ModbusAscii, "schneider-atv12", ALTIVAR),
    (BusKind::ModbusTcp, "schneider-atv12", ALTIVAR),
    (Din66019, "keb-f5", KEB),
    (Profibus, "keb-f5", KEB),
    (Profibus, "fuji-frenic", FUJI),
    (Canopen, "nord-sk2xxe", "P102@1 P102@2 P103@1 P103@4 P951[2] P951[3]"),
    (Profinet, "nord-sk2xxe", "P102@1 P102@2 P103@1 P103@4 P951[2] P951[3]"),
    (Devicenet, "toyo-vf66", "RatedCurrent RatedVoltage"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operation {
    Read,
    /// One request to the driver.
    Write,
    /// The whole job, with its read-back.
    Edit,
}

/// What an operation has told its caller.
struct Claim {
    /// The value that the device is said to hold.
    value: Option<i64>,
    worked: bool,
}

struct Trial {
    rig: Rig,
    keys: Vec<Key>,
    random: fastrand::Rng,
    /// Writes that have been asked for since the last operation that worked. One may still land.
    asked: Vec<(Key, i64)>,
    longest: Duration,
}

impl Trial {
    fn held(&self, key: &Key) -> i64 {
        self.rig.simulated(|device| device.memory().values[key].integer().unwrap())
    }

    fn perform(&mut self, operation: Operation, key: &Key, new: i64) -> Claim {
        match operation {
            Operation::Read => {
                let value = self.rig.drive().read_integer(key).ok();
                Claim { value, worked: value.is_some() }
            }
            Operation::Write => {
                match self.rig.drive().write(key, &new.into(), Storage::Permanent) {
                    Ok(()) => Claim { value: Some(new), worked: true },
                    Err(_) => Claim { value: None, worked: false },
                }
            }
            Operation::Edit => {
                let values = Values::from([(key.clone(), new.into())]);
                let log = self.rig.log.clone();
                let mode = Mode::Edit(Storage::Permanent);
                let report =
                    write::write(&mut *self.rig.drive(), &values, mode, &log, &mut silently);
                let value = report.changes[0].present().and_then(|value| value.integer());
                Claim { value, worked: report.succeeded() }
            }
        }
    }

    /// What has landed in the device since the last call.
    fn take_writes(&self) -> Vec<(Key, i64)> {
        let mut writes = Vec::new();
        for (key, value) in self.rig.simulated(|device| std::mem::take(&mut device.memory().writes))
        {
            let raw = value.integer().unwrap();
            // A DP master's outputs of 0 are no write of ours.
            let is_idle_output =
                self.rig.station.model.access(&key) == Some(Access::Run) && raw == 0;
            if !is_idle_output {
                writes.push((key, raw));
            }
        }
        writes
    }

    /// One random read or write. Returns whether it worked.
    fn operate(&mut self) -> Result<bool, String> {
        let key = self.random.choice(&self.keys).unwrap().clone();
        // Equal values in a row are the hard case for telling replies apart.
        let new =
            if self.random.bool() { self.random.i64(1..=3) } else { self.random.i64(1..=250) };
        let operation = match self.random.u8(..4) {
            0 | 1 => Operation::Read,
            2 => Operation::Write,
            _ => Operation::Edit,
        };
        if operation != Operation::Read {
            self.asked.push((key.clone(), new));
        }

        let before = self.held(&key);
        let start = self.rig.open.clock.now();
        let Claim { value: claimed, worked } = self.perform(operation, &key, new);
        let after = self.held(&key);
        let took = self.rig.open.clock.now() - start;
        self.longest = self.longest.max(took);

        let writes = self.take_writes();
        let may_tell_old_value = operation == Operation::Read || !worked;
        let is_true =
            claimed.is_none_or(|value| value == after || (value == before && may_tell_old_value));
        let has_stray_write = writes.iter().any(|write| !self.asked.contains(write));
        if !is_true || took > LONGEST || has_stray_write {
            return Err(format!(
                "{operation:?} of {key:?} with {new}: told {claimed:?}, held {before} then {after}, \
                 wrote {writes:?}, took {took:?}"
            ));
        }
        if worked {
            self.asked.clear();
        }
        Ok(worked)
    }

    /// Pulls the plug in the middle of an operation, and after a while plugs another adapter in.
    fn unplug(&mut self, echo: bool) -> Result<(), String> {
        let mut telegrams = 0..self.random.u8(..6);
        self.rig.bench.lock().on_telegram = Some(Box::new(move || telegrams.next().is_some()));
        while self.rig.bench.lock().plugged_in {
            self.operate()?;
        }
        self.operate()?;
        let pause = self.random.choice([0, 0, 1, 3, 12]).unwrap();
        self.rig.open.clock.sleep(Duration::from_secs(pause));
        let mut cable = self.rig.bench.lock();
        cable.plugged_in = true;
        cable.on_telegram = None;
        cable.faults.echo = echo;
        drop(cable);
        for _ in 0..3 {
            if self.operate()? {
                return Ok(());
            }
        }
        Err("the link has not come back".into())
    }
}

fn try_out((bus, model, names): (BusKind, &str, &str), operations: usize) -> Result<(), String> {
    let rig = Rig::on(bus, model, "");
    let keys = names.split(' ').map(|name| rig.key(name)).collect();
    let random = fastrand::Rng::with_seed(2800);
    let mut trial = Trial { rig, keys, random, asked: Vec::new(), longest: Duration::ZERO };
    let mut failed = 0;
    for number in 0..operations {
        let at = |problem| format!("{model} on {bus}, operation {number}: {problem}");
        let mut cable = trial.rig.bench.lock();
        cable.heard.clear();
        let echo = (number + 1) / 300 % 2 == 0;
        cable.lateness = Duration::from_millis(trial.random.choice([120, 120, 300]).unwrap());
        cable.devices.set_lag(trial.random.usize(..3));
        cable.faults = Faults { echo: cable.faults.echo, ..BAD_LINE };
        drop(cable);
        if number % 300 == 299 || number == 0 {
            trial.unplug(echo).map_err(at)?;
        }
        if !trial.operate().map_err(at)? {
            failed += 1;
        }
    }
    println!("{model} on {bus}: {failed} of {operations} failed, longest {:.1?}", trial.longest);
    if failed * 100 > operations {
        return Err(format!("{model} on {bus}: {failed} failed"));
    }
    Ok(())
}

#[test]
fn no_fault_of_the_cable_gives_a_wrong_value_or_a_stray_write() {
    let operations =
        std::env::var("DRIVEDESK_OPERATIONS").map_or(OPERATIONS, |n| n.parse().unwrap());
    let problems: Vec<_> = std::thread::scope(|scope| {
        let threads = CASES.map(|case| scope.spawn(move || try_out(case, operations)));
        threads.into_iter().filter_map(|thread| thread.join().unwrap().err()).collect()
    });
    assert!(problems.is_empty(), "{problems:#?}");
}
