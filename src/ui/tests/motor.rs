use super::*;
use crate::protocol::uss::Telegram;
use crate::sim::Bench;

impl TestWindow {
    pub(super) fn run_motor(&mut self, speed: &str) {
        self.click("FU1");
        self.tab(Tab::Control);
        self.click("Take control");
        self.fill("Setpoint 1: Setpoint frequency", speed);
        self.click("▶ Start");
        self.see("State: Running");
    }

    fn bench(&self) -> Bench {
        self.app().workspace.bench_of(self.id("FU1")).unwrap().0.clone()
    }
}

fn last_control_word(bench: &Bench) -> Option<u16> {
    let heard = &bench.lock().heard;
    heard
        .iter()
        .rev()
        .filter_map(|frame| Telegram::decode(frame).frame())
        .map(|t| t.process[0])
        .find(|&word| word != 0)
}

#[test]
fn escape_stops_from_any_tab_and_under_a_dialog() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.run_motor("5");
    window.tab(Tab::Parameters);
    window.click("Compare");
    let bench = window.bench();
    assert_eq!(last_control_word(&bench), Some(0x047F));
    window.press(Modifiers::NONE, Key::Escape);
    window.wait("the stop", |_| last_control_word(&bench) == Some(0x047E));
}

#[test]
fn a_dialog_has_a_stop_button_that_acts_on_the_press() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.run_motor("5");
    window.click("Compare");
    let bench = window.bench();
    let button = window.find(&crate::i18n::tr!("stop-all")).rect().center();
    window.harness.hover_at(button);
    window.harness.drag_at(button);
    window.harness.step();
    // No further frame is drawn, so the stop has left in the frame of the press.
    let pressed = Instant::now();
    while last_control_word(&bench) != Some(0x047E) {
        assert!(pressed.elapsed() < PATIENCE);
        std::thread::sleep(Duration::from_millis(20));
    }
    assert!(window.app().dialogs.is_showing());
}

#[test]
fn closing_the_window_stops_the_motor() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.run_motor("5");
    let bench = window.bench();
    let viewport = window.harness.input_mut().viewports.entry(egui::ViewportId::ROOT).or_default();
    viewport.events.push(egui::ViewportEvent::Close);
    window.until("the end", |app| app.quitting);
    drop(window);
    assert_eq!(last_control_word(&bench), Some(0x047E));
}

#[test]
fn a_jog_ends_when_the_window_freezes_with_the_button_down() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.tab(Tab::Control);
    window.click("Take control");
    window.see("State: Ready");
    let bench = window.bench();
    let button = window.find("Jog (hold)").rect().center();
    window.harness.hover_at(button);
    window.harness.drag_at(button);
    window.wait("the jog", |_| last_control_word(&bench) == Some(0x047F));

    let frozen = Instant::now();
    while last_control_word(&bench) != Some(0x047E) {
        assert!(frozen.elapsed() < PATIENCE);
        std::thread::sleep(Duration::from_millis(20));
    }
    window.see("State: Ready");
    assert_eq!(last_control_word(&bench), Some(0x047E));
}

#[test]
fn the_panel_says_why_a_drive_will_not_start() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.tab(Tab::Control);
    window.simulated("FU1", |drive| drive.trip(50));
    window.see("E5.0 DC link overvoltage");
    window.click("Take control");
    window.click("Acknowledge");
    window.see("State: Ready");
    window.tab(Tab::Diagnostics);
    window.see("PLC alarm 306");

    window.click("FU3");
    window.tab(Tab::Control);
    window.see("P509 is 3");
    window.see("Control word  047Eh");
}

#[test]
fn a_recording_is_triggered_exported_and_opened_again() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.tab(Tab::Scope);
    window.click("Trigger ⏷");
    window.click("Use a trigger");
    window.click("On a fault");
    window.fill("After (s)", "0,3");
    window.click("⏺ Record");
    let samples = |app: &App| {
        app.workspace
            .recording
            .as_ref()
            .map_or(0, |recording| recording.read().capture.traces[0].len())
    };
    window.until("samples", |app| samples(app) > 3);
    window.simulated("FU1", |drive| drive.trip(30));
    window.find("Arm again");
    window.click("Cursors");
    window.see("B − A = 0.520 s");

    window.click("Files ⏷");
    window.click("Export CSV…");
    window.choose_file("trip.csv");
    window.see("Saved ");
    let exported = std::fs::read_to_string(home.path().join("trip.csv")).unwrap();
    assert!(
        exported.contains("time,FU1 setpoint1 (Hz),FU1 actual1 (Hz),FU1 P719 (A),"),
        "{exported}"
    );
    window.click("Files ⏷");
    window.click("Open a recording…");
    window.choose_file("trip.csv");
    window.see("Opened: trip.csv");
}
