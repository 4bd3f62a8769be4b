use super::testing::{lowered, productions, try_lower};
use crate::grammar::Origin;
use crate::grammar::{Symbol, TokenId};

fn mly(rules: &str) -> Vec<String> {
    productions("g.mly", &format!("%token A B C %start s %% {rules}"))
}

/// The first name on the precedence line of each production.
fn levels(name: &str, text: &str) -> Vec<String> {
    let grammar = lowered(name, text, false).grammar;
    let level =
        |id| grammar.productions[id].level.map_or("none".into(), |level| grammar.levels[level].members[0].0.clone());
    grammar.user_productions().map(level).collect()
}

#[test]
fn standard_lists_are_right_recursive_and_keep_their_names() {
    let expected = [
        "list(A) -> ε",
        "list(A) -> A list(A)",
        "loption(separated_nonempty_list(B,C)) -> ε",
        "loption(separated_nonempty_list(B,C)) -> separated_nonempty_list(B,C)",
        "separated_nonempty_list(B,C) -> C",
        "separated_nonempty_list(B,C) -> C B separated_nonempty_list(B,C)",
        "s -> list(A) loption(separated_nonempty_list(B,C))",
    ];
    assert_eq!(mly("s: A* separated_list(B, C)"), expected);
}

#[test]
fn equal_uses_share_an_instance() {
    assert_eq!(mly("s: A? B option(A)"), ["option(A) -> ε", "option(A) -> A", "s -> option(A) B option(A)"]);
}

#[test]
fn a_rule_hides_a_standard_one_in_the_users_file_only() {
    let found = mly("s: A+ separated_list(A, B)  nonempty_list(X): X  separated_nonempty_list(X, Y): C");
    assert!(found.contains(&"nonempty_list(A) -> A".into()));
    assert!(found.contains(&"separated_nonempty_list(A,B) -> B".into()));
    assert!(mly("s: A* list  list: B").contains(&"s -> list(A) list".into()));
}

#[test]
fn rules_may_be_arguments() {
    assert_eq!(
        mly("s: on(twice, A)  on(F, X): F(F(X))  %inline twice(X): X X"),
        ["s -> on(twice,A)", "on(twice,A) -> A A A A"]
    );
}

#[test]
fn an_anonymous_rule_takes_only_the_parameters_that_it_uses() {
    let found = mly("s: f(A, B) f(A, C)  f(X, Y): midrule(X X | C) Y");
    assert_eq!(
        found.iter().filter(|each| each.starts_with("midrule")).collect::<Vec<_>>(),
        ["midrule(A A | C) -> A A", "midrule(A A | C) -> C"]
    );
}

#[test]
fn nonterminals_that_are_spelled_alike_get_numbers() {
    assert_eq!(mly("s: midrule(A B { 1 }) midrule(A B { 2 })")[2], "s -> midrule(A B) midrule(A B)#2");
}

#[test]
fn inlining_multiplies_out_from_the_left() {
    assert_eq!(mly("s: x ioption(C)  %inline x: A | B"), ["s -> A", "s -> A C", "s -> B", "s -> B C"]);
}

#[test]
fn definitions_add_up_in_the_order_of_the_file() {
    assert_eq!(mly("s: t  t: A  s: B"), ["s -> t", "t -> A", "s -> B"]);
}

#[test]
fn a_mid_rule_action_comes_before_its_host() {
    let expected = ["s -> 'a'", "$@1 -> ε", "$@2 -> ε", "s -> 'b' $@1 $@2 'c'", "$@3 -> ε", "s -> $@3"];
    assert_eq!(productions("g.y", "%% s: 'a' {} | 'b' {} {} 'c' {} | {} {};"), expected);
    assert_eq!(mly("s: A midrule({}) B"), ["$@1 -> ε", "s -> A $@1 B"]);
}

#[test]
fn useless_productions_are_removed() {
    assert_eq!(mly("s: A | loop B | maybe  loop: loop A  island: C  %inline maybe: loop | B"), ["s -> A", "s -> B"]);
}

#[test]
fn a_production_has_the_level_of_its_prec_or_else_of_its_last_token() {
    let text = "%token A B N %left A %left B %left P %start s %% s: A s B s | A N | N %prec P | %prec A | s";
    assert_eq!(levels("g.mly", text), ["B", "none", "P", "A", "none"]);
    assert_eq!(levels("g.y", text), ["B", "none", "P", "A", "none"]);
    assert_eq!(levels("g.y", &format!("%no-default-prec {text}")), ["none", "none", "P", "A", "none"]);
}

#[test]
fn an_inlined_prec_carries_over_only_from_the_last_position_into_a_host_with_none() {
    let text = "%token A B %left A %left B %left P %left Q %start s %% s: B i | i B | B B i %prec Q | B j
        %inline i: A %prec P  %inline j: A A";
    assert_eq!(levels("g.mly", text), ["P", "B", "Q", "A"]);
}

#[test]
fn a_prec_after_an_action_holds_for_all_that_share_it() {
    assert_eq!(levels("g.mly", "%token A B %left P %start s %% s: {} | A | B {} %prec P"), ["none", "P", "P"]);
}

#[test]
fn prec_may_name_a_parameter() {
    assert_eq!(levels("g.mly", "%token A B %left A %left B %start s %% s: f(A)  f(X): B %prec X"), ["none", "A"]);
}

#[test]
fn an_alias_that_is_spelled_like_a_rule_is_another_symbol() {
    assert_eq!(
        productions("g.mly", r#"%token LIST "list" %start list %% list: "list" | LIST list"#),
        [r#"list -> "list""#, r#"list -> "list" list"#]
    );
}

#[test]
fn a_token_numbered_zero_is_the_end_marker() {
    let grammar =
        lowered("g.y", r#"%token END 0 "end of file" %% s: 'a' END | 'b' "end of file" | YYEOF"#, false).grammar;
    assert!(grammar.productions.iter().all(|each| each.rhs.last() == Some(&Symbol::Token(TokenId::END))));
    assert_eq!(grammar.user_tokens().len(), 2);
}

#[test]
fn on_error_reduce_reaches_the_list_under_its_wrapper() {
    let text = "%token A B %start s %on_error_reduce t %on_error_reduce list(A) %% s: A* t  t: B";
    let grammar = lowered("g.mly", text, false).grammar;
    let rank = |name: &str| grammar.nonterminals.iter().find(|each| each.name == name).unwrap().on_error_reduce;
    assert!(rank("s").is_none() && rank("t").is_some() && rank("t") < rank("list(A)"));
}

#[test]
fn spans_of_standard_rules_point_at_their_first_use() {
    let text = "%token A B %start s %% s: B separated_list(B, A) | A separated_list(B, A)";
    let grammar = lowered("g.mly", text, false).grammar;
    let standard = grammar
        .productions
        .iter()
        .filter(|each| matches!(grammar.nonterminals[each.lhs].origin, Origin::Instance { .. }));
    assert_eq!(standard.map(|each| each.span.range()).collect::<Vec<_>>(), vec![28..48; 4]);
}

#[test]
fn a_token_that_only_prec_uses_is_not_unused() {
    assert_eq!(
        try_lower("g.y", "%token A P\n%token U %left P %% s: A %prec P", false).1,
        ["2: the token `U` is unused"]
    );
}

#[test]
fn a_lexer_needs_no_rules() {
    for text in ["%token A %lexer { \"a\" => A; }", "%token A %lexer { \"a\" => A; } %%"] {
        for name in ["g.mly", "g.y"] {
            let (lowered, messages) = try_lower(name, text, true);
            assert!(lowered.unwrap().grammar.starts.is_empty() && messages.is_empty());
        }
    }
}

#[test]
fn a_nonterminal_records_its_origin() {
    let origins = |name, text| {
        let grammar = super::testing::lowered(name, text, false).grammar;
        grammar.nonterminals.iter().map(|nonterminal| nonterminal.origin.clone()).collect::<Vec<_>>()
    };
    let instance = |rule: &str, arguments: &str, is_standard| Origin::Instance {
        rule: rule.into(),
        arguments: arguments.into(),
        is_standard,
    };
    assert_eq!(
        origins("g.mly", "%token A B %start s %% s: A midrule({}) A? two(A, B) {} two(X, Y): X Y {}"),
        [Origin::Written, Origin::MidRule, instance("option", "A", true), instance("two", "A,B", false), Origin::Added]
    );
    assert_eq!(origins("g", "list(x) : $@1\n$@1 : a"), [Origin::Written, Origin::Written, Origin::Added]);
}
