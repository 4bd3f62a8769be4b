//! Warnings about precedence, productions and cycles.

use super::diagnostics;

fn warnings(declarations: &str, rules: &str) -> Vec<String> {
    let text = format!("%token N PLUS \"+\" MINUS \"-\" %start <()> e\n{declarations}\n%%\n{rules}");
    let (status, warnings) = diagnostics("g.mly", &text, &["--allow-conflicts"]);
    assert_eq!(status, 0, "{warnings:?}");
    let denied = diagnostics("g.mly", &text, &["--allow-conflicts", "--deny-warnings"]);
    assert_eq!(denied.0, i32::from(!warnings.is_empty()));
    warnings
}

#[test]
fn precedence_that_is_needed_gives_no_warning() {
    let rules = r#"e: N {} | e "+" e {} | e "-" e {} | "-" e %prec UMINUS {}"#;
    assert_eq!(warnings(r#"%left "+" MINUS %nonassoc UMINUS"#, rules), [""; 0]);
    // The token lends its level by another spelling, and is in no conflict itself.
    assert_eq!(warnings(r#"%left "+" %left MINUS"#, r#"e: N {} | e "+" e {} | "-" N e %prec "-" {}"#), [""; 0]);
    // What is missing here is a level for the other side.
    assert_eq!(warnings(r#"%left "+""#, r#"e: N {} | e "+" N {} | "-" e {}"#), [""; 0]);
}

#[test]
fn precedence_that_settles_nothing_warns() {
    assert_eq!(
        warnings(r#"%left "+" "-""#, r#"e: N {} | e "+" N {} | e "-" N {}"#),
        [r#"warning 2: the precedence of `"+"` and `"-"` settles no conflict"#]
    );
    assert_eq!(
        warnings(r#"%left "+" "-""#, r#"e: N {} | e "+" e {} | "-" N %prec "+" {}"#),
        [r#"warning 2: the precedence of `"-"` settles no conflict"#, r#"warning 4: `%prec "+"` settles no conflict"#]
    );
}

#[test]
fn a_prec_is_needed_if_one_copy_needs_it() {
    let rules = "e: N {} | e \"+\" e {} | \"-\" tail %prec \"+\" {}\n%inline tail: e {} | \"+\" {}";
    assert_eq!(warnings(r#"%left "+""#, rules), [""; 0]);
}

#[test]
fn a_production_that_is_never_reduced_warns() {
    let rules = "e: a \"+\" {} | N \"+\" \"-\" {}\na: N {}";
    assert_eq!(warnings("", rules), ["warning 5: `a -> N` is never reduced"]);
    assert_eq!(warnings(r#"%left N "+""#, rules), [r#"warning 4: `e -> N "+" "-"` is never reduced"#]);
}

#[test]
fn a_cycle_warns_once() {
    let cycles =
        |rules| warnings("", rules).into_iter().filter(|warning| warning.contains("cycle")).collect::<Vec<_>>();
    let rules = "e: a \"+\" \"-\" {}\na: N {} | N? b {}\nb: a {}";
    assert_eq!(cycles(rules), ["warning 5: the grammar has a cycle: `a` derives itself"]);
    assert_eq!(cycles("e: a \"+\" \"-\" {}\na: N {} | N b {}\nb: a {}"), [""; 0]);
}
