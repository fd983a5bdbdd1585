//! The reader and the resolver, on made-up crates.

use super::resolve::{imports, mutual};
use super::table::modules_in;
use super::tree::Tree;

fn tree(files: &[(&str, &str)]) -> Tree {
    Tree::parse(&files.iter().map(|&(name, text)| (name.to_owned(), text.to_owned())).collect())
}

/// What `user.rs` imports from a small crate if it holds `code`.
fn imported_by(code: &str) -> Vec<String> {
    let tree = tree(&[
        ("lib.rs", "mod shop; mod user;"),
        (
            "shop/mod.rs",
            "mod cart; pub mod pay; pub use cart::*; pub use self::pay::{pay, Coin as Money};
             pub use std::fmt::Write; pub struct Shop;",
        ),
        ("shop/cart.rs", "use super::*; pub enum Cart { Empty } pub fn total() {}"),
        (
            "shop/pay.rs",
            "pub struct Coin; pub fn pay() {} macro_rules! bill { () => {} } pub(crate) use bill;",
        ),
        ("user.rs", code),
    ]);
    let mut found = Vec::new();
    for import in imports(&tree) {
        if import.from == "user.rs" {
            found.push(format!("{} {}", import.to, import.item));
        }
    }
    found
}

#[test]
fn a_path_leads_to_the_file_that_defines_the_item() {
    for (code, expected) in [
        ("use crate::shop::Shop;", "shop/mod.rs Shop"),
        ("use super::shop::{Money};", "shop/pay.rs Coin"),
        ("use crate::shop::Cart::*;", "shop/cart.rs Cart"),
        ("use crate::shop::{self as store}; fn f(_: Vec<store::Cart>) {}", "shop/cart.rs Cart"),
        ("use crate::shop::pay; fn f() { pay::Coin::new(); }", "shop/pay.rs Coin, shop/pay.rs pay"),
        ("use crate::shop::*; fn f() { let total = total(); }", "shop/cart.rs total"),
        ("fn f() { use crate::shop; match 1 { shop::Cart::Empty => {} } }", "shop/cart.rs Cart"),
        ("fn f() { vec![(0..crate::shop::total()); 2]; }", "shop/cart.rs total"),
        ("fn f() { crate::shop::pay::bill!(); }", "shop/pay.rs bill"),
        ("#[arg(value_parser = crate::shop::total)] struct A;", "shop/cart.rs total"),
        ("mod inner { impl super::super::shop::Shop {} }", "shop/mod.rs Shop"),
        ("#[cfg(not(test))] use crate::shop::Shop;", "shop/mod.rs Shop"),
        ("#[cfg(any(test, unix))] use crate::shop::Shop;", "shop/mod.rs Shop"),
    ] {
        assert_eq!(imported_by(code).join(", "), expected, "{code}");
    }
}

#[test]
fn tests_comments_variables_and_other_crates_are_no_imports() {
    for code in [
        "#[cfg(test)] use crate::shop::Shop;",
        "#[cfg(all(test, unix))] mod absent;",
        "struct A; impl A { #[cfg(test)] fn f() { crate::shop::total(); } }",
        "/// See [`crate::shop::Shop`].\nconst A: &str = \"crate::shop::Shop\";",
        "use crate::shop::*; fn f(total: u8) { dbg!(total, total.pay()); }",
        "use crate::shop::*; struct Shop; fn f(_: Shop, _: String) {}",
        "use crate::shop::Write;",
    ] {
        assert_eq!(imported_by(code), [""; 0], "{code}");
    }
}

#[test]
fn mod_lines_and_reexports_make_no_circle() {
    let circles = |parent| {
        let child = "pub struct Child(super::Parent);";
        let tree = tree(&[("lib.rs", "mod a;"), ("a/mod.rs", parent), ("a/b.rs", child)]);
        mutual(&imports(&tree)).len()
    };
    assert_eq!(circles("mod b; pub use b::Child; pub struct Parent;"), 0);
    assert_eq!(circles("mod b; pub use b::Child; pub struct Parent(Box<Child>);"), 1);
    assert_eq!(circles("mod b; pub struct Parent(Box<b::Child>);"), 1);
}

#[test]
fn names_and_strings_are_found_inside_macros_but_not_in_doc_comments() {
    let code = r#"
        /// hidden
        #[error("shown")]
        fn f(first: u8) { outer!(inner!["text"], list.each(|second| 1), #[doc = "hidden"]); }
    "#;
    let tree = tree(&[("lib.rs", code)]);
    let contents = &tree.modules[&Vec::new()].contents;
    assert_eq!(Vec::from_iter(&contents.strings), ["shown", "text"]);
    assert_eq!(Vec::from_iter(&contents.macros), ["inner", "outer"]);
    assert_eq!(Vec::from_iter(&contents.methods), ["each"]);
    assert_eq!(Vec::from_iter(&contents.variables), ["first", "list", "second"]);
}

#[test]
fn a_row_of_the_table_may_hold_several_modules() {
    let page = "| Modules under `src/` | Job |\n|---|---|\n| `a`, `b/` | `c` |\n| `d/` | e |\n\n| `f` | g |";
    assert_eq!(modules_in(page), ["a", "b", "d"]);
}
