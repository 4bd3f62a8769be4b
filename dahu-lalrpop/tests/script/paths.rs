//! Which grammars are found, and where their parsers go. The expected paths are those that LALRPOP's releases write.

use crate::package::{GRAMMAR, Package};

const GRAMMARS: [&str; 3] = ["src/a.lalrpop", "src/sub/b.lalrpop", "other/src/c.lalrpop"];

/// The calls, and the parsers up to 0.22 and from 0.23. An empty list is a refusal.
const PARSERS: [(&str, &str, &str); 17] = [
    ("root", "OUT/a.rs OUT/sub/b.rs other/src/c.rs", "OUT/a.rs OUT/other/src/c.rs OUT/sub/b.rs"),
    ("src", "OUT/a.rs OUT/sub/b.rs", "OUT/a.rs OUT/sub/b.rs"),
    ("process", "OUT/other/src/c.rs OUT/src/a.rs OUT/src/sub/b.rs", "OUT/a.rs OUT/other/src/c.rs OUT/sub/b.rs"),
    ("conventions process", "OUT/a.rs OUT/sub/b.rs", "OUT/a.rs OUT/sub/b.rs"),
    ("conventions dir=src/", "OUT/a.rs OUT/sub/b.rs", "OUT/a.rs OUT/sub/b.rs"),
    ("conventions dir=./src", "OUT/src/a.rs OUT/src/sub/b.rs", ""),
    ("conventions current", "other/src/c.rs src/a.rs src/sub/b.rs", ""),
    ("conventions file=src/sub/b.lalrpop", "OUT/sub/b.rs", ""),
    ("dir=src/", "OUT/src/a.rs OUT/src/sub/b.rs", "OUT/a.rs OUT/sub/b.rs"),
    ("dir=src/sub", "OUT/src/sub/b.rs", "OUT/b.rs"),
    ("in=other process", "OUT/src/c.rs", "OUT/c.rs"),
    ("in=other out=gen process", "gen/src/c.rs", "gen/c.rs"),
    ("in_source process", "other/src/c.rs src/a.rs src/sub/b.rs", "a.rs other/src/c.rs sub/b.rs"),
    ("in_source file=src/a.lalrpop", "src/a.rs", ""),
    ("file=./src/sub/b.lalrpop", "src/sub/b.rs", "src/sub/b.rs"),
    ("out=gen file=src/sub/b.lalrpop", "gen/src/sub/b.rs", "gen/b.rs"),
    ("in=other file=src/a.lalrpop", "other/src/a.rs", ""),
];

#[test]
fn parsers_go_where_each_release_puts_them() {
    for (calls, old, new) in PARSERS {
        for (util, parsers) in [("0.20", old), ("0.22.1", old), ("0.23", new)] {
            let package = Package::new(util, &GRAMMARS);
            if parsers.is_empty() {
                package.fail(calls, "InvalidInput", "call `process()`, or leave out `set_in_dir`");
            } else {
                package.run(calls);
            }
            assert_eq!(package.parsers(), parsers, "`{calls}` with {util}");
        }
    }
}

#[test]
fn an_unknown_release_is_the_newest_that_accepts_the_calls() {
    for (calls, old, new) in PARSERS {
        let package = Package::new("*", &GRAMMARS);
        package.run(calls);
        assert_eq!(package.parsers(), if new.is_empty() { old } else { new }, "`{calls}`");
    }
}

#[test]
fn the_path_of_the_other_releases_leads_to_the_parser() {
    for (util, alias, parser) in [("0.22", "OUT/a.rs", "src/a.rs"), ("0.23", "OUT/src/a.rs", "a.rs")] {
        let package = Package::new(util, &["src/a.lalrpop"]);
        package.run("dir=src");
        assert!(package.read(alias).ends_with(&format!("include!(concat!(env!(\"OUT_DIR\"), \"/\", {parser:?}));\n")));
    }
}

#[test]
fn that_path_takes_the_place_of_nothing_and_stays_out_of_the_sources() {
    let package = Package::new("0.22", &["a.lalrpop", "src/a.lalrpop", "src/b.lalrpop"]);
    package.write("OUT/b.rs", "// The script's own.");
    package.run("process out=gen process");
    assert_eq!(package.parsers(), "OUT/a.rs OUT/src/a.rs OUT/src/b.rs gen/a.rs gen/src/a.rs gen/src/b.rs");
    assert_eq!(package.files(|text| text.contains("OUT_DIR")), "");
}

#[test]
fn the_later_of_two_grammars_has_their_output() {
    let package = Package::new("0.23", &["src/a.lalrpop"]);
    package.write("a.lalrpop", GRAMMAR.replace("Start", "Other"));
    assert!(package.run("process").warnings().starts_with("`./a.lalrpop` gets no parser"));
    assert_eq!(package.parsers(), "OUT/a.rs");
}

#[test]
fn grammars_are_taken_depth_first_by_name() {
    let names = [".hidden/x", "B", "a/a", "a-b", "a.b", "a", "d.lalrpop/e"].map(|name| format!("g/{name}.lalrpop"));
    let package = Package::new("0.23", &["g/upper.LALRPOP", "g/.lalrpop", "g/a.txt"]);
    names.iter().for_each(|name| package.write(name, GRAMMAR));
    assert_eq!(package.run("rerun dir=g").lines("cargo:rerun-if-changed="), names);
    assert_eq!(
        package.parsers(),
        "OUT/.hidden/x.rs OUT/B.rs OUT/a/a.rs OUT/a-b.rs OUT/a.b.rs OUT/a.rs OUT/d.lalrpop/e.rs"
    );
}

#[test]
#[cfg(unix)]
fn links_are_followed_unless_they_lead_nowhere_new() {
    let package = Package::new("0.23", &["src/a.lalrpop", "other/b.lalrpop"]);
    let links =
        [("dir", "../other"), ("file.lalrpop", "a.lalrpop"), (".#a.lalrpop", "gone"), ("up", "."), ("self", "self")];
    for (name, target) in links {
        std::os::unix::fs::symlink(target, package.path("src").join(name)).unwrap();
    }
    package.run("src");
    assert_eq!(package.parsers(), "OUT/a.rs OUT/dir/b.rs OUT/file.rs");
}

#[test]
fn a_single_grammar_may_have_any_name() {
    let package = Package::new("0.23", &["a.txt", "b c.lalrpop", "d.lalrpop"]);
    package.run("file=a.txt dir=d.lalrpop");
    assert_eq!(package.parsers(), "OUT/d.rs a.rs");
    package.run("root");
    assert_eq!(package.parsers(), "OUT/b c.rs OUT/d.rs a.rs");
}
