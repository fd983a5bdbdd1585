//! The status bar, and the drawer above it with the message log and the problems list.

use std::time::Duration;

use egui::{Label, Panel, ProgressBar, RichText, ScrollArea, Ui};

use super::Frame;
use super::action::Action;
use super::theme::palette;
use super::widgets::{at_right, remark};
use crate::drive::checks::{Finding, Severity};
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::LineState;

/// An adapter that adds more than this to each round trip is worth a hint.
const SLOW_ADAPTER: Duration = Duration::from_millis(12);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drawer {
    Problems,
    Log,
}

pub fn show(ui: &mut Ui, frame: &mut Frame, device: Option<&Device>, drawer: &mut Option<Drawer>) {
    let findings = frame.workspace.findings();
    Panel::bottom("status").show(ui, |ui| {
        ui.horizontal(|ui| {
            if let Some(line) = device.and_then(|device| frame.workspace.line_of(device.id)) {
                link(ui, line);
                ui.separator();
            }
            at_right(ui, |ui| {
                let sign =
                    findings.first().map_or("✔", |worst| palette(ui).severity(worst.severity).0);
                let problems = format!("{sign} {}", tr!("problems", count = findings.len()));
                for (kind, label) in [(Drawer::Log, tr!("log")), (Drawer::Problems, problems)] {
                    if ui.selectable_label(*drawer == Some(kind), label).clicked() {
                        *drawer = Some(kind).filter(|_| *drawer != Some(kind));
                    }
                }
                frame.workspace.lines().for_each(|line| job(ui, line));
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    if let Some(message) = frame.workspace.messages.back() {
                        let text = RichText::new(message.text.replace('\n', " "));
                        let colour = palette(ui).severity(message.severity).1;
                        ui.add(
                            Label::new(if message.severity == Severity::Hint {
                                text.weak()
                            } else {
                                text.color(colour)
                            })
                            .truncate(),
                        );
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
                Drawer::Problems => problems(ui, frame, &findings),
                Drawer::Log => frame
                    .workspace
                    .messages
                    .iter()
                    .for_each(|m| remark(ui, m.severity, format!("{}  {}", m.time, m.text))),
            });
    });
}

fn link(ui: &mut Ui, line: &LineState) {
    let statistics = line.monitor.statistics();
    let mut parts = vec![line.connection.port.clone()];
    let is_ethernet = line.connection.bus == crate::catalog::BusKind::Profinet;
    parts.extend((!is_ethernet).then(|| format!("{} baud", line.connection.baud)));
    parts.extend((!line.is_open).then(|| tr!("presence-connecting")));
    parts.extend(statistics.round_trip.map(|time| tr!("round-trip", ms = time.as_millis())));
    parts.push(tr!("line-errors", count = statistics.damaged + statistics.timeouts));
    ui.weak(parts.join(" · "));
    if statistics.delay > SLOW_ADAPTER
        && !is_ethernet
        && crate::port::is_serial(&line.connection.port)
    {
        ui.colored_label(palette(ui).warning, "⚠").on_hover_text(tr!("slow-adapter"));
    }
}

fn job(ui: &mut Ui, line: &LineState) {
    let Some((title, _)) = line.jobs.front() else { return };
    if ui.button(tr!("cancel")).clicked() {
        line.cancel_jobs();
    }
    ui.add(ProgressBar::new(line.progress).desired_width(110.0).desired_height(10.0));
    ui.label(title);
}

fn problems(ui: &mut Ui, frame: &mut Frame, findings: &[Finding]) {
    if findings.is_empty() {
        ui.weak(tr!("no-findings"));
    }
    for own in findings.iter().take(500) {
        let Some(device) = frame.workspace.project().device(own.device) else { continue };
        ui.horizontal_wrapped(|ui| {
            if finding(ui, frame.actions, device, own) {
                frame.actions.push(Action::GoTo(device.id, own.subject.clone()));
            }
        });
    }
}

/// Returns whether its fix was clicked.
pub fn finding(ui: &mut Ui, actions: &mut Vec<Action>, device: &Device, finding: &Finding) -> bool {
    let (sign, colour) = palette(ui).severity(finding.severity);
    ui.colored_label(colour, sign);
    if ui.link(format!("{} {}", device.name, finding.subject)).clicked() {
        actions.push(Action::GoTo(device.id, finding.subject.clone()));
    }
    ui.label(&finding.text);
    let button =
        |fix: String| egui::Button::new(tr!("fix", fix)).wrap_mode(egui::TextWrapMode::Extend);
    let is_fixed = finding.fix_text(device).is_some_and(|fix| ui.add(button(fix)).clicked());
    actions
        .extend(is_fixed.then(|| Action::Change(device.id, finding.fix.iter().cloned().collect())));
    is_fixed
}
