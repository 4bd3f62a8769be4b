use super::lex;
use crate::lexer_tests::Built;

/// The tokens of `text` as `NAME:text`, and its errors as `«text» message`.
fn lexed(built: &(crate::grammar::Grammar, crate::lexer::Lexer), text: &str) -> Vec<String> {
    let (grammar, lexer) = built;
    let show = |item: Result<super::TextToken, super::LexError>| match item {
        Ok((token, span)) => format!("{}:{}", grammar.tokens[token].name, &text[span]),
        Err(error) => format!("«{}» {error}", &text[error.span()]),
    };
    lex(lexer, text).map(show).collect()
}

#[track_caller]
fn check(tokens: &str, section: &str, text: &str, expected: &[&str]) {
    assert_eq!(lexed(&Built::new(tokens, section).clean(), text), expected);
}

#[test]
fn the_longest_match_wins_and_then_the_first_rule() {
    let section = r#""select"i => SELECT; r"\w+" => ID; " " => skip;"#;
    let expected = ["IF:if", "ID:iffy", "ID:IF", "SELECT:SeLeCt", "ID:ſelect", "LE:<=", "LT:<"];
    check(r#"IF "if" LT "<" LE "<=" SELECT ID"#, section, "if iffy IF SeLeCt ſelect <=<", &expected);
}

#[test]
fn a_written_rule_replaces_the_alias() {
    check(r#"AND "and""#, r#""&&" => "and";"#, "&&a", &["AND:&&", "«a» unexpected character `a`"]);
}

#[test]
fn yacc_literals_are_rules_and_names_of_tokens() {
    let built =
        Built::file("test.y", "%token a.b\n%lexer { \"plus\" => '+'; 'x' => a.b; }\n%%\ns: '+' '\\n' a.b \"<=\";\n");
    assert_eq!(lexed(&built.clean(), "plus\nx<="), ["'+':plus", "'\\n':\n", "a.b:x", "\"<=\":<="]);
}

#[test]
fn a_token_is_named_with_the_escapes_of_the_grammar() {
    let built = Built::file("test.y", "%lexer { \"page\" => '\\f'; }\n%%\ns: '\\f';\n");
    assert_eq!(lexed(&built.clean(), "page"), [r"'\u{c}':page"]);
}

#[test]
fn a_definition_is_a_group_outside_classes_and_escapes() {
    let section = r#"r"{L}+" => A; r"[{L}]\p{L}\{L}" => B; r"(?i){L}!" => C; let L = "x" | r"yz";"#;
    check("A B C", section, "xyzx{é{L}YZ!", &["A:xyzx", "B:{é{L}", "C:YZ!"]);
}

#[test]
fn a_bracket_in_a_comment_opens_no_class() {
    check("A", "let d = r\"[0-9]\"; r\"(?x) # [\n {d}+\" => A;", "12", &["A:12"]);
}

#[test]
fn trailing_context_counts_toward_the_length() {
    let section = r#"r"\d+\.\d*" => F; r"\d+" followed_by ".." => I; r"\d+" => N;"#;
    check(r#"F I N DOTS "..""#, section, "1..2.", &["I:1", "DOTS:..", "F:2."]);
    // Flex calls this one dangerous, and cuts it wrongly.
    check("A B", r#"r"zx*" followed_by r"xy*" => A; r"." => B;"#, "zxxxy", &["A:zxx", "B:x", "B:y"]);
}

#[test]
fn anchors_hold_at_line_ends() {
    let section = r#"r"^a" => FIRST; r"a$" => LAST; "a" => MID; "\n" => skip;"#;
    check("FIRST LAST MID", section, "aaa\naa", &["FIRST:a", "MID:a", "LAST:a", "FIRST:a", "LAST:a"]);
}

const NESTED: &str = r#"
    "(" => skip, push inner;  ")" => skip, pop;  "a" => A;  "'" => more, begin quote;
    mode inner includes initial { "b" => B; }
    mode quote { r"[^']" => more; "'" => B, begin initial; }"#;

#[test]
fn modes_nest_and_more_keeps_text() {
    check("A B", NESTED, "a((b)a)'é('b", &["A:a", "B:b", "A:a", "B:'é('", "«b» unexpected character `b`"]);
}

#[test]
fn errors_have_their_spans_and_lexing_goes_on() {
    let open = "«(» unclosed `(`";
    check("A B", NESTED, "(()a", &["A:a", open]);
    check("A B", NESTED, ")a", &["«)» unexpected `)`", "A:a"]);
    check("A B", NESTED, "a'bc", &["A:a", "«'bc» the input ends inside this token"]);
    let odd = ["«\u{a0}» unexpected character `\u{a0}` (U+00A0)", "«\0» unexpected character U+0000"];
    check("A B", NESTED, "\u{a0}\0", &odd);
}

#[test]
fn a_bracket_that_cannot_be_quoted_is_only_pointed_at() {
    let section = r#""<\n" => skip, push initial; ">\n" => skip, pop;"#;
    let expected = ["«>\n» nothing is open that this could close", "«<\n» what opens here is never closed"];
    check("", section, ">\n<\n", &expected);
}

#[test]
fn an_action_that_chooses_stands_for_its_last_token() {
    let section = r#""a" => { table($text).unwrap_or(Token::B) }; "b" => { pick() };"#;
    check("A B", section, "ab", &["B:a", "«b» invalid token"]);
}

/// Each opener scans to the end and fails. Were that not remembered, this would take hours.
#[test]
fn unclosed_strings_and_comments_take_linear_time() {
    let section = r##"r"/\*([^*]|\*+[^*/])*\*+/" => skip; r#""([^"\\]|\\.)*""# => A; r"<[^>]*>" => A; r"[/* ]" => A;"##;
    let (_, lexer) = Built::new("A", section).clean();
    let text = r#"/* \"<"#.repeat(50_000);
    let errors = lex(&lexer, &text).filter(Result::is_err).count();
    assert_eq!(errors, 150_000);
}
