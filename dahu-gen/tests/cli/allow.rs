//! `dahu: allow`: which warnings it silences, and what is said where it silences none.

use dahu_gen::Builder;

use crate::support::Scratch;

const IDLE: &str = "this `dahu: allow` silences no warning";

#[test]
fn it_silences_its_own_line_or_the_one_below() {
    for allowed in [
        "%token B // dahu: allow",
        "%token B /* dahu: allow, since the lexer needs it */",
        "/* dahu: allow */ %token B",
        "// dahu: allow\n%token B",
        "  // dahu: allow (reserved)\n\n// for later\n%token B",
    ] {
        for name in ["g.mly", "g.y"] {
            let text = format!("%token C\n%token A\n{allowed}\n%token D\n%start s\n%%\ns: A\n");
            let messages = Scratch::with(name, text).messages(&["check", name]);
            let last = allowed.lines().count() + 3;
            assert_eq!(messages, ["1: the token `C` is unused".into(), format!("{last}: the token `D` is unused")]);
        }
    }
}

#[test]
fn every_dialect_and_stage_passes_with_warnings_denied() {
    for (name, text) in [
        ("reader.y", "%define colour red /* dahu: allow */\n%%\ns: 'a';"),
        ("lower", "S : a\n# dahu: allow\nT : a\n"),
        ("lint.mly", "%token A\n%left A (* dahu: allow *)\n%start s\n%%\ns: A"),
        ("conflict.y", "%%\ne: 'n'\n | e '+' e // dahu: allow\n;"),
        ("lexer.mly", "%token A\n%start s\n%lexer {\n  // dahu: allow\n  r\"<.*?>\" => A;\n}\n%%\ns: A"),
        ("action.mly", "%token <u8> N\n%token Z\n%start <u8> s\n%%\ns: N // dahu: allow\n | Z { 0 }"),
        ("code.mly", "// dahu: allow\n%{\n\nuse other::parse_s;\n%}\n%token A\n%start s\n%%\ns: A"),
    ] {
        let builder = |text: &str| Builder::from_text(name, text).deny_warnings(true);
        assert!(builder(&text.replace("dahu: allow", "")).generate().is_err(), "{name}");
        assert_eq!(builder(text).generate().unwrap().warnings, [], "{name}");
        // These leave out a stage each, and must not take the comment for idle.
        for command in ["check", "check --allow-conflicts", "generate --no-actions", "show sets"] {
            let arguments: Vec<_> = command.split(' ').chain([name, "--deny-warnings"]).collect();
            let output = Scratch::with(name, text).run(&arguments);
            assert_eq!((output.status, output.stderr.as_str()), (0, ""), "{command} {name}");
        }
    }
}

#[test]
fn a_command_s_own_warning_is_silenced() {
    let scratch = Scratch::with("g.y", "%left '+' // dahu: allow\n%%\ne: 'n' | e '+' e;");
    assert_eq!(scratch.run(&["transform", "g.y", "--deny-warnings"]).stderr, "");
}

#[test]
fn one_that_silences_nothing_is_told() {
    let text = "%token A // dahu: allow\n// dahu: allow\n%token B // dahu: allow\n%start s\n%%\ns: A\n// dahu: allow";
    let messages = Scratch::with("g.mly", text).messages(&["check", "g.mly"]);
    assert_eq!(messages, [1, 3, 7].map(|line| format!("{line}: {IDLE}")));
    let error = Builder::from_text("g.mly", text).deny_warnings(true).generate().unwrap_err();
    assert_eq!(error.diagnostics()[0].message, IDLE);
}

#[test]
fn an_error_is_never_silenced() {
    let scratch = Scratch::with("g.mly", "%start s\n%%\ns: missing // dahu: allow");
    assert_eq!(scratch.messages(&["check", "g.mly"]), ["3: undefined symbol `missing`"]);
}

#[test]
fn only_the_exact_comment_counts() {
    let unused = "1: the token `B` is unused";
    let near = "1: this is not `dahu: allow`, and silences nothing";
    for (rest, expected) in [
        ("// dahu: allow(unused)", vec![near, unused]),
        ("// dahu: alow", vec![near, unused]),
        ("// dahu: a generator", vec![unused]),
        ("// no dahu: allow", vec![unused]),
        ("\"// dahu: allow\"", vec![unused]),
    ] {
        let scratch = Scratch::with("g.mly", format!("%token A B {rest}\n%start s\n%%\ns: A"));
        assert_eq!(scratch.messages(&["check", "g.mly"]), expected, "{rest}");
    }
}

#[test]
fn silenced_warnings_do_not_count_toward_those_shown() {
    let lines: String = (0..150).map(|n| format!("%left T{n} // dahu: allow\n")).collect();
    let scratch = Scratch::with("g.y", format!("{}{lines}%token LAST\n%%\ns: 'a';", lines.replace("%left", "%token")));
    assert_eq!(scratch.messages(&["check", "g.y"]), ["301: the token `LAST` is unused"]);
}
