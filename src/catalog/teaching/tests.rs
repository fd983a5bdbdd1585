use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::catalog::{
    Access, BusKind, Catalog, CatalogError, DataType, Decimal, DriveScales, Fact,
};
use crate::catalog::{FactSource, Model, Parameter, Scale, Standing, ValueError};
use crate::testing::{model, seeded, values};

const FIXTURE: &str = include_str!("../../../tests/fixtures/lessons-1.ron");

fn taught<T>(value: T) -> Option<Taught<T>> {
    Some(Taught { value, from: FactSource::Manual, on: "2026-12-24".to_owned() })
}

fn step(text: &str) -> Lesson {
    Lesson { step: taught(text.to_owned().try_into().unwrap()), ..Lesson::default() }
}

fn one(model_id: &str, id: &str, lesson: Lesson) -> Lessons {
    let mut lessons = Lessons::none(model_id);
    lessons.add(id, lesson);
    lessons
}

fn learned(model_id: &str, id: &str, lesson: Lesson) -> Arc<Model> {
    let mut model = Model::clone(&model(model_id));
    let problems = model.learn(one(model_id, id, lesson), Path::new("lessons.ron"));
    assert!(problems.is_empty(), "{problems:?}");
    Arc::new(model)
}

fn tried(model_id: &str, id: &str, lesson: Lesson) -> (Parameter, Vec<Objection>) {
    let (parameter, objections) = model(model_id).try_lesson(id, &lesson).unwrap();
    (parameter, objections.into_iter().map(|(_, objection)| objection).collect())
}

fn raw(model: &Model, assignment: &str) -> i64 {
    model.assignment(assignment).unwrap().changes[0].1.integer().unwrap()
}

/// The model in a folder whose file of lessons has `content`.
fn load(folder: &Path, content: &str) -> (Arc<Model>, Vec<CatalogError>) {
    std::fs::create_dir_all(folder.join(FOLDER)).unwrap();
    std::fs::write(Lessons::path(folder, "nord-sk2xxe"), content).unwrap();
    let (catalog, problems) = Catalog::load(Some(folder)).unwrap();
    (catalog.model("nord-sk2xxe").unwrap(), problems)
}

#[test]
fn the_first_format_is_laid_over_the_model_on_every_bus() {
    let folder = tempfile::tempdir().unwrap();
    let (model, problems) = load(folder.path(), FIXTURE);
    assert!(problems.is_empty(), "{problems:?}");
    assert_eq!(model.lessons.to_text().unwrap(), FIXTURE.replace("\r\n", "\n"));
    for bus in [BusKind::Uss, BusKind::Canopen] {
        let model = model.on(bus);
        assert_eq!(raw(&model, "P203=3.5A"), 350);
        assert_eq!(raw(&model, "P950=50.0"), 4000);
    }
    let current = model.parameter("P203").unwrap();
    assert_eq!(&*current.name, "Motor current");
    assert_eq!(current.standing_of(Fact::Scale), Standing::Users);
    assert_eq!(
        current.standing_of(Fact::Unit),
        crate::testing::model("nord-sk2xxe").parameter("P203").unwrap().standing_of(Fact::Unit)
    );
    assert_eq!(model.parameter("P950").unwrap().standing(), Standing::Users);
}

#[test]
fn a_bare_number_stays_raw_only_where_it_was() {
    assert_eq!(raw(&learned("nord-sk2xxe", "P950", step("0.1")), "P950=30"), 30);
    assert_eq!(raw(&learned("nord-sk2xxe", "P950", step("0.1")), "P950=30.0"), 300);
    assert_eq!(raw(&learned("nord-sk2xxe", "P102", step("0.1")), "P102=30"), 300);
}

#[test]
fn documented_limits_refuse_until_they_are_corrected_and_then_warn() {
    let documented = model("nord-cu4-pnt").parameter("P151").unwrap().integer_range().unwrap();
    let check = |range, raw: i64| {
        let lesson = Lesson { raw_range: taught(range), ..step("1") };
        learned("nord-cu4-pnt", "P151", lesson).field("P151").unwrap().check(&raw.into())
    };
    assert!(matches!(check(documented, -5), Err(ValueError::OutOfRange { .. })));
    assert_eq!(check((-9, 100), -5), Ok(None));
    assert!(check((-9, 100), 101).unwrap().unwrap().contains("the range that you gave"));
}

#[test]
fn a_list_does_not_open_documented_limits() {
    let choices = taught(BTreeMap::from([(-5, "Never".to_owned())]));
    let (parameter, objections) =
        tried("nord-cu4-pnt", "P151", Lesson { choices, ..Lesson::default() });
    assert!(matches!(objections[..], [Objection::OutsideDocumentedRange { .. }]));
    assert!(!parameter.is_in_range(&(-5).into()));
}

#[test]
fn nothing_becomes_a_setting_that_was_none() {
    let setting = Lesson { access: taught(Access::Setting), ..Lesson::default() };
    let mut count = 0;
    for model in crate::testing::catalog().models() {
        for parameter in model.parameters().cloned().chain(model.uncatalogued()) {
            if parameter.access != Access::Setting {
                let (after, objections) = model.try_lesson(&parameter.id, &setting).unwrap();
                assert_eq!(after.access, parameter.access, "{} {}", model.id, parameter.id);
                assert_eq!(objections.len(), 1);
                count += 1;
            }
        }
    }
    assert!(count > 100);
}

#[test]
fn an_unknown_number_does_not_reach_a_command_word_or_its_neighbour() {
    let folder = tempfile::tempdir().unwrap();
    let file = include_str!("../../../tests/fixtures/devices/example-x1.ron").replacen(
        "parameters: [",
        "numbering: [(prefix: \"R\", digits: 4, last: 9999)], parameters: [",
        1,
    );
    std::fs::write(folder.path().join("x1.ron"), file).unwrap();
    let model = Catalog::load(Some(folder.path())).unwrap().0.model("example-x1").unwrap();
    // The setpoint is at 2001h, and the command word before it.
    let (setpoint, objections) = model.try_lesson("R8193", &step("0.1")).unwrap();
    assert!(setpoint.is_raw);
    assert_eq!(objections, [(Fact::Presence, Objection::ReservedAddress)]);

    let wide = Lesson { data: taught(DataType::U32), ..step("0.1") };
    let (neighbour, objections) = model.try_lesson("R8191", &wide).unwrap();
    assert_eq!(objections, [(Fact::Type, Objection::TypeIsFixed)]);
    assert!(neighbour.is_confirmed(Fact::Shape) && !neighbour.is_array());
}

#[test]
fn a_step_stays_with_the_mode_in_which_it_was_taught() {
    let id = "oP.03";
    assert_eq!(tried("keb-f5", id, step("0.25")).1, [Objection::DependsOnDrive]);

    let scale = taught(Scale::parse("0.25", "rpm").unwrap()).unwrap();
    let step_by_case = BTreeMap::from([("ud.02=5".to_owned(), scale)]);
    let model = learned("keb-f5", id, Lesson { step_by_case, ..Lesson::default() });
    let in_mode = |mode| {
        let fitted = model.fitted(&values(&model, mode), &DriveScales::default());
        let parameter = fitted.parameter(id).unwrap();
        (parameter.fact_text(Fact::Scale), parameter.standing_of(Fact::Scale) == Standing::Users)
    };
    assert_eq!(in_mode("ud.02=5"), ("0.25 rpm".to_owned(), true));
    assert_eq!(in_mode("ud.02=0"), ("0.0125 Hz".to_owned(), false));
    assert_eq!(in_mode("ud.02=6"), (String::new(), false));
    assert_eq!(in_mode(""), (String::new(), false));
}

#[test]
fn a_later_lesson_replaces_only_its_facts_and_all_can_be_forgotten() {
    let folder = tempfile::tempdir().unwrap();
    load(folder.path(), FIXTURE);
    let path = one("nord-sk2xxe", "P203", step("0.5")).keep(folder.path()).unwrap();
    let kept = &Lessons::read(&path).unwrap().parameters["P203"];
    assert_eq!(kept.step, step("0.5").step);
    assert_eq!(kept.raw_range, taught((10, 5000)));

    Lessons::forget(folder.path(), "nord-sk2xxe", "P203").unwrap();
    let (after, _) = load(folder.path(), &std::fs::read_to_string(path).unwrap());
    assert_eq!(after.parameter("P203"), model("nord-sk2xxe").parameter("P203"));
    assert!(!after.parameter("P950").unwrap().is_raw);
}

#[test]
fn a_faulty_file_is_reported_left_out_and_never_overwritten() {
    for (content, cause) in [
        (FIXTURE[..200].to_owned(), "no sound file"),
        (FIXTURE.replace("version: 1,", "version: 2, more: 5,"), "format 2"),
        (FIXTURE.replace("\"0.01\"", "\"-1\""), "is no step"),
        (FIXTURE.replace("unit:", "units:"), "units"),
        (FIXTURE.replace("nord-sk2xxe", "keb-f5"), "not named after it"),
        (" ".repeat(8_000_001), "8 MB"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let (model, problems) = load(folder.path(), &content);
        assert!(problems[0].to_string().contains(cause), "{cause}: {}", problems[0]);
        assert!(model.parameter("P950").unwrap().is_raw);

        let kept = one("nord-sk2xxe", "P203", step("0.5")).keep(folder.path());
        assert!(matches!(kept, Err(LessonError::NotOverwritten(_))), "{cause}");
        let path = Lessons::path(folder.path(), "nord-sk2xxe");
        assert!(std::fs::read_to_string(path).unwrap() == content);
    }
}

#[test]
fn a_fact_that_does_not_fit_is_reported_and_the_others_hold() {
    let folder = tempfile::tempdir().unwrap();
    let (model, problems) = load(folder.path(), &FIXTURE.replace("(10, 5000)", "(5000, 10)"));
    assert!(problems[0].to_string().contains("P203, range, is left out"), "{problems:?}");
    assert_eq!(raw(&model, "P203=3.5A"), 350);
}

fn any_lesson() -> impl Strategy<Value = Lesson> {
    let text = || proptest::option::of("(?s).{0,12}");
    let step = proptest::option::of((1..1_000_000i64, 0..=9u8));
    let range = proptest::option::of(any::<(i64, i64)>());
    let choices = proptest::collection::btree_map(any::<i64>(), "\\PC{1,8}", 0..3);
    (text(), step, text(), range, choices).prop_map(|(name, step, unit, range, choices)| {
        let step = step.map(|(digits, decimals)| Decimal::new(digits, decimals));
        Lesson {
            name: name.and_then(taught),
            step: step.and_then(|step| taught(TaughtStep::new(step).unwrap())),
            unit: unit.and_then(taught),
            raw_range: range.and_then(taught),
            choices: taught(choices),
            ..Lesson::default()
        }
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_lesson_comes_back_from_its_file(lesson in any_lesson()) {
        let lessons = one("nord-sk2xxe", "P950", lesson);
        let read = Lessons::parse(&lessons.to_text().unwrap(), Path::new("")).unwrap();
        prop_assert_eq!(read, lessons);
    }

    #[test]
    fn a_damaged_file_is_refused_or_changes_no_access(
        at in 0..FIXTURE.len() - 8,
        length in 0..8usize,
        noise in "[-0-9a-zP(){}:,.\"]{0,4}",
    ) {
        let damaged = format!("{}{noise}{}", &FIXTURE[..at], &FIXTURE[at + length..]);
        if let Ok(lessons) = Lessons::parse(&damaged, Path::new("")) {
            let untaught = model("nord-sk2xxe");
            let mut model = Model::clone(&untaught);
            model.learn(lessons, Path::new(""));
            for parameter in untaught.parameters() {
                let after = model.parameter(&parameter.id).unwrap();
                prop_assert!(after.access != Access::Setting || parameter.access == Access::Setting);
            }
        }
    }
}
