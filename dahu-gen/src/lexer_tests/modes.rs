//! Tokens that the grammar needs in a mode which cannot give them.

use super::Built;

/// A language of calls, whose arguments are lexed in a mode of their own.
fn calls(more: &str, rules: &str) -> Built {
    let text = format!(
        r#"%token NAME OPEN CLOSE DOT "."
        %start <()> s
        %lexer {{
          r"[a-z]" => NAME;
          "(" => OPEN, push call;
          mode call {{ r"[0-9]" => NAME; ")" => CLOSE, pop; }}
          mode initial, call, note {{ "<" => skip, push note; }}
          mode note {{ ">" => skip, pop; r"[a-z]" => skip; }}
          {more}
        }}
        %%
        {rules}"#
    );
    Built::file("test.mly", &text)
}

const BOTH: &str = r#"s: path OPEN path CLOSE {} path: NAME "." NAME {}"#;

#[test]
fn an_alias_is_no_rule_in_another_mode() {
    let built = calls("", r#"s: NAME OPEN NAME "." CLOSE {}"#);
    let warning =
        r#"warning at «NAME OPEN NAME "." CLOSE»: `"."` is needed in the mode `call`, where no rule yields it"#;
    assert_eq!(built.report(), [warning]);
    let addition = r#"mode initial, call { "." => DOT; }"#;
    assert_eq!(built.remedies(), [format!("add `{addition}` to `%lexer`")]);
    assert_eq!(calls("", BOTH).remedies(), built.remedies());
    calls(addition, BOTH).clean();
}

#[test]
fn a_rule_in_one_mode_ends_the_alias_in_the_first() {
    let rule = r#"mode call { "." => DOT; }"#;
    for rules in [BOTH, r#"s: OPEN "." CLOSE "." {}"#] {
        assert_eq!(calls(rule, rules).remedies(), [r#"add `"." => DOT;` to `%lexer`"#]);
    }
    calls(&format!(r#"{rule} "." => DOT;"#), BOTH).clean();
    calls(rule, r#"s: NAME OPEN NAME "." NAME CLOSE {}"#).clean();
}

#[test]
fn a_token_with_no_alias_warns_only_where_no_mode_gives_it() {
    let built = calls("", r#"s: "." OPEN OPEN CLOSE CLOSE {}"#);
    assert_eq!(built.remedies(), [r#"add `mode call { "(" => OPEN; }` to `%lexer`"#]);
    calls("", r#"s: "." term {} term: NAME {} | OPEN term CLOSE {}"#).clean();
}

#[test]
fn what_may_come_from_anywhere_does_not_warn() {
    let rules = r#"s: OPEN "." CLOSE {}"#;
    calls("external DOT;", rules).clean();
    calls(r#"mode call { "?" => { pick() }; }"#, rules).clean();
    calls(r#"mode call { "!" => skip, push initial; } "!" => skip, pop;"#, r#"s: OPEN "." {} | OPEN CLOSE {}"#).clean();
    calls("", r#"s: OPEN CLOSE {} | OPEN error "." {}"#).clean();
}

#[test]
fn interpolation_nests_to_any_depth() {
    let text = r#"%token QUOTE TEXT HOLE LEFT RIGHT PLUS "+" ONE "1"
        %start <()> sum
        %lexer {
          "'" => QUOTE, push string;
          "{" => LEFT, push initial;
          "}" => RIGHT, pop;
          mode string { "'" => QUOTE, pop; "${" => HOLE, push initial; r"[^'$]+" => TEXT; }
        }
        %%
        sum: separated_nonempty_list("+", term) {}
        term: "1" {} | LEFT sum RIGHT {} | QUOTE part* QUOTE {}
        part: TEXT {} | HOLE sum RIGHT {}"#;
    Built::file("test.mly", text).clean();
}
