//! Lists the device catalogue, so that a new model needs a file and no Rust, and gives a Windows
//! program its icon.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=assets/devices");
    println!("cargo::rerun-if-changed=assets/icon.ico");
    embed_resource::compile("assets/icon.rc", embed_resource::NONE)
        .manifest_optional()
        .map_err(io::Error::other)?;
    let mut names = Vec::new();
    for maker in fs::read_dir("assets/devices")? {
        let maker = maker?;
        for file in fs::read_dir(maker.path())? {
            let name = format!("{}/{}", maker.file_name().display(), file?.file_name().display());
            names.extend(name.strip_suffix(".ron").map(str::to_owned));
        }
    }
    names.sort();
    let entry = |name: &String| {
        let path = format!("/assets/devices/{name}.ron");
        format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),\n")
    };
    let entries: String = names.iter().map(entry).collect();
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&folder).join("devices.rs"), format!("&[\n{entries}]"))
}
