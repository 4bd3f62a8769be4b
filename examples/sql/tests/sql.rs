#[path = "../../support.rs"]
mod support;

use support::{run, run_unread, saved_forms};

#[test]
fn right_commands_pass() {
    let commands = [
        "",
        "select * from t;",
        "SELECT a, b_2, prénom FROM t, u;",
        "select selection from fromage;",
        "select a from select * from t;;",
        "select a from select * from select b from t where b > 1;; where a < 2;",
        "select a from (select * from t;) where a != null;",
        "select * from t where a + 1 >= 2 * (b - -3.5e2) / 4 AND (c == 'it''s' or (d) <= .5);",
        "select * from t where ((a < 1));",
        "insert into t values (1, -2.5, 'a;\nb', NULL);",
        "insert into t (a, b) values ('', +1); select * from t;",
    ];
    for command in commands {
        let checked = run(&[], command);
        assert_eq!(checked.status, 0, "{command}: {checked:?}");
    }
}

#[test]
fn each_wrong_command_gets_one_error_at_its_place() {
    let cases = [
        ("select a, from t;", "1:11: error"),
        ("select a from t,;", "1:17: error"),
        ("select 1a from t;", "1:8: error: a name cannot start with a digit"),
        ("select * from t where a == 1or b == 2;", "1:28: error: a name cannot start with a digit"),
        ("select a from;", "1:14: error"),
        ("select a from t", "1:16: error"),
        ("select *, a from t;", "1:9: error"),
        ("select a from select b from t;", "1:31: error"),
        ("select a from t where a;", "1:24: error"),
        ("select a from t where a < b < c;", "1:29: error"),
        ("select a from t where a = 1;", "1:25: error: equality is written `==`"),
        ("select a from t where a == 'b;", "1:28: error: this string has no closing `'`"),
        ("select a from t where a == #;", "1:28: error: unexpected character"),
        ("insert into values (1);", "1:13: error"),
        ("insert into t values (1,);", "1:25: error"),
        ("insert into t values ();", "1:23: error"),
        ("insert into t values (a);", "1:23: error"),
        ("insert into t (a,) values (1);", "1:18: error"),
    ];
    for (command, place) in cases {
        let errors = run(&[], command).refused();
        assert!(errors.starts_with(&format!("<stdin>:{place}")), "{errors}");
        assert_eq!(errors.matches(": error: ").count(), 1, "{errors}");
    }
}

#[test]
fn one_run_reports_every_error() {
    let errors = run(&[], "select a, from t;\nselect * from t;\ninsert t values (1);\nselect * from;\n").refused();
    let places: Vec<_> = errors.lines().filter_map(|line| Some(line.split_once(": error")?.0)).collect();
    assert_eq!(places, ["<stdin>:1:11", "<stdin>:3:8", "<stdin>:4:14"]);
}

#[test]
fn the_summary_is_the_same_however_the_input_was_saved() {
    for bytes in saved_forms("select *\nfrom café, u;\ninsert into t values (1);\n") {
        assert_eq!(run(&[], bytes).ok(), "ok: select from café, u\nok: insert into t\n");
    }
}

#[test]
fn depth_and_length_have_no_limit() {
    let many = |text: &str| text.repeat(100_000);
    let condition = format!("{}{}{} < '{}'", many("("), many("é"), many(" + 1)"), many("é''"));
    let command = format!("{}t where {condition}{}", many("select * from "), many(";"));
    assert_eq!(run(&[], command).ok(), "ok: select from t\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    run_unread(&[], "select * from t;".repeat(10_000)).ok();
}
