//! PROFINET's calls, statuses, DCP refusals and address problems in words.

use std::fmt;

use crate::i18n::tr;
use crate::protocol::profinet::dcp::{IpProblem, Refusal};
use crate::protocol::profinet::ethernet::InvalidMac;
use crate::protocol::profinet::record::{self, Access, Place};
use crate::protocol::profinet::rpc::{self, Packet, Status, Uuid};

/// Records from here on are defined by the standard, which numbers them in hex.
const FIRST_STANDARD_RECORD: u16 = 0x8000;

pub fn describe(bytes: &[u8], from_supervisor: bool) -> Option<String> {
    let packet = Packet::decode(bytes).frame()?;
    if packet.interface == Uuid::ENDPOINT_MAPPER {
        return Some("Lookup".to_owned());
    }
    let operation = match packet.operation {
        rpc::CONNECT => "Connect",
        rpc::RELEASE => "Release",
        rpc::WRITE => "Write",
        rpc::READ_IMPLICIT => "Read Implicit",
        _ => "Read",
    };
    let (status, blocks) = packet.arguments()?;
    let mut parts = vec![operation.to_owned()];
    if let Some(access) = Access::decode(blocks) {
        let Place { slot, subslot, index } = access.place;
        if index >= FIRST_STANDARD_RECORD {
            parts.push(format!("{slot}/{subslot} {index:04X}h"));
        } else {
            parts.push(format!("{slot}/{subslot} {index}"));
            if let Some(pkw) = record::pkw(access.data) {
                parts.push(format!(
                    "AK {} P{:03} IND {} PWE {}",
                    pkw.code, pkw.number, pkw.index, pkw.value
                ));
            }
        }
    }
    if !from_supervisor && status != Status::OK {
        parts.push(status.to_string());
    }
    Some(parts.join(" · "))
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reason = match self.0.to_be_bytes() {
            _ if self.is_busy() => tr!("pnio-busy"),
            _ if self.is_unknown_connection() => tr!("pnio-forgotten"),
            [_, 0x80, 0xB0, _] => tr!("pnio-index"),
            [_, 0x80, 0xB2 | 0xB4, _] => tr!("pnio-slot"),
            [_, 0x80, 0xB6, _] => tr!("pnio-denied"),
            [_, 0x81, 0x01, 4 | 9] => tr!("pnio-no-device-access"),
            [_, 0x81, 0x40, 4] => tr!("pnio-no-free-connection"),
            _ => tr!("pnio-other"),
        };
        write!(f, "{reason} ({:08X}h)", self.0)
    }
}

impl Refusal {
    pub fn explanation(self) -> String {
        match self {
            Self(1) | Self::UNSUPPORTED => tr!("dcp-unsupported"),
            Self::IN_OPERATION => tr!("dcp-in-operation"),
            Self(code) => tr!("dcp-not-set", code),
        }
    }
}

impl fmt::Display for IpProblem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Mask => tr!("check-mask"),
            Self::Address(ip) => tr!("check-ip", ip),
            Self::Gateway(gateway) => tr!("check-gateway", gateway),
        })
    }
}

impl std::error::Error for IpProblem {}

impl fmt::Display for InvalidMac {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&tr!("mac-invalid"))
    }
}

impl std::error::Error for InvalidMac {}
