//! A self-contained page. Every text passes through [`escape`]; only this file writes markup.

use crate::driver::finding::Finding;
use crate::i18n::tr;
use crate::project::Device;

const STYLE: &str = include_str!("../../assets/report.css");

fn escape(text: &str) -> String {
    let replacements =
        [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;"), ("'", "&#39;")];
    let mut text = text.to_owned();
    for (plain, escaped) in replacements {
        text = text.replace(plain, escaped);
    }
    text
}

fn element(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{tag}>", escape(text))
}

pub struct Page(String);

impl Page {
    pub fn new(title: &str) -> Self {
        let head = format!(
            "<meta charset=\"utf-8\">{}\n<style>\n{STYLE}</style>",
            element("title", title)
        );
        let mut page = Self(format!(
            "<!DOCTYPE html>\n<html lang=\"{}\">\n<head>{head}</head>\n<body>\n",
            crate::i18n::Language::current().tag()
        ));
        page.add("h1", title);
        page.add(
            "p",
            &tr!(
                "report-made",
                time = crate::clock::timestamp(),
                version = env!("CARGO_PKG_VERSION")
            ),
        );
        page
    }

    pub fn add(&mut self, tag: &'static str, text: &str) {
        self.0 += &(element(tag, text) + "\n");
    }

    /// Labels with their values; empty values are left out.
    pub fn facts(&mut self, facts: impl IntoIterator<Item = (String, String)>) {
        let facts = facts.into_iter().filter(|(_, value)| !value.is_empty());
        let rows: String =
            facts.map(|(label, value)| element("dt", &label) + &element("dd", &value)).collect();
        self.0 += &format!("<dl>{rows}</dl>\n");
    }

    pub fn table<const N: usize>(
        &mut self,
        header: [String; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) {
        let row = |tag, cells: [String; N]| {
            format!("<tr>{}</tr>\n", cells.map(|cell| element(tag, &cell)).concat())
        };
        let body: String = rows.into_iter().map(|cells| row("td", cells)).collect();
        if body.is_empty() {
            self.add("p", &tr!("report-none"));
            return;
        }
        let head = row("th", header);
        self.0 += &format!("<table>\n<thead>{head}</thead>\n<tbody>\n{body}</tbody>\n</table>\n");
    }

    /// `svg` must come from our own plotter, which escapes its texts.
    pub fn figure(&mut self, svg: &str, caption: &str) {
        self.0 += &format!("<figure>{svg}{}</figure>\n", element("figcaption", caption));
    }

    pub fn identity(&mut self, device: &Device) {
        let origin = device.origin.clone().unwrap_or_default();
        let link = device
            .link
            .as_ref()
            .map(|link| tr!("report-link", port = link.port, address = link.address));
        self.facts([
            (tr!("label-model"), device.model.name.clone()),
            (tr!("label-firmware"), origin.firmware),
            (tr!("label-connection"), link.unwrap_or_default()),
            (tr!("label-behind"), device.behind.clone().unwrap_or_default()),
            (
                tr!("label-backed-up"),
                if origin.time.is_empty() { tr!("report-never") } else { origin.time },
            ),
        ]);
        if device.is_from_simulator() {
            self.add("aside", &tr!("report-simulated"));
        }
    }

    pub fn findings<'a>(&mut self, findings: impl Iterator<Item = &'a Finding>) {
        self.add("h3", &tr!("report-findings"));
        let rows = findings.map(|finding| {
            [finding.severity.to_string(), finding.subject.clone(), finding.text.clone()]
        });
        self.table([tr!("column-severity"), tr!("column-number"), tr!("column-finding")], rows);
    }

    pub fn signature_lines(&mut self, roles: &[String]) {
        let lines: String = roles.iter().map(|role| element("div", role)).collect();
        self.0 += &format!("<footer>{lines}</footer>\n");
    }

    pub fn finish(self) -> String {
        self.0 + "</body>\n</html>\n"
    }
}
