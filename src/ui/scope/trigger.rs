//! The trigger's form.

use egui::Ui;

use super::forms::number;
use super::shown::describe;
use crate::catalog::Decimal;
use crate::i18n::tr;
use crate::scope::{Condition, Setup, Trigger};
use crate::service::workspace::Workspace;
use crate::ui::widgets::input;

const ANY: std::ops::RangeInclusive<f64> = -1e12..=1e12;

pub fn form(ui: &mut Ui, workspace: &Workspace, setup: &mut Setup) {
    let mut on = setup.trigger.is_some();
    if ui
        .add_enabled(!setup.channels.is_empty(), egui::Checkbox::new(&mut on, tr!("trigger-use")))
        .changed()
    {
        setup.trigger = on.then_some(Trigger {
            channel: 0,
            condition: Condition::Rising(0.5),
            before: 1.0,
            after: 4.0,
            repeat: false,
        });
    }
    let Some(trigger) = &mut setup.trigger else { return };
    // Lists in place: a drop-down would close this form, as egui keeps one popup open.
    ui.weak(tr!("trigger-channel"));

    ui.horizontal_wrapped(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for (index, channel) in setup.channels.iter().enumerate() {
            ui.selectable_value(&mut trigger.channel, index, describe(workspace, channel).0);
        }
    });
    ui.weak(tr!("trigger-condition"));
    // Overheard signals have no drive behind them that could be asked for its faults.
    let knows_faults = setup.channels.get(trigger.channel).is_some_and(|channel| !channel.on_wire);
    if !knows_faults && trigger.condition == Condition::Fault {
        trigger.condition = Condition::Rising(0.5);
    }
    ui.horizontal_wrapped(|ui| kinds(ui, &mut trigger.condition, knows_faults));
    ui.horizontal(|ui| levels(ui, &mut trigger.condition));
    ui.horizontal(|ui| {
        for (name, seconds, least) in [
            (tr!("trigger-before"), &mut trigger.before, 0.0),
            (tr!("trigger-after"), &mut trigger.after, 0.01),
        ] {
            ui.weak(&name);
            number(ui, name, seconds, least..=600.0);
        }
    });
    ui.checkbox(&mut trigger.repeat, tr!("trigger-repeat"));
}

fn kinds(ui: &mut Ui, condition: &mut Condition, knows_faults: bool) {
    use Condition::*;
    let (low, high) = match *condition {
        Rising(level) | Falling(level) | Above(level) | Below(level) => (level, level + 1.0),
        Inside(low, high) | Outside(low, high) => (low, high),
        Pattern { .. } | Fault => (0.5, 1.5),
    };
    for (kind, name) in [
        (Rising(low), tr!("trigger-rising")),
        (Falling(low), tr!("trigger-falling")),
        (Above(low), tr!("trigger-above")),
        (Below(low), tr!("trigger-below")),
        (Inside(low, high), tr!("trigger-inside")),
        (Outside(low, high), tr!("trigger-outside")),
        (Pattern { mask: 1, bits: 1 }, tr!("trigger-pattern")),
        (Fault, tr!("trigger-fault")),
    ] {
        let is_chosen = std::mem::discriminant(&kind) == std::mem::discriminant(condition);
        let button = egui::Button::selectable(is_chosen, name);
        if ui.add_enabled(knows_faults || kind != Fault, button).clicked() && !is_chosen {
            *condition = kind;
        }
    }
}

fn levels(ui: &mut Ui, condition: &mut Condition) {
    use Condition::*;
    let level = |ui: &mut Ui, name: String, value: &mut f64| {
        ui.weak(&name);
        number(ui, name, value, ANY);
    };
    match condition {
        Rising(value) | Falling(value) | Above(value) | Below(value) => {
            level(ui, tr!("trigger-level"), value)
        }
        Inside(low, high) | Outside(low, high) => {
            level(ui, tr!("scale-from"), low);
            level(ui, tr!("scale-to"), high);
            if low > high {
                std::mem::swap(low, high);
            }
        }
        Pattern { mask, bits } => {
            for (name, word) in [(tr!("trigger-mask"), mask), (tr!("trigger-bits"), bits)] {
                ui.weak(&name);
                *word =
                    input(ui, name, 80.0, &format!("{word:04X}h"), Decimal::whole).unwrap_or(*word);
            }
        }
        Fault => {
            ui.weak(tr!("trigger-fault-help"));
        }
    }
}
