//! The report on a device or a whole plant.

use std::sync::Arc;

use super::html::Page;
use crate::catalog::{Access, Field, Model, Standing, Values};
use crate::driver::finding::Finding;
use crate::i18n::tr;
use crate::project::{Device, Project, compare};
use crate::service::checks;

const RECALLED_MARK: char = '◦';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// What differs from a known default, has a comment, or is not 0 and has no known default.
    Changed,
    All,
}

/// `devices` are those to report on; their findings consider all of `project`.
pub fn plant_report(
    title: &str,
    project: &Project,
    devices: &[Arc<Device>],
    extent: Extent,
) -> String {
    let findings = checks::check(project);
    let mut page = Page::new(title);
    for device in devices {
        device_section(&mut page, device, &findings, extent);
    }
    page.finish()
}

fn device_section(page: &mut Page, device: &Device, findings: &[Finding], extent: Extent) {
    let Device { model, values, comments, .. } = device;
    page.add("h2", &device.name);
    page.identity(device);
    page.findings(findings.iter().filter(|finding| finding.device == device.id));

    let changed: Vec<_> =
        compare::changed_from_default(model, values).iter().map(Field::first_key).collect();
    let is_shown = |field: &Field| {
        let key = field.first_key();
        let parameter = &field.parameter;
        let maybe_changed = parameter.access.is_setting()
            && parameter.defaults.is_empty()
            && values.get(&key) != Some(&0.into());
        extent == Extent::All
            || maybe_changed
            || changed.contains(&key)
            || comments.contains_key(&*key.id)
    };
    let defaults = model.defaults(|_| true);
    let row = |field: &Field| {
        let value = value_cell(model, field, values);
        [number_cell(field), field.title(), value, value_cell(model, field, &defaults)]
    };
    let title = match extent {
        Extent::All => tr!("report-all-values"),
        Extent::Changed => tr!("report-changed-values"),
    };
    page.add("h3", &title);
    let header =
        [tr!("column-number"), tr!("column-name"), tr!("column-value"), tr!("column-default")];
    let mut shown = model.fields_of(values.keys());
    shown.retain(is_shown);
    page.table(header, shown.iter().map(row));
    if shown.iter().any(is_recalled) {
        page.add("p", &format!("{RECALLED_MARK} {}", tr!("report-recalled-legend")));
    }
    page.add("p", &tr!("report-default-legend"));

    let keypad =
        model.fields_of(values.keys().filter(|key| model.access(key) == Some(Access::Keypad)));
    if !keypad.is_empty() {
        page.add("h3", &tr!("report-keypad"));
        page.add("p", &tr!("report-keypad-text"));
        let row = |field: &Field| {
            [field.to_string(), field.title(), value_cell(model, field, values), "☐".to_owned()]
        };
        page.table(
            [tr!("column-number"), tr!("column-name"), tr!("column-value"), tr!("column-done")],
            keypad.iter().map(row),
        );
    }
    if !comments.is_empty() {
        page.add("h3", &tr!("report-comments"));
        let rows = comments.iter().map(|(id, comment)| [id.clone(), comment.clone()]);
        page.table([tr!("column-number"), tr!("label-comment")], rows);
    }
}

fn is_recalled(field: &Field) -> bool {
    field.parameter.standing() == Standing::Recalled
}

fn number_cell(field: &Field) -> String {
    if is_recalled(field) { format!("{field} {RECALLED_MARK}") } else { field.to_string() }
}

/// The value with its unit, or with the word "raw" in the unit's place.
fn value_cell(model: &Model, field: &Field, values: &Values) -> String {
    let text = model.field_text(field, values);
    if field.parameter.is_shown_raw() && values.contains_key(&field.first_key()) {
        return format!("{text} {}", tr!("unit-raw"));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::linked_device;

    fn report(extent: Extent) -> String {
        let mut device = linked_device("nord-sk2xxe", 1, "P102=2.5 P103=2 P509=3 P514=4");
        device.name = "<script>alert(1)</script>".into();
        device.set_comment("P102", "a & b <img src=x>");
        let project = Project::of(device);
        plant_report("\"Line\"", &project, &project.devices, extent)
    }

    #[test]
    fn it_shows_changes_comments_and_findings() {
        let changed = report(Extent::Changed);
        assert!(
            changed.contains(
                "<td>P102@1 ◦</td><td>Acceleration time</td><td>2.50 s</td><td>2.00 s</td>"
            )
        );
        assert!(changed.contains("3 · System bus") && changed.contains("250 kbit/s"));
        assert!(!changed.contains("P103@1") && report(Extent::All).contains("P103@1"));
    }

    #[test]
    fn the_mark_is_explained_once_and_a_raw_value_says_so() {
        assert_eq!(report(Extent::All).matches("<p>◦ ").count(), 1);
        let project = Project::of(linked_device("nord-sk2xxe", 1, "P950=7"));
        let page = plant_report("", &project, &project.devices, Extent::Changed);
        assert!(
            page.contains("<td>P950</td><td>Not in the catalogue</td><td>7 raw</td>"),
            "{page}"
        );
    }

    #[test]
    fn users_text_stays_text() {
        let page = report(Extent::All);
        assert!(!page.contains("<script") && !page.contains("<img"));
        assert!(page.contains("a &amp; b &lt;img src=x&gt;"));
    }
}
