//! PROFIsafe modules, whoever made them. A maker supplies [`SafetyRules`].
//!
//! This is no certified tool and never an F-host: it checks and explains, and sends no F telegram.

mod editor;
mod polynomial;
mod recipe;
mod rules;
mod samples;
mod search;
mod telegrams;
mod verdict;

pub use editor::{FunctionRow, SettingsCard, SettingsPage};
pub use recipe::Recipe;
pub use rules::{
    AddressSwitches, KnownModule, ProofTest, SafetyError, SafetyParameters, SafetyRules,
    TransferSignal, i_parameter_keys,
};
pub use samples::{CrcSample, SampleBook, SampleError};
pub use telegrams::{BitName, DecodedTelegram, SafeData, TelegramBit};
pub use verdict::RecipeVerdict;
