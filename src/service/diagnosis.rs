//! Fault codes in words.

use std::sync::Arc;

use serde::Serialize;

use crate::catalog::{FaultClass, Key, Model, Value, Values};
use crate::i18n::tr;
use crate::vendor::{self, FaultCode};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Explained {
    /// The parameter that holds it, or the models that know it.
    pub source: String,
    pub code: String,
    pub name: String,
    pub cause: String,
    pub remedy: String,
    /// The number under which a PLC reports it.
    pub alarm: Option<i64>,
    pub class: Option<String>,
    /// The texts are general drive practice, not the maker's word.
    pub unconfirmed: bool,
}

impl Explained {
    pub fn caveat(&self) -> Option<String> {
        self.unconfirmed.then(|| tr!("fault-unconfirmed"))
    }
}

pub fn explain(model: &Model, code: i64, source: String) -> Explained {
    let FaultCode { label, alarm, .. } = vendor::of(model).fault_code(code);
    let fault = model.fault(code);
    let class = fault.and_then(|fault| fault.class).map(|class| match class {
        FaultClass::Acknowledgeable => tr!("fault-acknowledgeable"),
        FaultClass::Fatal => tr!("fault-fatal"),
        FaultClass::Either => tr!("fault-either"),
    });
    Explained {
        source,
        code: label,
        name: fault.map_or_else(|| tr!("fault-unknown"), |fault| fault.name.to_string()),
        cause: fault.map(|fault| fault.cause.to_string()).unwrap_or_default(),
        remedy: fault.map(|fault| fault.remedy.to_string()).unwrap_or_default(),
        alarm,
        class,
        unconfirmed: fault.is_some_and(|fault| fault.unconfirmed),
    }
}

/// The faults that `keys` hold.
pub fn faults(model: &Model, values: &Values, keys: &[Key]) -> Vec<Explained> {
    let mut faults = Vec::new();
    for key in keys {
        if let Some(code) = values.get(key).and_then(Value::integer)
            && code != 0
            && let Some(field) = model.field_of(key)
        {
            faults.push(explain(model, code, format!("{field} {}", field.title())));
        }
    }
    faults
}

/// Finds a code, an alarm number or a word of a fault's name among `models`.
pub fn look_up(models: &[Arc<Model>], text: &str) -> Vec<Explained> {
    let mut found: Vec<Explained> = Vec::new();
    if text.trim().is_empty() {
        return found;
    }
    for model in models {
        for code in matching_codes(model, text) {
            let new = explain(model, code, model.name.clone());
            // A fault that several models share is listed once, with all their names.
            match found.iter_mut().find(|old| old.code == new.code && old.name == new.name) {
                Some(old) if old.source.contains(&new.source) => {}
                Some(old) => old.source += &format!(", {}", new.source),
                None => found.push(new),
            }
        }
    }
    found
}

/// The names are searched only if `text` is none of the model's codes.
fn matching_codes(model: &Model, text: &str) -> Vec<i64> {
    let mut codes = vendor::of(model).fault_codes_for(text);
    codes.retain(|&code| model.fault(code).is_some());
    if !codes.is_empty() {
        return codes;
    }
    let words = text.trim().to_lowercase();
    for fault in model.faults.iter() {
        if fault.name.versions().any(|name| name.to_lowercase().contains(&words)) {
            codes.push(fault.code);
        }
    }
    codes
}

/// The set bits and the fields of a status value, in words.
pub fn decoded_bits(model: &Model, key: &Key, raw: i64) -> Vec<String> {
    let Some(parameter) = model.parameter(&key.id) else { return Vec::new() };
    let mut texts = Vec::new();
    if let Some(choice) = parameter.choices.get(&raw) {
        texts.push(choice.to_string());
    }
    if let Some(bits) = parameter.bits_of(key.element) {
        for (bit, name) in bits {
            if (raw >> bit) & 1 == 1 {
                texts.push(name.to_string());
            }
        }
    }
    for field in parameter.bit_fields.iter() {
        if field.element == key.element {
            texts.push(format!("{}: {}", field.name, field.meaning(raw)));
        }
    }
    texts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{catalog, key, model};

    fn names(text: &str) -> Vec<String> {
        look_up(catalog().models(), text)
            .into_iter()
            .map(|fault| format!("{} {}", fault.code, fault.name))
            .collect()
    }

    #[test]
    fn any_code_can_be_looked_up_offline() {
        assert_eq!(names("359"), ["E10.3 Timeout by P151"]);
        assert_eq!(names("550.5"), ["550.5 Controller lost"]);
        assert_eq!(names("E9.4"), ["E9.4 Communication error"]);
        let rules = crate::vendor::safety_rules(&model("nord-tu4-pns")).unwrap();
        assert_eq!(names(&rules.blinked_error(1, 3).to_string()), ["5713 Host address invalid"]);
        assert_eq!(names("ptc"), ["E2.0 Motor too hot (PTC)"]);
    }

    /// The codes of BU 2800 8.4.2.
    #[test]
    fn every_safety_error_has_its_class() {
        let model = model("nord-tu4-pns");
        let listed = [5711..=5719, 5721..=5726, 5731..=5738, 5741..=5749, 5751..=5759, 5761..=5766];
        let rest = (5771..=5776).chain(5781..=5785).chain([5791, 5792, 5797, 5799]);
        let expected: Vec<_> = listed.into_iter().flatten().chain(rest).collect();
        let classed = |&code: &i64| model.fault(code).is_some_and(|fault| fault.class.is_some());
        assert_eq!((5700..5800).filter(classed).collect::<Vec<_>>(), expected);
    }

    /// The example under P173 in BU 2800, with FU1 online and FU2 lost.
    #[test]
    fn the_module_status_is_decoded() {
        let model = model("nord-tu4-pns");
        let words = decoded_bits(&model, &key(&model, "P173[1]"), 0b1110_0010_0100);
        let expected = [
            "Ethernet link",
            "Error: PROFINET timeout",
            "FU1: Online",
            "FU2: Lost or switched off",
        ];
        assert_eq!(words[..4], expected);
    }
}
