//! With direct code, the actions of a production are a function that takes values and gives one. The tables reach it
//! through a function that pops and pushes them.

use super::module::Module;
use crate::grammar::{ProductionId, Symbol, TokenId};

/// Its parameters are the values of the right side from the last to the first, which is the order of popping them, and
/// so drops them alike. Then come the values that a mid-rule action borrows, the context and the `%param`s.
#[derive(Clone)]
pub(super) struct Callee {
    pub name: String,
    /// How many values it borrows.
    pub borrowed: usize,
    pub takes_context: bool,
    /// The indices of the `%param`s that it takes.
    pub params: Vec<usize>,
    /// Whether it gives a `Result`.
    pub may_fail: bool,
}

/// Whether a production has such a function. Only the tables ever shift `error`.
pub(super) fn is_called(module: &Module, id: ProductionId) -> bool {
    let mut symbols = module.grammar.productions[id].rhs.iter().chain(&module.semantics.evaluations[id].context);
    module.direct.is_some() && !symbols.any(|&symbol| symbol == Symbol::Token(TokenId::ERROR))
}

/// The variable for the value of the symbol at this index.
pub(super) fn variable(index: usize) -> String {
    format!("__v{}", index + 1)
}

/// The parameters for the values of a production. `mutable` goes before each that it owns.
pub(super) fn value_parameters(module: &Module, id: ProductionId, mutable: &str) -> Vec<String> {
    let stacks = &module.semantics.stacks;
    let ty = |symbol| stacks.of(symbol).map(|stack| &stacks.types[stack].text);
    let owned = module.grammar.productions[id].rhs.iter().enumerate().rev();
    let borrowed = module.semantics.evaluations[id].context.iter().enumerate();
    owned
        .filter_map(|(index, &symbol)| Some(format!("{mutable}{}: {}", variable(index), ty(symbol)?)))
        .chain(borrowed.filter_map(|(index, &symbol)| Some(format!("{}: &mut {}", variable(index), ty(symbol)?))))
        .collect()
}

impl Callee {
    /// `param` gives the argument for the `%param` at an index.
    pub fn call(&self, mut arguments: Vec<String>, context: &str, param: &dyn Fn(usize) -> String) -> String {
        arguments.extend(self.takes_context.then(|| context.into()));
        arguments.extend(self.params.iter().map(|&index| param(index)));
        format!("Self::{}({})", self.name, arguments.join(", "))
    }

    /// Its result, unless that is `()`.
    pub fn output(&self, module: &Module, id: ProductionId) -> Option<String> {
        let stacks = &module.semantics.stacks;
        let ty = stacks.of(Symbol::Nonterminal(module.grammar.productions[id].lhs)).map(|it| &*stacks.types[it].text);
        match self.may_fail {
            true => Some(format!("__rt::Result<{}, {}>", ty.unwrap_or("()"), module.user_error_text())),
            false => ty.map(String::from),
        }
    }

    /// The statements that call it on the stacks of `owner`, once the values that it borrows have their variables.
    pub fn on_stacks(&self, module: &Module, id: ProductionId, owner: &str, context: &str) -> Vec<String> {
        let production = &module.grammar.productions[id];
        let popped = production.rhs.iter().rev().filter_map(|&symbol| module.stack_name(symbol));
        let borrowed = module.semantics.evaluations[id].context.iter().enumerate();
        let borrowed =
            borrowed.filter(|&(_, &symbol)| module.stack_name(symbol).is_some()).map(|(index, _)| variable(index));
        let arguments = popped.map(|stack| format!("__rt::pop(&mut {owner}.{stack})")).chain(borrowed).collect();
        let call = self.call(arguments, context, &|index| module.header.params[index].name.clone());
        let call = if self.may_fail { call + "?" } else { call };
        match module.stack_name(Symbol::Nonterminal(production.lhs)) {
            Some(stack) => vec![format!("let __value = {call};"), format!("__rt::keep(&mut {owner}.{stack}, __value)")],
            None => vec![format!("__rt::Ok({call})")],
        }
    }
}
