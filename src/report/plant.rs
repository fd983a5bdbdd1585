//! The report on a device or a whole plant.

use std::sync::Arc;

use super::html::Page;
use crate::catalog::{Access, Fact, Field};
use crate::driver::finding::Finding;
use crate::i18n::tr;
use crate::project::{Device, Project, compare};
use crate::service::checks;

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
    let row = |field: Field| {
        let doubted =
            !field.parameter.defaults.is_empty() && !field.parameter.is_confirmed(Fact::Default);
        let default = model.field_text(&field, &defaults) + if doubted { " ?" } else { "" };
        [field.to_string(), field.title(), model.field_text(&field, values), default]
    };
    let title = match extent {
        Extent::All => tr!("report-all-values"),
        Extent::Changed => tr!("report-changed-values"),
    };
    page.add("h3", &title);
    let header =
        [tr!("column-number"), tr!("column-name"), tr!("column-value"), tr!("column-default")];
    page.table(header, model.fields_of(values.keys()).into_iter().filter(is_shown).map(row));
    page.add("p", &tr!("report-default-legend"));

    let keypad =
        model.fields_of(values.keys().filter(|key| model.access(key) == Some(Access::Keypad)));
    if !keypad.is_empty() {
        page.add("h3", &tr!("report-keypad"));
        page.add("p", &tr!("report-keypad-text"));
        let row = |field: &Field| {
            [field.to_string(), field.title(), model.field_text(field, values), "☐".to_owned()]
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
                "<td>P102@1</td><td>Acceleration time</td><td>2.50 s</td><td>2.00 s ?</td>"
            )
        );
        assert!(changed.contains("3 · System bus") && changed.contains("250 kbit/s"));
        assert!(!changed.contains("P103@1") && report(Extent::All).contains("P103@1"));
    }

    #[test]
    fn users_text_stays_text() {
        let page = report(Extent::All);
        assert!(!page.contains("<script") && !page.contains("<img"));
        assert!(page.contains("a &amp; b &lt;img src=x&gt;"));
    }
}
