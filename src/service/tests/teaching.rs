//! A taught number in backups and restores.

use super::*;
use crate::catalog::{Access, FactSource, Lesson, Lessons, Taught};
use crate::service::backup::{Depth, backup};

/// What a default restore leaves in P950, which was 11 at the quick backup and 5 afterwards.
fn restored(access: Option<Access>) -> i64 {
    let folder = tempfile::tempdir().unwrap();
    let lesson = Lesson {
        name: Some(Taught::today("Belt length".to_owned(), &FactSource::Manual)),
        access: access.map(|access| Taught::today(access, &FactSource::Manual)),
        ..Lesson::default()
    };
    let mut lessons = Lessons::none("nord-sk2xxe");
    lessons.add("P950", lesson);
    lessons.keep(folder.path()).unwrap();
    let (catalog, _) = crate::vendor::load_catalog(Some(folder.path())).unwrap();

    let device = crate::testing::linked_device("nord-sk2xxe", 1, "P950=11");
    let mut rig = Rig::with_model(&device, catalog.model("nord-sk2xxe").unwrap());
    let saved = backup(&mut *rig.drive(), Depth::Quick, &mut silently).unwrap().device;
    assert_eq!(saved.model.lookup(&saved.values, "P950"), Some(11));
    rig.set("P950=5", Storage::Permanent);
    rig.restore(&Arc::new(saved), false, &mut silently);
    rig.read("P950").unwrap()
}

#[test]
fn a_taught_number_is_backed_up_and_restored_only_as_a_setting() {
    assert_eq!(restored(None), 5);
    assert_eq!(restored(Some(Access::Setting)), 11);
}
