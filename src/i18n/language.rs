//! The languages, and which of them is in use.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Language {
    #[default]
    #[value(name = "en")]
    English,
    #[value(name = "de")]
    German,
    #[value(name = "ja")]
    Japanese,
    #[value(name = "zh-CN", alias = "zh")]
    Chinese,
}

static IN_USE: AtomicUsize = AtomicUsize::new(Language::English as usize);

thread_local! {
    static ON_THIS_THREAD: Cell<Option<Language>> = const { Cell::new(None) };
}

impl Language {
    pub const ALL: [Self; 4] = [Self::English, Self::German, Self::Japanese, Self::Chinese];

    pub fn current() -> Self {
        ON_THIS_THREAD.get().unwrap_or_else(|| Self::ALL[IN_USE.load(Ordering::Relaxed)])
    }

    pub fn take_into_use(self) {
        // Tests share a process, so one test must not change the others' language.
        if cfg!(test) {
            ON_THIS_THREAD.set(Some(self))
        } else {
            IN_USE.store(self as usize, Ordering::Relaxed)
        }
    }

    /// Runs `work` in this language.
    pub fn speak<T>(self, work: impl FnOnce() -> T) -> T {
        let before = ON_THIS_THREAD.replace(Some(self));
        let result = work();
        ON_THIS_THREAD.set(before);
        result
    }

    /// The first of the user's preferred languages that we have.
    pub fn of_system() -> Self {
        // Tests must not depend on the machine's language.
        if cfg!(test) {
            return Self::default();
        }
        sys_locale::get_locales().find_map(|locale| Self::of_locale(&locale)).unwrap_or_default()
    }

    pub(super) fn of_locale(locale: &str) -> Option<Self> {
        let language = locale.split(['-', '_', '.']).next()?;
        Self::ALL.into_iter().find(|candidate| candidate.tag()[..2].eq_ignore_ascii_case(language))
    }

    pub fn tag(self) -> &'static str {
        ["en", "de", "ja", "zh-CN"][self as usize]
    }

    pub fn own_name(self) -> &'static str {
        ["English", "Deutsch", "日本語", "简体中文"][self as usize]
    }

    /// Whether the fonts that are compiled in can draw it.
    pub fn is_latin(self) -> bool {
        matches!(self, Self::English | Self::German)
    }
}
