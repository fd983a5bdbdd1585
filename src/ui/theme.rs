//! Colours, sizes and spacing, light and dark.

use egui::{Color32, Context, FontId, Stroke, TextStyle, Theme, Ui, vec2};

use crate::driver::finding::Severity;

pub const ROW_HEIGHT: f32 = 23.0;
pub const STOP_RED: Color32 = Color32::from_rgb(0xC6, 0x28, 0x28);

pub struct Palette {
    pub accent: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub error: Color32,
    text: Color32,
    weak: Color32,
    panel: Color32,
    pub surface: Color32,
    control: Color32,
    pub line: Color32,
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

const LIGHT: Palette = Palette {
    accent: rgb(0x0B62C4),
    good: rgb(0x14773A),
    warning: rgb(0x945A00),
    error: rgb(0xC0212B),
    text: rgb(0x10151B),
    weak: rgb(0x515B66),
    panel: rgb(0xF2F4F7),
    surface: rgb(0xFFFFFF),
    control: rgb(0xE1E5EA),
    line: rgb(0xCDD3DA),
};

const DARK: Palette = Palette {
    accent: rgb(0x62AAF7),
    good: rgb(0x56C878),
    warning: rgb(0xE8B04A),
    error: rgb(0xFF7B75),
    text: rgb(0xE8ECF1),
    weak: rgb(0xA0AAB6),
    panel: rgb(0x20252C),
    surface: rgb(0x15191E),
    control: rgb(0x333B45),
    line: rgb(0x3A424D),
};

pub fn palette(ui: &Ui) -> &'static Palette {
    if ui.visuals().dark_mode { &DARK } else { &LIGHT }
}

impl Palette {
    /// A background with a hint of `colour`.
    pub fn tint(&self, colour: Color32) -> Color32 {
        self.surface.lerp_to_gamma(colour, 0.17)
    }

    /// Each severity has a shape of its own, as colour alone does not reach everyone.
    pub fn severity(&self, severity: Severity) -> (&'static str, Color32) {
        match severity {
            Severity::Error => ("✖", self.error),
            Severity::Warning => ("⚠", self.warning),
            Severity::Hint => ("ℹ", self.accent),
        }
    }
}

pub fn install(context: &Context) {
    // The monospace font has the arrows and shapes that the text font lacks.
    let mut fonts = egui::FontDefinitions::default();
    fonts.families.entry(egui::FontFamily::Proportional).or_default().push("Hack".into());
    context.set_fonts(fonts);

    for (theme, palette) in [(Theme::Light, &LIGHT), (Theme::Dark, &DARK)] {
        context.style_mut_of(theme, |style| {
            style.text_styles.extend([
                (TextStyle::Small, FontId::proportional(12.0)),
                (TextStyle::Body, FontId::proportional(14.0)),
                (TextStyle::Button, FontId::proportional(14.0)),
                (TextStyle::Heading, FontId::proportional(19.0)),
                (TextStyle::Monospace, FontId::monospace(13.5)),
            ]);
            style.spacing.item_spacing = vec2(8.0, 5.0);
            style.spacing.button_padding = vec2(8.0, 3.0);
            style.spacing.interact_size.y = 22.0;
            style.spacing.scroll = egui::style::ScrollStyle::solid();
            style.interaction.selectable_labels = false;

            let visuals = &mut style.visuals;
            visuals.panel_fill = palette.panel;
            visuals.window_fill = palette.panel;
            visuals.extreme_bg_color = palette.surface;
            visuals.faint_bg_color = palette.surface.lerp_to_gamma(palette.panel, 0.55);
            visuals.weak_text_color = Some(palette.weak);
            visuals.warn_fg_color = palette.warning;
            visuals.error_fg_color = palette.error;
            visuals.hyperlink_color = palette.accent;
            visuals.selection.bg_fill = palette.surface.lerp_to_gamma(palette.accent, 0.3);
            visuals.selection.stroke = Stroke::new(1.0, palette.text);
            visuals.text_cursor.blink = false;
            let widgets = &mut visuals.widgets;
            widgets.noninteractive.bg_stroke.color = palette.line;
            widgets.noninteractive.fg_stroke.color = palette.text;
            widgets.inactive.fg_stroke.color = palette.text;
            widgets.inactive.weak_bg_fill = palette.control;
            widgets.inactive.bg_fill = palette.control;
        });
    }
}
