//! `decode`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::args::pair;
use super::console::table;
use super::{Context, Failure, Outcome, Verdict};
use crate::capture::{Decoder, Stream, TrafficEvent, file};
use crate::catalog::Decimal;
use crate::i18n::tr;
use crate::project::{Part, PartKind};
use crate::scope::Channel;
use crate::scope::recording::{Rows, Writer};
use crate::service::tap;
use crate::vendor::profinet::{known_devices, ppo_numbers};

const LISTED_ALARMS: usize = 1000;
const SAMPLES_PER_WRITE: usize = 4096;

#[derive(clap::Args)]
#[command(
    after_help = "An OFFSET counts from the Ethernet frame's start. A capture that holds the PLC's connect request needs none."
)]
pub struct Decode {
    /// A pcap or pcapng file
    capture: PathBuf,
    /// Check an F telegram with LENGTH bytes of safe data
    #[arg(long, value_name = "OFFSET:LENGTH", value_parser = pair::<u8>, requires = "f_par_crc")]
    f_data: Option<(u16, u8)>,
    /// The F_Par_CRC of its connection
    #[arg(long, value_name = "N", value_parser = Decimal::whole::<u16>, requires = "f_data")]
    f_par_crc: Option<u16>,
    /// Decode a PPO of this type: 1, 2, 3, 4 or 6
    #[arg(long, value_name = "OFFSET:TYPE", value_parser = ppo)]
    ppo: Vec<(u16, u8)>,
    /// The F telegram and the PPOs come from the PLC, not from the device
    #[arg(long)]
    from_plc: bool,
    /// Only this stream has that layout, and goes into the table
    #[arg(long, value_name = "NAME")]
    stream: Option<String>,
    /// Write the signals to a CSV file
    #[arg(short, long, value_name = "OUT.csv")]
    output: Option<PathBuf>,
    /// A signal for the table; --json lists them [default: all but the single bits of words and bytes]
    #[arg(long, value_name = "NAME", requires = "output")]
    signal: Vec<String>,
}

fn ppo(text: &str) -> Result<(u16, u8), String> {
    let (offset, number) = pair(text)?;
    if !ppo_numbers().contains(&number) {
        return Err(tr!("cli-ppo"));
    }
    Ok((offset, number))
}

impl Decode {
    fn parts(&self) -> Vec<Part> {
        let part = |offset, kind| Part {
            stream: self.stream.clone().unwrap_or_default(),
            offset,
            from_device: !self.from_plc,
            kind,
        };
        let mut parts = Vec::new();
        if let Some((offset, length)) = self.f_data
            && let Some(f_par_crc) = self.f_par_crc
        {
            parts.push(part(offset, PartKind::Safe { length, f_par_crc }));
        }
        for &(offset, number) in &self.ppo {
            parts.push(part(offset, PartKind::Ppo(number)));
        }
        parts
    }

    fn wants_signal(&self, name: &str) -> bool {
        if self.signal.is_empty() {
            let is_single_bit = name.contains(':');
            return !is_single_bit;
        }
        self.signal.iter().any(|wanted| wanted.eq_ignore_ascii_case(name))
    }

    fn channels(&self, decoder: &Decoder) -> Result<Vec<Channel>, Failure> {
        let mut channels = Vec::new();
        for stream in &decoder.streams {
            if self.stream.as_ref().is_some_and(|name| !stream.is_called(name)) {
                continue;
            }
            for field in stream.fields.iter().filter(|field| self.wants_signal(&field.name)) {
                channels.push(Channel::overheard(&stream.name, &field.name, field.unit));
            }
        }
        for name in &self.signal {
            if !channels.iter().any(|channel| channel.signal.eq_ignore_ascii_case(name)) {
                return Err(Failure::input(tr!("cli-no-signal", name)));
            }
        }
        if channels.is_empty() {
            return Err(Failure::input(tr!("traffic-none")));
        }
        Ok(channels)
    }

    fn write_table(&self, decoder: &Decoder, output: &Path) -> Result<(), Failure> {
        let channels = self.channels(decoder)?;
        let headings: Vec<_> = channels.iter().map(|channel| decoder.describe(channel).0).collect();
        let mut writer = Writer::create(output, &headings, Rows::PerSample)?;
        let mut waiting = Vec::new();
        tap::replay(&self.capture, decoder.rewound(), &channels, |sampler| {
            sampler.marks.clear();
            waiting.append(&mut sampler.samples);
            if waiting.len() >= SAMPLES_PER_WRITE {
                writer.append(&std::mem::take(&mut waiting))?;
            }
            Ok::<_, Failure>(())
        })?;
        Ok(writer.append(&waiting)?)
    }
}

fn document(stream: &Stream) -> serde_json::Value {
    json!({
        "name": stream.name, "source": stream.source.to_string(), "destination": stream.destination.to_string(),
        "frame_id": stream.frame_id, "frames": stream.frames, "lost_cycles": stream.lost, "cycle_ms": stream.cycle_ms(),
        "signals": stream.fields.iter().map(|field| &field.name).collect::<Vec<_>>(),
    })
}

pub fn decode(context: &Context, args: &Decode) -> Outcome {
    if let Some(output) = &args.output {
        super::files::refuse_same_file(&args.capture, output)?;
    }
    let known = known_devices(&context.catalog, Some(&context.folders.descriptions()));
    let mut decoder = Decoder::new(known, args.parts());
    let mut alarms = Vec::new();
    let flaw = file::read(&args.capture, |time, frame| {
        if let Some(TrafficEvent::Alarm(text)) = decoder.feed(time, frame)
            && alarms.len() < LISTED_ALARMS
        {
            alarms.push((time, text));
        }
        ControlFlow::Continue(())
    })?;
    context.console.warn_all(&flaw);
    let counts = decoder.counts;
    let safe = decoder.safe_counts();
    if args.f_data.is_some() && safe.checked == 0 && counts.cyclic_frames > 0 {
        return Err(Failure::input(tr!("cli-no-f-data")));
    }
    if let Some(output) = &args.output {
        args.write_table(&decoder, output)?;
    }

    let row = |stream: &Stream| {
        [
            stream.name.clone(),
            stream.cycle_ms().map(|ms| format!("{ms} ms")).unwrap_or_default(),
            tr!("cli-stream", frames = stream.frames, lost = stream.lost),
        ]
    };
    let mut lines = vec![tr!(
        "traffic-counts",
        frames = counts.frames,
        cyclic = counts.cyclic_frames,
        alarms = counts.alarms
    )];
    if !decoder.streams.is_empty() {
        lines.push(table(decoder.streams.iter().map(row)));
    }
    if safe.checked > 0 {
        lines.push(format!("PROFIsafe: {safe}"));
    }
    lines.extend(alarms.iter().map(|(time, text)| format!("{time:.6} s  {text}")));
    let result = json!({
        "frames": counts.frames, "cyclic_frames": counts.cyclic_frames, "profisafe": safe,
        "streams": decoder.streams.iter().map(document).collect::<Vec<_>>(),
        "alarms": alarms.iter().map(|(time, text)| json!({"time": time, "text": text})).collect::<Vec<_>>(),
        "warnings": Vec::from_iter(flaw),
    });
    context.console.result(&result, lines.join("\n"));
    Ok(Verdict::findings_if(safe.failed > 0))
}
