//! Holds the sources to `ARCHITECTURE.md`: imports point one way, and a word of the glossary names one type.

#[path = "architecture/imports.rs"]
mod imports;
#[path = "architecture/modules.rs"]
mod modules;

use std::fs;
use std::path::{Path, PathBuf};

use imports::Imports;
use modules::{Module, Tests};

/// No crate has two types of one of these names.
const UNIQUE_NAMES: [&str; 3] = ["Rule", "Step", "Context"];

/// The runtime's first interface is frozen, so it keeps the names that the current one has too.
const FROZEN_INTERFACE: &str = "v1";

/// The crates of the generator.
const GENERATOR: [&str; 4] =
    ["dahu-gen/src/lib.rs", "stages/automata/src/lib.rs", "stages/grammar/src/lib.rs", "stages/lower/src/lib.rs"];

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The root file of the generator, the runtime, and each package of the benchmark.
fn crate_roots() -> Vec<PathBuf> {
    let mut packages =
        ["dahu-gen", "dahu-runtime", "benches", "benches/harness"].map(|name| repository().join(name)).to_vec();
    for folder in ["stages", "benches/contestants", "benches/programs"] {
        let entries = fs::read_dir(repository().join(folder)).unwrap().map(|entry| entry.unwrap().path());
        packages.extend(entries.filter(|entry| entry.join("Cargo.toml").exists()));
    }
    let root = |package: &PathBuf| {
        ["src/lib.rs", "src/main.rs"].map(|file| package.join(file)).into_iter().find(|file| file.exists())
    };
    packages.iter().map(|package| root(package).unwrap()).collect()
}

/// The names in the first column of the table of stages, a row at a time.
fn stages() -> Vec<Vec<String>> {
    let page = fs::read_to_string(repository().join("ARCHITECTURE.md")).unwrap();
    let table = page.lines().skip_while(|line| !line.starts_with("| Stage |")).take_while(|line| line.starts_with('|'));
    let names = |row: &str| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2).map(String::from).collect();
    table.skip(2).map(names).collect()
}

fn rank(stages: &[Vec<String>], name: &str) -> Option<usize> {
    stages.iter().position(|row| row.iter().any(|stage| stage == name))
}

/// The imports between children of the root that `is_wrong` objects to.
fn wrong_imports(imports: &Imports, is_wrong: impl Fn(&str, &str) -> bool) -> Vec<&str> {
    let wrong = imports.iter().filter(|((from, to), _)| from.len() == 1 && is_wrong(&from[0], &to[0]));
    wrong.map(|(_, how)| how.as_str()).collect()
}

/// The modules that declare a type of this name.
fn homes(modules: &[Module], name: &str) -> Vec<String> {
    let homes = modules.iter().flat_map(|module| module.types.iter().filter(|own| *own == name).map(|_| &module.path));
    homes.map(|path| path.join("::")).collect()
}

#[test]
fn sibling_modules_import_in_no_circle() {
    let mut faults = Vec::new();
    for root in crate_roots() {
        let imports = imports::between_siblings(&modules::read(&root, Tests::LeftOut));
        faults.extend(imports::in_circles(&imports).iter().map(|how| format!("{}: {how}", root.display())));
    }
    assert!(faults.is_empty(), "these imports are part of a circle:\n{}", faults.join("\n"));
}

#[test]
fn a_stage_imports_only_earlier_ones() {
    let stages = stages();
    for root in GENERATOR {
        let modules = modules::read(&repository().join(root), Tests::LeftOut);
        for stage in modules.iter().filter_map(|module| module.path.first()) {
            assert!(rank(&stages, stage).is_some(), "the table of stages in ARCHITECTURE.md lacks `{stage}`");
        }
        let imports = imports::between_siblings(&modules);
        let backward = wrong_imports(&imports, |from, to| rank(&stages, to) > rank(&stages, from));
        assert!(backward.is_empty(), "these imports are of a later stage:\n{}", backward.join("\n"));
    }
}

#[test]
fn a_common_word_names_one_type() {
    let mut faults = Vec::new();
    for root in crate_roots() {
        let mut modules = modules::read(&root, Tests::Included);
        if root.ends_with(GENERATOR[0]) {
            modules.extend(
                GENERATOR[1..].iter().flat_map(|other| modules::read(&repository().join(other), Tests::Included)),
            );
        }
        modules.retain(|module| module.path.first().is_none_or(|first| first != FROZEN_INTERFACE));
        for name in UNIQUE_NAMES {
            let homes = homes(&modules, name);
            faults.extend((homes.len() > 1).then(|| format!("{}: `{name}` in {}", root.display(), homes.join(", "))));
        }
    }
    assert!(faults.is_empty(), "give each of these types a name of its own:\n{}", faults.join("\n"));
}

/// The modules of a crate of one file.
fn sample(text: &str, tests: Tests) -> Vec<Module> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("lib.rs"), text).unwrap();
    modules::read(&folder.path().join("lib.rs"), tests)
}

/// Whether this code in `b` closes a circle, where `a` imports `c`, which imports `b`.
fn closes_circle(code: &str) -> bool {
    let text = format!(
        "pub use a::{{A as Renamed, inner::*}};
         mod a {{ use crate::c; pub struct A; pub fn f() {{}} pub mod inner {{ pub struct Inner; }} }}
         mod b {{ pub struct B; {code} }}
         mod c {{ use super::b::B; }}"
    );
    !imports::in_circles(&imports::between_siblings(&sample(&text, Tests::LeftOut))).is_empty()
}

#[test]
fn an_import_is_seen_however_it_is_written() {
    for code in [
        "use crate::a::A;",
        "use super::{a::{self as other}};",
        "use crate::Renamed;",
        "use crate::Inner;",
        "use crate::a::*;",
        "use super::*; fn g(_: Renamed) {}",
        "fn g() { use crate::a::f; }",
        "fn g(_: Vec<crate::a::A>) {}",
        "fn g() { assert!([super::a::f()] == [()]) }",
        "mod deep { use super::super::a::inner::Inner; }",
        "#[cfg(any(test, feature = \"cli\"))] use crate::a;",
    ] {
        assert!(closes_circle(code), "{code}");
    }
}

#[test]
fn what_only_looks_like_an_import_is_none() {
    for code in [
        "// use crate::a::A;\n",
        "const TEXT: &str = \"use crate::a::A;\";",
        "use super::*; fn g(a: u8) -> u8 { a }",
        "use ::a::A;",
        "fn g() { quote! { crate::a::f() }; }",
        "#[cfg(test)] mod tests { use crate::a::A; }",
        "impl B { #[cfg(all(unix, test))] fn g(_: crate::a::A) {} }",
    ] {
        assert!(!closes_circle(code), "{code}");
    }
}

#[test]
fn a_type_is_seen_wherever_it_is_declared() {
    let text = "mod a { struct Rule; enum Place { Rule } } mod b { use crate::a::Rule; }
                mod c { fn f() { enum Rule {} } } #[cfg(test)] mod tests { type Rule = (); }";
    assert_eq!(homes(&sample(text, Tests::Included), "Rule"), ["a", "c", "tests"]);
}
