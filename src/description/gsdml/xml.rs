//! From bytes to a tree of bounded size.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use roxmltree::{Document, Error, Node, ParsingOptions};

use crate::description::files::decode_western;
use crate::i18n::tr;
use crate::storage;

// The largest real files at hand have 10,000 elements, 11 levels and 25 attributes in one tag.
const MAX_NODES: u32 = 500_000;
const MAX_DEPTH: usize = 64;
const MAX_ATTRIBUTES: usize = 256;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("{}", tr!("gsdml-malformed", cause = .0))]
    Malformed(Error),
    #[error("{}", tr!("gsdml-doctype"))]
    Doctype,
    #[error("{}", tr!("gsdml-too-many-nodes", limit = MAX_NODES))]
    TooManyNodes,
    #[error("{}", tr!("gsdml-too-deep", limit = MAX_DEPTH))]
    TooDeep,
    #[error("{}", tr!("gsdml-too-many-attributes", limit = MAX_ATTRIBUTES))]
    TooManyAttributes,
    #[error("{}", tr!("gsdml-too-much-text"))]
    TooMuchText,
    #[error("{}", tr!("gsdml-no-identity"))]
    NoIdentity,
    #[error("{}", tr!("gsdml-bad-identity", line))]
    BadIdentity { line: usize },
}

/// Whether this is XML with the root element of a GSDML, in any encoding.
pub fn recognise(bytes: &[u8]) -> bool {
    const ROOT: &[u8] = b"ISO15745Profile";
    let ascii: Vec<_> = bytes.iter().copied().filter(|byte| (1..128).contains(byte)).collect();
    ascii.trim_ascii_start().starts_with(b"<")
        && ascii.windows(ROOT.len()).any(|window| window == ROOT)
}

/// The text, and its code page if that had to be guessed. Editors leave the declaration as it
/// was, so it counts only for bytes that are not Unicode.
pub fn decode(bytes: &[u8]) -> (String, Option<&'static str>) {
    let is_unicode = str::from_utf8(bytes).is_ok() || bytes.iter().take(8).any(|&byte| byte == 0);
    let declared = if is_unicode { None } else { declared(bytes) };
    let (mut content, guessed) = match declared {
        Some(western) if western == WINDOWS_1252 => (decode_western(bytes), None),
        declared => {
            let text = storage::decode(bytes, declared);
            // One stray byte must not spoil the lines that are UTF-8.
            let is_mixed = text.guessed.is_some() && mostly_utf8(bytes);
            if is_mixed {
                (decode_western(bytes), Some(WINDOWS_1252.name()))
            } else {
                (text.content, text.guessed)
            }
        }
    };
    // XML allows nothing before the declaration. Blanking it keeps the line numbers.
    if content.trim_start().starts_with("<?xml ")
        && let Some(end) = content.find("?>").map(|at| at + 2)
    {
        let blank = content[..end].replace(|character| character != '\n', " ");
        content.replace_range(..end, &blank);
    }
    content.truncate(content.trim_end_matches('\0').len());
    (content, guessed)
}

fn mostly_utf8(bytes: &[u8]) -> bool {
    let lines = bytes.split(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    let (valid, invalid): (Vec<_>, Vec<_>) = lines.partition(|line| str::from_utf8(line).is_ok());
    valid.len() >= invalid.len()
}

/// The code page that the declaration names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let (declaration, _) = head.split_once("?>")?;
    let (_, after_keyword) = declaration.split_once("encoding")?;
    let label = after_keyword.split(['"', '\'']).nth(1)?;
    let encoding = Encoding::for_label(label.as_bytes())?;
    (encoding.output_encoding() != UTF_8).then_some(encoding)
}

pub fn parse(text: &str) -> Result<Document<'_>, Refusal> {
    // The parser's time grows with the square of a tag's attributes, and of the namespaces.
    let attributes = |tag: &str| {
        tag.split('=').skip(1).filter(|rest| rest.trim_start().starts_with(['"', '\''])).count()
    };
    if text.split('<').any(|tag| attributes(tag) > MAX_ATTRIBUTES)
        || text.matches("xmlns").count() > MAX_ATTRIBUTES
    {
        return Err(Refusal::TooManyAttributes);
    }
    let options = ParsingOptions { allow_dtd: false, nodes_limit: MAX_NODES, ..Default::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| match error {
        Error::DtdDetected => Refusal::Doctype,
        Error::NodesLimitReached => Refusal::TooManyNodes,
        other => Refusal::Malformed(other),
    })?;
    if document.descendants().any(|node| node.ancestors().nth(MAX_DEPTH + 1).is_some()) {
        return Err(Refusal::TooDeep);
    }
    Ok(document)
}

/// The elements at a path such as `"ModuleList/ModuleItem"` or `"ModuleList/*"`, whatever their namespace.
pub fn all<'a>(node: Node<'a, 'a>, path: &str) -> Vec<Node<'a, 'a>> {
    let mut found = vec![node];
    for name in path.split('/') {
        let children = found.iter().flat_map(Node::children).filter(Node::is_element);
        found = children.filter(|child| name == "*" || child.tag_name().name() == name).collect();
    }
    found
}

pub fn first<'a>(node: Node<'a, 'a>, path: &str) -> Option<Node<'a, 'a>> {
    all(node, path).first().copied()
}

pub fn attribute<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    node.attribute(name).map(str::trim)
}

pub fn string(node: Node, name: &str) -> String {
    node.attribute(name).unwrap_or_default().trim().to_owned()
}

/// The `Value` of the element at `path`.
pub fn value(node: Node, path: &str) -> String {
    first(node, path).map(|element| string(element, "Value")).unwrap_or_default()
}

pub fn is_true(node: Node, name: &str) -> bool {
    matches!(attribute(node, name), Some("true" | "1"))
}

/// Decimal, or hexadecimal after `0x`.
pub fn number<T: TryFrom<u64>>(text: &str) -> Option<T> {
    let number = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(hexadecimal) => u64::from_str_radix(hexadecimal, 16).ok()?,
        None => text.parse().ok()?,
    };
    number.try_into().ok()
}
