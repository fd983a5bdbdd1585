//! The device list and the PLC's traffic.

use super::*;

impl TestWindow {
    fn click_row(&mut self, text: &str) {
        self.see(text);
        self.harness.run_steps(3);
        self.harness.query_all_by_label_contains(text).last().unwrap().click();
        self.harness.run_steps(2);
    }
}

#[test]
fn a_new_device_gets_its_name() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.click("Device");
    window.click("PROFINET devices…");
    window.click("Search");
    window.click_row("no name yet");
    window.fill("Station name", "Packer_1");
    window.see("cannot hold “P”");
    window.fill("Station name", "packer");
    window.click("Set name");
    window.see("Done, and read back.");
    assert_eq!(window.in_device("Packer", "P162[1]"), i64::from(b'p'));
    window.click("I&M and diagnosis");
    window.see("SK TU4-PNT, serial number");
    window.click("Connect");
    window.until("it is chosen", |app| {
        !app.dialogs.is_showing() && app.device().unwrap().name == "Packer"
    });
}

#[test]
fn the_plcs_f_data_reach_the_scope() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.click("Device");
    window.click("PROFINET traffic…");
    window.click("Listen");
    window.click_row("busbg in");
    window.fill("Search signals", "crc2");
    window.click("Slot 1 · CRC2 is right");
    window.click("Show in the scope");
    window.until("valid telegrams are recorded", |app| {
        let recording = app.workspace.recording.as_ref().map(|recording| recording.read());
        recording.is_some_and(|recorded| {
            recorded.capture.traces[0].samples().filter(|&(_, value)| value == 1.0).count() > 20
        })
    });
}
