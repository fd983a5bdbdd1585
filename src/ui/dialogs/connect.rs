//! Chooses a port and finds the devices on it.

use std::collections::BTreeSet;

use clap::ValueEnum;
use egui::{ProgressBar, Ui};

use super::{Flow, buttons};
use crate::catalog::{BusKind, Decimal, ModelKind, half_width};
use crate::drive::checks::Severity;
use crate::drive::{self, BusFacts};
use crate::i18n::tr;
use crate::port::{Parity, PortInfo};
use crate::project::{Connection, Device, DeviceId};
use crate::service::workspace::{Search, Workspace};
use crate::ui::action::Action;
use crate::ui::widgets::{banner, choice, entered, input, remark, text_field};

const FIELD: f32 = 340.0;

pub struct Connect {
    connection: Connection,
    all_bauds: bool,
    address: String,
    model: Option<String>,
    adopt: Option<DeviceId>,
    /// The port of the project's connection that is being changed.
    replacing: Option<String>,
    ports: Option<Vec<PortInfo>>,
    searching: bool,
    failure: Option<String>,
}

/// With the makers that it reaches, for those who know their drive better than its protocol.
fn bus_title(workspace: &Workspace, bus: BusKind) -> String {
    let models = workspace
        .catalog
        .models()
        .iter()
        .filter(|model| model.buses.contains(&bus) && model.kind != ModelKind::Node);
    let makers: BTreeSet<_> = models.filter_map(|model| model.name.split(' ').next()).collect();
    format!("{bus} ({})", Vec::from_iter(makers).join(", "))
}

impl Connect {
    /// With `adopt`, that device of the project is connected instead of new ones being added.
    pub fn new(workspace: &Workspace, adopt: Option<&Device>) -> Self {
        workspace.list_ports();
        let bus =
            adopt.and_then(|device| device.model.buses.first().copied()).unwrap_or(BusKind::Uss);
        Self {
            connection: drive::default_connection(bus, ""),
            all_bauds: true,
            address: String::new(),
            model: adopt.map(|device| device.model.id.clone()),
            adopt: adopt.map(|device| device.id),
            replacing: None,
            ports: None,
            searching: false,
            failure: None,
        }
    }

    pub fn editing(workspace: &Workspace, port: &str) -> Self {
        let fresh = Self::new(workspace, None);
        let connection = workspace.project().connection(port).unwrap_or(&fresh.connection).clone();
        Self { connection, all_bauds: false, replacing: Some(port.to_owned()), ..fresh }
    }

    pub fn set_ports(&mut self, ports: Vec<PortInfo>) {
        if let Some(adapter) =
            ports.iter().find(|port| port.description.is_some() && self.connection.port.is_empty())
        {
            self.connection.port.clone_from(&adapter.name);
        }
        self.ports = Some(ports);
    }

    pub fn failed(&mut self, reason: String) {
        (self.searching, self.failure) = (false, Some(reason));
    }

    pub fn abandon(&self, workspace: &Workspace) {
        workspace
            .line(&self.connection.port)
            .filter(|_| self.searching)
            .inspect(|line| line.cancel_jobs());
    }

    /// `Ok(None)` stands for all addresses.
    fn parsed_address(&self) -> Result<Option<u8>, String> {
        let (bus, text) = (self.connection.bus, half_width(&self.address));
        let addresses = BusFacts::of(bus).addresses;
        match text.trim().parse() {
            _ if text.trim().is_empty() => Ok(None),
            Ok(address) if addresses.contains(&address) => Ok(Some(address)),
            _ => Err(tr!("address-range", bus, first = addresses.start(), last = addresses.end())),
        }
    }

    fn factory_connection(&self, workspace: &Workspace) -> Connection {
        let model = self.model.as_ref().and_then(|id| workspace.catalog.model(id).ok());
        drive::connection_for(model.as_deref(), self.connection.bus, &self.connection.port)
    }

    fn port_list(&mut self, ui: &mut Ui, workspace: &Workspace) {
        ui.weak(tr!("connect-found-ports"));
        ui.horizontal(|ui| {
            let entry = |port: &PortInfo| {
                (
                    port.name.clone(),
                    format!("{}  {}", port.name, port.description.as_deref().unwrap_or("")),
                )
            };
            let entries: Vec<_> = self.ports.iter().flatten().map(entry).collect();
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
                workspace.list_ports();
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
    fn form(&mut self, ui: &mut Ui, workspace: &Workspace) -> bool {
        ui.weak(tr!("connect-bus"));
        let adopted = self.adopt.and_then(|id| workspace.project().device(id));
        let buses = adopted.map_or(BusKind::value_variants(), |device| &device.model.buses);
        let buses: Vec<_> = buses.iter().map(|&bus| (bus, bus_title(workspace, bus))).collect();
        if choice(ui, tr!("connect-bus"), FIELD, &mut self.connection.bus, &buses) {
            self.model.take_if(|_| self.adopt.is_none());
            let was_ethernet = self.connection.baud == BusFacts::of(BusKind::Profinet).bauds[0];
            self.connection = self.factory_connection(workspace);
            if was_ethernet || self.connection.bus == BusKind::Profinet {
                self.connection.port.clear();
            }
        }
        ui.end_row();
        let is_ethernet = self.connection.bus == BusKind::Profinet;
        if !is_ethernet {
            self.port_list(ui, workspace);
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
            .catalog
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

    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &mut Workspace,
        actions: &mut Vec<Action>,
    ) -> Flow {
        let form = |ui: &mut Ui| {
            egui::Grid::new("connect")
                .spacing([14.0, 7.0])
                .show(ui, |ui| self.form(ui, workspace))
                .inner
        };
        let submitted =
            ui.add_enabled_ui(workspace.lines().all(|line| !line.is_searching()), form).inner;
        ui.add_space(4.0);
        if self.connection.bus == BusKind::Profinet && ui.button(tr!("connect-find")).clicked() {
            actions.push(Action::Network);
        }
        let facts = BusFacts::of(self.connection.bus);
        facts.advice.into_iter().for_each(|advice| remark(ui, Severity::Hint, advice));
        match facts.caution {
            Some(caution) => banner(ui, Severity::Warning, caution, |_| ()),
            None => _ = ui.weak(tr!("connect-harmless")),
        }
        let address = self.parsed_address();
        if let Err(problem) = &address {
            remark(ui, Severity::Error, problem);
        }
        if let Some(failure) = &self.failure {
            banner(ui, Severity::Error, failure, |_| ());
        }
        if let Some(line) = workspace.line(&self.connection.port).filter(|_| self.searching) {
            ui.add(
                ProgressBar::new(line.progress).text(tr!("job-scan", port = self.connection.port)),
            );
        }
        let ready = !self.searching && !self.connection.port.trim().is_empty() && address.is_ok();
        let (accepted, flow) = buttons(ui, tr!("connect-search"), ready);
        if let (true, Ok(address)) = (ready && (accepted || submitted), address) {
            self.connection.port = self.connection.port.trim().to_owned();
            (self.searching, self.failure) = (true, None);
            workspace.search(Search {
                connection: self.connection.clone(),
                address,
                all_bauds: self.all_bauds,
                model: self.model.as_ref().and_then(|id| workspace.catalog.model(id).ok()),
                adopt: self.adopt,
                replacing: self.replacing.clone(),
            });
        }
        flow
    }
}
