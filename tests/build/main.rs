//! Generates every parser that the tests include: those of `grammars/`, of the manual, and of the corpus.

mod corpus;
mod manual;
mod wide;

use std::path::{Path, PathBuf};

use dahu_gen::Builder;

fn main() {
    let out_dir = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets it"));
    if let Some(grammar) = std::env::args_os().nth(1) {
        return generate(grammar.as_ref(), &out_dir);
    }
    println!("cargo::rerun-if-env-changed=DAHU_BACKEND");
    // Some of these have warnings on purpose. Outside a build script they go to standard error, which Cargo shows only
    // after a failure.
    for grammar in files_in("grammars") {
        let mut child = std::process::Command::new(std::env::current_exe().expect("a program has a path"));
        assert!(child.arg(grammar).env_remove("TARGET").status().expect("this program runs").success());
    }
    wide::generate(&out_dir);
    manual::generate(&out_dir);
    if std::env::var_os("CARGO_FEATURE_CORPUS").is_some() {
        corpus::generate(&out_dir);
    }
}

/// Sorted. Cargo reruns this script when one of them changes, comes or goes.
fn files_in(folder: &str) -> Vec<PathBuf> {
    println!("cargo::rerun-if-changed={folder}");
    let entries = std::fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder}: {error}"));
    let mut files: Vec<PathBuf> = entries.map(|entry| entry.expect("a readable folder").path()).collect();
    files.sort();
    files
}

/// A first line such as `// dahu generate --no-actions --max-depth 8` gives the options.
fn generate(grammar: &Path, out_dir: &Path) {
    let text = std::fs::read_to_string(grammar).expect("a readable grammar");
    let mut flags =
        text.lines().next().and_then(|line| line.strip_prefix("// dahu generate ")).unwrap_or("").split(' ');
    let output = out_dir.join(grammar.file_name().expect("a grammar has a name")).with_extension("rs");
    let mut builder = Builder::new(grammar).output(output).for_this_build().expect("a known back end");
    while let Some(flag) = flags.next() {
        builder = match flag {
            "" => builder,
            "--no-actions" => builder.no_actions(true),
            "--allow-conflicts" => builder.allow_conflicts(true),
            "--features" => builder.features(flags.next().expect("a list").split(',')),
            "--lalrpop" => {
                let minor = flags.next().and_then(|release| release.strip_prefix("0.")?.parse().ok());
                builder.lalrpop_release(minor.expect("a release"))
            }
            "--max-depth" => builder.max_depth(flags.next().and_then(|n| n.parse().ok()).expect("a number")),
            _ => panic!("{}: unknown flag {flag}", grammar.display()),
        };
    }
    builder.build().expect("the grammar is right");
}

/// Leaves an unchanged file as it is, so that Cargo does not take it for a reason to run this script again.
fn write_grammar(path: &Path, text: &str) {
    if std::fs::read_to_string(path).ok().as_deref() != Some(text) {
        std::fs::write(path, text).expect("a writable OUT_DIR");
        let file = std::fs::File::options().write(true).open(path).expect("the file was just written");
        file.set_modified(std::time::UNIX_EPOCH).expect("a settable time");
    }
}
