//! What a session has to say in the log. It is noted while the controls are locked and logged
//! after that, so that a stop never waits for a line to be formatted.

use tracing::{Span, info, warn};

use super::error::{Alert, Notice};
use crate::driver::{Demand, Motion, Words};

#[derive(Clone, Debug)]
pub enum Milestone {
    /// The demanded motion has changed. With the setpoints of that moment.
    Commanded(Demand, Words),
    StartRefused(Notice),
    /// With the drive's latest inputs.
    Withdrawn(Notice, Words),
    JogExpired,
    Acknowledged,
    LinkLost,
    LinkBack,
    Releasing,
    Released,
    Ended(Alert),
}

#[derive(Clone, Debug)]
pub struct Journal {
    span: Span,
    milestones: Vec<Milestone>,
}

impl Journal {
    pub fn new(span: Span) -> Self {
        Self { span, milestones: Vec::new() }
    }

    pub fn note(&mut self, milestone: Milestone) {
        self.milestones.push(milestone);
    }

    /// Moves what has been noted into a journal that can leave the lock.
    pub fn take(&mut self) -> Self {
        Self { span: self.span.clone(), milestones: std::mem::take(&mut self.milestones) }
    }

    pub fn log(self) {
        for milestone in self.milestones {
            self.span.in_scope(|| log_milestone(milestone));
        }
    }
}

fn log_milestone(milestone: Milestone) {
    match milestone {
        Milestone::Commanded(Demand { motion, reverse, set, .. }, setpoints) => match motion {
            Motion::Run => info!(reverse, set, ?setpoints, "start commanded"),
            Motion::Stop => info!("stop commanded"),
            Motion::QuickStop => info!("quick stop commanded"),
        },
        Milestone::StartRefused(notice) => info!(?notice, "start refused"),
        Milestone::Withdrawn(notice, inputs) => {
            let status_word = format!("{:04X}h", inputs[0]);
            info!(?notice, %status_word, "run command withdrawn");
        }
        Milestone::JogExpired => info!("jog not renewed"),
        Milestone::Acknowledged => info!("fault acknowledgement commanded"),
        Milestone::LinkLost => warn!("controlled drive does not answer"),
        Milestone::LinkBack => info!("controlled drive answers again"),
        Milestone::Releasing => info!("releasing control"),
        Milestone::Released => info!("control released"),
        Milestone::Ended(alert) => warn!(?alert, "control ended"),
    }
}
