//! Languages, what is remembered, the guide, going to a parameter, and accessible names.

use egui::accesskit::Action as Offer;

use super::*;
use crate::ui::purpose::Purpose;

impl TestWindow {
    fn choose_language(&mut self, name: &str) {
        self.click("View");
        self.harness.get_by_label_contains("Language").click();
        self.click(name);
    }

    fn assert_named(&self, view: &str) {
        let is_control = |node: &Node| node.accesskit_node().data().supports_action(Offer::Focus);
        let is_nameless = |node: &Node| {
            !node.accesskit_node().label().is_some_and(|name| name.contains(char::is_alphanumeric))
        };
        let nameless: Vec<_> = self
            .harness
            .query_all_by(|_| true)
            .filter(is_control)
            .filter(is_nameless)
            .map(|node| (node.accesskit_node().role(), node.rect()))
            .collect();
        assert!(nameless.is_empty(), "{view}: {nameless:?}");
    }
}

#[test]
fn the_language_changes_at_once_and_search_knows_them_all() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.choose_language("Deutsch");
    window.see("Datei");
    window.press(Modifiers::COMMAND, Key::K);
    window.type_and_enter("acceleration time");
    window.see("P102@1  Hochlaufzeit");
}

/// The test harness has no system fonts.
#[test]
fn without_a_font_the_window_stays_english_and_says_why() {
    let home = home();
    let mut window = TestWindow::new(home.path());
    window.choose_language("Japanese");
    window.see("No font for Japanese or Chinese is installed");
}

#[test]
fn scale_tab_language_and_project_come_back() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.perform(Action::Pick(Purpose::SaveAs));
    window.choose_file("line.ron");
    window.until("it is saved", |app| app.workspace.document.path().is_some());
    window.tab(Tab::Guide);
    window.choose_language("Deutsch");
    window.harness.ctx.set_zoom_factor(1.2);
    window.harness.run_steps(2);
    window.harness.state_mut().as_mut().unwrap().quit();
    drop(window);

    let mut window = TestWindow::new(home.path());
    window.until("it is open again", |app| app.workspace.document.path().is_some());
    window.see("Datei");
    assert_eq!((window.app().tab, window.harness.ctx.zoom_factor()), (Tab::Guide, 1.2));
    assert_eq!(window.app().workspace.lines.iter().count(), 0);
}

#[test]
fn a_fix_and_a_tick_advance_the_guide() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.tab(Tab::Guide);
    window.see("Steps done: 4 of 8");
    window.harness.get_by_label_contains("Set P509 = 3").click();
    window.click("Write to the device");
    window.see("1 value written and read back");
    window.harness.run_steps(4);
    window.see("Steps done: 5 of 8");
    window.harness.query_all_by_label("I have done this").next().unwrap().click();
    window.see("Steps done: 6 of 8");
}

#[test]
fn every_control_has_an_accessible_name() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    for name in ["FU1", "BusBG", "Winder", "Mixer"] {
        window.perform(UiCommand::Select(window.id(name)));
        for tab in Tab::ALL {
            window.perform(Action::Show(tab));
            window.assert_named(&format!("{name} {tab:?}"));
        }
    }
    window.perform(UiCommand::Select(window.id("FU1")));
    use Action::*;
    for dialog in [
        NewDevice,
        Connect,
        Compare,
        CopySet,
        Properties,
        LookUpFault,
        Network,
        Traffic,
        AskParameter,
        Pick(Purpose::Open),
    ] {
        window.perform(dialog.clone());
        window.assert_named(&format!("{dialog:?}"));
        window.press(Modifiers::NONE, Key::Escape);
    }
}
