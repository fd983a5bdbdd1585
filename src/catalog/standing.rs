//! How sure a parameter's facts are, and where they come from.

use std::fmt;

use serde::Serialize;

use super::{Access, Fact, FactSource, Format, Parameter, TaughtFact};
use crate::i18n::tr;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    /// From the maker's manual or file.
    Documented,
    /// From a language model's memory, or from a related model.
    Recalled,
    /// Entered or confirmed by the user.
    #[serde(rename = "user")]
    Users,
    Unknown,
}

/// A source and a date.
type TaughtOrigin<'a> = (&'a FactSource, &'a str);

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Documented => tr!("standing-word-documented"),
            Self::Recalled => tr!("standing-legend"),
            Self::Users => tr!("standing-word-users"),
            Self::Unknown => tr!("standing-word-unknown"),
        })
    }
}

impl Parameter {
    /// Whether its number is the wire's, for want of a step. A plain list needs none.
    pub fn is_shown_raw(&self) -> bool {
        let is_plain_list = !self.choices.is_empty() && self.unit.is_empty();
        self.format == Format::Raw && !is_plain_list && !self.is_text()
    }

    pub fn taught(&self, fact: Fact) -> Option<&TaughtFact> {
        // The drive's own word comes before the user's.
        if fact == Fact::Scale && self.told_step().is_some() {
            return None;
        }
        let holds = |taught: &TaughtFact| taught.case.is_none() || taught.case == self.scale_case();
        self.provenance.taught.iter().find(|taught| taught.fact == fact && holds(taught))
    }

    /// Whether the entry says anything about `fact`.
    pub fn states(&self, fact: Fact) -> bool {
        match fact {
            Fact::Presence => !self.name.is_empty(),
            Fact::Access | Fact::Shape => !self.is_raw,
            Fact::Scale => self.format != Format::Raw,
            Fact::Unit => !self.unit.is_empty(),
            Fact::Limits => self.range.is_some(),
            Fact::Default => !self.defaults.is_empty(),
            Fact::Choices => !self.choices.is_empty() || !self.bits.is_empty(),
            Fact::Type => self.data_type.is_some(),
        }
    }

    pub fn standing_of(&self, fact: Fact) -> Standing {
        if !self.states(fact) {
            return Standing::Unknown;
        }
        if self.taught(fact).is_some() {
            return Standing::Users;
        }
        // Files do not mark these two: a unit comes with its step, and a type with its parameter.
        let is_confirmed = self.is_confirmed(fact)
            && match fact {
                Fact::Unit if self.format == Format::Raw => self.is_confirmed(Fact::Presence),
                Fact::Unit => self.is_confirmed(Fact::Scale),
                Fact::Type => self.is_confirmed(Fact::Presence),
                _ => true,
            };
        match (self.provenance.is_users_entry, is_confirmed) {
            (false, true) => Standing::Documented,
            (false, false) => Standing::Recalled,
            (true, true) => Standing::Users,
            (true, false) => Standing::Unknown,
        }
    }

    /// The standing of its row: that of the least sure fact that the row shows.
    pub fn standing(&self) -> Standing {
        let mut standings = Vec::new();
        for fact in self.facts_worth_naming() {
            // The device is asked for the shape, and the row does not show the type.
            if !matches!(fact, Fact::Shape | Fact::Type) {
                standings.push(self.standing_of(fact));
            }
        }
        let least_sure_first = [Standing::Recalled, Standing::Unknown, Standing::Users];
        let found = least_sure_first.into_iter().find(|standing| standings.contains(standing));
        found.unwrap_or(Standing::Documented)
    }

    /// The facts that a reader would ask about. A missing default is none, but a missing step is.
    fn facts_worth_naming(&self) -> Vec<Fact> {
        let mut facts = Vec::new();
        for fact in Fact::ALL {
            let is_worth_naming = match fact {
                _ if self.taught(fact).is_some() => true,
                Fact::Presence => true,
                Fact::Scale => self.is_shown_raw() || self.has_step_to_show(),
                Fact::Access => self.access == Access::Setting && !self.is_confirmed(fact),
                Fact::Shape => !self.is_confirmed(fact),
                Fact::Type => false,
                _ => self.states(fact),
            };
            if is_worth_naming {
                facts.push(fact);
            }
        }
        facts
    }

    /// Lists, bits, addresses and texts are not counted in steps.
    fn has_step_to_show(&self) -> bool {
        let is_plain_list =
            !self.choices.is_empty() && self.unit.is_empty() && self.format.decimals() == 0;
        let is_pattern = self.format == Format::Hex || self.format.is_composite();
        !is_plain_list && !is_pattern && !self.is_text() && !self.is_float()
    }

    /// One sentence for each source of its facts, with the standing that the source gives.
    pub fn standing_sentences(&self) -> Vec<(Standing, String)> {
        // Facts of one standing and one origin share a sentence.
        let mut groups: Vec<(Standing, Option<TaughtOrigin>, Vec<String>)> = Vec::new();
        for fact in self.facts_worth_naming() {
            let standing = self.standing_of(fact);
            let origin = self.taught(fact).map(|taught| (&taught.source, taught.date.as_str()));
            match groups.iter_mut().find(|group| (group.0, group.1) == (standing, origin)) {
                Some((_, _, labels)) => labels.push(fact.label()),
                None => groups.push((standing, origin, vec![fact.label()])),
            }
        }
        let mut sentences = Vec::new();
        for (standing, origin, labels) in groups {
            let facts = labels.join(&tr!("fact-separator"));
            let sentence = match (standing, origin) {
                (Standing::Documented, _) => tr!("standing-documented", facts),
                (Standing::Recalled, _) => tr!("standing-recalled", facts),
                (Standing::Users, Some((source, date))) => {
                    tr!("standing-taught", facts, source, date)
                }
                (Standing::Users, None) => tr!("standing-users-file", facts),
                (Standing::Unknown, _) => tr!("standing-unknown", facts),
            };
            sentences.push((standing, sentence));
        }
        sentences
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalog::{Address, Catalog};

    fn documented() -> Parameter {
        Parameter {
            name: "Ramp".to_owned().into(),
            format: Format::Decimals(1),
            unit: "s".to_owned(),
            range: Some((0.into(), 100.into())),
            unconfirmed: Vec::new(),
            is_raw: false,
            ..Parameter::uncatalogued("X1", Address::Number(1), Access::Setting)
        }
    }

    fn sentences(parameter: &Parameter) -> Vec<String> {
        parameter.standing_sentences().into_iter().map(|(_, sentence)| sentence).collect()
    }

    #[test]
    fn a_row_is_as_sure_as_the_least_sure_fact_that_it_shows() {
        let doubting = |fact| Parameter { unconfirmed: vec![fact], ..documented() }.standing();
        assert_eq!(documented().standing(), Standing::Documented);
        for fact in [Fact::Presence, Fact::Scale, Fact::Limits, Fact::Access] {
            assert_eq!(doubting(fact), Standing::Recalled, "{fact:?}");
        }
        // It has neither a default nor a list.
        for fact in [Fact::Shape, Fact::Default, Fact::Choices] {
            assert_eq!(doubting(fact), Standing::Documented, "{fact:?}");
        }
    }

    #[test]
    fn a_raw_number_without_a_list_has_an_unknown_step() {
        let mut parameter = Parameter { format: Format::Raw, unit: String::new(), ..documented() };
        assert_eq!(parameter.standing(), Standing::Unknown);
        assert_eq!(sentences(&parameter)[1], "Not known: step.");
        parameter.choices.insert(0, "Off".to_owned().into());
        assert_eq!(parameter.standing(), Standing::Documented);
    }

    #[test]
    fn each_source_has_a_sentence() {
        let mut parameter = Parameter { unconfirmed: vec![Fact::Limits], ..documented() };
        let date = "2026-03-01".to_owned();
        let taught = TaughtFact { fact: Fact::Scale, source: FactSource::Keypad, date, case: None };
        parameter.provenance.taught.push(taught);
        assert_eq!(
            sentences(&parameter),
            [
                "Documented by the maker: name, unit.",
                "Yours (keypad, 2026-03-01): step.",
                "Recalled by a language model, or from a related drive: range.",
            ]
        );
    }

    #[test]
    fn nothing_in_a_users_own_file_counts_as_recalled() {
        let folder = tempfile::tempdir().unwrap();
        let file = r#"(model: (id: "x", name: "X", maker: Generic, kind: Node, buses: [Modbus]),
            groups: [(name: "All", from: "A", to: "Z")],
            parameters: [(id: "B", name: "B", address: Number(1), unconfirmed: [Access])])"#;
        std::fs::write(folder.path().join("x.ron"), file).unwrap();
        let (catalog, _) = Catalog::load(Some(folder.path())).unwrap();
        let parameter = catalog.model("x").unwrap().parameter("B").unwrap();
        assert_eq!(parameter.standing_of(Fact::Presence), Standing::Users);
        assert_eq!(parameter.standing_of(Fact::Access), Standing::Unknown);
    }
}
