//! The values that the grid shows, and what is special about each.

use std::sync::Arc;

use crate::catalog::{Access, Field, Format, Key, Model, Value};
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::{Layer, Live, Workspace};

/// The row of a folded array shows this many of its elements.
pub const FOLDED_ELEMENTS: usize = 12;

#[derive(Clone, Copy)]
pub struct Sheet<'a> {
    pub model: &'a Arc<Model>,
    pub device: &'a Device,
    /// `None` while the file is shown.
    pub live: Option<&'a Live>,
}

impl<'a> Sheet<'a> {
    pub fn new(
        workspace: &'a Workspace,
        model: &'a Arc<Model>,
        device: &'a Device,
        layer: Layer,
    ) -> Self {
        Self { model, device, live: (layer == Layer::Device).then(|| workspace.live(device.id)) }
    }

    pub fn layer(&self) -> Layer {
        if self.live.is_some() { Layer::Device } else { Layer::File }
    }

    pub fn value(&self, key: &Key) -> Option<Value> {
        // No bus reaches a keypad setting, so the file's value stands in either layer.
        if let Some(live) = self.live
            && self.model.access(key) != Some(Access::Keypad)
        {
            return live.pending.get(key).or(live.values.get(key)).cloned();
        }
        self.device.values.get(key).cloned()
    }

    pub fn integer(&self, key: &Key) -> Option<i64> {
        self.value(key)?.integer()
    }

    /// A value as the device's keypad shows it, where no exact step says the same.
    pub fn scaled(&self, key: &Key) -> Option<String> {
        self.model.parameter(&key.id).filter(|parameter| parameter.format == Format::Raw)?;
        self.live?.inexact_scalings.get(&key.id)?.text(self.integer(key)?)
    }

    pub fn is_pending(&self, key: &Key) -> bool {
        self.live.is_some_and(|live| live.pending.contains_key(key))
    }

    /// Whether it is a setting that differs from its default.
    pub fn is_changed(&self, field: &Field, key: &Key) -> bool {
        let Some(default) = field.parameter.default(key.element) else { return false };
        field.parameter.access.is_setting() && self.value(key).is_some_and(|value| value != default)
    }

    /// Commands can be given to a device, but not kept in a file.
    pub fn is_editable(&self, field: &Field) -> bool {
        let access = field.parameter.access;
        !field.is_heading()
            && !access.is_read_only()
            && (access.is_setting() || self.live.is_some())
    }

    /// What a cell shows.
    pub fn text(&self, field: &Field) -> String {
        let key = field.first_key();
        let text = if field.is_composite() {
            field.text(|key| self.value(key))
        } else if field.is_heading() {
            self.first_elements(field)
        } else {
            self.value(&key).map(|value| self.model.value_text(&field.parameter, &value))
        };
        text.unwrap_or_else(|| match self.live {
            Some(live) if live.unreadable.contains_key(&key) => tr!("cell-absent"),
            Some(_) if field.parameter.access != Access::Keypad => "…".to_owned(),
            _ => "–".to_owned(),
        })
    }

    fn first_elements(&self, array: &Field) -> Option<String> {
        let mut texts = Vec::new();
        for key in array.keys().iter().take(FOLDED_ELEMENTS) {
            let Some(value) = self.value(key) else { break };
            texts.push(array.parameter.number_text(&value));
        }
        if texts.is_empty() { None } else { Some(texts.join(",  ")) }
    }

    /// Why the last write of the field failed.
    pub fn refusal(&self, field: &Field) -> Option<String> {
        let failed_writes = &self.live?.failed_writes;
        let change = field.keys().iter().find_map(|key| failed_writes.get(key))?;
        Some(change.outcome_text(self.model))
    }

    /// Why the device gives no value for the field.
    pub fn unreadable(&self, field: &Field) -> Option<String> {
        Some(self.live?.unreadable.get(&field.first_key())?.to_string())
    }
}

pub fn differs_from_file(device: &Device, live: &Live, key: &Key) -> bool {
    let Some(in_file) = device.values.get(key) else { return false };
    live.values.get(key).is_some_and(|in_device| in_device != in_file)
        && device.model.access(key).is_some_and(Access::is_setting)
}

pub fn default_text(model: &Model, field: &Field) -> Option<String> {
    let parameter = &field.parameter;
    let text = if field.is_composite() {
        field.text(|key| parameter.default(key.element))?
    } else if field.is_heading() && parameter.defaults.len() > 1 {
        return None;
    } else {
        model.value_text(parameter, &parameter.default(field.first_key().element)?)
    };
    Some(text)
}

pub fn range_text(field: &Field, unit: &str) -> Option<String> {
    if field.is_composite() {
        return None;
    }
    Some(format!("{} {unit}", field.parameter.range_text()?).trim_end().to_owned())
}
