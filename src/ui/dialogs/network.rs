//! The PROFINET devices on an interface: naming, addressing, blinking and connecting them.

use std::net::Ipv4Addr;

use egui::{Button, Ui};

use super::{Flow, close_button, list_area};
use crate::catalog::half_width;
use crate::drive::checks::Severity;
use crate::drive::profinet::{has_parameters, vendor_name};
use crate::i18n::tr;
use crate::protocol::profinet::dcp::{Change, IpSuite, Node};
use crate::protocol::profinet::ethernet::Mac;
use crate::service::network::Survey;
use crate::service::workspace::Workspace;
use crate::ui::theme::palette;
use crate::ui::widgets::{banner, choice, primary_button, remark, selectable_table, text_field};

pub struct Network {
    interface: String,
    chosen: Option<Mac>,
    name: String,
    /// Address, mask and gateway.
    ip: [String; 3],
    permanent: bool,
    confirms_reset: bool,
}

/// Nothing is chosen for the user but the demo: frames go only where they were told to.
pub fn choose_interface(ui: &mut Ui, workspace: &Workspace, interface: &mut String) {
    let known = workspace.network.interfaces.iter().flatten();
    let entries: Vec<_> = known
        .map(|own| {
            (
                own.name.clone(),
                format!("{}  {}", own.name, own.description.as_deref().unwrap_or("")),
            )
        })
        .collect();
    if let Some((demo, _)) = entries
        .first()
        .filter(|(name, _)| interface.is_empty() && name == crate::service::DEMO_NETWORK)
    {
        interface.clone_from(demo);
    }
    ui.weak(tr!("network-interface"));
    if entries.is_empty() {
        ui.label(tr!("network-no-interfaces"));
    } else {
        choice(ui, tr!("network-interface"), 300.0, interface, &entries);
    }
}

impl Network {
    pub fn new(workspace: &mut Workspace) -> Self {
        workspace.list_interfaces();
        workspace.network.outcome = None;
        let interface =
            workspace.network.survey.as_ref().map(|own| own.interface.clone()).unwrap_or_default();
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
        (self.chosen, self.name, self.confirms_reset) = (Some(node.mac), node.name.clone(), false);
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
        let (chosen, error) =
            (survey.nodes.iter().position(|node| Some(node.mac) == self.chosen), palette(ui).error);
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
        clicked.into_iter().for_each(|row| self.choose(&survey.nodes[row]));
    }

    fn typed_ip(&self) -> Result<Change, String> {
        let [address, mask, gateway] = self.ip.each_ref().map(|text| {
            half_width(text).trim().parse::<Ipv4Addr>().map_err(|_| tr!("network-ip-form"))
        });
        Ok(Change::Ip {
            ip: IpSuite { address: address?, mask: mask?, gateway: gateway? },
            permanent: self.permanent,
        })
    }

    fn form(&mut self, ui: &mut Ui, survey: &Survey, node: &Node) -> Option<Change> {
        let (mut wish, mut objections) = (None, Vec::new());
        let mut offer =
            |ui: &mut Ui, label: String, is_empty: bool, change: Result<Change, String>| {
                let checked = change.and_then(|own| {
                    survey.check(node, &own).map(|()| own).map_err(|error| error.to_string())
                });
                let clicked =
                    ui.add_enabled(!is_empty && checked.is_ok(), Button::new(label)).clicked();
                match checked {
                    Ok(change) if clicked => wish = Some(change),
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
        objections.into_iter().for_each(|objection| remark(ui, Severity::Error, objection));
        wish
    }

    fn device(&mut self, ui: &mut Ui, workspace: &mut Workspace, survey: &Survey, node: &Node) {
        let mut wish = self.form(ui, survey, node);
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            let connect =
                ui.add_enabled(has_parameters(node), primary_button(ui, tr!("tool-connect")));
            if connect.on_disabled_hover_text(tr!("network-no-parameters")).clicked() {
                workspace.connect_node(node);
            }
            wish =
                wish.take().or(ui.button(tr!("network-blink")).clicked().then_some(Change::Blink));
            if ui.button(tr!("network-details")).clicked() {
                workspace.read_details(node.clone());
            }
            self.confirms_reset |= ui.button(format!("{}…", tr!("network-reset"))).clicked();
        });
        if self.confirms_reset {
            banner(
                ui,
                Severity::Warning,
                tr!("network-reset-question", name = node.title()),
                |ui| {
                    ui.horizontal(|ui| {
                        wish = wish.take().or(ui
                            .button(tr!("network-reset-confirm"))
                            .clicked()
                            .then_some(Change::Reset));
                        self.confirms_reset = !ui.button(tr!("cancel")).clicked() && wish.is_none();
                    });
                },
            );
        }
        wish.into_iter().for_each(|change| workspace.change_node(node.clone(), change));
    }

    pub fn show(&mut self, ui: &mut Ui, workspace: &mut Workspace) -> Flow {
        ui.add_enabled_ui(!workspace.network.is_busy, |ui| {
            ui.horizontal(|ui| {
                choose_interface(ui, workspace, &mut self.interface);
                if ui
                    .add_enabled(!self.interface.is_empty(), Button::new(tr!("network-search")))
                    .clicked()
                {
                    workspace.survey_network(&self.interface);
                }
                workspace.network.is_busy.then(|| ui.spinner());
            });
            ui.add_space(4.0);
            let Some(survey) = workspace
                .network
                .survey
                .clone()
                .filter(|own| own.interface == self.interface && !own.nodes.is_empty())
            else {
                ui.weak(tr!("network-start"));
                return;
            };
            self.list(ui, &survey);
            ui.separator();
            match survey.nodes.iter().find(|node| Some(node.mac) == self.chosen) {
                Some(node) => self.device(ui, workspace, &survey, node),
                None => _ = ui.weak(tr!("network-choose")),
            }
        });
        match &workspace.network.outcome {
            Some(Ok(lines)) if !lines.is_empty() => {
                banner(ui, Severity::Hint, lines.join("\n"), |_| ())
            }
            Some(Err(error)) => banner(ui, Severity::Error, error, |_| ()),
            _ => {}
        }
        close_button(ui, |_| false)
    }
}
