//! A recogniser and a test for each yacc grammar of the corpus.

use std::fmt::Write;
use std::path::Path;

use dahu_gen::{Builder, Method};

pub fn generate(out_dir: &Path) {
    let mut tests = String::new();
    for grammar in super::files_in("../../shared/corpus/yacc") {
        if grammar.extension().is_some_and(|extension| extension == "y") {
            let name = grammar.file_stem().expect("a grammar has a name").to_string_lossy().replace('-', "_");
            let builder = Builder::new(&grammar).method(Method::Ielr).no_actions(true).allow_conflicts(true);
            let output = builder.output(format!("corpus_{name}.rs")).build().expect("the corpus is right");
            let code = std::fs::read_to_string(output).expect("the parser was just written");
            let (_, after) = code.split_once("pub fn parse_").expect("a parser has a function");
            let start = after.split('<').next().expect("a split has a first part");
            writeln!(tests, "corpus_test!({name}, \"corpus_{name}\", parse_{start}, {grammar:?});").unwrap();
        }
    }
    std::fs::write(out_dir.join("corpus.rs"), tests).expect("a writable OUT_DIR");
}
