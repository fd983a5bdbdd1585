//! What a restore has done.

use std::path::PathBuf;
use std::sync::Arc;

use super::plan::Step;
use crate::catalog::Model;
use crate::i18n::tr;
use crate::service::write::{Outcome, Report};

#[derive(Clone, Debug)]
pub struct Restored {
    pub model: Arc<Model>,
    pub report: Report,
    /// Values that the final reading found different, although no write had failed for them.
    pub still_different: Vec<String>,
    pub leaves_differences: bool,
    pub saved: Option<PathBuf>,
}

impl Restored {
    pub fn written(&self) -> usize {
        self.report.confirmed_keys().len()
    }

    /// Whether all that the plan promised is in the device.
    pub fn succeeded(&self) -> bool {
        self.report.succeeded() && !self.report.is_unsaved && self.still_different.is_empty()
    }

    pub fn summary(&self) -> String {
        let count = self.written();
        match &self.report.interrupted {
            Some(cause) => tr!("restore-interrupted", count, cause),
            None if !self.succeeded() => tr!("restore-failed", count),
            None if self.leaves_differences => tr!("restore-partial", count),
            None => tr!("restore-done", count),
        }
    }

    /// Each value with what became of it.
    pub fn steps(&self) -> Vec<Step> {
        let mut steps = Vec::new();
        for change in &self.report.changes {
            if change.outcome == Outcome::Unchanged {
                continue;
            }
            let Some(field) = self.model.field_of(&change.key) else { continue };
            steps.push(Step {
                parameter: field.to_string(),
                name: field.title(),
                old: self.model.quantity_text(&change.key, change.old.as_ref()),
                new: self.model.quantity_text(&change.key, Some(&change.new)),
                note: change.outcome_text(&self.model),
            });
        }
        steps
    }
}
