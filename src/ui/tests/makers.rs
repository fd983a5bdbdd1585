use super::*;

#[test]
fn a_mapping_is_edited_and_written_in_order() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.click("Winder");
    window.tab(Tab::Mapping);
    window.see("B7 A3 93");
    window.click("Add a value: From the drive");
    window.fill("From the drive, word 3", "ru.15");
    window.see("B7 A3 95");
    window.see("Fb.03 = 220Fh");
    window.click("Write to the device");
    window.tab(Tab::Control);
    window.see("ru.15 Motor current");
}

#[test]
fn a_fuji_on_profibus_runs_and_explains_its_alarm() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.click("Pump");
    window.tab(Tab::Control);
    window.see("W05 Output current");
    window.click("Take control");
    window.fill("Setpoint 1: Frequency", "30");
    window.click("▶ Start");
    window.see("State: Running");

    let (bench, address) = window.app().workspace.bench_of(window.id("Pump")).unwrap();
    bench.lock().devices.device(address).unwrap().trip(17);
    window.tab(Tab::Diagnostics);
    window.see("OH1 or OH4");
    window.see("Configuration: F3 F5");
}

#[test]
fn becoming_a_profibus_master_is_announced_first() {
    let home = home();
    let mut window = TestWindow::new(home.path());
    window.see("Try the demo plant");
    let connection =
        crate::driver::default_connection(crate::catalog::BusKind::Profibus, "no-such-port");
    let workspace = &mut window.harness.state_mut().as_mut().unwrap().workspace;
    workspace.edit(|project| project.set_connection(connection, None));
    window.perform(crate::service::workspace::LineCommand::Connect("no-such-port".into()));
    window.see("makes this computer the PROFIBUS master");
    assert!(window.app().workspace.lines.get("no-such-port").is_none());
}
