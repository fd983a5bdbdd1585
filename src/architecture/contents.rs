//! Collects what one module's product code defines and mentions.

use std::collections::BTreeSet;

use syn::buffer::{Cursor, TokenBuffer};
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, Ident, ImplItem, Item, Lit, Meta, Token, UseTree, Visibility};

/// One leaf of a `use` tree.
pub struct Use {
    /// The name that it brings into scope; none for `*`.
    pub name: Option<String>,
    pub path: Vec<String>,
    pub is_reexport: bool,
}

/// A path in an expression, a type, a pattern or a macro's arguments.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Mention {
    pub path: Vec<String>,
    pub is_called: bool,
}

#[derive(Default)]
pub struct Contents {
    pub items: BTreeSet<String>,
    /// Each `mod`, with its contents if it is inline.
    pub children: Vec<(String, Option<Contents>)>,
    pub uses: Vec<Use>,
    pub mentions: BTreeSet<Mention>,
    pub identifiers: BTreeSet<String>,
    /// Without doc comments.
    pub strings: BTreeSet<String>,
    pub variables: BTreeSet<String>,
    pub methods: BTreeSet<String>,
    pub macros: BTreeSet<String>,
}

/// Whether a `cfg` condition can hold only in a build for tests, fuzzing or benchmarks.
fn excludes_product(condition: &Meta) -> bool {
    match condition {
        Meta::Path(path) => path.is_ident("test") || path.is_ident("fuzzing"),
        Meta::NameValue(pair) => match &pair.value {
            Expr::Lit(value) => matches!(&value.lit, Lit::Str(text) if text.value() == "bench"),
            _ => false,
        },
        Meta::List(list) => {
            let parts = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
            let parts = parts.unwrap();
            if list.path.is_ident("any") {
                return parts.iter().all(excludes_product);
            }
            !list.path.is_ident("not") && parts.iter().any(excludes_product)
        }
    }
}

pub fn is_product(attributes: &[Attribute]) -> bool {
    let mut conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    !conditions.any(|attribute| excludes_product(&attribute.meta))
}

/// An item's attributes, and the name that it defines.
fn heading(item: &Item) -> (&[Attribute], Option<&Ident>) {
    match item {
        Item::Const(item) => (&item.attrs, Some(&item.ident)),
        Item::Enum(item) => (&item.attrs, Some(&item.ident)),
        Item::Fn(item) => (&item.attrs, Some(&item.sig.ident)),
        Item::Impl(item) => (&item.attrs, None),
        Item::Macro(item) => (&item.attrs, item.ident.as_ref()),
        Item::Mod(item) => (&item.attrs, None),
        Item::Static(item) => (&item.attrs, Some(&item.ident)),
        Item::Struct(item) => (&item.attrs, Some(&item.ident)),
        Item::Trait(item) => (&item.attrs, Some(&item.ident)),
        Item::Type(item) => (&item.attrs, Some(&item.ident)),
        Item::Union(item) => (&item.attrs, Some(&item.ident)),
        Item::Use(item) => (&item.attrs, None),
        _ => (&[], None),
    }
}

fn segments(path: &syn::Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

/// What follows `character`, if that is the next token.
fn after(cursor: Cursor<'_>, character: char) -> Option<Cursor<'_>> {
    let (punctuation, rest) = cursor.punct()?;
    (punctuation.as_char() == character).then_some(rest)
}

fn after_path_separator(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    after(after(cursor, ':')?, ':')
}

impl Contents {
    pub fn of(items: &[Item]) -> Self {
        let mut contents = Self::default();
        for item in items {
            contents.visit_item(item);
        }
        contents
    }

    fn add_uses(&mut self, tree: &UseTree, prefix: &[String], is_reexport: bool) {
        let mut path = prefix.to_vec();
        match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                self.add_uses(&step.tree, &path, is_reexport);
            }
            UseTree::Group(group) => {
                for branch in &group.items {
                    self.add_uses(branch, prefix, is_reexport);
                }
            }
            UseTree::Name(leaf) => {
                if leaf.ident != "self" {
                    path.push(leaf.ident.to_string());
                }
                self.uses.push(Use { name: path.last().cloned(), path, is_reexport });
            }
            UseTree::Rename(leaf) => {
                path.push(leaf.ident.to_string());
                self.uses.push(Use { name: Some(leaf.rename.to_string()), path, is_reexport });
            }
            UseTree::Glob(_) => self.uses.push(Use { name: None, path, is_reexport }),
        }
    }

    /// A macro's arguments need not be Rust, so they are read token by token.
    fn scan_tokens(&mut self, mut cursor: Cursor) {
        while let Some((_, next)) = cursor.token_tree() {
            if let Some((inside, ..)) = cursor.any_group() {
                if inside.ident().is_none_or(|(first, _)| first != "doc") {
                    self.scan_tokens(inside);
                }
                cursor = next;
            } else if let Some((literal, rest)) = cursor.literal() {
                self.visit_lit(&Lit::new(literal));
                cursor = rest;
            } else if let Some((member, rest)) = after(cursor, '.').and_then(Cursor::ident) {
                self.visit_ident(&member);
                if rest.any_group().is_some() {
                    self.methods.insert(member.to_string());
                }
                cursor = rest;
            } else if let Some(rest) = after(cursor, '.').and_then(|rest| after(rest, '.')) {
                cursor = rest;
            } else if cursor.ident().is_some() {
                cursor = self.scan_path(cursor);
            } else {
                cursor = next;
            }
        }
    }

    /// Takes the path at `cursor`, and returns what follows it.
    fn scan_path<'a>(&mut self, mut cursor: Cursor<'a>) -> Cursor<'a> {
        let mut path = Vec::new();
        while let Some((segment, rest)) = cursor.ident() {
            self.visit_ident(&segment);
            path.push(segment.to_string());
            cursor = rest;
            match after_path_separator(rest) {
                Some(next) => cursor = next,
                None => break,
            }
        }
        let is_macro = after(cursor, '!').is_some_and(|rest| rest.any_group().is_some());
        let is_called = is_macro || cursor.any_group().is_some();
        if is_macro {
            self.macros.extend(path.last().cloned());
        }
        if let [name] = path.as_slice()
            && !is_called
            && name.starts_with(char::is_lowercase)
        {
            self.variables.insert(name.clone());
        }
        self.mentions.insert(Mention { path, is_called });
        cursor
    }
}

impl Visit<'_> for Contents {
    fn visit_item(&mut self, item: &Item) {
        let (attributes, name) = heading(item);
        if !is_product(attributes) {
            return;
        }
        self.items.extend(name.map(Ident::to_string));
        if let Item::Mod(child) = item {
            self.visit_ident(&child.ident);
            let inline = child.content.as_ref().map(|(_, items)| Self::of(items));
            self.children.push((child.ident.to_string(), inline));
            return;
        }
        if let Item::Use(line) = item {
            self.add_uses(&line.tree, &[], !matches!(line.vis, Visibility::Inherited));
        }
        visit::visit_item(self, item);
    }

    fn visit_impl_item(&mut self, item: &ImplItem) {
        match item {
            ImplItem::Fn(function) if !is_product(&function.attrs) => {}
            ImplItem::Const(constant) if !is_product(&constant.attrs) => {}
            _ => visit::visit_impl_item(self, item),
        }
    }

    fn visit_field(&mut self, field: &syn::Field) {
        if is_product(&field.attrs) {
            visit::visit_field(self, field);
        }
    }

    fn visit_attribute(&mut self, attribute: &Attribute) {
        if let Meta::List(list) = &attribute.meta {
            self.scan_tokens(TokenBuffer::new2(list.tokens.clone()).begin());
        }
    }

    /// `pub(in path)` imports nothing.
    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_macro(&mut self, call: &syn::Macro) {
        let path = segments(&call.path);
        self.macros.extend(path.last().cloned());
        self.mentions.insert(Mention { path, is_called: true });
        self.visit_path(&call.path);
        self.scan_tokens(TokenBuffer::new2(call.tokens.clone()).begin());
    }

    fn visit_expr_call(&mut self, call: &syn::ExprCall) {
        if let Expr::Path(function) = &*call.func {
            self.mentions.insert(Mention { path: segments(&function.path), is_called: true });
        }
        visit::visit_expr_call(self, call);
    }

    fn visit_expr_method_call(&mut self, call: &syn::ExprMethodCall) {
        self.methods.insert(call.method.to_string());
        visit::visit_expr_method_call(self, call);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.mentions.insert(Mention { path: segments(path), is_called: false });
        visit::visit_path(self, path);
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.variables.insert(pattern.ident.to_string());
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_ident(&mut self, identifier: &Ident) {
        self.identifiers.insert(identifier.to_string());
    }

    fn visit_lit(&mut self, literal: &Lit) {
        let text = match literal {
            Lit::Str(text) => text.value(),
            Lit::ByteStr(bytes) => String::from_utf8_lossy(&bytes.value()).into_owned(),
            _ => return,
        };
        self.strings.insert(text);
    }
}
