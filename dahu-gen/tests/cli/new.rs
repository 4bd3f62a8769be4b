//! `dahu new`, the tutorial that starts from it, and the example whose parser is checked in.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{Scratch, repository};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// It outlives the tests, so the generator is compiled for them only once.
const TARGET: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/new");

/// Whether it succeeded, and all that it printed.
fn outcome(command: &mut Command) -> (bool, String) {
    let output = command.output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// What Cargo printed, from a run that must have succeeded with no warning about the crate `tiny`.
#[track_caller]
fn cargo(folder: &Path, args: &[&str]) -> String {
    let settings = [("CARGO_TARGET_DIR", TARGET), ("CARGO_NET_OFFLINE", "true"), ("CARGO_TERM_COLOR", "never")];
    let (succeeded, report) = outcome(Command::new(env!("CARGO")).args(args).current_dir(folder).envs(settings));
    assert!(succeeded && !report.contains("warning: `tiny`") && !report.contains("warning: tiny"), "{report}");
    report
}

fn run_tiny(folder: &Path, args: &[&str]) -> (bool, String) {
    cargo(folder, &["build"]);
    outcome(Command::new(Path::new(TARGET).join("debug/tiny")).args(args))
}

fn is_empty(scratch: &Scratch) -> bool {
    fs::read_dir(scratch.path("")).unwrap().next().is_none()
}

#[test]
fn the_tutorial_gives_what_it_shows() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("mon été")).unwrap();
    scratch.run(&["new", "mon été/tiny"]).ok();
    let folder = scratch.path("mon été/tiny");
    // The workspace's versions are those that are at hand without a network.
    fs::copy(repository("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    assert_eq!(run_tiny(&folder, &[]), (true, "14\n".into()));
    assert!(cargo(&folder, &["test"]).contains("1 passed"));

    let page = fs::read_to_string(repository("docs/tutorial.md")).unwrap();
    let mut runs = 0;
    for (tag, block) in page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')) {
        match tag {
            "mly" => fs::write(folder.join("src/grammar.mly"), block).unwrap(),
            "rust,ignore" => fs::write(folder.join("src/main.rs"), block).unwrap(),
            _ => {}
        }
        for (argument, shown) in block.split("$ cargo run -q -- \"").skip(1).filter_map(|run| run.split_once("\"\n")) {
            assert_eq!(run_tiny(&folder, &[argument]), (!shown.contains("error:"), shown.into()));
            runs += 1;
        }
    }
    assert_eq!(runs, page.matches("$ cargo").count());
}

#[test]
fn dependencies_point_where_they_are_told() {
    let scratch = Scratch::new();
    for name in ["dahu-gen", "dahu-runtime"] {
        fs::create_dir_all(scratch.path("dépôt à moi").join(name)).unwrap();
        scratch.write(&format!("dépôt à moi/{name}/Cargo.toml"), "");
    }
    let in_checkout = |root: &Path| {
        format!("version = \"{VERSION}\", path = \"{}/dahu-gen\"", root.canonicalize().unwrap().display())
    };
    let cases: [(&[&str], String); 5] = [
        (&["new", "a"], in_checkout(&repository(""))),
        (&["new", "b", "--path", "dépôt à moi"], in_checkout(&scratch.path("dépôt à moi"))),
        (&["new", "c/", "--path", "dépôt à moi/dahu-gen"], in_checkout(&scratch.path("dépôt à moi"))),
        (&["new", "d", "--git", "file:///a \"b\""], r#"git = "file:///a \"b\"""#.into()),
        (&["new", "e", "--published"], format!("version = \"{VERSION}\"")),
    ];
    for (args, keys) in cases {
        scratch.run(args).ok();
        let manifest = scratch.read(&format!("{}/Cargo.toml", args[1]));
        assert!(manifest.contains(&format!("dahu-gen = {{ {keys}, default-features = false }}")), "{manifest}");
        assert!(manifest.contains(&format!("dahu-runtime = {{ {} }}", keys.replace("dahu-gen", "dahu-runtime"))));
    }
}

#[test]
fn a_refusal_has_a_remedy_and_leaves_nothing() {
    let cases: [(&[&str], &str); 10] = [
        (&["my parser"], "add `--name my-parser`"),
        (&["3d"], "starts with a letter; try `dahu new my-3d`"),
        (&["match"], "keyword; try `dahu new my-match`"),
        (&["dahu-gen"], "already uses it"),
        (&["a", "--name", ""], "try `dahu new my-parser`"),
        (&["a", "--path", "."], "no checkout of Dahu"),
        (&["a", "--path", "missing"], "no checkout of Dahu"),
        (&["a", "--git", "../dahu"], "is no URL"),
        (&["a", "--git", "file:///a", "--published"], "cannot be used with"),
        (&["missing/a"], "cannot create `missing/a`"),
    ];
    for (args, message) in cases {
        let scratch = Scratch::new();
        let output = scratch.run(&[&["new"], args].concat());
        assert!(output.status == 2 && output.stderr.contains(message) && is_empty(&scratch), "{output:?}");
    }
}

#[test]
fn nothing_is_overwritten() {
    let scratch = Scratch::with("file", "kept");
    fs::create_dir(scratch.path("empty")).unwrap();
    for name in ["file", "empty", "."] {
        let output = scratch.run(&["new", name]);
        assert!(output.status == 2 && output.stderr.contains("already exists"), "{output:?}");
    }
    assert_eq!(scratch.run(&["new", "file/"]).status, 2);
    assert_eq!((scratch.read("file").as_str(), fs::read_dir(scratch.path("empty")).unwrap().count()), ("kept", 0));
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 2);
}

#[test]
fn a_crate_in_a_workspace_is_a_member_or_stands_apart() {
    let scratch = Scratch::with("Cargo.toml", "[workspace]\nmembers = [\"crates/*\"]\n");
    fs::create_dir(scratch.path("crates")).unwrap();
    for (folder, stands_apart) in [("crates/my parser", false), ("stray", true)] {
        scratch.run(&["new", folder, "--name", "café"]).ok();
        assert_eq!(scratch.read(&format!("{folder}/Cargo.toml")).contains("[workspace]"), stands_apart);
        let report = cargo(&scratch.path(folder), &["metadata", "--no-deps", "--format-version", "1"]);
        assert!(report.contains("\"name\":\"café\""), "{report}");
    }
}

#[test]
fn the_checked_in_parser_of_pairs_is_up_to_date() {
    let [grammar, parser] = ["pairs.y", "parser.rs"].map(|file| repository("examples/pairs/src").join(file));
    let output =
        Scratch::new().run(&["generate", grammar.to_str().unwrap(), "-o", parser.to_str().unwrap(), "--check"]);
    assert_eq!(output.status, 0, "examples/pairs/README.md has the command that mends this:\n{}", output.stderr);
}
