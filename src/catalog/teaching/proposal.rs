//! Lays lessons over a whole model, and shows beforehand what new ones would change.

use std::path::Path;
use std::sync::Arc;

use super::apply::apply;
use super::change::{ChangeKind, FactChange};
use super::error::LessonError;
use super::lesson::{Lesson, Lessons};
use super::objection::Objection;
use crate::catalog::{Fact, Model, Parameter, Standing};
use crate::i18n::tr;

/// New lessons, held against a model.
#[derive(Clone, Debug)]
pub struct Proposal {
    /// The facts that can be taken.
    pub lessons: Lessons,
    pub changes: Vec<FactChange>,
}

impl Model {
    /// Takes `lessons`, and returns the facts of their file at `path` that were left out.
    pub(in crate::catalog) fn learn(&mut self, lessons: Lessons, path: &Path) -> Vec<LessonError> {
        let untaught = Arc::new(self.clone());
        let mut problems = Vec::new();
        for (id, lesson) in &lessons.parameters {
            let mut objections = vec![(Fact::Presence, Objection::NoSuchParameter)];
            if let Some(original) = untaught.parameter(id).filter(|found| *found.id == **id) {
                let parameter;
                (parameter, objections) = apply(&untaught, &original, lesson);
                if !parameter.is_raw {
                    self.parameters.insert(parameter.id.clone(), Arc::new(parameter));
                }
            }
            for (fact, objection) in objections {
                let id = id.clone();
                problems.push(LessonError::FactLeftOut { path: path.into(), id, fact, objection });
            }
        }
        self.lessons = Arc::new(lessons);
        self.untaught = Some(untaught);
        problems
    }

    /// What parameter `id` would be with `lesson` added to its earlier ones, and the facts of
    /// `lesson` that would be left out. `None` if the model has no such parameter.
    pub fn try_lesson(
        &self,
        id: &str,
        lesson: &Lesson,
    ) -> Option<(Parameter, Vec<(Fact, Objection)>)> {
        let untaught = self.untaught.as_deref().unwrap_or(self);
        let original = untaught.parameter(id)?;
        let earlier = self.lessons.parameters.get(&*original.id).cloned().unwrap_or_default();
        let with = |lesson: Lesson| {
            let mut merged = earlier.clone();
            merged.merge(lesson);
            apply(untaught, &original, &merged)
        };
        let (parameter, mut objections) = with(lesson.clone());
        objections.retain(|(fact, why)| lesson.gives(*fact) || *why == Objection::ReservedAddress);
        if objections.is_empty() {
            return Some((parameter, objections));
        }
        // Where a new fact is left out, the earlier one stays.
        Some((with(without(lesson, &objections)).0, objections))
    }
}

fn without(lesson: &Lesson, objections: &[(Fact, Objection)]) -> Lesson {
    let mut rest = lesson.clone();
    for (fact, objection) in objections {
        if *objection == Objection::ReservedAddress {
            return Lesson::default();
        }
        rest.remove(*fact);
    }
    rest
}

impl Proposal {
    pub fn new(model: &Model) -> Self {
        Self { lessons: Lessons::none(&model.id), changes: Vec::new() }
    }

    /// Adds what can be taken of `lesson`, and returns the objections to the rest.
    /// `before` is the parameter as `model` has it now.
    pub fn add(
        &mut self,
        model: &Model,
        before: &Parameter,
        lesson: &Lesson,
    ) -> Vec<(Fact, Objection)> {
        let Some((after, objections)) = model.try_lesson(&before.id, lesson) else {
            return vec![(Fact::Presence, Objection::NoSuchParameter)];
        };
        let taken = without(lesson, &objections);
        for fact in Fact::ALL {
            if let Some((_, objection)) = objections.iter().find(|(other, _)| *other == fact) {
                self.changes.push(FactChange::not_taken(before, fact, objection));
            } else if fact == Fact::Scale && !taken.step_by_case.is_empty() {
                self.add_cases(before, &taken);
            } else if taken.gives(fact) {
                let mut change = FactChange::between(before, &after, fact);
                if fact == Fact::Scale && change.kind != ChangeKind::Confirmed {
                    change.note = what_follows_the_step(&after, &taken);
                }
                self.changes.push(change);
            }
        }
        self.lessons.add(&before.id, taken);
        objections
    }

    fn add_cases(&mut self, before: &Parameter, lesson: &Lesson) {
        for (case, step) in &lesson.step_by_case {
            let earlier = before.taught_steps.get(case);
            let kind = match earlier {
                None => ChangeKind::Added,
                Some(earlier) if *earlier == step.value => ChangeKind::Confirmed,
                Some(_) => ChangeKind::Contradicted,
            };
            self.changes.push(FactChange {
                id: before.id.to_string(),
                fact: Fact::Scale,
                kind,
                old: earlier.map(ToString::to_string).unwrap_or_default(),
                old_standing: if earlier.is_some() { Standing::Users } else { Standing::Unknown },
                new: step.value.to_string(),
                note: tr!("teach-case", case),
            });
        }
    }

    pub fn changes_of(&self, kind: ChangeKind) -> impl Iterator<Item = &FactChange> {
        self.changes.iter().filter(move |change| change.kind == kind)
    }

    pub fn summary(&self) -> String {
        let count = |kind| self.changes_of(kind).count();
        tr!(
            "change-summary",
            added = count(ChangeKind::Added),
            confirmed = count(ChangeKind::Confirmed),
            contradicted = count(ChangeKind::Contradicted),
            refused = count(ChangeKind::NotTaken)
        )
    }
}

/// Limits and defaults are raw, so with another step they read differently.
fn what_follows_the_step(after: &Parameter, lesson: &Lesson) -> String {
    let mut readings = Vec::new();
    for fact in [Fact::Limits, Fact::Default] {
        if after.states(fact) && !lesson.gives(fact) {
            readings.push(format!("{} {}", fact.label(), after.fact_text(fact)));
        }
    }
    if readings.is_empty() {
        return String::new();
    }
    tr!("change-now-reads", facts = readings.join(&tr!("fact-separator")))
}
