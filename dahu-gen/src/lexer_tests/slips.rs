//! Patterns and rules that mean something else than they seem to.

use super::Built;

fn skipping(pattern: &str) -> Built {
    Built::new("", &format!("let d = r\"[0-9]\"; r\"{pattern}\" => skip;"))
}

#[test]
fn an_escaped_angle_bracket_is_a_word_boundary() {
    let expected = [
        r"warning at «\<»: `\<` is the start of a word, and not the character `<`",
        r"warning at «\>»: `\>` is the end of a word, and not the character `>`",
    ];
    assert_eq!(skipping(r"\<\w+\>").report(), expected);
    assert_eq!(Built::new("", r#"let a = r"\<a"; r"{a}1|(?i){a}2" => skip;"#).report(), expected[..1]);
    skipping(r"<\b{start}\w+\b{end}>").clean();
}

#[test]
fn a_doubled_mark_in_a_class_is_an_operation() {
    let expected =
        "warning at «?~~=»: `~~` in a class is the symmetric difference of two sets, and not the character `~`";
    assert_eq!(skipping("[?~~=]").report(), [expected]);
    for (class, mark) in [("[|&&]", '&'), ("[a-z&&|]", '&'), ("[~~a-z]", '~'), ("[*+--/]", '-'), (r"[\w--]", '-')] {
        let remedy = format!(r"write `\{mark}` for the character, or put each of the two sets in brackets");
        assert_eq!(skipping(&format!("x|{class}")).remedies(), [remedy], "{class}");
    }
    for class in [r"[\w--_]", r"[\w&&[^0-9]]", "[a-z~~h-p]", "[[ab]~~[bc]]", r"[\w--\d--_]", r"[&\&~\~]"] {
        skipping(class).clean();
    }
}

#[test]
fn a_named_class_needs_two_pairs_of_brackets() {
    assert_eq!(skipping("[:digit:]+").remedies(), ["write `[[:digit:]]`"]);
    skipping("[[:digit:]][:;:]").clean();
}

#[test]
fn an_octal_escape_is_given_in_hexadecimal() {
    assert_eq!(skipping(r"\0331").report(), [r"error at «\033»: wrong pattern: an escape cannot be octal"]);
    for (octal, hexadecimal) in [(r"\0", "00"), (r"[^\0-\037]", "00"), (r"{d}\177", "7F"), (r"\777", "{1FF}")] {
        assert_eq!(skipping(octal).remedies(), [format!(r"write `\x{hexadecimal}`")]);
    }
    assert!(skipping(r"(a)\1").report()[0].contains("backreference"));
}

#[test]
fn the_flag_that_swaps_greed_makes_nothing_lazy() {
    let lazy = |at| [format!("warning at «{at}»: this repetition is not lazy: a lexer takes the longest match")];
    assert_eq!(skipping("(?U)'.+'").report(), lazy("+"));
    assert_eq!(skipping("(?U:a{1,2})b*").report(), lazy("{1,2}"));
    skipping("(?U)a+?b{2}(?-U)c*").clean();
}

#[test]
fn a_comment_in_a_pattern_neither_hides_nor_makes_a_reference() {
    for pattern in ["(?x) # [\n {d}", "(?x) {d} # {unknown}", "(?x: [ ]a] # ]\n ){d}", "#[z-{a}-~]{d}"] {
        skipping(pattern).clean();
    }
    assert_eq!(skipping("(?x) # [\n {e}").report(), ["error at «{e}»: no pattern is named `e`"]);
    assert_eq!(skipping("(?x:a)#{e}").report(), ["error at «{e}»: no pattern is named `e`"]);
}

const BLOCK: &str = r##""#=" => skip, push block; mode block { "=#" => skip, pop; r"(?s:.)" => skip; }"##;

#[test]
fn a_rule_that_runs_on_past_the_hidden_one_must_be_narrowed() {
    let narrow = r##"`r"#.*"` must be narrowed, so that it matches no text that starts with `"#="`"##;
    let hidden = Built::new("", &format!(r##"r"#.*" => skip; {BLOCK}"##));
    assert_eq!(hidden.remedies(), [format!("moving this rule up is not enough: {narrow}")]);

    let moved = Built::new("", &format!(r##"{BLOCK} r"#.*" => skip;"##));
    assert_eq!(moved.report(), [r##"warning at «"#="»: the rule `"#="` loses to `r"#.*"` wherever text follows it"##]);
    assert_eq!(moved.remedies(), [narrow]);

    Built::new("", &format!(r##"{BLOCK} r"#([^=\n].*)?" => skip;"##)).clean();
    Built::new("", &format!(r#"{BLOCK} r".+" => skip;"#)).clean();
}

#[test]
fn a_keyword_only_has_to_move() {
    let built = Built::new("", r#"r"[\w.-]+" => skip; "asm" => skip, push initial;"#);
    assert_eq!(built.remedies(), ["move it above the rule that hides it, or remove it"]);
}

#[test]
fn a_token_for_a_filter_is_not_unused() {
    let text = r##"%token WORD NOTE BREAK INDENT IDLE "~"
        %start <()> s
        %lexer { external INDENT; "w" => WORD; r"#.*" => NOTE; "\n" => { Token::BREAK }; }
        %%
        s: WORD INDENT {}"##;
    assert_eq!(Built::file("test.mly", text).report(), ["warning at «IDLE»: the token `IDLE` is unused"]);
}
