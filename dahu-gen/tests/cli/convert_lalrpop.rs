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
    assert!(output.stderr.contains("`#[precedence]` is resolved once"), "{}", output.stderr);
}

#[test]
fn a_wrong_grammar_gives_no_file() {
    let scratch = Scratch::with("g.lalrpop", "grammar; pub S = Missing;");
    assert_eq!(scratch.run(&["convert", "g.lalrpop", "-o", "new.mly"]).status, 1);
    assert!(!scratch.path("new.mly").exists());
}

#[test]
fn conflicts_are_errors_unless_they_are_allowed() {
    for (rules, kind, expect) in [
        (r#"pub S: () = { "a" "b", "a" B }; B: () = "b";"#, "error: reduce/reduce", "%expect-rr 1\n"),
        (r#"pub S: () = { "a", S "+" S };"#, "error: shift/reduce", "%expect 1\n"),
    ] {
        let scratch = Scratch::with("g.lalrpop", format!("grammar; {rules}"));
        let output = scratch.run(&["convert", "g.lalrpop", "-o", "new.mly"]);
        assert!(output.status == 1 && output.stderr.contains(kind), "{}", output.stderr);
        assert_eq!(output.stderr, scratch.run(&["check", "g.lalrpop"]).stderr);
        assert!(!scratch.path("new.mly").exists());
        let output = scratch.run(&["convert", "g.lalrpop", "--allow-conflicts"]);
        assert!(output.status == 0 && output.stdout.contains(expect), "{}{}", output.stdout, output.stderr);
    }
}

#[test]
fn a_macro_exists_only_under_the_features_that_use_it() {
    let grammar = r#"grammar; pub S: () = { "a", #[cfg(feature = "x")] Comma<"a"> "z", #[cfg(feature = "y")] M<"a"> };
        Comma<T> = Item<T>+;
        Item<T> = <T> ",";
        M<K>: () = { "q" if K == "a" };"#;
    let parts = ["\"x\")]\nComma(T)", "\"x\")]\nItem(T)", "\"y\")]\nM_a"];
    assert_converts(grammar, &["x", "y", "x,y"], &parts);

    let grammar = r#"grammar; pub S: () = { Any<"a">, #[cfg(feature = "x")] M<"b">, #[cfg(feature = "y")] Own<"c"> };
        Any<T>: () = T;
        #[cfg(feature = "y")] Own<T>: () = T "o";
        #[cfg(feature = "y")] M<T>: () = T "p";
        #[cfg(not(feature = "y"))] M<T>: () = T "q";"#;
    let parts = ["\n\nAny(T)", "#[cfg(feature = \"y\")]\nOwn(T)", "all(feature = \"y\", feature = \"x\"))]\nM(T)"];
    assert_converts(grammar, &["x", "y", "x,y"], &parts);
}

fn fallible(action: &str) -> String {
    format!("grammar; extern {{ type Error = String; }} pub S: u8 = \"a\" =>? {action};")
}

#[test]
fn an_error_stays_wrapped_where_it_would_not_compile_alone() {
    for action in [
        r#"{ let x = f().map_err(|_| ParseError::User { error: "big".into() })?; Ok(x) }"#,
        r#"{ Err(ParseError::User { error: "x".into() })?; Ok(1) }"#,
        r#"Ok(f().ok_or(ParseError::User { error: if g() { "x".into() } else { "y".into() } })?)"#,
        "Ok(f().ok_or(ParseError::User { error: 1 })?)",
        "f().map_err(|e| { if g() { return other(); } ParseError::User { error: e } })",
        "f().map_err(|e| ParseError::User { error: g(e)? })",
    ] {
        assert_converts(&fallible(action), &[], &["%error <lalrpop_util::ParseError<", "ParseError::User {"]);
    }
    let action = r#"f().map_err(|_| ParseError::User { error: "big".into() })"#;
    assert_converts(&fallible(action), &[], &["%error <String>", r#"return f().map_err(|_| "big".into())"#]);
}

#[test]
fn input_is_passed_to_an_action_that_may_declare_it_too() {
    for action in ["{ let input = &input[1..]; input.len() }", "{ use Kind::*; input.len() }"] {
        let (text, warnings) = convert(&format!("grammar; pub S: usize = \"a\" => {action};"), &[]);
        assert!(text.contains("%param <&'input str> input") && warnings.contains("uses `input`"), "{text}");
    }
}

#[test]
fn comments_outlive_what_is_unwrapped_around_them() {
    for (action, expected) in [
        ("Ok(\n // why <>\n 1, // tail\n)", "{ // why <> 1 // tail }"),
        ("Ok(/* a */ { 1 } + 2 /* b */)", "{ (/* a */ { 1 } + 2 /* b */) }"),
        ("Err(ParseError::User { // why\n error: e() /* tail */ })", "{ return Err( // why e() /* tail */ ) }"),
    ] {
        let (text, warnings) = convert(&fallible(action), &[]);
        assert!(text.split_whitespace().collect::<Vec<_>>().join(" ").ends_with(expected), "{text}");
        assert_eq!(warnings, "");
    }
}

#[test]
fn the_comments_of_match_stay_in_the_lexer() {
    let grammar = r#"grammar;
        match {
            r"b+" => B, // a_b }
        } else {
            // the rest
            #[cfg(not(feature = "x_y"))] _, // all of it
            #[cfg(feature = "x_y")] _,
            // blanks
            r" +" => {},
            // no more
        } // closed
        // the rule
        pub S: () = B "c";"#;
    let lexer = "  r\"b+\" => B; // a_b }\n  // the rest\n  // all of it\n  \"c\" => C;\n  // blanks\n  r\" +\" => skip;\n  \
                 // no more\n} // closed\n";
    assert_converts(grammar, &[], &[lexer, "%%\n\n// the rule\nS"]);
    let grammar = "grammar;\nmatch {\n  r\"a+\" => A,\n  // the rest\n  _\n}\npub S: () = A \"c\";";
    assert_converts(grammar, &[], &["  // the rest\n}\n", "%%\n\nS"]);
}

#[test]
fn a_difference_is_blamed_only_on_what_the_grammar_has() {
    let grammar = r#"grammar; pub S: () = "a";
        #[cfg(feature = "x")] T: () = "b";
        #[cfg(not(feature = "x"))] pub T: () = "c";"#;
    let warnings = convert(grammar, &[]).1;
    assert!(warnings.contains("becomes a start symbol") && !warnings.contains("precedence"), "{warnings}");
}

#[test]
fn features_under_which_the_original_is_wrong_are_named() {
    let grammar = r#"grammar; pub S: () = { "a", #[cfg(feature = "x")] Missing, #[cfg(feature = "y")] "b" };"#;
    let warnings = convert(grammar, &["y"]).1;
    assert!(warnings.contains("with `--features x`, the original has an error"), "{warnings}");
    assert_eq!(warnings.matches("warning: ").count(), 1, "{warnings}");
    let scratch = Scratch::with("g.lalrpop", grammar.replace(r#"feature = "x""#, r#"not(feature = "x")"#));
    let output = scratch.run(&["convert", "g.lalrpop", "--features", "x"]);
    assert!(output.status == 0 && output.stderr.contains("with no features, the original"), "{}", output.stderr);
}
