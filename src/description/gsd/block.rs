//! Builds the default user parameter bytes of a station or a module.

use std::collections::BTreeMap;

use super::Parameter;
use super::syntax::{self, Statement};
use crate::description::Warning;
use crate::i18n::tr;

/// Set_Prm carries 244 bytes, of which the standard takes seven.
const MAX_LENGTH: usize = 237;

/// `None` stands for a definition that cannot be used.
pub type Definitions = BTreeMap<u32, Option<Parameter>>;

/// Content for a position in the bytes.
struct Placed<T> {
    line: usize,
    offset: usize,
    content: T,
}

/// The statements about the bytes of one station or module.
#[derive(Default)]
pub struct Block {
    length: Option<usize>,
    /// Whether the bytes may go on past `length`.
    may_grow: bool,
    plain: Option<Placed<Vec<u8>>>,
    constants: Vec<Placed<Vec<u8>>>,
    references: Vec<Placed<u32>>,
    /// A line that may belong to it was not understood.
    pub incomplete: bool,
}

impl Block {
    pub fn is_about_bytes(keyword: &str) -> bool {
        ["user_prm_", "ext_user_prm_", "ext_module_prm_"]
            .iter()
            .any(|prefix| keyword.starts_with(prefix))
    }

    /// `None` if the statement is not understood.
    pub fn take(&mut self, statement: &Statement) -> Option<()> {
        let line = statement.line;
        let value = statement.value.as_str();
        let offset = || syntax::number::<u8>(&statement.argument).map(usize::from);
        match statement.keyword.as_str() {
            "user_prm_data_len" | "ext_module_prm_data_len" => {
                self.length = Some(syntax::number(value).filter(|&length| length <= MAX_LENGTH)?);
            }
            "user_prm_data" if value.is_empty() => {}
            "user_prm_data" => {
                self.plain = Some(Placed { line, offset: 0, content: syntax::numbers(value)? });
            }
            "ext_user_prm_data_const" => {
                let content = syntax::numbers(value)?;
                self.constants.push(Placed { line, offset: offset()?, content });
            }
            "ext_user_prm_data_ref" => {
                let content = syntax::number(value)?;
                self.references.push(Placed { line, offset: offset()?, content });
            }
            _ => return None,
        }
        Some(())
    }

    pub fn is_extended(&self) -> bool {
        !self.constants.is_empty() || !self.references.is_empty()
    }

    /// Beside the `Ext_` keywords, a station's plain bytes and their length serve older tools.
    /// That length may be too short, and may count the modules' bytes in.
    pub fn prefer_extended(&mut self, modules_have_bytes: bool) {
        if self.is_extended() {
            self.plain = None;
            self.may_grow = true;
            if modules_have_bytes {
                self.length = None;
            }
        }
    }

    pub fn build(&self, definitions: &Definitions) -> Result<Vec<u8>, Warning> {
        let mut bytes = vec![0; self.length.unwrap_or(0)];
        for constant in self.plain.iter().chain(&self.constants) {
            self.place(&mut bytes, constant, constant.content.len())?
                .copy_from_slice(&constant.content);
        }
        for reference in &self.references {
            let id = reference.content;
            let Some(Some(Parameter { data_type, default, .. })) = definitions.get(&id) else {
                return Err(Warning {
                    line: reference.line,
                    message: tr!("gsd-no-definition", id),
                });
            };
            data_type.put(*default, self.place(&mut bytes, reference, data_type.byte_count())?);
        }
        Ok(bytes)
    }

    fn place<'a, T>(
        &self,
        bytes: &'a mut Vec<u8>,
        part: &Placed<T>,
        count: usize,
    ) -> Result<&'a mut [u8], Warning> {
        let end = part.offset + count;
        let limit = match self.length {
            Some(length) if !self.may_grow => length,
            _ => MAX_LENGTH,
        };
        if end > limit {
            return Err(Warning { line: part.line, message: tr!("gsd-too-long", end, limit) });
        }
        bytes.resize(bytes.len().max(end), 0);
        Ok(&mut bytes[part.offset..end])
    }
}
