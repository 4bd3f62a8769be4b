//! The action of each production: the scripts of its tree, checked against the types.

use super::Context;
use super::infer::{Types, missing_type};
use super::script::{Script, Scripts, Shape};
use super::types::{is_transparent, show};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{IdVec, ProductionId};
use crate::lower::expand::{InstanceId, Value};
use crate::lower::inline::{Child, InlineTree};
use crate::lower::limits::{self, BYTES_PER_INPUT, MAX_CODE_BYTES};
use crate::lower::names::InstanceNamer;
use crate::lower::rules::{self, ResolvedAlternative};
use crate::lower::semantics::{Action, Body, Input, Origin, Piece, Reduction, Type};
use crate::syntax::{ActionStyle, Faults};

pub(super) fn build(
    context: &Context,
    scripts: &Scripts,
    types: &Types,
    faults: &mut Faults,
) -> Option<IdVec<ProductionId, Reduction>> {
    let mut builder = Builder { context, scripts, types, bodies: IdVec::default(), bytes: 0 };
    for (id, instance) in context.expansion.instances.entries() {
        let is_checked =
            context.usefulness.useful[id] && (types.instances[id].is_some() || context.expansion.rule(id).inline);
        if is_checked {
            check_list_arguments(context, types, id, faults);
        }
        let mut choose = |at: usize| match is_checked && context.usefulness.keeps(&instance.branches[at]) {
            true => builder.site(id, at).choose(faults),
            false => Choice::Unit,
        };
        let choices = (0..instance.branches.len()).map(&mut choose).collect();
        builder.bodies.push(choices);
    }
    faults.check()?;
    let reduction = |tree: &InlineTree| {
        let reduction = builder.reduction(tree);
        if reduction.is_none() {
            faults.push(limits::too_much_code(context.expansion.span(tree.instance, tree.alternative)));
        }
        reduction
    };
    context.trees.iter().map(reduction).collect()
}

/// rustc's message for a wrong argument would show the standard library's code, and no line of the grammar.
fn check_list_arguments(context: &Context, types: &Types, id: InstanceId, faults: &mut Faults) {
    let (name, instance) = (context.expansion.rule(id).name, &context.expansion.instances[id]);
    if context.expansion.is_standard(id) && matches!(name, "rev" | "flatten" | "append") {
        let mut given = instance.arguments.iter().filter_map(|&argument| types.of(argument));
        if let Some(ty) = given.find(|ty| is_transparent(ty) && !show(ty).starts_with("Vec<")) {
            let error =
                Diagnostic::error(instance.span, format!("`{name}` takes a `Vec`, and is given `{}`", show(ty)));
            faults.push(error.help("pass a symbol whose value is a `Vec`, such as `nonempty_list(x)`"));
        }
    }
}

/// Which [`Body`] an alternative of an instance has.
#[derive(Clone, Copy)]
enum Choice {
    Unit,
    Pass(usize),
    /// A default action between types that are spelled differently, which rustc must judge at the grammar's line.
    Convert(usize),
    Code,
}

struct Builder<'a> {
    context: &'a Context<'a>,
    scripts: &'a Scripts,
    types: &'a Types<'a>,
    bodies: IdVec<InstanceId, Vec<Choice>>,
    /// How much has been copied so far.
    bytes: usize,
}

impl<'a> Builder<'a> {
    fn site(&self, id: InstanceId, at: usize) -> Site<'a> {
        let expansion = self.context.expansion;
        let instance = &expansion.instances[id];
        Site {
            context: self.context,
            types: self.types,
            id,
            alternative: &expansion.rule(id).alternatives[at],
            script: &self.scripts[instance.rule][at],
            symbols: self.left_of_mid_rule(id).unwrap_or(&instance.branches[at].symbols),
            span: expansion.span(id, at),
        }
    }

    fn left_of_mid_rule(&self, id: InstanceId) -> Option<&'a [Value]> {
        let expansion = self.context.expansion;
        let rules::RuleKind::MidRule { host, alternative, position, .. } = expansion.rule(id).kind else { return None };
        Some(&expansion.instances[expansion.simple[host]?].branches[alternative].symbols[..position])
    }

    /// `None` where the limit on code is passed.
    fn reduction(&mut self, tree: &InlineTree) -> Option<Reduction> {
        let left = self.left_of_mid_rule(tree.instance).unwrap_or_default();
        let mut action = self.action(tree, &mut 0)?;
        let patterns = &self.site(tree.instance, tree.alternative).script.patterns;
        let borrowed = |at| Input { pattern: patterns.get(at).cloned().flatten(), origin: Origin::Context(at) };
        action.inputs.extend((0..left.len()).map(borrowed));
        Some(Reduction { context: left.iter().map(|&value| self.context.numbering.symbol(value)).collect(), action })
    }

    /// `next` is the index in the production of the first symbol of `tree`, and moves past its last.
    fn action(&mut self, tree: &InlineTree, next: &mut usize) -> Option<Action> {
        let site = self.site(tree.instance, tree.alternative);
        let choice = self.bodies[tree.instance][tree.alternative];
        let code = site.alternative.action.map(|action| &action.code).filter(|_| matches!(choice, Choice::Code));
        let patterns = if code.is_some() { site.script.patterns.as_slice() } else { &[] };
        self.bytes += code.map_or(0, |code| code.text.len())
            + site.ty().map_or(0, |ty| ty.text.len())
            + patterns.iter().flatten().map(|pattern| pattern.text.len()).sum::<usize>()
            + tree.children.len() * BYTES_PER_INPUT;
        if self.bytes > MAX_CODE_BYTES {
            return None;
        }
        let first = *next;
        let mut inputs = Vec::with_capacity(tree.children.len());
        for (at, child) in tree.children.iter().enumerate() {
            let origin = match child {
                Child::Symbol(_) => Origin::Symbol(std::mem::replace(next, *next + 1)),
                Child::Inlined(inner) => Origin::Inlined(Box::new(self.action(inner, next)?)),
            };
            let pattern = patterns.get(at).cloned().flatten();
            inputs.push(Input { pattern, origin });
        }
        let body = match choice {
            Choice::Unit => Body::Unit,
            Choice::Pass(at) => Body::Pass(at),
            Choice::Convert(at) => Body::Code { pieces: vec![Piece::Input(at)], span: Some(site.span), assigns: false },
            Choice::Code => Body::Code {
                pieces: site.script.pieces.clone(),
                span: code.and_then(|code| code.span.of_user()),
                assigns: site.script.output.is_some(),
            },
        };
        Some(Action { inputs, body, ty: site.ty().cloned(), symbols: first..*next })
    }
}

/// An alternative of an instance.
struct Site<'a> {
    context: &'a Context<'a>,
    types: &'a Types<'a>,
    id: InstanceId,
    alternative: &'a ResolvedAlternative<'a>,
    script: &'a Script,
    /// Those that its action sees.
    symbols: &'a [Value],
    span: Span,
}

impl<'a> Site<'a> {
    fn ty(&self) -> Option<&'a Type> {
        self.types.instances[self.id].as_ref()
    }

    fn is_unit(&self) -> bool {
        self.ty().is_some_and(Type::is_unit)
    }

    fn is_yacc(&self) -> bool {
        self.context.ast.conventions.actions.style == ActionStyle::Assignment
    }

    fn name(&self, value: Value) -> String {
        InstanceNamer { expansion: self.context.expansion, tokens: &self.context.tokens.tokens }.name_of(value)
    }

    fn own_name(&self) -> String {
        self.name(Value::Instance(self.id))
    }

    fn action_span(&self) -> Span {
        let own = self.alternative.action.filter(|_| !self.context.expansion.is_standard(self.id));
        own.map_or(self.span, |action| action.span)
    }

    fn choose(&self, faults: &mut Faults) -> Choice {
        faults.extend(self.dropped_value());
        let checked = if self.is_yacc() { self.check_tags() } else { Ok(()) };
        checked.and_then(|()| self.choice()).unwrap_or_else(|error| {
            faults.push(*error);
            Choice::Unit
        })
    }

    fn choice(&self) -> Result<Choice, Box<Diagnostic>> {
        let has_value = self.ty().is_some_and(|ty| !ty.is_unit());
        match self.script.shape {
            Shape::Default | Shape::Empty | Shape::Unit if self.is_unit() => Ok(Choice::Unit),
            Shape::Default => self.pass(self.default_input()?, Choice::Convert),
            Shape::Input(at) => self.pass(at, |_| Choice::Code),
            Shape::Empty | Shape::Statements if has_value && self.is_yacc() => Err(self
                .no_value("this action never sets `$$`", "write `$$ = …;`, or end it with an expression and no `;`")),
            Shape::Empty if has_value => Err(self.no_value("this action gives no value", "write an expression in it")),
            _ => Ok(Choice::Code),
        }
    }

    /// The symbol whose value an alternative with no action has.
    fn default_input(&self) -> Result<usize, Box<Diagnostic>> {
        let valued = self.types.valued(self.symbols);
        let untyped = valued.iter().map(|&at| self.symbols[at]).find(|&symbol| self.types.of(symbol).is_none());
        let remedy = "add an action that builds the value";
        match (valued.as_slice(), untyped) {
            ([0, ..], _) if self.is_yacc() => Ok(0),
            ([first, ..], _) if self.is_yacc() => {
                let message = "the default action is `$$ = $1`, and `$1` has no value";
                Err(self.no_value(message, &format!("add an action, such as `{{ ${} }}`", first + 1)))
            }
            ([only], _) => Ok(*only),
            ([], _) => Err(self.no_value("this alternative has no action, and no value to pass on", remedy)),
            (_, Some(Value::Instance(id)))
                if self.context.expansion.rule(id).inline && !self.context.expansion.is_standard(id) =>
            {
                Err(Box::new(missing_type(self.context, id).related(self.span, "this alternative has no action")))
            }
            _ => Err(self.no_value("this alternative has no action, and more than one value", remedy)),
        }
    }

    fn no_value(&self, message: &str, remedy: &str) -> Box<Diagnostic> {
        let error = Diagnostic::error(self.action_span(), message).help(remedy);
        Box::new(match self.ty() {
            Some(ty) => error.label(format!("`{}` has the type `{}`", self.own_name(), show(ty))),
            None => error,
        })
    }

    fn pass(&self, at: usize, otherwise: fn(usize) -> Choice) -> Result<Choice, Box<Diagnostic>> {
        let (Some(wanted), Some(given)) = (self.ty(), self.types.of(self.symbols[at])) else {
            // The type that rustc infers for an inlined action may not fit, and then it should show this line.
            return Ok(if self.ty().is_some() { otherwise(at) } else { Choice::Pass(at) });
        };
        if wanted.text == given.text || show(wanted) == show(given) {
            return Ok(Choice::Pass(at));
        }
        if !(wanted.is_unit() || given.is_unit() || is_transparent(wanted) && is_transparent(given)) {
            return Ok(otherwise(at));
        }
        let (own, other) = (self.own_name(), self.name(self.symbols[at]));
        let message = format!("`{own}` has the type `{}`, and this alternative gives `{}`", show(wanted), show(given));
        let error =
            Diagnostic::error(self.action_span(), message).label(format!("the value of `{other}` is passed on"));
        Err(Box::new(error.help(format!("convert it in an action, or declare another type: `%type <Type> {own}`"))))
    }

    /// As in Bison, `$$` and `$n` need a type.
    fn check_tags(&self) -> Result<(), Box<Diagnostic>> {
        let output = self.script.output.map(|span| (Value::Instance(self.id), span, "$$".into()));
        let reads = self.script.reads.iter().map(|&(at, span)| (self.symbols[at], span, format!("${}", at + 1)));
        let is_untagged = |value| self.types.of(value).is_some_and(|ty| ty.is_unit() && ty.span.is_none());
        let passes_nothing =
            self.is_unit() && matches!(self.script.shape, Shape::Input(at) if is_untagged(self.symbols[at]));
        let found = output.into_iter().chain(reads.filter(|_| !passes_nothing)).find(|(value, ..)| is_untagged(*value));
        let Some((value, span, written)) = found else { return Ok(()) };
        let name = self.name(value);
        let (what, remedy) = match value {
            Value::Token(_) => (format!("the token `{name}`"), format!("give it a payload: `%token <Type> {name}`")),
            Value::Instance(id) if self.context.expansion.is_mid_rule(id) => {
                ("the mid-rule action".into(), "write `<Type>{ … }`".into())
            }
            _ => (format!("`{name}`"), format!("declare one: `%type <Type> {name}`")),
        };
        Err(Box::new(Diagnostic::error(span, format!("`{written}` has no value: {what} has no type")).help(remedy)))
    }

    /// An alternative that looks as if it passed its value on, and instead shares an action that cannot see it.
    fn dropped_value(&self) -> Option<Diagnostic> {
        let is_unseen = self.script.reads.is_empty() && self.script.patterns.iter().all(Option::is_none);
        if !self.alternative.shares_action || !is_unseen || self.is_unit() {
            return None;
        }
        let [only] = self.types.valued(self.symbols)[..] else { return None };
        self.types.of(self.symbols[only])?;
        let name = self.name(self.symbols[only]);
        let warning = Diagnostic::warning(self.span, format!("the value of `{name}` is dropped"))
            .label("this alternative has no action")
            .related(self.action_span(), "so it shares this one");
        Some(warning.help(format!("to pass the value on, add `{{ ${} }}`; to drop it, write `_ = {name}`", only + 1)))
    }
}
