//! Lists the device catalogue and the texts, so that a new model or a new file of texts needs no
//! Rust, and gives a Windows program its icon.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=assets/icon.ico");
    embed_resource::compile("assets/icon.rc", embed_resource::NONE)
        .manifest_optional()
        .map_err(io::Error::other)?;
    write_list("assets/devices", ".ron", "devices.rs")?;
    write_list("locales/devices", ".tsv", "glossaries.rs")?;
    write_list("locales", ".ftl", "locales.rs")
}

/// Writes a slice of `(name, content)` for the files below `folder` that end in `suffix`.
fn write_list(folder: &str, suffix: &str, output: &str) -> io::Result<()> {
    println!("cargo::rerun-if-changed={folder}");
    let mut files = files_below(Path::new(folder))?;
    files.sort();
    let mut entries = String::new();
    for file in files {
        let Some(name) = file.strip_suffix(suffix) else { continue };
        let path = format!("/{folder}/{file}");
        let content = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))");
        entries += &format!("({name:?}, {content}),\n");
    }
    let out_dir = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&out_dir).join(output), format!("&[\n{entries}]"))
}

/// Relative to `folder`, with `/` between the parts on every system.
fn files_below(folder: &Path) -> io::Result<Vec<String>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().display().to_string();
        if entry.path().is_dir() {
            for file in files_below(&entry.path())? {
                files.push(format!("{name}/{file}"));
            }
        } else {
            files.push(name);
        }
    }
    Ok(files)
}
