//! Sorts statements into the station and its sections. Unknown keywords are passed over.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use super::block::{Block, Definitions};
use super::parameter::Texts;
use super::syntax::{self, Statement};
use super::{Gsd, Module, Parameter};
use crate::description::DescriptionError;
use crate::description::warning::Warnings;
use crate::i18n::tr;

const BAUDS: [(&str, u32); 11] = [
    ("9.6_supp", 9_600),
    ("19.2_supp", 19_200),
    ("31.25_supp", 31_250),
    ("45.45_supp", 45_450),
    ("93.75_supp", 93_750),
    ("187.5_supp", 187_500),
    ("500_supp", 500_000),
    ("1.5m_supp", 1_500_000),
    ("3m_supp", 3_000_000),
    ("6m_supp", 6_000_000),
    ("12m_supp", 12_000_000),
];

struct ModuleDraft {
    name: String,
    config: Vec<u8>,
    block: Block,
}

struct ParameterDraft {
    line: usize,
    id: u32,
    name: String,
    parameter: Option<Parameter>,
    /// The `PrmText` that it refers to, and in which line.
    texts: Option<(u32, usize)>,
}

enum Section {
    Module(ModuleDraft),
    Parameter(ParameterDraft),
    Texts(u32, Texts),
    /// Its first line was not understood.
    Skipped,
}

#[derive(Default)]
struct Parser {
    gsd: Gsd,
    warnings: Warnings,
    ident: Option<Statement>,
    station: Block,
    /// The section that is being read, and its first line.
    open: Option<(Section, usize)>,
    modules: Vec<ModuleDraft>,
    parameters: Vec<ParameterDraft>,
    texts: BTreeMap<u32, Arc<Texts>>,
}

pub fn parse(text: &str, path: &Path) -> Result<Gsd, DescriptionError> {
    let path = path.to_owned();
    let Some(statements) = syntax::statements(text) else {
        return Err(DescriptionError::NoMarker { path });
    };
    let mut parser = Parser::default();
    for statement in statements {
        parser.take(statement);
    }
    let Some(stated) = parser.ident.take() else { return Err(DescriptionError::NoIdent { path }) };
    let Some(ident) = syntax::number(&stated.value) else {
        return Err(DescriptionError::BadIdent {
            path,
            line: stated.line,
            value: stated.excerpt(),
        });
    };
    Ok(Gsd { ident, ..parser.finish() })
}

impl Section {
    fn begun_by(Statement { line, keyword, value, .. }: &Statement) -> Option<Self> {
        if keyword == "prmtext" {
            return Some(Self::Texts(syntax::number(value)?, Texts::new()));
        }
        let (before, name, after) = syntax::around_quotes(value)?;
        let name = name.to_owned();
        Some(if keyword == "module" {
            let config = syntax::numbers(after)?;
            Self::Module(ModuleDraft { name, config, block: Block::default() })
        } else {
            let id = syntax::number(before)?;
            Self::Parameter(ParameterDraft { line: *line, id, name, parameter: None, texts: None })
        })
    }
}

impl Parser {
    fn take(&mut self, statement: Statement) {
        let line = statement.line;
        match statement.keyword.as_str() {
            "module" | "extuserprmdata" | "prmtext" => {
                self.close_unended();
                let section = Section::begun_by(&statement).unwrap_or_else(|| {
                    self.warnings.add(line, tr!("gsd-section-skipped", text = statement.excerpt()));
                    Section::Skipped
                });
                self.open = Some((section, line));
            }
            "endmodule" if self.open.is_none() => {
                // The lines of a module without a beginning have gone to the station.
                self.station.incomplete |= self.station.is_extended();
                self.warnings.add(line, tr!("gsd-no-beginning"));
            }
            "endmodule" | "endextuserprmdata" | "endprmtext" => self.close(),
            "ident_number" => self.ident = Some(statement),
            keyword if keyword.starts_with("f_ext_") => {
                if let Some(block) = self.block()
                    && !block.incomplete
                {
                    block.incomplete = true;
                    self.warnings.add(line, tr!("gsd-f-parameters"));
                }
            }
            keyword if Block::is_about_bytes(keyword) => self.take_bytes(&statement),
            // Most likely the rest of a list whose `\` is missing.
            keyword if !statement.assigns && keyword.starts_with("0x") => {
                self.take_bytes(&statement);
            }
            _ => {
                if self.take_setting(&statement).is_none() {
                    self.warnings.add(line, tr!("gsd-line-skipped", text = statement.excerpt()));
                }
            }
        }
    }

    fn block(&mut self) -> Option<&mut Block> {
        match &mut self.open {
            Some((Section::Module(module), _)) => Some(&mut module.block),
            Some((Section::Skipped, _)) => None,
            _ => Some(&mut self.station),
        }
    }

    fn take_bytes(&mut self, statement: &Statement) {
        if let Some(block) = self.block()
            && block.take(statement).is_none()
        {
            block.incomplete = true;
            self.warnings.add(statement.line, tr!("gsd-bad-bytes", text = statement.excerpt()));
        }
    }

    /// `None` if the statement is one that we use, and is not understood.
    fn take_setting(&mut self, statement: &Statement) -> Option<()> {
        let gsd = &mut self.gsd;
        let value = statement.value.as_str();
        match (statement.keyword.as_str(), self.open.as_mut().map(|(section, _)| section)) {
            ("vendor_name", _) => gsd.vendor = syntax::string(value),
            ("model_name", _) => gsd.model = syntax::string(value),
            ("revision", _) => gsd.revision = syntax::string(value),
            ("text", Some(Section::Texts(_, texts))) => {
                texts.insert(syntax::number(&statement.argument)?, syntax::string(value));
            }
            ("prm_text_ref", Some(Section::Parameter(draft))) => {
                draft.texts = Some((syntax::number(value)?, statement.line));
            }
            (_, Some(Section::Parameter(draft))) if !statement.assigns => {
                draft.parameter = Some(Parameter::parse(draft.id, &draft.name, statement)?);
            }
            (keyword, _) => {
                if let Some(&(_, baud)) = BAUDS.iter().find(|(name, _)| *name == keyword)
                    && syntax::number::<u8>(value)? != 0
                {
                    gsd.bauds.push(baud);
                }
            }
        }
        Some(())
    }

    fn close_unended(&mut self) {
        if let Some((_, line)) = self.open {
            self.warnings.add(line, tr!("gsd-no-end"));
            self.close();
        }
    }

    fn close(&mut self) {
        match self.open.take().map(|(section, _)| section) {
            Some(Section::Module(module)) => self.modules.push(module),
            Some(Section::Parameter(parameter)) => self.parameters.push(parameter),
            Some(Section::Texts(id, texts)) => {
                self.texts.insert(id, Arc::new(texts));
            }
            Some(Section::Skipped) | None => {}
        }
    }

    /// References are resolved last, as a file may use a number before it defines it.
    fn finish(mut self) -> Gsd {
        if let Some((Section::Module(cut_off), _)) = &mut self.open {
            cut_off.block.incomplete = true;
        }
        self.close_unended();
        let definitions = self.definitions();
        for ModuleDraft { name, config, block } in std::mem::take(&mut self.modules) {
            let user_parameters = self.bytes(&block, &definitions);
            self.gsd.modules.push(Module { name, config, user_parameters });
        }
        let has_bytes = |module: &Module| module.user_parameters != Some(Vec::new());
        let mut station = std::mem::take(&mut self.station);
        station.prefer_extended(self.gsd.modules.iter().any(has_bytes));
        self.gsd.user_parameters = self.bytes(&station, &definitions);
        self.gsd.parameters = definitions.into_values().flatten().collect();
        self.gsd.bauds.sort_unstable();
        self.gsd.bauds.dedup();
        self.gsd.warnings = self.warnings.by_line();
        self.gsd
    }

    fn definitions(&mut self) -> Definitions {
        let mut definitions = Definitions::new();
        for mut draft in std::mem::take(&mut self.parameters) {
            if let (Some(parameter), Some((id, line))) = (&mut draft.parameter, draft.texts) {
                match self.texts.get(&id) {
                    Some(texts) => parameter.texts = texts.clone(),
                    None => self.warnings.add(line, tr!("gsd-no-texts", id)),
                }
            }
            if definitions.get(&draft.id).is_some_and(|earlier| *earlier != draft.parameter) {
                self.warnings.add(draft.line, tr!("gsd-defined-twice", id = draft.id));
                draft.parameter = None;
            }
            definitions.insert(draft.id, draft.parameter);
        }
        definitions
    }

    fn bytes(&mut self, block: &Block, definitions: &Definitions) -> Option<Vec<u8>> {
        match block.build(definitions) {
            Ok(_) if block.incomplete => None,
            Ok(bytes) => Some(bytes),
            Err(warning) => {
                self.warnings.add(warning.line, warning.message);
                None
            }
        }
    }
}
