//! Where comments end, in the grammar, in the lexer section and in code of each language.

use super::{ast, outline, try_read};
use crate::syntax::{Dialect, Host};

#[track_caller]
fn comments(dialect: Dialect, text: &str) -> Vec<&str> {
    ast(dialect, text).comments.iter().map(|comment| &text[comment.span.range()]).collect()
}

#[test]
fn every_comment_outside_code_is_kept() {
    let text = "// 1\n%token /* 2 */ A (* 3 *)\n%lexer /* 4 */ { 'a' (* 5 *) => A { /* code */ }; // 6\n} // 7\n\
                #line 8\n%% s: /* 9 */ A {} // 10";
    let expected = ["// 1", "/* 2 */", "(* 3 *)", "/* 4 */", "(* 5 *)", "// 6", "// 7", "#line 8", "/* 9 */", "// 10"];
    assert_eq!(comments(Dialect::Mly, text), expected);
    assert_eq!(comments(Dialect::Plain, "# 1\nE : a\n  // 2 \n"), ["# 1", "// 2"]);
}

#[test]
fn in_a_lexer_section_a_comment_nests_only_where_it_closes_so() {
    let all = [
        "/* reads docs/*.md */",
        "/* off: /* why */ 'b' => skip; */",
        r#"/* "/*" => skip, push inner; "*/" => skip, pop; */"#,
        "/* and lib/*.rs */",
    ];
    let rules = [r"'a' => skip;", r#"r"/\*[^*]*\*/" => skip;"#, r#""*/" => skip;"#];
    for dialect in [Dialect::Mly, Dialect::Yacc] {
        for rule in rules {
            for some in (1..=all.len()).flat_map(|count| all.windows(count)) {
                let text = format!("%lexer {{\n{}\n{rule}\n}}\n%%\ns: {{ // */\n}}", some.join("\n"));
                assert_eq!(comments(dialect, &text), some, "{text}");
                assert_eq!(ast(dialect, &text).lexer.unwrap().rules.len(), 1);
            }
        }
    }
}

#[test]
fn a_quote_in_a_comment_that_nests_opens_no_string() {
    let comment = r#"/* was: /* why */ 5" wide */"#;
    assert_eq!(comments(Dialect::Mly, &format!("%lexer {{ {comment} \" \" => skip; }}")), [comment]);
}

#[test]
fn comments_that_do_not_nest_are_read_in_linear_time() {
    let text = format!("%lexer {{ {} }}", "/* /* */ ".repeat(100_000));
    assert_eq!(comments(Dialect::Mly, &text).len(), 100_000);
}

#[test]
fn no_alternative_is_lost_in_code_that_is_not_rust() {
    for (dialect, host, first, second) in [
        (Dialect::Yacc, Host::C, "/* usr/* */", "// until */\n"),
        (Dialect::Yacc, Host::C, "f(); /* /* */", "puts(\"*/\\\"\"); /* \" */"),
        (Dialect::Mly, Host::Ocaml, "(* opens { *) 1", "(* closes } *) 2"),
        (Dialect::Mly, Host::Ocaml, "(* /* *) 1", "(* */ *) 2"),
        (Dialect::Mly, Host::Ocaml, "{|\"|}", "{|\"|}"),
    ] {
        let text = format!("%%\ns: a {{ {first} }}\n | b b {{ {second} }}\n");
        assert_eq!(outline(dialect, &text), "s:[1, 2]", "{text}");
        assert_eq!(ast(dialect, &text).host, host, "{text}");
    }
    assert_eq!(outline(Dialect::Mly, "%% s: a { (* } | b { *) 1 }"), "s:[1]");
    assert_eq!(outline(Dialect::Yacc, "%{ /* a/* */ %} %start s %{ // */\n %} %% s: a"), "s:[1]");
    assert_eq!(ast(Dialect::Yacc, "%{ /* a/* */ %} %start s %{ // */\n %} %% s: a").declarations.len(), 3);
}

#[test]
fn rust_that_another_language_could_read_stays_rust() {
    for (dialect, rules, expected) in [
        (Dialect::Mly, "a { 1 /* } | b { 2 */ }", "s:[1]"),
        (Dialect::Mly, "a { 1 // } | b {\n }", "s:[1]"),
        (Dialect::Mly, "a { f(*x) } | b { g() /* (any*) */ }", "s:[1, 1]"),
        (Dialect::Yacc, "a { /* /* old */ } | b { */ 1 }", "s:[1]"),
        (Dialect::Yacc, "a { \"\n} | b {\n\"\n}", "s:[1]"),
        (Dialect::Yacc, "a { r#\"\" } | b { \"\"# }", "s:[1]"),
    ] {
        let text = format!("%%\ns: {rules}\n");
        assert_eq!((outline(dialect, &text).as_str(), ast(dialect, &text).host), (expected, Host::Rust), "{text}");
    }
    let (forced, _) = try_read(Dialect::Yacc, Some(Host::Rust), "%% s: a { /* /* */ } | b { // */\n }");
    assert_eq!(forced.rules[0].alternatives.len(), 1);
}
