//! Every command takes a `.lalrpop` grammar, and speaks of it in its own words.

use crate::support::Scratch;

const LISTS: &str = r#"grammar;
pub List: () = { "(" Comma<Number> ")", #[cfg(feature = "bare-word")] Number };
Number = r"[0-9]+";
Comma<T>: () = (<T> ",")* T?;
"#;

#[test]
fn parse_lexes_text_and_names_instances_as_they_are_written() {
    let output = Scratch::with("g.lalrpop", LISTS).run(&["parse", "g.lalrpop", "--text", "(1, 2)"]);
    assert_eq!(output.status, 0, "{}", output.stderr);
    assert!(
        ["Comma<Number>", "(<Number> \",\")+"].iter().all(|name| output.stdout.contains(name)),
        "{}",
        output.stdout
    );
}

#[test]
fn features_choose_the_alternatives() {
    let scratch = Scratch::with("g.lalrpop", LISTS);
    let status = |features| scratch.run(&["parse", "g.lalrpop", "--features", features, "--text", "7"]).status;
    assert_eq!(["other", "other,bare-word", "BARE_WORD"].map(status), [1, 0, 0]);
}

#[test]
fn the_other_commands_take_it() {
    let scratch = Scratch::with("g.lalrpop", LISTS);
    for command in ["check", "sample", "show table", "show lexer", "report -o g.html", "generate --no-actions"] {
        let output = scratch.run(&[command.split(' ').collect(), vec!["g.lalrpop"]].concat());
        assert_eq!(output.status, 0, "{command}: {}", output.stderr);
    }
}

#[test]
fn the_release_says_what_several_marks_stand_for() {
    let generate = |action: &str, release: &[&str]| {
        let grammar = format!("grammar; pub Top: u8 = \"a\" \"b\" => {action};");
        Scratch::with("g.lalrpop", grammar).run(&[&["generate", "g.lalrpop", "-o", "-"], release].concat())
    };
    assert!(generate("f(<>, <>)", &[]).stdout.contains("f(__0, __1)"));
    assert!(generate("f(<>, <>)", &["--lalrpop", "0.22.2"]).stdout.contains("f(__0, __1, __0, __1)"));
    assert!(generate("f(<>, <>, <>)", &["--lalrpop", "0.23"]).stderr.contains("has `<>` 3 times"));
    assert_eq!(generate("0", &["--lalrpop", "new"]).status, 2);
    assert_eq!(generate("0", &["--lalrpop", "0.20"]).status, 0);
    for old in ["0.19", "0.19.12", "0.2"] {
        let output = generate("0", &["--lalrpop", old]);
        assert!(output.status == 2 && output.stderr.contains("0.20 and later"), "{old}: {}", output.stderr);
    }
}

#[test]
fn a_limit_on_depth_is_refused_and_not_ignored() {
    let output = Scratch::with("g.lalrpop", LISTS).run(&["generate", "g.lalrpop", "--max-depth", "9"]);
    assert!(output.status == 1 && output.stderr.contains("cannot have a limit on its depth"), "{}", output.stderr);
}

#[test]
fn the_levels_that_a_conflict_advises_remove_it() {
    let grammar = |alternatives: &str| format!("grammar; pub Expr: () = {{ {alternatives} }}; AnyExpr = Expr;");
    let ambiguous = r#"Expr "+" Expr, Expr "^" Expr, "-" Expr, Expr "[" Expr "]", "(" Expr ")", "n""#;
    let report = Scratch::with("g.lalrpop", grammar(ambiguous)).run(&["check", "g.lalrpop"]).stderr;
    let advised: Vec<&str> = report.lines().map(str::trim).filter(|line| line.starts_with("#[precedence")).collect();
    assert_eq!(advised.len(), 6, "{report}");
    let cured = Scratch::with("g.lalrpop", grammar(&advised.join(",")));
    let output = cured.run(&["parse", "g.lalrpop", "--text", "n + -(n + n) ^ n + n[n + n]"]);
    assert_eq!(output.status, 0, "{}", output.stderr);
}
