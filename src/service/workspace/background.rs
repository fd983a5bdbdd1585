//! A thread for files or for the network. It works in the order given, so one save never
//! overtakes another.

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

use crate::service::Waker;

enum QueueItem {
    Work(Box<dyn FnOnce() + Send>),
    End,
}

/// Dropping it waits for the work that was given to it.
pub struct BackgroundThread {
    queue: Sender<QueueItem>,
    thread: Option<JoinHandle<()>>,
}

impl BackgroundThread {
    pub fn start(name: &str, waker: Waker) -> std::io::Result<Self> {
        let (queue, inbox) = mpsc::channel();
        let thread = thread::Builder::new().name(name.into()).spawn(move || {
            while let Ok(QueueItem::Work(work)) = inbox.recv() {
                work();
                waker();
            }
        })?;
        Ok(Self { queue, thread: Some(thread) })
    }

    pub fn task_queue<T>(&self) -> TaskQueue<T> {
        let (finished, results) = mpsc::channel();
        TaskQueue { queue: self.queue.clone(), finished, results }
    }
}

impl Drop for BackgroundThread {
    fn drop(&mut self) {
        self.queue.send(QueueItem::End).ok();
        if let Some(thread) = self.thread.take() {
            thread.join().ok();
        }
    }
}

/// Gives work to a [`BackgroundThread`], and collects the results of that work alone.
pub struct TaskQueue<T> {
    queue: Sender<QueueItem>,
    finished: Sender<T>,
    results: Receiver<T>,
}

impl<T: Send + 'static> TaskQueue<T> {
    pub fn run(&mut self, work: impl FnOnce() -> T + Send + 'static) {
        let finished = self.finished.clone();
        self.run_without_result(move || {
            finished.send(work()).ok();
        });
    }

    pub fn run_without_result(&mut self, work: impl FnOnce() + Send + 'static) {
        self.queue.send(QueueItem::Work(Box::new(work))).ok();
    }

    pub fn next_result(&mut self) -> Option<T> {
        self.results.try_recv().ok()
    }
}
