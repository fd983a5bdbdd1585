//! Against real captures, and against the demo's PLC.

use std::ops::ControlFlow;
use std::path::Path;
use std::time::Duration;

use super::field::FieldSource;
use super::safe::SafeCounts;
use super::*;
use crate::project::{Part, PartKind};
use crate::protocol::profinet::ethernet::Mac;
use crate::scope::Channel;
use crate::sim::{Bench, demo};
use crate::testing::{catalog, corpus};

fn decoder(parts: Vec<Part>) -> Decoder {
    Decoder::new(crate::vendor::profinet::known_devices(&catalog(), None), parts)
}

fn plant() -> Bench {
    crate::vendor::demo_benches(&demo::project(&catalog()).unwrap()).remove("demo:nord").unwrap()
}

/// The frames up to so many milliseconds after power-on.
fn traffic(plant: &Bench, until: u64) -> Vec<(f64, Vec<u8>)> {
    let frames = plant
        .on_network(|network| network.traffic(Duration::from_millis(until), until == 0))
        .unwrap();
    frames.into_iter().map(|(time, frame)| (time.as_secs_f64(), frame)).collect()
}

fn value(decoder: &Decoder, stream: &str, field: &str) -> Option<f64> {
    let (stream, field) = decoder.find(stream, field).unwrap();
    decoder.streams[stream].value(&decoder.streams[stream].fields[field])
}

#[test]
fn a_connect_request_names_ppos_and_f_data() {
    let plant = plant();
    let mut decoder = decoder(Vec::new());
    let start = [traffic(&plant, 0), traffic(&plant, 17_400)].concat();
    plant.lock().devices.device(10).unwrap().f_host().unwrap().requests[0] = true;
    for (time, frame) in [start, traffic(&plant, 17_500)].concat() {
        decoder.feed(time, &frame);
    }
    assert_eq!(value(&decoder, "busbg out", "slot4.setpoint1"), Some(75.0));
    assert_eq!(value(&decoder, "busbg in", "slot4.actual1"), Some(75.0));
    assert_eq!(value(&decoder, "busbg in", "slot4.status:2"), Some(1.0));
    assert_eq!(value(&decoder, "busbg in", "slot3.status:2"), Some(0.0));
    assert_eq!(value(&decoder, "busbg out", "slot1.data0:4"), Some(1.0));
    assert!(decoder.field("busbg out", "slot1.data0:4").unwrap().title.contains("SLS"));
    assert_eq!(value(&decoder, "busbg in", "slot1.interval"), Some(16.0));
    assert_eq!(
        decoder.field("busbg in", "slot1.interval").unwrap().limits,
        [("F_WD_Time".to_owned(), 100)]
    );
    assert_eq!(decoder.safe_counts(), SafeCounts { checked: 4376, failed: 0, unproven: 4 });
}

#[test]
fn the_simulated_plc_uses_the_modules_of_our_gsdml() {
    let mut decoder = decoder(Vec::new());
    for (time, frame) in traffic(&plant(), 0) {
        decoder.feed(time, &frame);
    }
    let ends = [0xFE, 1].map(|last| Mac([2, 0, 0, 0, 0, last]));
    let (connection, _) = decoder.connections.of_stream(ends[0], ends[1], 0x8001).unwrap();
    let description = decoder.known.descriptions(connection.ids).next().unwrap();
    assert_eq!(connection.configuration.submodules.len(), 5);
    for submodule in &connection.configuration.submodules {
        let io = description.io(submodule.module_ident, submodule.ident).unwrap();
        let lengths = [io.inputs, io.outputs]
            .map(|items| items.iter().map(|item| item.length as u16).sum::<u16>());
        assert_eq!(lengths, [submodule.input_length, submodule.output_length]);
    }
}

#[test]
fn lost_cycles_alarms_and_passivation_reach_the_scope() {
    let plant = plant();
    let mut decoder = decoder(Vec::new());
    let mut frames = [traffic(&plant, 0), traffic(&plant, 5000)].concat();
    frames.retain(|(time, _)| !(1.001..3.5).contains(time));
    plant.lock().devices.device(2).unwrap().trip(103);
    plant.lock().devices.device(10).unwrap().trip(5781);
    frames.extend(traffic(&plant, 5100));
    let mut sampler = Sampler::new(&[Channel::overheard("busbg in", "slot1.FV_activated", "bit")]);
    for (time, frame) in frames {
        if let Some(event) = decoder.feed(time, &frame) {
            sampler.take(&decoder, time, event);
        }
    }
    let marks: Vec<_> = sampler.marks.iter().map(|mark| mark.text.as_str()).collect();
    assert_eq!(marks[0], "busbg in: 312 cycles lost");
    assert!(
        marks[1].starts_with("busbg: Slot 4: E10.3") && marks[1].ends_with("alarm 359"),
        "{marks:?}"
    );
    assert_eq!(sampler.samples.iter().filter(|sample| sample.value.is_nan()).count(), 1);
    assert_eq!([sampler.samples[0].value, sampler.samples.last().unwrap().value], [0.0, 1.0]);
    assert_eq!(decoder.safe_counts().failed, 0);
}

#[test]
fn without_a_connect_request_the_user_gives_the_layout() {
    let plant = plant();
    let part = Part {
        stream: "000001>0000fe 8000".into(),
        offset: 37,
        from_device: true,
        kind: PartKind::Ppo(4),
    };
    let mut decoder = decoder(vec![part.clone()]);
    traffic(&plant, 0);
    for (time, frame) in traffic(&plant, 17_500) {
        decoder.feed(time, &frame);
    }
    assert_eq!(value(&decoder, &part.stream, "at37.actual1"), Some(75.0));
    assert_eq!(decoder.streams[0].cycle_ms(), Some(8.0));
}

fn fed(frames: &[(f64, Vec<u8>)]) -> Decoder {
    let mut decoder = decoder(Vec::new());
    for (time, frame) in frames {
        decoder.feed(*time, frame);
    }
    decoder
}

fn start_and_cycles() -> [Vec<(f64, Vec<u8>)>; 2] {
    let plant = plant();
    [traffic(&plant, 0), traffic(&plant, 400)]
}

#[test]
fn a_failed_telegram_still_counts_after_a_new_connect_request() {
    let [start, mut cycles] = start_and_cycles();
    cycles[40].1[16] ^= 0x40;
    assert_eq!(fed(&[&start[..], &cycles, &start].concat()).safe_counts().failed, 1);
}

#[test]
fn a_frame_that_grows_gets_all_its_fields() {
    let [start, cycles] = start_and_cycles();
    let (time, frame) = cycles[0].clone();
    let shorter = [(time, [&frame[..30], &frame[frame.len() - 4..]].concat())];
    let decoder = fed(&[&shorter[..], &start, &cycles].concat());
    for stream in ["busbg in", "busbg out"] {
        assert_eq!(value(&decoder, stream, "slot5.good"), Some(1.0));
    }
}

#[test]
fn an_overtaken_frame_is_one_lost_cycle() {
    let [start, mut cycles] = start_and_cycles();
    let early = cycles[40].1.clone();
    cycles[40].1 = cycles[42].1.clone();
    cycles[42].1 = early;
    let decoder = fed(&[start, cycles].concat());
    assert_eq!(decoder.streams.iter().map(|stream| stream.lost).sum::<u64>(), 1);
}

fn decode(bytes: &[u8], mut decoder: Decoder) -> (Decoder, file::Flaw) {
    let feed = |time, frame: &[u8]| {
        decoder.feed(time, frame);
        ControlFlow::Continue(())
    };
    let flaw = file::read_from(bytes, Path::new("test.pcap"), feed).unwrap();
    (decoder, flaw)
}

#[test]
#[ignore = "needs the corpus"]
fn every_real_f_telegram_passes_and_a_flipped_bit_does_not() {
    let kind = PartKind::Safe { length: 8, f_par_crc: 0x22FF };
    let fresh =
        || decoder(vec![Part { stream: String::new(), offset: 19, from_device: true, kind }]);
    let bytes = std::fs::read(corpus("pcap/profisafe-kuka-status.pcap")).unwrap();
    let (whole, _) = decode(&bytes, fresh());
    assert_eq!(whole.safe_counts(), SafeCounts { checked: 5423, failed: 0, unproven: 0 });
    assert_eq!(value(&whole, &whole.streams[0].name, "at19.number"), Some(1807.0));

    let starts: Vec<_> =
        (0..bytes.len()).filter(|&at| bytes[at..].starts_with(&[0x88, 0x92, 0x80, 0])).collect();
    for (frame, byte) in [(0, 3), (1, 9), (700, 0), (701, 8), (5422, 11)] {
        let mut damaged = bytes.clone();
        damaged[starts[frame] + 7 + byte] ^= 0x10;
        assert_eq!(decode(&damaged, fresh()).0.safe_counts().failed, 1, "frame {frame}");
    }
    let (part, flaw) = decode(&bytes[..starts[100]], fresh());
    assert_eq!((part.counts.cyclic_frames, flaw.is_some()), (100, true));
}

/// The offsets are those that tshark shows.
#[test]
#[ignore = "needs the corpus"]
fn a_real_connect_request_gives_the_layout() {
    let bytes = std::fs::read(corpus("pcap/connect-write-cyclic-et200sp.pcap")).unwrap();
    let (decoder, _) = decode(&bytes, decoder(Vec::new()));
    let offset = |stream, field| match decoder.field(stream, field).unwrap().source {
        FieldSource::Number { offset, .. } => offset,
        other => panic!("{other:?}"),
    };
    assert_eq!(
        ["slot1.data0", "slot2.data0", "slot5.word0"]
            .map(|field| offset("io-devicexb15b32 in", field)),
        [4, 6, 11]
    );
    assert_eq!(
        ["slot3.data0", "slot4.data0"].map(|field| offset("io-devicexb15b32 out", field)),
        [6, 8]
    );
}
