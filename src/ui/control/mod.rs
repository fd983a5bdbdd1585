//! The control panel. It only states wishes: the worker keeps the drive alive, and stops it.

mod machine;

use egui::{Button, RichText, Slider, Ui, vec2};

use super::Frame;
use super::action::Action;
use super::theme::palette;
use super::widgets::{
    banner, card, choice, empty_view, input, lamp, primary_button, remark, scrolled, two_columns,
};
use crate::catalog::ModelKind;
use crate::drive::checks::Severity;
use crate::drive::{self, Layout, Motion, Quantity, State, Storage, Watchdog, Words};
use crate::i18n::tr;
use crate::project::Device;
use crate::service::control::{Input, JOG_LEASE, Notice, Session};
use crate::service::diagnosis;
use crate::service::signal::Side;

/// A stop acts when the button goes down, not when it comes up.
pub fn pressed(button: &egui::Response) -> bool {
    button.clicked() || button.is_pointer_button_down_on()
}

#[derive(Default)]
pub struct Panel {
    axis: usize,
    accepts_risk: bool,
    jogging: bool,
}

/// The process data, whoever is in control.
struct Picture {
    layout: Layout,
    outputs: Option<Words>,
    inputs: Option<Words>,
}

impl Panel {
    pub fn show(&mut self, ui: &mut Ui, frame: &mut Frame, device: &Device) {
        if frame.workspace.line_of(device.id).is_none() {
            return empty_view(ui, tr!("control-offline"), |ui| {
                frame.actions.extend(
                    ui.button(Action::ConnectDevice.label())
                        .clicked()
                        .then_some(Action::ConnectDevice),
                );
            });
        }
        let (model, profile) = (&device.model, drive::profile(&device.model));
        frame.interest.axis = Some(self.axis);
        let (session, live) = (frame.workspace.session(device.id), frame.workspace.live(device.id));
        let diagnosis = profile.diagnosis(model, &live.values);
        frame
            .interest
            .keys
            .extend([profile.process_keys(model), diagnosis.present, diagnosis.status].concat());
        let followed = live.process.filter(|process| process.axis == self.axis);
        let picture = match &session {
            Some(ours) => Picture {
                layout: ours.layout(),
                outputs: Some(ours.outputs()),
                inputs: Some(ours.inputs).filter(|_| !ours.is_lost()),
            },
            None => Picture {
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
        let status = picture.inputs.map(|words| profile.status(model, &live.values, &words));
        scrolled(ui, "control", |ui| {
            two_columns(ui, |ui, first| {
                if !first {
                    card(ui, tr!("state-machine"), |ui| {
                        machine::show(ui, status.map(|status| status.state))
                    });
                    return card(ui, tr!("process-words"), |ui| words(ui, device, &picture));
                }
                card(ui, tr!("tab-control"), |ui| {
                    match &session {
                        Some(session) => self.commands(ui, frame, device, session),
                        None if model.kind == ModelKind::Inverter => self.offer(ui, frame, device),
                        None => self.choose_axis(ui, device),
                    }
                    reasons(ui, frame, device, session.as_ref(), status.map(|status| status.state));
                });
                card(ui, tr!("setpoints"), |ui| {
                    setpoints(ui, frame, device, &picture, session.as_ref())
                });
                card(ui, tr!("actual-values"), |ui| {
                    values(ui, device, Side::Inputs, &picture.layout, picture.inputs)
                });
            });
        });
    }

    fn choose_axis(&mut self, ui: &mut Ui, device: &Device) {
        ui.label(tr!("control-interface"));
        let axes: Vec<_> =
            drive::profile(&device.model).axes(&device.model).into_iter().enumerate().collect();
        choice(ui, tr!("control-axis"), 120.0, &mut self.axis, &axes);
    }

    /// What stands between the user and control, each with its way out.
    fn offer(&mut self, ui: &mut Ui, frame: &mut Frame, device: &Device) {
        let (id, model, profile) = (device.id, &device.model, drive::profile(&device.model));
        let values = &frame.workspace.live(id).values;
        let (obstacles, watchdog) =
            (profile.obstacles(model, values), profile.watchdog(model, values));
        let mut fix_button = |ui: &mut Ui, fix: &[(crate::catalog::Key, i64)]| {
            let Some((key, raw)) = fix.first() else { return };
            let fix_text =
                format!("{} = {}", model.key_name(key), model.quantity_text(key, Some(*raw)));
            let (title, storage) = match profile.writes_to_ram(model) {
                true => (tr!("control-fix", fix = fix_text), Storage::Ram),
                false => (tr!("control-fix-permanently", fix = fix_text), Storage::Permanent),
            };
            if ui.button(title).clicked() {
                frame.workspace.write(id, fix.iter().cloned().collect(), storage);
            }
        };
        for obstacle in &obstacles {
            banner(
                ui,
                Severity::Hint,
                format!("{} {}", obstacle.text, tr!("control-following")),
                |ui| fix_button(ui, &obstacle.fix),
            );
        }
        match &watchdog {
            _ if !obstacles.is_empty() => {}
            Watchdog::On(time) => {
                _ = ui.label(tr!("control-watchdog", seconds = time.as_secs_f32()))
            }
            Watchdog::Off(_) | Watchdog::Unknown => {
                banner(ui, Severity::Warning, tr!("control-no-watchdog"), |ui| {
                    if let Watchdog::Off(fix) = &watchdog {
                        fix_button(ui, fix);
                    }
                    ui.checkbox(&mut self.accepts_risk, tr!("control-accept-risk"));
                })
            }
        }
        let guarded = matches!(watchdog, Watchdog::On(_)) || self.accepts_risk;
        let possible = guarded && obstacles.is_empty() && frame.workspace.is_online(id);
        if ui
            .add_enabled(
                possible,
                primary_button(ui, tr!("control-take")).min_size(vec2(0.0, 30.0)),
            )
            .clicked()
        {
            frame.workspace.take_control(id, std::mem::take(&mut self.accepts_risk));
        }
        ui.weak(tr!("control-take-note"));
    }

    fn commands(&mut self, ui: &mut Ui, frame: &mut Frame, device: &Device, session: &Session) {
        let give = |input| frame.workspace.control(device.id, &input);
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
                if pressed(&ui.add(button)) {
                    give(input);
                }
            }
            let jog = ui.add_enabled(
                !session.releasing,
                large(tr!("control-jog")).sense(egui::Sense::click_and_drag()),
            );
            let by_key = jog.has_focus() && ui.input(|input| input.key_down(egui::Key::Space));
            let held = (jog.is_pointer_button_down_on() && jog.contains_pointer() || by_key)
                && ui.input(|input| input.focused);
            match (std::mem::replace(&mut self.jogging, held), held) {
                (false, true) => give(Input::Jog),
                (true, true) => give(Input::HoldJog),
                (true, false) => give(Input::Stop),
                (false, false) => {}
            }
            if held {
                ui.ctx().request_repaint_after(JOG_LEASE / 6);
            }
        });
        ui.horizontal_wrapped(|ui| {
            for (reverse, name) in [(false, tr!("control-forward")), (true, tr!("control-reverse"))]
            {
                if ui.radio(session.demand.reverse == reverse, name).clicked() {
                    give(Input::Reverse(reverse));
                }
            }
            let (sets, mut set) = (device.model.sets, session.demand.set);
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

/// Why the drive does not run.
fn reasons(
    ui: &mut Ui,
    frame: &Frame,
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
    notice.into_iter().for_each(|notice| banner(ui, Severity::Warning, notice, |_| ()));
    let values = &frame.workspace.live(device.id).values;
    let present = drive::profile(&device.model).diagnosis(&device.model, values).present;
    for fault in diagnosis::faults(&device.model, values, &present) {
        remark(ui, Severity::Error, format!("{} {}. {}", fault.code, fault.name, fault.remedy));
    }
}

fn setpoints(
    ui: &mut Ui,
    frame: &Frame,
    device: &Device,
    picture: &Picture,
    session: Option<&Session>,
) {
    let Some(words) = session.map(|session| session.setpoints) else {
        return values(ui, device, Side::Outputs, &picture.layout, picture.outputs);
    };
    for slot in &picture.layout.setpoints {
        let (raw, title) = (slot.raw(&words), Side::Outputs.slot_title(slot));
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
            wanted = wanted.or(slider.changed().then_some(if raw < 0 { -size } else { size }));
        }
        wanted.into_iter().for_each(|raw| {
            frame.workspace.control(device.id, &Input::Setpoint(slot.clone(), raw))
        });
    }
    if picture.layout.speed_setpoint().is_none() {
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
        let is_set = |(bit, _): &(u8, _)| {
            words.is_some_and(|words| u32::from(words[slot.word]) >> bit & 1 == 1)
        };
        side.bits(&device.model, layout, slot.word)
            .filter(is_set)
            .for_each(|(bit, name)| lamp(ui, &format!("{bit}  {name}"), Some(true)));
    }
}

fn words(ui: &mut Ui, device: &Device, picture: &Picture) {
    ui.columns(2, |columns| {
        for (ui, (side, words)) in columns
            .iter_mut()
            .zip([(Side::Outputs, picture.outputs), (Side::Inputs, picture.inputs)])
        {
            let word = words.map(|words| words[0]);
            ui.label(format!(
                "{}  {}",
                side.word_title(),
                word.map_or_else(|| "–".to_owned(), |word| format!("{word:04X}h"))
            ));
            ui.spacing_mut().item_spacing.y = 0.0;
            for (bit, name) in side.bits(&device.model, &picture.layout, 0) {
                lamp(
                    ui,
                    &format!("{bit}  {name}"),
                    word.map(|word| u32::from(word) >> bit & 1 == 1),
                );
            }
        }
    });
}
