#[path = "../../support.rs"]
mod support;

use support::{run, run_unread, saved_forms};

#[test]
fn an_argument_is_evaluated() {
    let cases = [
        ("2 + 3 * 4", "14"),
        ("10 - 4 - 3", "3"),
        ("7 / 2", "3.5"),
        ("2 ^ 3 ^ 2", "512"),
        ("-2 ^ 2", "-4"),
        ("2 ^ -1", "0.5"),
        ("--3", "3"),
        ("-0", "0"),
        (".5 + 1. + 1e2", "101.5"),
        ("x = 1\u{A0}+ 1", "x = 2"),
    ];
    for (expression, value) in cases {
        assert_eq!(run(&[expression], "").ok(), format!("{value}\n"), "{expression}");
    }
    assert_eq!(run(&["1", "+", "2"], "").ok(), "3\n");
}

#[test]
fn a_bad_argument_gets_a_caret_and_status_1() {
    let cases = [
        ("2 + * 4", "found `*`\n  1 | 2 + * 4\n    |     ^\n"),
        ("1 + 1 / 0", "1:5: error: division by zero"),
        ("2 * speed", "1:5: error: `speed` is not set"),
        ("(-1) ^ 0.5", "1:1: error: this has no finite value"),
        ("1e999", "1:1: error: this has no finite value"),
        ("1 ? 2", "1:3: error: unexpected character `?`"),
        ("(1", "1:1: note: this `(` is still open"),
        (" ", "the argument is empty"),
    ];
    for (expression, message) in cases {
        let errors = run(&[expression], "").refused();
        assert!(errors.contains(message), "{errors}");
    }
}

#[test]
fn a_session_keeps_its_variables_however_it_was_saved() {
    let input = "3 * (4 + 5)\nx = 3 * (4 + 5) + 1\n\nété_2 = 5\na = x+2*été_2";
    let output = "27\nx = 28\nété_2 = 5\na = 38\n";
    assert_eq!(run(&[], input).ok(), output);
    for bytes in saved_forms(input) {
        assert_eq!(run(&[], bytes).ok(), output);
    }
}

#[test]
fn a_bad_line_changes_nothing_and_the_session_goes_on() {
    let session = run(&[], "x = 1\nx = 2 +\nx = 3)\nx = (4 #\nx\n");
    assert_eq!((session.status, session.stdout.as_str()), (0, "x = 1\n1\n"));
    let places: Vec<_> = session.stderr.lines().filter_map(|line| Some(line.split_once(": error")?.0)).collect();
    assert_eq!(places, ["<stdin>:2:8", "<stdin>:3:6", "<stdin>:4:8"]);
}

#[test]
fn an_open_parenthesis_asks_for_another_line() {
    assert_eq!(run(&[], "2 * (3 +\n\n(4\n)\n)\n5\n").ok(), "14\n5\n");
    let unclosed = run(&[], "1\n(2 +\n3\n");
    assert!(unclosed.stderr.contains("<stdin>:2:1: note: this `(` is still open"), "{unclosed:?}");
}

#[test]
fn depth_and_length_have_no_limit() {
    let input = format!("{}1{}\n0{}\n", "(".repeat(100_000), ")".repeat(100_000), "+1".repeat(100_000));
    assert_eq!(run(&[], input).ok(), "1\n100000\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    run_unread(&[], "1\n".repeat(100_000)).ok();
}

/// Counting each error's line from the start of the session would read 100 GB here.
#[test]
fn errors_late_in_a_long_session_are_shown_without_rereading_it() {
    let input = " ".repeat(4_000_000) + "\n" + &"1 + + ) 2\n".repeat(25_000);
    let session = run(&[], input);
    assert_eq!(session.stderr.matches(": error: ").count(), 25_000);
    assert!(session.stderr.contains("<stdin>:25001:5: error: "));
}
