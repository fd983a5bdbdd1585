use super::*;
use crate::ui::purpose::Purpose;

impl TestWindow {
    /// Clicks the field of this name, whatever it shows.
    fn click_field(&mut self, name: &str) {
        let start = format!("{name} = ");
        self.see(&start);
        self.harness.run_steps(3);
        self.harness.get_by_label_contains(&start).click();
        self.harness.run_steps(3);
    }

    /// Types a text into each field in turn, from the one of this name on.
    fn fill_form(&mut self, first: &str, texts: &[&str]) {
        self.click_field(first);
        for text in texts {
            self.type_and_enter(text);
        }
    }

    fn open_motor_page_of_new_file(&mut self, model: &str) {
        self.click("New offline file");
        self.click("Model");
        self.find(model).scroll_to_me();
        self.harness.run_steps(30);
        self.click(model);
        self.click("Create");
        self.tab(Tab::Guide);
        self.see("○ 1. Enter the motor's rating plate");
        self.click("Open the motor page");
    }

    /// Saves the file, and restores it onto a factory-new drive in place of the demo's `device`.
    fn restore_onto_new(mut self, device: &str) -> Self {
        self.tab(Tab::Guide);
        self.see("✔ 1. Enter the motor's rating plate");
        self.click("Save");
        self.choose_file("plate.ron");
        self.see("Saved ");
        self.perform(Action::Leave(crate::ui::action::Leave::Demo));
        self.click(device);
        self.click("Simulator ⏷");
        self.click("Replace it with a factory-new one");
        self.click("Read");
        self.until_it_is_read();
        self.set_paced(false);
        self.click("Device");
        self.click(&Action::Pick(Purpose::Restore).label());
        self.choose_file("plate.ron");
        self.click("Restore now");
        self.see("All settings of the file were read back equal");
        self
    }

    fn assert_holds(&self, device: &str, expected: &[(&str, i64)]) {
        for &(name, raw) in expected {
            assert_eq!(self.in_device(device, name), raw, "{name}");
        }
    }
}

#[test]
fn a_nord_plate_goes_from_a_new_file_onto_a_new_drive() {
    let home = home();
    let mut window = TestWindow::new(home.path());
    window.open_motor_page_of_new_file("NORD SK 2xxE");
    window.fill_form("P204@1", &["230", "1", "60 Hz", "1,1", "4.3", "0.79", "1710", "3.5"]);
    window.see("4 poles, 5.0 % slip");
    let window = window.restore_onto_new("FU1");
    let expected = [
        ("P201@1", 600),
        ("P202@1", 1710),
        ("P203@1", 43),
        ("P204@1", 230),
        ("P205@1", 110),
        ("P206@1", 79),
        ("P207@1", 1),
        ("P102@1", 350),
    ];
    window.assert_holds("FU1", &expected);
}

#[test]
fn a_keb_plate_goes_from_a_new_file_onto_a_new_drive() {
    let home = home();
    let mut window = TestWindow::new(home.path());
    window.open_motor_page_of_new_file("KEB COMBIVERT F5");
    window.fill_form("dr.02@0", &["460", "60", "1.5", "2.9", "0.79", "1720"]);
    window.see("82 % efficiency");
    let window = window.restore_onto_new("Winder");
    let expected = [
        ("dr.00@0", 29),
        ("dr.01@0", 1720),
        ("dr.02@0", 460),
        ("dr.03@0", 150),
        ("dr.04@0", 79),
        ("dr.05@0", 600),
    ];
    window.assert_holds("Winder", &expected);
}

#[test]
fn a_fuji_plate_goes_from_a_new_file_onto_a_new_drive() {
    let home = home();
    let mut window = TestWindow::new(home.path());
    window.open_motor_page_of_new_file("Fuji FRENIC-Mini C2");
    window.fill_form("F05", &["230", "50", "1.5", "5.9", "4"]);
    window.fill_form("F11", &["5.9"]);
    window.see("fit a motor of this size");
    let window = window.restore_onto_new("Fan");
    let expected =
        [("F05", 230), ("F04", 500), ("P02", 150), ("P03", 590), ("P99", 4), ("F11", 590)];
    window.assert_holds("Fan", &expected);
}

#[test]
fn the_form_refuses_moves_on_warns_and_undoes() {
    let home = home();
    let mut window = TestWindow::new(home.path());
    window.open_motor_page_of_new_file("NORD SK 2xxE");
    window.click("Parameter set");
    window.click("Set 2");
    window.fill_form("P204@2", &["230.5"]);
    window.see("not a multiple of the resolution, 1 V");
    window.press(Modifiers::NONE, Key::Escape);
    window.harness.event(egui::Event::Text("230".to_owned()));
    window.harness.run_steps(2);
    window.press(Modifiers::NONE, Key::Tab);
    window.press(Modifiers::NONE, Key::F2);
    window.click("0 · Star");
    window.see("P207: On most plates, 230 V is the voltage in delta");
    assert_eq!([window.in_project("P204@2"), window.in_project("P204@1")], [Some(230), None]);
    assert!(window.app().workspace.findings().iter().any(|finding| finding.subject == "P207@2"));

    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.in_project("P207@2"), None);
    window.press(Modifiers::SHIFT, Key::Enter);
    window.type_and_enter("1");
    assert_eq!(window.in_project("P207@2"), Some(1));
}

#[test]
fn a_connected_drive_gets_the_plate_in_order_and_the_file_stays_apart() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.click("Fan");
    window.until("Fan is read", |app| app.workspace.live(app.device().unwrap().id).loaded);
    window.tab(Tab::Motor);
    window.fill_form("P02", &["1.5", "5.9", "4"]);
    window.see("3 edits are not written yet");
    window.press(Modifiers::COMMAND, Key::Enter);
    window.see("Written again, so that the drive does not recompute it");
    window.click("Write to the device");
    window.see("values written and read back");
    let writes = window.simulated("Fan", |device| device.memory().writes.clone());
    let ids: Vec<_> = writes.iter().map(|(key, _)| &*key.id).collect();
    assert_eq!(ids[..2], ["P99", "P02"]);

    window.click("In the file");
    window.fill_form("P03", &["6.1"]);
    assert_eq!((window.in_project("P03"), window.in_device("Fan", "P03")), (Some(610), 590));
}

#[test]
fn a_keypad_setting_says_so_and_goes_to_the_file() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.perform(UiCommand::Select(window.id("Mixer")));
    window.tab(Tab::Motor);
    window.see("Keypad settings: A-06, b-10, b-11");
    window.fill_form("A-06", &["6"]);
    assert_eq!(window.in_project("A-06"), Some(6));
    assert!(!window.app().workspace.has_pending_edits());
}
