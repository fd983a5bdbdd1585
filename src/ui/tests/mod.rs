//! Clicks through the window as a user would, against the demo plant.

mod descriptions;
mod files;
mod looks;
mod makers;
mod modbus;
mod motor;
mod motor_page;
mod parameters;
mod profinet;
mod register_tables;
mod safety;
mod standing;
mod teaching;
mod value_types;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Key, Modifiers};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};

use super::action::Action;
use super::app::{App, Start};
use super::command::UiCommand;
use super::tab::Tab;
use crate::catalog::Catalog;
use crate::project::DeviceId;
use crate::service::workspace::Preferences;
use crate::sim::Simulated;
use crate::storage::Folders;
use crate::testing::{catalog, key};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

struct TestWindow {
    harness: Harness<'static, Option<App>>,
    home: PathBuf,
}

impl TestWindow {
    /// `home` holds the program's shown folders, and the test's files.
    fn new(home: &Path) -> Self {
        Self::with_catalog(home, catalog())
    }

    fn with_catalog(home: &Path, catalog: Arc<Catalog>) -> Self {
        let folders = Folders::inside(home);
        let frame = move |ui: &mut egui::Ui, app: &mut Option<App>| {
            let Some(app) = app else {
                let start = Start {
                    catalog: catalog.clone(),
                    folders: folders.clone(),
                    file: None,
                    demo: false,
                    language: None,
                    preferences: Preferences::load(&folders.preferences()).unwrap_or_default(),
                    warnings: Vec::new(),
                };
                // The fonts that it installs are there from the next frame on.
                return *app = Some(App::new(ui.ctx(), start).unwrap());
            };
            app.update(ui.ctx());
            app.draw(ui);
        };
        let harness = Harness::builder()
            .with_size([1366.0, 768.0])
            .with_step_dt(0.02)
            .with_max_steps(100)
            .build_ui_state(frame, None);
        Self { harness, home: home.to_owned() }
    }

    fn demo(home: &Path) -> Self {
        let mut window = Self::new(home);
        window.click("Try the demo plant");
        window.until_it_is_read();
        window
    }

    /// Waits for the chosen device. At its baud rate, a drive would take a quarter of a minute.
    fn until_it_is_read(&mut self) {
        self.until("the plant is there", |app| app.device().is_some());
        self.set_paced(false);
        self.until("it is read", |app| app.workspace.live(app.device().unwrap().id).loaded);
        self.set_paced(true);
    }

    fn set_paced(&self, is_paced: bool) {
        let workspace = &self.app().workspace;
        for device in &workspace.project().devices {
            if let Some((bench, _)) = workspace.bench_of(device.id) {
                bench.lock().faults.paced = is_paced;
            }
        }
    }

    fn app(&self) -> &App {
        self.harness.state().as_ref().unwrap()
    }

    fn id(&self, name: &str) -> DeviceId {
        self.app().workspace.project().named(name).unwrap().id
    }

    fn wait(&mut self, what: &str, mut done: impl FnMut(&Self) -> bool) {
        let start = Instant::now();
        self.harness.step();
        while !done(self) {
            let labels = || {
                self.harness
                    .query_all_by(|_| true)
                    .filter_map(|node| text_of(&node))
                    .collect::<Vec<_>>()
            };
            assert!(start.elapsed() < PATIENCE, "waited in vain for {what} among {:?}", labels());
            std::thread::sleep(Duration::from_millis(10));
            self.harness.step();
        }
    }

    fn until(&mut self, what: &str, done: impl Fn(&App) -> bool) {
        self.wait(what, |window| done(window.app()));
    }

    fn shows(&self, text: &str) -> bool {
        self.harness
            .query_all_by(|_| true)
            .any(|node| text_of(&node).is_some_and(|shown| shown.contains(text)))
    }

    fn see(&mut self, text: &str) {
        self.wait(text, |window| window.shows(text));
    }

    /// The last one drawn, which is a dialog's if one is open.
    fn find(&mut self, label: &str) -> Node<'_> {
        fn enabled<'a>(window: &'a TestWindow, label: &str) -> Option<Node<'a>> {
            // Menu entries end in their shortcut.
            let fits = |shown: String| {
                shown == label
                    || shown
                        .strip_prefix(label)
                        .is_some_and(|rest| rest.trim().is_empty() || rest.contains("Ctrl+"))
            };
            let usable = window
                .harness
                .query_all_by(|node| !node.is_disabled() && node.role() != egui::Role::Label);
            usable.rev().find(|node| node.accesskit_node().label().is_some_and(fits))
        }
        self.wait(label, |window| enabled(window, label).is_some());
        // New popups take a frame or two to find their place.
        self.harness.run_steps(3);
        enabled(self, label).unwrap()
    }

    fn click(&mut self, label: &str) {
        self.find(label).click();
        self.harness.run_steps(2);
    }

    fn perform(&mut self, command: impl Into<UiCommand>) {
        self.harness.state_mut().as_mut().unwrap().commands.push(command);
        self.harness.run_steps(4);
    }

    /// By its shortcut: the grid has groups of the same names.
    fn tab(&mut self, tab: Tab) {
        let shortcut = Action::Show(tab).shortcut().unwrap();
        self.press(shortcut.modifiers, shortcut.logical_key);
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.harness.run_steps(2);
    }

    fn type_and_enter(&mut self, text: &str) {
        self.harness.event(egui::Event::Text(text.to_owned()));
        self.harness.run_steps(2);
        self.press(Modifiers::NONE, Key::Enter);
    }

    fn fill(&mut self, label: &str, text: &str) {
        self.click(label);
        self.press(Modifiers::COMMAND, Key::A);
        self.type_and_enter(text);
    }

    /// Types over the cell that shows `cell`, such as `P102@2 = 2.00`.
    fn edit(&mut self, cell: &str, text: &str) {
        self.click(cell);
        self.type_and_enter(text);
    }

    fn choose_file(&mut self, name: &str) {
        let path = self.home.join(name);
        self.fill("Path", path.to_str().unwrap());
    }

    fn simulated<T>(&self, device: &str, action: impl FnOnce(&mut dyn Simulated) -> T) -> T {
        let (bench, address) = self.app().workspace.bench_of(self.id(device)).unwrap();
        action(bench.lock().devices.device(address).unwrap())
    }

    /// Straight from the simulator.
    fn in_device(&self, device: &str, name: &str) -> i64 {
        self.simulated(device, |device| {
            let memory = device.memory();
            memory.values[&key(&memory.model, name)].integer().unwrap()
        })
    }

    fn in_project(&self, name: &str) -> Option<i64> {
        let device = self.app().device()?;
        device.model.lookup(&device.values, name)
    }
}

fn text_of(node: &Node) -> Option<String> {
    node.accesskit_node().label().or_else(|| node.value())
}

fn home() -> tempfile::TempDir {
    tempfile::tempdir().unwrap()
}
