//! What a worker adds to the jobs that it runs.

use std::sync::mpsc;

use super::*;
use crate::service::backup::{Depth, backup};
use crate::service::worker::{Cancel, Command, Engine, Event, Finished, Job};

/// This driver reads values to find out whether a parameter has sets.
#[test]
fn a_backup_through_a_worker_takes_no_more_telegrams_than_a_direct_one() {
    let mut direct = Rig::on(BusKind::Din66019, "keb-f5", "oP.03@6=-4000");
    let expected = backup(&mut *direct.drive(), Depth::Quick, &mut silently).unwrap();

    let rig = Rig::on(BusKind::Din66019, "keb-f5", "oP.03@6=-4000");
    let (commands, inbox) = mpsc::channel();
    let (outbox, events) = mpsc::sync_channel(1024);
    let mut engine = Engine::new(rig.open, rig.log, inbox, outbox, Arc::new(|| ()));
    commands.send(Command::Run(Job::Backup(rig.station, Depth::Quick), Cancel::default())).unwrap();
    engine.turn();

    let Some(Event::Finished(finished)) = events.try_iter().last() else { panic!("no outcome") };
    let Finished::Backup(_, Ok(backup)) = *finished else { panic!("{finished:?}") };
    assert_eq!(backup.device.values, expected.device.values);
    assert_eq!(rig.bench.lock().heard.len(), direct.bench.lock().heard.len());
}
