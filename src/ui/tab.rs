//! The tabs of a device.

use crate::catalog::Model;
use crate::i18n::tr;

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
}

impl Tab {
    pub const ALL: [Self; 7] = [
        Self::Parameters,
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
        }
    }

    pub fn applies_to(self, model: &Model) -> bool {
        match self {
            Self::Safety => crate::vendor::safety_rules(model).is_some(),
            Self::Control => !crate::vendor::profile(model).axes(model).is_empty(),
            Self::Mapping => crate::vendor::of(model).mapper(model).is_some(),
            Self::Guide => !model.guide.is_empty(),
            _ => true,
        }
    }
}
