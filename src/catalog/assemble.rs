//! Makes a model of a file and its parts.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::files::CatalogFiles;
use super::list::NameTable;
use super::model::Sets;
use super::parts::ModelParts;
use super::scale::ScaleRule;
use super::schema::{CatalogFile, ModelHeader};
use super::validate::{self, InvalidEntry};
use super::validate_driving;
use super::{BusKind, CatalogError, DriverProblem, Driving, Lessons, Model, Parameter, Plugins};

/// The model that a file describes. A file that is only a part describes none.
pub fn model(
    name: &str,
    files: &CatalogFiles,
    plugins: &dyn Plugins,
) -> Result<Option<Model>, CatalogError> {
    let file = &files[name];
    let Some(header) = &file.model else { return Ok(None) };
    let invalid = |(entry, field)| CatalogError::Invalid { file: name.to_owned(), entry, field };
    let mut parts = ModelParts::of(name, files)?;
    let sets = header.sets.unwrap_or(Sets { count: 1, first: 1 });

    let mut index = ParameterIndex::default();
    for (id, entry) in std::mem::take(&mut parts.entries) {
        if entry.scale.as_ref().is_some_and(|name| !parts.scales.contains_key(name)) {
            return Err(invalid((id, "scale")));
        }
        let Some(parameter) =
            entry.into_parameter(sets.count, &parts.numbering, &parts.tables, &parts.scales)
        else {
            return Err(invalid((id, "tables")));
        };
        index.add(parameter).map_err(invalid)?;
    }
    index.offer_parameter_codes(|number| plugins.parameter_code(&header.maker, number));

    if parts.drivers.keys().any(|bus| *bus != bus.protocol()) {
        return Err(invalid((header.id.clone(), "drivers")));
    }
    let drivers = drivers_of(header, &parts.drivers, files, plugins)
        .map_err(|problem| CatalogError::Driver { file: name.to_owned(), problem })?;
    let Some(&bus) = header.buses.first() else {
        return Err(invalid((header.id.clone(), "buses")));
    };
    let model = Model {
        id: header.id.clone(),
        name: header.name.clone(),
        maker: header.maker.clone(),
        kind: header.kind,
        buses: header.buses.iter().map(|bus| bus.protocol()).collect(),
        bus,
        identification: file.identification.clone().unwrap_or_default(),
        drivers: Arc::new(drivers),
        sets,
        numbering: parts.numbering,
        groups: parts.groups,
        faults: parts.faults.into_values().collect(),
        guide: parts.guide.into(),
        motor: Arc::new(parts.motor),
        tables: Arc::new(parts.tables),
        scale_rules: index.scale_rules(),
        parameters: index.parameters,
        lessons: Arc::new(Lessons::none(&header.id)),
        untaught: None,
        spellings: Arc::new(index.spellings),
    };
    check(&model, file).map_err(invalid)?;
    Ok(Some(model))
}

fn check(model: &Model, file: &CatalogFile) -> Result<(), InvalidEntry> {
    validate::model(model)?;
    // Only a block in the model's own file has to fit it whole.
    if let Some(motor) = &file.motor
        && let Some(name) = model.unknown_motor_name(motor)
    {
        return Err((name.clone(), "motor"));
    }
    for (bus, driving) in model.drivers.iter() {
        validate_driving::driving(model, driving)?;
        // A maker's file also names parameters that only some of its models have.
        if file.drivers.contains_key(bus) {
            validate_driving::fits_model(model, driving)?;
        }
    }
    Ok(())
}

#[derive(Default)]
struct ParameterIndex {
    parameters: BTreeMap<Arc<str>, Arc<Parameter>>,
    /// Ids and aliases in lower case.
    spellings: HashMap<String, Arc<str>>,
}

impl ParameterIndex {
    fn add(&mut self, parameter: Parameter) -> Result<(), InvalidEntry> {
        let id = parameter.id.to_string();
        for spelling in parameter.aliases.iter().chain([&id]) {
            let earlier = self.spellings.insert(spelling.to_lowercase(), parameter.id.clone());
            if earlier.is_some() {
                return Err((id.clone(), "aliases"));
            }
        }
        self.parameters.insert(parameter.id.clone(), Arc::new(parameter));
        Ok(())
    }

    /// Each rule that an entry uses, once.
    fn scale_rules(&self) -> Vec<Arc<ScaleRule>> {
        let mut rules = Vec::new();
        for parameter in self.parameters.values() {
            if let Some(rule) = &parameter.scale
                && !rules.contains(rule)
            {
                rules.push(rule.clone());
            }
        }
        rules
    }

    /// Gives each parameter that names another one all the others as its list.
    fn offer_parameter_codes(&mut self, code_of: impl Fn(u16) -> Option<u16>) {
        let mut codes = NameTable::new();
        for parameter in self.parameters.values() {
            if let Some(code) = parameter.number().and_then(&code_of) {
                let title = parameter.name.map(|name| format!("{} {name}", parameter.id));
                codes.insert(code.into(), title);
            }
        }
        for parameter in self.parameters.values_mut() {
            if parameter.names_parameter {
                Arc::make_mut(parameter).choices.extend(codes.clone());
            }
        }
    }
}

/// How the model is driven on each of its buses. A file that does not say gets what its maker's
/// `drivers` file says, or else the driver that serves any maker.
fn drivers_of(
    header: &ModelHeader,
    stated: &BTreeMap<BusKind, Driving>,
    files: &CatalogFiles,
    plugins: &dyn Plugins,
) -> Result<BTreeMap<BusKind, Driving>, DriverProblem> {
    let makers_file = files.get(&format!("{}/drivers", header.maker.id()));
    let mut drivers = BTreeMap::new();
    for bus in header.buses.iter().map(|bus| bus.protocol()) {
        let driving = if let Some(driving) = stated.get(&bus) {
            driving.clone()
        } else if let Some(file) = makers_file
            && let Some(driving) = file.drivers.get(&bus)
        {
            driving.clone()
        } else {
            Driving::neutral(bus).ok_or(DriverProblem::Unnamed { bus })?
        };
        plugins.check_driving(bus, &driving)?;
        drivers.insert(bus, driving);
    }
    Ok(drivers)
}
