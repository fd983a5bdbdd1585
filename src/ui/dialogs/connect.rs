//! Chooses a port and finds the devices on it.

use std::collections::BTreeSet;

use clap::ValueEnum;
use egui::{ProgressBar, Ui};

use super::parts::{Flow, buttons};
use crate::catalog::{BusKind, Decimal, ModelKind, half_width};
use crate::drive::checks::Severity;
use crate::drive::{self, BusFacts};
use crate::i18n::tr;
use crate::port::{Parity, PortInfo};
use crate::project::{Connection, Device, DeviceId};
use crate::service::workspace::{DeviceSearch, LineCommand, SearchError, Workspace};
use crate::ui::action::Action;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{banner, choice, entered, input, remark, text_field};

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

/// With the makers that it reaches, for those who know their drive better than its protocol.
fn bus_title(workspace: &Workspace, bus: BusKind) -> String {
    let models = workspace
        .catalog()
        .models()
        .iter()
        .filter(|model| model.buses.contains(&bus) && model.kind != ModelKind::Node);
    let makers: BTreeSet<_> = models.filter_map(|model| model.name.split(' ').next()).collect();
    format!("{bus} ({})", Vec::from_iter(makers).join(", "))
}

impl ConnectDialog {
    /// With `adopt`, that device of the project is connected instead of new ones being added.
    pub fn new(view: &mut ViewContext, adopt: Option<&Device>) -> Self {
        view.send(LineCommand::ListPorts);
        let bus =
            adopt.and_then(|device| device.model.buses.first().copied()).unwrap_or(BusKind::Uss);
        Self {
            connection: drive::default_connection(bus, ""),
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
        drive::connection_for(model.as_deref(), self.connection.bus, &self.connection.port)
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

    fn line_settings(&mut self, ui: &mut Ui) {
        ui.weak(tr!("connect-baud"));
        ui.horizontal(|ui| {
            let mut bauds = [
                BusFacts::of(self.connection.bus).bauds,
                &[self.connection.baud],
                BusFacts::of(self.connection.bus).other_bauds,
            ]
            .concat();
            bauds.sort_unstable();
            bauds.dedup();
            let bauds: Vec<_> = bauds.into_iter().map(|baud| (baud, baud.to_string())).collect();
            choice(ui, tr!("connect-baud"), 95.0, &mut self.connection.baud, &bauds);
            let parities = [
                (Parity::Even, tr!("parity-even")),
                (Parity::Odd, tr!("parity-odd")),
                (Parity::None, tr!("parity-none")),
            ];
            if !self.connection.bus.is_can() {
                choice(ui, tr!("connect-parity"), 110.0, &mut self.connection.parity, &parities);
                ui.checkbox(&mut self.all_bauds, tr!("connect-all-bauds"));
            }
        });
        ui.end_row();
        if self.connection.bus == BusKind::Canopen {
            ui.label("");
            ui.checkbox(&mut self.connection.listen_only, tr!("connect-listen-only"));
            ui.end_row();
        }
    }

    fn record_settings(&mut self, ui: &mut Ui) {
        ui.weak(tr!("connect-records"));
        let (mut slot, mut subslot) =
            self.connection.records_at.unwrap_or(drive::profinet::RECORDS_AT);
        ui.horizontal(|ui| {
            for (name, number) in
                [(tr!("connect-slot"), &mut slot), (tr!("connect-subslot"), &mut subslot)]
            {
                ui.label(&name);
                *number =
                    input(ui, name, 56.0, &number.to_string(), Decimal::whole).unwrap_or(*number);
            }
        });
        self.connection.records_at =
            Some((slot, subslot)).filter(|&at| at != drive::profinet::RECORDS_AT);
        ui.end_row();
    }

    /// Returns whether Enter was pressed in it.
    fn form(&mut self, ui: &mut Ui, view: &mut ViewContext) -> bool {
        let workspace = view.workspace;
        ui.weak(tr!("connect-bus"));
        let adopted = self.adopt.and_then(|id| workspace.project().device(id));
        let buses = adopted.map_or(BusKind::value_variants(), |device| &device.model.buses);
        let buses: Vec<_> = buses.iter().map(|&bus| (bus, bus_title(workspace, bus))).collect();
        if choice(ui, tr!("connect-bus"), FIELD, &mut self.connection.bus, &buses) {
            if self.adopt.is_none() {
                self.model = None;
            }
            let was_ethernet = self.connection.baud == BusFacts::of(BusKind::Profinet).bauds[0];
            self.connection = self.factory_connection(workspace);
            if was_ethernet || self.connection.bus == BusKind::Profinet {
                self.connection.port.clear();
            }
        }
        ui.end_row();
        let is_ethernet = self.connection.bus == BusKind::Profinet;
        if !is_ethernet {
            self.port_list(ui, view);
        }
        ui.weak(tr!("connect-port"));
        let port = text_field(
            ui,
            tr!("connect-port"),
            FIELD - 10.0,
            &mut self.connection.port,
            if is_ethernet { tr!("connect-ip-hint") } else { tr!("connect-port-hint") },
        );
        ui.end_row();

        if is_ethernet {
            self.record_settings(ui)
        } else {
            self.line_settings(ui)
        }
        ui.weak(tr!("connect-address"));
        let address = text_field(
            ui,
            tr!("connect-address"),
            FIELD - 10.0,
            &mut self.address,
            tr!("connect-address-hint"),
        );
        ui.end_row();

        ui.weak(tr!("label-model"));
        let models = workspace
            .catalog()
            .models()
            .iter()
            .filter(|model| model.buses.contains(&self.connection.bus));
        let models = models.map(|model| (Some(model.id.clone()), model.name.clone()));
        let models: Vec<_> = [(None, tr!("connect-identify"))].into_iter().chain(models).collect();
        let choose = |ui: &mut Ui| choice(ui, tr!("label-model"), FIELD, &mut self.model, &models);
        if ui.add_enabled_ui(self.adopt.is_none(), choose).inner {
            self.connection.parity = self.factory_connection(workspace).parity;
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
        if let Some(advice) = facts.advice {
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
