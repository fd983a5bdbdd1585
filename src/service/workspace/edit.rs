//! The edits that the window can make to the project. Each is one undo step.

use std::sync::Arc;

use crate::catalog::{Key, Model};
use crate::project::{Device, DeviceId, Link, Part, Project};
use crate::protocol::profisafe::FParameters;
use crate::scope::Setup;

#[derive(Clone, Debug)]
pub enum ProjectEdit {
    Device(DeviceId, DeviceEdit),
    RemoveDevice(DeviceId),
    RemoveConnection(String),
    /// Replaces the scope set-up at this index, or adds one if there is none.
    SetScope(usize, Setup),
    RemoveScope(usize),
    /// Replaces the part of the traffic layout that has the same stream and offset, or adds one.
    SetPart(Part),
    RemovePart(usize),
}

#[derive(Clone, Debug)]
pub enum DeviceEdit {
    SetProperties { name: String, model: Arc<Model>, link: Option<Link>, behind: Option<String> },
    SetComment { parameter: Arc<str>, text: String },
    SetFavourites { parameters: Vec<String>, is_favourite: bool },
    SetStepDone { step: String, is_done: bool },
    SetFParameters(FParameters),
    RemoveValues(Vec<Key>),
}

impl ProjectEdit {
    pub(super) fn apply(self, project: &mut Project) {
        match self {
            Self::Device(id, edit) => {
                // The project renames, as other devices and the scope refer to the name.
                if let DeviceEdit::SetProperties { name, .. } = &edit {
                    project.rename(id, name);
                }
                if let Some(device) = project.device_mut(id) {
                    edit.apply(device);
                }
            }
            Self::RemoveDevice(id) => project.remove(id),
            Self::RemoveConnection(port) => project.remove_connection(&port),
            Self::SetScope(index, setup) => match project.scopes.get_mut(index) {
                Some(stored) => *stored = setup,
                None => project.scopes.push(setup),
            },
            Self::RemoveScope(index) => remove_at(&mut project.scopes, index),
            Self::SetPart(part) => {
                project.layout.retain(|old| old.stream != part.stream || old.offset != part.offset);
                project.layout.push(part);
            }
            Self::RemovePart(index) => remove_at(&mut project.layout, index),
        }
    }
}

impl DeviceEdit {
    fn apply(self, device: &mut Device) {
        match self {
            Self::SetProperties { model, link, behind, .. } => {
                device.link = link;
                device.behind = behind;
                if model.id != device.model.id {
                    device.set_model(&model);
                }
            }
            Self::SetComment { parameter, text } => device.set_comment(&parameter, &text),
            Self::SetFavourites { parameters, is_favourite: true } => {
                device.favourites.extend(parameters);
            }
            Self::SetFavourites { parameters, is_favourite: false } => {
                device.favourites.retain(|favourite| !parameters.contains(favourite));
            }
            Self::SetStepDone { step, is_done: true } => {
                device.steps_done.insert(step);
            }
            Self::SetStepDone { step, is_done: false } => {
                device.steps_done.remove(&step);
            }
            Self::SetFParameters(parameters) => device.f_parameters = Some(parameters),
            Self::RemoveValues(keys) => {
                device.values.retain(|key, _| !keys.contains(key));
                // One of them may have decided the steps of others.
                device.set_model(&device.model.clone());
            }
        }
    }
}

/// An earlier edit of the same frame may have shortened the list.
fn remove_at<T>(list: &mut Vec<T>, index: usize) {
    if index < list.len() {
        list.remove(index);
    }
}
