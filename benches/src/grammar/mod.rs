//! A grammar with no actions, to carry one of the corpus over to a peer when the benchmark runs.

pub mod digesting;
pub mod read;
pub mod write;

use std::collections::HashSet;

#[derive(Clone, Default)]
pub struct Grammar {
    pub starts: Vec<String>,
    /// The tokens that `%token` declares, whether a production has them or not.
    pub declared: Vec<String>,
    /// From the lowest precedence up: a directive such as `%left`, and its tokens.
    pub levels: Vec<(String, Vec<String>)>,
    pub productions: Vec<Production>,
}

#[derive(Clone)]
pub struct Production {
    pub lhs: String,
    pub rhs: Vec<String>,
    /// The token after `%prec`.
    pub precedence: Option<String>,
}

impl Production {
    pub fn new(lhs: &str, rhs: Vec<String>) -> Self {
        Self { lhs: lhs.into(), rhs, precedence: None }
    }
}

impl Grammar {
    /// The symbols that have no production, in order of appearance.
    pub fn tokens(&self) -> Vec<&str> {
        let mut seen: HashSet<&str> = self.productions.iter().map(|production| production.lhs.as_str()).collect();
        let used = self.productions.iter().flat_map(|production| &production.rhs);
        let symbols = self.declared.iter().chain(self.levels.iter().flat_map(|(_, tokens)| tokens)).chain(used);
        symbols.map(String::as_str).filter(|symbol| seen.insert(symbol)).collect()
    }

    /// So many copies of the rules, over the same tokens. A token of its own leads into each.
    pub fn copied(&self, copies: usize) -> Self {
        let rules: HashSet<&String> = self.productions.iter().map(|production| &production.lhs).collect();
        let mut whole = Self { starts: vec!["copies".into()], productions: Vec::new(), ..self.clone() };
        for copy in 0..copies {
            let rename = |name: &String| if rules.contains(name) { format!("{name}_{copy}") } else { name.clone() };
            whole.productions.push(Production::new("copies", vec![format!("COPY_{copy}"), rename(&self.starts[0])]));
            whole.productions.extend(self.productions.iter().map(|production| Production {
                lhs: rename(&production.lhs),
                rhs: production.rhs.iter().map(rename).collect(),
                precedence: production.precedence.clone(),
            }));
        }
        whole
    }
}

/// A name that every peer takes: what is no letter, digit or underscore becomes its code.
pub fn identifier(word: &str) -> String {
    let spell = |c: char| if c.is_ascii_alphanumeric() || c == '_' { c.into() } else { format!("X{:X}", u32::from(c)) };
    word.chars().map(spell).collect()
}
