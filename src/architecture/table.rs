//! Reads the table of modules.

/// The top-level modules in the order of `docs/architecture.md`.
pub fn layers() -> Vec<&'static str> {
    modules_in(include_str!("../../docs/architecture.md"))
}

/// The names in the first column of the table whose heading starts with "Module".
pub fn modules_in(page: &str) -> Vec<&str> {
    let table = page.lines().skip_while(|line| !line.starts_with("| Module"));
    let mut modules = Vec::new();
    for row in table.take_while(|line| line.starts_with('|')).skip(2) {
        let cell = row.split('|').nth(1).unwrap();
        for name in cell.split('`').skip(1).step_by(2) {
            modules.push(name.trim_end_matches('/'));
        }
    }
    assert!(!modules.is_empty(), "the page has no table of modules");
    modules
}
