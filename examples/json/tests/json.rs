#[path = "../../support.rs"]
mod support;

use std::borrow::Cow;

use dahu_runtime::ErrorKind;
use json::Value;
use support::{run, run_unread, saved_forms};

#[test]
fn a_text_is_printed_compactly_however_it_was_saved() {
    let text = "{\n \"é\": [1, -0.5e+3, true, false, null],\n \"\": {}, \"\": [ ]\n}\n";
    for bytes in saved_forms(text) {
        assert_eq!(run(&[], bytes).ok(), "{\"é\":[1,-0.5e+3,true,false,null],\"\":{},\"\":[]}\n");
    }
}

#[test]
fn a_file_is_named_in_its_errors() {
    assert!(run(&["Cargo.toml"], "").refused().starts_with("Cargo.toml:1:2: error: "));
    let missing = run(&["missing.json"], "");
    assert!(missing.status == 2 && missing.stderr.starts_with("missing.json: error: "), "{missing:?}");
}

#[test]
fn only_a_string_with_an_escape_is_copied() {
    assert!(matches!(json::parse(r#""é""#), Ok(Value::String(Cow::Borrowed("é")))));
    let escaped = json::parse(r#""\"\\\/\b\f\n\r\t\u0000\u00e9\uD83E\udd80""#).unwrap();
    assert_eq!(escaped, Value::String("\"\\/\u{8}\u{C}\n\r\t\0é🦀".into()));
    assert_eq!(escaped.to_string(), r#""\"\\/\b\f\n\r\t\u0000é🦀""#);
}

#[test]
fn a_number_loses_no_digit() {
    let number = |text| match json::parse(text) {
        Ok(Value::Number(number)) => (number.as_str(), number.as_f64(), number.as_i64()),
        other => panic!("{other:?}"),
    };
    assert_eq!(number("9007199254740993"), ("9007199254740993", 9007199254740992.0, Some(9007199254740993)));
    assert_eq!(number("-1E999"), ("-1E999", f64::NEG_INFINITY, None));
}

#[test]
fn what_is_not_json_is_refused_at_its_place() {
    let cases = [
        ("", "1:1: error: expected a value"),
        ("[1,]", "1:4: error: expected a value, found `]`"),
        ("{\"a\" 1}", "1:6: error: expected `:`"),
        ("{1: 2}", "1:2: error"),
        ("01", "1:2: error"),
        ("1.", "1:2: error"),
        ("+1", "1:1: error"),
        ("[]\n[]", "2:1: error"),
        ("[\"a]", "1:2: error: this string is not closed"),
        ("\"a\tb\"", "1:1: error: this string is not closed"),
        (r#""\x""#, "1:1: error: `\\x` is no escape"),
        (r#""\u+123""#, "1:1: error: `\\u` takes four hexadecimal digits"),
        (r#""\u12é""#, "1:1: error: `\\u` takes four hexadecimal digits"),
        (r#""\uD83E""#, "1:1: error: `\\uD83E` is half of a surrogate pair"),
        (r#""\uD83E\u0041""#, "1:1: error: `\\uD83E` is half of a surrogate pair"),
        (r#""\uDD80\uD83E""#, "1:1: error: `\\uDD80` is half of a surrogate pair"),
    ];
    for (text, message) in cases {
        let errors = run(&[], text).refused();
        assert!(errors.starts_with(&format!("<stdin>:{message}")), "{errors}");
    }
}

/// A test's thread has a small stack, and the deepest value that is allowed must fit in it.
#[test]
fn nesting_is_allowed_up_to_the_limit() {
    for (open, close, levels) in [("[", "]", 2046), (r#"{"a":0,"b":"#, "}", 409)] {
        let nested = |levels| open.repeat(levels) + "0" + &close.repeat(levels);
        let text = nested(levels);
        let value = json::parse(&text).unwrap();
        assert!(value.to_string() == text && value.clone() == value && format!("{value:?}").len() > text.len());
        assert_eq!(json::parse(&nested(levels + 1)).err().map(|error| error.kind()), Some(ErrorKind::TooDeep));
        assert!(run(&[], nested(100_000)).refused().contains("nested"));
    }
}

#[test]
fn length_has_no_limit() {
    let text = format!("[{}{{{}\"\":0}}]\n", "0,".repeat(100_000), "\"\":0,".repeat(100_000));
    assert!(run(&[], &text).ok() == text);
    run_unread(&[], text).ok();
}
