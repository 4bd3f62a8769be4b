//! `dahu convert` on LALRPOP's grammars.

use crate::support::{Scratch, repository};

/// The result, and the warnings. It has the automaton of the original with each of these features.
#[track_caller]
fn convert(grammar: &str, features: &[&str]) -> (String, String) {
    let scratch = Scratch::with("old.lalrpop", grammar);
    let output = scratch.run(&["convert", "old.lalrpop", "-o", "new.mly"]);
    assert_eq!(output.status, 0, "{}", output.stderr);
    let text = scratch.read("new.mly");
    for features in features.iter().chain(&["none"]) {
        let check = |name| scratch.run(&["check", name, "--actions", "--format", "json", "--features", features]);
        let (old, new) = (check("old.lalrpop").json(), check("new.mly"));
        assert_eq!(new.status, 0, "{text}\n{}", new.json()["diagnostics"]);
        for key in ["method", "productions", "lr0_states", "states", "conflicts"] {
            assert!(!old[key].is_null() && old[key] == new.json()[key], "{key} with {features}:\n{text}");
        }
    }
    (text, output.stderr)
}

#[track_caller]
fn assert_converts(grammar: &str, features: &[&str], parts: &[&str]) {
    let (text, warnings) = convert(grammar, features);
    assert_eq!(warnings, "", "{text}");
    parts.iter().for_each(|part| assert!(text.contains(part), "no `{part}` in:\n{text}"));
}

fn read(path: &str) -> String {
    std::fs::read_to_string(repository(path)).unwrap()
}

/// The package `tests` compiles both of each pair, and compares their parsers.
#[test]
fn the_compiled_conversions_are_current() {
    for name in ["script", "stream"] {
        let (text, warnings) = convert(&read(&format!("tests/grammars/{name}.lalrpop")), &["loops"]);
        assert_eq!(text, read(&format!("tests/grammars/{name}_converted.mly")), "convert `{name}.lalrpop` again");
        assert!(!warnings.contains("location"), "{warnings}");
    }
}

#[test]
fn what_cannot_be_kept_is_told_at_its_place() {
    let (text, warnings) = convert(&read("dahu-gen/tests/grammars/converted/losses.lalrpop"), &[]);
    insta::with_settings!({ snapshot_path => "../grammars/converted", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!("losses.lalrpop", format!("{text}\n{warnings}"));
    });
}

#[test]
fn a_location_after_a_symbol_that_ends_empty_is_not_kept() {
    let grammar = r#"grammar; pub S: usize = A <@R> "z"; A = "a" B; B: () = { => (), "b" => () };"#;
    assert!(convert(grammar, &[]).1.contains("this location becomes `$endpos($1)`"));
    assert_converts(&grammar.replace("B: ()", "#[inline] B: ()"), &[], &["{ $endpos($1) }"]);
}

#[test]
fn groups_are_shared_as_they_were() {
    // The macro's list and the written one are one symbol, or they would conflict.
    let grammar = r#"grammar; L<T> = (<T> ",")+; pub S: () = { L<"a"> ";", (<"a"> ",")+ "a" "." };"#;
    assert_converts(grammar, &[], &[r#"many1(terminated(T, ","))"#]);
    let grammar = r#"grammar; pub S: () = { "x" ("a")+, "y" "a"+, "z" ("b")+ (<"a"> "b" "c" <"d">) };"#;
    assert_converts(grammar, &[], &[r#"many1(endrule("a"))"#, r#"many1("b") pick_1_4_of_4("a", "b", "c", "d")"#]);
}

#[test]
fn only_conditions_make_copies_of_a_macro() {
    let grammar = r#"grammar; pub S: () = { Outer<"in", "x">, "!" Outer<"no-in", "y"> };
        Outer<K, T>: () = Inner<K> T;
        Inner<K>: () = { "a", "b" if K ~~ "^no" };"#;
    assert_converts(grammar, &[], &["Outer_no_in(T) <()>: Inner_no_in T {}", r#"Outer_in("x")"#]);
}

#[test]
fn names_that_mean_something_in_mly_are_changed() {
    let grammar = r#"grammar; match { "s" => skip, "e" => EOF, _ }
        pub error: () = many skip EOF pair<"p">* `a b`; many = "m"; pair<X> = X X; `a b` = "q";"#;
    assert_converts(grammar, &[], &["error_ <()>: many_ skip_ EOF_ many(pair_(\"p\"))"]);
}

#[test]
fn features_are_kept() {
    let grammar = r#"grammar; extern { enum T { "a" => T::A, #[cfg(feature = "x")] "b" => T::B(<u8>) } }
        pub S: u8 = { "a" => 0, #[cfg(all(feature = "x", not(feature = "y")))] "b" };
        #[cfg(feature = "y")] pub Other = S;"#;
    let parts = ["#[cfg(feature = \"x\")]\n%token <u8> B \"b\" { T::B(value) => value }", "%start S Other"];
    assert_converts(grammar, &["x", "y", "x,y"], &parts);
    let grammar = r#"grammar; pub S: () = { "a", #[cfg(feature = "x")] "b", #[cfg(feature = "y")] "c" "b" };"#;
    assert_converts(grammar, &["x", "y", "x,y"], &["#[cfg(any(feature = \"x\", feature = \"y\"))]\n%token B"]);
}

#[test]
fn the_last_pattern_of_a_terminal_counts() {
    let (text, _) = convert(r#"grammar; extern { enum T { "a" => T::A, "a" => T::B } } pub S: () = "a";"#, &[]);
    assert!(text.contains("T::B") && !text.contains("T::A"), "{text}");
}

#[test]
fn a_mark_in_a_string_keeps_its_name() {
    let grammar = r#"grammar; pub S: String = { "a" => format!("{<>}"), "b" <"c"> => __0.into() // no <> here
        };"#;
    assert_converts(grammar, &[], &[r#"__0 = "a" { format!("{__0}") }"#, r#""b" __0 = "c""#, "// no <> here\n"]);
}

#[test]
fn a_level_that_a_feature_takes_out_is_told() {
    let grammar = r#"grammar; pub S = E; E: () = {
        #[precedence(level = "0")] "n",
        #[cfg(feature = "x")] #[precedence(level = "1")] #[assoc(side = "left")] E "*" E,
        #[precedence(level = "2")] #[assoc(side = "left")] E "+" E };"#;
    let output = Scratch::with("g.lalrpop", grammar).run(&["convert", "g.lalrpop"]);
    assert!(output.stderr.contains("the result has other productions than the original"), "{}", output.stderr);
}

#[test]
fn a_wrong_grammar_gives_no_file() {
    let scratch = Scratch::with("g.lalrpop", "grammar; pub S = Missing;");
    assert_eq!(scratch.run(&["convert", "g.lalrpop", "-o", "new.mly"]).status, 1);
    assert!(!scratch.path("new.mly").exists());
}
