//! A CSV file with a row for every write to a device.

use std::collections::HashMap;
use std::fs::OpenOptions;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::write::Change;
use crate::bus::profinet::dcp::DcpError;
use crate::catalog::Key;
use crate::driver::{Station, Storage};
use crate::i18n::tr;
use crate::protocol::profinet::dcp::{self, IpSuite, Node};
use crate::storage::table::{self, Dialect};
use crate::storage::{self, FileError};

const HEADER: [&str; 9] =
    ["time", "device", "port", "address", "parameter", "old", "new", "storage", "result"];
const MAX_MEGABYTES: u64 = 64;

fn storage_text(permanent: bool) -> String {
    if permanent { tr!("storage-permanent") } else { tr!("storage-ram") }
}

fn ip_text(ip: Option<IpSuite>) -> String {
    match ip {
        Some(ip) => format!("{} {} {}", ip.address, ip.mask, ip.gateway),
        None => String::new(),
    }
}

#[derive(Clone, Debug)]
pub struct ChangeLog {
    pub path: PathBuf,
    pub port: String,
}

impl ChangeLog {
    pub fn append(
        &self,
        station: &Station,
        changes: &[Change],
        storage: Storage,
    ) -> Result<(), FileError> {
        let model = &station.model;
        let mut rows = Vec::new();
        for change in changes {
            if !change.was_sent() {
                continue;
            }
            rows.push([
                crate::clock::timestamp(),
                station.name.clone(),
                self.port.clone(),
                station.address.to_string(),
                model.key_name(&change.key),
                model.quantity_text(&change.key, change.old.as_ref()),
                model.quantity_text(&change.key, Some(&change.new)),
                storage_text(storage == Storage::Permanent),
                change.outcome_text(model),
            ]);
        }
        self.append_rows(&rows)
    }

    pub fn append_dcp(
        &self,
        node: &Node,
        change: &dcp::Change,
        failure: Option<&DcpError>,
    ) -> Result<(), FileError> {
        let (subject, old, new, permanent) = match change {
            dcp::Change::Name { name, permanent } => {
                (tr!("network-name"), node.name.clone(), name.clone(), *permanent)
            }
            dcp::Change::Ip { ip, permanent } => {
                (tr!("network-ip"), ip_text(node.ip), ip_text(Some(*ip)), *permanent)
            }
            dcp::Change::Reset => {
                let old = format!("{} {}", node.name, ip_text(node.ip));
                (tr!("network-reset"), old, String::new(), true)
            }
            // It changes nothing.
            dcp::Change::Blink => return Ok(()),
        };
        let result = match failure {
            Some(error) => error.to_string(),
            None => tr!("network-accepted"),
        };
        self.append_rows(&[[
            crate::clock::timestamp(),
            node.title(),
            self.port.clone(),
            node.mac.to_string(),
            subject,
            old,
            new,
            storage_text(permanent),
            result,
        ]])
    }

    fn append_rows(&self, rows: &[[String; HEADER.len()]]) -> Result<(), FileError> {
        if rows.is_empty() {
            return Ok(());
        }
        let mut escaped: Vec<Vec<String>> = Vec::new();
        for row in rows {
            escaped.push(row.iter().map(|cell| table::text_cell(cell)).collect());
        }
        if let Some(folder) = self.path.parent() {
            storage::create_folder(folder)?;
        }
        self.append_lines(&table::lines(b',', escaped)).map_err(FileError::writing(&self.path))
    }

    fn append_lines(&self, lines: &[u8]) -> std::io::Result<()> {
        let mut file = OpenOptions::new().append(true).create(true).open(&self.path)?;
        let mut content = Vec::new();
        if file.metadata()?.len() == 0 {
            content = Dialect::DecimalPoint.file([HEADER.map(String::from).to_vec()]);
        }
        content.extend_from_slice(lines);
        // One write, so that two programs do not interleave their rows.
        file.write_all(&content)
    }

    /// Which of `keys` was written to `station` last, as far as the log tells.
    pub fn last_written<'a>(&self, station: &Station, keys: &'a [Key]) -> Option<&'a Key> {
        let station_address = station.address.to_string();
        let keys_by_name: HashMap<_, _> =
            keys.iter().map(|key| (station.model.key_name(key), key)).collect();
        for row in Self::read(&self.path).ok()? {
            if let [_time, _device, port, address, parameter, ..] = row.as_slice()
                && *port == self.port
                && *address == station_address
                && let Some(key) = keys_by_name.get(parameter)
            {
                return Some(key);
            }
        }
        None
    }

    /// The rows below the header, the newest first.
    pub fn read(path: &Path) -> Result<Vec<Vec<String>>, FileError> {
        if !path.exists() {
            return Ok(Vec::new());
        }
        let text = storage::decode(&storage::read(path, MAX_MEGABYTES)?, None).content;
        let mut rows = Vec::new();
        for row in table::rows(&text, b',').skip(1) {
            rows.push(row.cells.iter().map(|cell| table::cell_text(cell).to_owned()).collect());
        }
        rows.reverse();
        Ok(rows)
    }
}
