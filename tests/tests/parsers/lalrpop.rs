//! The parsers of `.lalrpop` grammars give the outcomes of LALRPOP's own.
//!
//! Each grammar for 0.23 has a transcript in `lalrpop/`, which the package `differential` records from LALRPOP and keeps true.
//! A line `> Rule input` is followed by the result, and by the tokens that were read and the actions that ran.

mod harness;

parsers!(
    empty = "lalrpop_empty",
    implied = "implied",
    ladder = "ladder",
    lenient = "lalrpop_lenient",
    lexer = "lalrpop_lexer",
    locations = "lalrpop_locations",
    recovery = "lalrpop_recovery",
    rules = "lalrpop_rules",
    sorted = "lalrpop_sorted",
    states = "lalrpop_states",
    tokens = "lalrpop_tokens",
    unused = "lalrpop_unused",
);

type Runner = fn(&str) -> String;

fn follow(transcript: &str, runners: &[(&str, Runner)]) {
    let exchanges: Vec<&str> = transcript.split("\n> ").skip(1).collect();
    assert!(!exchanges.is_empty());
    for exchange in exchanges {
        let (request, outcome) = exchange.split_once('\n').unwrap();
        let (rule, input) = request.split_once(' ').unwrap_or((request, ""));
        let (_, run) = runners.iter().find(|(parser, _)| *parser == format!("{rule}Parser")).unwrap();
        assert_eq!(run(input), outcome.trim_end(), "{request}");
    }
}

macro_rules! transcripts {
    ($($test:ident: $module:ident, $lexer:ident, $($parser:ident)+;)*) => {$(
        #[test]
        fn $test() {
            let runners = [$((stringify!($parser), harness::runner!($module::$parser, $lexer))),+];
            follow(include_str!(concat!("lalrpop/", stringify!($module), ".txt")), &runners);
        }
    )*};
}

transcripts! {
    rules_macros_and_levels_give_their_values: rules, text,
        ExprParser GroupsParser SelectionsParser ConditionsParser FeaturesParser ExitsParser;
    the_lexer_follows_the_tiers_of_match: lexer, text, WordsParser;
    a_pattern_may_match_nothing: empty, text, DashesParser;
    locations_and_effects_follow_the_order_of_inlining: locations, text, PlacesParser OrderParser;
    recovery_drops_tokens_and_keeps_the_error: recovery, fallible, StatementsParser SumParser OrderParser;
    patterns_give_what_their_holes_hold: tokens, located, ValuesParser;
    each_public_rule_has_its_own_lookaheads: states, bare, CrossedParser OtherParser;
    simplified_patterns_and_aliases_of_unit_are_taken: lenient, text, PatternsParser UnitsParser;
    unused_rules_and_arguments_have_effects: unused, text, PairParser;
}

#[test]
fn release_20_tries_and_lists_terminals_in_sorted_order() {
    let run = harness::runner!(sorted::ValueParser, bare);
    assert_eq!(run("0"), "Ok(#2) after [read 0; read the end; #2=zero Number(0)]");
    assert_eq!(run("7"), "Ok(#2) after [read 7; read the end; #2=number 7]");
    let expected = r#"expected: ["\".\"", "\"zero\"", "Number"]"#;
    assert_eq!(run(""), format!("Err(UnrecognizedEof {{ location: (), {expected} }}) after [read the end]"));
}

#[test]
fn a_program_can_name_what_a_lexer_yields() {
    fn count<'t>(items: Vec<impl recovery::__ToTriple<'t>>) -> Option<usize> {
        recovery::StatementsParser::default().parse(&harness::Log::default(), items).ok().map(|all| all.len())
    }
    let triples = vec![(0, harness::Tok::Number(1), 1), (1, harness::Tok::Mark(';'), 2)];
    assert_eq!(count(triples.iter().cloned().map(Ok::<_, String>).collect()), Some(1));
    assert_eq!(count(triples), Some(1));
}

pub struct Name<'a>(&'a str);
pub struct Scope<'a>(&'a str);

#[test]
fn bounds_attributes_and_names_are_taken_as_lalrpop_takes_them() {
    let first = |text| implied::FirstParser::new().parse(&mut &Scope("outer"), text).unwrap().0.to_owned();
    assert_eq!(["e a", "e b", "w (e)"].map(first), ["e", "outer", "e"]);
    assert_eq!(implied::SecondParser::new().parse(&mut &Scope("outer"), "e a").unwrap().0, "outer");
    let triple = (0, implied::Token(0, "e"), 1);
    assert_eq!(implied::___ToTriple::to_triple(triple.clone()), Ok(triple));
}

/// A long parse remembers where each operand ends up, and a short one does not.
#[test]
fn a_ladder_of_levels_is_climbed_alike_early_and_late() {
    let parse = |text: &str| match ladder::TopParser::new().parse(text) {
        Ok(value) => Ok(value),
        Err(lalrpop_util::ParseError::UnrecognizedToken { token, expected }) => Err((text.len() - token.0, expected)),
        Err(error) => panic!("{error}"),
    };
    let zeros = "0 * (1 | 2 & 3 < 4 + 5); (1 < 1) | 0 & 7; ".repeat(50);
    assert_eq!(parse(&format!("{zeros}1 + 2 * 3 | 8 & (9 + 1); 2 < 3")), Ok(16));
    for wrong in ["1 )", "(1 ; 2", "1 < 2 < 3", "1 + 2 3", "(1 * 2 ("] {
        assert!(parse(wrong).is_err());
        assert_eq!(parse(&format!("{zeros}{wrong}")), parse(&format!("0; {wrong}")), "{wrong}");
    }
}
