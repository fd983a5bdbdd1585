//! Compares what people write with lists of known words.

use crate::catalog::half_width;

/// As [`half_width`], but `ー` stays a letter: in a word it is no minus sign.
fn narrowed(text: &str) -> String {
    let parts: Vec<String> = text.split('ー').map(half_width).collect();
    parts.join("ー")
}

/// The letters and digits of `text`, in lower case.
pub fn folded(text: &str) -> String {
    narrowed(text).to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

/// The text outside brackets, and the text inside them.
pub fn split_brackets(text: &str) -> (String, String) {
    let mut outside = String::new();
    let mut inside = String::new();
    let mut depth = 0_usize;
    for character in narrowed(text).chars() {
        match character {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ if depth == 0 => outside.push(character),
            _ => inside.push(character),
        }
    }
    (outside, inside)
}

/// Whether `word` is in `list`, whose words are separated by spaces.
pub fn is_one_of(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

/// Whether a word of `list` occurs anywhere in `text`.
pub fn contains_one_of(text: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| text.contains(listed))
}
