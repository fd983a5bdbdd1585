//! `check`.

use serde_json::json;

use super::files::Source;
use super::{Context, Outcome, Verdict};
use crate::driver::finding::{Finding, Severity};
use crate::i18n::tr;
use crate::service::checks;

pub fn check(context: &Context, Source { file, choice }: Source) -> Outcome {
    let project = choice.load(context, &file)?;
    let devices = choice.devices(&project)?;
    let mut documents = Vec::new();
    let mut lines = Vec::new();
    let mut has_findings = false;
    for finding in &checks::check(&project) {
        let Some(device) = devices.iter().find(|device| device.id == finding.device) else {
            continue;
        };
        let Finding { severity, subject, text, .. } = finding;
        let fix = finding.fix_text(device);
        documents.push(json!({
            "severity": severity,
            "device": device.name,
            "parameter": subject,
            "message": text,
            "fix": fix,
        }));
        lines.push(format!("{severity}: {} {subject}: {text}", device.name));
        if let Some(fix) = fix {
            lines.push(format!("    {}", tr!("fix", fix)));
        }
        has_findings |= *severity != Severity::Hint;
    }
    let text = if lines.is_empty() { tr!("no-findings") } else { lines.join("\n") };
    context.console.result(&documents, text);
    Ok(Verdict::findings_if(has_findings))
}
