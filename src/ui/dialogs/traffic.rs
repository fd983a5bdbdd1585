//! A PLC's cyclic traffic, live or from a file: its streams, their layout, and the signals to scope.

use std::time::Duration;

use egui::{Button, RichText, Ui};

use super::network::choose_interface;
use super::parts::{Flow, close_button_beside, list_area};
use crate::capture::Stream;
use crate::catalog::Decimal;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::{Part, PartKind};
use crate::protocol::hex;
use crate::scope::{Channel, MAX_CHANNELS, Setup};
use crate::service::tap::Source;
use crate::service::workspace::{NetworkCommand, ProjectEdit, Workspace};
use crate::ui::action::Action;
use crate::ui::command::UiCommand;
use crate::ui::purpose::Purpose;
use crate::ui::theme::palette;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{banner, choice, input, primary_button, selectable_table, text_field};
use crate::vendor::profinet::ppo_numbers;

const REFRESH: Duration = Duration::from_millis(250);
const LIST_SHARE: f32 = 0.3;

pub struct TrafficDialog {
    interface: String,
    chosen: usize,
    search: String,
    picked: Setup,
    draft: Part,
}

fn kind_title(kind: PartKind) -> String {
    match kind {
        PartKind::Words(_) => tr!("part-words"),
        PartKind::Ppo(number) => tr!("part-ppo", number),
        PartKind::Safe { .. } => tr!("part-safe"),
        PartKind::Pns { .. } => tr!("part-pns"),
    }
}

fn row(stream: &Stream) -> Vec<String> {
    vec![
        stream.name.clone(),
        format!("{} → {}", stream.source, stream.destination),
        stream.cycle_ms().map(|ms| format!("{ms} ms")).unwrap_or_default(),
        stream.frames.to_string(),
        stream.lost.to_string(),
        stream.safe_counts().to_string(),
    ]
}

impl TrafficDialog {
    pub fn new(view: &mut ViewContext) -> Self {
        view.send(NetworkCommand::ListInterfaces);
        let interface = match view.workspace.traffic.source() {
            Some(Source::Interface(name)) => name.clone(),
            _ => String::new(),
        };
        let draft =
            Part { stream: String::new(), offset: 16, from_device: true, kind: PartKind::Ppo(4) };
        Self { interface, chosen: 0, search: String::new(), picked: Setup::default(), draft }
    }

    fn source(&mut self, ui: &mut Ui, view: &mut ViewContext) {
        ui.horizontal(|ui| {
            let traffic = &view.workspace.traffic;
            choose_interface(ui, view.workspace, &mut self.interface);
            if traffic.is_live() {
                if ui.button(tr!("traffic-stop")).clicked() {
                    view.send(NetworkCommand::StopListening);
                }
            } else if ui
                .add_enabled(!self.interface.is_empty(), Button::new(tr!("traffic-listen")))
                .clicked()
            {
                view.send(NetworkCommand::Listen(Source::Interface(self.interface.clone())));
            }
            ui.separator();
            view.action_button(ui, Action::Pick(Purpose::Capture));
            if let Some(Source::File(path)) = traffic.source() {
                ui.add(
                    egui::Label::new(path.file_name().unwrap_or_default().to_string_lossy())
                        .truncate(),
                );
            }
        });
    }

    fn signals(&mut self, ui: &mut Ui, stream: &Stream) {
        text_field(ui, tr!("scope-search"), f32::INFINITY, &mut self.search, tr!("scope-search"));
        let wanted = self.search.trim().to_lowercase();
        let fields: Vec<_> = stream
            .fields
            .iter()
            .filter(|field| {
                format!("{} {}", field.name, field.title).to_lowercase().contains(&wanted)
            })
            .collect();
        ui.spacing_mut().item_spacing.y = 0.0;
        list_area(ui, LIST_SHARE).id_salt("signals").auto_shrink(false).show_rows(
            ui,
            22.0,
            fields.len(),
            |ui, range| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                for field in &fields[range] {
                    let channel = Channel::overheard(&stream.name, &field.name, field.unit);
                    if ui
                        .checkbox(&mut self.picked.position(&channel).is_some(), &field.title)
                        .on_hover_text(&field.name)
                        .changed()
                    {
                        self.picked.toggle(channel);
                    }
                }
            },
        );
    }

    fn draft_form(&mut self, ui: &mut Ui) {
        fn number<T: ToString + TryFrom<i128> + Copy>(ui: &mut Ui, name: String, value: &mut T) {
            ui.weak(&name);
            *value = input(ui, name, 56.0, &value.to_string(), Decimal::whole).unwrap_or(*value);
        }
        let Part { offset, from_device, kind, .. } = &mut self.draft;
        ui.horizontal(|ui| {
            let others = [
                PartKind::Pns { f_par_crc: 0 },
                PartKind::Safe { length: 4, f_par_crc: 0 },
                PartKind::Words(4),
            ];
            let kinds = ppo_numbers().into_iter().map(PartKind::Ppo).chain(others);
            let mut entries = Vec::new();
            for offered in kinds {
                // The entry for the chosen kind keeps the numbers that were typed for it.
                let title = kind_title(offered);
                let value = if title == kind_title(*kind) { *kind } else { offered };
                entries.push((value, title));
            }
            choice(ui, tr!("part-kind"), 190.0, kind, &entries);
            choice(
                ui,
                tr!("column-direction"),
                170.0,
                from_device,
                &[(true, tr!("part-from-device")), (false, tr!("part-from-plc"))],
            );
        });
        ui.horizontal(|ui| {
            number(ui, tr!("part-offset"), offset);
            if let PartKind::Words(length) | PartKind::Safe { length, .. } = kind {
                number(ui, tr!("part-length"), length);
            }
            if let PartKind::Safe { f_par_crc, .. } | PartKind::Pns { f_par_crc } = kind {
                number(ui, "F_Par_CRC".to_owned(), f_par_crc);
            }
        });
    }

    fn layout(&mut self, ui: &mut Ui, view: &mut ViewContext, stream: &Stream) {
        ui.weak(if stream.has_connect {
            tr!("traffic-from-connect")
        } else {
            tr!("traffic-no-connect")
        });
        let lines = stream
            .data
            .chunks(16)
            .zip((stream.data_start..).step_by(16))
            .map(|(bytes, at)| format!("{at:4}  {}", hex(bytes)));
        ui.label(RichText::new(lines.collect::<Vec<_>>().join("\n")).monospace().size(12.0));
        for (index, part) in view.workspace.project().layout.iter().enumerate() {
            if !stream.is_called(&part.stream) {
                continue;
            }
            ui.horizontal(|ui| {
                if ui.button("×").accessible_name(tr!("remove")).clicked() {
                    view.send(ProjectEdit::RemovePart(index));
                }
                ui.label(format!(
                    "{} · {} {}",
                    kind_title(part.kind),
                    tr!("part-offset"),
                    part.offset
                ));
            });
        }
        self.draft_form(ui);
        let fits = (stream.data_start..stream.data_start + stream.data.len())
            .contains(&self.draft.offset.into());
        if ui
            .add_enabled(fits, Button::new(tr!("part-add")))
            .on_disabled_hover_text(tr!("part-outside"))
            .clicked()
        {
            let part = Part { stream: stream.id(), ..self.draft.clone() };
            view.send(ProjectEdit::SetPart(part));
        }
    }

    /// Returns the chosen stream.
    fn streams(&mut self, ui: &mut Ui, workspace: &Workspace) -> Option<Stream> {
        let Some(tapped) = workspace.traffic.decoded() else {
            ui.weak(tr!("traffic-start"));
            return None;
        };
        if tapped.is_running {
            ui.ctx().request_repaint_after(REFRESH);
        }
        if let Some(problem) = &tapped.problem {
            banner(ui, Severity::Error, problem, |_| ());
        }
        let streams = &tapped.decoder.streams;
        let counts = tapped.decoder.counts;
        ui.weak(tr!(
            "traffic-counts",
            frames = counts.frames,
            cyclic = counts.cyclic_frames,
            alarms = counts.alarms
        ));
        if streams.is_empty() {
            if tapped.problem.is_none() {
                ui.weak(tr!("traffic-none"));
            }
            return None;
        }
        let columns = [
            (tr!("traffic-stream"), 2.6),
            (tr!("traffic-ends"), 4.0),
            (tr!("traffic-cycle"), 1.1),
            (tr!("traffic-frames"), 1.3),
            (tr!("wire-lost"), 1.6),
            ("PROFIsafe".to_owned(), 3.0),
        ];
        let error = palette(ui).error;
        let clicked = selectable_table(
            ui,
            list_area(ui, 0.12),
            &columns,
            streams.len(),
            Some(self.chosen),
            |at| (row(&streams[at]), (streams[at].safe_counts().failed > 0).then_some(error)),
        );
        self.chosen = clicked.unwrap_or(self.chosen).min(streams.len() - 1);
        streams.get(self.chosen).cloned()
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        self.source(ui, view);
        if let Some(stream) = self.streams(ui, view.workspace) {
            ui.separator();
            ui.columns_const(|[left, right]| {
                left.vertical(|ui| self.signals(ui, &stream));
                list_area(right, LIST_SHARE + 0.04)
                    .id_salt("layout")
                    .show(right, |ui| ui.vertical(|ui| self.layout(ui, view, &stream)));
            });
        }
        close_button_beside(ui, |ui| {
            let count = self.picked.channels.len();
            let is_ready = count > 0 && view.workspace.traffic.source().is_some();
            let button = ui.add_enabled(is_ready, primary_button(ui, tr!("traffic-to-scope")));
            ui.weak(tr!("traffic-picked", count, max = MAX_CHANNELS));
            if !button.clicked() {
                return Flow::Stay;
            }
            view.send(UiCommand::ScopeTraffic(self.picked.channels.clone()));
            Flow::Done
        })
    }
}
