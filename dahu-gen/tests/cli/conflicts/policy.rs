//! Which conflicts fail a check, and the shape of its result.

use serde_json::json;

use super::{check, diagnostics, list};

const CONFLICT: &str = "shift/reduce conflict on `P`: shift `P` or reduce `e -> e P e`";

fn sums(dialect: &str, declaration: &str, options: &[&str]) -> (i32, Vec<String>) {
    let start = if dialect == "mly" { "%start <()> e" } else { "" };
    let text = format!("{declaration}\n%token N P {start}\n%%\ne: N {{}} | e P e {{}};\n");
    diagnostics(&format!("sums.{dialect}"), &text, options)
}

#[test]
fn a_conflict_is_an_error_except_in_yacc() {
    assert_eq!(sums("mly", "", &[]), (1, vec![format!("error 4: {CONFLICT}")]));
    assert_eq!(diagnostics("sums", "e : N | e P e", &[]), (1, vec![format!("error 1: {CONFLICT}")]));
    assert_eq!(sums("y", "", &[]), (0, vec![format!("warning 4: {CONFLICT}")]));
    assert_eq!(sums("y", "", &["--deny-warnings"]), (1, vec![format!("error 4: {CONFLICT}")]));
}

#[test]
fn expect_is_exact_and_allow_conflicts_overrides_it() {
    for dialect in ["mly", "y"] {
        let miscount = |count| format!("error 1: the grammar has 1 shift/reduce conflict, but `%expect` says {count}");
        assert_eq!(sums(dialect, "%expect 1", &[]), (0, vec![]));
        assert_eq!(sums(dialect, "%expect 2", &[]), (1, vec![miscount(2)]));
        assert_eq!(sums(dialect, "%expect 0", &[]), (1, vec![format!("error 4: {CONFLICT}"), miscount(0)]));
        assert_eq!(sums(dialect, "%expect 2", &["--allow-conflicts", "--deny-warnings"]), (0, vec![]));
    }
}

#[test]
fn expect_rr_alone_fails_no_yacc_file() {
    let miscount = "1: the grammar has 0 reduce/reduce conflicts, but `%expect-rr` says 1";
    for (dialect, status, severity) in [("mly", 1, "error"), ("y", 0, "warning")] {
        assert_eq!(sums(dialect, "%expect-rr 0", &[]), (status, vec![format!("{severity} 4: {CONFLICT}")]));
        assert_eq!(sums(dialect, "%expect 1 %expect-rr 1", &[]), (status, vec![format!("{severity} {miscount}")]));
    }
    let status = |counts| diagnostics("g.y", &format!("{counts} %% s: a | b; a: 'x'; b: 'x';"), &[]).0;
    assert_eq!(
        ["%expect-rr 2", "%expect 0", "%expect 0 %expect-rr 2", "%expect 0 %expect-rr 1"].map(status),
        [0, 1, 1, 0]
    );
}

#[test]
fn expect_may_count_unreachable_states_where_they_are_kept() {
    let rules = "%left 'x'\n%%\ns: head 'x';\nhead: 'h' %prec 'x' | 'h' 'x' list;\nlist: list list | 'i';";
    let status = |declarations| diagnostics("g.y", &format!("{declarations}\n{rules}"), &[]).0;
    assert_eq!(status("%define lr.keep-unreachable-state %expect 1"), 0);
    assert_eq!(status("%define lr.keep-unreachable-state true %expect 0"), 0);
    assert_eq!(status("%define lr.keep-unreachable-state true %expect 2"), 1);
    assert_eq!(status("%define lr.keep-unreachable-state false %expect 1"), 1);
}

#[test]
fn the_count_of_one_alternative_warns_only_where_it_is_wrong() {
    let warnings = |rules| {
        let (status, mut messages) = diagnostics("g.y", &format!("%% {rules}"), &["--allow-conflicts"]);
        assert_eq!(status, 0);
        messages.retain(|message| message.contains("%expect"));
        messages
    };
    assert!(warnings("e: e '+' e %expect 2 | e '-' e %expect 2 | 'n' %expect 0;").is_empty());
    assert!(warnings("s: %expect 1 {} 'x' %expect 0 | 'x' 'y';").is_empty());
    assert!(warnings("s: a | b; a: 'x' %expect-rr 1; b: 'x';").is_empty());
    assert_eq!(
        warnings("e: e '+' e %expect 1 | e '-' e | 'n';"),
        ["warning 1: `e -> e '+' e` has 2 shift/reduce conflicts, but its `%expect` says 1"]
    );
}

#[test]
fn a_shift_that_loses_to_one_of_two_reductions_warns_where_menhir_would_shift() {
    let warns = |name, levels| {
        let rules = "s: p T {} | q T T {} | W T W {};\np: W %prec P {};\nq: W %prec Q {};";
        let text = format!("%token W T\n{levels}\n%start s\n%%\n{rules}");
        diagnostics(name, &text, &["--allow-conflicts"]).1.iter().any(|one| one.contains("a shift meets 2 reductions"))
    };
    for levels in ["%left P %left T %left Q", "%left Q %left T %left P", "%left T %left P Q", "%left P %nonassoc T Q"] {
        assert!(warns("g.mly", levels) && !warns("g.y", levels), "{levels}");
    }
    for levels in ["%left P Q %left T", "%right P Q T", "%nonassoc P Q T"] {
        assert!(!warns("g.mly", levels), "{levels}");
    }
}

#[test]
fn explaining_changes_no_verdict() {
    let text = "%token N P\n%start <()> e\n%%\ne: N {} | e P e {}";
    let explained = check("sums.mly", text, &["--explain"]);
    assert_eq!((explained.status, explained.stdout.matches(CONFLICT).count()), (1, 1));
    assert!(explained.stderr.starts_with("error: the grammar has 1 shift/reduce conflict\n"), "{explained:?}");
    let expected = check("sums.mly", &format!("%expect 1 {text}"), &["--explain"]);
    assert_eq!((expected.status, expected.stdout.matches(CONFLICT).count(), &*expected.stderr), (0, 1, ""));
}

#[test]
fn a_check_shows_the_first_few_and_says_where_the_rest_are() {
    let text = "s : a s a | b s b | c s c | d s d | e s e | f s f | g s g |";
    let (_, messages) = diagnostics("mirror", text, &[]);
    assert_eq!((messages.len(), &*messages[5]), (6, "error 1: the grammar has 7 shift/reduce conflicts"));
    let stderr = check("mirror", text, &[]).stderr;
    assert!(stderr.contains("2 more pairs") && stderr.contains("`dahu check --explain`"), "{stderr}");
    assert_eq!(list(&check("mirror", text, &["--explain", "--format", "json"]).json()["explanations"]).len(), 7);
}

#[test]
fn the_result_has_the_sizes_and_the_examples() {
    let result = check("sums", "lalr\nE : E + E | ( E ) | int", &["--explain", "--format", "json"]).json();
    let sizes = ["method", "productions", "lr0_states", "states", "conflicts"].map(|key| &result[key]);
    assert_eq!(json!(sizes), json!(["lalr", 3, 8, 8, {"shift_reduce": 1, "reduce_reduce": 0}]));
    let explanation = ["kind", "tokens", "ambiguous", "examples"].map(|key| &result["explanations"][0][key]);
    assert_eq!(json!(explanation), json!(["shift_reduce", ["+"], true, [["int", "+", "int", "+", "int"]]]));
    assert_eq!(check("list", "L : L a | a", &[]).ok(), "list: IELR(1), 2 productions, 4 states, no conflicts\n");
}

#[test]
fn the_result_has_every_key_after_an_error_and_under_ll1() {
    let keys = ["method", "productions", "lr0_states", "states", "conflicts", "diagnostics", "explanations"];
    let broken = check("broken.mly", "%start <()> s\n%%\ns: missing {}", &["--format", "json"]);
    let top_down = check("list", "L : L a | a", &["--method", "ll1", "--format", "json"]);
    for output in [&broken, &top_down] {
        assert_eq!(output.json().as_object().unwrap().keys().collect::<Vec<_>>(), keys);
        assert_eq!((output.status, &output.json()["diagnostics"][0]["severity"]), (1, &json!("error")));
    }
    assert_eq!(top_down.json()["conflicts"]["ll1"], 1);
    assert_eq!(check("list", "ll1\nL : a L |", &[]).ok(), "list: LL(1), 2 productions, no conflicts\n");
}
