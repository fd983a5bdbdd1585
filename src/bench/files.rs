//! Large captures and large projects.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

use pcap_file::pcap::{PcapPacket, PcapWriter};

use super::desk::Desk;
use super::measuring::{Cost, Fallible, Goal, measure, median_of, report, seconds};
use crate::project::{Device, Link, Project};
use crate::service::checks;
use crate::sim::demo;

const FRAMES: usize = 200_000;

/// The demo's PLC, with its connect request, three PPOs and an F telegram each way.
fn write_capture(desk: &Desk, frames: usize) -> Fallible {
    let mut benches = crate::vendor::demo_benches(&demo::project(&desk.catalog)?);
    let plant = benches.remove("demo:nord").ok_or("no plant")?;
    let mut writer = PcapWriter::new(BufWriter::new(File::create(desk.path("wire.pcap"))?))?;
    let traffic = (0..).flat_map(|second| {
        let time = Duration::from_secs(second);
        plant.on_network(|device| device.traffic(time, second == 0)).unwrap_or_default()
    });
    for (time, frame) in traffic.take(frames) {
        writer.write_packet(&PcapPacket::new(time, frame.len() as u32, frame)?)?;
    }
    Ok(writer.into_inner().flush()?)
}

pub fn decoding(desk: &Desk) -> Fallible {
    write_capture(desk, FRAMES)?;
    let ours = median_of(5, || Ok(measure(&mut desk.command("decode wire.pcap"))?.seconds))?;
    let mut tshark = Command::new("tshark");
    tshark.arg("-r").arg(desk.path("wire.pcap"));
    tshark.args(["-T", "fields", "-e", "pn_rt.cycle_counter"]);
    let theirs = measure(tshark.stdout(Stdio::null()).stderr(Stdio::null()))?.seconds;
    report(
        "decode, times faster than tshark",
        theirs / ours,
        Goal::AtLeast(50.0),
        &format!("{:.0} ms against {theirs:.1} s", ours * 1e3),
    );
    write_capture(desk, 10 * FRAMES)?;
    let cost = measure(&mut desk.command("decode wire.pcap -o wire.csv"))?;
    report(
        "decode ten times that to CSV, MB",
        cost.megabytes,
        Goal::AtMost(100.0),
        &format!("in {:.1} s", cost.seconds),
    );
    Ok(())
}

/// Lines of one interface and four inverters.
fn write_project(desk: &Desk, drives: usize) -> Fallible {
    let mut project = Project::default();
    let interface = desk.catalog.model("nord-tu4-pnt")?;
    let inverter = desk.catalog.model("nord-sk2xxe")?;
    for line in 0..drives / 4 {
        let name = format!("line-{line}");
        let port = format!("COM{line}");
        let mut head = Device::offline(&name, interface.clone());
        head.set(interface.assignment(&format!("P162={name}"))?.changes);
        project.add(head);
        for address in 1..=4 {
            let mut drive = Device::found(inverter.clone(), Link { port: port.clone(), address });
            drive.name = format!("{name}-{address}");
            drive.behind = Some(name.clone());
            drive.set(inverter.defaults(|_| true));
            project.add(drive);
        }
    }
    Ok(project.save(&desk.path("plant.ron"))?)
}

fn cost_of_opening(desk: &Desk, drives: usize) -> Fallible<Cost> {
    write_project(desk, drives)?;
    let open_and_check = || Ok(checks::check(&desk.load("plant.ron")?));
    Ok(Cost {
        seconds: median_of(7, || seconds(open_and_check))?,
        megabytes: measure(&mut desk.command("check plant.ron"))?.megabytes,
    })
}

pub fn opening(desk: &Desk) -> Fallible {
    let small = cost_of_opening(desk, 100)?;
    let large = cost_of_opening(desk, 1000)?;
    report(
        "1000 drives against 100, time",
        large.seconds / small.seconds,
        Goal::AtMost(11.0),
        &format!("{:.0} ms against {:.0} ms", large.seconds * 1e3, small.seconds * 1e3),
    );
    report(
        "1000 drives against 100, memory",
        large.megabytes / small.megabytes,
        Goal::AtMost(11.0),
        &format!("{:.0} MB against {:.0} MB", large.megabytes, small.megabytes),
    );
    Ok(())
}
