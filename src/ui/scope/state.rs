//! What the scope remembers, and how its view follows a recording.

use std::ops::Range;
use std::path::Path;

use super::shown::{Reference, describe, limits};
use super::signal_picker::SignalPicker;
use crate::i18n::tr;
use crate::project::DeviceId;
use crate::scope::{Capture, Channel, Legend, Setup};
use crate::service::workspace::{ProjectEdit, RecordingCommand, Workspace};
use crate::ui::view::ViewContext;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Follow {
    /// The newest samples, until a trigger has fired.
    #[default]
    Live,
    /// The latest triggered capture.
    Trigger,
    Paused,
}

pub struct Scope {
    /// Among the project's set-ups. An index past their end stands for a new one.
    pub(super) setup_index: usize,
    /// The times in view, in seconds.
    pub(super) view: Range<f64>,
    pub(super) follow: Follow,
    /// The trigger time that the view has last jumped to.
    shown_trigger: Option<f64>,
    pub(super) cursors: Option<[f64; 2]>,
    pub(super) dragged_cursor: Option<usize>,
    pub(super) reference: Option<Reference>,
    pub(super) picker: SignalPicker,
}

impl Default for Scope {
    fn default() -> Self {
        Self {
            setup_index: 0,
            view: 0.0..10.0,
            follow: Follow::default(),
            shown_trigger: None,
            cursors: None,
            dragged_cursor: None,
            reference: None,
            picker: SignalPicker::default(),
        }
    }
}

impl Scope {
    pub(super) fn setup(&self, workspace: &Workspace) -> Setup {
        let stored = workspace.project().scopes.get(self.setup_index).cloned();
        stored.unwrap_or_else(|| Setup { name: tr!("scope-default-name"), ..Setup::default() })
    }

    /// Puts the chosen set-up into the project, if it has changed.
    pub(super) fn store(&mut self, view: &mut ViewContext, setup: Setup) {
        if setup != self.setup(view.workspace) {
            self.setup_index = self.setup_index.min(view.workspace.project().scopes.len());
            view.send(ProjectEdit::SetScope(self.setup_index, setup));
        }
    }

    pub fn add_channels(&mut self, view: &mut ViewContext, id: DeviceId, signals: &[String]) {
        let Some(device) = view.workspace.project().device(id) else { return };
        let mut setup = self.setup(view.workspace);
        for signal in signals {
            setup.add(Channel::polled(&device.name, signal));
        }
        self.store(view, setup);
    }

    /// Records the signals in a set-up that is named after their device.
    pub fn record_signals(&mut self, view: &mut ViewContext, id: DeviceId, signals: &[String]) {
        let Some(device) = view.workspace.project().device(id) else { return };
        let mut setup = self.switch_to(view.workspace, device.name.clone());
        for signal in signals {
            setup.add(Channel::polled(&device.name, signal));
        }
        self.start(view, setup.clone());
        self.store(view, setup);
    }

    /// Chooses the set-up called `name`, which may be new.
    fn switch_to(&mut self, workspace: &Workspace, name: String) -> Setup {
        let scopes = &workspace.project().scopes;
        self.setup_index =
            scopes.iter().position(|setup| setup.name == name).unwrap_or(scopes.len());
        Setup { name, ..self.setup(workspace) }
    }

    /// Records these channels from live traffic, or shows them for the whole of a capture file.
    pub fn show_traffic(&mut self, view: &mut ViewContext, channels: Vec<Channel>) {
        if view.workspace.traffic.is_live() {
            let mut setup = self.switch_to(view.workspace, tr!("traffic-setup"));
            setup.channels = channels;
            setup.trigger = None;
            self.start(view, setup.clone());
            self.store(view, setup);
        } else {
            self.setup_index = view.workspace.project().scopes.len();
            self.follow = Follow::Live;
            view.send(RecordingCommand::ReplayTraffic(channels));
        }
    }

    pub(super) fn start(&mut self, view: &mut ViewContext, setup: Setup) {
        view.send(RecordingCommand::Start(setup));
        self.follow = Follow::Live;
        self.cursors = None;
        // The old recording is in view until the command has run, and its trigger must not count as new.
        self.shown_trigger = self.with_capture(view.workspace, trigger_time).flatten();
    }

    pub fn has_reference(&self) -> bool {
        self.reference.is_some()
    }

    /// `is_under` tells whether it lies under a live recording.
    pub fn set_reference(&mut self, path: &Path, capture: Capture, is_under: bool) {
        let name = path.file_name().unwrap_or_default().display().to_string();
        let span = capture.span().unwrap_or(0.0..0.0);
        self.reference = Some(Reference { name, capture, offset: self.view.start - span.start });
        self.shown_trigger = None;
        // A reference that is shown alone is fitted into the view, unless that is paused.
        if self.follow == Follow::Paused && !is_under {
            self.follow = Follow::Live;
        }
    }

    /// Runs `action` on the live or last recording, or else on the opened one.
    pub(super) fn with_capture<T>(
        &self,
        workspace: &Workspace,
        action: impl FnOnce(&Capture) -> T,
    ) -> Option<T> {
        match &workspace.recording {
            Some(recording) => Some(action(&recording.read().capture)),
            None => self.reference.as_ref().map(|reference| action(&reference.capture)),
        }
    }

    /// A copy of what is on the screen; `None` if that has no samples.
    pub fn in_view(&self, workspace: &Workspace) -> Option<Capture> {
        let mut excerpt = self.with_capture(workspace, |capture| capture.excerpt(&self.view))?;
        excerpt.span()?;
        if let Some(recording) = &workspace.recording {
            let legend = |channel| Legend {
                title: describe(workspace, channel).0,
                limits: limits(workspace, channel),
            };
            excerpt.legends = recording.setup().channels.iter().map(legend).collect();
        }
        Some(excerpt)
    }

    pub(super) fn fit(&mut self, workspace: &Workspace) {
        if let Some(span) = self.with_capture(workspace, Capture::span).flatten() {
            self.view = span.start..span.end.max(span.start + 0.1);
            self.follow = Follow::Paused;
        }
    }

    pub(super) fn move_view(&mut self, workspace: &Workspace) {
        let Some(recording) = &workspace.recording else {
            return self.show_reference_alone(workspace);
        };
        if self.follow == Follow::Paused {
            return;
        }
        let triggered = recording.read().capture.triggered.clone();
        if let Some((at, span)) = triggered
            && Some(at) != self.shown_trigger
        {
            if self.cursors.is_some() {
                self.cursors = Some([at, at.midpoint(span.end)]);
            }
            self.view = span;
            self.follow = Follow::Trigger;
            self.shown_trigger = Some(at);
        } else if self.follow == Follow::Live
            && let Some(now) = recording.elapsed()
        {
            let width = self.view.end - self.view.start;
            self.view = (now - width).max(0.0)..now.max(width);
        }
    }

    /// Without a live recording, an opened one is shown at the times in its file.
    fn show_reference_alone(&mut self, workspace: &Workspace) {
        let Some(reference) = &mut self.reference else { return };
        let was_shifted = reference.offset != 0.0;
        reference.offset = 0.0;
        if was_shifted || self.follow != Follow::Paused {
            self.fit(workspace);
        }
    }
}

fn trigger_time(capture: &Capture) -> Option<f64> {
    capture.triggered.as_ref().map(|(at, _)| *at)
}
