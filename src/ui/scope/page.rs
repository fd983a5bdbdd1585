//! Lays the scope out: its toolbar, its plot and its list of channels.

use std::time::Duration;

use egui::{CentralPanel, Panel, Ui};

use super::shown::Shown;
use super::state::{Follow, Scope};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::scope::Setup;
use crate::service::workspace::{RecordingCommand, Workspace};
use crate::ui::view::ViewContext;
use crate::ui::widgets::{banner, empty_view};

const FRAME_PERIOD: Duration = Duration::from_millis(33);

impl Scope {
    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext) {
        let workspace = view.workspace;
        let stored = self.setup(workspace);
        if let Some(recording) = &workspace.recording
            && recording.is_running()
        {
            ui.ctx().request_repaint_after(FRAME_PERIOD);
            // A running recording follows its set-up. Other channels need a new recording.
            if !recording.setup().records_like(&stored) {
                self.start(view, stored.clone());
            } else if recording.setup().trigger != stored.trigger {
                view.send(RecordingCommand::Arm(stored.trigger));
            }
        }
        self.move_view(workspace);

        let shown_index = self.setup_index;
        let mut setup = stored.clone();
        self.toolbar(ui, view, &mut setup);
        // A trigger must not fire out of sight.
        if setup.trigger != stored.trigger {
            self.follow = Follow::Live;
        }
        self.plot_and_list(ui, workspace, &mut setup);
        // If the user has just chosen another set-up, this one must not be stored in its place.
        if self.setup_index == shown_index {
            self.store(view, setup);
        }
    }

    fn plot_and_list(&mut self, ui: &mut Ui, workspace: &Workspace, setup: &mut Setup) {
        // Taken out while it is shown, as drawing changes the rest of `self`.
        let reference = self.reference.take();
        let recorded = workspace.recording.as_ref().map(|recording| recording.read());
        let mut shown = Shown {
            capture: reference.as_ref().map(|reference| &reference.capture),
            setup: None,
            under: None,
            workspace,
        };
        if let Some(recorded) = &recorded {
            if let Some(problem) = &recorded.problem {
                banner(ui, Severity::Error, tr!("scope-not-on-disk", problem), |_| ());
            }
            shown.capture = Some(&recorded.capture);
            shown.under = reference.as_ref();
        }
        // A stopped recording stays in view, with the channels that it was made with.
        let unedited = setup.clone();
        if workspace
            .recording
            .as_ref()
            .is_some_and(|recording| recording.setup().records_like(setup))
        {
            shown.setup = Some(&unedited);
        }

        let rows = shown.channel_count().max(setup.channels.len());
        let height = (ui.available_height() * 0.3).min(36.0 + 22.0 * rows as f32);
        let frame = egui::Frame::new().inner_margin(egui::Margin { top: 4, ..Default::default() });
        Panel::bottom("channels")
            .exact_size(height)
            .frame(frame)
            .show(ui, |ui| self.channel_list(ui, &shown, setup));
        CentralPanel::no_frame().show(ui, |ui| match shown.capture {
            Some(capture) => self.plot(ui, &shown, capture, setup.overlaid),
            None if setup.channels.is_empty() => empty_view(ui, tr!("scope-no-channels"), |_| ()),
            None => empty_view(ui, tr!("scope-not-started"), |_| ()),
        });
        self.reference = reference;
    }
}
