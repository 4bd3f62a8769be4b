//! The settings that are not about paths.

use crate::package::{GRAMMAR, Package, WRONG_GRAMMAR};

#[test]
fn cargo_is_told_nothing_unless_the_script_asks() {
    let package = Package::new("0.23", &["src/a.lalrpop"]);
    assert_eq!(package.run("report conventions process").lines("cargo:"), [""; 0]);
    let reruns = ["rerun-if-changed=src/a.lalrpop", "rerun-if-env-changed=DAHU_BACKEND"];
    assert_eq!(package.run("rerun conventions process").lines("cargo:"), reruns);
    package.write("src/a.lalrpop", WRONG_GRAMMAR);
    assert_eq!(package.try_run("rerun conventions process").lines("cargo:"), reruns);
}

#[test]
fn features_are_the_scripts_or_else_cargos_for_a_directory() {
    let package = Package::new("0.23", &[]).with_variable("CARGO_FEATURE_FROM_CARGO", Some("1"));
    let rule = |feature, name| format!("#[cfg(feature = \"{feature}\")] pub {name}: u8 = \"a\" => 2;\n");
    package.write("a.lalrpop", GRAMMAR.to_owned() + &rule("from-cargo", "Cargo") + &rule("own", "Own"));
    for (calls, expected) in [
        ("process", [true, false]),
        ("features=own process", [false, true]),
        ("features= process", [false, false]),
        ("file=a.lalrpop", [false, false]),
        ("features=own,from-cargo file=a.lalrpop", [true, true]),
    ] {
        package.run(&format!("out=gen {calls}"));
        assert_eq!(
            ["CargoParser", "OwnParser"].map(|name| package.read("gen/a.rs").contains(name)),
            expected,
            "{calls}"
        );
    }
}

#[test]
fn a_setting_without_effect_is_named() {
    let package = Package::new("0.23", &["a.lalrpop"]);
    for (call, name) in [
        ("comments=true", "`emit_comments(true)`"),
        ("whitespace=false", "`emit_whitespace(false)`"),
        ("depth=500", "`set_macro_recursion_limit(500)`"),
        ("unit_test", "`unit_test()`"),
    ] {
        assert!(package.run(&format!("quiet {call} process")).warnings().starts_with(&format!("{name} has no effect")));
    }
    assert_eq!(package.run("comments=false whitespace=true depth=200 process").warnings(), "");
    let package = package.with_variable("LALRPOP_LANE_TABLE", Some("disabled"));
    assert!(package.run("root").warnings().starts_with("`LALRPOP_LANE_TABLE=disabled` has no effect"));
}

#[test]
fn the_report_lists_the_automaton_and_its_conflicts() {
    let package = Package::new("0.23", &["a.lalrpop"]);
    package.run("report process");
    assert!(package.read("OUT/a.report").contains("State 0"), "{}", package.read("OUT/a.report"));
    assert_eq!(package.files(|text| text.contains("State 0")), "OUT/a.report");
    assert_eq!(package.parsers(), "OUT/a.rs");

    package.write("a.lalrpop", "grammar;\npub E: () = { E \"+\" E => (), \"a\" => () };\n");
    package.fail("report process", "InvalidData", "conflict");
    assert!(package.read("OUT/a.report").contains("conflict"));

    package.write("a.lalrpop", WRONG_GRAMMAR);
    package.fail("report process", "InvalidData", "Missing");
    assert!(!package.path("OUT/a.report").exists());
}

#[test]
fn each_log_level_prints_more() {
    let package = Package::new("0.23", &["a.lalrpop"]);
    for (level, expected) in [("quiet", (0, 0)), ("quiet info", (1, 0)), ("verbose", (1, 1)), ("debug", (1, 1))] {
        let run = package.run(&format!("force {level} process"));
        assert_eq!((run.generated(), run.lines("the parser of `./a.lalrpop` is ").len()), expected, "{level}");
    }
}

#[test]
fn the_last_choice_of_colors_holds() {
    let package = Package::new("0.23", &[]);
    package.write("a.lalrpop", WRONG_GRAMMAR);
    for (calls, colored) in [("colors", true), ("colors no_colors", false), ("colors tty_colors", false)] {
        assert_eq!(package.try_run(&format!("{calls} process")).stderr.contains("\x1b[1;31merror"), colored, "{calls}");
    }
}
