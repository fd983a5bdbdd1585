//! A device's text as bytes, as characters, and as users see and type it.

/// A byte that is not UTF-8 is held as this private-use code point plus the byte.
const STRAY_BYTES: u32 = 0x10_FE00;

fn stand_in(byte: u8) -> char {
    char::from_u32(STRAY_BYTES + u32::from(byte)).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn stray_byte(character: char) -> Option<u8> {
    u8::try_from(u32::from(character).checked_sub(STRAY_BYTES)?).ok()
}

fn utf8(character: char) -> Vec<u8> {
    character.to_string().into_bytes()
}

pub fn from_bytes(mut bytes: &[u8]) -> String {
    while let [rest @ .., 0] = bytes {
        bytes = rest;
    }
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            if stray_byte(character).is_some() {
                // The device's text has one of the stand-ins itself.
                text.extend(utf8(character).into_iter().map(stand_in));
            } else {
                text.push(character);
            }
        }
        text.extend(chunk.invalid().iter().copied().map(stand_in));
    }
    text
}

pub fn to_bytes(text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for character in text.chars() {
        match stray_byte(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(utf8(character)),
        }
    }
    bytes
}

fn needs_escape(character: char) -> bool {
    character.is_control() || stray_byte(character).is_some()
}

/// The text itself, or [`quoted`] where some of it would be invisible or get lost.
pub fn shown(text: &str) -> String {
    let is_plain = !text.is_empty()
        && text.trim() == text
        && !text.starts_with('"')
        && !text.contains(needs_escape);
    if is_plain { text.to_owned() } else { quoted(text) }
}

/// In quotation marks, with `\\` for a backslash and `\xE4` for a byte that is no letter.
pub fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        if needs_escape(character) {
            for byte in to_bytes(&character.to_string()) {
                quoted.push_str(&format!("\\x{byte:02X}"));
            }
        } else if character == '\\' {
            quoted.push_str("\\\\");
        } else {
            quoted.push(character);
        }
    }
    quoted.push('"');
    quoted
}

/// The bytes that a typed text stands for. `None` for a faulty escape in a quoted one.
pub fn parse(typed: &str) -> Option<Vec<u8>> {
    let inside = typed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let Some(mut rest) = inside else { return Some(typed.as_bytes().to_vec()) };
    let mut bytes = Vec::new();
    while let Some((plain, escaped)) = rest.split_once('\\') {
        bytes.extend(plain.as_bytes());
        if let Some(after) = escaped.strip_prefix('\\') {
            bytes.push(b'\\');
            rest = after;
        } else {
            let (digits, after) = escaped.strip_prefix('x')?.split_at_checked(2)?;
            bytes.push(u8::from_str_radix(digits, 16).ok()?);
            rest = after;
        }
    }
    bytes.extend(rest.as_bytes());
    Some(bytes)
}
