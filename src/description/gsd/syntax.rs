//! Lines to statements, and the literals in them.

/// `Keyword(argument) = value`, of which only the keyword is always there.
pub struct Statement {
    /// Where it begins.
    pub line: usize,
    /// In lower case.
    pub keyword: String,
    pub argument: String,
    pub assigns: bool,
    pub value: String,
    pub text: String,
}

impl Statement {
    fn new(line: usize, text: &str) -> Self {
        let end = text.find(|c: char| c.is_whitespace() || "(=".contains(c));
        let (keyword, rest) = text.split_at(end.unwrap_or(text.len()));
        let bracketed = rest.trim_start().strip_prefix('(').and_then(|rest| rest.split_once(')'));
        let (argument, rest) = bracketed.unwrap_or(("", rest));
        let assigned = rest.trim_start().strip_prefix('=');
        Self {
            line,
            keyword: keyword.to_ascii_lowercase(),
            argument: argument.to_owned(),
            assigns: assigned.is_some(),
            value: assigned.unwrap_or(rest).trim().to_owned(),
            text: text.to_owned(),
        }
    }

    /// Short enough for a message.
    pub fn excerpt(&self) -> String {
        let start: String = self.text.chars().take(60).collect();
        if start.len() < self.text.len() { start + "…" } else { start }
    }
}

/// What follows the `#Profibus_DP` line, or `None` if there is no such line.
pub fn statements(text: &str) -> Option<impl Iterator<Item = Statement>> {
    let mut lines = (1..).zip(text.lines());
    lines.find(|(_, line)| is_marker(line))?;
    Some(std::iter::from_fn(move || {
        // A backslash at the end continues a statement on the next line.
        let mut joined = String::new();
        let mut first_line = None;
        let mut quoted = false;
        for (number, line) in lines.by_ref() {
            let code = without_comment(line, &mut quoted).trim_end();
            if code.is_empty() {
                continue;
            }
            first_line.get_or_insert(number);
            joined.push_str(code.strip_suffix('\\').unwrap_or(code));
            if !code.ends_with('\\') {
                break;
            }
        }
        Some(Statement::new(first_line?, joined.trim()))
    }))
}

fn is_marker(line: &str) -> bool {
    let code = without_comment(line, &mut false).trim_start_matches('\u{FEFF}').trim();
    code.strip_prefix('#').is_some_and(|name| name.trim().eq_ignore_ascii_case("profibus_dp"))
}

/// `quoted` carries over to a continued line.
fn without_comment<'a>(line: &'a str, quoted: &mut bool) -> &'a str {
    for (at, character) in line.char_indices() {
        if character == '"' {
            *quoted = !*quoted;
        } else if character == ';' && !*quoted {
            return &line[..at];
        }
    }
    line
}

/// Decimal or `0x` hexadecimal, if it fits `T`.
pub fn number<T: TryFrom<i64>>(text: &str) -> Option<T> {
    let text = text.trim();
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let digits = text.strip_prefix('-').unwrap_or(text).trim_start();
    let magnitude = match digits.strip_prefix("0x").or_else(|| digits.strip_prefix("0X")) {
        Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16).ok()?,
        None => digits.parse().ok()?,
    };
    T::try_from(sign * i64::from(magnitude)).ok()
}

pub fn numbers<T: TryFrom<i64>>(text: &str) -> Option<Vec<T>> {
    text.split(',').map(number).collect()
}

/// `0-7` or `-20--5`.
pub fn range<T: TryFrom<i64>>(text: &str) -> Option<(T, T)> {
    let text = text.trim();
    let (dash, _) = text.match_indices('-').find(|&(at, _)| at > 0)?;
    Some((number(&text[..dash])?, number(&text[dash + 1..])?))
}

/// What stands before, between and after the quotes.
pub fn around_quotes(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_once('"')?;
    let (quoted, after) = rest.rsplit_once('"')?;
    Some((before, quoted.trim(), after))
}

/// A text, with or without its quotes.
pub fn string(text: &str) -> String {
    text.trim_matches('"').trim().to_owned()
}
