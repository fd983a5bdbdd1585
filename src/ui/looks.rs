//! Theme, language, scale and layout: putting the preferences into effect, and keeping them.

use std::sync::Arc;

use egui::{Context, FontId, ThemePreference};
use egui_system_font_provider::SystemFontProvider;

use super::app::{App, Tab};
use crate::drive::checks::Severity;
use crate::i18n::{Language, tr};
use crate::service::workspace::{Layout, Theme};

pub fn can_draw(context: &Context, language: Language) -> bool {
    let font = FontId::proportional(14.0);
    language.is_latin() || context.fonts_mut(|fonts| fonts.has_glyphs(&font, language.own_name()))
}

impl App {
    pub fn restore_layout(&mut self) {
        let layout = self.workspace.preferences.layout;
        self.context.set_zoom_factor(layout.zoom.clamp(0.5, 3.0));
        (self.tab, self.scope_beside) =
            (Tab::ALL.get(layout.tab).copied().unwrap_or_default(), layout.scope_beside);
    }

    /// Fonts can be asked only while a frame is drawn.
    pub fn apply_looks(&mut self, context: &Context) {
        let preferences = &self.workspace.preferences;
        context.set_theme(match preferences.theme {
            Theme::System => ThemePreference::System,
            Theme::Light => ThemePreference::Light,
            Theme::Dark => ThemePreference::Dark,
        });
        let wish = self.stated_language.or(preferences.language).unwrap_or(self.system_language);
        if self.applied_language.replace(wish) == Some(wish) {
            return;
        }
        let is_drawable = can_draw(context, wish);
        if is_drawable { wish } else { Language::English }.take_into_use();
        if !is_drawable {
            self.workspace.note(Severity::Warning, tr!("no-cjk-font"));
            self.failures.push(tr!("no-cjk-font"));
        } else if !wish.is_latin() {
            // Japanese and Chinese draw the same characters differently.
            context.set_font_providers(vec![Arc::new(
                SystemFontProvider::new().with_locale(Some(wish.tag())),
            )]);
        }
        self.workspace.reword();
    }

    pub fn remember_layout(&mut self, context: &Context) {
        let (zoom, before) = (context.zoom_factor(), self.workspace.preferences.layout);
        let maximized = context.input(|input| input.viewport().maximized) == Some(true);
        let size =
            if maximized { before.size } else { (context.viewport_rect().size() * zoom).into() };
        let layout = Layout {
            size,
            maximized,
            zoom,
            tree_width: self.tree_width,
            tab: self.tab as usize,
            scope_beside: self.scope_beside,
        };
        if layout != before {
            self.workspace.change_preferences(|preferences| preferences.layout = layout);
        }
    }
}
