//! On pseudo-terminals, against other people's clients and against ourselves.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use super::{Desk, Goal, Outcome, measure, median, median_of, report, seconds};
use crate::catalog::BusKind;
use crate::driver::{self, Station};
use crate::project::{Device, Link, Project};
use crate::service::Ports;

const SDO_READS: usize = 2000;
const SDO_ROUNDS: usize = 9;

/// The seconds that a script of `benches/` prints.
fn python(script: &str, arguments: impl IntoIterator<Item = String>) -> Outcome<f64> {
    let interpreter = std::env::var_os("DRIVEDESK_PYTHON")
        .ok_or("set DRIVEDESK_PYTHON to a Python with tests/peers/requirements.txt")?;
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches").join(script);
    let output = Command::new(interpreter)
        .arg("-B")
        .arg(script)
        .args(arguments)
        .stderr(Stdio::inherit())
        .output()?;
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}

pub fn fuji_backup(desk: &Desk) -> Outcome {
    let (_simulator, port) =
        desk.simulator("--bus modbus --model fuji-mini-c2 --address 1 --paced --reply-delay 10")?;
    let (ours, _) = measure(
        &mut desk
            .command(&format!("backup --bus modbus --port {port} --address 1 --quick -o fuji.ron")),
    )?;
    let device = Project::load(&desk.path("fuji.ron"), &desk.catalog, &Default::default())?
        .project
        .choose(None)?
        .clone();
    let registers = device
        .values
        .keys()
        .filter_map(|key| Some(device.model.parameter(&key.id)?.number()?.to_string()));
    let theirs = python("pymodbus_reads.py", [port].into_iter().chain(registers))?;
    let details = format!("{} codes in {ours:.2} s against {theirs:.2} s", device.values.len());
    report("Fuji backup, times faster than pymodbus", theirs / ours, Goal::AtLeast(3.0), &details);
    Ok(())
}

pub fn sdo_reads(desk: &Desk) -> Outcome {
    let (_simulator, port) = desk.simulator("--bus canopen --model nord-sk2xxe --address 32")?;
    let device = Device::found(
        desk.catalog.model("nord-sk2xxe")?.on(BusKind::Canopen),
        Link { port: port.clone(), address: 32 },
    );
    let (station, key) =
        (Station::of(&device).ok_or("no link")?, device.model.field("P102")?.first_key());
    // In turns: how soon the system wakes a process varies from second to second.
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for _ in 0..SDO_ROUNDS {
        theirs.push(python("canopen_reads.py", [port.clone(), SDO_READS.to_string()])?);
        let mut open = Ports::new(desk.catalog.clone())
            .open_plain(&driver::default_connection(BusKind::Canopen, &port))?;
        let mut drive = open.line.drive(&station);
        drive.read(&key)?;
        ours.push(seconds(|| Ok((0..SDO_READS).try_for_each(|_| drive.read(&key).map(drop))?))?);
    }
    let [own_rate, their_rate] = [ours, theirs].map(|times| SDO_READS as f64 / median(times));
    report(
        "SDO reads, times faster than python-canopen",
        own_rate / their_rate,
        Goal::AtLeast(3.0),
        &format!(
            "{own_rate:.0} against {their_rate:.0} a second; a bare echo {:.0}",
            SDO_READS as f64 / median_of(SDO_ROUNDS, bare_echoes)?
        ),
    );
    Ok(())
}

/// The seconds that a pseudo-terminal alone takes for as many round trips.
fn bare_echoes() -> Outcome<f64> {
    let (mut near, mut far) = serialport::TTYPort::pair()?;
    let mut line = [b'0'; 22];
    std::thread::scope(|scope| {
        let _far_end = scope.spawn(move || {
            (0..SDO_READS)
                .try_for_each(|_| far.read_exact(&mut line).and_then(|()| far.write_all(&line)))?;
            // Closing now could lose the last echo.
            Ok::<_, std::io::Error>(far)
        });
        seconds(|| {
            Ok((0..SDO_READS).try_for_each(|_| {
                near.write_all(&line).and_then(|()| near.read_exact(&mut line))
            })?)
        })
    })
}

pub fn four_ports(desk: &Desk) -> Outcome {
    let (mut project, mut simulators, mut times) = (Project::default(), Vec::new(), Vec::new());
    for count in 1..=4 {
        let (simulator, port) =
            desk.simulator("--bus uss --model nord-sk2xxe --address 1 --paced")?;
        simulators.push(simulator);
        project.set_connection(driver::default_connection(BusKind::Uss, &port), None);
        project.add(Device::found(desk.catalog.model("nord-sk2xxe")?, Link { port, address: 1 }));
        if [1, 4].contains(&count) {
            project.save(&desk.path("ports.ron"))?;
            times.push(
                measure(&mut desk.command("backup --project ports.ron --quick -o backup.ron"))?.0,
            );
        }
    }
    report(
        "4 ports against 1",
        times[1] / times[0],
        Goal::AtMost(1.15),
        &format!("{:.2} s against {:.2} s", times[1], times[0]),
    );
    Ok(())
}
