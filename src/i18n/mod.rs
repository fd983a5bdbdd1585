//! Every text that users read comes from `locales/`: through [`tr!`], or as a catalogue's [`Text`].

mod language;
#[cfg(test)]
mod tests;
mod text;

use std::sync::OnceLock;

use fluent_bundle::{FluentArgs, FluentResource, FluentValue, concurrent::FluentBundle};
pub use language::Language;
pub use text::{Glossary, Text};

/// `(name, content)` of every file of texts below `locales/`, listed by `build.rs`.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/locales.rs"));

fn sources(language: Language) -> Vec<&'static str> {
    let folder = format!("{}/", language.tag());
    let files = FILES.iter().filter(|(name, _)| name.starts_with(&folder));
    files.map(|(_, content)| *content).collect()
}

fn bundle(language: Language) -> &'static FluentBundle<FluentResource> {
    static BUNDLES: [OnceLock<FluentBundle<FluentResource>>; 4] = [const { OnceLock::new() }; 4];
    BUNDLES[language as usize].get_or_init(|| {
        let mut bundle =
            FluentBundle::new_concurrent(vec![language.tag().parse().unwrap_or_default()]);
        // Isolation marks would end up in terminals, CSV cells and the clipboard.
        bundle.set_use_isolating(false);
        for source in sources(language) {
            // A file with a mistake still gives its other messages. A test finds the mistake.
            let (Ok(resource) | Err((resource, _))) = FluentResource::try_new(source.to_owned());
            bundle.add_resource_overriding(resource);
        }
        bundle
    })
}

/// The text for a key: `tr!("key")`, `tr!("key", name = value)` or, for a variable of that
/// name, `tr!("key", name)`. An argument called `count` selects plural forms.
macro_rules! tr {
    ($key:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::i18n::text($key, &[$((stringify!($name), $crate::i18n::tr!(@ $name $($value)?))),*])
    };
    (@ $name:ident) => { $name.to_string() };
    (@ $name:ident $value:expr) => { $value.to_string() };
}
pub(crate) use tr;

pub fn text(key: &str, arguments: &[(&str, String)]) -> String {
    let bundle = bundle(Language::current());
    let Some(pattern) = bundle.get_message(key).and_then(|message| message.value()) else {
        return key.to_owned();
    };
    let mut variables = FluentArgs::new();
    for (name, value) in arguments {
        if *name == "count" {
            variables.set(*name, FluentValue::try_number(value));
        } else {
            variables.set(*name, value.as_str());
        }
    }
    bundle.format_pattern(pattern, Some(&variables), &mut Vec::new()).into_owned()
}
