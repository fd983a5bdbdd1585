//! The status bar, and the drawer above it with the message log and the problems list.

use std::time::Duration;

use egui::{Label, Panel, ProgressBar, RichText, ScrollArea, Ui};

use super::command::UiCommand;
use super::theme::palette;
use super::view::ViewContext;
use super::widgets::{at_right, remark};
use crate::driver::finding::{Finding, Severity};
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::{LineCommand, LineState};

/// An adapter that adds more than this to each round trip is worth a hint.
const SLOW_ADAPTER: Duration = Duration::from_millis(12);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drawer {
    Problems,
    Log,
}

pub fn show(
    ui: &mut Ui,
    view: &mut ViewContext,
    device: Option<&Device>,
    drawer: &mut Option<Drawer>,
) {
    let findings = view.workspace.findings();
    Panel::bottom("status").show(ui, |ui| {
        ui.horizontal(|ui| {
            if let Some(line) = device.and_then(|device| view.workspace.line_of(device.id)) {
                link(ui, line);
                ui.separator();
            }
            at_right(ui, |ui| {
                let sign =
                    findings.first().map_or("✔", |worst| palette(ui).severity(worst.severity).0);
                let problems = format!("{sign} {}", tr!("problems", count = findings.len()));
                for (kind, label) in [(Drawer::Log, tr!("log")), (Drawer::Problems, problems)] {
                    if ui.selectable_label(*drawer == Some(kind), label).clicked() {
                        *drawer = if *drawer == Some(kind) { None } else { Some(kind) };
                    }
                }
                for line in view.workspace.lines.iter() {
                    job(ui, view, line);
                }
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    if let Some(message) = view.workspace.log.entries().back() {
                        let text = RichText::new(message.text.replace('\n', " "));
                        let colour = palette(ui).severity(message.severity).1;
                        let text = if message.severity == Severity::Hint {
                            text.weak()
                        } else {
                            text.color(colour)
                        };
                        ui.add(Label::new(text).truncate());
                    }
                });
            });
        });
    });
    let Some(kind) = *drawer else { return };
    Panel::bottom("drawer").resizable(true).default_size(150.0).show(ui, |ui| {
        ui.add_space(4.0);
        ScrollArea::vertical()
            .id_salt(kind as u8)
            .auto_shrink(false)
            .stick_to_bottom(kind == Drawer::Log)
            .show(ui, |ui| match kind {
                Drawer::Problems => problems(ui, view, findings),
                Drawer::Log => {
                    for entry in view.workspace.log.entries() {
                        remark(ui, entry.severity, format!("{}  {}", entry.time, entry.text));
                    }
                }
            });
    });
}

fn link(ui: &mut Ui, line: &LineState) {
    let statistics = line.statistics();
    let mut parts = vec![line.connection.port.clone()];
    if let Some(baud) = line.connection.baud() {
        parts.push(format!("{baud} baud"));
    }
    if !line.is_open {
        parts.push(tr!("presence-connecting"));
    }
    if let Some(time) = statistics.round_trip {
        parts.push(tr!("round-trip", ms = time.as_millis()));
    }
    parts.push(tr!("line-errors", count = statistics.damaged + statistics.timeouts));
    ui.weak(parts.join(" · "));
    if statistics.delay > SLOW_ADAPTER
        && line.connection.baud().is_some()
        && crate::port::is_serial(&line.connection.port)
    {
        ui.colored_label(palette(ui).warning, "⚠").on_hover_text(tr!("slow-adapter"));
    }
}

fn job(ui: &mut Ui, view: &mut ViewContext, line: &LineState) {
    let Some(title) = line.running_job() else { return };
    if ui.button(tr!("cancel")).clicked() {
        view.send(LineCommand::CancelJobs(line.connection.port.clone()));
    }
    ui.add(ProgressBar::new(line.progress).desired_width(110.0).desired_height(10.0));
    ui.label(title);
}

fn problems(ui: &mut Ui, view: &mut ViewContext, findings: &[Finding]) {
    if findings.is_empty() {
        ui.weak(tr!("no-findings"));
    }
    for finding in findings.iter().take(500) {
        let Some(device) = view.workspace.project().device(finding.device) else { continue };
        ui.horizontal_wrapped(|ui| {
            if finding_row(ui, view, device, finding) {
                view.send(UiCommand::GoTo(device.id, finding.subject.clone()));
            }
        });
    }
}

/// Returns whether its fix was clicked.
pub fn finding_row(
    ui: &mut Ui,
    view: &mut ViewContext,
    device: &Device,
    finding: &Finding,
) -> bool {
    let (sign, colour) = palette(ui).severity(finding.severity);
    ui.colored_label(colour, sign);
    if ui.link(format!("{} {}", device.name, finding.subject)).clicked() {
        view.send(UiCommand::GoTo(device.id, finding.subject.clone()));
    }
    ui.label(&finding.text);
    let Some(fix) = finding.fix_text(device) else { return false };
    let button = egui::Button::new(tr!("fix", fix)).wrap_mode(egui::TextWrapMode::Extend);
    let is_clicked = ui.add(button).clicked();
    if is_clicked {
        view.send(UiCommand::ChangeShownValues(device.id, finding.fix.iter().cloned().collect()));
    }
    is_clicked
}
