//! The corners of Bison's language, each with Bison's verdict.

use serde_json::json;

use crate::support::Scratch;

/// `dahu parse` on each sentence: in the file, and in its conversion to `.mly`.
#[track_caller]
fn assert_language(text: impl AsRef<[u8]>, flags: &[&str], accepted: &[&str], rejected: &[&str]) {
    let scratch = Scratch::with("g.y", text);
    scratch.run(&["convert", "g.y", "-o", "g.mly"]).ok();
    for name in ["g.y", "g.mly"] {
        scratch.run(&["generate", name, "-o", &format!("{name}.rs")]).ok();
        for (sentences, status) in [(accepted, 0), (rejected, 1)] {
            for sentence in sentences {
                let output = scratch.run_with_input(&[&["parse", name], flags].concat(), sentence);
                assert_eq!(output.status, status, "{name}, {sentence}: {}", output.stderr);
            }
        }
    }
}

#[test]
fn the_extensions_of_cpp_are_yacc() {
    for name in ["g.ypp", "g.yxx", "g.y++", "G.YPP"] {
        let result = Scratch::with(name, "%%\nlist: list 'x' | 'x';").run(&["check", name, "--format", "json"]).json();
        assert_eq!((&result["method"], &result["productions"]), (&json!("lalr"), &json!(2)), "{name}");
    }
}

#[test]
fn a_hexadecimal_escape_has_any_number_of_digits() {
    assert_language(r#"%% pair: '\x0002b' "\x03d";"#, &[], &["+ ="], &["+"]);
}

#[test]
fn a_nonterminal_with_no_rule_derives_nothing() {
    let text = "%nterm later\n%%\nitem: 'a' | 'b' later;";
    assert_language(text, &[], &["a"], &["b"]);
    assert!(Scratch::with("g.y", text).run(&["check", "g.y"]).stderr.contains("`later` is unproductive"));
    assert_eq!(Scratch::with("g.y", text.replace("%nterm", "%type <u8>")).run(&["check", "g.y"]).status, 1);
}

#[test]
fn a_prec_declares_its_token_above_or_below_its_use() {
    assert_language("%% item: UP | 'a' %prec UP | 'b' %prec DOWN | DOWN;", &[], &["UP", "DOWN"], &["UP DOWN"]);
    let scratch = Scratch::with("g.y", "%% item: 'a' %prec IDLE;");
    scratch.run(&["generate", "g.y", "-o", "g.rs"]).ok();
    assert!(!scratch.read("g.rs").contains("IDLE,"), "a name that is no symbol is no variant");
}

#[test]
fn the_undefined_token_is_known_unless_it_is_a_rule() {
    assert_language("%% item: 'a' | YYUNDEF 'a';", &[], &["YYUNDEF a"], &["YYUNDEF"]);
    assert_language("%% item: YYUNDEF; YYUNDEF: 'a';", &[], &["a"], &["YYUNDEF"]);
    assert_language("%lexer { \"?\" => YYUNDEF; } %% item: 'a';", &["--text"], &["a"], &["?"]);
}

#[test]
fn the_end_marker_ends_the_input_by_each_of_its_names() {
    for name in ["STOP", "\"the end\"", "YYEOF"] {
        let text = format!("%token STOP 0 \"the end\"\n%lexer {{ \".\" => {name}; }}\n%%\npair: 'a' 'b';");
        assert_language(text, &["--text"], &["ab", "ab.", "ab.a?"], &["a.b"]);
    }
    assert_language("%lexer { \".\" => YYEOF; } %% one: 'a';", &["--text"], &["a.a"], &[".a"]);
    assert_language("%token STOP 0 %% one: 'a' STOP;", &[], &["a", "a STOP"], &["STOP a"]);
}

#[test]
fn a_comment_may_be_in_any_encoding_and_nothing_else_may() {
    let text =
        b"/* \x8d\x5c\x95\xb6 */\r\n%%\r\nitem: 'a' { /* \x81\x90 */ } // \xc3\xa9\x8f\r\n | 'b';\r\n%%\r\n// \x9d";
    assert_language(text, &[], &["a", "b"], &["a b"]);
    assert_language(b"/* \x81 */ %% item: 'a';\r\n\x1A", &[], &["a"], &["a a"]);
    for wrong in [&b"/* \x81 */ %%\nitem: \"\x81\";"[..], b"/* \x81 */ %%\nitem: 'a' { f(\"\x81\"); };"] {
        let output = Scratch::with("g.y", wrong).run(&["check", "g.y"]);
        assert!(output.status == 1 && output.stderr.contains("line 2 has a byte that is not UTF-8"), "{output:?}");
    }
}

#[test]
fn a_prec_of_a_rule_is_a_warning_and_cannot_be_converted() {
    let scratch = Scratch::with("g.y", "%%\nitem: 'a' %prec inner | inner;\ninner: 'b';");
    for (command, status) in [("check", 0), ("convert", 1)] {
        let output = scratch.run(&[command, "g.y"]);
        assert_eq!(output.status, status);
        assert!(output.stderr.contains("`inner` is a rule") && output.stderr.contains("g.y:2:17"), "{output:?}");
    }
}

#[test]
fn code_in_a_declared_language_is_converted_to_comments() {
    for declaration in ["%language \"D\"", "%language \"java\"", "%skeleton \"lalr1.cc\""] {
        let scratch =
            Scratch::with("g.y", format!("{declaration}\n%token <Node> N\n%type <Node> n\n%%\nn: N {{ $$ = $1; }};"));
        let output = scratch.run(&["convert", "g.y"]);
        assert!(output.stderr.contains("kept as comments"), "{output:?}");
        assert!(output.ok().contains("{ /* $$ = $1; */ }"));
        assert!(scratch.run(&["convert", "g.y", "--host", "rust"]).ok().contains("%token <Node> N"));
    }
}
