//! The device tree: connection, bus interface, drives; then the devices that are only in the file.

use std::sync::Arc;

use egui::{Color32, FontId, Rect, Sense, Ui, vec2};

use super::action::Action;
use super::command::UiCommand;
use super::theme::palette;
use super::view::ViewContext;
use super::widgets::{at_right, paint_text, scrolled};
use crate::catalog::Value;
use crate::driver::State;
use crate::i18n::tr;
use crate::project::{Connection, Device, DeviceId};
use crate::service::backup::Depth;
use crate::service::workspace::{DevicePresence, LineCommand, ProjectEdit, Workspace};

const INDENT: f32 = 14.0;

/// A device's state as a sign, a word and a colour.
pub fn condition(
    ui: &Ui,
    workspace: &Workspace,
    device: &Device,
) -> (&'static str, String, Color32) {
    let palette = palette(ui);
    let live = workspace.live(device.id);
    let profile = crate::vendor::profile(&device.model);
    let state =
        workspace.lines.session(device).map(|session| session.status().state).or(live.state);
    let has_fault = || {
        let keys = profile.diagnosis(&device.model, &live.values).present;
        keys.iter()
            .any(|key| live.values.get(key).and_then(Value::integer).is_some_and(|code| code > 0))
    };
    match (&live.presence, state) {
        _ if workspace.line_of(device.id).is_none() => {
            ("○", tr!("presence-offline"), ui.visuals().weak_text_color())
        }
        (DevicePresence::Unknown, _) => {
            ("◌", tr!("presence-connecting"), ui.visuals().weak_text_color())
        }
        (DevicePresence::Offline(_), _) => ("✖", tr!("presence-no-reply"), palette.error),
        (DevicePresence::Online, Some(state)) if state.is_fault() => {
            ("⚠", State::Fault.to_string(), palette.error)
        }
        (DevicePresence::Online, Some(state)) if state.is_powered() => {
            ("▶", state.to_string(), palette.accent)
        }
        (DevicePresence::Online, None) if has_fault() => {
            ("⚠", State::Fault.to_string(), palette.error)
        }
        (DevicePresence::Online, _) => ("●", tr!("presence-online"), palette.good),
    }
}

pub fn show(ui: &mut Ui, view: &mut ViewContext, selected: Option<DeviceId>) {
    let project = view.workspace.project();
    ui.add_space(4.0);
    scrolled(ui, "tree", |ui| {
        for connection in &project.connections {
            connection_row(ui, view, connection);
            branch(ui, view, &project.devices_on(&connection.port).collect::<Vec<_>>(), selected);
        }
        let loose: Vec<_> = project
            .devices
            .iter()
            .filter(|device| project.connection_of(device).is_none())
            .collect();
        if !loose.is_empty() {
            ui.weak(tr!("tree-files"));
            branch(ui, view, &loose, selected);
        }
    });
}

fn connection_row(ui: &mut Ui, view: &mut ViewContext, connection: &Connection) {
    let port = &connection.port;
    let is_open = view.workspace.lines.get(port).is_some();
    ui.horizontal(|ui| {
        at_right(ui, |ui| {
            let menu = ui.menu_button("…", |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                let (label, command) = if is_open {
                    (tr!("disconnect"), LineCommand::Disconnect(port.clone()))
                } else {
                    (tr!("tool-connect"), LineCommand::Connect(port.clone()))
                };
                if ui.button(label).clicked() {
                    view.send(command);
                }
                view.action_button(ui, Action::EditConnection(port.clone()));
                if ui.button(tr!("remove-connection")).clicked() {
                    view.send(ProjectEdit::RemoveConnection(port.clone()));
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

fn branch(
    ui: &mut Ui,
    view: &mut ViewContext,
    devices: &[&Arc<Device>],
    selected: Option<DeviceId>,
) {
    let serves = |parent: &Device, child: &Device| {
        parent.behind.is_none() && child.behind.as_ref() == Some(&parent.name)
    };
    let is_root = |device: &Device| {
        device.behind.is_none() || !devices.iter().any(|parent| serves(parent, device))
    };
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        for root in devices.iter().filter(|device| is_root(device)) {
            device_row(ui, view, root, 0.0, selected);
            for child in devices.iter().filter(|child| serves(root, child)) {
                device_row(ui, view, child, INDENT, selected);
            }
        }
    });
    ui.add_space(8.0);
}

fn device_row(
    ui: &mut Ui,
    view: &mut ViewContext,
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
    let (sign, word, colour) = condition(ui, view.workspace, device);
    let mut notes = vec![word];
    if view.workspace.is_simulated(device) {
        notes.push(tr!("simulated"));
    }
    let pending = if view.workspace.live(device.id).pending.is_empty() { "" } else { " ✏" };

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
        view.send(UiCommand::Select(device.id));
    }
    response.context_menu(|ui| {
        let first = if view.workspace.line_of(device.id).is_some() {
            Action::BackUp(Depth::Complete)
        } else {
            Action::ConnectDevice
        };
        for action in [first, Action::Compare, Action::Properties, Action::RemoveDevice] {
            view.action_button(ui, action);
        }
    });
}
