//! A device model: its parameters, groups and faults.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use serde::Deserialize;

use super::motor::Motor;
use super::numbering::Numbering;
use super::scale::ScaleRule;
use super::{Access, Address, BusKind, Driving, Fault, Identification, Key, Maker, Parameter};
use super::{Lessons, Step, Value, Values};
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
    /// Empty for a model without a motor page.
    pub motor: Arc<Motor>,
    pub(super) tables: Arc<BTreeMap<String, BTreeMap<i64, Text>>>,
    pub(super) scale_rules: Vec<Arc<ScaleRule>>,
    pub(super) parameters: BTreeMap<Arc<str>, Arc<Parameter>>,
    /// What the user has taught it. Its parameters show that already.
    pub lessons: Arc<Lessons>,
    /// The model without `lessons`, if it has a file of them.
    pub(super) untaught: Option<Arc<Model>>,
    /// Ids and aliases in lower case.
    pub(super) spellings: Arc<HashMap<String, Arc<str>>>,
}

impl Model {
    pub fn parameters(&self) -> impl Iterator<Item = &Arc<Parameter>> {
        self.parameters.values()
    }

    /// By its id or an alias, in any letter case. An uncatalogued number comes back raw.
    pub fn parameter(&self, name: &str) -> Option<Arc<Parameter>> {
        if let Some(parameter) = self.parameters.get(name) {
            return Some(parameter.clone());
        }
        if let Some(id) = self.spellings.get(&name.to_lowercase()) {
            return self.parameters.get(id).cloned();
        }
        let (id, address) = self.numbering.iter().find_map(|run| run.resolve(name))?;
        match self.parameters.get(id.as_str()) {
            Some(parameter) => Some(parameter.clone()),
            None => Some(self.raw(&id, address)),
        }
    }

    pub fn parameter_at(&self, address: u16) -> Option<Arc<Parameter>> {
        let id = self.numbering.iter().find_map(|run| run.id_at(address))?;
        self.parameter(&id)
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
        let access = if read_only { Access::Info } else { Access::Setting };
        Arc::new(Parameter::uncatalogued(id, address, access))
    }

    /// Every id that a device might answer to although the catalogue lacks it.
    pub fn uncatalogued(&self) -> impl Iterator<Item = Arc<Parameter>> + '_ {
        let ids = self.numbering.iter().flat_map(|run| (0..=run.last).map(|number| run.id(number)));
        ids.filter_map(|id| self.parameter(&id)).filter(|parameter| parameter.is_raw)
    }

    pub fn group_of(&self, id: &str) -> Option<&Group> {
        let stated = self.parameters.get(id).and_then(|parameter| parameter.group.as_ref());
        let fitting = self.groups.iter().filter(|group| match stated {
            Some(name) => name == group.name.english(),
            None => group.holds(id),
        });
        // Where ranges overlap, the one that begins last is the more specific.
        fitting.max_by_key(|group| &group.from)
    }

    pub fn fault(&self, code: i64) -> Option<&Fault> {
        // A code's single entry overrides a run that covers it.
        self.faults.iter().filter(|fault| fault.covers(code)).max_by_key(|fault| fault.code)
    }

    /// A named list of values or bits. The bus may have its own.
    pub fn table(&self, name: &str) -> Option<&BTreeMap<i64, Text>> {
        let name_on_bus = format!("{name}-{}", self.bus.protocol().id());
        self.tables.get(&name_on_bus).or_else(|| self.tables.get(name))
    }

    pub fn access(&self, key: &Key) -> Option<Access> {
        self.parameter(&key.id).map(|parameter| parameter.access)
    }

    /// The factory settings that `accept` lets through.
    pub fn defaults(&self, accept: impl Fn(&Parameter) -> bool) -> Values {
        let mut defaults = Values::new();
        for parameter in self.parameters() {
            if !parameter.access.is_setting() || !accept(parameter) {
                continue;
            }
            for key in parameter.keys() {
                if let Some(value) = parameter.default(key.element) {
                    defaults.insert(key, value);
                }
            }
        }
        defaults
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
        let number = parameter.number_text(value);
        if let Some(name) = parameter.choice(value) {
            return format!("{number} · {name}");
        }
        if parameter.is_fault_code
            && let Some(code) = value.integer()
            && let Some(fault) = self.fault(code)
        {
            return format!("{number} · {}", fault.name);
        }
        number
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
        let field = self.field(name).ok()?;
        values.get(&field.first_key())?.integer()
    }
}
