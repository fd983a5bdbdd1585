//! The user's samples of i-parameter checksums, and the search for a recipe that explains them.

use std::path::PathBuf;
use std::sync::Arc;

use super::background::{BackgroundThread, TaskQueue};
use super::log::MessageLog;
use crate::catalog::Catalog;
use crate::driver::finding::Severity;
use crate::driver::safety::{CrcSample, RecipeVerdict, SampleBook, SampleError};
use crate::vendor;

#[derive(Default)]
struct SearchedSamples {
    book: SampleBook,
    for_real: Arc<RecipeVerdict>,
    for_simulated: Arc<RecipeVerdict>,
}

pub struct Checksums {
    searched: SearchedSamples,
    path: PathBuf,
    catalog: Arc<Catalog>,
    tasks: TaskQueue<Result<SearchedSamples, SampleError>>,
}

impl Checksums {
    /// Begins to read the samples in `path`.
    pub(super) fn new(path: PathBuf, catalog: Arc<Catalog>, thread: &BackgroundThread) -> Self {
        let searched = SearchedSamples::default();
        let mut checksums = Self { searched, path, catalog, tasks: thread.task_queue() };
        checksums.update(|_| ());
        checksums
    }

    pub fn book(&self) -> &SampleBook {
        &self.searched.book
    }

    pub fn verdict(&self, simulated: bool) -> &Arc<RecipeVerdict> {
        if simulated { &self.searched.for_simulated } else { &self.searched.for_real }
    }

    pub(super) fn add(&mut self, sample: CrcSample) {
        self.update(|book| book.add(sample));
    }

    pub(super) fn remove(&mut self, unwanted: CrcSample) {
        self.update(move |book| book.samples.retain(|sample| *sample != unwanted));
    }

    /// Changes the samples on disk, and searches them again.
    fn update(&mut self, change: impl FnOnce(&mut SampleBook) + Send + 'static) {
        let path = self.path.clone();
        let catalog = self.catalog.clone();
        self.tasks.run(move || {
            let book = SampleBook::update(&path, change)?;
            let mut searched = SearchedSamples { book, ..SearchedSamples::default() };
            // A sample names no model, so all count for the first safety module.
            for model in catalog.models() {
                if let Some(rules) = vendor::safety_rules(model) {
                    searched.for_real = Arc::new(searched.book.verdict(rules, model, false));
                    searched.for_simulated = Arc::new(searched.book.verdict(rules, model, true));
                    break;
                }
            }
            Ok(searched)
        });
    }

    pub(super) fn poll(&mut self, log: &mut MessageLog) {
        while let Some(result) = self.tasks.next_result() {
            match result {
                Ok(searched) => self.searched = searched,
                Err(error) => log.note(Severity::Warning, error),
            }
        }
    }
}
