use super::*;

#[test]
fn a_recalled_row_has_one_mark_and_the_details_say_which_facts() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    window.perform(UiCommand::GoTo(window.id("FU1"), "P102".to_owned()));
    window.see("Recalled by a language model, or from a related drive: ");
    window.see("Raw value 300");
    assert_eq!(window.harness.query_all_by_label("P102 recalled").count(), 1);
    assert!(!window.shows(" ?"));

    window.perform(UiCommand::GoTo(window.id("FU1"), "P950".to_owned()));
    window.see("The catalogue does not know this number");
    assert!(!window.shows("P950 recalled"));
}
