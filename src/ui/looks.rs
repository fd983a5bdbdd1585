//! Puts the chosen theme and language into effect.

use std::sync::Arc;

use egui::{Context, FontId, ThemePreference};
use egui_system_font_provider::SystemFontProvider;

use crate::i18n::Language;
use crate::service::workspace::{Theme, Workspace, WorkspaceError};

pub fn can_draw(context: &Context, language: Language) -> bool {
    let font = FontId::proportional(14.0);
    language.is_latin() || context.fonts_mut(|fonts| fonts.has_glyphs(&font, language.own_name()))
}

pub struct Looks {
    /// From `--lang`. It counts until the user chooses a language in the menu.
    stated_language: Option<Language>,
    system_language: Language,
    applied_language: Option<Language>,
}

impl Looks {
    pub fn new(stated_language: Option<Language>) -> Self {
        Self { stated_language, system_language: Language::of_system(), applied_language: None }
    }

    /// `None` follows the system.
    pub fn chosen_language(&self, workspace: &Workspace) -> Option<Language> {
        self.stated_language.or(workspace.preferences.get().language)
    }

    pub fn forget_stated_language(&mut self) {
        self.stated_language = None;
    }

    /// Call it at the start of a frame: outside one, egui cannot say which glyphs it has.
    pub fn apply(&mut self, context: &Context, workspace: &mut Workspace) {
        context.set_theme(match workspace.preferences.get().theme {
            Theme::System => ThemePreference::System,
            Theme::Light => ThemePreference::Light,
            Theme::Dark => ThemePreference::Dark,
        });
        let language = self.chosen_language(workspace).unwrap_or(self.system_language);
        if self.applied_language == Some(language) {
            return;
        }
        self.applied_language = Some(language);
        if can_draw(context, language) {
            language.take_into_use();
            if !language.is_latin() {
                // Japanese and Chinese draw the same characters differently.
                let provider = SystemFontProvider::new().with_locale(Some(language.tag()));
                context.set_font_providers(vec![Arc::new(provider)]);
            }
        } else {
            Language::English.take_into_use();
            workspace.log.fail(WorkspaceError::NoFont);
        }
        workspace.language_changed();
    }
}
