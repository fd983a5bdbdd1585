//! Runs of parameter ids, and the addresses that follow from them.

use serde::Deserialize;

use super::Address;

/// A run of ids such as `P000` to `P999`. Each can be asked for, catalogued or not.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Numbering {
    pub prefix: String,
    pub digits: usize,
    pub last: u16,
    /// The address of number 0.
    #[serde(default)]
    pub base: u16,
}

impl Numbering {
    pub(super) fn id(&self, number: u16) -> String {
        format!("{}{number:01$}", self.prefix, self.digits)
    }

    /// The id of the parameter at `address`, if that lies in this run.
    pub(super) fn id_at(&self, address: u16) -> Option<String> {
        let number = address.checked_sub(self.base)?;
        if number > self.last {
            return None;
        }
        Some(self.id(number))
    }

    /// The usual spelling of `text`, and its address.
    pub(super) fn resolve(&self, text: &str) -> Option<(String, Address)> {
        let (prefix, digits) = text.split_at_checked(self.prefix.len())?;
        let is_numeric = digits.bytes().all(|byte| byte.is_ascii_digit());
        if !is_numeric || !prefix.eq_ignore_ascii_case(&self.prefix) {
            return None;
        }
        let number: u16 = digits.parse().ok()?;
        if number > self.last {
            return None;
        }
        let address = self.base.checked_add(number)?;
        Some((self.id(number), Address::Number(address)))
    }
}
