//! `dahu check`: conflicts, their examples and remedies, the listings and the warnings.

mod earley;
mod examples;
mod lints;
mod policy;
mod reports;

use serde_json::Value;

use crate::support::{Output, Scratch};

/// `dahu check` on a file with this name and text.
fn check(name: &str, text: &str, options: &[&str]) -> Output {
    Scratch::with(name, text).run(&[&["check", name], options].concat())
}

/// The exit status, and each diagnostic as `severity line: message`.
fn diagnostics(name: &str, text: &str, options: &[&str]) -> (i32, Vec<String>) {
    let output = check(name, text, &[options, &["--format", "json"]].concat());
    let show = |one: &Value| format!("{} {}: {}", word(&one["severity"]), one["line"], word(&one["message"]));
    (output.status, list(&output.json()["diagnostics"]).iter().map(show).collect())
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("no array: {value}"))
}

fn word(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("no string: {value}"))
}

fn words(value: &Value) -> Vec<&str> {
    list(value).iter().map(word).collect()
}

#[test]
fn a_listing_stops_just_past_its_limit_on_size() {
    let rules: String = (0..24).map(|index| format!("e : e {}{index} e\n", "o".repeat(900))).collect();
    let listing = check("long", &(rules + "e : n\n"), &["--explain"]).stdout;
    assert!((4 << 20..5 << 20).contains(&listing.len()), "{}", listing.len());
    assert!(listing.ends_with("Cure these first.\n"));
}
