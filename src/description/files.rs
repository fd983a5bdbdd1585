//! What the readers share in finding and decoding files.

use std::path::{Path, PathBuf};

use encoding_rs::WINDOWS_1252;

use crate::storage;

pub const MAX_MEGABYTES: u64 = 8;

/// Sorted. A folder that cannot be read has none.
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let Ok(entries) = std::fs::read_dir(folder) else { return Vec::new() };
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// Reads what is not Unicode as Windows-1252. A few umlauts are too few to guess a code page from.
pub fn decode_western(bytes: &[u8]) -> String {
    let is_utf16 = bytes.contains(&0);
    if is_utf16 {
        return storage::decode(bytes, None).content;
    }
    // Line by line, as a file that several editors have saved may mix the two.
    let mut text = String::new();
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        match str::from_utf8(line) {
            Ok(line) => text.push_str(line),
            Err(_) => text.push_str(&WINDOWS_1252.decode_without_bom_handling(line).0),
        }
    }
    storage::decode(text.as_bytes(), None).content
}
