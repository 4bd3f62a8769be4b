//! The two parsers on the syntax that the benchmark's files have little or none of.

use dahu_lua::tree::{Block, digest};
use dahu_lua::{hand, lua};

/// The digest of the tree, if there is one, on which both parsers agree.
fn parse(text: &str) -> Option<u64> {
    let sum_up = |tree: Option<Block>| tree.map(|tree| digest(vec![Some(tree)]));
    let generated = sum_up(lua::parse_chunk_str(text).ok());
    assert_eq!(generated, sum_up(hand::parse_text(text)), "{text}");
    generated
}

#[test]
fn rare_syntax_is_accepted() {
    for text in [
        "",
        "local a <const>, b <close> = 0x.8p-1, 3. goto next ::next:: ; return;",
        "function a.b:c(d, ...) repeat break until ... end",
        "for i = 1, 2, 3 do do end end while f'' {} :g[[]] do end",
        "a, (b).c, d()[1] = { e; [f] = g, h = i, j.k + 1, }",
        "a = '\\z\n \\u{10FFFF}\\x7f\\\n' --[ no bracket\n--[==x",
    ] {
        assert!(parse(text).is_some(), "{text}");
    }
}

#[test]
fn wrong_syntax_is_refused() {
    for text in
        ["a", "(a) = 1", "a, f() = 1", "f(a,)", "a = {,}", "return a b()", "a = '\\q'", "a = b --[[ 1]", "f() ?"]
    {
        assert_eq!(parse(text), None, "{text}");
    }
}

#[test]
fn every_pair_of_operators_groups_alike() {
    let operators = "or and < > <= >= ~= == | ~ & << >> .. + - * / // % ^".split(' ');
    for first in operators.clone() {
        for second in operators.clone() {
            assert!(parse(&format!("return a {first} b {second} c, -a {first} not b {second} c")).is_some());
        }
    }
}

#[test]
fn a_parenthesis_on_the_next_line_goes_on_with_the_call() {
    for text in ["a = b\n(c)()", "a()\n(c)()"] {
        assert!(parse(text).is_some());
        assert_eq!(lua::parse_chunk_str(text).unwrap().statements.len(), 1);
    }
}

#[test]
fn a_long_bracket_ends_at_the_first_of_its_level() {
    for long in ["[[ ]=] ]]", "[=[ ]] ]==] ]]=]", "[==[ ]=] ]===] ]=]==]", "[====[ ]==] ]====]"] {
        let text = format!("{long} --{long} {long}");
        let spans: Vec<_> = lua::lex(&text).map(Result::unwrap).map(|(start, _, end)| &text[start..end]).collect();
        assert_eq!(spans, [long; 2]);
    }
}
