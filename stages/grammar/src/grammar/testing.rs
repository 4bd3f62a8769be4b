//! Grammars for tests: from a line of text, or at random from a seed.

pub use super::random::Random;
use crate::diagnostic::Span;
use crate::grammar::{
    Associativity, Grammar, Id, IdVec, Level, LevelId, Nonterminal, NonterminalId, Parts, Production, Symbol, Token,
    TokenId, last_token,
};

/// A grammar written as `E -> E + T | T ; T -> id |`, with spaces between all words. The first left side is the start
/// symbol. Parts such as `%left + -` declare levels, lowest first.
pub fn grammar(text: &str) -> Grammar {
    let lines: Vec<Vec<&str>> = text.split(" ; ").map(|line| line.split_whitespace().collect()).collect();
    let (levels, rules): (Vec<_>, Vec<_>) = lines.iter().partition(|line| line[0].starts_with('%'));
    let mut parts = empty_parts();
    let mut symbols =
        std::collections::HashMap::from([("$", Symbol::Token(TokenId::END)), ("error", Symbol::Token(TokenId::ERROR))]);
    for rule in &rules {
        symbols.entry(rule[0]).or_insert_with(|| Symbol::Nonterminal(add_nonterminal(&mut parts, rule[0])));
    }
    for word in rules.iter().flat_map(|rule| &rule[2..]).filter(|&&word| word != "|") {
        symbols.entry(word).or_insert_with(|| Symbol::Token(add_token(&mut parts, word)));
    }
    for line in levels {
        let names = ["%left", "%right", "%nonassoc", "%precedence"];
        let level = add_level(&mut parts, ASSOCIATIVITIES[names.iter().position(|&name| name == line[0]).unwrap()]);
        for word in &line[1..] {
            let Symbol::Token(token) = symbols[word] else { panic!("`{word}` is no token") };
            parts.tokens[token].level = Some(level);
        }
    }
    for rule in rules {
        let Symbol::Nonterminal(lhs) = symbols[rule[0]] else { panic!("`{}` is a token", rule[0]) };
        for alternative in rule[2..].split(|&word| word == "|") {
            add_production(&mut parts, lhs, alternative.iter().map(|word| symbols[word]).collect());
        }
    }
    Grammar::new(parts)
}

/// A small grammar with no useless rule, with tokens `a`, `b`, … and nonterminals `A`, `B`, …, of which `A` is the
/// start symbol. It may be ambiguous or cyclic. With `precedence`, most tokens and some productions get a level.
pub fn random_grammar(seed: u64, precedence: bool) -> Grammar {
    let mut random = Random::new(seed);
    let mut parts = empty_parts();
    let (tokens, nonterminals) = (2 + random.below(4), 1 + random.below(6));
    let levels = if precedence { 1 + random.below(3) } else { 0 };
    for _ in 0..levels {
        add_level(&mut parts, ASSOCIATIVITIES[random.below(4)]);
    }
    for name in ('a'..).take(tokens) {
        let token = add_token(&mut parts, &name.to_string());
        parts.tokens[token].level = (precedence && random.below(5) > 0).then(|| LevelId::new(random.below(levels)));
    }
    let mut rules: Vec<Vec<Vec<Symbol>>> = Vec::new();
    for (lhs, name) in ('A'..).take(nonterminals).enumerate() {
        add_nonterminal(&mut parts, &name.to_string());
        // The first production uses only later nonterminals, so each derives a sentence.
        let usable = |alternative| if alternative == 0 { lhs + 1..nonterminals } else { 0..nonterminals };
        let mut rule: Vec<_> = (0..1 + random.below(3)).map(|at| random_rhs(&mut random, tokens, usable(at))).collect();
        rule.dedup();
        rules.push(rule);
        // An earlier rule uses this one, so each is reachable.
        if lhs > 0 {
            let rule = &mut rules[random.below(lhs)];
            let alternative = random.below(rule.len());
            let rhs = &mut rule[alternative];
            rhs.insert(random.below(rhs.len() + 1), Symbol::Nonterminal(NonterminalId::new(lhs)));
        }
    }
    for (lhs, rule) in rules.into_iter().enumerate() {
        for rhs in rule {
            let production = add_production(&mut parts, NonterminalId::new(lhs), rhs);
            if precedence && random.below(3) == 0 {
                (production.level, production.prec) = (Some(LevelId::new(random.below(levels))), Some(Span::default()));
            }
        }
    }
    Grammar::new(parts)
}

/// Every sequence of the user's tokens, shortest first, up to so many sequences.
pub fn short_inputs(grammar: &Grammar, count: usize) -> Vec<Vec<TokenId>> {
    let mut inputs = vec![Vec::new()];
    let mut at = 0;
    while inputs.len() < count && at < inputs.len() {
        let prefix = inputs[at].clone();
        inputs.extend(grammar.user_tokens().map(|token| [&prefix[..], &[token]].concat()));
        at += 1;
    }
    inputs.truncate(count);
    inputs
}

const ASSOCIATIVITIES: [Associativity; 4] =
    [Associativity::Left, Associativity::Right, Associativity::Nonassoc, Associativity::Unspecified];

fn random_rhs(random: &mut Random, tokens: usize, nonterminals: std::ops::Range<usize>) -> Vec<Symbol> {
    let length = [0, 1, 1, 1, 2, 2, 3, 3][random.below(8)];
    let symbol = |_| {
        if nonterminals.is_empty() || random.below(5) < 3 {
            Symbol::Token(TokenId::new(2 + random.below(tokens)))
        } else {
            Symbol::Nonterminal(NonterminalId::new(nonterminals.start + random.below(nonterminals.len())))
        }
    };
    (0..length).map(symbol).collect()
}

fn empty_parts() -> Parts {
    let (nonterminals, productions, levels) = (IdVec::default(), IdVec::default(), IdVec::default());
    Parts {
        tokens: Token::builtins(),
        nonterminals,
        productions,
        levels,
        starts: vec![NonterminalId(0)],
        recovers_only_by_error: false,
    }
}

fn add_token(parts: &mut Parts, name: &str) -> TokenId {
    parts.tokens.add(Token { name: name.into(), ..Token::default() })
}

fn add_nonterminal(parts: &mut Parts, name: &str) -> NonterminalId {
    parts.nonterminals.add(Nonterminal { name: name.into(), ..Nonterminal::default() })
}

fn add_level(parts: &mut Parts, associativity: Associativity) -> LevelId {
    parts.levels.add(Level { associativity, members: Vec::new(), span: Span::default() })
}

fn add_production(parts: &mut Parts, lhs: NonterminalId, rhs: Vec<Symbol>) -> &mut Production {
    let level = last_token(&rhs).and_then(|token| parts.tokens[token].level);
    let production = Production { lhs, rhs, level, prec: None, span: Span::default(), inlined: Vec::new() };
    let id = parts.productions.add(production);
    &mut parts.productions[id]
}
