//! Chooses a port and finds the devices on it.

use std::collections::BTreeSet;

use clap::ValueEnum;
use egui::{ProgressBar, Ui};

use super::endpoint;
use super::parts::{Flow, buttons};
use crate::catalog::{BusKind, Medium, Model, ModelKind, half_width};
use crate::driver::finding::Severity;
use crate::driver::{self, BusFacts};
use crate::i18n::tr;
use crate::port::PortInfo;
use crate::project::{Connection, Device, DeviceId};
use crate::service::workspace::{DeviceSearch, LineCommand, SearchError, Workspace};
use crate::ui::action::Action;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{banner, choice, entered, remark, text_field};

const FIELD: f32 = 340.0;

pub struct ConnectDialog {
    connection: Connection,
    all_bauds: bool,
    address: String,
    model: Option<String>,
    adopt: Option<DeviceId>,
    /// The port of the project's connection that is being changed.
    replacing: Option<String>,
    ports: Vec<PortInfo>,
    searching: bool,
    failure: Option<SearchError>,
}

#[derive(Debug, thiserror::Error)]
#[error("{}", tr!("address-range", bus = self.bus, first = self.first, last = self.last))]
struct AddressOutOfRange {
    bus: BusKind,
    first: u8,
    last: u8,
}

/// The first word of its name.
fn brand(model: &Model) -> &str {
    model.name.split(' ').next().unwrap_or_default()
}

/// With the makers that it reaches, for those who know their drive better than its protocol.
fn bus_title(workspace: &Workspace, bus: BusKind) -> String {
    let models = workspace
        .catalog()
        .models()
        .iter()
        .filter(|model| model.supports(bus) && model.kind != ModelKind::Node);
    let makers: BTreeSet<_> = models.map(|model| brand(model)).collect();
    // A model's file does not say which framings beside RTU it has.
    if bus != bus.protocol() {
        return bus.to_string();
    }
    format!("{bus} ({})", Vec::from_iter(makers).join(", "))
}

impl ConnectDialog {
    /// With `adopt`, that device of the project is connected instead of new ones being added.
    pub fn new(view: &mut ViewContext, adopt: Option<&Device>) -> Self {
        view.send(LineCommand::ListPorts);
        let bus =
            adopt.and_then(|device| device.model.buses.first().copied()).unwrap_or(BusKind::Uss);
        Self {
            connection: driver::connection_for(adopt.map(|device| &*device.model), bus, ""),
            all_bauds: true,
            address: String::new(),
            model: adopt.map(|device| device.model.id.clone()),
            adopt: adopt.map(|device| device.id),
            replacing: None,
            ports: Vec::new(),
            searching: false,
            failure: None,
        }
    }

    pub fn editing(view: &mut ViewContext, port: &str) -> Self {
        let fresh = Self::new(view, None);
        let connection =
            view.workspace.project().connection(port).unwrap_or(&fresh.connection).clone();
        Self { connection, all_bauds: false, replacing: Some(port.to_owned()), ..fresh }
    }

    pub fn set_ports(&mut self, ports: Vec<PortInfo>) {
        // Only USB adapters have a description.
        if self.connection.port.is_empty()
            && self.connection.bus.medium() != Medium::Ip
            && let Some(adapter) = ports.iter().find(|port| port.description.is_some())
        {
            self.connection.port.clone_from(&adapter.name);
        }
        self.ports = ports;
    }

    pub fn failed(&mut self, error: SearchError) {
        self.searching = false;
        self.failure = Some(error);
    }

    pub fn cancel_search(&self, view: &mut ViewContext) {
        if self.searching {
            view.send(LineCommand::CancelJobs(self.connection.port.clone()));
        }
    }

    /// `Ok(None)` stands for all addresses.
    fn parsed_address(&self) -> Result<Option<u8>, AddressOutOfRange> {
        let text = half_width(&self.address);
        if text.trim().is_empty() {
            return Ok(None);
        }
        let bus = self.connection.bus;
        let addresses = BusFacts::of(bus).addresses;
        match text.trim().parse() {
            Ok(address) if addresses.contains(&address) => Ok(Some(address)),
            _ => Err(AddressOutOfRange { bus, first: *addresses.start(), last: *addresses.end() }),
        }
    }

    fn factory_connection(&self, workspace: &Workspace) -> Connection {
        let model = self.model.as_ref().and_then(|id| workspace.catalog().model(id).ok());
        driver::connection_for(model.as_deref(), self.connection.bus, &self.connection.port)
    }

    fn port_list(&mut self, ui: &mut Ui, view: &mut ViewContext) {
        ui.weak(tr!("connect-found-ports"));
        ui.horizontal(|ui| {
            let entry = |port: &PortInfo| {
                (
                    port.name.clone(),
                    format!("{}  {}", port.name, port.description.as_deref().unwrap_or("")),
                )
            };
            let entries: Vec<_> = self.ports.iter().map(entry).collect();
            if entries.is_empty() {
                ui.weak(tr!("no-ports"));
            } else {
                choice(
                    ui,
                    tr!("connect-found-ports"),
                    FIELD - 36.0,
                    &mut self.connection.port,
                    &entries,
                );
            }
            if ui
                .button("⟳")
                .accessible_name(tr!("connect-refresh"))
                .on_hover_text(tr!("connect-refresh"))
                .clicked()
            {
                view.send(LineCommand::ListPorts);
            }
        });
        ui.end_row();
    }

    /// What the chosen model's file says about this bus, or else what each maker's models do.
    fn model_advice(&self, workspace: &Workspace) -> Vec<String> {
        let mut said = Vec::new();
        let mut lines = Vec::new();
        for model in workspace.catalog().models() {
            let is_meant = match &self.model {
                Some(id) => *id == model.id,
                // The advice is about the serial line, which is the gateway's business.
                None => self.connection.bus != BusKind::ModbusTcp,
            };
            if let Some(driving) = model.driving_on(self.connection.bus).filter(|_| is_meant)
                && !driving.advice.is_empty()
                && !said.contains(&&driving.advice)
            {
                said.push(&driving.advice);
                lines.push(format!("{}: {}", brand(model), driving.advice));
            }
        }
        lines
    }

    /// Returns whether Enter was pressed in it.
    fn form(&mut self, ui: &mut Ui, view: &mut ViewContext) -> bool {
        let workspace = view.workspace;
        ui.weak(tr!("connect-bus"));
        let adopted = self.adopt.and_then(|id| workspace.project().device(id));
        let buses = match adopted {
            Some(device) => device.model.connection_buses(),
            None => BusKind::value_variants().to_vec(),
        };
        let previous_bus = self.connection.bus;
        let buses: Vec<_> = buses.iter().map(|&bus| (bus, bus_title(workspace, bus))).collect();
        if choice(ui, tr!("connect-bus"), FIELD, &mut self.connection.bus, &buses) {
            if self.adopt.is_none() {
                self.model = None;
            }
            self.connection = self.factory_connection(workspace);
            // An SLCAN adapter is on a serial port too, but no such name is a host's.
            if previous_bus.medium() == Medium::Ip || self.connection.bus.medium() == Medium::Ip {
                self.connection.port.clear();
            }
        }
        ui.end_row();
        let (port_title, port_hint, address_title) = match self.connection.bus {
            BusKind::ModbusTcp => {
                (tr!("connect-host"), tr!("connect-host-hint"), tr!("connect-unit"))
            }
            BusKind::Profinet => {
                (tr!("connect-port"), tr!("connect-ip-hint"), tr!("connect-address"))
            }
            _ => (tr!("connect-port"), tr!("connect-port-hint"), tr!("connect-address")),
        };
        if self.connection.bus.medium() != Medium::Ip {
            self.port_list(ui, view);
        }
        ui.weak(&port_title);
        let port = text_field(ui, port_title, FIELD - 10.0, &mut self.connection.port, port_hint);
        ui.end_row();

        endpoint::rows(ui, &mut self.connection, &mut self.all_bauds);
        ui.weak(&address_title);
        let address = text_field(
            ui,
            address_title,
            FIELD - 10.0,
            &mut self.address,
            tr!("connect-address-hint"),
        );
        ui.end_row();

        ui.weak(tr!("label-model"));
        let models =
            workspace.catalog().models().iter().filter(|model| model.supports(self.connection.bus));
        let models = models.map(|model| (Some(model.id.clone()), model.name.clone()));
        let models: Vec<_> = [(None, tr!("connect-identify"))].into_iter().chain(models).collect();
        let choose = |ui: &mut Ui| choice(ui, tr!("label-model"), FIELD, &mut self.model, &models);
        if ui.add_enabled_ui(self.adopt.is_none(), choose).inner {
            // On a serial line, the model's factory settings are the best first guess.
            if self.model.is_some() && self.connection.bus.medium() == Medium::Serial {
                self.connection = self.factory_connection(workspace);
            }
        }
        ui.end_row();
        entered(&port) || entered(&address)
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        let workspace = view.workspace;
        let form = |ui: &mut Ui| {
            egui::Grid::new("connect").spacing([14.0, 7.0]).show(ui, |ui| self.form(ui, view)).inner
        };
        let submitted =
            ui.add_enabled_ui(workspace.lines.iter().all(|line| !line.is_searching()), form).inner;
        ui.add_space(4.0);
        if self.connection.bus == BusKind::Profinet && ui.button(tr!("connect-find")).clicked() {
            view.send(Action::Network);
        }
        let facts = BusFacts::of(self.connection.bus);
        for advice in facts.advice.into_iter().chain(self.model_advice(workspace)) {
            remark(ui, Severity::Hint, advice);
        }
        match facts.caution {
            Some(caution) => banner(ui, Severity::Warning, caution, |_| ()),
            None => {
                ui.weak(tr!("connect-harmless"));
            }
        }
        let address = self.parsed_address();
        if let Err(problem) = &address {
            remark(ui, Severity::Error, problem);
        }
        if let Some(failure) = &self.failure {
            banner(ui, Severity::Error, failure, |_| ());
        }
        if self.searching
            && let Some(line) = workspace.lines.get(&self.connection.port)
        {
            ui.add(
                ProgressBar::new(line.progress).text(tr!("job-scan", port = self.connection.port)),
            );
        }
        let ready = !self.searching && !self.connection.port.trim().is_empty() && address.is_ok();
        let flow = buttons(ui, tr!("connect-search"), ready);
        if flow == Flow::Cancel {
            return flow;
        }
        if ready
            && (flow == Flow::Done || submitted)
            && let Ok(address) = address
        {
            self.connection.port = self.connection.port.trim().to_owned();
            self.searching = true;
            self.failure = None;
            view.send(LineCommand::Search(DeviceSearch {
                connection: self.connection.clone(),
                address,
                all_bauds: self.all_bauds,
                model: self.model.as_ref().and_then(|id| workspace.catalog().model(id).ok()),
                adopt: self.adopt,
                replacing: self.replacing.clone(),
            }));
        }
        // It closes when the search has found something.
        Flow::Stay
    }
}
