//! The facts that the user has given, each with its source and its date.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::catalog::{Access, DataType, Decimal, Fact, FactSource, Format, Scale, TaughtFact};
use crate::i18n::tr;

/// All that was taught one model, by parameter id.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lessons {
    pub model: String,
    pub parameters: BTreeMap<String, Lesson>,
}

/// What was taught about one parameter. Numbers are raw, as in a catalogue file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Lesson {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<Taught<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<Taught<TaughtStep>>,
    /// Where the step depends on the drive's mode or size: by the case that it was taught in.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub step_by_case: BTreeMap<String, Taught<Scale>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<Taught<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub raw_range: Option<Taught<(i64, i64)>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub raw_default: Option<Taught<i64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub choices: Option<Taught<BTreeMap<i64, String>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub data: Option<Taught<DataType>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub access: Option<Taught<Access>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Taught<T> {
    pub value: T,
    pub from: FactSource,
    /// The day, as 2026-12-24.
    pub on: String,
}

impl<T> Taught<T> {
    pub fn today(value: T, source: &FactSource) -> Self {
        let on = jiff::Zoned::now().date().to_string();
        Self { value, from: source.clone(), on }
    }

    pub(super) fn record(&self, fact: Fact) -> TaughtFact {
        TaughtFact { fact, source: self.from.clone(), date: self.on.clone(), case: None }
    }
}

/// A step that a value can have. Files hold it as a text, so that no float rounds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct TaughtStep(Format);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", tr!("teach-bad-step", text = self.0))]
pub struct BadStep(String);

impl TaughtStep {
    pub fn new(step: Decimal) -> Result<Self, BadStep> {
        match Format::of_step(step) {
            Some(format) => Ok(Self(format)),
            None => Err(BadStep(step.to_string())),
        }
    }

    pub fn format(self) -> Format {
        self.0
    }

    pub fn size(self) -> Decimal {
        self.0.decode(1).without_trailing_zeros()
    }
}

impl TryFrom<String> for TaughtStep {
    type Error = BadStep;

    fn try_from(text: String) -> Result<Self, BadStep> {
        // No step has its thousands grouped, so 1.250 is a fraction.
        match Decimal::parse(&text, true) {
            Ok(step) => Self::new(step),
            Err(_) => Err(BadStep(text)),
        }
    }
}

impl From<TaughtStep> for String {
    fn from(step: TaughtStep) -> Self {
        step.size().to_string()
    }
}

impl Lesson {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn gives(&self, fact: Fact) -> bool {
        let mut without = self.clone();
        without.remove(fact);
        without != *self
    }

    pub fn remove(&mut self, fact: Fact) {
        match fact {
            Fact::Presence => self.name = None,
            Fact::Scale => {
                self.step = None;
                self.step_by_case.clear();
            }
            Fact::Unit => self.unit = None,
            Fact::Limits => self.raw_range = None,
            Fact::Default => self.raw_default = None,
            Fact::Choices => self.choices = None,
            Fact::Type => self.data = None,
            Fact::Access => self.access = None,
            Fact::Shape => {}
        }
    }

    /// Takes the facts that `later` gives, and keeps the others.
    pub fn merge(&mut self, later: Self) {
        self.name = later.name.or(self.name.take());
        self.step = later.step.or(self.step.take());
        self.step_by_case.extend(later.step_by_case);
        self.unit = later.unit.or(self.unit.take());
        self.raw_range = later.raw_range.or(self.raw_range.take());
        self.raw_default = later.raw_default.or(self.raw_default.take());
        self.choices = later.choices.or(self.choices.take());
        self.data = later.data.or(self.data.take());
        self.access = later.access.or(self.access.take());
    }
}

impl Lessons {
    pub fn none(model: &str) -> Self {
        Self { model: model.to_owned(), parameters: BTreeMap::new() }
    }

    pub fn add(&mut self, id: &str, lesson: Lesson) {
        if !lesson.is_empty() {
            self.parameters.entry(id.to_owned()).or_default().merge(lesson);
        }
    }
}
