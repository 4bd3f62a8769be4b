//! Which back end a script's parsers get.

use crate::package::{GRAMMAR, Package};

const CODE: &str = "_by_code(";
const CONDITION: &str = "#[cfg(not(debug_assertions))]";

fn package(level: &'static str) -> Package {
    let package = Package::new("0.23", &["src/a.lalrpop"]).with_variable("OPT_LEVEL", Some(level));
    package.write("src/tables.lalrpop", format!("#[table_driven]\n{GRAMMAR}"));
    package
}

#[test]
fn only_an_optimised_build_has_direct_code() {
    for (level, expected) in [("0", ""), ("s", ""), ("3", "OUT/a.rs")] {
        let package = package(level);
        package.run("src");
        assert_eq!(package.files(|text| text.contains(CODE)), expected, "{level}");
        assert_eq!(package.files(|text| text.contains(CONDITION)), "");
    }
}

#[test]
fn the_variable_wins_and_a_change_to_it_is_noticed() {
    let mut package = package("0");
    for (value, expected) in [(None, ""), (Some("code"), "OUT/a.rs OUT/tables.rs"), (Some("tables"), "")] {
        package = package.with_variable("DAHU_BACKEND", value);
        assert_eq!(package.run("rerun conventions process").lines("cargo:rerun-if-env-changed="), ["DAHU_BACKEND"]);
        assert_eq!(package.files(|text| text.contains(CODE)), expected, "{value:?}");
    }
}

#[test]
fn a_parser_in_the_source_tree_serves_every_build() {
    for (level, value) in [("0", None), ("3", None), ("3", Some("tables"))] {
        let package = package(level).with_variable("DAHU_BACKEND", value);
        package.run("in=src out=src process");
        assert_eq!(package.files(|text| text.contains(CODE) && text.contains(CONDITION)), "src/a.rs");
    }
}

#[test]
fn a_back_end_that_does_not_exist_fails_the_script() {
    let run = package("0").with_variable("DAHU_BACKEND", Some("fast")).try_run("src");
    assert!(!run.succeeded && run.stderr.contains("`DAHU_BACKEND` is `fast`; unset it"), "{}", run.stderr);
}
