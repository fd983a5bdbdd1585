//! A thread for files, or for the network. Its work is done in the order given, so a save never overtakes another.

use std::fmt::Display;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

use super::Workspace;
use crate::service::Waker;

type Continuation = Box<dyn FnOnce(&mut Workspace) + Send>;
type Work = Box<dyn FnOnce() -> Continuation + Send>;

pub struct Background {
    work: Option<Sender<Work>>,
    results: Receiver<Continuation>,
    thread: Option<JoinHandle<()>>,
}

impl Background {
    pub fn start(name: &str, waker: Waker) -> std::io::Result<Self> {
        let ((work, queue), (done, results)) = (mpsc::channel::<Work>(), mpsc::channel());
        let thread = thread::Builder::new().name(name.into()).spawn(move || {
            for work in queue {
                done.send(work()).ok();
                waker();
            }
        })?;
        Ok(Self { work: Some(work), results, thread: Some(thread) })
    }

    pub fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
        then: impl FnOnce(&mut Workspace, T) + Send + 'static,
    ) {
        let work: Work = Box::new(|| {
            let result = work();
            Box::new(|workspace| then(workspace, result))
        });
        self.work.as_ref().map(|queue| queue.send(work));
    }

    pub fn next_result(&self) -> Option<Continuation> {
        self.results.try_recv().ok()
    }
}

/// Finishes what was begun.
impl Drop for Background {
    fn drop(&mut self) {
        self.work = None;
        self.thread.take().map(JoinHandle::join);
    }
}

impl Workspace {
    /// Does `work` on the files thread, and `then` at a later [`Workspace::poll`].
    pub(super) fn in_background<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
        then: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        self.background.run(work, then);
    }

    /// As [`Self::in_background`]; an error is shown to the user instead.
    pub(super) fn try_in_background<T: Send + 'static, E: Display + Send + 'static>(
        &self,
        work: impl FnOnce() -> Result<T, E> + Send + 'static,
        then: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        self.in_background(work, |workspace, result| match result {
            Ok(value) => then(workspace, value),
            Err(error) => workspace.fail(error),
        });
    }
}
