//! What a user reads, and that the remedies in it work.

use insta::assert_snapshot;

use super::{check, list, word};
use crate::support::Scratch;

const NOT_LALR: &str = "S : a A d | b B d | a B e | b A e\nA : c\nB : c\n";
const LIST: &str = r#"%token INT COMMA "," LB "[" RB "]"
%start <()> array
%%
array:
  | "[" separated_list(",", INT) ","? "]" { () }
"#;

fn report(name: &str, text: &str, options: &[&str]) -> String {
    let output = check(name, text, options);
    output.stderr + &output.stdout
}

fn remedy(name: &str, text: &str) -> String {
    let result = check(name, text, &["--explain", "--format", "json"]).json();
    word(&list(&result["explanations"][0]["remedies"])[0]).into()
}

#[track_caller]
fn assert_clean(name: &str, text: &str) {
    let output = check(name, text, &["--deny-warnings"]);
    assert_eq!(output.status, 0, "{}", output.stderr);
}

/// The grammar with a remedy's declarations after its own.
fn declared(text: &str, remedy: &str) -> String {
    let lines: Vec<&str> = remedy.lines().filter(|line| line.starts_with("  %")).collect();
    text.replacen("%%", &(lines.join("\n") + "\n%%"), 1)
}

#[test]
fn operator_without_precedence() {
    let text = "%token INT PLUS \"+\"\n%start <()> e\n%%\ne:\n  | INT     { () }\n  | e \"+\" e { () }\n";
    assert_snapshot!(report("sum.mly", text, &[]));
    assert_clean("sum.mly", &declared(text, &remedy("sum.mly", text)));
}

#[test]
fn dangling_else() {
    let text =
        "%token if expr then else other\n%%\nstmt: if expr then stmt\n    | if expr then stmt else stmt\n    | other\n";
    assert_snapshot!(report("if.y", text, &[]));
    assert_clean("if.y", &declared(text, &remedy("if.y", text)));
}

#[test]
fn lr1_but_not_lalr() {
    assert_snapshot!(report("merged", NOT_LALR, &["--method", "lalr"]));
    assert_clean("merged", &format!("ielr\n{NOT_LALR}"));
}

#[test]
fn two_tokens_of_lookahead() {
    assert_snapshot!(report("two", "S : A x y | B x z\nA : a\nB : a\n", &[]));
}

#[test]
fn inside_separated_list() {
    assert_snapshot!(report("array.mly", LIST, &[]));
    let cured = LIST.replace(r#"separated_list(",", INT)"#, "ioption(items)") + r#"items: INT {} | items "," INT {}"#;
    assert_clean("array.mly", &cured);
}

#[test]
fn slr_lookahead_that_no_sentence_has() {
    assert_snapshot!(report("pointers", "slr\nE : G = D | D\nG : * D | id\nD : G\n", &[]));
}

#[test]
fn operators_behind_an_inlined_rule() {
    let text = "%token N PLUS TIMES\n%left TIMES\n%start <()> e\n%%\ne: N {} | e op e {}\n%inline op:\n  | PLUS {}\n  | TIMES {}\n";
    assert_snapshot!(report("ops.mly", text, &["--explain"]));
}

#[test]
fn listing_of_the_automaton() {
    let text = "%token N\n%nonassoc '<'\n%left '+'\n%%\ne: N\n | e '<' e\n | e '+' e\n | e '!'\n";
    let scratch = Scratch::with("e.y", text);
    scratch.run(&["generate", "e.y", "--no-actions", "-v", "-o", "e.rs"]).ok();
    assert_snapshot!(scratch.read("e.automaton"));
    assert_eq!(scratch.read("e.conflicts"), scratch.run(&["check", "e.y", "--explain"]).ok());
}

#[test]
fn one_remedy_orders_all_the_operators_by_convention() {
    let text = "%token N\n%%\ne: N | e '*' e | e '^' e | e '+' e | e '-' e | '-' e;";
    let remedy = remedy("e.y", text);
    let lines: Vec<&str> = remedy.lines().skip(1).map(str::trim).collect();
    let prec = "and put `%prec UNARY` on `e -> '-' e`";
    assert_eq!(lines, ["%left '+' '-'", "%left '*'", "%precedence UNARY", "%right '^'", prec]);
    assert_clean("e.y", &declared(&text.replace("'-' e;", "'-' e %prec UNARY;"), &remedy));
}

#[test]
fn a_power_goes_after_the_prefix_operators() {
    let text = "%token N\n%left '-'\n%precedence NEG\n%%\ne: N | e '-' e | '-' e %prec NEG | e '^' e;";
    let remedy = remedy("e.y", text);
    assert!(remedy.ends_with("\n  %right '^'  /* after %precedence NEG */"), "{remedy}");
}

#[test]
fn a_level_without_associativity_gets_one() {
    let remedy = remedy("e.y", "%token N\n%precedence '+'\n%%\ne: N | e '+' e;");
    assert!(remedy.ends_with("\n  %left '+'  /* in place of %precedence '+' */"), "{remedy}");
}

#[test]
fn an_option_or_a_list_is_cured_by_inlining() {
    let cases = [
        ("P?", "write `ioption(P)` in place of `option(P)`", "ioption(P)"),
        ("P*", "write `ioption(nonempty_list(P))` in place of `list(P)`", "ioption(nonempty_list(P))"),
    ];
    for (written, advice, cured) in cases {
        let text = |part| format!("%token P X Y Z\n%start <()> s\n%%\ns: {part} X Y {{}} | X Z {{}}");
        assert_eq!(remedy("g.mly", &text(written)), format!("to let the parser choose later, {advice}"));
        assert_clean("g.mly", &text(cured));
    }
}

#[test]
fn an_operator_that_is_a_nonterminal_is_inlined_and_then_declared() {
    let text = "%token N PLUS TIMES\n%start <()> e\n%%\ne: N {} | e op e {}\nop: PLUS {} | TIMES {}";
    let remedy = remedy("g.mly", text);
    assert!(remedy.starts_with("mark the rule `op` as `%inline`"), "{remedy}");
    assert_clean("g.mly", &declared(&text.replace("op:", "%inline op:"), &remedy));
}

#[test]
fn no_remedy_is_given_where_none_works() {
    let result = check("palindromes", "S : a S a | b S b |", &["--explain", "--format", "json"]).json();
    let explanations = list(&result["explanations"]);
    assert_eq!(explanations.len(), 2);
    assert!(explanations.iter().all(|one| one["ambiguous"] == false && list(&one["remedies"]).is_empty()), "{result}");
}

#[test]
fn one_report_stands_for_all_that_its_cure_removes_and_ends_with_it() {
    let text =
        "%token N\n%left '+'\n%left '*'\n%precedence NEG\n%%\ne: N | e '+' e | e '*' e | '+' e %prec NEG | e '^' e;";
    let stderr = check("e.y", text, &[]).stderr;
    assert_eq!(stderr.matches("warning:").count(), 1, "{stderr}");
    assert!(stderr.contains("also removes 5 more pairs") && !stderr.contains("%expect"), "{stderr}");
    assert!(stderr.trim_end().ends_with("%right '^'  /* after %precedence NEG */"), "{stderr}");
}

#[test]
fn expect_is_offered_only_where_nothing_has_a_cure() {
    let mirror = "m: 'a' m 'a' | %empty;";
    let alone = check("g.y", &format!("%% {mirror}"), &[]).stderr;
    assert!(alone.contains("with `%expect 1` the parser shifts") && alone.contains("rejects any input"), "{alone}");
    for count in ["", "%expect 0"] {
        let mixed = check("g.y", &format!("{count} %% e: e '+' e | '(' m ')'; {mirror}"), &[]).stderr;
        let (hopeless, curable) = (mixed.find("conflict on `'a'`").unwrap(), mixed.find("%left '+'").unwrap());
        assert!(hopeless < curable && !mixed.contains("%expect 2"), "{mixed}");
    }
}

#[test]
fn the_signs_of_a_textbook_rank_as_their_ascii_twins() {
    let remedy = remedy("g", "E : n | E ÷ E | E − E | E × E | E + E | E / E | E ↑ E");
    let levels: Vec<&str> = remedy.lines().skip(1).map(str::trim).collect();
    assert_eq!(levels, [r#"%left "−" "+""#, r#"%left "÷" "×" "/""#, r#"%right "↑""#]);
}
