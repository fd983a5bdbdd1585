//! What the targets in `fuzz/` do with their input. No stable interface.
//!
//! Nothing may panic, hang or grow, whatever the bytes are.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use crate::capture::{self, Decoder, KnownDevices, Sampler};
use crate::catalog::{BusKind, Catalog};
use crate::description::Description;
use crate::driver::safety::SampleBook;
use crate::explain;
use crate::project::{self, Device, Link, Part, PartKind, Project};
use crate::protocol::profinet::{connect, dcp, ethernet, info, realtime, record, rpc};
use crate::protocol::{can, din66019, modbus, parse_hex, profibus, profisafe};
use crate::scope::{Channel, recording};
use crate::vendor::profinet::known_devices;

static CATALOG: LazyLock<Option<Catalog>> =
    LazyLock::new(|| Some(crate::vendor::load_catalog(None).ok()?.0));

/// Gives `bytes` to the decoders of `target`. Returns `false` for an unknown one.
pub fn run(target: &str, bytes: &[u8]) -> bool {
    let Some(catalog) = &*CATALOG else { return false };
    match target {
        "uss" => describe(explain::uss::describe, bytes),
        "modbus" => modbus_frames(bytes),
        "din66019" => {
            describe(explain::din66019::describe, bytes);
            if let crate::protocol::Decoded::Frame(request, length) =
                din66019::Request::decode(bytes)
            {
                request.decode_reply(&bytes[length..]);
            }
        }
        "profibus" => {
            describe(explain::profibus::describe, bytes);
            _ = profibus::Diagnosis::decode(bytes);
            _ = profibus::Parameters::decode(bytes);
            _ = profibus::Lengths::of(bytes);
        }
        "can" => can_frames(bytes),
        "profisafe" => {
            _ = profisafe::FRecord::decode(bytes);
            _ = parse_hex(&String::from_utf8_lossy(bytes));
            for rules in crate::vendor::all_safety_rules() {
                rules.safe_data().decode(bytes, profisafe::FDirection::FromDevice, 1, None);
            }
        }
        "profinet" => profinet(bytes),
        "simulator" => simulator(catalog, bytes),
        "capture" => traffic(catalog, bytes),
        _ => return file(catalog, target, bytes).is_some(),
    }
    true
}

fn describe(describe: fn(&[u8], bool) -> Option<String>, bytes: &[u8]) {
    describe(bytes, true);
    describe(bytes, false);
}

fn modbus_frames(bytes: &[u8]) {
    use modbus::{Framing, Request};
    let count = bytes.len() as u16 / 2;
    let requests = [
        Request::ReadHolding { first: 0, count },
        Request::ReadCoils { first: 0, count },
        Request::Identify { first_object: 0 },
    ];
    for framing in [Framing::Rtu, Framing::Ascii, Framing::Tcp] {
        explain::modbus::describe(framing, bytes, true);
        explain::modbus::describe(framing, bytes, false);
        for request in &requests {
            framing.decode(bytes, |pdu| request.decode_reply(pdu));
        }
    }
}

fn can_frames(bytes: &[u8]) {
    describe(explain::canopen::describe, bytes);
    describe(explain::devicenet::describe, bytes);
    let object = (0x2066, 1);
    let mut transfers =
        [can::sdo::Transfer::upload(object), can::sdo::Transfer::download(object, &[0; 20])];
    let mut fragments = can::devicenet::Reassembly::default();
    for frame in bytes.as_chunks::<8>().0 {
        for transfer in &mut transfers {
            _ = transfer.take(frame);
        }
        _ = fragments.take(frame);
        _ = can::devicenet::assembly_instance(frame);
    }
}

fn profinet(bytes: &[u8]) {
    describe(explain::profinet::describe, bytes);
    if let Some(frame) = ethernet::Frame::decode(bytes) {
        if let Some(message) = dcp::Message::decode(&frame) {
            _ = dcp::Node::of(&message);
            _ = message.refusal();
        }
        _ = realtime::Alarm::decode(&frame);
    }
    _ = rpc::Packet::decode(bytes).frame().map(|packet| packet.entry());
    _ = record::Access::decode(bytes).map(record::Access::writes);
    _ = record::Ar::decode(bytes);
    _ = info::ChannelError::all(bytes);
    _ = info::Nameplate::default().add(bytes);
    if let Some(mut configuration) = connect::Configuration::decode(bytes) {
        configuration.settle(bytes);
    }
}

fn simulator(catalog: &Catalog, bytes: &[u8]) {
    use BusKind::{Canopen, Devicenet, Din66019, Modbus, Profibus, Profinet, Uss};
    let cases = [
        (Uss, "nord-sk2xxe"),
        (Modbus, "fuji-mini-c2"),
        (Din66019, "keb-f5"),
        (Profibus, "fuji-frenic"),
        (Canopen, "nord-sk2xxe"),
        (Devicenet, "toyo-vf66"),
        (Profinet, "nord-tu4-pnt"),
        (BusKind::ModbusTcp, "schneider-atv12"),
    ];
    let Some((&first, bytes)) = bytes.split_first() else { return };
    let (bus, model) = cases[usize::from(first) % cases.len()];
    let Ok(model) = catalog.model(model) else { return };
    let device = Device::found(model.on(bus), Link { port: String::new(), address: 1 });
    crate::vendor::simulate(bus, &[&device]).hear(bytes, Duration::ZERO);
}

fn traffic(catalog: &Catalog, bytes: &[u8]) {
    static KNOWN: std::sync::OnceLock<Arc<KnownDevices>> = std::sync::OnceLock::new();
    let part = Part {
        stream: String::new(),
        offset: 19,
        from_device: true,
        kind: PartKind::Pns { f_par_crc: 1 },
    };
    let mut decoder =
        Decoder::new(KNOWN.get_or_init(|| known_devices(catalog, None)).clone(), vec![part]);
    let mut sampler = Sampler::new(&[Channel::overheard("busbg in", "slot1.crc2", "")]);
    let feed = |time, frame: &[u8]| {
        if let Some(event) = decoder.feed(time, frame) {
            sampler.take(&decoder, time, event);
        }
        ControlFlow::Continue(())
    };
    capture::file::read_from(bytes, Path::new(""), feed).ok();
    for stream in &decoder.streams {
        for field in &stream.fields {
            _ = stream.value(field);
        }
    }
}

/// Through a real file, and on into what is done with its content.
fn file(catalog: &Catalog, target: &str, bytes: &[u8]) -> Option<()> {
    let folder = tempfile::tempdir().ok()?;
    let extension = match target {
        "table" | "recording" => "csv",
        "project" | "catalogue" | "samples" => "ron",
        "gsd" | "eds" | "gsdml" => target,
        _ => return None,
    };
    let path = folder.path().join("input").with_extension(extension);
    std::fs::write(&path, bytes).ok()?;
    match target {
        "project" | "table" => {
            let options =
                project::csv::Options { model: catalog.model("nord-sk2xxe").ok(), encoding: None };
            if let Ok(loaded) = Project::load(&path, catalog, &options) {
                _ = crate::service::checks::check(&loaded.project);
                _ = project::to_text(&loaded.project);
            }
        }
        "recording" => {
            if let Ok(capture) = recording::load(&path)
                && let Some(span) = capture.span()
            {
                _ = capture.traces[0].outline(&span, 100);
            }
        }
        "catalogue" => _ = crate::vendor::load_catalog(Some(folder.path())),
        "samples" => _ = SampleBook::load(&path),
        _ => _ = Description::read(&path),
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each folder is a target's, and each file a seed or an input that once failed.
    #[test]
    fn the_kept_cases_pass() {
        let targets: Vec<_> = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("fuzz/cases")
            .read_dir()
            .unwrap()
            .map(Result::unwrap)
            .collect();
        assert!(!targets.is_empty());
        for target in targets {
            for case in target.path().read_dir().unwrap() {
                assert!(run(
                    target.file_name().to_str().unwrap(),
                    &std::fs::read(case.unwrap().path()).unwrap()
                ));
            }
        }
    }
}
