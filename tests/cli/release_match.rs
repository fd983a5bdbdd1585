//! Decides whether an output keeps the promise of a recorded one.

use serde_json::{Value, json};

/// Stands for any text within a line, or for any JSON value.
const ANY: &str = "{any}";

/// How much longer than the recorded one an output may be.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Extent {
    #[default]
    Same,
    /// Lines, or entries of the outermost array, may be added anywhere.
    More,
    /// Only the first lines were recorded.
    Beginning,
}

fn fits(pattern: &str, text: &str) -> bool {
    let Some((before, after)) = pattern.split_once(ANY) else { return pattern == text };
    let Some(rest) = text.strip_prefix(before) else { return false };
    (0..=rest.len()).any(|start| rest.get(start..).is_some_and(|tail| fits(after, tail)))
}

/// The width of a column is no part of the promise.
fn single_spaced(line: &str) -> String {
    line.split_whitespace().collect::<Vec<_>>().join(" ")
}

pub fn text(recorded: &[&str], output: &str, extent: Extent) -> Result<(), String> {
    let mut lines = output.lines().map(single_spaced);
    for pattern in recorded {
        let pattern = single_spaced(pattern);
        let line = match extent {
            Extent::More => lines.find(|line| fits(&pattern, line)),
            Extent::Same | Extent::Beginning => lines.next(),
        };
        match line {
            Some(line) if fits(&pattern, &line) => {}
            Some(line) => return Err(format!("recorded `{pattern}`, got `{line}`")),
            None => return Err(format!("the line `{pattern}` is missing")),
        }
    }
    match lines.next() {
        Some(line) if extent == Extent::Same => Err(format!("the line `{line}` is new")),
        _ => Ok(()),
    }
}

pub fn words(recorded: &str, output: &str) -> Result<(), String> {
    let is_separator = |character: char| !character.is_alphanumeric() && character != '-';
    let present: Vec<_> = output.split(is_separator).collect();
    match recorded.split_whitespace().find(|word| !present.contains(word)) {
        Some(word) => Err(format!("`{word}` is missing")),
        None => Ok(()),
    }
}

/// An object may gain keys. `1` and `1.0` differ, as they do for a typed reader.
pub fn document(recorded: &Value, output: &Value, extent: Extent) -> Result<(), String> {
    match (recorded, output) {
        (Value::String(pattern), _) if pattern == ANY => {}
        (Value::String(pattern), Value::String(text)) if fits(pattern, text) => {}
        (Value::Object(members), Value::Object(present)) => {
            for (key, member) in members {
                let value = present.get(key).ok_or(format!("the key `{key}` is missing"))?;
                document(member, value, Extent::Same).map_err(|why| format!("{key}: {why}"))?;
            }
        }
        (Value::Array(entries), Value::Array(present)) if extent == Extent::More => {
            for entry in entries {
                if !present.iter().any(|value| includes(entry, value)) {
                    return Err(format!("the entry {entry} is missing"));
                }
            }
        }
        (Value::Array(entries), Value::Array(present)) => {
            for (entry, value) in entries.iter().zip(present) {
                document(entry, value, Extent::Same).map_err(|why| format!("in {entry}: {why}"))?;
            }
            if entries.len() != present.len() {
                return Err(format!("recorded {} entries, got {}", entries.len(), present.len()));
            }
        }
        _ if recorded == output => {}
        _ => return Err(format!("recorded {recorded}, got {output}")),
    }
    Ok(())
}

fn includes(recorded: &Value, output: &Value) -> bool {
    document(recorded, output, Extent::Same).is_ok()
}

/// The array of objects that a row of keys and rows of values stand for.
pub fn table(rows: &[&str]) -> Value {
    let keys: Vec<String> = serde_json::from_str(&format!("[{}]", rows[0])).unwrap();
    let mut objects = Vec::new();
    for row in &rows[1..] {
        let values: Vec<Value> = serde_json::from_str(&format!("[{row}]")).unwrap();
        objects.push(Value::Object(keys.iter().cloned().zip(values).collect()));
    }
    Value::Array(objects)
}

#[test]
fn json_may_gain_keys_but_not_lose_or_change_them() {
    let recorded = table(&[r#""raw","value","time""#, r#"250,2.0,"{any}""#]);
    let gained = json!([{"raw": 250, "value": 2.0, "time": 7, "quantity": null}]);
    assert_eq!(document(&recorded, &gained, Extent::Same), Ok(()));
    for broken in [
        json!([{"raw": 250, "value": 2.0}]),
        json!([{"raw": 251, "value": 2.0, "time": 7}]),
        json!([{"raw": 250, "value": 2, "time": 7}]),
        json!([]),
    ] {
        assert!(document(&recorded, &broken, Extent::Same).is_err(), "{broken}");
        assert!(document(&recorded, &broken, Extent::More).is_err(), "{broken}");
    }
    let longer = json!([{"raw": 1}, gained[0]]);
    assert!(document(&recorded, &longer, Extent::Same).is_err());
    assert_eq!(document(&recorded, &longer, Extent::More), Ok(()));
}

#[test]
fn text_may_differ_only_in_spacing_and_masked_parts() {
    let recorded = ["P102  2.50 s", "Saved {any}.ron"];
    assert_eq!(text(&recorded, "P102 2.50 s\nSaved ä b.ron\n", Extent::Same), Ok(()));
    assert!(text(&recorded, "P102 2.5 s\nSaved a.ron\n", Extent::More).is_err());
    assert!(text(&recorded, "P102 2.50 s\nSaved a.csv\n", Extent::Same).is_err());
    let longer = "P102 2.50 s\nSaved a.ron\nDone\n";
    assert!(text(&recorded, longer, Extent::Same).is_err());
    assert_eq!(text(&recorded, longer, Extent::Beginning), Ok(()));
    assert!(words("--ram -o", "-o, --output --ramp").is_err());
}
