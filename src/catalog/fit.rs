//! Fits a model to one drive, so that each entry has the step that holds for that drive.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::parameter::{Fit, Situation};
use super::scale::ScaleRule;
use super::{DriveScales, Fact, Format, Key, Model, Parameter, Scale, Value, Values};
use crate::i18n::tr;

impl Model {
    pub fn scale_rules(&self) -> impl Iterator<Item = &Arc<ScaleRule>> {
        self.scale_rules.iter()
    }

    /// The values on which the steps of others depend.
    pub fn deciding_keys(&self) -> Vec<Key> {
        let mut keys = Vec::new();
        for rule in self.scale_rules() {
            if let Some(parameter) = self.parameter(&rule.by) {
                keys.push(parameter.key(0, 0));
            }
        }
        keys.sort();
        keys.dedup();
        keys
    }

    /// The deciding values for which the catalogue gives its limits and defaults.
    pub fn usual_mode(&self) -> Values {
        let mut values = Values::new();
        for rule in self.scale_rules() {
            if let Some(usual) = rule.usual
                && let Some(parameter) = self.parameter(&rule.by)
            {
                values.insert(parameter.key(0, 0), usual.into());
            }
        }
        values
    }

    /// `values` as the drive that `target` is fitted to has to hold them, and the keys of those
    /// that it cannot be given with the same meaning.
    pub fn carry(&self, values: &Values, target: &Self) -> (Values, Vec<Key>) {
        let mut carried = Values::new();
        let mut left = Vec::new();
        for (key, raw) in values {
            let for_target = match (self.parameter(&key.id), target.parameter(&key.id)) {
                (Some(here), Some(there)) => here.carry(raw, &there),
                _ => Some(raw.clone()),
            };
            match for_target {
                Some(raw) => _ = carried.insert(key.clone(), raw),
                None => left.push(key.clone()),
            }
        }
        (carried, left)
    }

    pub(super) fn deciding_values(&self, values: &Values) -> BTreeMap<String, i64> {
        let mut deciding = BTreeMap::new();
        for rule in self.scale_rules() {
            if let Some(raw) = self.lookup(values, &rule.by) {
                deciding.insert(rule.by.clone(), raw);
            }
        }
        deciding
    }

    /// This model for a drive that holds `values`. An earlier fitting leaves no trace.
    pub fn fitted(self: &Arc<Self>, values: &Values, scales: &DriveScales) -> Arc<Self> {
        let deciding = self.deciding_values(values);
        let is_same_mode = scales.told_at == deciding;
        let mut model = self.clone();
        for parameter in self.parameters() {
            let id = &*parameter.id;
            let mut situation =
                Situation { outlier: scales.outliers.get(id).copied(), ..Situation::default() };
            if is_same_mode {
                situation.told = scales.told.get(id).cloned();
                situation.is_unscaled = scales.unscaled.contains(id);
            }
            if let Some(rule) = &parameter.scale {
                situation.deciding = deciding.get(&rule.by).copied();
                situation.bus = scales.bus.filter(|_| rule.depends_on_bus());
            }
            if let Some(fitted) = parameter.refitted(situation) {
                Arc::make_mut(&mut model).parameters.insert(fitted.id.clone(), Arc::new(fitted));
            }
        }
        model
    }
}

impl Parameter {
    /// The entry as it was before any fitting.
    pub fn as_catalogued(&self) -> &Self {
        self.fit.as_ref().map_or(self, |fit| &fit.catalogued)
    }

    /// `None` if it is right as it is.
    fn refitted(&self, situation: Situation) -> Option<Self> {
        let needs_fitting = self.scale.is_some() || situation != Situation::default();
        let is_right = match &self.fit {
            Some(fit) => fit.situation == situation,
            None => !needs_fitting,
        };
        if is_right {
            return None;
        }
        // The shape may have been widened since the last fitting.
        let catalogued = Self { shape: self.shape, ..self.as_catalogued().clone() };
        if !needs_fitting {
            return Some(catalogued);
        }
        let mut fitted = catalogued.clone();
        // A script's number stays raw where only the drive knows the step.
        fitted.bare_is_raw |= catalogued.format == Format::Raw && catalogued.scale.is_none();
        fitted.fit = Some(Arc::new(Fit { catalogued, situation: situation.clone() }));
        fitted.follow_rule(&situation);
        fitted.follow_drive(&situation);
        Some(fitted)
    }

    fn follow_rule(&mut self, situation: &Situation) {
        let Some(rule) = self.scale.clone() else { return };
        if let Some(case) = rule.case(situation.deciding, situation.bus) {
            self.format = case.format;
            if let Some(unit) = &case.unit {
                self.unit.clone_from(unit);
            }
        }
        if rule.usual.is_some() && situation.deciding.is_some() && situation.deciding != rule.usual
        {
            self.forget_recalled_figures();
        }
    }

    /// The drive's own word counts most, and the user's next.
    fn follow_drive(&mut self, situation: &Situation) {
        if let Some(told) = &situation.told {
            let has_other_step = self.format != Format::Raw && self.format != told.format;
            if has_other_step {
                self.forget_recalled_figures();
            }
            self.take_scale(told);
        } else if let Some(taught) = self.taught_step().cloned() {
            self.take_scale(&taught);
        } else if situation.is_unscaled {
            self.format = Format::Raw;
        } else if self.is_distrusted_for(situation.outlier) {
            self.format = Format::Raw;
            self.forget_recalled_figures();
        }
    }

    fn take_scale(&mut self, scale: &Scale) {
        self.format = scale.format;
        // A drive that names no unit does not deny the catalogue's.
        if !scale.unit.is_empty() {
            self.unit.clone_from(&scale.unit);
        }
        self.unconfirmed.retain(|fact| *fact != Fact::Scale);
    }

    fn forget_recalled_figures(&mut self) {
        if !self.is_confirmed(Fact::Limits) {
            self.range = None;
        }
        if !self.is_confirmed(Fact::Default) {
            self.defaults.clear();
        }
    }

    fn is_distrusted_for(&self, outlier: Option<i64>) -> bool {
        let Some(raw) = outlier else { return false };
        self.has_recalled_step()
            && !self.is_confirmed(Fact::Limits)
            && !self.is_in_range(&raw.into())
    }

    /// Whether the number shown, or its unit, rests on a step that no source confirms.
    pub fn has_recalled_step(&self) -> bool {
        let is_plain_number = self.step() == 1.into() && self.shown_unit().is_empty();
        !self.is_confirmed(Fact::Scale) && !is_plain_number
    }

    /// Whether the entry has a step, but not for this drive.
    pub fn has_lost_its_step(&self) -> bool {
        let has_step = self.scale.is_some() || self.as_catalogued().format != Format::Raw;
        has_step && self.format == Format::Raw
    }

    /// Names the mode, or the size and bus, that a fitted entry with a rule is in: `ud.02=4`.
    /// `None` while the deciding value is not known.
    pub fn scale_case(&self) -> Option<String> {
        let rule = self.scale.as_ref()?;
        let situation = &self.fit.as_ref()?.situation;
        let case = format!("{}={}", rule.by, situation.deciding?);
        Some(match situation.bus {
            Some(bus) => format!("{case} on {}", bus.id()),
            None => case,
        })
    }

    /// The step that the user has given for the present case.
    pub fn taught_step(&self) -> Option<&Scale> {
        self.taught_steps.get(&self.scale_case()?)
    }

    /// The step that the drive has told itself.
    pub fn told_step(&self) -> Option<&Scale> {
        self.fit.as_ref()?.situation.told.as_ref()
    }

    /// Where this drive's step comes from, or why it has none.
    pub fn scale_note(&self) -> Option<String> {
        let Fit { catalogued, situation } = &**self.fit.as_ref()?;
        if let Some(step) = &situation.told {
            return Some(tr!("scale-told", step));
        }
        if self.taught_step().is_some() {
            return None;
        }
        if situation.is_unscaled {
            return Some(tr!("scale-none"));
        }
        let mut by_rule = catalogued.clone();
        by_rule.follow_rule(situation);
        if by_rule.is_distrusted_for(situation.outlier) {
            let raw = situation.outlier?;
            let value = by_rule.with_unit(by_rule.number_text(&raw.into()));
            let range = by_rule.with_unit(by_rule.range_text()?);
            return Some(tr!("scale-distrusted", raw, value, range));
        }
        let by = &self.scale.as_ref()?.by;
        Some(match (self.format, situation.deciding, situation.bus) {
            (Format::Raw, None, _) => tr!("scale-undecided", by),
            (Format::Raw, Some(_), Some(bus)) => tr!("scale-unknown-on-bus", by, bus),
            (Format::Raw, Some(value), None) => tr!("scale-unknown", by, value),
            (_, _, Some(bus)) => tr!("scale-by-bus", by, bus),
            (_, _, None) => tr!("scale-by", by),
        })
    }

    /// The raw value that means to `target` what `raw` means here. Both are the same entry, fitted
    /// to two drives. `None` if there is no such value, or if nobody can tell.
    pub fn carry(&self, raw: &Value, target: &Self) -> Option<Value> {
        let Some(rule) = &self.scale else { return Some(raw.clone()) };
        let is_same_case = self.scale_case().is_some() && self.scale_case() == target.scale_case();
        if is_same_case {
            return Some(raw.clone());
        }
        if self.format == Format::Raw {
            // A raw number stays raw, unless the two drives are known to code it differently.
            let is_coded_otherwise = rule.depends_on_bus() && target.format != Format::Raw;
            return (!is_coded_otherwise).then(|| raw.clone());
        }
        if target.format == Format::Raw || target.unit != self.unit {
            return None;
        }
        if target.format == self.format {
            return Some(raw.clone());
        }
        let quantity = self.format.decode(raw.integer()?);
        target.format.encode(quantity).map(Value::from)
    }
}
