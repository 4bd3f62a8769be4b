//! Compiles both parsers of some grammars into one program, and runs it.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Case;

#[track_caller]
fn output(command: &mut Command, folder: &Path) -> String {
    let output = command.current_dir(folder).output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{} in {}:\n{said}", output.status, folder.display());
    String::from_utf8(output.stdout).unwrap()
}

fn rustc(folder: &Path, arguments: &[&str]) {
    let mut command = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    let level = format!("-Copt-level={}", std::env::var("DAHU_OPT_LEVEL").unwrap_or("0".into()));
    output(command.args(["--edition=2024", &level]).args(arguments), folder);
}

/// A new folder with the compiled runtime. It is for the caller to remove.
pub fn folder() -> PathBuf {
    let folder = tempfile::Builder::new().prefix("backends").tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap().keep();
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/../dahu-runtime/src/lib.rs");
    rustc(&folder, &["--crate-type=rlib", "--crate-name=dahu_runtime", "-Cdebug-assertions", source]);
    folder
}

/// What the harness prints: a line for each input of each case.
pub fn run(cases: &[Case], folder: &Path, debug_assertions: bool) -> String {
    let write = |name: &str, text: &str| fs::write(folder.join(name), text).unwrap();
    let (mut main, mut parsers, mut inputs) =
        (String::from("#![allow(warnings)]\nmod harness;\n"), String::new(), String::new());
    for (index, case) in cases.iter().enumerate() {
        write(&case.file_name, &case.text);
        write(&format!("tables_{index}.rs"), &case.tables);
        write(&format!("code_{index}.rs"), &case.code);
        writeln!(main, "mod tables_{index};\nmod code_{index};").unwrap();
        write!(parsers, "[tables_{index}::run, code_{index}::run], ").unwrap();
        case.inputs.iter().for_each(|input| writeln!(inputs, "{index} {input}").unwrap());
    }
    write("main.rs", &format!("{main}fn main() {{ harness::main(&[{parsers}]) }}\n"));
    write("harness.rs", include_str!("harness.rs"));
    write("inputs.txt", &inputs);
    let assertions = format!("-Cdebug-assertions={debug_assertions}");
    rustc(folder, &["main.rs", &assertions, "--extern=dahu_runtime=libdahu_runtime.rlib"]);
    output(&mut Command::new(folder.join("main")), folder)
}
