//! The scope: one for the whole project, with channels from any of its devices.

mod bars;
mod channels;
mod marks;
mod plot;
mod toolbar;
mod trigger;

use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use egui::{CentralPanel, Color32, Panel, Ui};

use super::Frame;
use super::widgets::{banner, empty_view};
use crate::drive::checks::Severity;
use crate::i18n::tr;
use crate::project::DeviceId;
use crate::report::plot::COLOURS;
use crate::scope::{Capture, Channel, Legend, Setup};
use crate::service::workspace::Workspace;

const FRAME_PERIOD: Duration = Duration::from_millis(33);

/// A recording from a file.
struct Reference {
    name: String,
    capture: Capture,
    /// Added to its times while it lies under a live recording.
    offset: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Follow {
    /// The newest samples, until a trigger has fired.
    #[default]
    Live,
    /// The latest triggered capture.
    Trigger,
    Paused,
}

pub struct Scope {
    setup: usize,
    view: Range<f64>,
    follow: Follow,
    /// The trigger time that the view has last jumped to.
    shown_trigger: Option<f64>,
    cursors: Option<[f64; 2]>,
    dragged_cursor: Option<usize>,
    reference: Option<Reference>,
    picker: channels::Picker,
}

impl Default for Scope {
    fn default() -> Self {
        Self {
            setup: 0,
            view: 0.0..10.0,
            follow: Follow::default(),
            shown_trigger: None,
            cursors: None,
            dragged_cursor: None,
            reference: None,
            picker: channels::Picker::default(),
        }
    }
}

fn colour(channel: usize) -> Color32 {
    let [red, green, blue] = COLOURS[channel % COLOURS.len()];
    Color32::from_rgb(red, green, blue)
}

impl Scope {
    fn setup(&self, workspace: &Workspace) -> Setup {
        let stored = workspace.project().scopes.get(self.setup).cloned();
        stored.unwrap_or_else(|| Setup { name: tr!("scope-default-name"), ..Setup::default() })
    }

    fn store(&mut self, workspace: &mut Workspace, setup: Setup) {
        if setup == self.setup(workspace) {
            return;
        }
        workspace.edit(|project| match project.scopes.get_mut(self.setup) {
            Some(stored) => *stored = setup,
            None => {
                self.setup = project.scopes.len();
                project.scopes.push(setup);
            }
        });
    }

    pub fn add_channels(&mut self, workspace: &mut Workspace, id: DeviceId, signals: &[String]) {
        let Some(name) = workspace.project().device(id).map(|device| device.name.clone()) else {
            return;
        };
        let mut setup = self.setup(workspace);
        signals.iter().for_each(|signal| setup.add(Channel::polled(&name, signal)));
        self.store(workspace, setup);
    }

    pub fn record_own(&mut self, workspace: &mut Workspace, id: DeviceId, signals: &[String]) {
        let Some(name) = workspace.project().device(id).map(|device| device.name.clone()) else {
            return;
        };
        let mut setup = self.switch_to(workspace, name.clone());
        signals.iter().for_each(|signal| setup.add(Channel::polled(&name, signal)));
        self.start(workspace, &setup);
        self.store(workspace, setup);
    }

    /// The set-up called `name`, which may be new.
    fn switch_to(&mut self, workspace: &Workspace, name: String) -> Setup {
        let scopes = &workspace.project().scopes;
        self.setup = scopes.iter().position(|setup| setup.name == name).unwrap_or(scopes.len());
        Setup { name, ..self.setup(workspace) }
    }

    /// Records from the tap; or shows its file, whole.
    pub fn show_traffic(&mut self, workspace: &mut Workspace, channels: Vec<Channel>) {
        if workspace.tap.as_ref().is_some_and(|tap| tap.is_live()) {
            let setup = Setup {
                channels,
                trigger: None,
                ..self.switch_to(workspace, tr!("traffic-setup"))
            };
            self.start(workspace, &setup);
            self.store(workspace, setup);
        } else {
            (self.setup, self.follow) = (workspace.project().scopes.len(), Follow::Live);
            workspace.replay_capture(channels);
        }
    }

    fn start(&mut self, workspace: &mut Workspace, setup: &Setup) {
        workspace.start_recording(setup);
        self.watch_from_the_start();
    }

    fn watch_from_the_start(&mut self) {
        (self.follow, self.shown_trigger, self.cursors) = (Follow::Live, None, None);
    }

    pub fn has_reference(&self) -> bool {
        self.reference.is_some()
    }

    pub fn set_reference(&mut self, path: &Path, capture: Capture, is_under: bool) {
        let name = path.file_name().unwrap_or_default().display().to_string();
        let span = capture.span().unwrap_or(0.0..0.0);
        self.reference = Some(Reference { name, capture, offset: self.view.start - span.start });
        self.shown_trigger = None;
        // Alone, it is fitted into the view.
        if self.follow == Follow::Paused && !is_under {
            self.follow = Follow::Live;
        }
    }

    /// Runs `action` on the live or last recording, or else on the opened one.
    fn with_capture<T>(
        &self,
        workspace: &Workspace,
        action: impl FnOnce(&Capture) -> T,
    ) -> Option<T> {
        match &workspace.recording {
            Some(recording) => Some(action(&recording.shared.lock().capture)),
            None => self.reference.as_ref().map(|reference| action(&reference.capture)),
        }
    }

    /// A copy of what is on the screen.
    pub fn in_view(&self, workspace: &Workspace) -> Option<Capture> {
        let mut excerpt = self.with_capture(workspace, |capture| capture.excerpt(&self.view))?;
        let shown = plot::Shown { capture: None, setup: None, under: None, workspace };
        if let Some(recording) = &workspace.recording {
            let legend = |own| Legend { title: shown.describe(own).0, limits: shown.limits(own) };
            excerpt.legends = recording.setup.channels.iter().map(legend).collect();
        }
        excerpt.span().map(|_| excerpt)
    }

    fn fit(&mut self, workspace: &Workspace) {
        if let Some(span) = self.with_capture(workspace, Capture::span).flatten() {
            (self.view, self.follow) = (span.start..span.end.max(span.start + 0.1), Follow::Paused);
        }
    }

    fn move_view(&mut self, workspace: &Workspace) {
        if workspace.recording.is_none() {
            // An opened recording that is shown alone has its own times.
            if self.reference.as_mut().is_some_and(|reference| {
                std::mem::replace(&mut reference.offset, 0.0) != 0.0
                    || self.follow != Follow::Paused
            }) {
                self.fit(workspace);
            }
            return;
        }
        let triggered = self.with_capture(workspace, |capture| capture.triggered.clone()).flatten();
        match (
            triggered.filter(|(at, _)| Some(*at) != self.shown_trigger),
            workspace.recording_time(),
        ) {
            _ if self.follow == Follow::Paused => {}
            (Some((at, span)), _) => {
                self.cursors = self.cursors.map(|_| [at, at.midpoint(span.end)]);
                (self.view, self.follow, self.shown_trigger) = (span, Follow::Trigger, Some(at));
            }
            (None, Some(now)) if self.follow == Follow::Live => {
                let width = self.view.end - self.view.start;
                self.view = (now - width).max(0.0)..now.max(width);
            }
            _ => {}
        }
    }

    pub fn show(&mut self, ui: &mut Ui, frame: &mut Frame) {
        let mut setup = self.setup(frame.workspace);
        if frame.workspace.follow_setup(&setup) {
            self.watch_from_the_start();
        }
        if frame.workspace.recording_time().is_some() {
            ui.ctx().request_repaint_after(FRAME_PERIOD);
        }
        self.move_view(frame.workspace);
        let (chosen, trigger) = (self.setup, setup.trigger);
        self.toolbar(ui, frame, &mut setup);
        // A trigger must not fire out of sight.
        if setup.trigger != trigger {
            self.follow = Follow::Live;
        }
        let workspace = &*frame.workspace;
        let recording = workspace.recording.as_ref().map(|recording| recording.shared.lock());
        if let Some(problem) = recording.as_ref().and_then(|shared| shared.problem.as_ref()) {
            banner(ui, Severity::Error, tr!("scope-not-on-disk", problem), |_| ());
        }

        // A stopped recording stays in view, with the channels that it was made with.
        let reference = self.reference.take();
        let capture = recording
            .as_ref()
            .map(|shared| &shared.capture)
            .or(reference.as_ref().map(|own| &own.capture));
        let is_current = workspace
            .recording
            .as_ref()
            .is_some_and(|recording| recording.setup.records_like(&setup));
        let shown = plot::Shown {
            capture,
            setup: is_current.then_some(&setup),
            under: reference.as_ref().filter(|_| recording.is_some()),
            workspace,
        };
        let mut edited = setup.clone();
        let height = (ui.available_height() * 0.3)
            .min(36.0 + 22.0 * shown.channel_count().max(setup.channels.len()) as f32);
        let list = Panel::bottom("channels")
            .exact_size(height)
            .frame(egui::Frame::new().inner_margin(egui::Margin { top: 4, ..Default::default() }));
        list.show(ui, |ui| self.channel_list(ui, &shown, &mut edited));
        CentralPanel::no_frame().show(ui, |ui| match capture {
            Some(capture) => self.plot(ui, &shown, capture, setup.overlaid),
            None => empty_view(
                ui,
                if setup.channels.is_empty() {
                    tr!("scope-no-channels")
                } else {
                    tr!("scope-not-started")
                },
                |_| (),
            ),
        });
        drop(recording);
        self.reference = reference;
        if chosen == self.setup {
            self.store(frame.workspace, edited);
        }
    }
}
