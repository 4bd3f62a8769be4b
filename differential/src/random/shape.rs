//! Draws the rules of a grammar. Many of these grammars have conflicts, which both generators must then find.

use super::model::{Alternative, Condition, Rule, Term, Value};
use super::tokens::Tokens;
use crate::rng::Rng;

const KEYS: [&str; 3] = ["k", "key", "other"];

const CONDITIONS: [Condition; 5] = [
    (r#"K == "k""#, &["k"]),
    (r#"K != "key""#, &["k", "other"]),
    (r#"K ~~ "^k""#, &["k", "key"]),
    (r#"K ~~ "e.$""#, &["key", "other"]),
    (r#"K !~ "y|t""#, &["k"]),
];

/// Each with whether it holds.
const CFGS: [(&str, bool); 5] = [
    (r#"feature = "on""#, true),
    (r#"feature = "off""#, false),
    (r#"not(feature = "on")"#, false),
    (r#"any(feature = "off", feature = "on")"#, true),
    (r#"all(feature = "on", not(feature = "off"))"#, true),
];

struct Shaper<'a> {
    rng: &'a mut Rng,
    tokens: &'a Tokens,
    rules: Vec<Rule>,
    /// How many of the rules any other may use. Each later one belongs to one host.
    shared: usize,
    is_used: Vec<bool>,
    /// The rule whose alternatives are being drawn.
    host: usize,
    /// Whether a term may lead back to an earlier rule.
    may_recur: bool,
    recovers: bool,
    has_cfg: bool,
    /// The terminals that are left of a shuffled deck. Dealing them keeps conflicts rare.
    deck: Vec<usize>,
}

pub fn rules(tokens: &Tokens, release: u32, rng: &mut Rng) -> Vec<Rule> {
    let count = rng.between(2, 7);
    let rules = (0..count).map(|index| head(index, tokens, rng)).collect();
    let (recovers, has_cfg) = (!tokens.has_empty && rng.percent(45), release > 20);
    let is_used = vec![false; count];
    let mut shaper = Shaper {
        rng,
        tokens,
        rules,
        shared: count,
        is_used,
        host: 0,
        may_recur: false,
        recovers,
        has_cfg,
        deck: Vec::new(),
    };
    for host in 0..count {
        (shaper.host, shaper.may_recur) = (host, false);
        shaper.rules[host].alternatives = shaper.alternatives();
    }
    (shaper.host, shaper.may_recur) = (0, false);
    (1..count).for_each(|index| shaper.connect(index));
    shaper.rules
}

fn head(index: usize, tokens: &Tokens, rng: &mut Rng) -> Rule {
    let value = match rng.below(14) {
        0 | 1 if index > 0 => Value::Inferred,
        2 => Value::Unit,
        3 if index > 0 && tokens.location.is_some() => Value::Location(rng.pick(&["=>@L", "=>@R"])),
        _ => Value::Node,
    };
    let is_public = index == 0 || rng.percent(15);
    let is_macro = !is_public && !matches!(value, Value::Location(_)) && rng.percent(30);
    Rule {
        // The order of the names is that of inlining.
        name: format!("{}{index}x", rng.pick(&["A", "M", "Z", "b", "_c"])),
        value,
        is_public,
        is_inline: !is_public && rng.percent(40),
        parameters: if is_macro { rng.between(1, 2) } else { 0 },
        alternatives: Vec::new(),
    }
}

impl Shaper<'_> {
    fn alternatives(&mut self) -> Vec<Alternative> {
        let Rule { value, is_inline, parameters, .. } = self.rules[self.host];
        let is_plain = value == Value::Node && !is_inline && parameters == 0;
        match (value, self.rng.below(10)) {
            (Value::Location(_), _) => vec![Alternative::default()],
            (Value::Inferred, _) => vec![Alternative::of(self.sequence(1, 3, 0))],
            (_, 0) if is_plain => self.levels(),
            (_, 1) if is_plain => self.crossing(),
            _ => (0..self.rng.between(1, 4)).map(|index| self.alternative(index)).collect(),
        }
    }

    fn alternative(&mut self, index: usize) -> Alternative {
        let Rule { is_inline, parameters, .. } = self.rules[self.host];
        self.may_recur = index > 0 && parameters == 0;
        let mut terms = match self.rng.below(10) {
            0 => Vec::new(),
            1 if index > 0 && !is_inline => {
                let own = [Term::Parameter, Term::Key("k")][..parameters].to_vec();
                vec![Term::Rule(self.host, own), self.token()]
            }
            2 | 3 => vec![self.term(0)],
            _ => vec![self.token()],
        };
        let more = self.rng.pick(&[0, 1, 1, 2, 3]);
        terms.extend(self.sequence(0, more, 0));
        self.scatter_locations(&mut terms);
        let mut alternative = Alternative::of(terms);
        if index > 0 && parameters == 2 && self.rng.percent(70) {
            alternative.condition = Some(self.rng.pick(&CONDITIONS));
        }
        if index > 0 && self.has_cfg && !alternative.terms.is_empty() && self.rng.percent(10) {
            let (test, holds) = self.rng.pick(&CFGS);
            (alternative.attributes, alternative.is_disabled) = (format!("#[cfg({test})] "), !holds);
        }
        alternative
    }

    /// Gives the first rule an alternative with this one, where no other leads to it. A few stay unused.
    fn connect(&mut self, index: usize) {
        if !self.is_used[index] && self.rng.percent(90) {
            let mut terms = vec![self.token(), self.use_of(index, 0)];
            terms.extend(self.rng.percent(60).then(|| self.token()));
            self.scatter_locations(&mut terms);
            self.rules[0].alternatives.push(Alternative::of(terms));
        }
    }

    fn scatter_locations(&mut self, terms: &mut Vec<Term>) {
        while self.tokens.location.is_some() && terms.len() < 9 && self.rng.percent(45) {
            terms.insert(self.rng.below(terms.len() + 1), Term::Mark(self.rng.pick(&["@L", "@R"])));
        }
    }

    /// Operators under `#[precedence]`.
    fn levels(&mut self) -> Vec<Alternative> {
        let (own, mut level) = (Term::Rule(self.host, Vec::new()), self.rng.below(2));
        let attributes = format!("#[precedence(level=\"{level}\")] ");
        let mut all = vec![Alternative { attributes, ..Alternative::of(vec![self.token()]) }];
        for index in 0..self.rng.between(1, 4) {
            let mut terms = match self.rng.below(7) {
                0 => vec![self.token(), own.clone()],
                1 => vec![own.clone(), self.token()],
                2 => vec![own.clone(), self.token(), own.clone(), self.token(), own.clone()],
                3 => vec![own.clone(), self.token(), Term::Suffixed(Box::new(own.clone()), '?'), self.token()],
                _ => vec![own.clone(), self.token(), own.clone()],
            };
            self.scatter_locations(&mut terms);
            let mut attributes = String::new();
            if index == 0 || self.rng.percent(70) {
                level += self.rng.between(1, 6);
                attributes += &format!("#[precedence(level=\"{level}\")] ");
            }
            if self.rng.percent(if attributes.is_empty() { 20 } else { 90 }) {
                let side = self.rng.pick(&["left", "left", "left", "right", "right", "none", "all"]);
                attributes += &format!("#[assoc(side=\"{side}\")] ");
            }
            all.push(Alternative { attributes, ..Alternative::of(terms) });
        }
        all
    }

    /// Two rules with one language, which only the tokens before and after them tell apart: LR(1) and not LALR(1).
    fn crossing(&mut self) -> Vec<Alternative> {
        let (shared, first) = (self.token(), self.rules.len());
        let (tail, is_recursive) = (self.sequence(0, 1, 1), self.rng.percent(40));
        for index in first..first + 2 {
            let mut alternatives = vec![Alternative::of([vec![shared.clone()], tail.clone()].concat())];
            alternatives.extend(is_recursive.then(|| Alternative::of(vec![shared.clone(), Term::Rule(index, vec![])])));
            let (name, value) = (format!("Twin{index}"), Value::Node);
            self.rules.push(Rule { name, value, is_public: false, is_inline: false, parameters: 0, alternatives });
        }
        let (mut followers, mut all) = ([self.token(), self.token()], Vec::new());
        for context in 0..self.rng.between(2, 4) {
            followers.reverse();
            if context >= 2 && self.rng.percent(70) {
                followers[0] = self.token();
            }
            let leader = self.token();
            for (twin, follower) in (first..).zip(&followers) {
                all.push(Alternative::of(vec![leader.clone(), Term::Rule(twin, Vec::new()), follower.clone()]));
            }
        }
        // Contexts that do not clash may share a state, and which do depends on their order.
        self.rng.shuffle(&mut all);
        all
    }

    fn sequence(&mut self, least: usize, most: usize, depth: usize) -> Vec<Term> {
        (0..self.rng.between(least, most)).map(|_| self.term(depth)).collect()
    }

    fn token(&mut self) -> Term {
        if self.deck.is_empty() {
            self.deck.extend(0..self.tokens.terminals.len());
            self.rng.shuffle(&mut self.deck);
        }
        Term::Token(self.deck.pop().expect("the deck was filled"))
    }

    fn term(&mut self, depth: usize) -> Term {
        match self.rng.below(20) {
            0..=3 if self.rules[self.host].parameters > 0 => Term::Parameter,
            0..=8 => self.rule(depth),
            9..=11 if depth < 2 => Term::Suffixed(Box::new(self.term(depth + 1)), self.rng.pick(&['?', '?', '*', '+'])),
            12 | 13 if depth < 2 => {
                let mut terms = self.sequence(1, 2, depth + 1);
                self.scatter_locations(&mut terms);
                Term::Group(terms)
            }
            14..=16 if self.recovers => Term::Mark("!"),
            _ => self.token(),
        }
    }

    fn rule(&mut self, depth: usize) -> Term {
        let may_use = |&index: &usize| {
            let rule = &self.rules[index];
            let ends_cycles = !rule.is_inline && rule.parameters == 0 && rule.value != Value::Inferred;
            (index > self.host || self.may_recur && ends_cycles) && (depth < 2 || rule.parameters == 0)
        };
        let candidates: Vec<usize> = (0..self.shared).filter(may_use).collect();
        if candidates.is_empty() {
            return self.token();
        }
        let index = self.rng.pick(&candidates);
        self.use_of(index, depth)
    }

    fn use_of(&mut self, index: usize, depth: usize) -> Term {
        self.is_used[index] |= index > self.host;
        let parameters = self.rules[index].parameters;
        let argument = |at| if at == 0 { self.term(depth + 1) } else { Term::Key(self.rng.pick(&KEYS)) };
        Term::Rule(index, (0..parameters).map(argument).collect())
    }
}
