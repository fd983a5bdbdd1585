//! `decode`.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::args::pair;
use super::console::table;
use super::{Context, Failure, Outcome, Verdict};
use crate::capture::{Decoder, Event, Knowledge, Stream, file};
use crate::catalog::Decimal;
use crate::i18n::tr;
use crate::project::{Part, PartKind};
use crate::scope::Channel;
use crate::scope::recording::{Rows, Writer};
use crate::service::tap;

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
    Some(pair(text)?)
        .filter(|(_, number)| matches!(number, 1..=4 | 6))
        .ok_or_else(|| tr!("cli-ppo"))
}

impl Decode {
    fn parts(&self) -> Vec<Part> {
        let safe = self
            .f_data
            .zip(self.f_par_crc)
            .map(|((offset, length), f_par_crc)| (offset, PartKind::Safe { length, f_par_crc }));
        let ppos = self.ppo.iter().map(|&(offset, number)| (offset, PartKind::Ppo(number)));
        let part = |(offset, kind)| Part {
            stream: self.stream.clone().unwrap_or_default(),
            offset,
            from_device: !self.from_plc,
            kind,
        };
        safe.into_iter().chain(ppos).map(part).collect()
    }

    fn channels(&self, decoder: &Decoder) -> Result<Vec<Channel>, Failure> {
        let is_wanted = |name: &str| match self.signal.is_empty() {
            true => !name.contains(':'),
            false => self.signal.iter().any(|own| own.eq_ignore_ascii_case(name)),
        };
        let mut channels = Vec::new();
        for stream in decoder
            .streams
            .iter()
            .filter(|own| self.stream.as_ref().is_none_or(|name| own.is_called(name)))
        {
            let fields = stream.fields.iter().filter(|field| is_wanted(&field.name));
            channels.extend(
                fields.map(|field| Channel::overheard(&stream.name, &field.name, field.unit)),
            );
        }
        match self
            .signal
            .iter()
            .find(|name| !channels.iter().any(|own| own.signal.eq_ignore_ascii_case(name)))
        {
            Some(name) => Err(Failure::input(tr!("cli-no-signal", name))),
            None if channels.is_empty() => Err(Failure::input(tr!("traffic-none"))),
            None => Ok(channels),
        }
    }

    fn write_table(&self, decoder: &Decoder, output: &Path) -> Result<(), Failure> {
        let channels = self.channels(decoder)?;
        let headings: Vec<_> = channels.iter().map(|channel| decoder.describe(channel).0).collect();
        let (mut writer, mut waiting) =
            (Writer::create(output, &headings, Rows::PerSample)?, Vec::new());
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
    args.output
        .iter()
        .try_for_each(|output| super::files::refuse_same_file(&args.capture, output))?;
    let knowledge = Knowledge::load(&context.catalog, Some(&context.folders.descriptions()));
    let (mut decoder, mut alarms) = (Decoder::new(knowledge, args.parts()), Vec::new());
    let flaw = file::read(&args.capture, |time, frame| {
        if let Some(Event::Alarm(text)) =
            decoder.feed(time, frame).filter(|_| alarms.len() < LISTED_ALARMS)
        {
            alarms.push((time, text));
        }
        ControlFlow::Continue(())
    })?;
    context.console.warn_all(&flaw);
    let (counts, safe) = (decoder.counts, decoder.safe_counts());
    if args.f_data.is_some() && safe.checked == 0 && counts.cyclic_frames > 0 {
        return Err(Failure::input(tr!("cli-no-f-data")));
    }
    args.output.iter().try_for_each(|output| args.write_table(&decoder, output))?;

    let row = |own: &Stream| {
        [
            own.name.clone(),
            own.cycle_ms().map(|ms| format!("{ms} ms")).unwrap_or_default(),
            tr!("cli-stream", frames = own.frames, lost = own.lost),
        ]
    };
    let mut lines = vec![tr!(
        "traffic-counts",
        frames = counts.frames,
        cyclic = counts.cyclic_frames,
        alarms = counts.alarms
    )];
    lines.extend((!decoder.streams.is_empty()).then(|| table(decoder.streams.iter().map(row))));
    lines.extend((safe.checked > 0).then(|| format!("PROFIsafe: {safe}")));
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
