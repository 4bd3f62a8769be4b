//! A function for each reduction: it pops the values of the right side, runs the actions and pushes the result.
//!
//! With a stack for each type, a production that only passes one value on has nothing to do, and gets no function.

use std::collections::HashMap;

use super::Scope;
use super::positions::{self, Positions};
use super::writer::{Writer, line};
use crate::grammar::{IdVec, ProductionId, Symbol, TokenId};
use crate::lower::semantics::{Action, Body, Origin, Piece, Type};
use crate::syntax::rust::mentions;
use crate::tables::Work;

/// How deep a function's body lies: in a `const`, in an `impl`, in the function.
const BODY_DEPTH: usize = 3;
/// A body of up to so many bytes is worth a copy at each of the driver's two calls, which rustc would not make.
const SHORT_BODY: usize = 1000;

pub(crate) struct Actions {
    /// The index of each production's function. Productions whose functions would be the same share one.
    pub work: IdVec<ProductionId, Work>,
    pub(super) functions: Vec<Function>,
    pub(super) reads_ends: bool,
}

pub(super) struct Function {
    body: String,
    productions: Vec<ProductionId>,
    uses_context: bool,
}

impl Actions {
    pub fn new(scope: &Scope) -> Self {
        let mut actions = Self { work: IdVec::default(), functions: Vec::new(), reads_ends: false };
        let reads_positions =
            scope.semantics.reductions.iter().any(|reduction| positions::are_read_by(&reduction.action));
        let mut known: HashMap<String, u32> = HashMap::new();
        for production in scope.grammar.user_productions() {
            let mut builder = Builder::new(scope, production);
            let starts_early = reads_positions && builder.positions.starts_early(builder.root());
            if !starts_early && builder.does_nothing() {
                actions.work.push(None);
                continue;
            }
            let mut out = Writer::new(scope.source);
            out.indented(BODY_DEPTH, |out| builder.body(out, starts_early));
            actions.reads_ends |= starts_early || builder.positions.reads_ends;
            let index = *known.entry(out.finish()).or_insert_with_key(|body| {
                let uses_context = body.contains("__context");
                actions.functions.push(Function { body: body.clone(), productions: Vec::new(), uses_context });
                actions.functions.len() as u32 - 1
            });
            actions.functions[index as usize].productions.push(production);
            actions.work.push(Some(index));
        }
        actions
    }

    pub(super) fn call(&self, index: usize, scope: &Scope) -> String {
        let context = if self.functions[index].uses_context { ", __context" } else { "" };
        format!("Self::reduce_{index}(self{context}{})", scope.params_passed())
    }

    pub(super) fn write_functions(&self, out: &mut Writer, scope: &Scope, inlined: bool) {
        let (error, params) = (scope.user_error(), scope.params_declared());
        let context = format!(", mut __context: __rt::Context<'_, TokenKind, {error}>");
        for (index, function) in self.functions.iter().enumerate() {
            out.blank();
            for &production in &function.productions {
                line!(out, "// {}", scope.grammar.show_production(production).replace(char::is_control, "?"));
            }
            out.line(match (inlined, function.body.len() <= SHORT_BODY) {
                (true, true) => "#[cfg_attr(not(debug_assertions), inline(always))]",
                (true, false) => "#[inline]",
                (false, _) => "#[inline(never)]",
            });
            let context = if function.uses_context { &context } else { "" };
            let open =
                format!("fn reduce_{index}(__values: &mut Self{context}{params}) -> __rt::Result<(), {error}> {{");
            // rustc points here when `?` cannot convert an error.
            out.line_at(&open, scope.semantics.error.as_ref().and_then(|error| error.span));
            out.verbatim(&function.body);
            out.line("}");
        }
    }
}

/// Writes the function of one production. The value of its symbol `i` is `__i`, from 1, and that of an inlined action
/// is `__inlined_n`.
struct Builder<'a> {
    scope: &'a Scope<'a>,
    production: ProductionId,
    rhs: &'a [Symbol],
    lhs_stack: Option<usize>,
    positions: Positions,
    inlined: usize,
}

impl<'a> Builder<'a> {
    fn new(scope: &'a Scope, id: ProductionId) -> Self {
        let production = &scope.grammar.productions[id];
        let positions = Positions::new(production.rhs.len(), &scope.semantics.reductions[id]);
        let lhs_stack = scope.stack(Symbol::Nonterminal(production.lhs));
        Self { scope, production: id, rhs: &production.rhs, lhs_stack, positions, inlined: 0 }
    }

    fn root(&self) -> &'a Action {
        &self.scope.semantics.reductions[self.production].action
    }

    fn does_nothing(&self) -> bool {
        let mut values = (0..self.rhs.len()).filter_map(|index| Some((index, self.scope.stack(self.rhs[index])?)));
        !has_code(self.root())
            && match (values.next(), values.next()) {
                (None, _) => self.lhs_stack.is_none(),
                (Some((index, stack)), None) => self.lhs_stack == Some(stack) && passed(self.root()) == Some(index),
                _ => false,
            }
    }

    fn body(&mut self, out: &mut Writer, starts_early: bool) {
        // All values are off their stacks before anything can fail.
        for (index, &symbol) in self.rhs.iter().enumerate().rev() {
            if let Some(stack) = self.scope.stack(symbol) {
                line!(out, "let mut __{} = __rt::pop(&mut __values.stack_{stack});", index + 1);
            }
        }
        self.borrow_context(out);
        let lhs = self.scope.grammar.productions[self.production].lhs;
        self.action(out, self.root(), "__value", Some(&self.scope.semantics.types[lhs]));
        if let Some(stack) = self.lhs_stack {
            line!(out, "__values.stack_{stack}.push(__value);");
        }
        if starts_early {
            line!(out, "__context.start_early({});", self.rhs.len());
        }
        out.line("__rt::Ok(())");
    }

    /// The values on the left of a mid-rule action lie on top of their stacks.
    fn borrow_context(&self, out: &mut Writer) {
        let context = &self.scope.semantics.reductions[self.production].context;
        let mut values: Vec<(usize, usize)> =
            (0..context.len()).filter_map(|index| Some((self.scope.stack(context[index])?, index + 1))).collect();
        values.sort_unstable();
        for same_stack in values.chunk_by(|a, b| a.0 == b.0) {
            let names: Vec<String> = same_stack.iter().map(|(_, number)| format!("__{number}")).collect();
            line!(out, "let [{}] = __rt::top(&mut __values.stack_{});", names.join(", "), same_stack[0].0);
        }
    }

    /// The expression for an input's value. An inlined action runs now, before its host's names are bound.
    fn input(&mut self, out: &mut Writer, origin: &Origin) -> String {
        let context = &self.scope.semantics.reductions[self.production].context;
        match origin {
            Origin::Symbol(index) if self.scope.stack(self.rhs[*index]).is_none() => "()".into(),
            Origin::Context(index) if self.scope.stack(context[*index]).is_none() => "(&mut ())".into(),
            Origin::Symbol(index) | Origin::Context(index) => format!("__{}", index + 1),
            Origin::Inlined(action) => {
                self.inlined += 1;
                let name = format!("__inlined_{}", self.inlined);
                self.action(out, action, &name, action.ty.as_ref());
                name
            }
        }
    }

    /// Writes `let name: ty = …;`.
    fn action(&mut self, out: &mut Writer, action: &Action, name: &str, ty: Option<&Type>) {
        let mut inputs: Vec<String> = action.inputs.iter().map(|input| self.input(out, &input.origin)).collect();
        let annotation = ty.map_or(String::new(), |ty| format!(": {}", ty.text));
        let binding = format!("let mut {name}{annotation}");
        let place = Some(self.scope.grammar.productions[self.production].span);
        let (pieces, span, assigns) = match &action.body {
            Body::Unit => return out.line_at(&format!("{binding} = ();"), place),
            Body::Pass(index) => return out.line_at(&format!("{binding} = {};", inputs[*index]), place),
            Body::Code { pieces, span, assigns } => (pieces, *span, *assigns),
        };
        // `return Ok(value)` must leave only the action, and not the function, which has yet to push that value.
        let returns = pieces.iter().any(|piece| matches!(piece, Piece::Text(text) if mentions(text, "return")));
        let (open, close) = if returns {
            let output = format!("__rt::Result<{}, {}>", ty.map_or("_", |ty| &ty.text), self.scope.user_error());
            (format!("__rt::once(|| -> {output} {{ __rt::Ok({{"), "}) })?;")
        } else {
            ("{".into(), "};")
        };
        out.line_at(&format!("{binding} = {open}"), span);
        out.indented(1, |out| {
            for (input, value) in action.inputs.iter().zip(&mut inputs) {
                let Some(pattern) = &input.pattern else { continue };
                out.code(&format!("let {} = {value};", pattern.text), pattern.span.of_user());
                if let Some(name) = pattern.text.strip_prefix("mut ").filter(|name| !name.contains([' ', '@'])) {
                    *value = name.into();
                }
            }
            let code: String = pieces.iter().map(|piece| self.piece(piece, action, &inputs)).collect();
            if assigns {
                out.line_at(&format!("let mut __result{annotation};"), span);
                out.block("{", "};", |out| out.code(&code, span));
                out.line_at("__result", span);
            } else {
                out.code(&code, span);
            }
        });
        out.line(close);
    }

    fn piece(&mut self, piece: &Piece, action: &Action, inputs: &[String]) -> String {
        match piece {
            Piece::Text(text) => text.clone(),
            Piece::Input(index) => inputs[*index].clone(),
            Piece::Output => "__result".into(),
            Piece::Position(extent, subject) => self.positions.expression(action, *extent, *subject),
            Piece::ErrorOk => "__context.error_ok()".into(),
            Piece::Error => {
                let context = &self.scope.semantics.reductions[self.production].context;
                let is_error = |origin: &&Origin| match origin {
                    Origin::Symbol(index) => self.rhs[*index] == Symbol::Token(TokenId::ERROR),
                    Origin::Context(index) => context[*index] == Symbol::Token(TokenId::ERROR),
                    Origin::Inlined(_) => false,
                };
                let token = action.inputs.iter().map(|input| &input.origin).rfind(is_error);
                let token = token.expect("`lower` allows `$error` only in an alternative that has the `error` token");
                format!("__context.error({})", self.positions.back(token))
            }
        }
    }
}

fn has_code(action: &Action) -> bool {
    matches!(action.body, Body::Code { .. })
        || action.inputs.iter().any(|input| matches!(&input.origin, Origin::Inlined(inner) if has_code(inner)))
}

/// The symbol whose value an action gives unchanged.
fn passed(action: &Action) -> Option<usize> {
    let Body::Pass(input) = action.body else { return None };
    match &action.inputs[input].origin {
        Origin::Symbol(index) => Some(*index),
        Origin::Context(_) => None,
        Origin::Inlined(inner) => passed(inner),
    }
}
