//! `dahu generate` and `Builder`: what they write, and what they leave alone.

use std::fs;
use std::process::Command;

use dahu_gen::{Builder, Method};

use crate::support::Scratch;

const SUM: &str =
    "%token <i64> INT\n%token PLUS\n%left PLUS\n%start <i64> e\n%%\ne: n = INT { n } | a = e PLUS b = e { a + b }\n";

fn files(scratch: &Scratch) -> Vec<String> {
    let entries = fs::read_dir(scratch.path("")).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn both_front_doors_give_the_same_bytes_from_any_folder() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("un dossier")).unwrap();
    scratch.write("un dossier/été.mly", SUM);
    scratch.run(&["generate", "un dossier/été.mly"]).ok();
    let builder = Builder::new(scratch.path("un dossier/été.mly")).output(scratch.path("built.rs"));
    assert_eq!(builder.build().unwrap(), scratch.path("built.rs"));
    assert_eq!(scratch.read("built.rs"), scratch.read("un dossier/été.rs"));

    builder.method(Method::Canonical).no_actions(true).max_depth(9).build().unwrap();
    let flags = ["--method", "canonical", "--no-actions", "--max-depth", "9"];
    let printed = scratch.run(&[&["generate", "un dossier/été.mly", "-o", "-"][..], &flags].concat()).ok();
    assert_eq!(scratch.read("built.rs"), printed);
    assert_ne!(printed, scratch.read("un dossier/été.rs"));
}

#[test]
fn check_tells_a_stale_output_and_writes_nothing() {
    let scratch = Scratch::with("g.mly", SUM);
    let check = || scratch.run(&["generate", "g.mly", "-o", "out.rs", "--check", "-v"]);
    assert_eq!((check().status, files(&scratch).len()), (1, 1));
    scratch.run(&["generate", "g.mly", "-o", "out.rs"]).ok();
    scratch.write("out.rs", scratch.read("out.rs").replace('\n', "\r\n"));
    check().ok();
    scratch.write("g.mly", SUM.replace("a + b", "a - b"));
    assert_eq!((check().status, check().stderr.contains("`out.rs` is stale")), (1, true));
    assert!(Builder::new(scratch.path("g.mly")).output(scratch.path("out.rs")).check(true).build().is_err());
    assert!(scratch.read("out.rs").contains("a + b"));
}

#[test]
fn an_output_that_would_not_change_is_not_touched() {
    let scratch = Scratch::with("g.mly", SUM);
    scratch.run(&["generate", "g.mly"]).ok();
    let file = fs::File::options().write(true).open(scratch.path("g.rs")).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    scratch.run(&["generate", "g.mly"]).ok();
    assert_eq!(fs::metadata(scratch.path("g.rs")).unwrap().modified().unwrap(), std::time::UNIX_EPOCH);
}

#[test]
fn a_wrong_grammar_leaves_the_old_output_and_gets_its_listings() {
    let scratch = Scratch::with("g.mly", SUM.replace("%left PLUS\n", ""));
    scratch.write("g.rs", "old");
    assert_eq!(scratch.run(&["generate", "g.mly", "-v"]).status, 1);
    assert_eq!(files(&scratch), ["g.automaton", "g.conflicts", "g.mly", "g.rs"]);
    assert_eq!(scratch.read("g.rs"), "old");
    let error = Builder::new(scratch.path("g.mly")).output(scratch.path("g.rs")).build().unwrap_err();
    assert!(error.to_string().contains("shift/reduce") && error.to_string().contains("g.mly:5:"), "{error}");
}

#[test]
fn in_json_the_diagnostics_are_part_of_the_result() {
    let generate = |grammar: &str| Scratch::with("g.mly", grammar).run(&["generate", "g.mly", "--format", "json"]);
    assert_eq!(generate(SUM).ok(), "{\"output\":\"g.rs\",\"diagnostics\":[]}\n");
    let wrong = generate(&SUM.replace("b = e", "b = f"));
    assert_eq!((wrong.status, wrong.stderr.as_str(), wrong.json()["output"].is_null()), (1, "", true));
    assert_eq!(wrong.json()["diagnostics"][0]["line"], 6);
}

#[test]
fn the_grammar_is_never_overwritten() {
    let scratch = Scratch::with("g.mly", SUM);
    scratch.write("plain.rs", "S : a\n");
    scratch.write("plain.automaton", "S : a\n");
    let mut attempts = vec![vec!["g.mly", "-o", "./g.mly"], vec!["plain.rs"], vec!["plain.automaton", "-v"]];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("g.mly", scratch.path("link.rs")).unwrap();
        attempts.push(vec!["g.mly", "-o", "link.rs"]);
    }
    for arguments in attempts {
        let before = scratch.read(arguments[0]);
        let output = scratch.run(&[&["generate"][..], &arguments].concat());
        assert_eq!((output.status, output.stderr.contains("is the grammar itself")), (2, true), "{output:?}");
        assert_eq!(scratch.read(arguments[0]), before);
    }
}

#[test]
fn a_file_that_cannot_be_used_is_named() {
    let scratch = Scratch::with("g.mly", SUM);
    for (arguments, message) in [
        (["generate", "none.mly", "-o", "g.rs"], "cannot read `none.mly`"),
        (["generate", ".", "-o", "g.rs"], "cannot read `.`"),
        (["generate", "g.mly", "-o", "no/folder.rs"], "cannot write `no/folder.rs`"),
        (["generate", "g.mly", "-o", "."], "cannot write `.`"),
    ] {
        let output = scratch.run(&arguments);
        assert_eq!((output.status, output.stderr.contains(message)), (2, true), "{output:?}");
    }
    assert_eq!(files(&scratch), ["g.mly"]);
}

/// The limit on file size fails the write as a full disk does, or kills the process in the middle of it.
#[cfg(unix)]
#[test]
fn a_full_disk_or_a_kill_leaves_the_old_output_whole() {
    let scratch = Scratch::with("g.mly", SUM);
    scratch.write("g.rs", "old");
    let limited = |prelude: &str| {
        let script = format!("{prelude} ulimit -c 0; ulimit -f 1; exec \"$0\" generate g.mly");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_dahu")]).current_dir(scratch.path("")).output().unwrap()
    };
    assert_eq!(limited("trap '' XFSZ;").status.code(), Some(2));
    assert_eq!(files(&scratch), ["g.mly", "g.rs"]);
    assert_eq!(limited("").status.code(), None);
    assert_eq!(scratch.read("g.rs"), "old");
}

#[test]
fn runs_side_by_side_do_not_collide() {
    let scratch = Scratch::with("g.mly", SUM);
    let arguments = |depth| ["generate", "g.mly", "--max-depth", depth];
    let depths = ["1", "22", "333", "4444"];
    for mut child in depths.map(|depth| scratch.command(&arguments(depth)).spawn().unwrap()) {
        assert!(child.wait().unwrap().success());
    }
    let fresh = depths.iter().filter(|depth| scratch.run(&[&arguments(depth)[..], &["--check"]].concat()).status == 0);
    assert_eq!((fresh.count(), files(&scratch).len()), (1, 2));
}

#[test]
fn start_symbols_whose_functions_would_clash_are_named() {
    let scratch = Scratch::with("g.mly", "%token A\n%start <()> a a_recovering\n%%\na: A\na_recovering: A A\n");
    let output = scratch.run(&["generate", "g.mly"]);
    assert_eq!((output.status, output.stderr.contains("a function `parse_a_recovering`")), (1, true), "{output:?}");
}

#[test]
fn a_type_that_is_named_like_a_generated_one_is_refused() {
    for (declaration, remedy) in
        [("%error <Error>", "%error <crate::Error>"), ("%token_type <Token<'input>>", "<crate::Token>")]
    {
        let output = Scratch::with("g.mly", format!("{declaration}\n{SUM}")).run(&["generate", "g.mly"]);
        assert_eq!((output.status, output.stderr.contains(remedy)), (1, true), "{output:?}");
    }
}

#[test]
fn the_limit_on_file_size_holds_at_its_edge() {
    let padded = |size: usize| format!("{SUM}//{}", "-".repeat(size - SUM.len() - 2));
    Scratch::with("g.mly", padded(8 << 20)).run(&["generate", "g.mly"]).ok();
    let output = Scratch::with("g.mly", padded((8 << 20) + 1)).run(&["generate", "g.mly"]);
    assert_eq!((output.status, output.stderr.contains("limit of 8 MiB")), (1, true), "{output:?}");
}
