//! Random texts, right and damaged, mean the same here as to `serde_json`.

use json::Value;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn string() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        r#"[^"\\\x00-\x1F]"#,
        r#"[a-c]|\\["\\/bfnrt]"#,
        r"\\u[0-9a-cA-CeEfF][0-9a-fA-F]{3}",
        r"\\u[dD][89abAB][0-9a-f]{2}\\u[dD][c-fC-F][0-9A-F]{2}",
    ];
    prop::collection::vec(piece, 0..5).prop_map(|pieces| format!("\"{}\"", pieces.concat()))
}

fn text() -> impl Strategy<Value = String> {
    let number = r"-?(0|[1-9][0-9]{0,22})(\.[0-9]{1,20})?([eE][+-]?[0-9]{1,2})?";
    prop_oneof!["null|true|false", number, string()].prop_recursive(5, 40, 5, |inner| {
        let value = (r"[ \t\r\n]{0,2}", inner).prop_map(|(space, value)| format!("{space}{value}{space}"));
        let member = (string(), value.clone()).prop_map(|(name, value)| format!("{name}:{value}"));
        prop_oneof![
            prop::collection::vec(value, 0..5).prop_map(|items| format!("[{}]", items.join(","))),
            prop::collection::vec(member, 0..5).prop_map(|members| format!("{{{}}}", members.join(","))),
        ]
    })
}

fn same(ours: &Value, theirs: &serde_json::Value) -> bool {
    use serde_json::Value as Theirs;
    match (ours, theirs) {
        (Value::Null, Theirs::Null) => true,
        (Value::Bool(a), Theirs::Bool(b)) => a == b,
        (Value::Number(a), Theirs::Number(b)) => Some(a.as_f64()) == b.as_f64(),
        (Value::String(a), Theirs::String(b)) => a == b,
        (Value::Array(a), Theirs::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b)),
        (Value::Object(a), Theirs::Object(b)) => {
            a.iter().all(|(name, _)| b.contains_key(&**name))
                && b.iter().all(|(name, b)| ours.get(name).is_some_and(|a| same(a, b)))
        }
        _ => false,
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 400, rng_seed: RngSeed::Fixed(8259), failure_persistence: None, ..Config::default()
    })]

    #[test]
    fn a_right_text_has_the_same_value_and_survives_printing(text in text()) {
        let value = json::parse(&text).unwrap();
        let printed = value.to_string();
        prop_assert!(same(&value, &serde_json::from_str(&text).unwrap()));
        prop_assert!(same(&value, &serde_json::from_str(&printed).unwrap()));
    }

    #[test]
    fn a_damaged_text_has_the_same_verdict(
        text in text(),
        place: prop::sample::Index,
        dropped in 0..3_usize,
        added in r#"[\[\]{},:"\\+\-.01eEudD \t\n\x0C\x00\x7F\xA0]{0,2}"#,
    ) {
        let mut characters: Vec<char> = text.chars().collect();
        let at = place.index(characters.len());
        characters.splice(at..characters.len().min(at + dropped), added.chars());
        let text = String::from_iter(characters);
        match (json::parse(&text), serde_json::from_str(&text)) {
            (Ok(ours), Ok(theirs)) => prop_assert!(same(&ours, &theirs)),
            // The RFC lets a parser limit the range of numbers, and only `serde_json` does.
            (Ok(_), Err(error)) => prop_assert!(error.to_string().starts_with("number out of range"), "{error}"),
            (Err(error), Ok(_)) => prop_assert!(false, "{error}"),
            (Err(_), Err(_)) => {}
        }
    }
}
