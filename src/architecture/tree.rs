//! The crate's modules, found by following the `mod` lines from `lib.rs`.

use std::collections::BTreeMap;

use super::contents::{Contents, is_product};

pub struct Module {
    /// Below `src/`. An inline module has its parent's.
    pub file: String,
    pub contents: Contents,
}

/// The modules of the product, by their paths below `crate`.
pub struct Tree {
    pub modules: BTreeMap<Vec<String>, Module>,
}

impl Tree {
    /// `sources` holds each file's text by its path below `src/`.
    pub fn parse(sources: &BTreeMap<String, String>) -> Self {
        let mut tree = Self { modules: BTreeMap::new() };
        tree.add_file(sources, &[], "lib.rs");
        tree
    }

    fn add_file(&mut self, sources: &BTreeMap<String, String>, path: &[String], file: &str) {
        let source = sources.get(file).unwrap_or_else(|| panic!("{file} is missing"));
        let syntax = syn::parse_file(source).unwrap_or_else(|error| panic!("{file}: {error}"));
        if is_product(&syntax.attrs) {
            self.add_module(sources, path, file, Contents::of(&syntax.items));
        }
    }

    fn add_module(
        &mut self,
        sources: &BTreeMap<String, String>,
        path: &[String],
        file: &str,
        mut contents: Contents,
    ) {
        for (name, inline) in std::mem::take(&mut contents.children) {
            let child = [path, &[name]].concat();
            let plain_file = format!("{}.rs", child.join("/"));
            if let Some(inline) = inline {
                self.add_module(sources, &child, file, inline);
            } else if sources.contains_key(&plain_file) {
                self.add_file(sources, &child, &plain_file);
            } else {
                self.add_file(sources, &child, &format!("{}/mod.rs", child.join("/")));
            }
        }
        self.modules.insert(path.to_vec(), Module { file: file.to_owned(), contents });
    }
}
