//! Random grammars: small tangled ones, and variations on a programming language.

use std::collections::BTreeMap;

use crate::model::{Grammar, Kind, Rule, Symbol, Type};
use crate::rng::Rng;

/// A word in lower case is a rule, and any other is a token. `a/x` or `a/x/S` is the standard rule `a` of `x`, and a
/// line that starts with `?` is left out of some grammars. `var`, `call` and `prefix` start with each other.
const LANGUAGE: &str = "
    program: block
    block: list/statement
    statement: LET NAME = expr ;
    statement: DO var = expr ;
    statement: IF expr { block } option/otherwise
    ?statement: WHILE expr { block }
    ?statement: RETURN option/expr ;
    ?statement: FOR NAME = expr , expr { block }
    ?statement: ON expr THEN statement
    ?statement: ON expr THEN statement ELSE statement
    ?statement: DO call ;
    ?statement: error ;
    otherwise: ELSE { block }
    operand: atom
    operand: prefix
    atom: INT
    atom: STRING
    atom: TRUE
    atom: NIL
    atom: [ separated_list/expr/, ]
    ?atom: FN ( separated_list/NAME/, ) { block }
    ?atom: NEW { many/field }
    field: NAME : expr ;
    prefix: var
    prefix: call
    prefix: ( expr )
    ?prefix: ( error )
    var: NAME
    var: prefix . NAME
    ?var: prefix [ expr ]
    call: prefix ( separated_list/expr/, )
    ?call: prefix @ NAME ( nonempty_list/atom )";

const ASSOCIATIVITIES: [&str; 5] = ["%left", "%left", "%left", "%right", "%nonassoc"];
const LISTS: [&str; 6] = ["list", "nonempty_list", "many", "many1", "option", "ioption"];

struct Maker<'a> {
    grammar: Grammar,
    rng: &'a mut Rng,
    names: BTreeMap<String, Symbol>,
}

pub fn grammar(is_language: bool, is_yacc: bool, rng: &mut Rng) -> Grammar {
    let mut maker = Maker { grammar: Grammar { is_yacc, ..Grammar::default() }, rng, names: BTreeMap::new() };
    if is_language {
        maker.language()
    } else {
        maker.tangle()
    }
    maker.choose_starts();
    maker.inline_rules();
    maker.add_mid_rule_actions();
    maker.grammar
}

impl Maker<'_> {
    fn token(&mut self) -> usize {
        self.grammar.tokens.push(self.rng.pick(&[Type::Unit, Type::Unit, Type::Unit, Type::A, Type::B, Type::Number]));
        self.grammar.tokens.len() - 1
    }

    fn rule(&mut self) -> usize {
        let ty = self.rng.pick(&[Type::A, Type::A, Type::A, Type::A, Type::B, Type::Number, Type::Unit]);
        let index = self.grammar.rules.len();
        self.grammar.rules.push(Rule { name: format!("r{index}"), ty, kind: Kind::Plain, productions: Vec::new() });
        index
    }

    /// yacc has no standard rules, so there it is written out.
    fn instance(&mut self, name: &str, item: Symbol, separator: Option<Symbol>) -> Symbol {
        let arguments: Vec<_> = separator.into_iter().chain([item]).map(|it| self.grammar.name(it)).collect();
        let text = format!("{name}({})", arguments.join(", "));
        if let Some(&known) = self.names.get(&text) {
            return known;
        }
        let rule = self.rule();
        let own = Symbol::Rule(rule);
        let productions = match (name, separator) {
            ("list", _) => [vec![], vec![item, own]],
            ("nonempty_list", _) => [vec![item], vec![item, own]],
            ("many", _) => [vec![], vec![own, item]],
            ("many1", _) => [vec![item], vec![own, item]],
            ("separated_list", _) => [vec![], vec![self.instance("separated_nonempty_list", item, separator)]],
            (_, Some(separator)) => [vec![item], vec![item, separator, own]],
            _ => [vec![], vec![item]],
        };
        productions.into_iter().for_each(|symbols| self.grammar.add(rule, symbols));
        if !self.grammar.is_yacc {
            let rule = &mut self.grammar.rules[rule];
            (rule.name, rule.ty, rule.kind) = (text.clone(), Type::Library, Kind::Library);
        }
        self.names.insert(text, own);
        own
    }

    /// It has a rule only from among `rules`.
    fn any_symbol(&mut self, rules: &[usize]) -> Symbol {
        let token = Symbol::Token(self.rng.below(self.grammar.tokens.len()));
        let symbol = if rules.is_empty() || self.rng.percent(50) { token } else { Symbol::Rule(self.rng.pick(rules)) };
        match self.rng.below(20) {
            0 | 1 => {
                let name = self.rng.pick(&LISTS);
                self.instance(name, symbol, None)
            }
            2 => self.instance("separated_list", symbol, Some(token)),
            _ => symbol,
        }
    }

    fn any_production(&mut self, rule: usize, rules: &[usize]) {
        let length = self.rng.pick(&[0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5]);
        let mut symbols: Vec<_> = (0..length).map(|_| self.any_symbol(rules)).collect();
        // With no tokens of their own, most productions would lose a conflict and never be used.
        if length > 1 && self.rng.percent(60) {
            let at = self.rng.pick(&[0, 0, 1, length - 1]);
            symbols[at] = Symbol::Token(self.token());
        }
        // Productions that start alike have their items in the same states.
        if let Some(other) = self.grammar.rules[rule].productions.last().filter(|_| self.rng.percent(20)) {
            symbols.splice(..0, other.symbols[..self.rng.below(other.symbols.len() + 1)].iter().copied());
        }
        self.grammar.add(rule, symbols);
    }

    fn tangle(&mut self) {
        (0..3).for_each(|_| _ = self.token());
        let rules: Vec<usize> = (0..self.rng.between(3, 7)).map(|_| self.rule()).collect();
        for &rule in &rules {
            // The first has only later rules, so that each derives something.
            self.any_production(rule, &rules[rule + 1..]);
            (0..self.rng.between(1, 3)).for_each(|_| self.any_production(rule, &rules));
            let (own, other) = (Symbol::Rule(rule), Symbol::Rule(self.rng.pick(&rules)));
            let [left, right] = [(); 2].map(|()| Symbol::Token(self.token()));
            let shapes = [
                vec![own, left, own],
                vec![left, other, right],
                vec![left, own, right],
                vec![other, left],
                vec![other],
                vec![Symbol::Error, right],
                vec![left, Symbol::Error],
            ];
            self.grammar.add(rule, self.rng.pick(&shapes));
        }
        for token in 0..self.grammar.tokens.len() {
            if self.rng.percent(30) {
                self.grammar.levels.push((self.rng.pick(&ASSOCIATIVITIES), vec![token]));
            }
        }
        for production in self.grammar.rules.iter_mut().flat_map(|rule| &mut rule.productions) {
            if !self.grammar.levels.is_empty() && self.rng.percent(15) {
                production.level = Some(self.rng.pick(&self.grammar.levels).1[0]);
            }
        }
    }

    fn word(&mut self, word: &str) -> Symbol {
        if let [name, item, separator @ ..] = &word.split('/').collect::<Vec<_>>()[..] {
            let (item, separator) = (self.word(item), separator.first().map(|it| self.word(it)));
            return self.instance(name, item, separator);
        }
        let symbol = match self.names.get(word) {
            Some(&known) => known,
            None if word == "error" => Symbol::Error,
            None if word.starts_with(char::is_lowercase) => Symbol::Rule(self.rule()),
            None => Symbol::Token(self.token()),
        };
        self.names.insert(word.into(), symbol);
        symbol
    }

    /// Adds a production such as `var: prefix . NAME`, and gives its rule.
    fn line(&mut self, line: &str) -> usize {
        let (left, right) = line.split_once(": ").unwrap();
        let Symbol::Rule(rule) = self.word(left) else { panic!("`{left}` is no rule") };
        let symbols = right.split(' ').map(|word| self.word(word)).collect();
        self.grammar.add(rule, symbols);
        rule
    }

    fn language(&mut self) {
        for line in LANGUAGE.trim().lines().map(str::trim) {
            if !line.starts_with('?') || self.rng.percent(50) {
                self.line(line.trim_start_matches('?'));
            }
        }
        if self.rng.percent(70) {
            self.operators_by_level()
        } else {
            self.ladder()
        }
        let rules = (0..self.grammar.rules.len()).filter(|&rule| self.grammar.is_plain(Symbol::Rule(rule)));
        let rules: Vec<usize> = rules.collect();
        for _ in 0..self.rng.pick(&[0, 0, 1, 2]) {
            let rule = self.rng.pick(&rules);
            self.any_production(rule, &rules);
        }
    }

    fn operators_by_level(&mut self) {
        self.line("expr: operand");
        for operator in 0..self.rng.between(7, 9) {
            self.line(&format!("expr: expr OP{operator} expr"));
            let token = self.grammar.tokens.len() - 1;
            match self.grammar.levels.last_mut().filter(|_| self.rng.percent(30)) {
                Some((_, tokens)) => tokens.push(token),
                None => self.grammar.levels.push((self.rng.pick(&ASSOCIATIVITIES), vec![token])),
            }
        }
        let (rule, level) = (self.line("expr: OP1 expr"), self.rng.pick(&self.grammar.levels).1[0]);
        self.grammar.rules[rule].productions.last_mut().unwrap().level = Some(level);
    }

    fn ladder(&mut self) {
        let rungs = ["expr", "both", "sum", "product", "unary"];
        for (index, pair) in rungs.windows(2).enumerate() {
            let (own, next) = (pair[0], pair[1]);
            let (left, right) = self.rng.pick(&[(own, next), (own, next), (next, own), (next, next)]);
            self.line(&format!("{own}: {left} sign{index} {right}"));
            self.line(&format!("{own}: {next}"));
            (0..self.rng.between(1, 2)).for_each(|sign| _ = self.line(&format!("sign{index}: OP{index}{sign}")));
        }
        self.line("unary: operand");
        self.line("unary: NOT unary");
    }

    fn choose_starts(&mut self) {
        let mut first = 0;
        if self.rng.percent(40) {
            first = self.rule();
            self.grammar.add(first, vec![Symbol::Rule(0), Symbol::End]);
        }
        self.grammar.starts.push(first);
        for _ in 0..self.rng.below(3) {
            let rule = self.rng.below(self.grammar.rules.len());
            if self.grammar.is_plain(Symbol::Rule(rule)) && !self.grammar.starts.contains(&rule) {
                self.grammar.starts.push(rule);
            }
        }
    }

    /// A rule whose own symbols are not inlined cannot come to itself, and multiplies little.
    fn inline_rules(&mut self) {
        for rule in (0..self.grammar.rules.len()).filter(|_| !self.grammar.is_yacc).collect::<Vec<_>>() {
            let (grammar, own) = (&self.grammar, Symbol::Rule(rule));
            let productions = &grammar.rules[rule].productions;
            let is_simple = |&symbol: &Symbol| symbol != own && grammar.is_plain(symbol);
            let can_be = productions.len() <= 3 && productions.iter().flat_map(|it| &it.symbols).all(is_simple);
            if can_be && grammar.is_plain(own) && !grammar.starts.contains(&rule) && self.rng.percent(40) {
                self.grammar.rules[rule].kind = Kind::Inline;
            }
        }
    }

    fn add_mid_rule_actions(&mut self) {
        let chance = self.rng.pick(&[if self.grammar.is_yacc { 10 } else { 0 }, 15]);
        for rule in 0..self.grammar.rules.len() {
            for index in 0..self.grammar.rules[rule].productions.len() {
                let symbols = &self.grammar.rules[rule].productions[index].symbols;
                let can_have = symbols.iter().chain([&Symbol::Rule(rule)]).all(|&it| self.grammar.is_plain(it));
                if can_have && symbols.len() > 1 && self.rng.percent(chance) {
                    let at = self.rng.between(1, symbols.len() - 1);
                    let action = Symbol::Action(self.rng.pick(&[Type::Unit, Type::A]));
                    self.grammar.rules[rule].productions[index].symbols.insert(at, action);
                }
            }
        }
    }
}
