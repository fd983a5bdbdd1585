//! The record of a PROFIsafe interface's settings, for signing.

use super::html::Page;
use super::plot::{self, PlotError};
use crate::driver::safety::{RecipeVerdict, SafetyRules};
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::hex;
use crate::protocol::profisafe::{FParameters, FRecord};
use crate::scope::{Capture, Heading, Legend};
use crate::service::signal::Signal;
use crate::vendor;

/// `plots` are recordings to attach, each with its caption.
pub fn safety_report(
    device: &Device,
    verdict: &RecipeVerdict,
    plots: &[(String, Capture)],
) -> Result<String, PlotError> {
    let mut page = Page::new(&tr!("report-safety-title", name = device.name));
    page.add("aside", &tr!("safety-disclaimer"));
    page.identity(device);
    let Some(rules) = vendor::safety_rules(&device.model) else {
        page.add("aside", &tr!("cli-not-safety", model = device.model.name));
        return Ok(page.finish());
    };
    page.findings(rules.findings(device).iter());
    i_parameters(&mut page, rules, device);
    checksums(&mut page, rules, device, verdict);
    f_parameters(&mut page, device.f_parameters);
    proof_tests(&mut page, rules);
    if !plots.is_empty() {
        page.add("h2", &tr!("report-recordings"));
    }
    for (caption, capture) in plots {
        let mut capture = capture.clone();
        if capture.legends.is_empty() {
            capture.legends =
                capture.headings.iter().map(|heading| legend(rules, device, heading)).collect();
        }
        page.figure(&plot::svg(&capture)?, caption);
    }
    page.signature_lines(&[tr!("sign-set-by"), tr!("sign-verified-by")]);
    Ok(page.finish())
}

fn decimal_and_hex(checksum: i64) -> String {
    format!("{checksum} ({checksum:04X}h)")
}

fn i_parameters(page: &mut Page, rules: &dyn SafetyRules, device: &Device) {
    let Device { model, values, .. } = device;
    page.add("h2", &tr!("report-i-parameters"));
    let mut rows = Vec::new();
    for field in model.fields_of(&rules.setting_keys(model)) {
        rows.push([field.to_string(), field.title(), model.field_text(&field, values)]);
    }
    page.table([tr!("column-number"), tr!("column-name"), tr!("column-value")], rows);
}

fn checksums(page: &mut Page, rules: &dyn SafetyRules, device: &Device, verdict: &RecipeVerdict) {
    let Device { model, values, .. } = device;
    page.add("h2", &tr!("report-checksums"));
    let read = match rules.checksum(model, values) {
        Some(checksum) => tr!("report-checksum-read", checksum = decimal_and_hex(checksum)),
        None => tr!("report-checksum-unread"),
    };
    let calculated = match verdict.calculate(&verdict.best_recipe(model), model, values) {
        Ok(result) => format!("{}: {}", decimal_and_hex(result.checksum.into()), result.standing()),
        Err(missing) => missing.to_string(),
    };
    page.facts([
        (tr!("label-module-checksum"), read),
        (tr!("label-calculated"), calculated),
        (tr!("label-recipe"), verdict.summary()),
    ]);
}

fn f_parameters(page: &mut Page, parameters: Option<FParameters>) {
    page.add("h2", &tr!("report-f-parameters"));
    let Some(parameters) = parameters else {
        page.add("p", &tr!("report-none"));
        return;
    };
    let record = FRecord::new(parameters);
    let sil = match parameters.sil {
        0 => tr!("sil-none"),
        level => format!("SIL {level}"),
    };
    let ipar_crc = parameters.ipar_crc.map(|crc| decimal_and_hex(crc.into()));
    page.facts([
        ("F_SIL".to_owned(), sil),
        ("F_Source_Add".to_owned(), parameters.source.to_string()),
        ("F_Dest_Add".to_owned(), parameters.destination.to_string()),
        ("F_WD_Time".to_owned(), format!("{} ms", parameters.watchdog_ms)),
        ("F_iPar_CRC".to_owned(), ipar_crc.unwrap_or_default()),
        ("F_Par_CRC".to_owned(), decimal_and_hex(record.crc().into())),
        (tr!("label-record"), hex(&record.encode())),
    ]);
}

fn proof_tests(page: &mut Page, rules: &dyn SafetyRules) {
    page.add("h2", &tr!("report-proof-test"));
    page.add("p", &tr!("report-proof-test-text"));
    let mut rows = Vec::new();
    for test in rules.proof_tests() {
        rows.push([test.sil.to_owned(), test.performance_level.to_owned(), test.interval]);
    }
    page.table(["SIL".to_owned(), tr!("column-performance-level"), tr!("column-interval")], rows);
}

/// For a recording from a file, whose headings end in the signal's name.
fn legend(rules: &dyn SafetyRules, device: &Device, heading: &Heading) -> Legend {
    let Device { model, values, .. } = device;
    let signal_name = heading.name.rsplit(' ').next().unwrap_or_default();
    let title = match Signal::parse(model, signal_name) {
        Ok(signal) => signal.title(model, values),
        Err(_) => String::new(),
    };
    let is_speed = heading.name.ends_with(rules.parameters().speed);
    let limits = if is_speed { rules.speed_limits(model, values) } else { Vec::new() };
    Legend { title: format!("{} {title}", heading.name), limits }
}
