//! The device tree: connection, bus interface, drives; then the devices that are only in the file.

use std::sync::Arc;

use egui::{Color32, FontId, Rect, Sense, Ui, vec2};

use super::Frame;
use super::action::Action;
use super::theme::palette;
use super::widgets::{at_right, paint_text, scrolled};
use crate::drive::{self, State};
use crate::i18n::tr;
use crate::project::{Connection, Device, DeviceId};
use crate::service::backup::Depth;
use crate::service::workspace::{Presence, Workspace};

const INDENT: f32 = 14.0;

/// A device's state as a sign, a word and a colour.
pub fn condition(
    ui: &Ui,
    workspace: &Workspace,
    device: &Device,
) -> (&'static str, String, Color32) {
    let (palette, live) = (palette(ui), workspace.live(device.id));
    let profile = drive::profile(&device.model);
    let state = workspace.session(device.id).map(|session| session.status().state).or(live.state);
    let has_fault = || {
        profile
            .diagnosis(&device.model, &live.values)
            .present
            .iter()
            .any(|key| live.values.get(key) > Some(&0))
    };
    match (&live.presence, state) {
        _ if workspace.line_of(device.id).is_none() => {
            ("○", tr!("presence-offline"), ui.visuals().weak_text_color())
        }
        (Presence::Unknown, _) => ("◌", tr!("presence-connecting"), ui.visuals().weak_text_color()),
        (Presence::Offline(_), _) => ("✖", tr!("presence-no-reply"), palette.error),
        (Presence::Online, Some(state)) if state.is_fault() => {
            ("⚠", State::Fault.to_string(), palette.error)
        }
        (Presence::Online, Some(state)) if state.is_powered() => {
            ("▶", state.to_string(), palette.accent)
        }
        (Presence::Online, None) if has_fault() => ("⚠", State::Fault.to_string(), palette.error),
        (Presence::Online, _) => ("●", tr!("presence-online"), palette.good),
    }
}

pub fn show(ui: &mut Ui, frame: &mut Frame, selected: Option<DeviceId>) {
    let project = frame.workspace.project().clone();
    ui.add_space(4.0);
    scrolled(ui, "tree", |ui| {
        for connection in &project.connections {
            connection_row(ui, frame, connection);
            branch(ui, frame, &project.devices_on(&connection.port).collect::<Vec<_>>(), selected);
        }
        let loose: Vec<_> = project
            .devices
            .iter()
            .filter(|device| project.connection_of(device).is_none())
            .collect();
        if !loose.is_empty() {
            ui.weak(tr!("tree-files"));
            branch(ui, frame, &loose, selected);
        }
    });
}

fn connection_row(ui: &mut Ui, frame: &mut Frame, connection: &Connection) {
    let port = &connection.port;
    let is_open = frame.workspace.line(port).is_some();
    ui.horizontal(|ui| {
        at_right(ui, |ui| {
            let menu = ui.menu_button("…", |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                if ui
                    .button(if is_open { tr!("disconnect") } else { tr!("tool-connect") })
                    .clicked()
                {
                    if is_open {
                        frame.workspace.disconnect(port)
                    } else {
                        frame.workspace.connect(port)
                    }
                }
                if ui.button(tr!("action-edit-connection")).clicked() {
                    frame.actions.push(Action::EditConnection(port.clone()));
                }
                if ui.button(tr!("remove-connection")).clicked() {
                    frame.workspace.edit(|project| project.remove_connection(port));
                }
            });
            menu.response.accessible_name(tr!("connection-menu", port));
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                let name = if connection.is_demo() { tr!("demo-line") } else { port.clone() };
                ui.add(egui::Label::new(format!("{name} · {}", connection.bus)).truncate());
            });
        });
    });
}

fn branch(ui: &mut Ui, frame: &mut Frame, devices: &[&Arc<Device>], selected: Option<DeviceId>) {
    let serves = |parent: &Device, child: &Device| {
        parent.behind.is_none() && child.behind.as_ref() == Some(&parent.name)
    };
    let is_root = |device: &Device| {
        device.behind.is_none() || !devices.iter().any(|parent| serves(parent, device))
    };
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        for root in devices.iter().filter(|device| is_root(device)) {
            device_row(ui, frame, root, 0.0, selected);
            for child in devices.iter().filter(|child| serves(root, child)) {
                device_row(ui, frame, child, INDENT, selected);
            }
        }
    });
    ui.add_space(8.0);
}

fn device_row(
    ui: &mut Ui,
    frame: &mut Frame,
    device: &Device,
    indent: f32,
    selected: Option<DeviceId>,
) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 40.0), Sense::click());
    let is_selected = selected == Some(device.id);
    response.widget_info(|| {
        egui::WidgetInfo::selected(egui::Role::TreeItem, true, is_selected, &device.name)
    });
    if !ui.is_rect_visible(rect) {
        return;
    }
    if is_selected {
        ui.painter().rect_filled(rect, 4, ui.visuals().selection.bg_fill);
    } else if response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, 4, ui.visuals().widgets.inactive.weak_bg_fill);
    }
    let (sign, word, colour) = condition(ui, frame.workspace, device);
    let mut notes = vec![word];
    notes.extend(frame.workspace.is_simulated(device).then(|| tr!("simulated")));
    let pending = if frame.workspace.live(device.id).pending.is_empty() { "" } else { " ✏" };

    let (icon, text) = rect
        .with_min_x(rect.left() + indent)
        .shrink2(vec2(0.0, 3.0))
        .split_left_right_at_x(rect.left() + indent + 22.0);
    let (upper, lower): (Rect, Rect) = text.split_top_bottom_at_fraction(0.52);
    ui.painter().text(
        icon.center() + vec2(2.0, 0.0),
        egui::Align2::CENTER_CENTER,
        sign,
        FontId::proportional(13.0),
        colour,
    );
    paint_text(
        ui,
        upper,
        &format!("{}{pending}", device.name),
        FontId::proportional(14.0),
        ui.visuals().text_color(),
    );
    paint_text(
        ui,
        lower,
        &notes.join(" · "),
        FontId::proportional(12.0),
        ui.visuals().weak_text_color(),
    );

    if response.clicked() || response.secondary_clicked() {
        frame.actions.push(Action::Select(device.id));
    }
    response.context_menu(|ui| {
        let first = if frame.workspace.line_of(device.id).is_some() {
            Action::BackUp(Depth::Complete)
        } else {
            Action::ConnectDevice
        };
        for action in [first, Action::Compare, Action::Properties, Action::RemoveDevice] {
            if ui.button(action.label()).clicked() {
                frame.actions.push(action);
            }
        }
    });
}
