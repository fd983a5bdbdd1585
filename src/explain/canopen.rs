//! CANopen frames, heartbeats, emergency messages and SDO abort codes in words.

use crate::i18n::tr;
use crate::protocol::can::Frame;
use crate::protocol::can::canopen::{self, Emergency, NmtState};
use crate::protocol::can::sdo::{Abort, Content, Object};
use crate::protocol::hex;

impl Abort {
    pub fn explanation(self) -> String {
        let reason = match self.0 {
            0x0503_0000..=0x0504_FFFF => tr!("refused-transfer"),
            0x0601_0000 => tr!("refused-service"),
            0x0601_0001 => tr!("refused-write-only"),
            0x0601_0002 => tr!("refused-read-only"),
            0x0602_0000 => tr!("refused-unknown-number"),
            0x0604_0041 | 0x0604_0042 => tr!("refused-mapping"),
            0x0607_0010..=0x0607_0013 => tr!("refused-type"),
            0x0609_0011 => tr!("refused-index"),
            0x0609_0030..=0x0609_0036 => tr!("refused-limits"),
            0x060A_0023 | 0x0800_0024 => tr!("refused-no-data"),
            0x0800_0020 => tr!("refused-not-stored"),
            0x0800_0021 | 0x0800_0022 => tr!("refused-not-now"),
            _ => tr!("refused-undocumented"),
        };
        tr!("refused-with-code", reason, code = format!("{:08X}h", self.0))
    }
}

pub fn heartbeat_text(heartbeat: u8) -> String {
    match NmtState::decode(heartbeat) {
        NmtState::BootUp => tr!("canopen-booted"),
        NmtState::Stopped => tr!("canopen-stopped"),
        NmtState::Operational => tr!("canopen-operational"),
        NmtState::PreOperational => tr!("canopen-pre-operational"),
    }
}

pub fn emergency_text(data: &[u8]) -> String {
    match Emergency::decode(data) {
        Some(Emergency::Reset) => tr!("canopen-emergency-over"),
        Some(Emergency::Error { code, manufacturer_data }) => {
            let kind = match code >> 12 {
                2 => tr!("emergency-current"),
                3 => tr!("emergency-voltage"),
                4 => tr!("emergency-temperature"),
                5 | 6 => tr!("emergency-device"),
                8 => tr!("emergency-monitoring"),
                9 => tr!("emergency-external"),
                _ => tr!("emergency-other"),
            };
            tr!(
                "canopen-emergency",
                code = format!("{code:04X}h"),
                kind,
                bytes = hex(manufacturer_data)
            )
        }
        None => hex(data),
    }
}

pub fn describe(bytes: &[u8], _from_master: bool) -> Option<String> {
    let Frame { id, data } = Frame::from_bytes(bytes)?;
    let (function, node) = canopen::split(id);
    let meaning = match function {
        canopen::NMT => return Some(format!("NMT {}", hex(&data))),
        canopen::EMERGENCY if node == 0 => return Some("SYNC".to_owned()),
        canopen::EMERGENCY => emergency_text(&data),
        canopen::SDO_REQUEST => sdo_text(Content::decode(data.first_chunk()?, true)),
        canopen::SDO_REPLY => sdo_text(Content::decode(data.first_chunk()?, false)),
        canopen::HEARTBEAT => heartbeat_text(*data.first()?),
        0x180..=0x500 => {
            // TPDO1 is 180h, RPDO1 200h, TPDO2 280h, and so on.
            let direction = if function & 0x80 == 0 { 'R' } else { 'T' };
            let number = (function - 0x80) >> 8;
            format!("{direction}PDO{number}")
        }
        _ => return None,
    };
    Some(format!("#{node} {meaning}"))
}

fn sdo_text(content: Content) -> String {
    let name = |(index, subindex): Object| format!("{index:04X}h.{subindex:02X}");
    match content {
        Content::Aborted(object, abort) => format!("{}: {}", name(object), abort.explanation()),
        Content::DownloadRequest(object, data) => {
            tr!("telegram-write", subject = name(object), value = hex(data))
        }
        Content::DownloadReply => tr!("telegram-accepted"),
        Content::UploadRequest(object) => tr!("telegram-read", subject = name(object)),
        Content::UploadReply(object, data) => format!("{} = {}", name(object), hex(data)),
        Content::Segment => tr!("sdo-segment"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::bytes;

    /// The SDO messages were logged between a python-canopen client and server.
    #[test]
    fn the_monitor_reads_logged_transfers() {
        let line = |frame| describe(&bytes(frame), false).unwrap();
        assert_eq!(line("0620 40 00 20 00 00 00 00 00"), "#32 read 2000h.00");
        assert_eq!(line("05A0 43 00 20 00 78 56 34 12"), "#32 2000h.00 = 78 56 34 12");
        assert_eq!(line("0620 2B 17 10 00 00 00 00 00"), "#32 write 1017h.00 = 00 00");
        assert!(line("05A0 80 00 30 00 00 00 02 06").contains("06020000h"));
    }
}
