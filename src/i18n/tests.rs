//! Holds the code and the four languages to the same keys.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::testing::source_files;

fn word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
}

/// Each message with the variables it mentions.
fn messages(language: Language) -> BTreeMap<&'static str, BTreeSet<&'static str>> {
    let mut messages = BTreeMap::<_, BTreeSet<_>>::new();
    let mut key = "";
    for line in sources(language).into_iter().flat_map(str::lines) {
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
    let mut depth = 0;
    let mut quoted = false;
    for (at, character) in call.char_indices() {
        match character {
            '"' => quoted = !quoted,
            _ if quoted => {}
            '(' | '[' | '{' => depth += 1,
            ')' if depth == 0 => break,
            ')' | ']' | '}' => depth -= 1,
            ',' if depth == 0 => {
                names.insert(word(call[at + 1..].trim_start()));
            }
            _ => {}
        }
    }
    names.remove("");
    names
}

#[test]
fn the_locales_parse() {
    for &(_, source) in FILES {
        assert_eq!(FluentResource::try_new(source.to_owned()).err().map(|e| e.1), None);
    }
}

#[test]
fn code_and_locale_agree_on_keys_and_arguments() {
    let messages = messages(Language::English);
    let mut unused: BTreeSet<_> = messages.keys().copied().collect();
    let mut problems = Vec::new();
    for (path, source) in source_files().iter().filter(|(path, _)| !path.starts_with("i18n/")) {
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

#[test]
fn every_language_has_the_english_keys_and_arguments() {
    let english = messages(Language::English);
    for language in Language::ALL {
        let translated = messages(language);
        let differing: BTreeSet<_> = english
            .keys()
            .chain(translated.keys())
            .filter(|key| english.get(*key) != translated.get(*key))
            .collect();
        assert!(differing.is_empty(), "{language:?}: {differing:?}");
    }
}

#[test]
fn a_system_locale_finds_its_language() {
    let found =
        ["de_AT.UTF-8", "ja-JP", "zh-Hans-CN", "en-US", "fr-FR", "C"].map(Language::of_locale);
    let [english, german, japanese, chinese] = Language::ALL.map(Some);
    assert_eq!(found, [german, japanese, chinese, english, None, None]);
}
