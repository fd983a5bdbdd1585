//! On pseudo-terminals, against other people's clients and against ourselves.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use super::desk::Desk;
use super::measuring::{Fallible, Goal, measure, median, median_of, report, seconds};
use crate::catalog::BusKind;
use crate::driver::{self, Station};
use crate::project::{Device, Link, Project};
use crate::service::Ports;

const SDO_READS: usize = 2000;
const SDO_ROUNDS: usize = 9;

/// The seconds that a script of `benches/` prints.
fn python(script: &str, arguments: &[String]) -> Fallible<f64> {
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

pub fn fuji_backup(desk: &Desk) -> Fallible {
    let (_simulator, port) =
        desk.simulator("--bus modbus --model fuji-mini-c2 --address 1 --paced --reply-delay 10")?;
    let backup = format!("backup --bus modbus --port {port} --address 1 --quick -o fuji.ron");
    let ours = measure(&mut desk.command(&backup))?.seconds;
    let project = desk.load("fuji.ron")?;
    let device = project.choose(None)?;
    let mut arguments = vec![port];
    for key in device.values.keys() {
        if let Some(parameter) = device.model.parameter(&key.id)
            && let Some(register) = parameter.number()
        {
            arguments.push(register.to_string());
        }
    }
    let theirs = python("pymodbus_reads.py", &arguments)?;
    let details = format!("{} codes in {ours:.2} s against {theirs:.2} s", device.values.len());
    report("Fuji backup, times faster than pymodbus", theirs / ours, Goal::AtLeast(3.0), &details);
    Ok(())
}

pub fn sdo_reads(desk: &Desk) -> Fallible {
    let (_simulator, port) = desk.simulator("--bus canopen --model nord-sk2xxe --address 32")?;
    let device = Device::found(
        desk.catalog.model("nord-sk2xxe")?.on(BusKind::Canopen),
        Link { port: port.clone(), address: 32 },
    );
    let station = Station::of(&device).ok_or("no link")?;
    let key = device.model.field("P102")?.first_key();
    // In turns: how soon the system wakes a process varies from second to second.
    let mut our_times = Vec::new();
    let mut their_times = Vec::new();
    for _ in 0..SDO_ROUNDS {
        their_times.push(python("canopen_reads.py", &[port.clone(), SDO_READS.to_string()])?);
        let mut open = Ports::new(desk.catalog.clone())
            .open_plain(&driver::default_connection(BusKind::Canopen, &port))?;
        let mut drive = open.line.drive(&station);
        drive.read(&key)?;
        our_times.push(seconds(|| {
            for _ in 0..SDO_READS {
                drive.read(&key)?;
            }
            Ok(())
        })?);
    }
    let our_rate = SDO_READS as f64 / median(our_times);
    let their_rate = SDO_READS as f64 / median(their_times);
    let echo_rate = SDO_READS as f64 / median_of(SDO_ROUNDS, bare_echoes)?;
    report(
        "SDO reads, times faster than python-canopen",
        our_rate / their_rate,
        Goal::AtLeast(3.0),
        &format!("{our_rate:.0} against {their_rate:.0} a second; a bare echo {echo_rate:.0}"),
    );
    Ok(())
}

/// The seconds that a pseudo-terminal alone takes for as many round trips.
fn bare_echoes() -> Fallible<f64> {
    let (mut near, mut far) = serialport::TTYPort::pair()?;
    let mut line = [b'0'; 22];
    std::thread::scope(|scope| {
        let _far_end = scope.spawn(move || {
            for _ in 0..SDO_READS {
                far.read_exact(&mut line)?;
                far.write_all(&line)?;
            }
            // Closing now could lose the last echo.
            Ok::<_, std::io::Error>(far)
        });
        seconds(|| {
            for _ in 0..SDO_READS {
                near.write_all(&line)?;
                near.read_exact(&mut line)?;
            }
            Ok(())
        })
    })
}

pub fn four_ports(desk: &Desk) -> Fallible {
    let mut project = Project::default();
    let mut simulators = Vec::new();
    let mut times = Vec::new();
    for count in 1..=4 {
        let (simulator, port) =
            desk.simulator("--bus uss --model nord-sk2xxe --address 1 --paced")?;
        simulators.push(simulator);
        project.set_connection(driver::default_connection(BusKind::Uss, &port), None);
        project.add(Device::found(desk.catalog.model("nord-sk2xxe")?, Link { port, address: 1 }));
        if [1, 4].contains(&count) {
            project.save(&desk.path("ports.ron"))?;
            let mut backup = desk.command("backup --project ports.ron --quick -o backup.ron");
            times.push(measure(&mut backup)?.seconds);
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
