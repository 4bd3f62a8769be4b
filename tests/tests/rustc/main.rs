//! Runs rustc and clippy on generated code, for what they say of it.

mod filters;
mod lalrpop;
mod lints;
mod messages;

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::OnceLock;

use dahu_gen::{Backend, Builder};

/// Each kind of output, and whether it is compiled with debug assertions. `auto` has both back ends, and those choose.
const BUILDS: [(Backend, bool); 4] =
    [(Backend::Tables, true), (Backend::Code, true), (Backend::Auto, true), (Backend::Auto, false)];

fn check(compiler: OsString, folder: &Path, arguments: &[&str]) -> String {
    let mut command = Command::new(compiler);
    command.args(["--crate-type=lib", "--emit=metadata", "--color=never"]).args(arguments);
    String::from_utf8(command.current_dir(folder).output().unwrap().stderr).unwrap()
}

fn rustc() -> OsString {
    std::env::var_os("RUSTC").unwrap_or("rustc".into())
}

/// The argument that names the runtime, which is compiled once.
fn runtime() -> &'static str {
    static ARGUMENT: OnceLock<String> = OnceLock::new();
    ARGUMENT.get_or_init(|| {
        let (folder, source) =
            (env!("CARGO_TARGET_TMPDIR"), concat!(env!("CARGO_MANIFEST_DIR"), "/../dahu-runtime/src/lib.rs"));
        assert_eq!(check(rustc(), folder.as_ref(), &["--edition=2024", "--crate-name=dahu_runtime", source]), "");
        format!("--extern=dahu_runtime={folder}/libdahu_runtime.rmeta")
    })
}

/// What `compiler` says, for each of `BUILDS`, of a crate whose root is `root`, and whose `g.rs` is the parser of
/// `grammar` after `edit`.
fn compiler_says(
    compiler: OsString,
    edition: &str,
    root: &str,
    grammar: (&str, &str),
    edit: impl Fn(String) -> String,
) -> [String; 4] {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("lib.rs"), root).unwrap();
    BUILDS.map(|(backend, debug_assertions)| {
        let code = Builder::from_text(grammar.0, grammar.1).backend(backend).generate().unwrap().code;
        assert_eq!(
            code.contains("parse_by_code("),
            backend != Backend::Tables && (grammar.1.contains("%%") || grammar.0.ends_with(".lalrpop"))
        );
        fs::write(folder.path().join("g.rs"), edit(code)).unwrap();
        let assertions = format!("-Cdebug-assertions={debug_assertions}");
        check(compiler.clone(), folder.path(), &["lib.rs", "--edition", edition, &assertions, runtime()])
    })
}

fn rustc_says(grammar: &str, edit: impl Fn(String) -> String) -> [String; 4] {
    compiler_says(rustc(), "2024", "mod g;", ("g.mly", grammar), edit)
}
