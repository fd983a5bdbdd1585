//! Reads catalogue files and puts each model together from the parts it includes.

use super::{BusKind, Driving, Maker, validate_driving};
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use ron::extensions::Extensions;

use super::Parameter;
use super::model::{Group, Numbering, Sets, Step};
use super::schema::{Entry, File, Header, Table};
use super::{Fact, Fault, Model, validate};
use crate::i18n::{Glossary, tr};
use crate::storage::{self, FileError};

const MAX_MEGABYTES: u64 = 16;

/// `(name, content)` of every file below `assets/devices/`, listed by `build.rs`.
const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/devices.rs"));

#[derive(Debug, thiserror::Error)]
pub enum CatalogError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}", tr!("catalog-syntax", file, source))]
    Syntax { file: String, source: Box<ron::error::SpannedError> },
    #[error("{}", tr!("catalog-include", file, include))]
    Include { file: String, include: String },
    #[error("{}", tr!("catalog-invalid", file, entry, field))]
    Invalid { file: String, entry: String, field: &'static str },
    #[error("{}", tr!("catalog-driver", file, problem))]
    Driver { file: String, problem: DriverProblem },
}

/// Why a model could not be driven as its file says.
#[derive(Debug, thiserror::Error)]
pub enum DriverProblem {
    #[error("{}", tr!("catalog-driver-unnamed", bus))]
    Unnamed { bus: BusKind },
    #[error("{}", tr!("catalog-driver-unknown", driver, bus, known = known.join(", ")))]
    NoSuchDriver { driver: String, bus: BusKind, known: Vec<&'static str> },
    #[error("{}", tr!("catalog-profile-unknown", profile))]
    NoSuchProfile { profile: String },
    #[error("{}", tr!("catalog-profile-mismatch", driver, profile))]
    Mismatch { driver: String, profile: String },
    #[error("{}", tr!("catalog-profile-lacks", profile, field))]
    Lacks { profile: String, field: &'static str },
}

/// What only the drivers and the makers' code know about a model.
pub trait Plugins {
    fn check_driving(&self, _bus: BusKind, _driving: &Driving) -> Result<(), DriverProblem> {
        Ok(())
    }

    /// The value by which one parameter names another, given the other's number.
    fn parameter_code(&self, _maker: &Maker, _number: u16) -> Option<u16> {
        None
    }
}

pub(super) struct NoPlugins;

impl Plugins for NoPlugins {}

/// `(folder, content)` of the translations of each folder of `assets/devices/`.
pub(super) const GLOSSARIES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/glossaries.rs"));

type Files = BTreeMap<String, File>;

pub(super) fn built_in() -> Result<Files, CatalogError> {
    BUILT_IN.iter().map(|&(name, content)| Ok((name.to_owned(), parse(name, content)?))).collect()
}

pub fn models(
    folder: Option<&Path>,
    plugins: &dyn Plugins,
) -> Result<(Vec<Arc<Model>>, Vec<CatalogError>), CatalogError> {
    let mut files = built_in()?;
    translate(&mut files);
    let mut models = BTreeMap::new();
    for name in files.keys() {
        if let Some(model) = assemble(name, &files, plugins)? {
            models.insert(model.id.clone(), model);
        }
    }

    let mut problems = Vec::new();
    let mut users_files = Vec::new();
    for path in folder.map(ron_files).unwrap_or_default() {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        match read(&path) {
            Ok(file) => {
                files.insert(name.clone(), file);
                users_files.push(name);
            }
            Err(problem) => problems.push(problem),
        }
    }
    for name in users_files {
        match assemble(&name, &files, plugins) {
            Ok(Some(mut model)) => {
                // It describes the same device as the built-in model that it replaces.
                if let Some(replaced) = models.get(&model.id)
                    && files[&name].identification.is_none()
                {
                    model.identification = replaced.identification.clone();
                }
                models.insert(model.id.clone(), model);
            }
            Ok(None) => {}
            Err(problem) => problems.push(problem),
        }
    }
    Ok((models.into_values().map(Arc::new).collect(), problems))
}

fn translate(files: &mut Files) {
    for &(folder, table) in GLOSSARIES {
        let glossary = Glossary::parse(table);
        for (_, file) in files.iter_mut().filter(|(name, _)| name.starts_with(folder)) {
            for text in file.texts() {
                glossary.translate(text);
            }
        }
    }
}

fn ron_files(folder: &Path) -> Vec<std::path::PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.retain(|path| storage::has_extension(path, &["ron"]));
    paths.sort();
    paths
}

fn read(path: &Path) -> Result<File, CatalogError> {
    let text = storage::decode(&storage::read(path, MAX_MEGABYTES)?, None);
    parse(&path.display().to_string(), &text.content)
}

fn parse(name: &str, content: &str) -> Result<File, CatalogError> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    let syntax = |source| CatalogError::Syntax { file: name.to_owned(), source: Box::new(source) };
    options.from_str(content).map_err(syntax)
}

/// A model's parts, later ones replacing earlier ones.
#[derive(Default)]
struct Parts {
    included: Vec<String>,
    drivers: BTreeMap<BusKind, Driving>,
    numbering: Vec<Numbering>,
    groups: Vec<Group>,
    tables: BTreeMap<String, Table>,
    entries: BTreeMap<String, Entry>,
    faults: BTreeMap<i64, Fault>,
    guide: Vec<Step>,
}

impl Parts {
    fn add(&mut self, name: &str, files: &Files, borrowed: bool) -> Result<(), CatalogError> {
        let Some(file) = files.get(name) else { return Ok(()) };
        self.included.push(name.to_owned());
        let borrows = file.borrow.iter().map(|part| (part, true));
        for (part, borrowed) in borrows.chain(file.include.iter().map(|part| (part, borrowed))) {
            if !files.contains_key(part) || self.included.contains(part) {
                return Err(CatalogError::Include { file: name.to_owned(), include: part.clone() });
            }
            self.add(part, files, borrowed)?;
        }
        self.entries.retain(|id, _| !file.omit.contains(id));
        self.drivers.extend(file.drivers.clone());
        self.numbering.extend_from_slice(&file.numbering);
        self.groups.extend_from_slice(&file.groups);
        self.guide.extend(file.guide.iter().filter(|_| !borrowed).cloned());
        self.tables.extend(file.tables.clone());
        self.faults.extend(file.faults.iter().map(|fault| (fault.code, fault.clone())));
        for mut entry in file.parameters.iter().cloned() {
            let unconfirmed = entry.unconfirmed.get_or_insert_with(|| file.unconfirmed.clone());
            if borrowed {
                use Fact::*;
                *unconfirmed = vec![Presence, Scale, Limits, Default, Shape, Choices];
            }
            self.entries.insert(entry.id.clone(), entry);
        }
        Ok(())
    }
}

/// Gives each parameter that names another one all the others as its list.
fn offer_parameter_codes(
    parameters: &mut BTreeMap<Arc<str>, Arc<Parameter>>,
    code_of: impl Fn(u16) -> Option<u16>,
) {
    let mut codes = Table::new();
    for parameter in parameters.values() {
        if let Some(code) = parameter.number().and_then(&code_of) {
            let title = parameter.name.map(|name| format!("{} {name}", parameter.id));
            codes.insert(code.into(), title);
        }
    }
    for parameter in parameters.values_mut().filter(|parameter| parameter.names_parameter) {
        Arc::make_mut(parameter).choices.extend(codes.clone());
    }
}

/// How the model is driven on each of its buses. A file that does not say gets what its maker's
/// `drivers` file says, or else the driver that serves any maker.
fn drivers_of(
    header: &Header,
    stated: &BTreeMap<BusKind, Driving>,
    files: &Files,
    plugins: &dyn Plugins,
) -> Result<BTreeMap<BusKind, Driving>, DriverProblem> {
    let makers_file = files.get(&format!("{}/drivers", header.maker.id()));
    let mut drivers = BTreeMap::new();
    for bus in header.buses.iter().map(|bus| bus.protocol()) {
        let given = stated.get(&bus).or_else(|| makers_file?.drivers.get(&bus)).cloned();
        let driving =
            given.or_else(|| Driving::neutral(bus)).ok_or(DriverProblem::Unnamed { bus })?;
        plugins.check_driving(bus, &driving)?;
        drivers.insert(bus, driving);
    }
    Ok(drivers)
}

/// The model that a file describes. A part describes none.
fn assemble(
    name: &str,
    files: &Files,
    plugins: &dyn Plugins,
) -> Result<Option<Model>, CatalogError> {
    let Some(header) = &files[name].model else { return Ok(None) };
    let Header { id, name: title, maker, kind, buses, sets } = header;
    let invalid = |(entry, field)| CatalogError::Invalid { file: name.to_owned(), entry, field };
    let mut parts = Parts::default();
    parts.add(name, files, false)?;
    parts.groups.sort_by(|a, b| a.from.cmp(&b.from));

    let sets = sets.unwrap_or(Sets { count: 1, first: 1 });
    let mut parameters = BTreeMap::new();
    let mut spellings = std::collections::HashMap::new();
    for (id, entry) in parts.entries {
        let mut complete = true;
        let parameter = entry.into_parameter(sets.count, &parts.numbering, &mut |table| {
            complete &= parts.tables.contains_key(table);
            parts.tables.get(table).cloned().unwrap_or_default()
        });
        if !complete {
            return Err(invalid((id, "tables")));
        }
        for spelling in parameter.aliases.iter().chain([&id]) {
            if spellings.insert(spelling.to_lowercase(), parameter.id.clone()).is_some() {
                return Err(invalid((id.clone(), "aliases")));
            }
        }
        parameters.insert(parameter.id.clone(), Arc::new(parameter));
    }
    offer_parameter_codes(&mut parameters, |number| plugins.parameter_code(maker, number));
    if parts.drivers.keys().any(|bus| *bus != bus.protocol()) {
        return Err(invalid((id.clone(), "drivers")));
    }
    let drivers = drivers_of(header, &parts.drivers, files, plugins)
        .map_err(|problem| CatalogError::Driver { file: name.to_owned(), problem })?;
    let model = Model {
        id: id.clone(),
        name: title.clone(),
        maker: maker.clone(),
        kind: *kind,
        buses: buses.iter().map(|bus| bus.protocol()).collect(),
        identification: files[name].identification.clone().unwrap_or_default(),
        drivers: Arc::new(drivers),
        bus: *buses.first().ok_or_else(|| invalid((id.clone(), "buses")))?,
        sets,
        numbering: parts.numbering,
        groups: parts.groups,
        faults: parts.faults.into_values().collect(),
        guide: parts.guide.into(),
        tables: Arc::new(parts.tables),
        parameters,
        spellings: Arc::new(spellings),
    };
    validate::model(&model).map_err(invalid)?;
    for (bus, driving) in model.drivers.iter() {
        validate_driving::driving(&model, driving).map_err(invalid)?;
        // A maker's file also names parameters that only some of its models have.
        if files[name].drivers.contains_key(bus) {
            validate_driving::names(&model, driving).map_err(invalid)?;
        }
    }
    Ok(Some(model))
}
