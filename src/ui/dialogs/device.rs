//! The small forms about one device.

use egui::Ui;

use super::{Flow, confirm};
use crate::catalog::ModelKind;
use crate::drive::BusFacts;
use crate::i18n::tr;
use crate::project::{Device, DeviceId, Link};
use crate::service::workspace::{Layer, Workspace};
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
pub struct NewDevice {
    name: String,
    model: String,
}

impl NewDevice {
    pub fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace) -> Flow {
        let catalog = workspace.catalog.clone();
        let model = catalog.model(&self.model).ok();
        form(ui, |ui| {
            choice_row(
                ui,
                tr!("label-model"),
                &mut self.model,
                catalog.models().iter().map(|m| (m.id.clone(), m.name.clone())),
            );
            name_row(
                ui,
                &mut self.name,
                model.as_ref().map(|model| model.name.clone()).unwrap_or_default(),
            );
        });
        ui.weak(tr!("new-device-note"));
        confirm(ui, tr!("create"), model.is_some(), || {
            if let Some(model) = model {
                let name = Some(self.name.trim())
                    .filter(|name| !name.is_empty())
                    .unwrap_or(&model.name)
                    .to_owned();
                workspace.add_offline_device(&name, model);
            }
        })
    }
}

pub struct Properties {
    id: DeviceId,
    name: String,
    model: String,
    port: Option<String>,
    address: u8,
    behind: Option<String>,
}

impl Properties {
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

    pub fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace) -> Flow {
        let (project, catalog) = (workspace.project().clone(), workspace.catalog.clone());
        let Some(device) = project.device(self.id) else { return Flow::Close };
        let none = || [(None, tr!("nothing"))].into_iter();
        form(ui, |ui| {
            name_row(ui, &mut self.name, String::new());
            let related = catalog
                .models()
                .iter()
                .filter(|m| (m.maker, m.kind) == (device.model.maker, device.model.kind));
            choice_row(
                ui,
                tr!("label-model"),
                &mut self.model,
                related.map(|m| (m.id.clone(), m.name.clone())),
            );
            let ports = project
                .connections
                .iter()
                .filter(|connection| device.model.buses.contains(&connection.bus));
            choice_row(
                ui,
                tr!("label-connection"),
                &mut self.port,
                none().chain(ports.map(|c| (Some(c.port.clone()), c.port.clone()))),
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
        confirm(ui, tr!("ok"), !self.name.trim().is_empty(), || {
            workspace.edit(|project| {
                project.rename(self.id, &self.name);
                let Some(device) = project.device_mut(self.id) else { return };
                device.link = self.port.clone().map(|port| Link { port, address: self.address });
                device.behind.clone_from(&self.behind);
                if let Some(model) =
                    catalog.model(&self.model).ok().filter(|model| model.id != device.model.id)
                {
                    device.model = model.widened(device.values.keys());
                }
            });
        })
    }
}

pub struct CopySet {
    id: DeviceId,
    layer: Layer,
    from: u8,
    to: u8,
}

impl CopySet {
    pub fn new(id: DeviceId, layer: Layer) -> Self {
        Self { id, layer, from: 0, to: 1 }
    }

    pub fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace) -> Flow {
        let Some(device) = workspace.project().device(self.id).cloned() else { return Flow::Close };
        let model = workspace.shown_model(&device);
        let sets = || {
            (0..model.sets.count).map(|set| (set, tr!("set-n", number = set + model.sets.first)))
        };
        form(ui, |ui| {
            choice_row(ui, tr!("copy-from"), &mut self.from, sets());
            choice_row(ui, tr!("copy-to"), &mut self.to, sets());
        });
        let values =
            Device::set_copy(&model, workspace.values(&device, self.layer), self.from, self.to);
        let count = values.len();
        ui.weak(if self.layer == Layer::File {
            tr!("copy-set-file", count)
        } else {
            tr!("copy-set-device", count)
        });
        let complete = self.layer == Layer::File || workspace.live(self.id).loaded;
        confirm(ui, tr!("copy"), self.from != self.to && complete, || {
            workspace.change(self.id, self.layer, values)
        })
    }
}
