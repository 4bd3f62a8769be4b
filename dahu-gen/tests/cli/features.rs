//! `#[cfg]` in `.mly`, and the lists with LALRPOP's shapes.

use crate::support::Scratch;

/// Which of the sentences the grammar takes with these features. It must have no warning.
fn accepted(grammar: &str, features: &str, sentences: &[&str]) -> Vec<bool> {
    let scratch = Scratch::with("g.mly", grammar);
    assert_eq!(scratch.messages(&["check", "g.mly", "--actions", "--features", features]), [""; 0]);
    let parse = |text: &&str| scratch.run(&["parse", "g.mly", "--features", features, "--text", text]).status == 0;
    sentences.iter().map(parse).collect()
}

#[test]
fn rules_alternatives_tokens_and_lexer_rules_can_be_disabled() {
    let grammar = r#"%token A "a" B "b"
        #[cfg(feature = "x")] %token PLUS "+"
        %left "+"
        %start s
        %type <()> extra
        %lexer { #[cfg(not(feature = "x"))] " " => skip; }
        %%
        s: | #[cfg(feature = "x")] extra | e | "b" option(#[cfg(feature = "x")] "a" | "b" "b") {}
        e:
          | "a"
          #[cfg(feature = "x")]
          | e "+" e
          | #[cfg(all(feature = "y", not(feature = "x")))] "a" "a"
        #[cfg(feature = "x")]
        extra: "+""#;
    let sentences = ["a", "a+a", "aa", "ba", "b b b", "+"];
    assert_eq!(accepted(grammar, "z", &sentences), [true, false, false, false, true, false]);
    assert_eq!(accepted(grammar, "x", &sentences), [true, true, false, true, false, true]);
    assert_eq!(accepted(grammar, "y", &sentences), [true, false, true, false, true, false]);
}

#[test]
fn a_disabled_start_symbol_gets_no_parser() {
    let scratch = Scratch::with("g.mly", "%token A %start s t %% s: A #[cfg(feature = \"t\")] t: A A");
    let has_parser =
        |features| scratch.run(&["generate", "g.mly", "-o", "-", "--features", features]).ok().contains("fn parse_t");
    assert_eq!([has_parser("t"), has_parser("other")], [true, false]);
}

#[test]
fn a_shared_action_outlives_its_alternative() {
    let grammar = "%token A B C %start <u32> s %% s: | A | #[cfg(feature = \"b\")] B { 1111 } | C { 2222 }";
    let code = Scratch::with("g.mly", grammar).run(&["generate", "g.mly", "-o", "-"]).ok();
    assert!(code.contains("1111") && code.contains("2222"));
}

#[test]
fn misplaced_attributes_are_refused() {
    for (grammar, message) in [
        ("#[cfg(feature = \"x\")] %start s %% s: {}", "only `%token` takes a `#[cfg]`"),
        ("%start s %% #[inline] s: {}", "`#[inline]` means nothing on a rule"),
        ("%token A %start s %% s: A #[cfg] | A A", "`cfg` takes one condition"),
        ("%token A %start s %% s: A #[cfg(feature = \"x\")] A", "expected a symbol or an action"),
        ("%token A %start s %% s: A #[cfg(feature = \"x\" | A", "expected"),
    ] {
        let output = Scratch::with("g.mly", grammar).run(&["check", "g.mly"]);
        assert!(output.status == 1 && output.stderr.contains(message), "{grammar}: {}", output.stderr);
    }
}

#[test]
fn many_needs_no_early_decision() {
    let grammar = |list: &str| format!("%token A B C %start <()> s %% s: {list}(A) A B {{}} | C {{}}");
    let status = |list| Scratch::with("g.mly", grammar(list)).run(&["check", "g.mly", "--actions"]).status;
    assert_eq!(["many", "many1", "list"].map(status), [0, 0, 1]);
}

#[test]
fn a_grammar_may_have_its_own_many() {
    let grammar = "%token many \"m\" A \"a\" %start <()> s %lexer {} %% s: many many1 {} many1: A";
    assert_eq!(accepted(grammar, "x", &["ma", "maa"]), [true, false]);
    let grammar = "%token A \"a\" %start <()> s %lexer {} %% s: many(A) {} many1(X): X X many(X): many1(X)";
    assert_eq!(accepted(grammar, "x", &["aa", "a", ""]), [true, false, false]);
}
