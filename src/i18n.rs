//! Every text that users read comes from `locales/`, through [`tr!`].

use std::sync::LazyLock;

use fluent_bundle::{FluentArgs, FluentResource, FluentValue, concurrent::FluentBundle};

const ENGLISH: [&str; 7] = [
    include_str!("../locales/en/can.ftl"),
    include_str!("../locales/en/buses.ftl"),
    include_str!("../locales/en/descriptions.ftl"),
    include_str!("../locales/en/messages.ftl"),
    include_str!("../locales/en/profinet.ftl"),
    include_str!("../locales/en/reports.ftl"),
    include_str!("../locales/en/window.ftl"),
];

static BUNDLE: LazyLock<FluentBundle<FluentResource>> = LazyLock::new(|| {
    let mut bundle = FluentBundle::new_concurrent(vec!["en".parse().unwrap_or_default()]);
    // Isolation marks would end up in terminals, CSV cells and the clipboard.
    bundle.set_use_isolating(false);
    for source in ENGLISH {
        let resource = FluentResource::try_new(source.to_owned());
        bundle.add_resource_overriding(resource.unwrap_or_else(|(readable, _)| readable));
    }
    bundle
});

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
    let Some(pattern) = BUNDLE.get_message(key).and_then(|message| message.value()) else {
        return key.to_owned();
    };
    let arguments: FluentArgs = arguments
        .iter()
        .map(|(name, value)| match *name {
            "count" => (*name, FluentValue::try_number(value)),
            _ => (*name, FluentValue::from(value.as_str())),
        })
        .collect();
    BUNDLE.format_pattern(pattern, Some(&arguments), &mut Vec::new()).into_owned()
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;
    use crate::testing::source_files;

    fn word(text: &str) -> &str {
        text.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
    }

    /// Each message with the variables it mentions.
    fn messages() -> BTreeMap<&'static str, BTreeSet<&'static str>> {
        let mut messages = BTreeMap::<_, BTreeSet<_>>::new();
        let mut key = "";
        for line in ENGLISH.iter().flat_map(|source| source.lines()) {
            if line.starts_with(|c: char| c.is_ascii_lowercase()) {
                key = line.split(' ').next().unwrap();
                assert!(messages.insert(key, BTreeSet::new()).is_none(), "{key} stands twice");
            }
            if let Some(variables) = messages.get_mut(key) {
                variables.extend(line.split('$').skip(1).map(word));
            }
        }
        messages
    }

    /// The argument names in the text that follows a call's key.
    fn argument_names(call: &str) -> BTreeSet<&str> {
        let mut names = BTreeSet::new();
        let (mut depth, mut quoted) = (0, false);
        for (at, character) in call.char_indices() {
            match character {
                '"' => quoted = !quoted,
                _ if quoted => {}
                '(' | '[' | '{' => depth += 1,
                ')' if depth == 0 => break,
                ')' | ']' | '}' => depth -= 1,
                ',' if depth == 0 => drop(names.insert(word(call[at + 1..].trim_start()))),
                _ => {}
            }
        }
        names.remove("");
        names
    }

    #[test]
    fn the_locale_parses() {
        for source in ENGLISH {
            assert_eq!(FluentResource::try_new(source.to_owned()).err().map(|e| e.1), None);
        }
    }

    #[test]
    fn code_and_locale_agree_on_keys_and_arguments() {
        let messages = messages();
        let mut unused: BTreeSet<_> = messages.keys().copied().collect();
        let mut problems = Vec::new();
        for (path, source) in source_files().iter().filter(|(path, _)| path != "i18n.rs") {
            for (at, opening) in source.match_indices("tr!(") {
                if source[..at].ends_with("include_s") {
                    continue;
                }
                let call = source[at + opening.len()..].trim_start().trim_start_matches('"');
                let (key, rest) = call.split_once('"').unwrap();
                unused.remove(key);
                if messages.get(key) != Some(&argument_names(rest)) {
                    problems.push(format!("{path}: {key} is missing or has other arguments"));
                }
            }
        }
        problems.extend(unused.iter().map(|key| format!("{key} is unused")));
        assert!(problems.is_empty(), "{problems:#?}");
    }
}
