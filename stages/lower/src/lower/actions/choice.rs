//! Checks an alternative of an instance against the types, and chooses what its action comes to.

use super::Expanded;
use super::infer::{Types, missing_type};
use super::script::{Script, Scripts, Shape};
use crate::diagnostic::{Diagnostic, Span};
use crate::lower::expand::{Expansion, InstanceId, Value};
use crate::lower::names::InstanceNamer;
use crate::lower::rules::{ResolvedAlternative, RuleKind};
use crate::lower::semantics::{Binding, Place};
use crate::rust::Type;
use crate::syntax::Faults;

/// Which [`Body`](crate::lower::semantics::Body) an alternative of an instance has.
#[derive(Clone, Copy)]
pub(super) enum Choice {
    Unit,
    Pass(usize),
    Coerce(usize),
    /// Of the inputs that its script selects.
    Tuple,
    Place(Place),
    Code,
}

/// The symbols that a mid-rule action sees. `None` for any other instance.
pub(super) fn left_of_mid_rule<'a>(expansion: &'a Expansion, id: InstanceId) -> Option<&'a [Value]> {
    let RuleKind::MidRule { host, alternative, position, .. } = expansion.rule(id).kind else { return None };
    Some(&expansion.instances[expansion.simple[host]?].branches[alternative].symbols[..position])
}

/// An alternative of an instance.
pub(super) struct Site<'a> {
    expanded: &'a Expanded<'a>,
    types: &'a Types<'a>,
    id: InstanceId,
    alternative: &'a ResolvedAlternative<'a>,
    pub script: &'a Script,
    /// Those that its action sees.
    symbols: &'a [Value],
    pub span: Span,
}

impl<'a> Site<'a> {
    pub fn new(
        expanded: &'a Expanded<'a>,
        scripts: &'a Scripts,
        types: &'a Types<'a>,
        id: InstanceId,
        at: usize,
    ) -> Self {
        let expansion = expanded.expansion;
        let instance = &expansion.instances[id];
        Self {
            expanded,
            types,
            id,
            alternative: &expansion.rule(id).alternatives[at],
            script: &scripts[instance.rule][at],
            symbols: left_of_mid_rule(expansion, id).unwrap_or(&instance.branches[at].symbols),
            span: expansion.span(id, at),
        }
    }

    pub fn ty(&self) -> Option<&'a Type> {
        self.types.instances[self.id].as_ref()
    }

    fn is_unit(&self) -> bool {
        self.ty().is_some_and(Type::is_unit)
    }

    fn is_yacc(&self) -> bool {
        self.expanded.has_yacc_actions()
    }

    fn name(&self, value: Value) -> String {
        InstanceNamer::new(self.expanded.expansion, self.expanded.tokens).name_of(value)
    }

    fn own_name(&self) -> String {
        self.name(Value::Instance(self.id))
    }

    fn action_span(&self) -> Span {
        let own = self.alternative.action.filter(|_| !self.expanded.expansion.is_standard(self.id));
        own.map_or(self.span, |action| action.span)
    }

    pub fn choose(&self, faults: &mut Faults) -> Choice {
        faults.extend(self.dropped_value().or_else(|| self.changed_value()));
        let checked = if self.is_yacc() { self.check_tags() } else { Ok(()) };
        match checked.and_then(|()| self.choice()) {
            Ok(Choice::Unit | Choice::Pass(_)) if self.has_idle_name() => Choice::Code,
            Ok(choice) => choice,
            Err(error) => {
                faults.push(*error);
                Choice::Unit
            }
        }
    }

    /// Whether a trivial action leaves a name unused. It is then compiled as it is written, so that rustc can warn.
    fn has_idle_name(&self) -> bool {
        let passed = if let Shape::Input(at) = self.script.shape { Some(at) } else { None };
        let mut bindings =
            self.script.bindings.iter().enumerate().filter_map(|(at, each)| Some((at, each.as_deref()?)));
        let is_idle = |(at, binding): (usize, &Binding)| {
            Some(at) != passed
                && !binding.is_used_elsewhere
                && binding.names.iter().any(|name| name.starts_with(char::is_lowercase))
        };
        // A pattern that could fail to match, or name a constant, must not be compiled where it has no use.
        bindings.clone().all(|(_, binding)| {
            binding.names.is_empty() || binding.is_whole && !binding.names[0].starts_with(char::is_uppercase)
        }) && bindings.any(is_idle)
    }

    fn choice(&self) -> Result<Choice, Box<Diagnostic>> {
        let has_value = self.ty().is_some_and(|ty| !ty.is_unit());
        match self.script.shape {
            Shape::Default | Shape::Empty | Shape::Unit if self.is_unit() => Ok(Choice::Unit),
            Shape::Selected(_) if self.is_unit() => Ok(Choice::Unit),
            Shape::Selected(ref inputs) if inputs.len() == 1 => self.pass(inputs[0], Choice::Coerce),
            Shape::Selected(_) => Ok(Choice::Tuple),
            Shape::Place(place) => Ok(Choice::Place(place)),
            Shape::Default => self.pass(self.default_input()?, Choice::Coerce),
            Shape::Input(at) => self.pass(at, |_| Choice::Code),
            Shape::Malformed => Ok(Choice::Unit),
            Shape::Empty | Shape::Statements if has_value && self.is_yacc() && !self.script.may_diverge => Err(self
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
                if self.expanded.expansion.rule(id).inline && !self.expanded.expansion.is_standard(id) =>
            {
                Err(Box::new(missing_type(self.expanded, id).related(self.span, "this alternative has no action")))
            }
            _ => Err(self.no_value("this alternative has no action, and more than one value", remedy)),
        }
    }

    fn no_value(&self, message: &str, remedy: &str) -> Box<Diagnostic> {
        let error = Diagnostic::error(self.action_span(), message).help(remedy);
        Box::new(match self.ty() {
            Some(ty) => error.label(format!("`{}` has the type `{}`", self.own_name(), ty.show())),
            None => error,
        })
    }

    fn pass(&self, at: usize, otherwise: fn(usize) -> Choice) -> Result<Choice, Box<Diagnostic>> {
        let (Some(wanted), Some(given)) = (self.ty(), self.types.of(self.symbols[at])) else {
            // The type that rustc infers for an inlined action may not fit, and then it should show this line.
            return Ok(if self.ty().is_some() { otherwise(at) } else { Choice::Pass(at) });
        };
        if wanted.text == given.text || wanted.show() == given.show() {
            return Ok(Choice::Pass(at));
        }
        // A name beside `()` is most often a slip. Under LALRPOP it may be an alias of it, which rustc must tell.
        let lacks_value = (wanted.is_unit() || given.is_unit()) && !self.expanded.selects();
        if !(lacks_value || wanted.is_transparent && given.is_transparent) {
            return Ok(otherwise(at));
        }
        let (own, other) = (self.own_name(), self.name(self.symbols[at]));
        let message =
            format!("`{own}` has the type `{}`, and this alternative gives `{}`", wanted.show(), given.show());
        let error =
            Diagnostic::error(self.action_span(), message).label(format!("the value of `{other}` is passed on"));
        let declaration = if self.expanded.selects() { format!("{own}: Type") } else { format!("%type <Type> {own}") };
        Err(Box::new(error.help(format!("convert it in an action, or declare another type: `{declaration}`"))))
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
            Value::Instance(id) if self.expanded.expansion.is_mid_rule(id) => {
                ("the mid-rule action".into(), "write `<Type>{ … }`".into())
            }
            _ => (format!("`{name}`"), format!("declare one: `%type <Type> {name}`")),
        };
        Err(Box::new(Diagnostic::error(span, format!("`{written}` has no value: {what} has no type")).help(remedy)))
    }

    /// An alternative that could pass its value on, and instead shares an action that works on it as `$n`. Only names
    /// show that sharing is meant: a number fits whatever alternative happens to stand above.
    fn changed_value(&self) -> Option<Diagnostic> {
        let is_named = self.script.bindings.iter().any(Option::is_some);
        if !self.alternative.shares_action || self.script.reads.is_empty() || is_named || self.is_unit() {
            return None;
        }
        let [only] = self.types.valued(self.symbols)[..] else { return None };
        let (wanted, given) = (self.ty()?, self.types.of(self.symbols[only])?);
        if wanted.show() != given.show() || self.script.shape == Shape::Input(only) {
            return None;
        }
        let name = self.name(self.symbols[only]);
        let warning = Diagnostic::warning(self.span, format!("the value of `{name}` is not passed on as it is"))
            .label("this alternative has no action")
            .related(self.action_span(), "so it shares this one");
        let remedy = format!(
            "to pass the value on, add `{{ ${} }}`; to share the action, bind the values by name, as in `x = {name}`",
            only + 1
        );
        Some(warning.help(remedy))
    }

    /// An alternative that looks as if it passed its value on, and instead shares an action that cannot see it.
    fn dropped_value(&self) -> Option<Diagnostic> {
        let is_unseen = self.script.reads.is_empty() && self.script.bindings.iter().all(Option::is_none);
        if !self.alternative.shares_action || self.script.block.is_none() || !is_unseen || self.is_unit() {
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
