//! Damaged grammars give diagnostics that can be drawn, and never a panic.

use std::path::Path;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::diagnostic::{Diagnostics, Source, Sources};
use crate::syntax::{self, Dialect};

const SCRAPS: &str = "%% %{ %} { } ( ) [ ] < > (* *) /* */ // \" ' \\ | ; : , = * ? é ” \u{A0} \n $ $$ $1 $9 $< $[ @ @$ \
    $loc( $startpos $error r# R\" {| x= _ 0 error list( midrule( midrule({$1}) %inline %prec %empty %token %type %start";

fn grammars() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../dahu-gen/tests/grammars");
    let folders = ["bad", "warned", "foreign", "converted"].map(|folder| std::fs::read_dir(root.join(folder)).unwrap());
    let mut paths: Vec<_> = folders.into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_none_or(|extension| extension != "snap"));
    paths.sort();
    paths.iter().map(|path| (path.display().to_string(), std::fs::read_to_string(path).unwrap())).collect()
}

/// A place, how many characters to take out there, and what to put in.
fn edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    let scraps: Vec<&str> = SCRAPS.split(' ').chain([""; 20]).collect();
    prop::collection::vec((any::<Index>(), select(&[0, 0, 1, 2, 8, 40][..]), select(scraps)), 1..4)
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn damaged_grammars_are_lowered_or_reported(batch in prop::collection::vec((select(grammars()), edits()), 4)) {
        for ((name, text), edits) in batch {
            let mut characters: Vec<char> = text.chars().collect();
            for (at, removed, scrap) in edits {
                let at = at.index(characters.len() + 1);
                characters.splice(at..(at + removed).min(characters.len()), scrap.chars());
            }
            let (source, mut diagnostics) = (Source::new(&name, String::from_iter(characters)), Diagnostics::default());
            let ast = syntax::read(&source, Dialect::of_file(source.file_name()), None, &mut diagnostics);
            let lowered = Some(ast).filter(|_| !diagnostics.has_errors()).and_then(|ast| super::lower(&ast, true, &mut diagnostics));
            prop_assert_eq!(lowered.is_none(), diagnostics.has_errors(), "{}", source.text);
            for diagnostic in diagnostics.iter() {
                prop_assert!(diagnostic.render(&Sources::new(source.clone()), false).contains("-->"));
            }
        }
    }
}
