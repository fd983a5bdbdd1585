//! The PROFINET devices on an interface: naming, addressing, blinking and connecting them.

use std::net::Ipv4Addr;

use egui::{Button, Ui};

use super::parts::{Flow, close_button, list_area};
use crate::catalog::half_width;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::protocol::profinet::dcp::{Change, IpSuite, Node};
use crate::protocol::profinet::ethernet::Mac;
use crate::service::network::{Objection, Survey};
use crate::service::workspace::{NetworkCommand, NetworkOutcome, Workspace};
use crate::ui::theme::palette;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{banner, choice, primary_button, remark, selectable_table, text_field};
use crate::vendor::profinet::{has_parameters, vendor_name};

pub struct NetworkDialog {
    interface: String,
    chosen: Option<Mac>,
    name: String,
    /// Address, mask and gateway.
    ip: [String; 3],
    permanent: bool,
    confirms_reset: bool,
}

/// Why a typed name or address cannot be set.
#[derive(Debug, thiserror::Error)]
enum NodeFormError {
    #[error("{}", tr!("network-ip-form"))]
    NoIpAddress,
    #[error(transparent)]
    Objection(#[from] Objection),
}

/// Only the demo's interface is chosen by default, so that no frame goes to a network that the user
/// has not picked.
pub fn choose_interface(ui: &mut Ui, workspace: &Workspace, interface: &mut String) {
    let mut entries = Vec::new();
    for known in &workspace.network.interfaces {
        let description = known.description.as_deref().unwrap_or("");
        entries.push((known.name.clone(), format!("{}  {description}", known.name)));
        if interface.is_empty() && known.name == crate::service::DEMO_NETWORK {
            interface.clone_from(&known.name);
        }
    }
    ui.weak(tr!("network-interface"));
    if entries.is_empty() {
        ui.label(tr!("network-no-interfaces"));
    } else {
        choice(ui, tr!("network-interface"), 300.0, interface, &entries);
    }
}

impl NetworkDialog {
    pub fn new(view: &mut ViewContext) -> Self {
        view.send(NetworkCommand::ListInterfaces);
        let survey = view.workspace.network.survey.as_ref();
        let interface = survey.map(|survey| survey.interface.clone()).unwrap_or_default();
        Self {
            interface,
            chosen: None,
            name: String::new(),
            ip: Default::default(),
            permanent: true,
            confirms_reset: false,
        }
    }

    fn choose(&mut self, node: &Node) {
        let parts =
            node.ip.map(|ip| [ip.address, ip.mask, ip.gateway].map(|part| part.to_string()));
        self.ip = parts.unwrap_or(["", "255.255.255.0", "0.0.0.0"].map(String::from));
        self.chosen = Some(node.mac);
        self.name = node.name.clone();
        self.confirms_reset = false;
    }

    fn list(&mut self, ui: &mut Ui, survey: &Survey) {
        let columns = [
            (tr!("network-name"), 3.0),
            (tr!("network-mac"), 2.2),
            (tr!("network-ip"), 2.0),
            (tr!("network-vendor"), 1.3),
            (tr!("network-type"), 3.0),
            (tr!("network-remarks"), 3.0),
        ];
        let chosen = survey.nodes.iter().position(|node| Some(node.mac) == self.chosen);
        let error = palette(ui).error;
        let clicked = selectable_table(
            ui,
            list_area(ui, 0.22),
            &columns,
            survey.nodes.len(),
            chosen,
            |row| {
                let node = &survey.nodes[row];
                let ip = node.ip.map_or("–".to_owned(), |ip| ip.address.to_string());
                let cells = vec![
                    node.name.clone(),
                    node.mac.to_string(),
                    ip,
                    vendor_name(node.vendor_id),
                    node.type_name.clone(),
                    survey.remarks(node),
                ];
                (
                    cells,
                    (survey.has_duplicate_name(node) || survey.has_duplicate_ip(node))
                        .then_some(error),
                )
            },
        );
        if let Some(row) = clicked {
            self.choose(&survey.nodes[row]);
        }
    }

    fn typed_ip(&self) -> Result<Change, NodeFormError> {
        let [address, mask, gateway] = self.ip.each_ref().map(|text| {
            half_width(text).trim().parse::<Ipv4Addr>().map_err(|_| NodeFormError::NoIpAddress)
        });
        Ok(Change::Ip {
            ip: IpSuite { address: address?, mask: mask?, gateway: gateway? },
            permanent: self.permanent,
        })
    }

    fn form(&mut self, ui: &mut Ui, survey: &Survey, node: &Node) -> Option<Change> {
        let mut requested = None;
        let mut objections = Vec::new();
        let mut offer =
            |ui: &mut Ui, label: String, is_empty: bool, change: Result<Change, NodeFormError>| {
                let checked = change.and_then(|change| {
                    survey.check(node, &change)?;
                    Ok(change)
                });
                let clicked =
                    ui.add_enabled(!is_empty && checked.is_ok(), Button::new(label)).clicked();
                match checked {
                    Ok(change) if clicked => requested = Some(change),
                    Err(objection) if !is_empty => objections.push(objection),
                    _ => {}
                }
            };
        egui::Grid::new("network").spacing([14.0, 7.0]).show(ui, |ui| {
            ui.weak(tr!("network-name"));
            ui.horizontal(|ui| {
                text_field(
                    ui,
                    tr!("network-name"),
                    366.0,
                    &mut self.name,
                    tr!("network-name-hint"),
                );
                let name = half_width(&self.name).trim().to_owned();
                offer(
                    ui,
                    tr!("network-set-name"),
                    name.is_empty(),
                    Ok(Change::Name { name, permanent: self.permanent }),
                );
            });
            ui.end_row();
            ui.weak(tr!("network-ip-suite"));
            ui.horizontal(|ui| {
                for (text, name) in self.ip.iter_mut().zip([
                    tr!("network-ip"),
                    tr!("network-mask"),
                    tr!("network-gateway"),
                ]) {
                    text_field(ui, name.clone(), 116.0, text, name);
                }
                offer(ui, tr!("network-set-ip"), self.ip[0].trim().is_empty(), self.typed_ip());
            });
            ui.end_row();
            ui.label("");
            ui.checkbox(&mut self.permanent, tr!("network-permanent"));
        });
        for objection in objections {
            remark(ui, Severity::Error, objection);
        }
        requested
    }

    fn device(&mut self, ui: &mut Ui, view: &mut ViewContext, survey: &Survey, node: &Node) {
        let mut requested = self.form(ui, survey, node);
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            let connect =
                ui.add_enabled(has_parameters(node), primary_button(ui, tr!("tool-connect")));
            if connect.on_disabled_hover_text(tr!("network-no-parameters")).clicked() {
                view.send(NetworkCommand::Connect(node.clone()));
            }
            if ui.button(tr!("network-blink")).clicked() {
                requested = Some(Change::Blink);
            }
            if ui.button(tr!("network-details")).clicked() {
                view.send(NetworkCommand::ReadDetails(node.clone()));
            }
            self.confirms_reset |= ui.button(format!("{}…", tr!("network-reset"))).clicked();
        });
        if self.confirms_reset {
            let question = tr!("network-reset-question", name = node.title());
            banner(ui, Severity::Warning, question, |ui| {
                ui.horizontal(|ui| {
                    if ui.button(tr!("network-reset-confirm")).clicked() {
                        requested = Some(Change::Reset);
                    }
                    if ui.button(tr!("cancel")).clicked() {
                        self.confirms_reset = false;
                    }
                });
            });
        }
        if let Some(change) = requested {
            self.confirms_reset = false;
            view.send(NetworkCommand::Change(node.clone(), change));
        }
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        let network = &view.workspace.network;
        ui.add_enabled_ui(!network.is_busy(), |ui| {
            ui.horizontal(|ui| {
                choose_interface(ui, view.workspace, &mut self.interface);
                let search = Button::new(tr!("network-search"));
                if ui.add_enabled(!self.interface.is_empty(), search).clicked() {
                    view.send(NetworkCommand::Survey(self.interface.clone()));
                }
                if network.is_busy() {
                    ui.spinner();
                }
            });
            ui.add_space(4.0);
            let is_usable =
                |survey: &&Survey| survey.interface == self.interface && !survey.nodes.is_empty();
            let Some(survey) = network.survey.as_ref().filter(is_usable) else {
                ui.weak(tr!("network-start"));
                return;
            };
            self.list(ui, survey);
            ui.separator();
            if let Some(node) = survey.nodes.iter().find(|node| Some(node.mac) == self.chosen) {
                self.device(ui, view, survey, node);
            } else {
                ui.weak(tr!("network-choose"));
            }
        });
        if let Some(outcome) = &network.outcome
            && let Some((severity, text)) = describe(outcome, network.survey.as_ref())
        {
            banner(ui, severity, text, |_| ());
        }
        close_button(ui)
    }
}

/// `None` where the list says it all.
fn describe(outcome: &NetworkOutcome, survey: Option<&Survey>) -> Option<(Severity, String)> {
    Some(match outcome {
        NetworkOutcome::Surveyed => {
            let empty = survey.filter(|survey| survey.nodes.is_empty())?;
            (Severity::Hint, tr!("network-nothing", port = empty.interface))
        }
        NetworkOutcome::Blinking => (Severity::Hint, tr!("network-blinking")),
        NetworkOutcome::Changed => (Severity::Hint, tr!("network-changed")),
        NetworkOutcome::Details(details) => (Severity::Hint, details.lines().join("\n")),
        NetworkOutcome::Failed(error) => (Severity::Error, error.to_string()),
        NetworkOutcome::NotConnected(error) => (Severity::Error, error.to_string()),
    })
}
