#[path = "../../support.rs"]
mod support;

use support::{run, run_unread, saved_forms};

#[test]
fn lists_are_printed_as_pairs() {
    let cases = [
        ("(1, (2.3), 4)", "(1.((2.3).(4.nil)))"),
        ("7", "7"),
        ("NIL", "nil"),
        ("(1)", "(1.nil)"),
        ("((1, 2) . nil)", "((1.(2.nil)).nil)"),
        ("(-1 . 123456789012345678901234567890)", "(-1.123456789012345678901234567890)"),
    ];
    for (datum, dotted) in cases {
        assert_eq!(run(&[datum], "").ok(), format!("{dotted}\n"));
    }
}

#[test]
fn a_wrong_datum_is_refused_at_its_place() {
    for (datum, column) in [("(1,)", 4), ("()", 2), ("(1.2.3)", 5), ("(1, 2.3)", 6), ("(1", 3), ("1 2", 3), ("x", 1)] {
        let errors = run(&[datum], "").refused();
        assert!(errors.starts_with(&format!("<argument>:1:{column}: error: ")), "{errors}");
    }
}

#[test]
fn standard_input_is_read_however_it_was_saved() {
    for bytes in saved_forms("(1,\n 2)\n") {
        assert_eq!(run(&[], bytes).ok(), "(1.(2.nil))\n");
    }
}

#[test]
fn depth_and_length_have_no_limit() {
    let many = |text: &str| text.repeat(100_000);
    assert!(run(&[], many("(") + "1" + &many(")")).ok() == many("(") + "1" + &many(".nil)") + "\n");
    assert!(run(&[], format!("({}1)", many("1,"))).ok() == many("(1.") + "(1.nil)" + &many(")") + "\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    run_unread(&[], format!("({}1)", "1,".repeat(100_000))).ok();
}
