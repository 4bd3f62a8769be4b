//! From the trees that inlining makes to the nonterminals and productions of the flat grammar.

use super::expand::{Expansion, InstanceId, Value};
use super::inline::{Child, InlineTree};
use super::names::InstanceNamer;
use super::rules::Prec;
use super::tokens::TokenTable;
use crate::collections::{CollectVec, IndexMap, Order};
use crate::diagnostic::Diagnostic;
use crate::grammar::{IdVec, Nonterminal, NonterminalId, Parts, Production, Symbol};
use crate::syntax::Faults;

/// Which instance each nonterminal is, and back.
pub(super) struct Numbering {
    pub instances: IdVec<NonterminalId, InstanceId>,
    nonterminals: IdVec<InstanceId, Option<NonterminalId>>,
}

impl Numbering {
    /// Numbers the instances that have productions, in the order of the file.
    pub fn new(expansion: &Expansion, trees: &[InlineTree]) -> Self {
        let mut instances = trees.iter().map(|tree| tree.instance).collect_vec();
        instances.dedup();
        instances.order_by_key(|&id| (expansion.instances[id].span.file, expansion.instances[id].span.start, id));
        instances.dedup();
        let instances = IdVec::from(instances);
        let mut nonterminals = IdVec::filled(expansion.instances.len(), None);
        instances.entries().for_each(|(nonterminal, &id)| nonterminals[id] = Some(nonterminal));
        Self { instances, nonterminals }
    }

    fn nonterminal(&self, id: InstanceId) -> NonterminalId {
        self.nonterminals[id].expect("a useful instance that is not inlined has a production")
    }

    pub fn symbol(&self, value: Value) -> Symbol {
        match value {
            Value::Token(token) => Symbol::Token(token),
            Value::Instance(id) => Symbol::Nonterminal(self.nonterminal(id)),
            Value::Rule(_) => unreachable!("expansion refuses a rule without its arguments"),
        }
    }
}

pub(super) struct Flattener<'a> {
    pub expansion: &'a Expansion<'a>,
    pub tokens: &'a TokenTable<'a>,
    pub numbering: &'a Numbering,
    /// Whether a production with no `%prec` has the level of its last token.
    pub default_prec: bool,
}

impl Flattener<'_> {
    pub fn parts(&self, trees: &[InlineTree], faults: &mut Faults) -> Parts {
        let mut nonterminals = self.nonterminals();
        self.rank_on_error_reduce(&mut nonterminals, faults);
        Parts {
            recovers_only_by_error: false,
            tokens: self.tokens.of_grammar(),
            nonterminals,
            productions: trees.iter().map(|tree| self.production(tree, faults)).collect(),
            levels: self.tokens.levels.clone(),
            starts: self.expansion.starts.iter().map(|&id| self.numbering.nonterminal(id)).collect_vec(),
        }
    }

    /// Anonymous rules can be spelled alike, and a user's rule can be named as a standard one: a number tells them apart.
    fn nonterminals(&self) -> IdVec<NonterminalId, Nonterminal> {
        let namer = InstanceNamer::new(self.expansion, self.tokens);
        let mut counts = IndexMap::new();
        let nonterminal = |&id: &InstanceId| {
            let (instance, mut name) = (&self.expansion.instances[id], namer.name(id));
            if !instance.arguments.is_empty() {
                let count = counts.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
                if *count > 1 {
                    name += &format!("#{count}");
                }
            }
            Nonterminal { name, origin: namer.origin(id), span: instance.span, on_error_reduce: None }
        };
        self.numbering.instances.iter().map(nonterminal).collect()
    }

    fn rank_on_error_reduce(&self, nonterminals: &mut IdVec<NonterminalId, Nonterminal>, faults: &mut Faults) {
        for &(value, rank, span) in &self.expansion.on_error_reduce {
            match self.under_wrappers(value) {
                Value::Instance(id)
                    if !self.expansion.rule(id).inline || self.expansion.instances[id].branches.is_empty() =>
                {
                    if let Some(nonterminal) = self.numbering.nonterminals[id] {
                        nonterminals[nonterminal].on_error_reduce = Some(rank);
                    }
                }
                _ => {
                    let warning = Diagnostic::warning(span, "`%on_error_reduce` has no effect on this symbol");
                    faults.push(
                        warning.label("a token or an inlined rule is never reduced").help("remove it from this line"),
                    );
                }
            }
        }
    }

    /// The nonterminal that a standard rule such as `list` only wraps.
    fn under_wrappers(&self, value: Value) -> Value {
        if let Value::Instance(id) = value
            && self.expansion.is_standard(id)
            && self.expansion.rule(id).inline
            && let [branch] = self.expansion.instances[id].branches.as_slice()
            && let [inner] = branch.symbols.as_slice()
        {
            return self.under_wrappers(*inner);
        }
        value
    }

    fn production(&self, tree: &InlineTree, faults: &mut Faults) -> Production {
        let (lhs, span) =
            (self.numbering.nonterminal(tree.instance), self.expansion.span(tree.instance, tree.alternative));
        let rhs = Vec::with_capacity(tree.children.len());
        let mut production = Production { lhs, rhs, level: None, prec: None, span, inlined: Vec::new() };
        let prec = self.gather(tree, &mut production, faults);
        let last_token = production.rhs.iter().rev().find_map(|symbol| match *symbol {
            Symbol::Token(token) => Some(&self.tokens.tokens[token]),
            Symbol::Nonterminal(_) => None,
        });
        let default = last_token.filter(|_| self.default_prec).and_then(|token| token.level);
        Production { level: prec.map_or(default, |prec| prec.level), prec: prec.map(|prec| prec.span), ..production }
    }

    /// Adds the leaves of `tree` to `production`, and gives the `%prec` that holds for the tree.
    fn gather(&self, tree: &InlineTree, production: &mut Production, faults: &mut Faults) -> Option<Prec> {
        let mut prec = self.expansion.instances[tree.instance].branches[tree.alternative].prec;
        for (at, child) in tree.children.iter().enumerate() {
            let inner = match child {
                Child::Symbol(value) => {
                    production.rhs.push(self.numbering.symbol(*value));
                    continue;
                }
                Child::Inlined(inner) => inner,
            };
            if !self.expansion.is_standard(inner.instance) {
                production.inlined.push(self.expansion.span(inner.instance, inner.alternative));
            }
            let Some(inner_prec) = self.gather(inner, production, faults) else { continue };
            let reason = match prec {
                _ if at + 1 < tree.children.len() => "it is not inlined in the last position here",
                Some(_) => "this alternative has its own",
                None => {
                    prec = Some(inner_prec);
                    continue;
                }
            };
            let warning = Diagnostic::warning(inner_prec.span, "this `%prec` is lost in inlining")
                .related(self.expansion.span(tree.instance, tree.alternative), reason);
            faults.push(warning.help("put the `%prec` on the alternative that uses the inlined rule"));
        }
        prec
    }
}
