//! Follows each path, through `use` lines and re-exports, to the file that defines its item.

use std::collections::{BTreeMap, BTreeSet};

use super::tree::Tree;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Import {
    pub from: String,
    pub to: String,
    pub item: String,
    pub is_reexport: bool,
}

/// Where a path leads. A variant or an associated item counts as its type.
enum Target {
    Module(Vec<String>),
    Item { module: Vec<String>, name: String },
    OtherCrate,
}

/// A module and a function can share a name, so a lookup says which of them it is after.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Prefer {
    Module,
    Item,
}

struct Resolver<'a> {
    tree: &'a Tree,
    /// The lookups that are under way. `use` lines can lead in a circle.
    open: BTreeSet<(Vec<String>, String, Prefer)>,
}

impl Resolver<'_> {
    fn path(&mut self, start: &[String], path: &[String], prefer: Prefer) -> Option<Target> {
        let mut module = start.to_vec();
        for (index, segment) in path.iter().enumerate() {
            match segment.as_str() {
                "crate" => module.clear(),
                "super" => _ = module.pop(),
                "self" => {}
                name => {
                    let is_last = index + 1 == path.len();
                    match self.name(&module, name, if is_last { prefer } else { Prefer::Module }) {
                        Some(Target::Module(child)) => module = child,
                        Some(target) => return Some(target),
                        None if index == 0 => return None,
                        // The code compiles, so a macro defines it there.
                        None => return Some(Target::Item { module, name: name.to_owned() }),
                    }
                }
            }
        }
        Some(Target::Module(module))
    }

    fn name(&mut self, module: &[String], name: &str, prefer: Prefer) -> Option<Target> {
        let lookup = (module.to_vec(), name.to_owned(), prefer);
        if !self.open.insert(lookup.clone()) {
            return None;
        }
        let target =
            self.stated(module, name, prefer).or_else(|| self.globbed(module, name, prefer));
        self.open.remove(&lookup);
        target
    }

    /// A child, an item, or what a `use` line names.
    fn stated(&mut self, module: &[String], name: &str, prefer: Prefer) -> Option<Target> {
        let contents = &self.tree.modules.get(module)?.contents;
        let mut candidates = Vec::new();
        let child = [module, &[name.to_owned()]].concat();
        if self.tree.modules.contains_key(&child) {
            candidates.push(Target::Module(child));
        }
        if contents.items.contains(name) {
            candidates.push(Target::Item { module: module.to_vec(), name: name.to_owned() });
        }
        for line in &contents.uses {
            if line.name.as_deref() == Some(name) {
                candidates
                    .push(self.path(module, &line.path, prefer).unwrap_or(Target::OtherCrate));
            }
        }
        candidates
            .into_iter()
            .min_by_key(|target| matches!(target, Target::Module(_)) != (prefer == Prefer::Module))
    }

    fn globbed(&mut self, module: &[String], name: &str, prefer: Prefer) -> Option<Target> {
        let contents = &self.tree.modules.get(module)?.contents;
        for line in contents.uses.iter().filter(|line| line.name.is_none()) {
            if let Some(Target::Module(source)) = self.path(module, &line.path, Prefer::Module)
                && let Some(target) = self.name(&source, name, prefer)
            {
                return Some(target);
            }
        }
        None
    }
}

/// Each use of an item that another file defines.
pub fn imports(tree: &Tree) -> BTreeSet<Import> {
    let mut resolver = Resolver { tree, open: BTreeSet::new() };
    let mut imports = BTreeSet::new();
    for (start, module) in &tree.modules {
        let contents = &module.contents;
        let mut paths = Vec::new();
        for line in &contents.uses {
            paths.push((&line.path, line.is_reexport));
        }
        for mention in &contents.mentions {
            let is_variable =
                matches!(&mention.path[..], [name] if contents.variables.contains(name));
            if mention.is_called || !is_variable {
                paths.push((&mention.path, false));
            }
        }
        for (path, is_reexport) in paths {
            let target = resolver.path(start, path, Prefer::Item);
            let Some(Target::Item { module: home, name }) = target else { continue };
            let to = tree.modules[&home].file.clone();
            if to != module.file {
                imports.insert(Import { from: module.file.clone(), to, item: name, is_reexport });
            }
        }
    }
    imports
}

/// The pairs of files that import each other, each as one import in either direction.
pub fn mutual(imports: &BTreeSet<Import>) -> Vec<(&Import, &Import)> {
    let mut by_files = BTreeMap::new();
    for import in imports.iter().filter(|import| !import.is_reexport) {
        by_files.entry((&import.from, &import.to)).or_insert(import);
    }
    let mut pairs = Vec::new();
    for (&(from, to), &forth) in &by_files {
        if from < to
            && let Some(&back) = by_files.get(&(to, from))
        {
            pairs.push((forth, back));
        }
    }
    pairs
}
