//! Reads a crate's modules: the names that each defines and imports, and the paths that it mentions.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, Item, ItemMod, ItemUse, Meta, UseTree, Visibility};

/// The segments of a path such as `super::trail::Trail`.
pub(crate) type Segments = Vec<String>;

/// A crate's modules, by their path from its root.
pub(crate) type Modules = BTreeMap<Segments, Module>;

#[derive(Default)]
pub(crate) struct Module {
    /// The file that holds it, from `src/`.
    pub(crate) file: String,
    /// The names of its items, apart from modules.
    pub(crate) defined: BTreeSet<String>,
    /// The names that its `use` items bind, each with the path that it stands for.
    pub(crate) imports: Vec<(String, Segments)>,
    /// The paths from which it imports everything.
    pub(crate) globs: Vec<Segments>,
    /// The paths in its code and its private imports.
    pub(crate) mentioned: BTreeSet<Segments>,
}

/// Reads the crate whose root is the file `root` in `src`.
pub(crate) fn read(src: &Path, root: &str) -> Modules {
    let mut reader = Reader { src, modules: Modules::new(), here: Segments::new() };
    reader.read_file(root);
    reader.modules
}

struct Reader<'a> {
    src: &'a Path,
    modules: Modules,
    /// The module that is being read.
    here: Segments,
}

impl Reader<'_> {
    fn module(&mut self) -> &mut Module {
        self.modules.entry(self.here.clone()).or_default()
    }

    fn read_file(&mut self, file: &str) {
        let path = self.src.join(file);
        let shown = path.display();
        let text = fs::read_to_string(&path).unwrap_or_else(|error| panic!("{shown}: {error}"));
        let syntax = syn::parse_file(&text).unwrap_or_else(|error| panic!("{shown}: {error}"));
        self.read_items(file, &syntax.items);
    }

    fn read_items(&mut self, file: &str, items: &[Item]) {
        self.module().file = file.to_owned();
        for item in items {
            let (attributes, name) = attributes_and_name(item);
            if !attributes.iter().any(is_cfg_test) {
                self.module().defined.extend(name.map(ToString::to_string));
                self.visit_item(item);
            }
        }
    }

    fn import(&mut self, mut path: Segments, tree: &UseTree, is_reexport: bool) {
        let (last, alias) = match tree {
            UseTree::Path(tree) => {
                path.push(tree.ident.to_string());
                return self.import(path, &tree.tree, is_reexport);
            }
            UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|tree| self.import(path.clone(), tree, is_reexport));
            }
            UseTree::Glob(_) => return self.module().globs.push(path),
            UseTree::Name(tree) => (&tree.ident, None),
            UseTree::Rename(tree) => (&tree.ident, Some(tree.rename.to_string())),
        };
        if last != "self" {
            path.push(last.to_string());
        }
        let name = alias.unwrap_or_else(|| path[path.len() - 1].clone());
        if !is_reexport {
            self.module().mentioned.insert(path.clone());
        }
        self.module().imports.push((name, path));
    }

    /// Finds the paths in the arguments of a macro or an attribute, which `syn` leaves unparsed.
    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut rest = &tokens[..];
        while let [first, tail @ ..] = rest {
            rest = tail;
            match (first, rest) {
                (TokenTree::Group(group), _) => self.scan(group.stream()),
                (TokenTree::Ident(first), _) => {
                    let mut path = vec![first.to_string()];
                    while let [
                        TokenTree::Punct(a),
                        TokenTree::Punct(b),
                        TokenTree::Ident(next),
                        tail @ ..,
                    ] = rest
                        && [a.as_char(), b.as_char()] == [':', ':']
                    {
                        path.push(next.to_string());
                        rest = tail;
                    }
                    self.module().mentioned.insert(path);
                }
                // After `..` comes a path, but after `.` a field or a method.
                (TokenTree::Punct(dot), [next, tail @ ..])
                    if dot.as_char() == '.'
                        && (dot.spacing() == Spacing::Joint
                            || matches!(next, TokenTree::Ident(_))) =>
                {
                    rest = tail;
                }
                _ => {}
            }
        }
    }
}

impl Visit<'_> for Reader<'_> {
    fn visit_item_mod(&mut self, item: &ItemMod) {
        let parent_file = self.module().file.clone();
        self.here.push(item.ident.to_string());
        if let Some((_, items)) = &item.content {
            self.read_items(&parent_file, items);
        } else {
            let stem = self.here.join("/");
            let file = format!("{stem}.rs");
            self.read_file(&if self.src.join(&file).exists() { file } else { stem + "/mod.rs" });
        }
        self.here.pop();
    }

    fn visit_item_use(&mut self, item: &ItemUse) {
        self.import(Segments::new(), &item.tree, !matches!(item.vis, Visibility::Inherited));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.leading_colon.is_none() {
            let segments = path.segments.iter().map(|segment| segment.ident.to_string());
            self.module().mentioned.insert(segments.collect());
        }
        visit::visit_path(self, path);
    }

    /// `pub(in crate::part)` names a module without using it.
    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.scan(call.tokens.clone());
    }

    fn visit_attribute(&mut self, attribute: &Attribute) {
        if let Meta::List(list) = &attribute.meta {
            self.scan(list.tokens.clone());
        }
    }
}

/// An item's attributes, and the name that it defines unless it is a module.
fn attributes_and_name(item: &Item) -> (&[Attribute], Option<&syn::Ident>) {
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

fn is_cfg_test(attribute: &Attribute) -> bool {
    attribute.path().is_ident("cfg")
        && attribute.parse_args::<syn::Ident>().is_ok_and(|condition| condition == "test")
}
