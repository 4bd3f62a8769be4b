//! The tokens that Bison knows with no declaration: `YYUNDEF`, and a name after `%prec`.
//!
//! Only one that stands as a symbol or in the lexer becomes a token, since any other would be an idle variant of `Token`.

use super::{Resolver, RuleScope};
use crate::collections::IndexSet;
use crate::syntax::ast::{Ast, Form};
use crate::syntax::lexer_section::Yield;

impl<'a> Resolver<'a, '_> {
    pub(super) fn declare_implied_tokens(&mut self, ast: &'a Ast) {
        let alternatives = ast.rules.iter().flat_map(|rule| &rule.alternatives);
        let mut implied: IndexSet<&str> = self.conventions.tokens.predeclared.iter().copied().collect();
        if self.conventions.tokens.declared_by_prec {
            let precs = alternatives.clone().filter_map(|alternative| alternative.prec.as_ref());
            implied.extend(precs.filter(|name| name.form == Form::Word).map(|name| name.text.as_str()));
        }
        if implied.is_empty() {
            return;
        }
        let symbols = alternatives.flat_map(|each| &each.producers).filter_map(|producer| producer.term.as_name());
        let lexer_rules = ast.lexer.iter().flat_map(|section| &section.rules);
        let yielded =
            lexer_rules.filter_map(|rule| if let Yield::Token(name) = &rule.yields { Some(name) } else { None });
        let scope = RuleScope::default();
        for name in symbols.chain(yielded) {
            if name.form == Form::Word && implied.contains(name.text.as_str()) && self.find(name, &scope).is_none() {
                self.tokens.find_or_add(name, self.faults);
            }
        }
    }
}
