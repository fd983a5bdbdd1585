//! Large captures and large projects.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

use pcap_file::pcap::{PcapPacket, PcapWriter};

use super::{Desk, Goal, Outcome, measure, median_of, report, seconds};
use crate::project::{Device, Link, Project};
use crate::service::checks;
use crate::sim::demo;

const FRAMES: usize = 200_000;

/// The demo's PLC, with its connect request, three PPOs and an F telegram each way.
fn write_capture(desk: &Desk, frames: usize) -> Outcome {
    let plant = crate::vendor::demo_benches(&demo::project(&desk.catalog)?)
        .remove("demo:nord")
        .ok_or("no plant")?;
    let mut writer = PcapWriter::new(BufWriter::new(File::create(desk.path("wire.pcap"))?))?;
    let traffic = (0..).flat_map(|second| {
        plant
            .on_network(|own| own.traffic(Duration::from_secs(second), second == 0))
            .unwrap_or_default()
    });
    for (time, frame) in traffic.take(frames) {
        writer.write_packet(&PcapPacket::new(time, frame.len() as u32, frame)?)?;
    }
    Ok(writer.into_inner().flush()?)
}

pub fn decoding(desk: &Desk) -> Outcome {
    write_capture(desk, FRAMES)?;
    let ours = median_of(5, || Ok(measure(&mut desk.command("decode wire.pcap"))?.0))?;
    let mut tshark = Command::new("tshark");
    tshark.arg("-r").arg(desk.path("wire.pcap")).args([
        "-T",
        "fields",
        "-e",
        "pn_rt.cycle_counter",
    ]);
    let (theirs, _) = measure(tshark.stdout(Stdio::null()).stderr(Stdio::null()))?;
    report(
        "decode, times faster than tshark",
        theirs / ours,
        Goal::AtLeast(50.0),
        &format!("{:.0} ms against {theirs:.1} s", ours * 1e3),
    );
    write_capture(desk, 10 * FRAMES)?;
    let (time, memory) = measure(&mut desk.command("decode wire.pcap -o wire.csv"))?;
    report(
        "decode ten times that to CSV, MB",
        memory,
        Goal::AtMost(100.0),
        &format!("in {time:.1} s"),
    );
    Ok(())
}

/// Lines of one interface and four inverters.
fn write_project(desk: &Desk, drives: usize) -> Outcome {
    let (mut project, [interface, inverter]) =
        (Project::default(), ["nord-tu4-pnt", "nord-sk2xxe"].map(|id| desk.catalog.model(id)));
    let (interface, inverter) = (interface?, inverter?);
    for line in 0..drives / 4 {
        let (name, port) = (format!("line-{line}"), format!("COM{line}"));
        let mut head = Device::offline(&name, interface.clone());
        head.set(interface.assignment(&format!("P162={name}"))?.changes);
        project.add(head);
        for address in 1..=4 {
            let mut drive = Device::found(inverter.clone(), Link { port: port.clone(), address });
            (drive.name, drive.behind) = (format!("{name}-{address}"), Some(name.clone()));
            drive.set(inverter.defaults(|_| true));
            project.add(drive);
        }
    }
    Ok(project.save(&desk.path("plant.ron"))?)
}

pub fn opening(desk: &Desk) -> Outcome {
    let measured = |drives| -> Outcome<_> {
        write_project(desk, drives)?;
        let open = || {
            Ok(checks::check(
                &Project::load(&desk.path("plant.ron"), &desk.catalog, &Default::default())?
                    .project,
            ))
        };
        Ok((median_of(7, || seconds(open))?, measure(&mut desk.command("check plant.ron"))?.1))
    };
    let ((small_time, small_memory), (time, memory)) = (measured(100)?, measured(1000)?);
    let details = format!("{:.0} ms against {:.0} ms", time * 1e3, small_time * 1e3);
    report("1000 drives against 100, time", time / small_time, Goal::AtMost(11.0), &details);
    report(
        "1000 drives against 100, memory",
        memory / small_memory,
        Goal::AtMost(11.0),
        &format!("{memory:.0} MB against {small_memory:.0} MB"),
    );
    Ok(())
}
