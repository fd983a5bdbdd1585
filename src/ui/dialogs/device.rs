//! The small forms about one device.

use egui::Ui;

use super::parts::{Flow, buttons};
use crate::catalog::ModelKind;
use crate::driver::BusFacts;
use crate::i18n::tr;
use crate::project::{Device, DeviceId, Link};
use crate::service::workspace::{DeviceCommand, DeviceEdit, DocumentCommand, Layer};
use crate::ui::view::ViewContext;
use crate::ui::widgets::{choice, text_field};

const FIELD: f32 = 320.0;

fn form(ui: &mut Ui, rows: impl FnOnce(&mut Ui)) {
    egui::Grid::new("form").spacing([14.0, 7.0]).show(ui, rows);
}

fn name_row(ui: &mut Ui, name: &mut String, hint: String) {
    ui.weak(tr!("column-name"));
    text_field(ui, tr!("device-name"), FIELD - 10.0, name, hint);
    ui.end_row();
}

fn choice_row<T: PartialEq + Clone>(
    ui: &mut Ui,
    label: String,
    value: &mut T,
    entries: impl IntoIterator<Item = (T, String)>,
) {
    ui.weak(&label);
    choice(ui, label, FIELD, value, &entries.into_iter().collect::<Vec<_>>());
    ui.end_row();
}

#[derive(Default)]
pub struct NewDeviceDialog {
    name: String,
    model: String,
}

impl NewDeviceDialog {
    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        let catalog = view.workspace.catalog();
        let model = catalog.model(&self.model).ok();
        form(ui, |ui| {
            choice_row(
                ui,
                tr!("label-model"),
                &mut self.model,
                catalog.models().iter().map(|model| (model.id.clone(), model.name.clone())),
            );
            name_row(
                ui,
                &mut self.name,
                model.as_ref().map(|model| model.name.clone()).unwrap_or_default(),
            );
        });
        ui.weak(tr!("new-device-note"));
        let flow = buttons(ui, tr!("create"), model.is_some());
        if flow == Flow::Done
            && let Some(model) = model
        {
            let typed = self.name.trim();
            let name = if typed.is_empty() { model.name.clone() } else { typed.to_owned() };
            view.send(DocumentCommand::AddDevice { name, model });
        }
        flow
    }
}

pub struct PropertiesDialog {
    id: DeviceId,
    name: String,
    model: String,
    port: Option<String>,
    address: u8,
    behind: Option<String>,
}

impl PropertiesDialog {
    pub fn of(device: &Device) -> Self {
        Self {
            id: device.id,
            name: device.name.clone(),
            model: device.model.id.clone(),
            port: device.link.as_ref().map(|link| link.port.clone()),
            address: device.link.as_ref().map_or(0, |link| link.address),
            behind: device.behind.clone(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        let project = view.workspace.project();
        let catalog = view.workspace.catalog();
        let Some(device) = project.device(self.id) else { return Flow::Cancel };
        let none = || [(None, tr!("nothing"))].into_iter();
        form(ui, |ui| {
            name_row(ui, &mut self.name, String::new());
            let related = catalog.models().iter().filter(|model| {
                model.maker == device.model.maker && model.kind == device.model.kind
            });
            choice_row(
                ui,
                tr!("label-model"),
                &mut self.model,
                related.map(|model| (model.id.clone(), model.name.clone())),
            );
            let ports = project
                .connections
                .iter()
                .filter(|connection| device.model.supports(connection.bus));
            choice_row(
                ui,
                tr!("label-connection"),
                &mut self.port,
                none()
                    .chain(ports.map(|connection| {
                        (Some(connection.port.clone()), connection.port.clone())
                    })),
            );
            if let Some(connection) = self.port.as_ref().and_then(|port| project.connection(port)) {
                let addresses = BusFacts::of(connection.bus)
                    .addresses
                    .map(|address| (address, address.to_string()));
                choice_row(ui, tr!("connect-address"), &mut self.address, addresses);
            }
            if device.model.kind == ModelKind::Inverter {
                let interfaces =
                    project.devices.iter().filter(|other| other.model.kind != ModelKind::Inverter);
                let interfaces =
                    interfaces.map(|other| (Some(other.name.clone()), other.name.clone()));
                choice_row(ui, tr!("label-behind"), &mut self.behind, none().chain(interfaces));
            }
        });
        let flow = buttons(ui, tr!("ok"), !self.name.trim().is_empty());
        if flow == Flow::Done {
            let edit = DeviceEdit::SetProperties {
                name: self.name.clone(),
                model: catalog.model(&self.model).unwrap_or_else(|_| device.model.clone()),
                link: self.port.clone().map(|port| Link { port, address: self.address }),
                behind: self.behind.clone(),
            };
            view.edit_device(self.id, edit);
        }
        flow
    }
}

pub struct CopySetDialog {
    id: DeviceId,
    layer: Layer,
    from: u8,
    to: u8,
}

impl CopySetDialog {
    pub fn new(id: DeviceId, layer: Layer) -> Self {
        Self { id, layer, from: 0, to: 1 }
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        let workspace = view.workspace;
        let Some(device) = workspace.project().device(self.id) else { return Flow::Cancel };
        let model = workspace.shown_model(device, self.layer);
        let sets = || {
            (0..model.sets.count).map(|set| (set, tr!("set-n", number = set + model.sets.first)))
        };
        form(ui, |ui| {
            choice_row(ui, tr!("copy-from"), &mut self.from, sets());
            choice_row(ui, tr!("copy-to"), &mut self.to, sets());
        });
        let values =
            Device::set_copy(&model, workspace.values(device, self.layer), self.from, self.to);
        let count = values.len();
        ui.weak(if self.layer == Layer::File {
            tr!("copy-set-file", count)
        } else {
            tr!("copy-set-device", count)
        });
        let complete = self.layer == Layer::File || workspace.live(self.id).loaded;
        let flow = buttons(ui, tr!("copy"), self.from != self.to && complete);
        if flow == Flow::Done {
            view.send_to(self.id, DeviceCommand::Change(self.layer, values));
        }
        flow
    }
}
