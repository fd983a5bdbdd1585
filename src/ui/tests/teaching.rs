use super::*;
use crate::catalog::Lessons;
use crate::service::workspace::{DeviceCommand, DocumentCommand, Layer, LibraryCommand};
use crate::service::workspace::{LineCommand, WorkspaceCommand};

const TEACH: &str = "Confirm or correct…";

impl TestWindow {
    fn go_to(&mut self, device: &str, name: &str) {
        self.perform(UiCommand::GoTo(self.id(device), name.to_owned()));
    }

    /// The field, and not the check box of the same name.
    fn type_into(&mut self, label: &str, text: &str) {
        self.click(label);
        self.press(Modifiers::COMMAND, Key::A);
        self.harness.event(egui::Event::Text(text.to_owned()));
        self.harness.run_steps(2);
    }

    fn can_keep(&self) -> bool {
        !self.harness.get_by_label("Keep").accesskit_node().is_disabled()
    }
}

#[test]
fn the_keypad_gives_a_connected_drive_its_step_until_that_is_forgotten() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.go_to("FU1", "P203");
    window.see("P203@1 = 3.0");
    window.click(TEACH);
    window.see("for P203@1, raw value 30");
    assert!(!window.can_keep());
    window.type_into("The keypad shows", "1.0");
    window.see("1.0 divided by 30 gives no exact step");
    assert!(!window.can_keep());
    window.type_into("The keypad shows", "0,30 A");
    window.see("Motor current = 0.30 A");
    window.click("Keep");
    window.see("P203@1 = 0.30");
    window.see("Yours (keypad, ");
    assert_eq!((window.in_device("FU1", "P203"), window.in_project("P203")), (30, Some(30)));

    window.edit("P203@1 = 0.30", "0.45");
    window.press(Modifiers::COMMAND, Key::Enter);
    window.wait("the write", |window| window.in_device("FU1", "P203") == 45);
    window.click(TEACH);
    window.click("Forget my entries for P203");
    window.see("P203@1 = 4.5");
}

#[test]
fn an_unknown_number_is_taught_survives_an_undo_and_moves_to_another_computer() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    let id = window.id("FU1");
    window.perform(LineCommand::Disconnect("demo:nord".to_owned()));
    let model = window.app().device().unwrap().model.clone();
    for assignment in ["P950=4000", "P950=8000"] {
        let change = DeviceCommand::Change(Layer::File, crate::testing::values(&model, assignment));
        window.perform(WorkspaceCommand::Device(id, change));
    }
    window.go_to("FU1", "P950");
    window.click(TEACH);
    window.type_into("Name", "Belt speed");
    window.type_into("The keypad shows", "100.0 m/s");
    window.type_into("Lowest value", "0");
    window.type_into("Highest value", "200.001");
    window.see("range: ");
    assert!(!window.can_keep());
    window.type_into("Highest value", "200");
    window.type_into("Value list", "0 = Off");
    window.see("Belt speed = 100.0 m/s  ·  Range 0.0 … 200.0 m/s");
    window.click("Keep");
    window.see("P950 = 100.0");
    window.see("Not known: setting or command");
    window.perform(Action::Undo);
    window.see("P950 = 50.0");

    window.click("Device");
    window.click("Export what this model was taught…");
    window.choose_file("belt.ron");
    let exported = home.path().join("belt.ron");
    window.wait("the export", |_| exported.exists());

    let other_home = super::home();
    let mut other = TestWindow::demo(other_home.path());
    std::fs::copy(exported, other_home.path().join("belt.ron")).unwrap();
    other.click("Device");
    other.click("Teach this model from a file…");
    other.choose_file("belt.ron");
    other.see("P950 | step | – | not known | 0.0125 m/s");
    other.click("Keep");
    other.go_to("FU1", "P950");
    other.see("P950 Belt speed");
}

#[test]
fn a_step_that_depends_on_the_drive_is_kept_with_its_case() {
    let home = home();
    let mut window = TestWindow::new(home.path());
    let model = crate::testing::model("keb-f5");
    window.perform(DocumentCommand::AddDevice { name: "Hoist".to_owned(), model });
    window.go_to("Hoist", "oP.03");
    window.click(TEACH);
    window.see("yours holds only with ud.02=0");
    window.type_into("Step", "0.1");
    window.click("Keep");
    window.see("Yours (manual, ");
    let lessons = &window.app().device().unwrap().model.lessons;
    let lesson = &lessons.parameters["oP.03"];
    assert!(lesson.step.is_none() && lesson.step_by_case.len() == 1, "{lesson:?}");
}

#[test]
fn a_table_is_kept_only_once_its_rows_are_sound() {
    let home = home();
    let good = "parameter;name;step;unit\nP102;Ramp up;0,1;s\n";
    std::fs::write(home.path().join("ramps.csv"), format!("{good}X7;Nothing;1;s\n")).unwrap();
    let mut window = TestWindow::demo(home.path());
    window.click("Device");
    window.click("Teach this model from a file…");
    window.choose_file("ramps.csv");
    window.see("3 | X7 is no parameter number");
    assert!(!window.can_keep());
    window.click("Cancel");
    assert!(!Lessons::path(&Folders::inside(home.path()).catalog(), "nord-sk2xxe").exists());

    std::fs::write(home.path().join("ramps.csv"), good).unwrap();
    window.perform(LibraryCommand::ReadRegisterTable(home.path().join("ramps.csv")));
    window.click("Lay over a model…");
    window.click("NORD SK 2xxE");
    window.see("P102 | step | 0.01 s | documented | 0.1 s");
    window.click("Keep");
    window.go_to("FU1", "P102");
    window.see("P102@1 = 30.0");
}

#[test]
fn an_eds_is_laid_over_a_model_from_its_dialog() {
    let home = home();
    let path = home.path().join("numbered.eds");
    std::fs::write(&path, include_str!("../../../tests/fixtures/numbered.eds")).unwrap();
    let mut window = TestWindow::demo(home.path());
    window.perform(LibraryCommand::ReadDescription(path));
    window.click("Lay over a model…");
    window.click("NORD SK 2xxE");
    window.see("P102 | range | 0.00 … 320.00 s | recalled | 0.00 … 99.99 s");
    window.click("Keep");
    window.go_to("FU1", "P102");
    window.see("P102 Ramp up");
}
