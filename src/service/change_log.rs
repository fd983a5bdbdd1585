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
        let row = |change: &Change| {
            let quantity = |raw| station.model.quantity_text(&change.key, raw);
            [
                crate::clock::timestamp(),
                station.name.clone(),
                self.port.clone(),
                station.address.to_string(),
                station.model.key_name(&change.key),
                quantity(change.old.as_ref()),
                quantity(Some(&change.new)),
                storage_text(storage == Storage::Permanent),
                change.outcome_text(&station.model),
            ]
        };
        self.append_rows(changes.iter().filter(|change| change.was_sent()).map(row))
    }

    pub fn append_dcp(
        &self,
        node: &Node,
        change: &dcp::Change,
        failure: Option<&DcpError>,
    ) -> Result<(), FileError> {
        let address = |ip: Option<IpSuite>| {
            ip.map(|ip| format!("{} {} {}", ip.address, ip.mask, ip.gateway)).unwrap_or_default()
        };
        let (subject, old, new, permanent) = match change {
            dcp::Change::Name { name, permanent } => {
                (tr!("network-name"), node.name.clone(), name.clone(), *permanent)
            }
            dcp::Change::Ip { ip, permanent } => {
                (tr!("network-ip"), address(node.ip), address(Some(*ip)), *permanent)
            }
            _ => (
                tr!("network-reset"),
                format!("{} {}", node.name, address(node.ip)),
                String::new(),
                true,
            ),
        };
        let (time, result) = (
            crate::clock::timestamp(),
            failure.map_or_else(|| tr!("network-accepted"), ToString::to_string),
        );
        self.append_rows([[
            time,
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

    fn append_rows(&self, rows: impl IntoIterator<Item = [String; 9]>) -> Result<(), FileError> {
        let rows: Vec<_> =
            rows.into_iter().map(|row| row.map(|cell| table::text_cell(&cell)).to_vec()).collect();
        if rows.is_empty() {
            return Ok(());
        }
        self.path.parent().map_or(Ok(()), storage::create_folder)?;
        let append = || {
            let mut file = OpenOptions::new().append(true).create(true).open(&self.path)?;
            let is_new = file.metadata()?.len() == 0;
            let header =
                is_new.then(|| Dialect::DecimalPoint.file([HEADER.map(String::from).to_vec()]));
            // One write, so that two programs do not interleave their rows.
            file.write_all(&[header.unwrap_or_default(), table::lines(b',', rows)].concat())
        };
        append().map_err(FileError::writing(&self.path))
    }

    /// Which of `keys` was written to `station` last, as far as the log tells.
    pub fn last_written<'a>(&self, station: &Station, keys: &'a [Key]) -> Option<&'a Key> {
        let address = station.address.to_string();
        let by_name: HashMap<_, _> =
            keys.iter().map(|key| (station.model.key_name(key), key)).collect();
        Self::read(&self.path).ok()?.iter().find_map(|row| match &row[..] {
            [_, _, port, at, name, ..] if *port == self.port && *at == address => {
                by_name.get(name).copied()
            }
            _ => None,
        })
    }

    /// The rows below the header, the newest first.
    pub fn read(path: &Path) -> Result<Vec<Vec<String>>, FileError> {
        if !path.exists() {
            return Ok(Vec::new());
        }
        let text = storage::decode(&storage::read(path, MAX_MEGABYTES)?, None).content;
        let plain =
            |row: table::Row| row.cells.iter().map(|c| table::cell_text(c).to_owned()).collect();
        let mut rows: Vec<_> = table::rows(&text, b',').skip(1).map(plain).collect();
        rows.reverse();
        Ok(rows)
    }
}
