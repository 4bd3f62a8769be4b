//! Commands agree on whether a grammar is right, whichever stage finds the fault.

use crate::support::{Scratch, repository};

const HEAD: &str = "%token A B\n%start <()> s\n";

#[test]
fn a_warning_of_any_stage_can_be_denied() {
    let chosen = "%lexer { 'a' | 'b' => { if $text == \"a\" { Token::A } else { Token::B } }; }\n%%\ns: A B";
    let idle_mode = "%lexer { 'a' => A; 'b' => B; mode idle { 'c' => skip; } }\n%%\ns: A B";
    let cases: [(&str, &[&[&str]]); 6] = [
        ("%%\ns: A", &[&["check"], &["generate"], &["show", "sets"], &["report"], &["sample"], &["transform"]]),
        ("%left A\n%%\ns: A B", &[&["check"], &["generate"], &["transform"]]),
        (idle_mode, &[&["generate"], &["show", "lexer"], &["check", "--method", "ll1"]]),
        (chosen, &[&["generate", "--no-actions"]]),
        (&chosen.replace("s: A B", "s: {} | A B"), &[&["parse", "--text"]]),
        ("%start <()> t\n%%\ns: A\nt: B", &[&["sample", "--cover"], &["transform"]]),
    ];
    for (rest, commands) in cases {
        for &command in commands {
            let scratch = Scratch::with("g.mly", format!("{HEAD}{rest}"));
            let denied = scratch.run(&[command, &["g.mly", "--deny-warnings"]].concat());
            assert_eq!(denied.status, 1, "{command:?} {rest}: {}", denied.stderr);
            assert!(denied.stderr.contains("warnings are denied") && !denied.stderr.contains("warning:"), "{denied:?}");
            assert!(!scratch.path("g.rs").exists());

            let allowed = scratch.run(&[command, &["g.mly"]].concat());
            assert!(allowed.status == 0 && allowed.stderr.contains("warning:"), "{command:?} {rest}: {allowed:?}");
        }
    }
}

#[test]
fn a_denied_warning_hides_none_of_a_later_stage() {
    let scratch = Scratch::with("g.mly", format!("{HEAD}%lexer {{ 'a' => {{ Token::A }}; }}\n%%\ns: A"));
    let denied = scratch.run(&["generate", "g.mly", "--no-actions", "--deny-warnings"]);
    assert_eq!(denied.stderr.matches("warnings are denied").count(), 2, "{}", denied.stderr);
}

#[track_caller]
fn assert_one_verdict(name: &str, text: &[u8], status: i32) {
    let scratch = Scratch::with(name, text);
    let (checked, generated) = (scratch.run(&["check", "--actions", name]), scratch.run(&["generate", name]));
    assert_eq!((checked.status, generated.status), (status, status), "{name}: {}", generated.stderr);
    assert_eq!(checked.stderr, generated.stderr, "{name}");
}

#[test]
fn checking_the_actions_says_what_generating_says() {
    for (folder, status) in [("bad", 1), ("warned", 0)] {
        for entry in std::fs::read_dir(repository("dahu-gen/tests/grammars").join(folder)).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_name().unwrap().to_str().unwrap();
            if !name.contains(".snap") {
                assert_one_verdict(name, &std::fs::read(&path).unwrap(), status);
            }
        }
    }
}

#[test]
fn a_lexer_rule_with_no_payload_is_refused_under_every_method() {
    for method in ["lalr", "ll1"] {
        let text = format!("%method {method}\n%token <u8> N\n%start <u8> s\n%lexer {{ '1' => N; }}\n%%\ns: N");
        assert_one_verdict("g.mly", text.as_bytes(), 1);
    }
}
