//! `status`.

use serde_json::json;

use super::args::DeviceArgs;
use super::console::table;
use super::{Context, Outcome, Verdict};
use crate::catalog::{ModelKind, Values};
use crate::i18n::tr;
use crate::service::diagnosis::{self, Explained};
use crate::service::signal::Side;

pub fn status(context: &Context, args: &DeviceArgs) -> Outcome {
    let mut target = args.connect(context, None)?;
    let model = target.station.model.clone();
    let profile = crate::vendor::profile(&model);
    let mut drive = target.drive();
    let identity = drive.identify()?;
    let mut keys = profile.diagnosis(&model, &Values::new()).keys();
    keys.extend(profile.process_keys(&model));
    let values = drive.read_present(&keys)?;
    let diagnosis = profile.diagnosis(&model, &values);
    let bus_diagnosis = drive.bus_status()?;
    if let Some(warning) = &identity.warning {
        context.console.warn(warning);
    }
    let inputs = if model.kind == ModelKind::Inverter { Some(drive.inputs(0)?) } else { None };
    let status = inputs.map(|words| profile.status(&model, &values, &words));

    let mut name = model.name.clone();
    if identity.simulated {
        name += &format!(" ({})", tr!("simulated"));
    }
    let mut rows =
        vec![[tr!("label-model"), name], [tr!("label-firmware"), identity.firmware.clone()]];
    let mut actuals = Vec::new();
    if let Some(words) = inputs
        && let Some(status) = status
    {
        rows.push([tr!("label-state"), format!("{} ({:04X}h)", status.state, words[0])]);
        for slot in profile.layout(&model, &values, status.set).actuals {
            let title = Side::Inputs.slot_title(&slot);
            let raw = slot.raw(&words);
            actuals.push(
                json!({"name": title, "raw": raw, "value": slot.value(raw), "unit": slot.unit}),
            );
            rows.push([title, slot.text(raw)]);
        }
    }
    for key in &diagnosis.status {
        let Some(raw) = values.get(key).and_then(|value| value.integer()) else { continue };
        rows.push([model.key_name(key), diagnosis::decoded_bits(&model, key, raw).join(", ")]);
    }
    rows.extend(bus_diagnosis.iter().map(|text| [tr!("title-link"), text.clone()]));
    let present = diagnosis::faults(&model, &values, &diagnosis.present);
    let past = diagnosis::faults(&model, &values, &diagnosis.past);
    if present.is_empty() {
        rows.push([tr!("present-faults"), tr!("report-none")]);
    }
    rows.extend(present.iter().chain(&past).map(fault_row));

    let json = json!({
        "bus_diagnosis": bus_diagnosis,
        "model": model.id,
        "firmware": identity.firmware,
        "simulated": identity.simulated,
        "state": status.map(|status| status.state.id()),
        "status_word": inputs.map(|words| words[0]),
        "warning": status.map(|status| status.warning),
        "actual_values": actuals,
        "faults": present,
        "past_faults": past,
    });
    context.console.result(&json, table(rows));
    Ok(Verdict::Done)
}

fn fault_row(fault: &Explained) -> [String; 2] {
    let Explained { source, code, name, cause, remedy, .. } = fault;
    let caveat = fault.caveat().unwrap_or_default();
    [source.clone(), format!("{code} {name}. {cause} {remedy} {caveat}")]
}
