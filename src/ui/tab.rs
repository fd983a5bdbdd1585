//! The tabs of a device.

use crate::catalog::Model;
use crate::i18n::tr;

/// A tab's position here gives its shortcut, and is kept in the preferences.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Parameters,
    Control,
    Scope,
    Diagnostics,
    Safety,
    Mapping,
    Guide,
    Motor,
}

impl Tab {
    pub const ALL: [Self; 8] = [
        Self::Parameters,
        Self::Control,
        Self::Scope,
        Self::Diagnostics,
        Self::Safety,
        Self::Mapping,
        Self::Guide,
        Self::Motor,
    ];

    /// From left to right.
    pub const IN_BAR: [Self; Self::ALL.len()] = [
        Self::Parameters,
        Self::Motor,
        Self::Control,
        Self::Scope,
        Self::Diagnostics,
        Self::Safety,
        Self::Mapping,
        Self::Guide,
    ];

    pub fn title(self) -> String {
        match self {
            Self::Parameters => tr!("tab-parameters"),
            Self::Control => tr!("tab-control"),
            Self::Scope => tr!("tab-scope"),
            Self::Diagnostics => tr!("tab-diagnostics"),
            Self::Safety => tr!("tab-safety"),
            Self::Mapping => tr!("tab-mapping"),
            Self::Guide => tr!("tab-guide"),
            Self::Motor => tr!("tab-motor"),
        }
    }

    pub fn applies_to(self, model: &Model) -> bool {
        match self {
            Self::Safety => crate::vendor::safety_rules(model).is_some(),
            Self::Control => !crate::vendor::profile(model).axes(model).is_empty(),
            Self::Mapping => crate::vendor::of(model).mapper(model).is_some(),
            Self::Guide => !model.guide.is_empty() || model.has_plate(),
            Self::Motor => model.has_plate(),
            _ => true,
        }
    }
}
