use super::*;

#[cfg(unix)]
#[test]
fn connect_edit_be_refused_save_and_reopen() {
    use crate::service::worker::Cancel;
    use crate::sim::{self, Bench};

    let (mut port, path) = crate::port::open_pseudo_terminal().unwrap();
    let connection = crate::driver::default_connection(crate::catalog::BusKind::Uss, &path);
    let drive = crate::testing::linked_device("nord-sk54xe", 2, "P102@2=4");
    let bench = Bench::new(
        crate::vendor::simulate(connection.bus, &[&drive]),
        connection.port_settings().baud,
        Default::default(),
    );
    let stop = Cancel::default();
    let settings = connection.port_settings();
    let stopped = stop.clone();
    let served = bench.clone();
    std::thread::Builder::new()
        .spawn(move || sim::serve(&mut *port, served, settings, || stopped.check().is_err()))
        .unwrap();

    let home = home();
    let mut window = TestWindow::new(home.path());
    window.click("Connect to a drive");
    window.fill("Port", "/nowhere/ttyUSB9");
    window.see("There is no port /nowhere/ttyUSB9");
    window.fill("Port", &path);
    window.see("NORD SK 54xE #2");

    window.edit("P102@2 = 4.00", "7,5 s");
    window.see("1 edit is not written yet");
    assert_eq!(bench.lock().devices.device(2).unwrap().memory().writes, []);
    window.click("Write");
    window.see("1 value written and read back");
    assert_eq!(bench.lock().devices.device(2).unwrap().memory().get("P102", 0, 1), 750);

    window.edit("P102@1 = 2.00", "1.2345");
    window.see("not a multiple of the resolution, 0.01 s");
    window.press(Modifiers::NONE, Key::Escape);
    window.edit("P105@1 = 50.0", "450");
    window.press(Modifiers::COMMAND, Key::Enter);
    window.see("50.0 Hz (raw 500) | 450.0 Hz (raw 4500)");
    window.click("Write to the device");
    window.see("outside the device's limits (device error 2)");
    window.click("Discard pending");

    window.press(Modifiers::COMMAND, Key::S);
    window.choose_file("line");
    window.until("saved", |app| app.workspace.document.path().is_some());
    stop.cancel();

    drop(window);
    let mut window = TestWindow::new(home.path());
    window.click("Open a file");
    window.choose_file("line.ron");
    window.see("P102@2 = 7.50");
    assert!(window.shows("P105@1 = 50.0") && window.shows("Offline"));
}

#[test]
fn lists_arrays_addresses_and_raw_numbers() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.fill("Search parameters", "bus actual");
    window.click("P543 Bus actual values");
    window.click("P543[2]@1 = 10 · Actual position in increments, low word");
    window.press(Modifiers::NONE, Key::Enter);
    window.click("1 · Actual frequency");
    window.fill("Search parameters", "p950@2");
    window.click("Add P950@2 as a raw parameter");
    window.edit("P950@2 = 0", "0x10");
    window.click("Write");
    window.see("To be written (2)");
    window.click("Write to the device");
    window.see("2 values written");
    assert_eq!([window.in_device("FU1", "P543[2]"), window.in_device("FU1", "P950@2")], [1, 16]);

    window.click("BusBG");
    window.edit("P162 = busbg", "Line_2");
    window.see("A station name cannot hold “L”");
    window.press(Modifiers::NONE, Key::Escape);
    window.edit("P160 = 192.0.2.1", "10.0.0.7");
    window.click("Write");
    window.see("BusBG: 1 value written");
    assert_eq!(window.in_device("BusBG", "P160[1]"), 10);
}

#[test]
fn a_factory_reset_asks_first() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.fill("Search parameters", "P523");
    window.edit("P523 = 0 · No change", "1");
    window.click("Write");
    window.see("P523 erases the settings of FU1");
    window.click("Cancel");
    assert_eq!(window.in_device("FU1", "P102"), 300);
}

#[test]
fn a_problem_is_fixed_with_one_click() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.click("⚠ 2 problems");
    window.click("Set P509 = 3 · System bus");
    window.see("ℹ 1 problem");
    window.see("1 edit is not written yet");
}

#[test]
fn the_window_works_on_while_a_drive_is_silent_and_recovers() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    let bench = window.app().workspace.bench_of(window.id("FU1")).unwrap().0.clone();
    // The message moves the rows, so the cell is chosen before it comes.
    window.click("P102@1 = 3.00");
    bench.lock().faults.drop = 1.0;
    // With its full stop: the interface at address 10 falls silent too, and may do so first.
    window.see("No reply from address 1.");
    window.type_and_enter("9");
    bench.lock().faults.drop = 0.0;
    window.click("Write");
    window.see("1 value written");
    assert_eq!(window.in_device("FU1", "P102"), 900);
}

#[test]
fn a_quiet_plant_asks_for_no_repaint() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    // The demo's PLC keeps FU2 moving.
    window.click("FU2");
    window.click("Device");
    window.click("Remove from the project");
    window.set_paced(false);
    window.until("all are read", |app| {
        app.workspace.project().devices.iter().all(|device| app.workspace.live(device.id).loaded)
    });
    window.set_paced(true);
    window.harness.remove_cursor();
    window.harness.run_steps(60);

    let sent = |window: &TestWindow| {
        window.app().workspace.lines.get("demo:nord").unwrap().statistics().sent
    };
    let before = sent(&window);
    while sent(&window) < before + 100 {
        std::thread::sleep(Duration::from_millis(50));
    }
    assert!(!window.harness.ctx.has_requested_repaint());
}

#[test]
fn shift_in_the_editor_writes_to_ram_only() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.click("P102@2 = 2.00");
    window.harness.event(egui::Event::Text("7".into()));
    window.harness.run_steps(2);
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Enter);
    window.see("1 value written");
    assert_eq!(window.in_device("FU1", "P102@2"), 700);
    window.simulated("FU1", |device| device.power_cycle());
    assert_eq!(window.in_device("FU1", "P102@2"), 200);
}

#[test]
fn an_open_editor_does_not_follow_the_cursor_to_another_parameter() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.click("P102@2 = 2.00");
    window.press(Modifiers::NONE, Key::Enter);
    window.perform(UiCommand::GoTo(window.id("FU1"), "P113".into()));
    window.type_and_enter("5");
    window.see("P113@1 = 5.0");
    window.see("P102@2 = 2.00");
}
