//! Follows each path that a module mentions to the file that defines its item.

use std::collections::{BTreeMap, BTreeSet};

use crate::modules::{Modules, Segments};

/// For each file, the other files that it uses, and the names of the items that it takes from each.
pub(crate) type Uses = BTreeMap<String, BTreeMap<String, BTreeSet<String>>>;

pub(crate) fn uses(modules: &Modules) -> Uses {
    let mut resolver = Resolver { modules, pending: Vec::new() };
    let mut uses = Uses::new();
    for (here, module) in modules {
        let used = uses.entry(module.file.clone()).or_default();
        for target in module.mentioned.iter().flat_map(|path| resolver.follow(here, path)) {
            if let Target::Item { file, name } = target
                && file != module.file
            {
                used.entry(file).or_default().insert(name);
            }
        }
    }
    uses
}

enum Target {
    Module(Segments),
    Item { file: String, name: String },
}

struct Resolver<'a> {
    modules: &'a Modules,
    /// The look-ups under way, because an import can lead back to itself, as `use count::count` does.
    pending: Vec<(Segments, String)>,
}

impl Resolver<'_> {
    /// What `path` means in the module `here`: nothing if it leads out of the crate, and two
    /// things if a module and a function share a name.
    fn follow(&mut self, here: &[String], path: &[String]) -> Vec<Target> {
        let mut targets = vec![Target::Module(here.to_vec())];
        for name in path {
            let module = targets.iter().find_map(|target| match target {
                Target::Module(module) => Some(module),
                Target::Item { .. } => None,
            });
            // What comes after an item is a variant or an associated item of it.
            let Some(module) = module else { break };
            targets = match name.as_str() {
                "crate" => vec![Target::Module(Segments::new())],
                "self" => vec![Target::Module(module.clone())],
                "super" => vec![Target::Module(module[..module.len().saturating_sub(1)].to_vec())],
                _ => self.look_up(module, name),
            };
        }
        targets
    }

    fn look_up(&mut self, here: &[String], name: &str) -> Vec<Target> {
        let module = &self.modules[here];
        let mut targets = Vec::new();
        let child = [here, &[name.to_owned()]].concat();
        if self.modules.contains_key(&child) {
            targets.push(Target::Module(child));
        }
        if module.defined.contains(name) {
            targets.push(Target::Item { file: module.file.clone(), name: name.to_owned() });
        }
        let question = (here.to_vec(), name.to_owned());
        if self.pending.contains(&question) {
            return targets;
        }
        self.pending.push(question);
        for (_, path) in module.imports.iter().filter(|(bound, _)| bound == name) {
            targets.extend(self.follow(here, path));
        }
        if targets.is_empty() {
            for source in &module.globs {
                for source in self.follow(here, source) {
                    if let Target::Module(source) = source {
                        targets.extend(self.look_up(&source, name));
                    }
                }
            }
        }
        self.pending.pop();
        targets
    }
}
