//! Streams the frames of a pcap or pcapng file.

use std::fs::File;
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use pcap_file::pcap::PcapReader;
use pcap_file::pcapng::{Block, PcapNgReader};
use pcap_file::{DataLink, pcap::PcapTsResolution};

use crate::i18n::tr;
use crate::storage::FileError;

pub const EXTENSIONS: &[&str] = &["pcap", "pcapng", "cap"];
/// Also the largest block that a file may have.
const BUFFER_BYTES: usize = 1 << 20;
const GZIP: [u8; 2] = [0x1F, 0x8B];
const PCAPNG: [u8; 4] = *b"\n\r\r\n";

#[derive(Debug, thiserror::Error)]
pub enum CaptureError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}", tr!("capture-unknown", path = _0.display()))]
    UnknownFormat(PathBuf),
    #[error("{}", tr!("capture-compressed", path = _0.display()))]
    Compressed(PathBuf),
    #[error("{}", tr!("capture-not-ethernet", path = _0.display()))]
    NotEthernet(PathBuf),
}

/// The warning for a file that could not be read to its end.
pub type Flaw = Option<String>;

/// Gives each frame, with its seconds since the first, to `take`.
pub fn read(
    path: &Path,
    take: impl FnMut(f64, &[u8]) -> ControlFlow<()>,
) -> Result<Flaw, CaptureError> {
    read_from(File::open(path).map_err(FileError::reading(path))?, path, take)
}

pub fn read_from(
    mut source: impl Read,
    path: &Path,
    mut take: impl FnMut(f64, &[u8]) -> ControlFlow<()>,
) -> Result<Flaw, CaptureError> {
    let mut magic = [0; 4];
    match source.read_exact(&mut magic) {
        Err(error) if error.kind() != io::ErrorKind::UnexpectedEof => {
            return Err(FileError::reading(path)(error).into());
        }
        _ if magic.starts_with(&GZIP) => return Err(CaptureError::Compressed(path.into())),
        _ => {}
    }
    let mut first_time = None;
    let mut latest = Duration::ZERO;
    let mut frames = 0u64;
    let take = |time: Option<Duration>, frame: &[u8]| {
        if let Some(time) = time {
            let since_first = time.saturating_sub(*first_time.get_or_insert(time));
            // A capture's clock may run backwards, but a time axis must not.
            latest = latest.max(since_first);
        }
        frames += 1;
        take(latest.as_secs_f64(), frame)
    };
    let source = magic.as_slice().chain(source);
    let is_whole =
        if magic == PCAPNG { pcapng(source, path, take) } else { pcap(source, path, take) }?;
    Ok((!is_whole).then(|| tr!("capture-cut-short", path = path.display(), frames)))
}

/// Returns whether the file was whole.
fn pcap(
    source: impl Read,
    path: &Path,
    mut take: impl FnMut(Option<Duration>, &[u8]) -> ControlFlow<()>,
) -> Result<bool, CaptureError> {
    let mut reader = PcapReader::with_capacity(source, BUFFER_BYTES)
        .map_err(|_| CaptureError::UnknownFormat(path.into()))?;
    if reader.header().datalink != DataLink::ETHERNET {
        return Err(CaptureError::NotEthernet(path.into()));
    }
    let nanoseconds =
        if reader.header().ts_resolution == PcapTsResolution::MicroSecond { 1000 } else { 1 };
    // Raw, because real files break the rules on lengths that the checked reader insists on.
    while let Some(packet) = reader.next_raw_packet() {
        let Ok(packet) = packet else { return Ok(false) };
        let time = Duration::from_secs(packet.ts_sec.into())
            + Duration::from_nanos(u64::from(packet.ts_frac) * nanoseconds);
        if take(Some(time), whole(&packet.data, packet.orig_len)).is_break() {
            break;
        }
    }
    Ok(true)
}

/// Returns whether the file was whole.
fn pcapng(
    source: impl Read,
    path: &Path,
    mut take: impl FnMut(Option<Duration>, &[u8]) -> ControlFlow<()>,
) -> Result<bool, CaptureError> {
    let mut reader = PcapNgReader::with_capacity(source, BUFFER_BYTES)
        .map_err(|_| CaptureError::UnknownFormat(path.into()))?;
    while let Some(block) = reader.next_block() {
        let Ok((block, state)) = block else { return Ok(false) };
        let (interface, time, data, length) = match &block {
            Block::EnhancedPacket(packet) => {
                (packet.interface_id, Some(packet.timestamp), &packet.data, packet.original_len)
            }
            Block::SimplePacket(packet) => (0, None, &packet.data, packet.original_len),
            _ => continue,
        };
        let is_ethernet = state
            .interfaces()
            .get(interface as usize)
            .is_some_and(|description| description.linktype == DataLink::ETHERNET);
        if take(time, if is_ethernet { whole(data, length) } else { &[] }).is_break() {
            break;
        }
    }
    let has_no_ethernet = !reader.interfaces().is_empty()
        && reader.interfaces().iter().all(|description| description.linktype != DataLink::ETHERNET);
    if has_no_ethernet { Err(CaptureError::NotEthernet(path.into())) } else { Ok(true) }
}

/// A frame that was captured in part has lost its cycle counter, and counts as empty.
fn whole(data: &[u8], length: u32) -> &[u8] {
    data.get(..length as usize).unwrap_or_default()
}
