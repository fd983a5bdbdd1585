//! A device model: its parameters, groups and faults.

use super::{BusKind, Driving, Identification, Maker};
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use serde::Deserialize;

use super::parameter::Address;
use super::schema::Entry;
use super::{Access, Fact, Key, Parameter, Value, Values};
use crate::i18n::Text;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum ModelKind {
    Inverter,
    BusInterface,
    SafetyInterface,
    Node,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sets {
    pub count: u8,
    /// What the keypad calls the first one.
    pub first: u8,
}

/// A run of ids such as `P000` to `P999`. Each can be asked for, catalogued or not.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Numbering {
    pub prefix: String,
    pub digits: usize,
    pub last: u16,
    /// The address of number 0.
    #[serde(default)]
    pub base: u16,
}

impl Numbering {
    fn id(&self, number: u16) -> String {
        format!("{}{number:01$}", self.prefix, self.digits)
    }

    /// The usual spelling of `text`, and its address.
    pub(super) fn resolve(&self, text: &str) -> Option<(String, Address)> {
        let (prefix, digits) = text.split_at_checked(self.prefix.len())?;
        let fits = prefix.eq_ignore_ascii_case(&self.prefix)
            && digits.bytes().all(|byte| byte.is_ascii_digit());
        let number = digits.parse().ok().filter(|&number| fits && number <= self.last)?;
        Some((self.id(number), Address::Number(self.base.checked_add(number)?)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    pub name: Text,
    #[serde(default)]
    pub from: String,
    #[serde(default)]
    pub to: String,
    /// Even its uncatalogued parameters are known to be read-only.
    #[serde(default)]
    pub read_only: bool,
}

impl Group {
    pub fn holds(&self, id: &str) -> bool {
        (self.from.as_str()..=self.to.as_str()).contains(&id)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fault {
    /// As the fault parameter holds it.
    pub code: i64,
    /// The last code of a run that shares this entry.
    pub to: Option<i64>,
    pub name: Text,
    #[serde(default)]
    pub cause: Text,
    #[serde(default)]
    pub remedy: Text,
    pub class: Option<FaultClass>,
    /// The texts are not the maker's word.
    #[serde(default)]
    pub unconfirmed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum FaultClass {
    Acknowledgeable,
    /// Only a power cycle clears it.
    Fatal,
    /// Fatal or acknowledgeable, by its cause.
    Either,
}

/// One step of a manual's commissioning procedure.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Step {
    /// Under which a project notes it as done.
    pub id: String,
    pub name: Text,
    pub help: Text,
    #[serde(default)]
    pub parameters: Vec<String>,
    pub proof: Proof,
}

/// What ticks a step off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Proof {
    /// Its parameters have values, and no finding.
    Checks,
    Online,
    User,
}

#[derive(Clone, Debug)]
pub struct Model {
    pub id: String,
    pub name: String,
    pub maker: Maker,
    pub kind: ModelKind,
    pub buses: Vec<BusKind>,
    /// The bus that leads to this device. It decides what the process data are.
    pub bus: BusKind,
    pub identification: Identification,
    /// For each of `buses`.
    pub(super) drivers: Arc<BTreeMap<BusKind, Driving>>,
    pub sets: Sets,
    pub numbering: Vec<Numbering>,
    pub groups: Vec<Group>,
    pub faults: Arc<[Fault]>,
    pub guide: Arc<[Step]>,
    pub(super) tables: Arc<BTreeMap<String, BTreeMap<i64, Text>>>,
    pub(super) parameters: BTreeMap<Arc<str>, Arc<Parameter>>,
    /// Ids and aliases in lower case.
    pub(super) spellings: Arc<HashMap<String, Arc<str>>>,
}

impl Model {
    pub fn parameters(&self) -> impl Iterator<Item = &Arc<Parameter>> {
        self.parameters.values()
    }

    /// By its id or an alias, in any letter case. An uncatalogued number comes back raw.
    pub fn parameter(&self, name: &str) -> Option<Arc<Parameter>> {
        let spelled = || self.parameters.get(self.spellings.get(&name.to_lowercase())?);
        if let Some(parameter) = self.parameters.get(name).or_else(spelled) {
            return Some(parameter.clone());
        }
        let (id, address) = self.numbering.iter().find_map(|run| run.resolve(name))?;
        Some(self.parameters.get(id.as_str()).cloned().unwrap_or_else(|| self.raw(&id, address)))
    }

    pub fn parameter_at(&self, address: u16) -> Option<Arc<Parameter>> {
        let id = |run: &Numbering| {
            Some(run.id(address.checked_sub(run.base).filter(|&number| number <= run.last)?))
        };
        self.parameter(&self.numbering.iter().find_map(id)?)
    }

    pub fn supports(&self, bus: BusKind) -> bool {
        self.buses.contains(&bus.protocol())
    }

    /// The buses that a connection to it can have.
    pub fn connection_buses(&self) -> Vec<BusKind> {
        let mut buses = self.buses.clone();
        if self.supports(BusKind::Modbus) {
            buses.extend([BusKind::ModbusAscii, BusKind::ModbusTcp]);
        }
        buses
    }

    pub fn driving_on(&self, bus: BusKind) -> Option<&Driving> {
        self.drivers.get(&bus.protocol())
    }

    /// How it is driven on its bus.
    pub fn driving(&self) -> &Driving {
        // Loading gives each of the model's buses an entry, and `on` takes no other bus.
        &self.drivers[&self.bus.protocol()]
    }

    /// This model as `bus` reaches it.
    pub fn on(self: &Arc<Self>, bus: BusKind) -> Arc<Self> {
        if self.bus == bus || !self.supports(bus) {
            self.clone()
        } else {
            Arc::new(Self { bus, ..Self::clone(self) })
        }
    }

    fn raw(&self, id: &str, address: Address) -> Arc<Parameter> {
        let read_only = self.group_of(id).is_some_and(|group| group.read_only);
        Arc::new(Parameter {
            address: Some(address),
            access: if read_only { Access::Info } else { Access::Setting },
            unconfirmed: vec![Fact::Presence, Fact::Shape],
            is_raw: true,
            ..Entry::bare(id)
        })
    }

    /// Every id that a device might answer to although the catalogue lacks it.
    pub fn uncatalogued(&self) -> impl Iterator<Item = Arc<Parameter>> + '_ {
        let ids = self.numbering.iter().flat_map(|run| (0..=run.last).map(|number| run.id(number)));
        ids.filter_map(|id| self.parameter(&id)).filter(|parameter| parameter.is_raw)
    }

    pub fn group_of(&self, id: &str) -> Option<&Group> {
        let named = self.parameters.get(id).and_then(|own| own.group.as_ref());
        self.groups
            .iter()
            .filter(|group| named.map_or(group.holds(id), |name| name == group.name.english()))
            .max_by_key(|group| &group.from)
    }

    pub fn fault(&self, code: i64) -> Option<&Fault> {
        let runs = self.faults.iter().filter(|f| (f.code..=f.to.unwrap_or(f.code)).contains(&code));
        runs.max_by_key(|fault| fault.code)
    }

    /// A named list of values or bits. The bus may have its own.
    pub fn table(&self, name: &str) -> Option<&BTreeMap<i64, Text>> {
        self.tables
            .get(&format!("{name}-{}", self.bus.protocol().id()))
            .or_else(|| self.tables.get(name))
    }

    pub fn access(&self, key: &Key) -> Option<Access> {
        self.parameter(&key.id).map(|parameter| parameter.access)
    }

    /// The factory settings that `accept` lets through.
    pub fn defaults(&self, accept: impl Fn(&Parameter) -> bool) -> Values {
        let settings = self.parameters().filter(|p| p.access.is_setting() && accept(p));
        let defaults = settings.flat_map(|parameter| {
            parameter.keys().filter_map(|key| Some((key.clone(), parameter.default(key.element)?)))
        });
        defaults.collect()
    }

    /// This model with room for every one of `keys`: raw parameters added, arrays lengthened.
    pub fn widened<'a>(self: &Arc<Self>, keys: impl IntoIterator<Item = &'a Key>) -> Arc<Self> {
        let mut model = self.clone();
        for key in keys {
            if model.parameters.get(&key.id).is_some_and(|known| known.shape.holds(key)) {
                continue;
            }
            let Some(mut parameter) = model.parameter(&key.id) else { continue };
            let shape = &mut Arc::make_mut(&mut parameter).shape;
            shape.elements = shape.elements.max(key.element.saturating_add(1));
            if key.set >= shape.sets {
                shape.sets = self.sets.count;
            }
            Arc::make_mut(&mut model).parameters.insert(parameter.id.clone(), parameter);
        }
        model
    }

    /// A value as people read it: the number, and the name that a list gives it.
    pub fn value_text(&self, parameter: &Parameter, value: &Value) -> String {
        let fault =
            || Some(&self.fault(value.integer()?).filter(|_| parameter.is_fault_code)?.name);
        match parameter.choice(value).or_else(fault) {
            Some(name) => format!("{} · {name}", parameter.number_text(value)),
            None => parameter.number_text(value),
        }
    }

    /// [`Self::value_text`] with the unit; a dash for no value.
    pub fn quantity_text(&self, key: &Key, value: Option<&Value>) -> String {
        let (Some(parameter), Some(value)) = (self.parameter(&key.id), value) else {
            return "–".to_owned();
        };
        let unit = if parameter.choice(value).is_some() { "" } else { parameter.shown_unit() };
        format!("{} {unit}", self.value_text(&parameter, value)).trim_end().to_owned()
    }

    /// The integer that `values` holds for a name such as `P510[2]`.
    pub fn lookup(&self, values: &Values, name: &str) -> Option<i64> {
        values.get(&self.field(name).ok()?.first_key())?.integer()
    }
}
