//! What drivers have learned about each device on a line. A driver lives for one call only, so the
//! line keeps its notes, without knowing their types.

use std::any::{Any, TypeId};
use std::collections::HashMap;

#[derive(Default)]
pub struct Notes(HashMap<(u8, TypeId), Box<dyn Any + Send>>);

impl Notes {
    /// Looks at the note of type `T` about a device, or changes it. It begins as `T`'s default.
    pub fn with<T: Any + Send + Default, R>(
        &mut self,
        address: u8,
        action: impl FnOnce(&mut T) -> R,
    ) -> R {
        let place = (address, TypeId::of::<T>());
        let known = self.0.remove(&place).and_then(|note| note.downcast::<T>().ok());
        let mut note = known.unwrap_or_default();
        let result = action(&mut note);
        self.0.insert(place, note);
        result
    }

    pub fn forget(&mut self, address: u8) {
        self.0.retain(|(noted, _), _| *noted != address);
    }
}
