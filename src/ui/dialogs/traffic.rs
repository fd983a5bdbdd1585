//! A PLC's cyclic traffic, live or from a file: its streams, their layout, and the signals to scope.

use std::time::Duration;

use egui::{Button, RichText, Ui};

use super::network::choose_interface;
use super::{Flow, close_button, list_area};
use crate::capture::Stream;
use crate::catalog::Decimal;
use crate::drive::checks::Severity;
use crate::i18n::tr;
use crate::project::{Part, PartKind};
use crate::protocol::hex;
use crate::scope::{Channel, MAX_CHANNELS, Setup};
use crate::service::tap::Source;
use crate::service::workspace::Workspace;
use crate::ui::action::Action;
use crate::ui::picker::Purpose;
use crate::ui::theme::palette;
use crate::ui::widgets::{banner, choice, input, primary_button, selectable_table, text_field};

const REFRESH: Duration = Duration::from_millis(250);
const LIST_SHARE: f32 = 0.3;

pub struct Traffic {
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

impl Traffic {
    pub fn new(workspace: &Workspace) -> Self {
        workspace.list_interfaces();
        let interface = match workspace.tap.as_ref().map(|tap| &tap.source) {
            Some(Source::Interface(name)) => name.clone(),
            _ => String::new(),
        };
        let draft =
            Part { stream: String::new(), offset: 16, from_device: true, kind: PartKind::Ppo(4) };
        Self { interface, chosen: 0, search: String::new(), picked: Setup::default(), draft }
    }

    fn source(&mut self, ui: &mut Ui, workspace: &mut Workspace, actions: &mut Vec<Action>) {
        ui.horizontal(|ui| {
            choose_interface(ui, workspace, &mut self.interface);
            if workspace.tap.as_ref().is_some_and(|tap| tap.is_live()) {
                workspace.tap.take_if(|_| ui.button(tr!("traffic-stop")).clicked());
            } else if ui
                .add_enabled(!self.interface.is_empty(), Button::new(tr!("traffic-listen")))
                .clicked()
            {
                workspace.start_tap(Source::Interface(self.interface.clone()));
            }
            ui.separator();
            let open = Action::Pick(Purpose::Capture);
            actions.extend(ui.button(open.label()).clicked().then_some(open));
            if let Some(Source::File(path)) = workspace.tap.as_ref().map(|tap| &tap.source) {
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
            .filter(|own| format!("{} {}", own.name, own.title).to_lowercase().contains(&wanted))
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
            let kinds = [1, 2, 3, 4, 6].map(PartKind::Ppo).into_iter().chain(others);
            let entries: Vec<_> = kinds
                .map(|own| {
                    (
                        if kind_title(own) == kind_title(*kind) { *kind } else { own },
                        kind_title(own),
                    )
                })
                .collect();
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

    fn layout(&mut self, ui: &mut Ui, workspace: &mut Workspace, stream: &Stream) {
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
        for (index, part) in workspace
            .project()
            .layout
            .clone()
            .iter()
            .enumerate()
            .filter(|(_, own)| stream.is_called(&own.stream))
        {
            ui.horizontal(|ui| {
                if ui.button("×").accessible_name(tr!("remove")).clicked() {
                    workspace.edit_layout(|layout| _ = layout.remove(index));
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
            workspace.edit_layout(|layout| {
                layout.retain(|old| (&old.stream, old.offset) != (&part.stream, part.offset));
                layout.push(part);
            });
        }
    }

    /// Returns the chosen stream.
    fn streams(&mut self, ui: &mut Ui, workspace: &Workspace) -> Option<Stream> {
        let Some(tapped) = workspace.tap.as_ref().map(|tap| tap.tapped.lock()) else {
            ui.weak(tr!("traffic-start"));
            return None;
        };
        tapped.is_running.then(|| ui.ctx().request_repaint_after(REFRESH));
        tapped.problem.iter().for_each(|problem| banner(ui, Severity::Error, problem, |_| ()));
        let (streams, counts) = (&tapped.decoder.streams, tapped.decoder.counts);
        ui.weak(tr!(
            "traffic-counts",
            frames = counts.frames,
            cyclic = counts.cyclic_frames,
            alarms = counts.alarms
        ));
        if streams.is_empty() {
            tapped.problem.is_none().then(|| ui.weak(tr!("traffic-none")));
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

    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &mut Workspace,
        actions: &mut Vec<Action>,
    ) -> Flow {
        self.source(ui, workspace, actions);
        if let Some(stream) = self.streams(ui, workspace) {
            ui.separator();
            ui.columns_const(|[left, right]| {
                left.vertical(|ui| self.signals(ui, &stream));
                list_area(right, LIST_SHARE + 0.04)
                    .id_salt("layout")
                    .show(right, |ui| ui.vertical(|ui| self.layout(ui, workspace, &stream)));
            });
        }
        close_button(ui, |ui| {
            let count = self.picked.channels.len();
            let show = ui
                .add_enabled(
                    count > 0 && workspace.tap.is_some(),
                    primary_button(ui, tr!("traffic-to-scope")),
                )
                .clicked();
            ui.weak(tr!("traffic-picked", count, max = MAX_CHANNELS));
            actions.extend(show.then(|| Action::ScopeTraffic(self.picked.channels.clone())));
            show
        })
    }
}
