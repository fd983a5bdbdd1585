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
    /// How signals name a word.
    fn word_name(self, word: usize) -> String {
        match (self, word) {
            (Self::Outputs, 0) => "control".to_owned(),
            (Self::Inputs, 0) => "status".to_owned(),
            _ => format!("{}{word}", self.slot_prefix()),
        }
    }

    fn slot_prefix(self) -> &'static str {
        match self {
            Self::Outputs => "setpoint",
            Self::Inputs => "actual",
        }
    }

    /// The word that `name` means, if the layout has it.
    fn word_named(self, layout: &Layout, name: &str) -> Option<usize> {
        if name == self.word_name(0) {
            return Some(0);
        }
        let word = name.strip_prefix(self.slot_prefix())?.parse().ok()?;
        self.slot(layout, word).map(|slot| slot.word)
    }

    fn slot(self, layout: &Layout, word: usize) -> Option<&Slot> {
        self.slots(layout).iter().find(|slot| slot.word == word)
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
        let table_name = match (word, self) {
            (0, Self::Outputs) => layout.control_bits.or(Some("control-word")),
            (0, Self::Inputs) => layout.status_bits.or(Some("status-word")),
            _ => self.slot(layout, word).and_then(|slot| slot.bits),
        };
        let mut bits = Vec::new();
        if let Some(table) = table_name.and_then(|name| model.table(name)) {
            for (&bit, name) in table {
                bits.push((bit as u8, name));
            }
        }
        bits.into_iter()
    }

    pub fn word_title(self) -> String {
        if self == Self::Outputs { tr!("control-word") } else { tr!("status-word") }
    }

    pub fn slot_title(self, slot: &Slot) -> String {
        let number = slot.word;
        let title =
            if self == Self::Outputs { tr!("setpoint-n", number) } else { tr!("actual-n", number) };
        // A function from a list is shown as `1 · Actual frequency`.
        let function = slot.name.rsplit("· ").next().unwrap_or_default();
        if function.contains(char::is_alphabetic) { format!("{title}: {function}") } else { title }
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
        let mut name = text;
        let mut bit = None;
        if let Some((before_colon, number)) = text.split_once(':') {
            name = before_colon;
            match number.trim().parse::<u8>() {
                Ok(number) if number < 64 => bit = Some(number),
                _ => return Err(unknown()),
            }
        }
        if let Some(signal) = Self::parse_process_word(model, name, bit) {
            return Ok(signal);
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

    fn parse_process_word(model: &Model, name: &str, bit: Option<u8>) -> Option<Self> {
        if bit.is_some_and(|bit| bit >= 16) {
            return None;
        }
        let name = name.trim().to_lowercase();
        let (axis_name, word_name) = name.split_once('/').unwrap_or(("", &name));
        let profile = crate::vendor::profile(model);
        let axes = profile.axes(model);
        let axis = axes.iter().position(|axis| axis.eq_ignore_ascii_case(axis_name))?;
        let layout = profile.layout(model, &Values::new(), 0);
        for side in [Side::Outputs, Side::Inputs] {
            if let Some(word) = side.word_named(&layout, word_name) {
                return Some(Self { source: Source::Process { axis, side }, word, bit });
            }
        }
        None
    }

    /// Names and titles to choose from: the process data, the measured values, then the rest.
    pub fn offered(model: &Model, values: &Values) -> Vec<(String, String)> {
        let mut parameters: Vec<_> = model.parameters().collect();
        parameters.retain(|parameter| {
            let is_number = !parameter.format.is_composite() && !parameter.is_text();
            is_number && parameter.access != Access::Keypad
        });
        parameters.sort_by_key(|parameter| parameter.access != Access::Measured);
        let mut signals = Self::process_signals(model, values);
        for key in parameters.into_iter().flat_map(|parameter| parameter.keys()) {
            let Some(field) = model.field_of(&key) else { continue };
            signals.push((field.to_string(), field.title()));
            let Some(bits) = field.parameter.bits_of(field.first_key().element) else { continue };
            for (bit, title) in bits {
                signals.push((format!("{field}:{bit}"), title.to_string()));
            }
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
                let name_of = |word| format!("{prefix}{}", side.word_name(word));
                let mut words = vec![0];
                for slot in side.slots(&layout) {
                    signals.push((name_of(slot.word), side.slot_title(slot)));
                    words.push(slot.word);
                }
                signals.push((name_of(0), side.word_title()));
                for word in words {
                    for (bit, title) in side.bits(model, &layout, word) {
                        signals.push((format!("{}:{bit}", name_of(word)), title.to_string()));
                    }
                }
            }
        }
        signals
    }

    fn slot(&self, model: &Model, settings: &Values, set: u8) -> Option<Slot> {
        let Source::Process { side, .. } = self.source else { return None };
        let layout = crate::vendor::profile(model).layout(model, settings, set);
        side.slot(&layout, self.word).cloned()
    }

    pub fn title(&self, model: &Model, settings: &Values) -> String {
        let title = match &self.source {
            Source::Parameter(key) => self.parameter_title(model, key),
            Source::Process { side, .. } => self.process_title(model, settings, *side),
        };
        title.unwrap_or_default()
    }

    fn parameter_title(&self, model: &Model, key: &Key) -> Option<String> {
        let field = model.field_of(key)?;
        let parameter = &field.parameter;
        if let Some(bit) = self.bit
            && let Some(bits) = parameter.bits_of(key.element)
            && let Some(title) = bits.get(&bit.into())
        {
            return Some(title.to_string());
        }
        if parameter.format == Format::Raw && !parameter.unit.is_empty() {
            return Some(format!("{}, {}", field.title(), tr!("unit-raw")));
        }
        Some(field.title())
    }

    fn process_title(&self, model: &Model, settings: &Values, side: Side) -> Option<String> {
        let layout = crate::vendor::profile(model).layout(model, settings, 0);
        for (bit, title) in side.bits(model, &layout, self.word) {
            if self.bit == Some(bit) {
                return Some(title.to_string());
            }
        }
        if self.word == 0 {
            return Some(side.word_title());
        }
        side.slot(&layout, self.word).map(|slot| side.slot_title(slot))
    }

    pub fn unit(&self, model: &Model, settings: &Values) -> String {
        if self.bit.is_some() {
            return Heading::BIT.to_owned();
        }
        let unit = match &self.source {
            Source::Parameter(key) => {
                model.parameter(&key.id).map(|parameter| parameter.shown_unit().to_owned())
            }
            Source::Process { .. } => self.slot(model, settings, 0).map(|slot| slot.unit),
        };
        unit.unwrap_or_default()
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
        let words = match reading {
            Reading::Value(raw) => return self.parameter_value(&raw, model),
            Reading::Words(words) => words,
        };
        if let Some(bit) = self.bit {
            return Some(f64::from((u32::from(words[self.word]) >> bit) & 1));
        }
        if self.word == 0 {
            return Some(words[0].into());
        }
        let slot = self.slot(model, settings, set)?;
        let raw = slot.raw(&words);
        if slot.unit == unit {
            Some(slot.value(raw))
        } else if unit == "%" {
            Some(slot.percent(raw))
        } else {
            None
        }
    }

    fn parameter_value(&self, raw: &Value, model: &Model) -> Option<f64> {
        if let Some(bit) = self.bit {
            let Value::Integer(integer) = raw else { return None };
            return Some(((integer >> bit) & 1) as f64);
        }
        let Source::Parameter(key) = &self.source else { return None };
        model.parameter(&key.id)?.quantity(raw)
    }
}
