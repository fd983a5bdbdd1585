use super::*;

fn offline(home: &Path) -> TestWindow {
    let mut window = TestWindow::new(home);
    window.click("New offline file");
    window.click("Model");
    window.click("NORD SK 2xxE");
    window.click("Create");
    window
}

#[test]
fn offline_edits_paste_copy_and_undo() {
    let home = home();
    let mut window = offline(home.path());
    window.edit("P102@1 = 2.00", "３,５");
    window.harness.event(egui::Event::Paste("1\t2\r\n3\t4\r\n".into()));
    window.see("P103@2 = 4.00");
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!([window.in_project("P102"), window.in_project("P103@2")], [Some(350), Some(200)]);
    window.press(Modifiers::COMMAND, Key::Y);
    assert_eq!(window.in_project("P102"), Some(100));

    window.press(Modifiers::SHIFT, Key::ArrowDown);
    window.harness.event(egui::Event::Copy);
    window.harness.step();
    let copied = format!("{:?}", window.harness.output().platform_output.commands);
    assert!(copied.contains(r"P102@4\t2.00\ts\tAcceleration time\nP103@1\t3.00"), "{copied}");

    window.click("Edit");
    window.click("Copy parameter set…");
    window.click("Copy");
    assert_eq!(window.in_project("P103@2"), Some(300));
    window.click("P103@1 = 3.00");
    window.press(Modifiers::COMMAND, Key::R);
    assert_eq!(window.in_project("P103"), Some(200));
}

#[test]
fn closing_asks_and_a_crash_leaves_the_work_to_recover() {
    let home = home();
    let mut window = offline(home.path());
    window.edit("P102@1 = 2.00", "7");
    window.fill("Comment on P102", "gentle");
    window.press(Modifiers::COMMAND, Key::Q);
    window.see("changes that are not saved");
    window.click("Cancel");
    assert!(!window.app().quitting);
    let recovery = Folders::inside(home.path()).recovery();
    let is_protected =
        |path: PathBuf| std::fs::read_to_string(path).is_ok_and(|text| text.contains("gentle"));
    window.wait("the copy", |_| {
        std::fs::read_dir(&recovery)
            .into_iter()
            .flatten()
            .any(|file| is_protected(file.unwrap().path()))
    });

    drop(window);
    let mut window = TestWindow::new(home.path());
    window.click("Recover");
    window.see("P102@1 = 7.00");
    assert_eq!(window.app().device().unwrap().comments["P102"], "gentle");
    window.press(Modifiers::COMMAND, Key::Q);
    window.click("Discard");
    assert!(window.app().quitting);
    drop(window);
    assert_eq!(std::fs::read_dir(recovery).unwrap().count(), 0);
}

#[test]
fn a_file_that_another_program_changed_is_not_overwritten() {
    let home = home();
    let mut window = offline(home.path());
    window.click("Save");
    window.choose_file("line.ron");
    window.see("Saved ");
    std::fs::write(home.path().join("line.ron"), "theirs").unwrap();
    window.click("Save");
    window.see("changed by another program");
    assert_eq!(std::fs::read(home.path().join("line.ron")).unwrap(), b"theirs");
}

#[test]
fn a_table_is_imported_whole_or_not_at_all() {
    let home = home();
    let mut window = offline(home.path());
    for (table, message, expected) in [
        ("Parameter;Value\nP102;2,5\nP103;x\n", "Line 3: P103", 200),
        ("Parameter;Value\nP102;2,5\n", "Values imported: 1", 250),
    ] {
        std::fs::write(home.path().join("values.csv"), table).unwrap();
        window.click("File");
        window.click("Import values into this device…");
        window.choose_file("values.csv");
        window.see(message);
        assert_eq!(window.in_project("P102"), Some(expected));
        window.press(Modifiers::NONE, Key::Escape);
    }
}

#[test]
fn a_replaced_drive_is_compared_and_restored() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.set_paced(false);
    window.click("Device");
    window.click("Quick backup (catalogue only)");
    window.see("values read");
    window.click("Close");
    window.click("Simulator ⏷");
    window.click("Replace it with a factory-new one");
    window.click("Read");
    window.until_it_is_read();
    assert_eq!(
        [Some(window.in_device("FU1", "P102")), window.in_project("P102")],
        [Some(200), Some(300)]
    );

    window.click("Compare");
    window.click("P103@1");
    window.click("Copy the ticked values");
    window.click("Close");
    window.click("Write");
    window.see("2.00 s (raw 200) | 2.50 s (raw 250)");
    window.click("Write to the device");
    window.see("1 value written");
    assert_eq!(window.in_device("FU1", "P103"), 250);

    window.set_paced(false);
    window.click("Restore");
    window.see("P102@1 | Acceleration time | 2.00 s | 3.00 s");
    assert!(!window.shows("P103@1 |"));
    window.click("Restore now");
    window.see("All settings of the file were read back equal");
    assert_eq!([window.in_device("FU1", "P102"), window.in_device("FU1", "P513")], [300, 10]);

    window.click("Close");
    window.click("Device");
    window.click("Change log");
    window.see("P102@1 | 2.00 s | 3.00 s | permanent");
}
