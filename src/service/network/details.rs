//! What a PROFINET device tells about itself.

use super::error::NetworkError;
use crate::bus::Monitor;
use crate::bus::profinet::Supervisor;
use crate::catalog::BusKind;
use crate::description::gsdml;
use crate::driver::default_connection;
use crate::driver::profinet::nameplate_lines;
use crate::i18n::tr;
use crate::protocol::profinet::dcp::Node;
use crate::protocol::profinet::info::Nameplate;
use crate::service::Ports;
use crate::vendor::profinet::error_line;

/// I&M data and channel diagnosis, which any device gives without a connection.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Details {
    #[serde(flatten)]
    pub nameplate: Nameplate,
    pub diagnosis: Vec<String>,
}

impl Details {
    pub fn read(ports: &Ports, port: &str, node: Option<&Node>) -> Result<Self, NetworkError> {
        let vendor_id = node.map_or(0, |node| node.vendor_id);
        let device_id = node.map_or(0, |node| node.device_id);
        let wire = ports.wire(&default_connection(BusKind::Profinet, port), Monitor::default())?;
        let mut supervisor = Supervisor::new(wire, vendor_id, device_id);
        let nameplate = supervisor.nameplate()?;
        let errors = supervisor.channel_errors()?;

        let descriptions = gsdml::known(ports.descriptions.as_deref());
        let ids = supervisor.ids();
        let description =
            descriptions.iter().find(|known| ids == Some((known.vendor_id, known.device_id)));
        let mut diagnosis = Vec::new();
        for error in &errors {
            diagnosis.push(error_line(error, Some(nameplate.vendor_id), description));
        }
        Ok(Self { nameplate, diagnosis })
    }

    pub fn lines(&self) -> Vec<String> {
        let mut lines = nameplate_lines(&self.nameplate);
        lines.extend_from_slice(&self.diagnosis);
        if self.diagnosis.is_empty() {
            lines.push(tr!("no-channel-error"));
        }
        lines
    }
}
