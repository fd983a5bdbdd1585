//! A disk or a port that fails, and a recording that goes on for hours.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::*;
use crate::scope::{Capture, Heading, Sample};
use crate::service::restore;
use crate::service::workspace::{
    DocumentCommand, Preferences, Workspace, WorkspaceCommand, WorkspaceError, WorkspaceEvent,
};
use crate::storage::Folders;
use crate::testing::catalog;

fn unsaved(home: &Path) -> Workspace {
    let mut workspace =
        Workspace::new(catalog(), Folders::inside(home), Preferences::default(), Arc::new(|| ()))
            .unwrap();
    add_device(&mut workspace, "FU1", "nord-sk2xxe");
    workspace
}

fn add_device(workspace: &mut Workspace, name: &str, model_id: &str) {
    let command = DocumentCommand::AddDevice { name: name.into(), model: model(model_id) };
    workspace.execute(WorkspaceCommand::Document(command));
}

fn save(workspace: &mut Workspace, path: impl Into<PathBuf>) -> Result<(), WorkspaceError> {
    workspace.execute(WorkspaceCommand::Document(DocumentCommand::Save(path.into())));
    loop {
        for event in workspace.poll() {
            match event {
                WorkspaceEvent::Saved => return Ok(()),
                WorkspaceEvent::Failed(error) => return Err(error),
                _ => {}
            }
        }
        std::thread::sleep(Duration::from_millis(2));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_named_and_the_work_stays_in_memory() {
    use crate::scope::recording::Rows;
    use crate::service::recorder::{Destination, Recorder};

    let is_clear = |text: &str| text.contains("/dev/full") && text.contains("free space");
    let mut rig = Rig::new("nord-sk2xxe", "");
    let mut workspace = unsaved(rig.folder.path());
    assert!(is_clear(&save(&mut workspace, "/dev/full").unwrap_err().to_string()));
    assert!(workspace.has_unsaved_work());

    rig.log.path = "/dev/full".into();
    let report = rig.set("P102=7", Storage::Permanent);
    assert!(report.succeeded() && is_clear(&report.warnings[0].to_string()));

    let destination = Destination::File("/dev/full".into(), Rows::PerRound);
    let (recorder, sink) =
        Recorder::start(Capture::new(vec![Heading::default()]), destination).unwrap();
    sink.send(vec![Sample { channel: 0, time: 0.0, value: 1.0, faulted: false }]).unwrap();
    drop(sink);
    let recorded = recorder.finish();
    assert!(is_clear(&recorded.problem.unwrap().to_string()));
    assert_eq!(recorded.capture.traces[0].len(), 1);
}

#[cfg(unix)]
#[test]
fn a_read_only_folder_keeps_its_file_and_bars_a_restore() {
    use std::os::unix::fs::PermissionsExt;

    let mut rig = Rig::new("nord-sk2xxe", "");
    let folder = rig.folder.path().join("plant");
    std::fs::create_dir(&folder).unwrap();
    std::fs::write(folder.join("line.ron"), "old").unwrap();
    let set_mode =
        |mode| std::fs::set_permissions(&folder, PermissionsExt::from_mode(mode)).unwrap();
    set_mode(0o555);
    // No permission binds root, but nobody can write below a file.
    let binds = std::fs::write(folder.join("probe"), "").is_err();
    let target = if binds { folder.clone() } else { folder.join("line.ron") };

    let mut workspace = unsaved(rig.folder.path());
    assert!(
        save(&mut workspace, target.join("line.ron"))
            .unwrap_err()
            .to_string()
            .contains("write protection")
    );
    assert!(workspace.has_unsaved_work());
    let source = Arc::new(linked_device("nord-sk2xxe", 3, "P102=8"));
    let plan = restore::survey(&mut *rig.drive(), source, &mut silently).unwrap().plan(false);
    assert!(plan.secure(&target).unwrap_err().to_string().contains("write protection"));
    assert_eq!(std::fs::read(folder.join("line.ron")).unwrap(), b"old");
    set_mode(0o755);
}

#[test]
fn both_versions_survive_when_another_program_has_changed_the_file() {
    let home = tempfile::tempdir().unwrap();
    let mut workspace = unsaved(home.path());
    let path = home.path().join("line.ron");
    save(&mut workspace, &path).unwrap();
    std::fs::write(&path, "theirs").unwrap();
    add_device(&mut workspace, "FU2", "keb-f5");
    assert!(
        save(&mut workspace, &path).unwrap_err().to_string().contains("changed by another program")
    );
    assert!(workspace.has_unsaved_work());
    save(&mut workspace, home.path().join("ours.ron")).unwrap();
    assert_eq!(std::fs::read(path).unwrap(), b"theirs");
}

#[cfg(unix)]
#[test]
fn a_second_instance_is_told_that_the_port_is_taken_and_leaves_the_first_alone() {
    let (mut far_end, path) = crate::port::open_pseudo_terminal().unwrap();
    let connection = driver::default_connection(BusKind::Uss, &path);
    let mut first = crate::port::open(&path, connection.port_settings()).unwrap();
    let refusal = Ports::new(catalog()).open_plain(&connection).err().unwrap();
    assert!(refusal.to_string().contains("a second drivedesk"));
    first.send(b"!").unwrap();
    let mut heard = Vec::new();
    far_end.receive(&mut heard, Duration::from_secs(5)).unwrap();
    assert_eq!(heard, b"!");
}

#[test]
fn eight_hours_of_recording_keep_memory_flat() {
    let clock = Clock::new_virtual();
    let monitor = crate::bus::Monitor::default();
    let mut capture = Capture::new(vec![Heading::default()]);
    let mut longest = [0; 8];
    while let Some(longest) = longest.get_mut(clock.now().as_secs() as usize / 3600) {
        let time = clock.now().as_secs_f64();
        capture.push(Sample { channel: 0, time, value: time % 50.0, faulted: false });
        *longest = capture.traces[0].len().max(*longest);
        clock.sleep(Duration::from_millis(10));
    }
    assert_eq!([longest[2], longest[7], *longest.iter().max().unwrap()], [1 << 20; 3]);
    assert!(capture.span().unwrap().end > 8.0 * 3600.0 - 1.0);

    // The only other thing that grows with each telegram.
    let mut rig = Rig::new("nord-sk2xxe", "");
    let connection = driver::default_connection(BusKind::Uss, PORT);
    rig.open = rig.ports.open(&connection, rig.open.controls.clone(), monitor.clone()).unwrap();
    for _ in 0..4000 {
        rig.drive().inputs(0).ok();
    }
    assert_eq!(monitor.entries().len(), 5000);
}
