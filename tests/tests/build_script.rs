//! `Builder` under Cargo's variables. Each test runs itself again as the build script.

use std::fs;
use std::process::{Command, Output};

use dahu_gen::{Backend, Builder};
use tempfile::TempDir;

const RIGHT: &str = "%token A UNUSED\n%start <()> s\n%%\ns: A\n";

/// In the test's own process, runs the test `name` again in a package with these files. In that child, runs `script`.
fn as_build_script(name: &str, files: &[(&str, &str)], script: impl FnOnce()) -> Option<(Output, TempDir)> {
    if std::env::var_os("DAHU_TEST_BUILD_SCRIPT").is_some() {
        script();
        return None;
    }
    let package = tempfile::tempdir().unwrap();
    for (path, text) in [("out/keep", "")].iter().chain(files) {
        let path = package.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    Some((run_script(name, &package, "1"), package))
}

/// The script can read `run` from `DAHU_TEST_BUILD_SCRIPT`.
fn run_script(name: &str, package: &TempDir, run: &str) -> Output {
    script_command(name, package, run).output().unwrap()
}

fn script_command(name: &str, package: &TempDir, run: &str) -> Command {
    let mut child = Command::new(std::env::current_exe().unwrap());
    child.args([name, "--exact", "--nocapture", "--quiet"]).current_dir(package.path());
    child.env("DAHU_TEST_BUILD_SCRIPT", run).env("TARGET", "any").env("OUT_DIR", package.path().join("out"));
    child.env_remove("DAHU_BACKEND");
    child
}

#[test]
fn warnings_and_the_rerun_go_to_cargo() {
    let script = || dahu_gen::build("src/g.mly");
    let Some((output, package)) =
        as_build_script("warnings_and_the_rerun_go_to_cargo", &[("src/g.mly", RIGHT)], script)
    else {
        return;
    };
    let stdout = String::from_utf8(output.stdout).unwrap();
    assert!(stdout.lines().any(|line| line == "cargo::rerun-if-changed=src/g.mly"), "{stdout}");
    assert!(stdout.lines().any(|line| line.starts_with("cargo::warning=") && line.contains("UNUSED")), "{stdout}");
    assert!(fs::read_to_string(package.path().join("out/g.rs")).unwrap().contains("pub fn parse_s"));
}

#[test]
fn an_error_fails_the_build_and_spoils_the_old_parser() {
    let files = [("g.mly", "%start <()> s\n%%\ns: missing\n"), ("out/g.rs", "pub fn old() {}")];
    let name = "an_error_fails_the_build_and_spoils_the_old_parser";
    let Some((output, package)) = as_build_script(name, &files, || dahu_gen::build("g.mly")) else { return };
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stderr).unwrap().contains("g.mly:3:4"));
    assert!(fs::read_to_string(package.path().join("out/g.rs")).unwrap().starts_with("::core::compile_error!"));
}

#[test]
fn two_grammars_of_one_name_are_told_apart() {
    let script = || {
        dahu_gen::build("a/g.mly");
        dahu_gen::build("./a/g.mly");
        eprintln!("{}", Builder::new("b/g.mly").build().unwrap_err());
        Builder::new("b/g.mly").output("other.rs").build().unwrap();
    };
    let files = [("a/g.mly", RIGHT), ("b/g.mly", RIGHT)];
    let Some((output, package)) = as_build_script("two_grammars_of_one_name_are_told_apart", &files, script) else {
        return;
    };
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success() && stderr.contains("`a/g.mly` and `b/g.mly` would both be written"), "{stderr}");
    for file in ["out/g.rs", "out/other.rs"] {
        assert!(fs::read_to_string(package.path().join(file)).unwrap().contains("pub fn parse_s"));
    }
}

#[test]
fn a_grammar_from_a_string_has_no_file_to_watch() {
    let script = || {
        Builder::from_text("made.mly", RIGHT).build().unwrap();
        eprintln!("{}", Builder::from_text("made.mly", RIGHT.replace("s: A", "s: A A")).build().unwrap_err());
    };
    let Some((output, package)) = as_build_script("a_grammar_from_a_string_has_no_file_to_watch", &[], script) else {
        return;
    };
    assert!(!String::from_utf8(output.stdout).unwrap().contains("rerun-if-changed"));
    assert!(String::from_utf8(output.stderr).unwrap().contains("would both be written"));
    assert!(fs::read_to_string(package.path().join("out/made.rs")).unwrap().contains("pub fn parse_s"));
}

#[test]
fn a_parser_that_the_script_no_longer_asks_for_is_gone() {
    let script = || {
        let is_first = std::env::var("DAHU_TEST_BUILD_SCRIPT").unwrap() == "1";
        let build = |output: &str| Builder::new("g.mly").output(output).build().unwrap();
        if !is_first {
            fs::write("out/taken_over.rs", "// The script's own.").unwrap();
        }
        dahu_gen::build(if is_first { "old.mly" } else { "new.mly" });
        dahu_gen::build("g.mly");
        build("named.rs");
        if is_first {
            _ = ["removed.rs", "taken_over.rs", "./checked_in.rs"].map(build);
        }
    };
    let name = "a_parser_that_the_script_no_longer_asks_for_is_gone";
    let files = [("old.mly", RIGHT), ("new.mly", RIGHT), ("g.mly", RIGHT)];
    let Some((_, package)) = as_build_script(name, &files, script) else { return };
    let changed = |path: &str| fs::metadata(package.path().join(path)).ok().map(|file| file.modified().unwrap());
    let (kept, gone) = (["out/g.rs", "out/named.rs", "checked_in.rs", "out/keep"], ["out/old.rs", "out/removed.rs"]);
    let before = kept.map(|path| Some(changed(path).unwrap()));
    for run in ["1", "2", "2", "1"] {
        assert!(run_script(name, &package, run).status.success());
        assert_eq!(gone.map(|path| changed(path).is_some()), [run == "1"; 2]);
        assert_eq!(changed("out/new.rs").is_some(), run == "2");
        assert_eq!(kept.map(changed), before);
        assert!(changed("out/taken_over.rs").is_some());
    }
}

/// Whether a parser has direct code, which must then hold in every build.
fn has_code(package: &TempDir, path: &str) -> bool {
    let code = fs::read_to_string(package.path().join(path)).unwrap();
    assert!(!code.contains("#[cfg(not(debug_assertions))]"), "{path}");
    code.contains("parse_by_code(")
}

#[test]
fn the_back_end_is_the_scripts_or_else_the_variables_the_grammars_or_the_profiles() {
    let script = || {
        ["auto.mly", "tables.mly", "code.mly"].into_iter().for_each(dahu_gen::build);
        Builder::new("code.mly").backend(Backend::Tables).output("told_tables.rs").build().unwrap();
        Builder::new("tables.mly").backend(Backend::Code).output("told_code.rs").build().unwrap();
        Builder::new("auto.mly").output("./checked_in.rs").build().unwrap();
    };
    let name = "the_back_end_is_the_scripts_or_else_the_variables_the_grammars_or_the_profiles";
    let [tables, code] = ["tables", "code"].map(|backend| format!("%backend {backend}\n{RIGHT}"));
    let files = [("auto.mly", RIGHT), ("tables.mly", &tables), ("code.mly", &code)];
    let Some((_, package)) = as_build_script(name, &files, script) else { return };
    let checked_in = || fs::read_to_string(package.path().join("checked_in.rs")).unwrap();
    let first = checked_in();
    assert!(first.contains("#[cfg(not(debug_assertions))]"));
    for (level, variable, expected) in [
        ("0", "", [false, false, true]),
        ("1", "", [false, false, true]),
        ("s", "", [false, false, true]),
        ("z", "", [false, false, true]),
        ("2", "", [true, false, true]),
        ("3", "", [true, false, true]),
        ("0", "code", [true; 3]),
        ("3", "tables", [false; 3]),
        ("0", "auto", [false; 3]),
        ("3", "auto", [true; 3]),
    ] {
        let mut command = script_command(name, &package, "1");
        let output = command.env("OPT_LEVEL", level).env("DAHU_BACKEND", variable).output().unwrap();
        assert!(output.status.success());
        assert!(String::from_utf8(output.stdout).unwrap().contains("cargo::rerun-if-env-changed=DAHU_BACKEND\n"));
        let has_code = |name| has_code(&package, &format!("out/{name}.rs"));
        assert_eq!(["auto", "tables", "code"].map(has_code), expected, "{level} {variable}");
        assert_eq!(["told_tables", "told_code"].map(has_code), [false, true], "{level} {variable}");
        assert!(checked_in() == first, "a checked-in parser serves every build");
    }
}

#[test]
fn a_back_end_that_does_not_exist_fails_the_build() {
    let name = "a_back_end_that_does_not_exist_fails_the_build";
    let Some((_, package)) = as_build_script(name, &[("g.mly", RIGHT)], || dahu_gen::build("g.mly")) else { return };
    let output = script_command(name, &package, "1").env("DAHU_BACKEND", "fast").output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(stderr.contains("`DAHU_BACKEND` is `fast`; unset it, or set it to `auto`, `tables` or `code`"), "{stderr}");
}
