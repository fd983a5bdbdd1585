//! Floats, 64-bit integers and texts in the grid and in the scope.

use super::*;
use crate::catalog::{BusKind, Value};
use crate::project::{Device, Link};
use crate::service::workspace::{DocumentCommand, LineCommand};

/// A window with an offline device that has a parameter of each type.
fn with_node(home: &Path) -> TestWindow {
    let folder = Folders::inside(home).catalog();
    std::fs::create_dir_all(&folder).unwrap();
    let content = include_str!("../../../tests/fixtures/value-types.ron");
    std::fs::write(folder.join("value-types.ron"), content).unwrap();
    let (catalog, _) = Catalog::load(Some(&folder)).unwrap();
    let model = catalog.model("value-types").unwrap();
    let mut window = TestWindow::with_catalog(home, Arc::new(catalog));
    window.see("Try the demo plant");
    window.perform(DocumentCommand::AddDevice { name: "Node".into(), model });
    window
}

fn in_file(window: &TestWindow, name: &str) -> Value {
    let device = window.app().device().unwrap();
    device.values[&key(&device.model, name)].clone()
}

#[test]
fn each_type_is_typed_shown_and_explained() {
    let home = home();
    let mut window = with_node(home.path());
    window.edit("Limit = 1.5", "20");
    window.see("Limit = 20.0");
    assert_eq!(in_file(&window, "Limit"), Value::from(20.0_f32));
    window.see("0.5 … 100.0 A");
    assert!(!window.shows("Step"));
    window.edit("Limit = 20.0", "100,5");
    window.see("outside");
    window.press(Modifiers::NONE, Key::Escape);
    assert_eq!(in_file(&window, "Limit"), Value::from(20.0_f32));

    // On the command line, this number stands for the bits of 1.5.
    window.edit("Single = –", "1069547520");
    assert_eq!(in_file(&window, "Single"), Value::from(1_069_547_520.0_f32));
    window.edit("Unsigned = 18446744073709551615", "18446744073709551614");
    window.see("Unsigned = 18446744073709551614");
    window.edit("Signed = -92233720368547758.08", "-92233720368547758,07");
    assert_eq!(in_file(&window, "Signed"), Value::from(-i64::MAX));
    window.edit("Label = abc", "007 Gläser");
    window.see("Label = 007 Gläser");
    assert_eq!(in_file(&window, "Label"), Value::from("007 Gläser"));
}

#[test]
fn each_type_is_pasted_reset_and_compared() {
    let home = home();
    let mut window = with_node(home.path());
    let pasted = "Single\t1069547520.0\nDouble\t2.5e-7\nUnsigned\t9007199254740993\nLabel\t1.50\n";
    window.click("Single = –");
    window.harness.event(egui::Event::Paste(pasted.into()));
    window.see("Unsigned = 9007199254740993");
    assert_eq!(in_file(&window, "Single"), Value::from(1_069_547_520.0_f32));
    assert_eq!(in_file(&window, "Double"), Value::from(2.5e-7_f64));
    assert_eq!(in_file(&window, "Label"), Value::from("1.50"));

    window.click("Unsigned = 9007199254740993");
    window.press(Modifiers::COMMAND, Key::R);
    window.see("Unsigned = 18446744073709551615");

    window.click("Compare");
    window.click("Double");
    window.click("Label");
    window.click("Copy the ticked values");
    assert_eq!(in_file(&window, "Double"), Value::from(0.1_f64));
    assert_eq!(in_file(&window, "Label"), Value::from("abc"));
}

#[cfg(unix)]
#[test]
fn a_float_is_written_and_recorded_but_a_text_is_not_recorded() {
    use crate::service::worker::Cancel;
    use crate::sim::{self, Bench};

    let home = home();
    let mut window = with_node(home.path());
    let (mut port, path) = crate::port::open_pseudo_terminal().unwrap();
    let connection = crate::driver::default_connection(BusKind::Canopen, &path);
    let link = Link { port: path.clone(), address: 3 };
    let node = Device::found(window.app().device().unwrap().model.clone(), link.clone());
    let bench = Bench::new(
        crate::vendor::simulate(connection.bus, &[&node]),
        connection.port_settings().baud,
        Default::default(),
    );
    let settings = connection.port_settings();
    let stop = Cancel::default();
    let stopped = stop.clone();
    std::thread::Builder::new()
        .spawn(move || sim::serve(&mut *port, bench, settings, || stopped.check().is_err()))
        .unwrap();
    let id = window.id("Node");
    window.harness.state_mut().as_mut().unwrap().workspace.edit(|project| {
        project.set_connection(connection, None);
        project.device_mut(id).unwrap().link = Some(link);
    });
    window.perform(LineCommand::Connect(path));

    window.edit("Limit = 1.5", "12,25");
    window.click("Write");
    window.see("1 value written and read back");
    for cell in ["Label = abc", "Limit = 12.25", "Unsigned = 18446744073709551615"] {
        window.find(cell).click_secondary();
        window.click(&crate::i18n::tr!("action-add-to-scope"));
    }
    window.click("⏺ Record");
    window.until("both numbers are recorded", |app| {
        let Some(recording) = &app.workspace.recording else { return false };
        let recorded = recording.read();
        let firsts = recorded.capture.traces.iter().map(|trace| Some(trace.samples().next()?.1));
        firsts.eq([Some(12.25), Some(u64::MAX as f64)])
    });
    stop.cancel();
}
