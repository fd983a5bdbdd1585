//! What a scope can show of a device: `P719`, `actual1`, `status:3`, `FU2/setpoint1`.

use crate::catalog::{Access, DataType, Format, Key, Model, NameError, Value, Values};
use crate::driver::{Drive, DriveError, Layout, Slot, Words};
use crate::i18n::{Text, tr};
use crate::scope::Heading;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Control word and setpoints.
    Outputs,
    /// Status word and actual values.
    Inputs,
}

impl Side {
    /// How signals name the first word, and the others.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Outputs => ("control", "setpoint"),
            Self::Inputs => ("status", "actual"),
        }
    }

    pub fn slots(self, layout: &Layout) -> &[Slot] {
        match self {
            Self::Outputs => &layout.setpoints,
            Self::Inputs => &layout.actuals,
        }
    }

    /// The names of a word's bits.
    pub fn bits<'a>(
        self,
        model: &'a Model,
        layout: &Layout,
        word: usize,
    ) -> impl Iterator<Item = (u8, &'a Text)> + use<'a> {
        let table = match (word, self) {
            (0, Self::Outputs) => layout.control_bits.or(Some("control-word")),
            (0, Self::Inputs) => layout.status_bits.or(Some("status-word")),
            _ => {
                self.slots(layout).iter().find(|slot| slot.word == word).and_then(|slot| slot.bits)
            }
        };
        table
            .and_then(|table| model.table(table))
            .into_iter()
            .flatten()
            .map(|(&bit, name)| (bit as u8, name))
    }

    pub fn word_title(self) -> String {
        if self == Self::Outputs { tr!("control-word") } else { tr!("status-word") }
    }

    pub fn slot_title(self, slot: &Slot) -> String {
        let number = slot.word;
        let title =
            if self == Self::Outputs { tr!("setpoint-n", number) } else { tr!("actual-n", number) };
        // A function from a list is shown as `1 · Actual frequency`.
        match slot.name.rsplit("· ").next().filter(|name| name.contains(char::is_alphabetic)) {
            Some(function) => format!("{title}: {function}"),
            None => title,
        }
    }
}

/// What has to be asked of the device. Several signals can share one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    Parameter(Key),
    Process { axis: usize, side: Side },
}

impl Source {
    pub fn read(&self, drive: &mut dyn Drive) -> Result<Reading, DriveError> {
        match *self {
            Self::Parameter(ref key) => drive.read(key).map(Reading::Value),
            Self::Process { axis, side: Side::Inputs } => drive.inputs(axis).map(Reading::Words),
            Self::Process { axis, side: Side::Outputs } => drive.outputs(axis).map(Reading::Words),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signal {
    pub source: Source,
    word: usize,
    bit: Option<u8>,
}

/// A source's answer.
#[derive(Clone, Debug)]
pub enum Reading {
    Value(Value),
    Words(Words),
}

impl Signal {
    pub fn parse(model: &Model, text: &str) -> Result<Self, NameError> {
        let unknown =
            || NameError::Unknown { name: text.to_owned(), model: model.name.to_string() };
        let (name, bit) = match text.split_once(':') {
            Some((name, bit)) => {
                (name, Some(bit.trim().parse().ok().filter(|&bit| bit < 64).ok_or_else(unknown)?))
            }
            None => (text, None),
        };
        let lower = name.trim().to_lowercase();
        let (axis, word) = lower.split_once('/').unwrap_or(("", &lower));
        let axis = crate::vendor::profile(model)
            .axes(model)
            .iter()
            .position(|own| own.eq_ignore_ascii_case(axis));
        let layout = crate::vendor::profile(model).layout(model, &Values::new(), 0);
        let has_bit = bit.is_none_or(|bit| bit < 16);
        for side in [Side::Outputs, Side::Inputs].into_iter().filter(|_| has_bit) {
            let (first, others) = side.names();
            let carried = |word: &usize| side.slots(&layout).iter().any(|slot| slot.word == *word);
            let number =
                word.strip_prefix(others).and_then(|number| number.parse().ok()).filter(carried);
            if let (Some(axis), Some(word)) = (axis, number.or((word == first).then_some(0))) {
                return Ok(Self { source: Source::Process { axis, side }, word, bit });
            }
        }
        let field = model.field(name)?;
        if field.parameter.is_text() {
            return Err(NameError::IsText { name: field.to_string() });
        }
        let bits = match field.parameter.data_type {
            Some(DataType::F32 | DataType::F64) => 0,
            Some(DataType::U64 | DataType::I64) => 64,
            _ => 32,
        };
        if bit.is_some_and(|bit| bit >= bits) {
            return Err(unknown());
        }
        Ok(Self { source: Source::Parameter(field.first_key()), word: 0, bit })
    }

    /// Names and titles to choose from: the process data, the measured values, then the rest.
    pub fn offered(model: &Model, values: &Values) -> Vec<(String, String)> {
        let mut parameters: Vec<_> = model
            .parameters()
            .filter(|p| !p.format.is_composite() && !p.is_text() && p.access != Access::Keypad)
            .collect();
        parameters.sort_by_key(|parameter| parameter.access != Access::Measured);
        let mut signals = Self::process_signals(model, values);
        for field in parameters
            .into_iter()
            .flat_map(|parameter| parameter.keys())
            .filter_map(|key| model.field_of(&key))
        {
            signals.push((field.to_string(), field.title()));
            let bits = field.parameter.bits_of(field.first_key().element).into_iter().flatten();
            signals.extend(bits.map(|(bit, name)| (format!("{field}:{bit}"), name.to_string())));
        }
        signals
    }

    fn process_signals(model: &Model, values: &Values) -> Vec<(String, String)> {
        let profile = crate::vendor::profile(model);
        let layout = profile.layout(model, values, 0);
        let mut signals = Vec::new();
        for axis in profile.axes(model) {
            let prefix = if axis.is_empty() { axis } else { format!("{axis}/") };
            for side in [Side::Inputs, Side::Outputs] {
                let (first, others) = side.names();
                let slots = side.slots(&layout).iter();
                signals.extend(
                    slots.map(|slot| {
                        (format!("{prefix}{others}{}", slot.word), side.slot_title(slot))
                    }),
                );
                signals.push((format!("{prefix}{first}"), side.word_title()));
                for word in [0].into_iter().chain(side.slots(&layout).iter().map(|slot| slot.word))
                {
                    let own = if word == 0 { first.to_owned() } else { format!("{others}{word}") };
                    signals.extend(
                        side.bits(model, &layout, word)
                            .map(|(bit, name)| (format!("{prefix}{own}:{bit}"), name.to_string())),
                    );
                }
            }
        }
        signals
    }

    fn slot(&self, model: &Model, settings: &Values, set: u8) -> Option<Slot> {
        let Source::Process { side, .. } = self.source else { return None };
        let layout = crate::vendor::profile(model).layout(model, settings, set);
        side.slots(&layout).iter().find(|slot| slot.word == self.word).cloned()
    }

    pub fn title(&self, model: &Model, settings: &Values) -> String {
        let title = match &self.source {
            Source::Parameter(key) => model.field_of(key).map(|field| {
                let bit =
                    self.bit.and_then(|bit| field.parameter.bits_of(key.element)?.get(&bit.into()));
                let is_unscaled =
                    field.parameter.format == Format::Raw && !field.parameter.unit.is_empty();
                let mark =
                    if is_unscaled { format!(", {}", tr!("unit-raw")) } else { String::new() };
                bit.map_or_else(|| field.title() + &mark, Text::to_string)
            }),
            Source::Process { side, .. } => {
                let layout = crate::vendor::profile(model).layout(model, settings, 0);
                match side.bits(model, &layout, self.word).find(|(bit, _)| Some(*bit) == self.bit) {
                    Some((_, name)) => Some(name.to_string()),
                    None if self.word == 0 => Some(side.word_title()),
                    None => self.slot(model, settings, 0).map(|slot| side.slot_title(&slot)),
                }
            }
        };
        title.unwrap_or_default()
    }

    pub fn unit(&self, model: &Model, settings: &Values) -> String {
        match &self.source {
            _ if self.bit.is_some() => Some(Heading::BIT.to_owned()),
            Source::Parameter(key) => model.parameter(&key.id).map(|p| p.shown_unit().to_owned()),
            Source::Process { .. } => self.slot(model, settings, 0).map(|slot| slot.unit),
        }
        .unwrap_or_default()
    }

    /// The signal's value in `unit`. `None` if the word's function has since changed its unit.
    pub fn value(
        &self,
        reading: Reading,
        unit: &str,
        model: &Model,
        settings: &Values,
        set: u8,
    ) -> Option<f64> {
        match (reading, self.bit, &self.source) {
            (Reading::Value(Value::Integer(raw)), Some(bit), _) => Some((raw >> bit & 1) as f64),
            (Reading::Value(raw), None, Source::Parameter(key)) => {
                model.parameter(&key.id)?.quantity(&raw)
            }
            (Reading::Value(_), ..) => None,
            (Reading::Words(words), Some(bit), _) => {
                Some((u32::from(words[self.word]) >> bit & 1).into())
            }
            (Reading::Words(words), None, _) if self.word == 0 => Some(words[self.word].into()),
            (Reading::Words(words), None, _) => {
                let slot = self.slot(model, settings, set)?;
                let raw = slot.raw(&words);
                if slot.unit == unit {
                    Some(slot.value(raw))
                } else {
                    (unit == "%").then(|| slot.percent(raw))
                }
            }
        }
    }
}
