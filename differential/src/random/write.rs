//! The text of a random grammar. Selections and actions are drawn here, since they do not change its language.

use super::model::{Alternative, Rule, Term, Value};
use super::tokens::Tokens;
use crate::rng::Rng;

/// The first release with a `<>` for each value.
const FIRST_TO_DEAL: u32 = 23;

struct Writer<'a> {
    rules: &'a [Rule],
    tokens: &'a Tokens,
    release: u32,
    rng: &'a mut Rng,
}

pub fn grammar(rules: &[Rule], tokens: &Tokens, release: u32, rng: &mut Rng) -> String {
    let mut writer = Writer { rules, tokens, release, rng };
    let mut items: Vec<String> = rules.iter().map(|rule| writer.rule(rule)).collect();
    items.push(tokens.declaration.clone());
    rng.shuffle(&mut items);
    let generics = if tokens.lexer == "text" { "" } else { "<'t>" };
    format!(
        "use super::harness::*;\nuse lalrpop_util::ParseError;\n\ngrammar{generics}(log: &Log);\n\n{}",
        items.concat()
    )
}

impl Writer<'_> {
    fn rule(&mut self, rule: &Rule) -> String {
        let prefix = match rule {
            Rule { is_public: true, .. } => self.rng.pick(&["pub ", "pub(crate) "]),
            Rule { is_inline: true, .. } => "#[inline] ",
            _ => "",
        };
        let ty = match rule.value {
            Value::Node => ": Node".into(),
            Value::Unit => ": ()".into(),
            Value::Inferred => String::new(),
            Value::Location(_) => format!(": {}", self.tokens.location.unwrap_or("()")),
        };
        let mut text = format!("{prefix}{}{}{ty} = {{\n", rule.name, ["", "<X>", "<X, K>"][rule.parameters]);
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            let (symbols, action) = self.alternative(rule, alternative, &format!("{}.{index}", rule.name));
            let condition = alternative.condition.map(|(test, _)| format!(" if {test}")).unwrap_or_default();
            text += &format!("    {}{symbols}{condition} {action},\n", alternative.attributes);
        }
        text + "};\n"
    }

    /// Its symbols and its action.
    fn alternative(&mut self, rule: &Rule, alternative: &Alternative, label: &str) -> (String, String) {
        let terms = &alternative.terms;
        let gives_node = |term: &Term| matches!(term, Term::Rule(index, _) if self.rules[*index].value == Value::Node);
        let passed = terms.iter().position(gives_node).filter(|_| self.rng.percent(25));
        match (rule.value, passed) {
            (Value::Location(arrow), _) => (String::new(), arrow.into()),
            (Value::Inferred, _) => (self.selection(terms).0, String::new()),
            (Value::Unit, _) if !terms.is_empty() && self.rng.percent(50) => (self.selection(terms).0, String::new()),
            (Value::Unit, _) => (self.selection(terms).0, format!("=> {{ log.act({label:?}, &(<>)); }}")),
            (Value::Node, Some(passed)) => {
                let symbols = self.marked(terms, |at, term| if at == passed { format!("<{term}>") } else { term });
                (symbols, self.rng.pick(&["", "=> <>"]).into())
            }
            (Value::Node, None) => self.logged(terms, label),
        }
    }

    fn logged(&mut self, terms: &[Term], label: &str) -> (String, String) {
        let (symbols, values) = if self.rng.percent(40) {
            let (mutable, skipped) = (self.rng.below(8), self.rng.between(1, 8));
            let name = |at, term| match at {
                _ if at == skipped => term,
                _ => format!("<{}v{at}:{term}>", if at == mutable { "mut " } else { "" }),
            };
            let names: String = (0..terms.len()).filter(|&at| at != skipped).map(|at| format!("v{at}, ")).collect();
            (self.marked(terms, name), if self.rng.percent(50) { names } else { "<>".into() })
        } else {
            let (symbols, count) = self.selection(terms);
            let deals = self.release >= FIRST_TO_DEAL && self.rng.percent(20);
            (symbols, if deals { "[<>], ".repeat(count) } else { "<>".into() })
        };
        let call = format!("({label:?}, &({values}))");
        match self.rng.percent(12) {
            true => {
                (symbols, format!("=>? log.attempt{call}.map_err(|error| ParseError::User {{ error: error.into() }})"))
            }
            false => (symbols, format!("=> log.act{call}")),
        }
    }

    /// The symbols with `<…>` around some or none, and how many values they give.
    fn selection(&mut self, terms: &[Term]) -> (String, usize) {
        let chance = self.rng.pick(&[0, 0, 70]);
        let selected: Vec<bool> = terms.iter().map(|_| self.rng.percent(chance)).collect();
        let count = selected.iter().filter(|&&is_selected| is_selected).count();
        let symbols = self.marked(terms, |at, term| if selected[at] { format!("<{term}>") } else { term });
        (symbols, if count == 0 { terms.len() } else { count })
    }

    fn marked(&mut self, terms: &[Term], mark: impl Fn(usize, String) -> String) -> String {
        terms.iter().enumerate().map(|(at, term)| mark(at, self.term(term))).collect::<Vec<_>>().join(" ")
    }

    fn term(&mut self, term: &Term) -> String {
        match term {
            Term::Token(index) => self.tokens.terminals[*index].name.clone(),
            Term::Rule(index, arguments) if arguments.is_empty() => self.rules[*index].name.clone(),
            Term::Rule(index, arguments) => {
                let arguments: Vec<String> = arguments.iter().map(|argument| self.term(argument)).collect();
                format!("{}<{}>", self.rules[*index].name, arguments.join(", "))
            }
            Term::Parameter => "X".into(),
            Term::Key(key) => format!("{key:?}"),
            Term::Group(terms) => format!("({})", self.selection(terms).0),
            Term::Suffixed(inner, suffix) => format!("{}{suffix}", self.term(inner)),
            Term::Mark(mark) => (*mark).into(),
        }
    }
}
