//! Reads catalogue files and puts each model together from the parts it includes.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use ron::extensions::Extensions;

use super::Parameter;
use super::model::{Group, Numbering, Sets, Step};
use super::schema::{Entry, File, Header, Table};
use super::{Fact, Fault, Model, validate};
use crate::i18n::{Glossary, tr};
use crate::protocol::profibus::pcv;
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
}

/// `(folder, content)` of the translations of each folder of `assets/devices/`.
pub(super) const GLOSSARIES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/glossaries.rs"));

type Files = BTreeMap<String, File>;

pub(super) fn built_in() -> Result<Files, CatalogError> {
    BUILT_IN.iter().map(|&(name, content)| Ok((name.to_owned(), parse(name, content)?))).collect()
}

pub fn models(folder: Option<&Path>) -> Result<(Vec<Arc<Model>>, Vec<CatalogError>), CatalogError> {
    let mut files = built_in()?;
    for &(folder, table) in GLOSSARIES {
        let (glossary, own) =
            (Glossary::parse(table), files.iter_mut().filter(|(name, _)| name.starts_with(folder)));
        own.flat_map(|(_, file)| file.texts()).for_each(|text| glossary.translate(text));
    }
    let mut models = BTreeMap::new();
    for name in files.keys() {
        models.extend(assemble(name, &files)?);
    }

    let mut problems = Vec::new();
    let mut own = Vec::new();
    for path in folder.map(ron_files).unwrap_or_default() {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        match read(&path) {
            Ok(file) => {
                files.insert(name.clone(), file);
                own.push(name);
            }
            Err(problem) => problems.push(problem),
        }
    }
    for name in own {
        match assemble(&name, &files) {
            Ok(model) => models.extend(model),
            Err(problem) => problems.push(problem),
        }
    }
    Ok((models.into_values().collect(), problems))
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
fn offer_function_codes(parameters: &mut BTreeMap<Arc<str>, Arc<Parameter>>) {
    let entry = |own: &Arc<Parameter>| {
        Some((
            pcv::function_code(own.number()?)?.into(),
            own.name.map(|name| format!("{} {name}", own.id)),
        ))
    };
    let codes: Table = parameters.values().filter_map(entry).collect();
    for parameter in parameters.values_mut().filter(|own| own.names_parameter) {
        Arc::make_mut(parameter).choices.extend(codes.clone());
    }
}

/// The model that a file describes, by its id. A part describes none.
fn assemble(name: &str, files: &Files) -> Result<Option<(String, Arc<Model>)>, CatalogError> {
    let Some(Header { id, name: title, maker, kind, buses, sets }) =
        files.get(name).and_then(|file| file.model.as_ref())
    else {
        return Ok(None);
    };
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
    offer_function_codes(&mut parameters);
    let model = Model {
        id: id.clone(),
        name: title.clone(),
        maker: *maker,
        kind: *kind,
        buses: buses.clone(),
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
    Ok(Some((id.clone(), Arc::new(model))))
}
