//! Undo, redo, and whether there is anything to save.

use super::Project;

const MAX_STEPS: usize = 200;

#[derive(Clone, Debug, Default)]
struct Snapshot {
    project: Project,
    revision: u64,
}

#[derive(Debug, Default)]
pub struct History {
    present: Snapshot,
    past: Vec<Snapshot>,
    future: Vec<Snapshot>,
    latest_revision: u64,
    saved_revision: u64,
}

impl History {
    pub fn new(project: Project) -> Self {
        Self { present: Snapshot { project, revision: 0 }, ..Self::default() }
    }

    pub fn project(&self) -> &Project {
        &self.present.project
    }

    pub fn revision(&self) -> u64 {
        self.present.revision
    }

    /// The project, for one change that can be undone.
    pub fn edit(&mut self) -> &mut Project {
        if self.past.len() == MAX_STEPS {
            self.past.remove(0);
        }
        self.past.push(self.present.clone());
        self.future.clear();
        self.mark_unsaved();
        &mut self.present.project
    }

    pub fn mark_unsaved(&mut self) {
        self.latest_revision += 1;
        self.present.revision = self.latest_revision;
    }

    /// The project, for noting what a device has told. That is not the user's work.
    pub fn annotate(&mut self) -> &mut Project {
        &mut self.present.project
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.past.pop() {
            self.future.push(std::mem::replace(&mut self.present, earlier));
        }
    }

    pub fn redo(&mut self) {
        if let Some(later) = self.future.pop() {
            self.past.push(std::mem::replace(&mut self.present, later));
        }
    }

    pub fn is_dirty(&self) -> bool {
        self.present.revision != self.saved_revision
    }

    /// Saving takes a while, so it names the revision that it has saved.
    pub fn mark_saved(&mut self, revision: u64) {
        self.saved_revision = revision;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_saved_state_is_clean() {
        let mut history = History::default();
        history.edit().scopes.push(Default::default());
        history.mark_saved(history.revision());
        history.undo();
        assert!(history.is_dirty() && history.project().scopes.is_empty());
        history.redo();
        assert!(!history.is_dirty());
        history.undo();
        history.edit();
        assert!(history.is_dirty() && !history.can_redo());
    }
}
