//! What the user has typed and ticked, and the lesson that it makes.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::catalog::{Access, Decimal, Fact, FactSource, Format, Lesson, Parameter, Scale, Taught};
use crate::catalog::{TaughtStep, Value, half_width, is_usual_step, step_from_keypad};
use crate::driver::finding::Severity;
use crate::i18n::tr;

pub struct LessonForm {
    /// As the grid showed it when the dialog was opened.
    pub parameter: Arc<Parameter>,
    pub raw: Option<i64>,
    /// The facts that the user vouches for. Only these are kept.
    pub ticked: Vec<Fact>,
    pub source: FactSource,
    pub name: String,
    pub keypad: String,
    /// Why the keypad's reading gives no step, or a doubtful one.
    pub keypad_remark: Option<(Severity, String)>,
    pub step: String,
    pub unit: String,
    pub min: String,
    pub max: String,
    pub default: String,
    /// One `number = name` on each line.
    pub list: String,
}

impl LessonForm {
    pub fn new(parameter: Arc<Parameter>, raw: Option<i64>) -> Self {
        let has_step = parameter.format != Format::Raw;
        let entries = parameter.choices.iter().map(|(raw, name)| format!("{raw} = {name}"));
        let mut form = Self {
            raw,
            ticked: Vec::new(),
            source: FactSource::Manual,
            name: parameter.name.to_string(),
            keypad: String::new(),
            keypad_remark: None,
            step: if has_step { parameter.step().to_string() } else { String::new() },
            unit: parameter.unit.clone(),
            min: String::new(),
            max: String::new(),
            default: String::new(),
            list: entries.collect::<Vec<_>>().join("\n"),
            parameter,
        };
        form.follow_step();
        form
    }

    /// Whether `fact` can be taught for this parameter.
    pub fn offers(&self, fact: Fact) -> bool {
        let parameter = &self.parameter;
        let is_whole_number =
            !parameter.is_float() && !parameter.is_text() && !parameter.format.is_composite();
        let has_rule = parameter.scale.is_some();
        let can_take_step = parameter.told_step().is_none()
            && is_whole_number
            && parameter.format != Format::Hex
            && (!has_rule || parameter.scale_case().is_some());
        match fact {
            Fact::Presence => true,
            Fact::Scale => can_take_step,
            Fact::Unit => can_take_step || parameter.is_float(),
            Fact::Limits => is_whole_number && !has_rule,
            Fact::Default => is_whole_number && !has_rule && parameter.defaults.len() <= 1,
            Fact::Choices => {
                is_whole_number && parameter.bits.is_empty() && !parameter.names_parameter
            }
            Fact::Access => {
                let is_doubted = parameter.is_raw || !parameter.is_confirmed(Fact::Access);
                parameter.access == Access::Setting && is_doubted
            }
            Fact::Type | Fact::Shape => false,
        }
    }

    pub fn is_ticked(&self, fact: Fact) -> bool {
        self.ticked.contains(&fact)
    }

    pub fn tick(&mut self, fact: Fact, is_ticked: bool) {
        self.ticked.retain(|other| *other != fact);
        if is_ticked {
            self.ticked.push(fact);
        }
    }

    /// Fills in the step, and the unit if it was typed too.
    pub fn read_keypad(&mut self) {
        self.keypad_remark = None;
        // The step of a half-typed reading must not stay behind.
        self.tick(Fact::Scale, false);
        self.step = self.parameter.fact_text(Fact::Scale);
        self.step.truncate(self.step.find(' ').unwrap_or(self.step.len()));
        let text = half_width(&self.keypad);
        let is_in_number = |c: char| c.is_ascii_digit() || "+-.,".contains(c);
        let unit = text.trim().trim_start_matches(is_in_number);
        let number = text.trim().strip_suffix(unit).unwrap_or_default();
        let Some(raw) = self.raw.filter(|_| !text.trim().is_empty()) else { return };
        let step = match self.step_for(raw, number) {
            Ok(step) => step,
            Err(reason) => return self.keypad_remark = Some((Severity::Error, reason)),
        };
        if !is_usual_step(step) {
            self.keypad_remark =
                Some((Severity::Warning, tr!("keypad-unusual", step = step.size())));
        }
        self.step = step.size().to_string();
        self.source = FactSource::Keypad;
        self.tick(Fact::Scale, true);
        if !unit.is_empty() {
            self.unit = unit.trim().to_owned();
            self.tick(Fact::Unit, true);
        }
    }

    fn step_for(&self, raw: i64, number: &str) -> Result<TaughtStep, String> {
        // No keypad groups thousands.
        let shown = Decimal::parse(number, true).map_err(|error| error.to_string())?;
        // A reading can also confirm a format in which the raw value counts no equal steps.
        let format = self.parameter.format;
        if raw != 0 && format != Format::Raw && format.decode(raw) == shown {
            return TaughtStep::new(self.parameter.step()).map_err(|error| error.to_string());
        }
        step_from_keypad(raw, shown).map_err(|error| error.to_string())
    }

    /// Limits and default stay the same raw numbers, until the user ticks them.
    pub fn follow_step(&mut self) {
        let format = self.format().unwrap_or(self.parameter.format);
        let text = |value: Option<&Value>| match value.and_then(Value::integer) {
            Some(raw) => format.decode(raw).to_string(),
            None => String::new(),
        };
        let range = self.parameter.range.as_ref();
        if !self.is_ticked(Fact::Limits) {
            self.min = text(range.map(|(min, _)| min));
            self.max = text(range.map(|(_, max)| max));
        }
        if !self.is_ticked(Fact::Default) {
            self.default = text(self.parameter.defaults.first());
        }
    }

    fn typed_step(&self) -> Result<TaughtStep, String> {
        TaughtStep::try_from(self.step.clone()).map_err(|error| error.to_string())
    }

    /// The format that the parameter will have.
    pub fn format(&self) -> Result<Format, String> {
        let present = self.parameter.format;
        if !self.is_ticked(Fact::Scale) {
            return Ok(present);
        }
        let step = self.typed_step()?;
        let is_same = present != Format::Raw && step.size() == self.parameter.step();
        Ok(if is_same { present } else { step.format() })
    }

    fn raw_of(&self, text: &str) -> Result<i64, String> {
        let format = self.format()?;
        let number =
            Decimal::parse(text, format.decimals() >= 3).map_err(|error| error.to_string())?;
        let off_step = || tr!("value-off-step", value = number, step = format.decode(1));
        format.encode(number).ok_or_else(off_step)
    }

    fn choices(&self) -> Result<BTreeMap<i64, String>, String> {
        let mut choices = BTreeMap::new();
        for line in self.list.lines().map(str::trim).filter(|line| !line.is_empty()) {
            let bad_line = || tr!("teach-bad-list-line", line);
            let (number, name) = line.split_once(['=', '＝']).ok_or_else(bad_line)?;
            let raw = Decimal::whole(number).map_err(|_| bad_line())?;
            if choices.insert(raw, name.trim().to_owned()).is_some() {
                return Err(bad_line());
            }
        }
        Ok(choices)
    }

    /// Fails with the fact that cannot be read, and the reason.
    pub fn lesson(&self) -> Result<Lesson, (Fact, String)> {
        let mut lesson = Lesson::default();
        for fact in Fact::ALL {
            if self.is_ticked(fact) {
                self.add(fact, &mut lesson).map_err(|reason| (fact, reason))?;
            }
        }
        Ok(lesson)
    }

    fn add(&self, fact: Fact, lesson: &mut Lesson) -> Result<(), String> {
        let source = &self.source;
        let unit = self.unit.trim().to_owned();
        match (fact, self.parameter.scale_case()) {
            (Fact::Presence, _) => {
                lesson.name = Some(Taught::today(self.name.trim().into(), source))
            }
            // Another mode or size may have another unit too, so both are kept with the case.
            (Fact::Scale | Fact::Unit, Some(case)) => {
                if !self.is_ticked(Fact::Scale) {
                    return Err(tr!("teach-unit-needs-step"));
                }
                let format = self.format()?;
                if format != self.typed_step()?.format() || !self.parameter.can_have_format(format)
                {
                    return Err(tr!("objection-no-plain-step"));
                }
                lesson.step_by_case.insert(case, Taught::today(Scale { format, unit }, source));
            }
            (Fact::Scale, None) => lesson.step = Some(Taught::today(self.typed_step()?, source)),
            (Fact::Unit, None) => lesson.unit = Some(Taught::today(unit, source)),
            (Fact::Limits, _) => {
                let range = (self.raw_of(&self.min)?, self.raw_of(&self.max)?);
                lesson.raw_range = Some(Taught::today(range, source));
            }
            (Fact::Default, _) => {
                lesson.raw_default = Some(Taught::today(self.raw_of(&self.default)?, source));
            }
            (Fact::Choices, _) => lesson.choices = Some(Taught::today(self.choices()?, source)),
            (Fact::Access, _) => lesson.access = Some(Taught::today(Access::Setting, source)),
            (Fact::Type | Fact::Shape, _) => {}
        }
        Ok(())
    }
}
