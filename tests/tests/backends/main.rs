//! Nothing that a user can see tells direct code from the tables.
//!
//! Each seed gives a grammar, with right and wrong inputs. Both of its parsers log each read, each action with its values
//! and positions, each value that is made or dropped, the result and all of each error. The logs must be equal.
//!
//! `DAHU_SEEDS=100..400` takes other seeds, and `DAHU_OPT_LEVEL=3` optimises the parsers. After a failure, the grammars
//! and the program stay in `target/tmp`.

mod inputs;
mod model;
mod program;
#[path = "../../../differential/src/rng.rs"]
mod rng;
mod shapes;
mod write;

use std::collections::BTreeMap;
use std::ops::Range;

use dahu_gen::{Backend, Builder, Method};
use rng::Rng;
use write::Source;

const SEEDS: Range<u64> = 0..10;

/// So many grammars share one program.
const BATCH: usize = SEEDS.end as usize;

/// With more, the canonical automaton takes too long to compile.
const MAX_CANONICAL_RULES: usize = 6;

/// What the grammars of `SEEDS` must have between them.
const IN_GRAMMARS: &str = "%empty %nonassoc %prec %inline list( many( option( error $dropped try_act(1 EOF %token_type \
    %insert midrule( $loc, $span, $sloc $startpos($ $endpos($ $span($";

/// The same for their direct code: the shared functions, a cycle of blocks, and a function with several ways out.
const IN_CODE: [&str; 6] = ["fn begin_", "fn continue_", "match __way_", "return __Way2::W1(", "__p.fail(", "&mut __v"];

/// What must happen on some of their inputs.
const EVENTS: [&str; 10] = [
    "accepted",
    "Syntax error",
    "Lexer error",
    "Action error",
    "TooDeep error",
    "repair",
    "recovered",
    "panic",
    "out of call stack, and accepted",
    "out of call stack, and otherwise",
];

struct Case {
    file_name: String,
    text: String,
    tables: String,
    code: String,
    inputs: Vec<String>,
}

impl Case {
    /// The main choices take turns, so that a few seeds have them all. `backend` is that of `code`.
    fn new(seed: u64, backend: Backend) -> Self {
        let (rng, turn) = (&mut Rng(seed), seed as usize);
        let (is_language, is_yacc) = (turn.is_multiple_of(3), turn % 5 == 1);
        let source = [Source::Lexer, Source::Tokens, Source::ForeignTokens, Source::Lexer, Source::TokensBesideLexer];
        let grammar = shapes::grammar(is_language, is_yacc, rng);
        let text = write::text(&grammar, source[turn % 7 % 5], turn.is_multiple_of(2), rng);

        let file_name = format!("seed_{seed}.{}", if is_yacc { "y" } else { "mly" });
        let third = if grammar.rules.len() <= MAX_CANONICAL_RULES { Method::Canonical } else { Method::Slr };
        let method = rng.pick(&[Method::Lalr, Method::Ielr, third]);
        let mut builder = Builder::from_text(&file_name, &text).method(method).allow_conflicts(true);
        if turn % 11 == 4 || turn % 11 == 9 {
            builder = builder.max_depth(rng.pick(&[3, 9, 24, 25, 100, 700]));
        }
        let [tables, code] = [Backend::Tables, backend].map(|backend| {
            builder.clone().backend(backend).generate().unwrap_or_else(|error| panic!("{text}\n{error}")).code
        });
        assert!(code.contains("parse_by_code(") && !tables.contains("parse_by_code("), "{file_name}");
        Self { inputs: inputs::all(&grammar, rng), file_name, text, tables, code }
    }
}

fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("DAHU_SEEDS") else { return SEEDS };
    let range = text.split_once("..").and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?));
    range.expect("`DAHU_SEEDS` is a range, such as 100..400")
}

/// Counts the events, and gives for each grammar with faults that of its shortest input.
fn faults(cases: &[Case], output: &str, counts: &mut BTreeMap<String, usize>) -> Vec<String> {
    let (mut lines, mut all) = (output.lines(), Vec::new());
    for case in cases {
        let mut own = Vec::new();
        for input in &case.inputs {
            for event in lines.next().expect("a line for each input").split('\t') {
                match event.strip_prefix("FAULT: ") {
                    Some(fault) => own.push((input, fault)),
                    None => *counts.entry(event.into()).or_default() += 1,
                }
            }
        }
        let shortest = own.iter().min_by_key(|(input, _)| input.len());
        all.extend(shortest.map(|(input, fault)| format!("{}, on `{input:.300}`: {fault:.2000}", case.file_name)));
    }
    all
}

#[test]
fn both_back_ends_give_the_same_log() {
    let (folder, mut counts) = (program::folder(), BTreeMap::new());
    for batch in Vec::from_iter(seeds()).chunks(BATCH) {
        let cases: Vec<Case> = batch.iter().map(|&seed| Case::new(seed, Backend::Code)).collect();
        if seeds() == SEEDS {
            assert_every_feature(&cases);
        }
        let faults = faults(&cases, &program::run(&cases, &folder, true), &mut counts);
        assert!(faults.is_empty(), "in {}:\n{}", folder.display(), faults.join("\n\n"));
        println!("up to seed {}, inputs with each event: {counts:?}", batch[batch.len() - 1]);
    }
    std::fs::remove_dir_all(folder).unwrap();
    if seeds() == SEEDS {
        assert_eq!(Vec::from_iter(EVENTS.into_iter().filter(|&event| !counts.contains_key(event))), [""; 0]);
    }
}

/// Only direct code goes deep into the call stack.
#[test]
fn where_the_profile_is_unknown_auto_is_direct_code_without_debug_assertions() {
    let (folder, cases) = (program::folder(), [Case::new(3, Backend::Auto)]);
    for debug_assertions in [true, false] {
        let output = program::run(&cases, &folder, debug_assertions);
        assert_eq!(faults(&cases, &output, &mut BTreeMap::new()), [""; 0]);
        assert_eq!(output.contains("out of call stack"), !debug_assertions);
    }
    std::fs::remove_dir_all(folder).unwrap();
}

fn assert_every_feature(cases: &[Case]) {
    let some = |has: &dyn Fn(&Case) -> bool| cases.iter().any(has);
    let in_grammars = IN_GRAMMARS.split(' ').filter(|word| !some(&|case| case.text.contains(word)));
    let in_code = IN_CODE.into_iter().filter(|word| !some(&|case| case.code.contains(word)));
    assert_eq!(Vec::from_iter(in_grammars.chain(in_code)), [""; 0]);

    for (has_params, has_lexer) in [(false, false), (false, true), (true, false), (true, true)] {
        assert!(some(&|case| case.text.contains("%param") == has_params && case.text.contains("%lexer") == has_lexer));
    }
    assert!(some(&|case| case.text.matches("%start").count() > 1));
    assert!(some(&|case| case.file_name.ends_with(".y") && case.code.contains("&mut __v")), "yacc's mid-rule actions");
    assert!(some(&|case| case.code.contains("may_loop")), "a cyclic grammar");
}
