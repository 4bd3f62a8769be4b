use super::Built;
use crate::diagnostic::Diagnostics;

#[track_caller]
fn check(tokens: &str, section: &str, expected: &[&str]) {
    assert_eq!(Built::new(tokens, section).report(), expected);
}

#[test]
fn a_wrong_pattern_is_shown_inside_its_string() {
    check(
        "",
        r#"r"é[z-a]" => skip;"#,
        &["error at «z-a»: wrong pattern: invalid character class range, the start must be <= the end"],
    );
    check("", r##"r#""(a"# => skip;"##, &["error at «(»: wrong pattern: unclosed group"]);
    check(
        "",
        r#"let d = "1"; r"{d}{d}\p{Klingon}" => skip;"#,
        &[r"error at «\p{Klingon}»: wrong pattern: Unicode property not found"],
    );
    check("", r#"r"(?-u:\xFF)" => skip;"#, &[r"error at «\xFF»: wrong pattern: pattern can match invalid UTF-8"]);
    check("", r#""\d+" => skip;"#, &[r"error at «\d»: unknown escape in a literal"]);
    check("", r#"r"\"[a-z]*\"" => skip;"#, &["error at «\"»: this quote ends the pattern"]);
}

#[test]
fn look_ahead_gets_its_remedy() {
    let built = Built::new("", r#"r"a(?=b)" => skip;"#);
    assert!(built.diagnostics.iter().next().unwrap().remedies[0].contains("followed_by"));
}

#[test]
fn a_lazy_repetition_warns() {
    check(
        "",
        r#"r"<.*?>" => skip;"#,
        &["warning at «*?»: this repetition is not lazy: a lexer takes the longest match"],
    );
}

#[test]
fn wrong_definitions() {
    check("", r#"let digit = "1"; r"a{digti}" => skip;"#, &["error at «{digti}»: no pattern is named `digti`"]);
    check(
        "",
        r#"let a = r"x{b}"; let b = r"{a}?"; a => skip;"#,
        &["error at «{a}»: `a` is defined in terms of itself"],
    );
    check("", r#"let a = "x"; let a = "y"; a => skip;"#, &["error at «a»: `a` is defined twice"]);
    check(
        "",
        r#"let a = r"("; r"{a}" => skip; r"(?i){a}b" => skip;"#,
        &["error at «(»: wrong pattern: unclosed group"],
    );
}

#[test]
fn a_rule_that_matches_the_empty_string() {
    for pattern in [r#"r"a*""#, r#""""#, r#"r"^|a""#, r#"r"a?" followed_by "b""#] {
        let expected = format!("error at «{pattern}»: this rule can match the empty string");
        check("", &format!("{pattern} => skip;"), &[&expected]);
    }
}

#[test]
fn a_rule_that_never_wins_names_those_that_hide_it() {
    let built = Built::new("", r#"r"[a-m]" => skip; r"[n-z]" => skip; "0" => skip; r"[a-z]" => skip;"#);
    assert_eq!(built.report(), [r#"error at «r"[a-z]"»: the rule `r"[a-z]"` can never win: `r"[a-m]"` hides it"#]);
    let related = built.diagnostics.iter().flat_map(|error| &error.related).map(|(span, _)| built.sources.slice(*span));
    assert_eq!(related.collect::<Vec<_>>(), [r#"r"[a-m]""#, r#"r"[n-z]""#]);

    check(r#"PLUS "+""#, r#"r"\+" => skip;"#, &[r#"error at «r"\+"»: the rule `r"\+"` can never win: `"+"` hides it"#]);
    check(
        "",
        r#""a" => skip; r"^a" => skip;"#,
        &[r#"error at «r"^a"»: the rule `r"^a"` can never win: `"a"` hides it"#],
    );
    check("", r#"r"a^b" => skip;"#, &[r#"error at «r"a^b"»: this rule matches no text"#]);
}

#[test]
fn a_rule_may_lose_in_one_mode_and_win_in_another() {
    check("", r#"mode m includes initial { r"\w+" => skip, pop; } "if" => skip, push m;"#, &[]);
}

#[test]
fn a_token_that_no_rule_yields() {
    check("A B EOF", r#""a" => A;"#, &["error at «B»: no lexer rule yields `B`"]);
    check(r#"<u8> N "1""#, r#""a" => skip;"#, &["error at «N»: no lexer rule yields `N`"]);
    check("A B", r#""a" => A; external B;"#, &[]);
    check("A B", r#""a" => { pick() };"#, &[]);
    let built = Built::file("test.y", "%token A B\n%left HIGH\n%lexer { \"b\" => B; }\n%%\ns: A B '+' %prec HIGH;\n");
    assert_eq!(built.report(), ["error at «A»: no lexer rule yields `A`"]);
}

#[test]
fn unknown_names() {
    check(
        "A",
        r#""a" => B; "b" => "b";"#,
        &["error at «B»: unknown token `B`", r#"error at «"b"»: unknown token `"b"`"#],
    );
    check(
        "",
        r#""a" => skip, push comemnt; mode comment includes other { "b" => skip; }"#,
        &[
            "error at «other»: unknown mode `other`",
            "error at «comemnt»: unknown mode `comemnt`",
            "warning at «comment»: the mode `comment` is never entered",
        ],
    );
}

#[test]
fn the_reader_goes_on_after_an_error() {
    check(
        "A",
        "\"a\" -> A;\n\"b\" => push m;\n\"c\" => A\n\"d\" => A, jump { ; };\nmode m { 7 => A; mode n { } }",
        &[
            "error at «-»: expected `=>`, found `-`",
            "error at «push»: expected a token, `skip`, `more` or an action, found `push`",
            "error at «»: expected `;`",
            "error at «jump»: expected `push`, `pop` or `begin`, found `jump`",
            "error at «7»: expected a pattern, found `7`",
            "error at «mode»: a mode cannot stand inside another",
        ],
    );
}

#[test]
fn what_is_left_open() {
    let first = |text: &str| Built::file("test.mly", text).report().remove(0);
    assert_eq!(first("%lexer { \"a\" => skip;\n%%\ns: {}"), "error at «{»: this `%lexer` section is never closed");
    assert_eq!(first("%lexer { \"a\" => skip { f("), "error at «{»: this action is never closed");
    assert_eq!(first("%lexer { \"a => skip; }"), "error at «\"»: this string is never closed");
    assert_eq!(first("%lexer { (* a }"), "error at «(*»: this comment is never closed");
    assert_eq!(first("%lexer { “a” => skip; }"), "error at «“a”»: typographic quotes cannot stand for straight ones");
}

#[test]
fn no_cut_of_a_section_panics() {
    let text = "%token A \"é\"\n%lexer { let d = r#\"[é\"]\"#i; d | '\\u{e9}' followed_by r\"\\é{d}\" => A { $text }, push m; \
                (* é *) mode m includes initial { \"\\x41\" => more, pop } external A; }";
    for (cut, _) in text.char_indices().skip_while(|&(at, _)| !text[..at].ends_with("%lexer")) {
        assert!(Built::file("test.mly", &text[..cut]).diagnostics.has_errors(), "{}", &text[..cut]);
    }
}

#[test]
fn actions_that_are_missing_or_not_run() {
    let section = r#""1" => N; "a" => { if known($text) { Token::A } else { Token::B } }; "b" => { pick() };"#;
    let mut built = Built::new("<u8> N\n%token A B", section);
    let ((grammar, lexer), mut diagnostics) = (built.result.take().unwrap(), Diagnostics::default());
    lexer.check_actions(&grammar, &mut diagnostics);
    lexer.check_without_actions(&grammar, &mut diagnostics);
    assert_eq!(
        Built { diagnostics, ..built }.report(),
        [
            r#"error at «"1"»: this rule gives `N` no payload"#,
            r#"warning at «"a"»: this rule always yields `B`, since actions are not run"#,
            r#"warning at «"b"»: the text of this rule is an invalid token, since actions are not run"#,
        ]
    );
}
