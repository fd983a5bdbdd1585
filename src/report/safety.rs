//! The record of a PROFIsafe interface's settings, for signing.

use super::html::Page;
use super::plot::{self, PlotError};
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::hex;
use crate::protocol::profisafe::FRecord;
use crate::scope::{Capture, Heading, Legend};
use crate::service::signal::Signal;
use crate::vendor::nord::safety::{self, Verdict};

/// `plots` are recordings to attach, each with its caption.
pub fn safety_report(
    device: &Device,
    verdict: &Verdict,
    plots: &[(String, Capture)],
) -> Result<String, PlotError> {
    let Device { model, values, .. } = device;
    let mut page = Page::new(&tr!("report-safety-title", name = device.name));
    page.add("aside", &tr!("safety-disclaimer"));
    page.identity(device);
    page.findings(safety::safety_findings(device).iter());

    page.add("h2", &tr!("report-i-parameters"));
    let fields = model.fields_of(&safety::setting_keys(model));
    let rows = fields
        .iter()
        .map(|field| [field.to_string(), field.title(), model.field_text(field, values)]);
    page.table([tr!("column-number"), tr!("column-name"), tr!("column-value")], rows);

    page.add("h2", &tr!("report-checksums"));
    let both_ways = |checksum: i64| format!("{checksum} ({checksum:04X}h)");
    let read = model
        .lookup(values, safety::CHECKSUM)
        .map(|own| tr!("report-checksum-read", checksum = both_ways(own)));
    let calculated = match verdict.calculate(&verdict.best_recipe(model), model, values) {
        Ok(result) => format!("{}: {}", both_ways(result.checksum.into()), result.standing()),
        Err(missing) => missing.to_string(),
    };
    page.facts([
        (tr!("label-module-checksum"), read.unwrap_or_else(|| tr!("report-checksum-unread"))),
        (tr!("label-calculated"), calculated),
        (tr!("label-recipe"), verdict.summary()),
    ]);

    page.add("h2", &tr!("report-f-parameters"));
    match device.f_parameters.map(|parameters| (parameters, FRecord::new(parameters))) {
        Some((parameters, record)) => page.facts(
            [
                (
                    "F_SIL",
                    Some(parameters.sil)
                        .filter(|&sil| sil > 0)
                        .map_or_else(|| tr!("sil-none"), |sil| format!("SIL {sil}")),
                ),
                ("F_Source_Add", parameters.source.to_string()),
                ("F_Dest_Add", parameters.destination.to_string()),
                ("F_WD_Time", format!("{} ms", parameters.watchdog_ms)),
                (
                    "F_iPar_CRC",
                    parameters.ipar_crc.map(|crc| both_ways(crc.into())).unwrap_or_default(),
                ),
                ("F_Par_CRC", both_ways(record.crc().into())),
                (&tr!("label-record"), hex(&record.encode())),
            ]
            .map(|(label, value)| (label.to_owned(), value)),
        ),
        None => page.add("p", &tr!("report-none")),
    }

    // BU 2800 3.4.2.2.
    page.add("h2", &tr!("report-proof-test"));
    page.add("p", &tr!("report-proof-test-text"));
    let intervals = [
        ("SIL 2", "PL d, Cat. 3", tr!("interval-yearly")),
        ("SIL 3", "PL e, Cat. 3", tr!("interval-quarterly")),
        ("SIL 3", "PL e, Cat. 4", tr!("interval-daily")),
    ];
    let header = ["SIL".to_owned(), tr!("column-performance-level"), tr!("column-interval")];
    page.table(
        header,
        intervals.map(|(sil, level, interval)| [sil.to_owned(), level.to_owned(), interval]),
    );

    if !plots.is_empty() {
        page.add("h2", &tr!("report-recordings"));
    }
    for (caption, capture) in plots {
        let legend = |heading: &Heading| {
            let field = heading
                .name
                .rsplit(' ')
                .next()
                .and_then(|signal| Signal::parse(model, signal).ok());
            let is_speed = heading.name.ends_with(safety::SPEED);
            Legend {
                title: format!(
                    "{} {}",
                    heading.name,
                    field.map(|own| own.title(model, values)).unwrap_or_default()
                ),
                limits: if is_speed { safety::speed_limits(model, values) } else { Vec::new() },
            }
        };
        let mut capture = capture.clone();
        if capture.legends.is_empty() {
            capture.legends = capture.headings.iter().map(legend).collect();
        }
        page.figure(&plot::svg(&capture)?, caption);
    }
    page.signature_lines(&[tr!("sign-set-by"), tr!("sign-verified-by")]);
    Ok(page.finish())
}
