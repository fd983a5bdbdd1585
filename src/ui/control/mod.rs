//! The control panel. It only sends inputs; the worker keeps the drive alive, and stops it.

mod machine;

use egui::{Button, RichText, Slider, Ui, vec2};

use super::action::Action;
use super::theme::palette;
use super::view::ViewContext;
use super::widgets::{
    banner, card, choice, empty_view, input, is_pressed, lamp, primary_button, remark, scrolled,
    two_columns,
};
use crate::catalog::{Key, ModelKind, Value};
use crate::driver::finding::Severity;
use crate::driver::{Layout, Motion, Quantity, State, Storage, Watchdog, Words};
use crate::i18n::tr;
use crate::project::Device;
use crate::service::control::{Input, JOG_LEASE, Notice, Session};
use crate::service::diagnosis;
use crate::service::signal::Side;
use crate::service::workspace::DeviceCommand;

#[derive(Default)]
pub struct ControlPanel {
    axis: usize,
    accepts_risk: bool,
    jogging: bool,
}

/// The process data, whoever is in control.
struct ProcessImage {
    layout: Layout,
    outputs: Option<Words>,
    inputs: Option<Words>,
}

impl ControlPanel {
    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext, device: &Device) {
        if view.workspace.line_of(device.id).is_none() {
            return empty_view(ui, tr!("control-offline"), |ui| {
                view.action_button(ui, Action::ConnectDevice);
            });
        }
        let model = &device.model;
        let profile = crate::vendor::profile(&device.model);
        view.interest.axis = Some(self.axis);
        let session = view.workspace.lines.session(device);
        let live = view.workspace.live(device.id);
        let diagnosis = profile.diagnosis(model, &live.values);
        view.interest
            .keys
            .extend([profile.process_keys(model), diagnosis.present, diagnosis.status].concat());
        let followed = live.process.filter(|process| process.axis == self.axis);
        let image = match &session {
            Some(session) => ProcessImage {
                layout: session.layout(),
                outputs: Some(session.outputs()),
                inputs: Some(session.inputs).filter(|_| !session.is_lost()),
            },
            None => ProcessImage {
                layout: profile.layout(
                    model,
                    &live.values,
                    followed.map_or(0, |process| {
                        profile.status(model, &live.values, &process.inputs).set
                    }),
                ),
                outputs: followed.and_then(|process| process.outputs),
                inputs: followed.map(|process| process.inputs),
            },
        };
        let status = image.inputs.map(|words| profile.status(model, &live.values, &words));
        scrolled(ui, "control", |ui| {
            two_columns(ui, |ui, first| {
                if !first {
                    card(ui, tr!("state-machine"), |ui| {
                        machine::show(ui, status.map(|status| status.state))
                    });
                    return card(ui, tr!("process-words"), |ui| words(ui, device, &image));
                }
                card(ui, tr!("tab-control"), |ui| {
                    match &session {
                        Some(session) => self.commands(ui, view, device, session),
                        None if model.kind == ModelKind::Inverter => self.offer(ui, view, device),
                        None => self.choose_axis(ui, device),
                    }
                    reasons(ui, view, device, session.as_ref(), status.map(|status| status.state));
                });
                card(ui, tr!("setpoints"), |ui| {
                    setpoints(ui, view, device, &image, session.as_ref())
                });
                card(ui, tr!("actual-values"), |ui| {
                    values(ui, device, Side::Inputs, &image.layout, image.inputs)
                });
            });
        });
    }

    fn choose_axis(&mut self, ui: &mut Ui, device: &Device) {
        ui.label(tr!("control-interface"));
        let axes: Vec<_> = crate::vendor::profile(&device.model)
            .axes(&device.model)
            .into_iter()
            .enumerate()
            .collect();
        choice(ui, tr!("control-axis"), 120.0, &mut self.axis, &axes);
    }

    /// What stands between the user and control, each with its way out.
    fn offer(&mut self, ui: &mut Ui, view: &mut ViewContext, device: &Device) {
        let id = device.id;
        let model = &device.model;
        let profile = crate::vendor::profile(&device.model);
        let values = &view.workspace.live(id).values;
        let obstacles = profile.obstacles(model, values);
        let watchdog = profile.watchdog(model, values);

        for obstacle in &obstacles {
            banner(
                ui,
                Severity::Hint,
                format!("{} {}", obstacle.cause, tr!("control-following")),
                |ui| fix_button(ui, view, device, &obstacle.fix),
            );
        }
        match &watchdog {
            _ if !obstacles.is_empty() => {}
            Watchdog::On(time) => {
                ui.label(tr!("control-watchdog", seconds = time.as_secs_f32()));
            }
            Watchdog::Off(_) | Watchdog::Unknown => {
                banner(ui, Severity::Warning, tr!("control-no-watchdog"), |ui| {
                    if let Watchdog::Off(fix) = &watchdog {
                        fix_button(ui, view, device, fix);
                    }
                    ui.checkbox(&mut self.accepts_risk, tr!("control-accept-risk"));
                })
            }
        }
        let guarded = matches!(watchdog, Watchdog::On(_)) || self.accepts_risk;
        let possible = guarded && obstacles.is_empty() && view.workspace.is_online(id);
        if ui
            .add_enabled(
                possible,
                primary_button(ui, tr!("control-take")).min_size(vec2(0.0, 30.0)),
            )
            .clicked()
        {
            view.send_to(id, DeviceCommand::TakeControl { accept_no_watchdog: self.accepts_risk });
            // The risk has to be accepted anew each time.
            self.accepts_risk = false;
        }
        ui.weak(tr!("control-take-note"));
    }

    fn commands(
        &mut self,
        ui: &mut Ui,
        view: &mut ViewContext,
        device: &Device,
        session: &Session,
    ) {
        let mut give = |input| view.send_to(device.id, DeviceCommand::Control(input));
        let large = |text: String| Button::new(text).min_size(vec2(84.0, 32.0));
        let state = session.status().state;
        ui.horizontal_wrapped(|ui| {
            let can_start = state.can_run() && !session.releasing && !session.is_lost();
            let start = large(tr!("control-start"))
                .fill(palette(ui).tint(palette(ui).good))
                .selected(session.demand.motion == Motion::Run);
            if ui.add_enabled(can_start, start).clicked() {
                give(Input::Start);
            }
            let stop = large(tr!("control-stop")).fill(palette(ui).tint(palette(ui).error));
            for (button, input) in
                [(stop, Input::Stop), (large(tr!("control-quick-stop")), Input::QuickStop)]
            {
                if is_pressed(&ui.add(button)) {
                    give(input);
                }
            }
            let jog = ui.add_enabled(
                !session.releasing,
                large(tr!("control-jog")).sense(egui::Sense::click_and_drag()),
            );
            let by_key = jog.has_focus() && ui.input(|input| input.key_down(egui::Key::Space));
            let by_pointer = jog.is_pointer_button_down_on() && jog.contains_pointer();
            let held = (by_pointer || by_key) && ui.input(|input| input.focused);
            if held {
                give(if self.jogging { Input::HoldJog } else { Input::Jog });
            } else if self.jogging {
                give(Input::Stop);
            }
            self.jogging = held;
            if held {
                ui.ctx().request_repaint_after(JOG_LEASE / 6);
            }
        });
        ui.horizontal_wrapped(|ui| {
            for (reverse, name) in [(false, tr!("control-forward")), (true, tr!("control-reverse"))]
            {
                let button = egui::RadioButton::new(session.demand.reverse == reverse, name);
                if ui.add_enabled(!session.layout().lacks_reverse, button).clicked() {
                    give(Input::Reverse(reverse));
                }
            }
            let sets = device.model.sets;
            let mut set = session.demand.set;
            let entries: Vec<_> =
                (0..sets.count).map(|set| (set, tr!("set-n", number = set + sets.first))).collect();
            if sets.count > 1 && choice(ui, tr!("control-set"), 96.0, &mut set, &entries) {
                give(Input::Set(set));
            }
        });
        ui.horizontal_wrapped(|ui| {
            if ui.button(tr!("control-acknowledge")).clicked() {
                give(Input::Acknowledge);
            }
            if ui.add_enabled(!session.releasing, Button::new(tr!("control-release"))).clicked() {
                give(Input::Release);
            }
        });
        ui.weak(if session.releasing {
            tr!("control-releasing")
        } else {
            tr!("no-emergency-stop")
        });
    }
}

/// Writes the values that remove an obstacle: to RAM, where the drive can do that.
fn fix_button(ui: &mut Ui, view: &mut ViewContext, device: &Device, changes: &[(Key, Value)]) {
    let Some((key, value)) = changes.first() else { return };
    let model = &device.model;
    let fix = format!("{} = {}", model.key_name(key), model.quantity_text(key, Some(value)));
    let (title, storage) = if crate::vendor::profile(model).writes_to_ram(model) {
        (tr!("control-fix", fix), Storage::Ram)
    } else {
        (tr!("control-fix-permanently", fix), Storage::Permanent)
    };
    if ui.button(title).clicked() {
        view.send_to(device.id, DeviceCommand::Write(changes.iter().cloned().collect(), storage));
    }
}

/// Why the drive does not run.
fn reasons(
    ui: &mut Ui,
    view: &ViewContext,
    device: &Device,
    session: Option<&Session>,
    state: Option<State>,
) {
    let notice = match (session, state) {
        (Some(session), _) if session.is_lost() => Some(Notice::LinkLost),
        (Some(session), _) if session.notice.is_some() => session.notice,
        (_, Some(state)) if state.is_fault() => Some(Notice::Fault),
        (Some(session), Some(State::Inhibited | State::NotReady)) if session.is_at_rest() => {
            Some(Notice::Inhibited)
        }
        _ => None,
    };
    if let Some(notice) = notice {
        banner(ui, Severity::Warning, notice, |_| ());
    }
    let values = &view.workspace.live(device.id).values;
    let present = crate::vendor::profile(&device.model).diagnosis(&device.model, values).present;
    for fault in diagnosis::faults(&device.model, values, &present) {
        remark(ui, Severity::Error, format!("{} {}. {}", fault.code, fault.name, fault.remedy));
    }
}

fn setpoints(
    ui: &mut Ui,
    view: &mut ViewContext,
    device: &Device,
    image: &ProcessImage,
    session: Option<&Session>,
) {
    let Some(words) = session.map(|session| session.setpoints) else {
        return values(ui, device, Side::Outputs, &image.layout, image.outputs);
    };
    for slot in &image.layout.setpoints {
        let raw = slot.raw(&words);
        let title = Side::Outputs.slot_title(slot);
        let mut wanted = None;
        ui.horizontal(|ui| {
            wanted = input(ui, title.clone(), 104.0, &slot.text(raw), |text| slot.parse(text));
            if slot.quantity == Quantity::Speed && slot.unit != "%" {
                let shown = format!("{:.1} %", slot.percent(raw));
                let percent = |text: &str| {
                    slot.parse(&format!("{}%", text.trim().trim_end_matches(['%', '％'])))
                };
                wanted = input(ui, tr!("in-percent", title), 70.0, &shown, percent).or(wanted);
            }
            ui.add(egui::Label::new(RichText::new(&title).weak()).truncate());
        });
        if slot.quantity == Quantity::Speed {
            ui.spacing_mut().slider_width = ui.available_width() - 4.0;
            let mut size = raw.abs();
            let slider = Slider::new(&mut size, 0..=slot.full_raw)
                .show_value(false)
                .trailing_fill(true)
                .smart_aim(false);
            let slider = ui
                .add(slider.clamping(egui::SliderClamping::Edits))
                .accessible_name(tr!("speed-slider"));
            if slider.changed() && wanted.is_none() {
                wanted = Some(if raw < 0 { -size } else { size });
            }
        }
        if let Some(raw) = wanted {
            view.send_to(device.id, DeviceCommand::Control(Input::Setpoint(slot.clone(), raw)));
        }
    }
    if image.layout.speed_setpoint().is_none() {
        remark(ui, Severity::Warning, tr!("no-speed-setpoint"));
    }
}

fn values(ui: &mut Ui, device: &Device, side: Side, layout: &Layout, words: Option<Words>) {
    for slot in side.slots(layout) {
        ui.horizontal(|ui| {
            let text = words.map_or_else(|| "–".to_owned(), |words| slot.text(slot.raw(&words)));
            ui.allocate_ui_with_layout(
                vec2(130.0, 22.0),
                egui::Layout::right_to_left(egui::Align::Center),
                |ui| {
                    ui.set_min_width(130.0);
                    ui.label(RichText::new(text).monospace().size(16.0));
                },
            );
            ui.add(egui::Label::new(RichText::new(side.slot_title(slot)).weak()).truncate());
        });
        let Some(words) = words else { continue };
        for (bit, name) in side.bits(&device.model, layout, slot.word) {
            if (u32::from(words[slot.word]) >> bit) & 1 == 1 {
                lamp(ui, &format!("{bit}  {name}"), Some(true));
            }
        }
    }
}

fn words(ui: &mut Ui, device: &Device, image: &ProcessImage) {
    ui.columns(2, |columns| {
        for (ui, (side, words)) in
            columns.iter_mut().zip([(Side::Outputs, image.outputs), (Side::Inputs, image.inputs)])
        {
            let word = words.map(|words| words[0]);
            ui.label(format!(
                "{}  {}",
                side.word_title(),
                word.map_or_else(|| "–".to_owned(), |word| format!("{word:04X}h"))
            ));
            ui.spacing_mut().item_spacing.y = 0.0;
            for (bit, name) in side.bits(&device.model, &image.layout, 0) {
                lamp(
                    ui,
                    &format!("{bit}  {name}"),
                    word.map(|word| u32::from(word) >> bit & 1 == 1),
                );
            }
        }
    });
}
