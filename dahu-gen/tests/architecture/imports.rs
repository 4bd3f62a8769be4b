//! Which modules each module imports. A name is followed through every `use` to the module that declares it, so a
//! re-export hides nothing.

use std::collections::{BTreeMap, BTreeSet};

use crate::modules::{Module, Segments};

/// For a module and a sibling that it imports, one path by which it does. A module counts with all that is inside it.
pub type Imports = BTreeMap<(Segments, Segments), String>;

pub fn between_siblings(modules: &[Module]) -> Imports {
    let by_path = modules.iter().map(|module| (module.path.as_slice(), module)).collect();
    let mut imports = Imports::new();
    for module in modules {
        let used = module.imports.iter().map(|(_, path)| path).chain(&module.globs).map(|path| (path, true));
        let paths: BTreeSet<_> = used.chain(module.mentions.iter().map(|path| (path, false))).collect();
        for (path, is_in_use) in paths {
            let mut resolver = Resolver { modules: &by_path, reached: Vec::new(), open: Vec::new() };
            let names_module = resolver.resolve(module, path).is_some();
            // Outside a `use`, a path that ends in the name of a module is a variable.
            if names_module && !is_in_use {
                continue;
            }
            for target in resolver.reached {
                let shared = module.path.iter().zip(&target.path).take_while(|(a, b)| a == b).count();
                if let (Some(from), Some(to)) = (module.path.get(..=shared), target.path.get(..=shared)) {
                    let how = || format!("`{}` uses `{}`", module.path.join("::"), path.join("::"));
                    imports.entry((from.to_vec(), to.to_vec())).or_insert_with(how);
                }
            }
        }
    }
    imports
}

/// The imports that are part of a circle.
pub fn in_circles(imports: &Imports) -> Vec<&str> {
    let leads = |start: &Segments, goal: &Segments| {
        let (mut work, mut seen) = (vec![start], BTreeSet::new());
        while let Some(module) = work.pop() {
            work.extend(imports.keys().filter(|(from, to)| from == module && seen.insert(to)).map(|(_, to)| to));
        }
        seen.contains(goal)
    };
    imports.iter().filter(|((from, to), _)| leads(to, from)).map(|(_, how)| how.as_str()).collect()
}

struct Resolver<'a> {
    modules: &'a BTreeMap<&'a [String], &'a Module>,
    /// The modules that the path goes through, and the one that declares what it names.
    reached: Vec<&'a Module>,
    /// The lookups under way. Globs can lead in a circle, and `use a::a` mentions its own name.
    open: Vec<(&'a [String], &'a str)>,
}

impl<'a> Resolver<'a> {
    /// The module that `path` names, if it names one of this crate.
    fn resolve(&mut self, mut module: &'a Module, path: &'a [String]) -> Option<&'a Module> {
        for segment in path {
            module = match segment.as_str() {
                "crate" => self.modules[&[][..]],
                "self" => module,
                "super" => self.modules[module.path.split_last()?.1],
                name => self.look_up(module, name)?,
            };
        }
        Some(module)
    }

    fn look_up(&mut self, module: &'a Module, name: &'a str) -> Option<&'a Module> {
        if let Some(&child) = self.modules.get(&[&module.path[..], &[name.into()]].concat()[..]) {
            self.reached.push(child);
            return Some(child);
        }
        if module.items.iter().any(|item| item == name) {
            self.reached.push(module);
            return None;
        }
        if self.open.contains(&(&module.path, name)) {
            return None;
        }
        self.open.push((&module.path, name));
        let found = match module.imports.iter().find(|(imported, _)| imported == name) {
            Some((_, path)) => self.resolve(module, path),
            None => module.globs.iter().find_map(|glob| self.look_through(module, glob, name)),
        };
        self.open.pop();
        found
    }

    fn look_through(&mut self, module: &'a Module, glob: &'a [String], name: &'a str) -> Option<&'a Module> {
        // Trying a glob is no use of the modules on its path.
        let before = self.reached.len();
        let source = self.resolve(module, glob);
        self.reached.truncate(before);
        self.look_up(source?, name)
    }
}
