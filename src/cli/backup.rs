//! `backup`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::json;

use super::args::DeviceArgs;
use super::failure::ErrorAbout;
use super::files::{file_content, is_same_file};
use super::target::OpenDevice;
use super::{Context, Failure, Outcome, Verdict};
use crate::driver::safety::{CrcSample, SampleBook};
use crate::i18n::tr;
use crate::project::{Device, Project};
use crate::service::backup::{self, Backup, Depth};
use crate::{storage, vendor};

#[derive(clap::Args)]
#[command(
    after_help = "With --project and no --device, every connected device of the project is backed up."
)]
pub struct BackupArgs {
    /// A project, or a table if it ends in .csv
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Read only the parameters that the catalogue knows
    #[arg(long)]
    quick: bool,
    /// Replace FILE even if it holds other devices
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    device: DeviceArgs,
}

impl Context {
    /// Every reading of a safety module helps the search for its checksum recipe.
    pub fn keep_sample(&self, device: &Device, simulated: bool, checksum: u16) {
        static ONE_PORT_AT_A_TIME: parking_lot::Mutex<()> = parking_lot::Mutex::new(());
        let _turn = ONE_PORT_AT_A_TIME.lock();
        if let Some(rules) = vendor::safety_rules(&device.model)
            && let Some(sample) = CrcSample::of(
                rules,
                &device.name,
                simulated,
                &device.model,
                &device.values,
                checksum,
            )
        {
            let saved = SampleBook::update(&self.folders.crc_samples(), |book| book.add(sample));
            if let Err(error) = saved {
                self.console.warn(error);
            }
        }
    }
}

fn back_up(context: &Context, target: &mut OpenDevice, depth: Depth) -> Result<Backup, Failure> {
    let backup = backup::backup(
        &mut *target.drive(),
        depth,
        &mut context.console.progress(&context.interrupt),
    )?;
    context.console.warn_all(backup.gaps());
    let Device { model, values, origin, .. } = &backup.device;
    if let Some(rules) = vendor::safety_rules(model)
        && let Some(checksum) = rules.checksum(model, values)
    {
        context.keep_sample(
            &backup.device,
            origin.as_ref().is_some_and(|origin| origin.simulated),
            checksum as u16,
        );
    }
    Ok(backup)
}

/// The ports work at the same time, and the devices of each one after another.
fn back_up_all(
    context: &Context,
    args: &DeviceArgs,
    project: &Project,
    depth: Depth,
) -> Vec<Result<Backup, ErrorAbout>> {
    let mut by_port = BTreeMap::<_, Vec<&Device>>::new();
    for device in &project.devices {
        if let Some(link) = &device.link {
            let port = args.port.as_ref().unwrap_or(&link.port);
            by_port.entry(port).or_default().push(device);
        }
    }
    let back_up_port = |devices: Vec<&Device>| {
        let mut results = Vec::new();
        for device in devices {
            let target = args.connect_in(context, project, device);
            let backup = target.and_then(|mut target| back_up(context, &mut target, depth));
            results.push(backup.map_err(|failure| ErrorAbout::new(&device.name, failure)));
        }
        results
    };
    std::thread::scope(|scope| {
        let mut threads = Vec::new();
        for devices in by_port.into_values() {
            threads.push(scope.spawn(|| back_up_port(devices)));
        }
        let mut results = Vec::new();
        for thread in threads {
            match thread.join() {
                Ok(of_port) => results.extend(of_port),
                Err(panic) => std::panic::resume_unwind(panic),
            }
        }
        results
    })
}

/// Whether `path` is a plant's file, with a device that `kept` lacks.
fn holds_others(context: &Context, path: &Path, kept: &Project) -> bool {
    if !path.is_file() {
        return false;
    }
    let Ok(old) = Project::load(path, &context.catalog, &Default::default()) else { return false };
    let devices = old.project.devices;
    devices.len() > 1 && devices.iter().any(|device| kept.named(&device.name).is_none())
}

pub fn backup(
    context: &Context,
    BackupArgs { output, quick, force, device: args }: BackupArgs,
) -> Outcome {
    let depth = if quick { Depth::Quick } else { Depth::Complete };
    // What will be saved. It starts as the given project if that is backed up whole, or is written
    // onto itself and must keep its other devices.
    let mut project = Project::default();
    let mut is_whole = false;
    let mut is_in_place = false;
    if let Some(given) = args.project(context)?
        && let Some(path) = &args.project
    {
        is_whole = args.device.is_none() && given.devices.len() > 1;
        is_in_place = is_same_file(path, &output);
        if is_whole || is_in_place {
            project = given;
        }
    }
    // One address, or one port for several connections, would lead different names to one device.
    let merges_ports = args.port.is_some() && project.connections.len() > 1;
    if is_whole && (args.address.is_some() || merges_ports) {
        return Err(Failure::input(tr!("cli-whole-project")));
    }
    if !force && holds_others(context, &output, &project) {
        return Err(Failure::input(tr!("cli-holds-others", path = output.display())));
    }
    context.catch_interrupts()?;

    let mut backups = Vec::new();
    let mut failures = Vec::new();
    if is_whole {
        for result in back_up_all(context, &args, &project, depth) {
            match result {
                Ok(backup) => backups.push(backup),
                Err(failure) => failures.push(failure.to_string()),
            }
        }
    } else {
        let mut target = args.connect(context, None)?;
        backups.push(back_up(context, &mut target, depth)?);
        if !is_in_place {
            project.connections.push(target.connection);
            project.devices.push(target.device);
        }
    }
    if backups.is_empty() {
        return Err(listing(tr!("cli-nothing-backed-up"), failures));
    }
    for backup in &backups {
        for device in &mut project.devices {
            if device.name == backup.device.name {
                Arc::make_mut(device).take_backup(&backup.device);
            }
        }
    }
    storage::write(&output, file_content(&project, &output, Default::default())?)?;

    print_backups(context, &output, &backups, &failures);
    if !failures.is_empty() {
        return Err(listing(tr!("cli-kept-old"), failures));
    }
    let has_gaps = |backup: &Backup| {
        backup.device.origin.as_ref().is_some_and(|origin| !origin.unread.is_empty())
    };
    Ok(Verdict::findings_if(backups.iter().any(has_gaps)))
}

/// A failure with a line for each device below its `heading`.
fn listing(heading: String, mut lines: Vec<String>) -> Failure {
    lines.insert(0, heading);
    Failure::device(lines.join("\n"))
}

fn print_backups(context: &Context, output: &Path, backups: &[Backup], failures: &[String]) {
    let mut documents = Vec::new();
    let mut lines = Vec::new();
    for backup in backups {
        let device = &backup.device;
        documents.push(json!({
            "name": device.name,
            "model": device.model.id,
            "values": device.values.len(),
            "origin": device.origin,
            "absent": backup.absent,
        }));
        lines.push(backup.summary());
    }
    lines.push(tr!("file-saved", path = output.display()));
    let json = json!({"file": output.to_string_lossy(), "devices": documents, "failed": failures});
    context.console.result(&json, lines.join("\n"));
}
