//! Numbers and small forms for the scope.

use std::ops::RangeInclusive;

use egui::{PopupCloseBehavior, Ui};

use crate::catalog::{Decimal, NumberError};
use crate::i18n::tr;
use crate::ui::widgets::input;

#[derive(Debug, thiserror::Error)]
pub enum ScopeFormError {
    #[error(transparent)]
    Number(#[from] NumberError),
    #[error("{}", tr!("between", min = _0.start(), max = _0.end()))]
    Outside(RangeInclusive<f64>),
    #[error("{}", tr!("scope-name-missing"))]
    NoName,
}

/// Four significant digits at least, and no needless zeros.
pub fn figure(value: f64) -> String {
    let decimals = (3.0 - value.abs().log10().floor()).clamp(0.0, 3.0) as usize;
    let text = format!("{value:.decimals$}");
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').to_owned() }
}

/// A button with a form below it, which stays open while it is filled in.
pub fn form_button(ui: &mut Ui, label: String, width: f32, content: impl FnOnce(&mut Ui)) {
    let button = ui.button(label);
    let popup = egui::Popup::from_toggle_button_response(&button)
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    popup.show(|ui| {
        ui.set_width(width);
        content(ui);
    });
}

pub fn number(ui: &mut Ui, name: String, value: &mut f64, allowed: RangeInclusive<f64>) {
    let parse = |text: &str| {
        let number = Decimal::parse(text, true)?.to_f64();
        if !allowed.contains(&number) {
            return Err(ScopeFormError::Outside(allowed.clone()));
        }
        Ok(number)
    };
    let shown = ((*value * 1000.0).round() / 1000.0).to_string();
    if let Some(typed) = input(ui, name, 70.0, &shown, parse) {
        *value = typed;
    }
}
