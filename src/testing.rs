//! What the tests of several modules share.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use proptest::test_runner::{Config, RngSeed};

use crate::catalog::{BusKind, Catalog, Key, Model, Values};
use crate::project::{Device, Link, Project};
use crate::service::checks::check;

/// Quick property tests that try the same cases in every run.
pub fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(2800), failure_persistence: None, ..Config::default() }
}

pub fn bytes(hex: &str) -> Vec<u8> {
    crate::protocol::parse_hex(hex).unwrap()
}

pub fn catalog() -> Arc<Catalog> {
    static CATALOG: std::sync::OnceLock<Arc<Catalog>> = std::sync::OnceLock::new();
    CATALOG.get_or_init(|| Arc::new(crate::vendor::load_catalog(None).unwrap().0)).clone()
}

pub fn model(id: &str) -> Arc<Model> {
    catalog().model(id).unwrap()
}

/// The built-in models, and [`value_types`].
pub fn catalog_with_value_types() -> &'static Catalog {
    static CATALOG: std::sync::OnceLock<Catalog> = std::sync::OnceLock::new();
    CATALOG.get_or_init(|| {
        let folder = tempfile::tempdir().unwrap();
        let content = include_str!("../tests/fixtures/value-types.ron");
        std::fs::write(folder.path().join("value-types.ron"), content).unwrap();
        let (catalog, problems) = crate::vendor::load_catalog(Some(folder.path())).unwrap();
        assert!(problems.is_empty(), "{problems:?}");
        catalog
    })
}

/// A model with floats, 64-bit integers and a text.
pub fn value_types() -> Arc<Model> {
    catalog_with_value_types().model("value-types").unwrap()
}

pub fn key(model: &Model, name: &str) -> Key {
    model.field(name).unwrap().first_key()
}

/// Values from assignments in engineering units: `"P102@2=2.5 P160=10.0.0.1"`.
pub fn values(model: &Model, assignments: &str) -> Values {
    let mut values = Values::new();
    for assignment in assignments.split_whitespace() {
        values.extend(model.assignment(assignment).unwrap().changes);
    }
    values
}

pub fn linked_device(model_id: &str, address: u8, settings: &str) -> Device {
    let mut device = Device::empty(&format!("FU{address}"), model(model_id));
    device.link = Some(Link { port: "demo:test".into(), address });
    device.set(values(&device.model, settings));
    device
}

/// The findings for a new device with `settings`: each as its fix in raw numbers, or as its
/// subject where it has none.
pub fn fixes_for(model_id: &str, bus: BusKind, settings: &str) -> Vec<String> {
    let mut device = linked_device(model_id, 1, "");
    device.model = device.model.on(bus);
    device.set(device.model.defaults(|_| true));
    for (name, text) in settings.split_whitespace().filter_map(|setting| setting.split_once('=')) {
        device.set(device.model.field(name).unwrap().parse(text).unwrap().changes);
    }
    let mut project = Project::default();
    project.add(device.clone());
    let mut fixes = Vec::new();
    for finding in check(&project) {
        match finding.fix.first() {
            Some((key, raw)) => fixes.push(format!("{} = {raw}", device.model.key_name(key))),
            None => fixes.push(finding.subject),
        }
    }
    fixes
}

/// A file of the corpus of real device descriptions, captures and checksums.
pub fn corpus(path: &str) -> PathBuf {
    let folder = std::env::var_os("DRIVEDESK_CORPUS").expect("DRIVEDESK_CORPUS names the corpus");
    Path::new(&folder).join(path)
}

/// Every Rust file, by its path below `src/`.
pub fn source_files() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut folders = vec![root.clone()];
    let mut files = Vec::new();
    while let Some(folder) = folders.pop() {
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else {
                let name = path.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
                files.push((name, std::fs::read_to_string(path).unwrap()));
            }
        }
    }
    files
}
