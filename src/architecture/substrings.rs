//! The layers and the makers' names, by a search in the text.

use super::table::layers;
use crate::testing::source_files;

/// Each file's module, and its code without the tests.
fn product_code() -> Vec<(String, String, String)> {
    let is_product = |path: &str| !path.contains("tests") && !path.ends_with("vectors.rs");
    let files = source_files().into_iter().filter(|(path, _)| is_product(path));
    let split = |(path, source): (String, String)| {
        let module = path.split(['/', '.']).next().unwrap().to_owned();
        (path, module, source.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned())
    };
    files.map(split).filter(|(_, module, _)| layers().contains(&module.as_str())).collect()
}

#[test]
fn a_module_imports_only_from_those_above_it() {
    let layers = layers();
    assert!(layers.len() >= 15);
    for (path, module, code) in product_code() {
        for later in layers.iter().skip_while(|layer| **layer != module).skip(1) {
            assert!(!code.contains(&format!("crate::{later}")), "{path} imports {later}");
        }
        assert!(module == "ui" || !code.contains("egui"), "{path} uses egui");
    }
}

#[test]
fn jobs_and_views_know_no_maker() {
    for (path, module, code) in product_code() {
        let generic = ["service", "ui", "cli", "report"].contains(&module.as_str());
        let code = code
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"))
            .collect::<String>()
            .to_lowercase();
        for maker in ["nord", "keb", "fuji", "toyo"] {
            assert!(
                !generic || !code.split(|c: char| !c.is_alphabetic()).any(|word| word == maker),
                "{path} names {maker}"
            );
        }
    }
}
