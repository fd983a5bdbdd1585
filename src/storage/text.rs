//! Text as people save it: any Unicode form, or the code page of a German, Japanese or
//! Chinese Windows.

use encoding_rs::{Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub struct Text {
    /// With `\n` as the only line end.
    pub content: String,
    /// The code page, if the file did not say and it had to be guessed.
    pub guessed: Option<&'static str>,
}

/// Decodes a file. A byte order mark overrules the `stated` encoding.
pub fn decode(bytes: &[u8], stated: Option<&'static Encoding>) -> Text {
    let known = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let known = known.or(stated).or_else(|| unmarked_unicode(bytes));
    let encoding = known.unwrap_or_else(|| guess_code_page(bytes));
    let (content, ..) = encoding.decode(bytes);
    // DOS tools end a file with Ctrl+Z.
    let content = content.trim_end_matches('\x1A').replace("\r\n", "\n").replace('\r', "\n");
    Text { content, guessed: known.is_none().then(|| encoding.name()) }
}

fn unmarked_unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |from| head.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros(1) > head.len() / 8 {
        Some(UTF_16LE)
    } else if zeros(0) > head.len() / 8 {
        Some(UTF_16BE)
    } else {
        str::from_utf8(bytes).is_ok().then_some(UTF_8)
    }
}

fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(&bytes[..bytes.len().min(1_000_000)], bytes.len() <= 1_000_000);
    match detector.guess(None, false) {
        guess if guess == SHIFT_JIS || guess == GBK => guess,
        guess if guess.is_single_byte() => WINDOWS_1252,
        // Short GBK texts are also valid in the other double-byte code pages.
        _ => GBK,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn code_pages_are_recognised_and_named() {
        for (text, encoding) in [
            ("P102;2,5;Förderband läuft sanft an", WINDOWS_1252),
            ("P102,2.5,コンベアの加速時間です", SHIFT_JIS),
            ("P102,2.5,输送带的加速时间设置", GBK),
        ] {
            let decoded = decode(&encoding.encode(text).0, None);
            assert_eq!((decoded.content.as_str(), decoded.guessed), (text, Some(encoding.name())));
        }
    }

    #[test]
    fn unicode_needs_no_guess() {
        for bytes in [&b"\xEF\xBB\xBFab\r\n"[..], b"\xFF\xFEa\0b\0\n\0", b"\0a\0b\0\r", b"ab\n\x1A"]
        {
            let decoded = decode(bytes, None);
            assert_eq!((decoded.content.as_str(), decoded.guessed), ("ab\n", None));
        }
    }
}
