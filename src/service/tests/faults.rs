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

    /// One random read or write. Returns whether it worked.
    fn operate(&mut self) -> Result<bool, String> {
        let key = self.random.choice(&self.keys).unwrap().clone();
        // Equal values in a row are the hard case for telling replies apart.
        let new =
            if self.random.bool() { self.random.i64(1..=3) } else { self.random.i64(1..=250) };
        let (before, start, kind) =
            (self.held(&key), self.rig.open.clock.now(), self.random.u8(..4));
        self.asked.extend((kind >= 2).then(|| (key.clone(), new)));
        let (claimed, worked) = match kind {
            0 | 1 => {
                let value = self.rig.drive().read_integer(&key).ok();
                (value, value.is_some())
            }
            2 => {
                let is_done = self.rig.drive().write(&key, &new.into(), Storage::Permanent).is_ok();
                (is_done.then_some(new), is_done)
            }
            _ => {
                let (values, log) =
                    (Values::from([(key.clone(), new.into())]), self.rig.log.clone());
                let mode = Mode::Edit(Storage::Permanent);
                let report =
                    write::write(&mut *self.rig.drive(), &values, mode, &log, &mut silently);
                (report.changes[0].present().and_then(|value| value.integer()), report.succeeded())
            }
        };
        let (after, took) = (self.held(&key), self.rig.open.clock.now() - start);
        self.longest = self.longest.max(took);
        let writes = self.rig.simulated(|device| std::mem::take(&mut device.memory().writes));
        let mut writes: Vec<_> =
            writes.into_iter().map(|(key, value)| (key, value.integer().unwrap())).collect();
        // A DP master's outputs of 0 are no write of ours.
        writes.retain(|(key, raw)| {
            (self.rig.station.model.access(key), *raw) != (Some(Access::Run), 0)
        });
        let is_true = |value| value == after || value == before && (kind < 2 || !worked);
        if !claimed.is_none_or(is_true)
            || took > LONGEST
            || writes.iter().any(|own| !self.asked.contains(own))
        {
            return Err(format!(
                "kind {kind} on {key:?} with {new}: told {claimed:?}, held {before} then {after}, \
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
        self.rig
            .open
            .clock
            .sleep(Duration::from_secs(self.random.choice([0, 0, 1, 3, 12]).unwrap()));
        let mut cable = self.rig.bench.lock();
        (cable.plugged_in, cable.on_telegram, cable.faults.echo) = (true, None, echo);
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
        failed += usize::from(!trial.operate().map_err(at)?);
    }
    println!("{model} on {bus}: {failed} of {operations} failed, longest {:.1?}", trial.longest);
    (failed * 100 <= operations).then_some(()).ok_or(format!("{model} on {bus}: {failed} failed"))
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
