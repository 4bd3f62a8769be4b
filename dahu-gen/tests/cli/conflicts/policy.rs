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
        assert_eq!(sums(dialect, "%expect-rr 0", &[]), (1, vec![format!("error 4: {CONFLICT}")]));
        assert_eq!(sums(dialect, "%expect 1 %expect-rr 1", &[]).0, 1);
        assert_eq!(sums(dialect, "%expect 2", &["--allow-conflicts", "--deny-warnings"]), (0, vec![]));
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
    let text = "e : n | e + e | e - e | e * e";
    let (_, messages) = diagnostics("sums", text, &[]);
    assert_eq!((messages.len(), &*messages[5]), (6, "error 1: the grammar has 9 shift/reduce conflicts"));
    let stderr = check("sums", text, &[]).stderr;
    assert!(stderr.contains("4 more pairs") && stderr.contains("`dahu check --explain`"), "{stderr}");
    assert_eq!(list(&check("sums", text, &["--explain", "--format", "json"]).json()["explanations"]).len(), 9);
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
