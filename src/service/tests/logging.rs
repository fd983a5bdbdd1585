//! The lines that jobs leave in the log.

use tracing::subscriber::NoSubscriber;
use tracing::{Dispatch, Level};
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

use super::*;
use crate::service::control::Input;

const DEVICE: &str = r#"device{name="FU3" address=3}: "#;

/// What the jobs log at `info` and above during `work`. Each line must be about the rig's device.
fn logged(work: impl FnOnce()) -> Vec<String> {
    // While only one subscriber exists, `tracing` lets a test on another thread, which has none,
    // switch a line off for all threads.
    let _second_subscriber = Dispatch::new(NoSubscriber::default());
    let file = tempfile::NamedTempFile::new().unwrap();
    let lines = tracing_subscriber::fmt::layer()
        .with_writer(file.reopen().unwrap())
        .without_time()
        .with_target(false);
    let filter = Targets::new().with_target("drivedesk::service", Level::INFO);
    tracing::subscriber::with_default(
        tracing_subscriber::registry().with(lines).with(filter),
        work,
    );

    let mut logged = Vec::new();
    for line in std::fs::read_to_string(file.path()).unwrap().lines() {
        assert!(line.contains(DEVICE), "{line}");
        logged.push(line.trim().replace(DEVICE, ""));
    }
    logged
}

#[track_caller]
fn assert_lines_begin_with(lines: &[String], beginnings: &[&str]) {
    assert_eq!(lines.len(), beginnings.len(), "{lines:#?}");
    for (line, beginning) in lines.iter().zip(beginnings) {
        assert!(line.starts_with(beginning), "no {beginning:?} in its place: {lines:#?}");
    }
}

#[test]
fn a_restore_logs_each_stage_but_not_each_value() {
    let source = Arc::new(linked_device("nord-sk2xxe", 3, "P102=8 P103=9"));
    let mut rig = Rig::new("nord-sk2xxe", "");
    let lines = logged(|| assert!(rig.restore(&source, false, &mut silently).succeeded()));
    let expected = [
        r#"INFO survey started source="FU3" values=2"#,
        r#"INFO backup started model="nord-sk2xxe" depth=Quick"#,
        "INFO backup finished values=",
        "INFO survey finished is_running=false",
        "INFO restore started values=2 skipped=0 safety_copy=Some(",
        "INFO write started values=2 mode=Bulk",
        "INFO store started",
        "INFO store finished",
        "INFO write finished written=2",
        "INFO restore finished written=2 leaves_differences=false",
    ];
    assert_lines_begin_with(&lines, &expected);
}

#[test]
fn a_control_session_logs_each_command_but_not_each_cycle() {
    let mut rig = Rig::new("nord-sk2xxe", "P513=2");
    let lines = logged(|| {
        rig.run_at("50%");
        rig.simulated(|drive| drive.trip(30));
        rig.idle(1);
        rig.give(Input::Start);
        rig.give(Input::Acknowledge);
        rig.idle(5);
        rig.give(Input::Start);
        rig.idle(1);
        rig.give(Input::QuickStop);
        rig.give(Input::Release);
        rig.idle(5);
    });
    let expected = [
        "INFO taking control accept_no_watchdog=false",
        "INFO control taken watchdog=On(2s)",
        "INFO start commanded reverse=false set=0 setpoints=[0, 8192,",
        "INFO run command withdrawn notice=Fault status_word=",
        "INFO stop commanded",
        "INFO start refused notice=Fault",
        "INFO fault acknowledgement commanded",
        "INFO start commanded",
        "INFO quick stop commanded",
        "INFO releasing control",
        "INFO control released",
    ];
    assert_lines_begin_with(&lines, &expected);
}
