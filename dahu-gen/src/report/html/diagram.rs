//! The railroad diagram of a rule. Direct left recursion is drawn as a loop.

use std::io::{self, Write};

use railroad::{Choice, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd, SimpleStart};
use railroad::{Stack, Terminal};

use crate::grammar::{Grammar, Id, NonterminalId, Symbol};
use crate::report::visible;

/// A track with more characters than this goes on in a new row.
const LONGEST_ROW: usize = 64;
/// What a box and its track add to the width of a name, in characters.
const BOX_WIDTH: usize = 5;

type Track = Box<dyn Node>;

pub(super) fn write(out: &mut dyn Write, grammar: &Grammar, rule: NonterminalId) -> io::Result<()> {
    let parts: Vec<Track> = vec![Box::new(SimpleStart), rule_track(grammar, rule), Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(parts));
    let width = diagram.compute_geometry().width;
    diagram.attr("width".into()).or_insert(width.to_string());
    writeln!(out, "{diagram}")
}

fn rule_track(grammar: &Grammar, rule: NonterminalId) -> Track {
    let alternatives = grammar.rules[rule].iter().map(|&id| grammar.productions[id].rhs.as_slice());
    let is_loop = |rhs: &&[Symbol]| rhs.len() > 1 && rhs[0] == Symbol::Nonterminal(rule);
    let (recursive, bases): (Vec<_>, Vec<_>) = alternatives.partition(is_loop);
    let tails: Vec<&[Symbol]> = recursive.iter().map(|rhs| &rhs[1..]).collect();
    let any_number = || Optional::new(Repeat::new(choice(grammar, &tails), Empty));
    match (&bases[..], &tails[..]) {
        (_, []) => choice(grammar, &bases),
        ([[]], _) => Box::new(any_number()),
        // The way back is read from the right, so it takes one separator at most.
        ([base], [tail]) if tail.ends_with(base) && tail.len() <= base.len() + 1 => {
            Box::new(Repeat::new(sequence(grammar, base), sequence(grammar, &tail[..tail.len() - base.len()])))
        }
        _ => Box::new(Sequence::new(vec![choice(grammar, &bases), Box::new(any_number())])),
    }
}

fn choice(grammar: &Grammar, alternatives: &[&[Symbol]]) -> Track {
    match alternatives {
        [only] => sequence(grammar, only),
        _ => Box::new(Choice::new(alternatives.iter().map(|rhs| sequence(grammar, rhs)).collect())),
    }
}

fn sequence(grammar: &Grammar, symbols: &[Symbol]) -> Track {
    let mut rows: Vec<Vec<Track>> = Vec::new();
    let mut room = 0;
    for &symbol in symbols {
        let label = visible(&grammar.show_symbol(symbol)).into_owned();
        let width = label.chars().count() + BOX_WIDTH;
        match rows.last_mut() {
            Some(row) if width <= room => row.push(station(symbol, label)),
            _ => {
                rows.push(vec![station(symbol, label)]);
                room = LONGEST_ROW;
            }
        }
        room = room.saturating_sub(width);
    }
    let mut rows: Vec<_> = rows.into_iter().map(Sequence::new).collect();
    match rows.len() {
        0 => Box::new(Empty),
        1 => Box::new(rows.remove(0)),
        _ => Box::new(Stack::new(rows)),
    }
}

fn station(symbol: Symbol, label: String) -> Track {
    match symbol {
        Symbol::Token(_) => Box::new(Terminal::new(label)),
        Symbol::Nonterminal(rule) => Box::new(Link::new(NonTerminal::new(label), format!("#rule-{}", rule.index()))),
    }
}
