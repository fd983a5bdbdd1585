use super::*;
use crate::catalog::Address;
use crate::ui::purpose::Purpose;

const IMPORT: &str = "Import as a model";

fn open(home: &Path, content: &str) -> TestWindow {
    std::fs::write(home.join("mover.csv"), content).unwrap();
    let mut window = TestWindow::new(home);
    window.click("File");
    window.click("Import a Modbus register table…");
    window.choose_file("mover.csv");
    window
}

fn can_import(window: &TestWindow) -> bool {
    !window.harness.get_by_label(IMPORT).accesskit_node().is_disabled()
}

#[test]
fn an_unclear_table_is_imported_once_its_column_and_numbering_are_chosen() {
    let home = home();
    let content = "Mover 1\nKey;Name;Address;Step;Default\nACC;Ramp up;40001;0,1 s;30\n";
    let mut window = open(home.path(), content);
    window.see("Choose the column that holds \"Parameter id\"");
    window.see("3 | ACC | Ramp up | 40001");
    window.click("Parameter id");
    window.click("A: Key");
    window.see("Choose where the register numbers start");
    assert!(!can_import(&window));

    window.click("1");
    window.see("40001 is register 40000 on the wire");
    window.click("40001");
    window.see("40001 is register 0 on the wire");
    window.click("Defaults are raw numbers");
    window.see("3 | ACC | Ramp up | 0 | u16 | 0.1 | s |  |  | 3.0 | setting (unconfirmed)");
    window.fill("Model name", "Pump");
    window.click(IMPORT);
    window.see("Imported as model table-pump");
    window.click("Add an offline device");
    window.see("Ramp up");
    assert_eq!(window.in_project("ACC"), Some(30));
    let model = window.app().device().unwrap().model.clone();
    assert_eq!(model.parameter("ACC").unwrap().address, Some(Address::Number(0)));
}

#[test]
fn bad_rows_keep_a_table_out_until_the_file_is_mended() {
    let home = home();
    let good = "parameter,name,register,step,max,default\nACC,Ramp up,7,0.1,5,3\n";
    let mut window = open(home.path(), &format!("{good}ACC,Again,8\nDEC,Ramp down,9,0.1,5,30\n"));
    window.see("3 | ACC is already in line 2");
    window.see("4 | The default 30");
    assert!(!can_import(&window));
    window.click("Warnings (1)");
    window.see("only on request");
    assert!(!window.shows("--"));
    assert!(!Folders::inside(home.path()).catalog().join("table-mover.ron").exists());

    window.click("1");
    std::fs::write(home.path().join("mover.csv"), good).unwrap();
    window.click("Read the file again");
    window.see("2 | ACC | Ramp up | 6 |");
    window.click(IMPORT);
    window.click("Add and connect…");
    window.see("Connect to a drive");
    assert_eq!(window.app().device().unwrap().model.id, "table-mover");
}

#[test]
fn a_workbook_or_a_table_opened_as_a_description_reaches_the_same_dialog() {
    let home = home();
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (sheet_name, id) in [("Small", "S1"), ("Large", "L1")] {
        let sheet = workbook.add_worksheet().set_name(sheet_name).unwrap();
        sheet.write_row(0, 0, ["parameter", "name", "register"]).unwrap();
        sheet.write_row(1, 0, [id, "Ramp up", "7"]).unwrap();
    }
    let path = home.path().join("mover.xlsx");
    workbook.save(&path).unwrap();
    let mut window = TestWindow::new(home.path());
    for purpose in [Purpose::Open, Purpose::Description] {
        window.perform(UiCommand::UseFile(purpose, path.clone()));
        window.see("2 | S1 | Ramp up | 7");
        window.click("Sheet");
        window.click("Large");
        window.see("2 | L1 | Ramp up | 7");
        window.click("Cancel");
    }
}
