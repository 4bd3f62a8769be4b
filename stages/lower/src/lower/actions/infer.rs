//! The type of each instance: what is declared, then what is certain.
//!
//! A *clue* gives an instance its type once the instances that it waits for have theirs: a declared type that names
//! parameters, or an alternative whose value is made of its inputs alone. Where no clue is left, a type flows
//! backwards from a rule to the symbol whose value it returns. Each clue is looked at once.

use std::collections::VecDeque;
use std::rc::Rc;

use super::Expanded;
use super::script::{Script, Scripts, Shape};
use super::types::TypeReader;
use crate::collections::{CollectVec, IndexSet};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{IdVec, TokenId};
use crate::lower::expand::{Branch, InstanceId, Value};
use crate::lower::limits::{self, MAX_CODE_BYTES, MAX_TYPE_BYTES};
use crate::lower::names::InstanceNamer;
use crate::lower::rules::{ResolvedRule, RuleId, RuleKind};
use crate::rust::{Template, Type};
use crate::syntax::Faults;

pub(super) struct Types<'a> {
    payloads: &'a IdVec<TokenId, Option<Type>>,
    /// `None` only for an inlined or useless instance.
    pub instances: IdVec<InstanceId, Option<Type>>,
    unit: Type,
}

impl Types<'_> {
    pub fn of(&self, value: Value) -> Option<&Type> {
        match value {
            Value::Token(token) => Some(self.payloads[token].as_ref().unwrap_or(&self.unit)),
            Value::Instance(id) => self.instances[id].as_ref(),
            Value::Rule(_) => None,
        }
    }

    /// The indices of the symbols that have, or may have, a value other than `()`.
    pub fn valued(&self, symbols: &[Value]) -> Vec<usize> {
        (0..symbols.len()).filter(|&at| !self.of(symbols[at]).is_some_and(Type::is_unit)).collect_vec()
    }
}

pub(super) fn infer<'a>(
    expanded: &Expanded,
    reader: &TypeReader,
    payloads: &'a IdVec<TokenId, Option<Type>>,
    scripts: &Scripts,
    faults: &mut Faults,
) -> Option<Types<'a>> {
    let count = expanded.expansion.instances.len();
    let mut solver = Solver {
        expanded,
        scripts,
        types: Types { payloads, instances: IdVec::filled(count, None), unit: Type::unit() },
        value_type: reader.value_type.as_ref(),
        location: reader.location.as_ref(),
        declared: IdVec::filled(count, false),
        clues: Vec::new(),
        watchers: IdVec::filled(count, Vec::new()),
        needs: IdVec::filled(count, Vec::new()),
        proposals: VecDeque::new(),
        bytes: 0,
    };
    // Most of the standard library is never used, and need not be parsed. Nor does LALRPOP look at an idle macro.
    let used: IndexSet<RuleId> = expanded.expansion.instances.iter().map(|instance| instance.rule).collect();
    let is_read = |id, kind| used.contains(&id) || kind != RuleKind::Standard && !expanded.selects();
    let templates = expanded.expansion.rules.entries().map(|(id, rule)| match is_read(id, rule.kind) {
        true => templates(rule, &scripts[id], reader, faults),
        false => Vec::new(),
    });
    let templates: IdVec<RuleId, _> = templates.collect();
    for &(id, code) in &expanded.expansion.types {
        solver.add(id, Evidence::Declared(Rc::new(reader.value(code, faults).into())), &[], faults)?;
    }
    for (id, instance) in expanded.expansion.instances.entries() {
        solver.add_clues(id, &templates[instance.rule], faults)?;
    }
    solver.solve(faults)?;
    solver.report_missing(faults);
    if expanded.selects() {
        solver.check_agreement(faults);
    }
    Some(solver.types)
}

/// The types that are written on the definitions and the actions of a rule.
fn templates(rule: &ResolvedRule, scripts: &[Script], reader: &TypeReader, faults: &mut Faults) -> Vec<Rc<Template>> {
    let (mut seen, mut templates) = (IndexSet::new(), Vec::new());
    for (alternative, script) in rule.alternatives.iter().zip(scripts) {
        let on_rule = alternative.definition.and_then(|definition| definition.ty.as_ref());
        let on_action = alternative.action.and_then(|action| action.ty.as_ref());
        let on_output = script.output_tag.as_ref().filter(|_| matches!(rule.kind, RuleKind::MidRule { .. }));
        for code in [on_rule, on_action, on_output].into_iter().flatten() {
            if seen.insert(code.span) {
                let mut template = reader.template(code, &alternative.parameters, faults);
                template.ty.span = template.ty.span.filter(|_| rule.kind != RuleKind::Standard);
                templates.push(Rc::new(template));
            }
        }
    }
    templates
}

#[derive(Clone)]
enum Evidence {
    Declared(Rc<Template>),
    /// The alternative at this index.
    Alternative(usize),
}

struct Clue {
    instance: InstanceId,
    evidence: Evidence,
    waiting: usize,
}

struct Solver<'a, 't> {
    expanded: &'a Expanded<'a>,
    scripts: &'a Scripts,
    types: Types<'t>,
    value_type: Option<&'a Type>,
    location: Option<&'a Type>,
    declared: IdVec<InstanceId, bool>,
    clues: Vec<Clue>,
    /// The clues that wait for each instance.
    watchers: IdVec<InstanceId, Vec<usize>>,
    /// The instances that the clues of each instance wait for.
    needs: IdVec<InstanceId, Vec<InstanceId>>,
    /// A `()` goes first: a rule with one alternative that has no value has none.
    proposals: VecDeque<(InstanceId, Type)>,
    bytes: usize,
}

impl<'a> Solver<'a, '_> {
    fn shapes(&self, id: InstanceId) -> impl Iterator<Item = (&'a Shape, &'a [Value])> + Clone + use<'a> {
        let instance = &self.expanded.expansion.instances[id];
        let scripts = &self.scripts[instance.rule];
        scripts.iter().zip(&instance.branches).map(|(script, branch)| (&script.shape, branch.symbols.as_slice()))
    }

    fn add_clues(&mut self, id: InstanceId, templates: &[Rc<Template>], faults: &mut Faults) -> Option<()> {
        let arguments = &self.expanded.expansion.instances[id].arguments;
        for template in templates {
            self.spend(id, &template.ty, faults)?;
            let needed = template.parameters().map(|at| arguments[at]).collect_vec();
            self.add(id, Evidence::Declared(template.clone()), &needed, faults)?;
        }
        if self.declared[id] {
            return Some(());
        }
        if let Some(ty) = self.by_dialect(id) {
            return self.add(id, Evidence::Declared(Rc::new(ty.into())), &[], faults);
        }
        let is_yacc = self.expanded.has_yacc_actions();
        // One such action beside others may end in a call that never returns, and so says nothing.
        let only_statements = self.shapes(id).all(|(shape, _)| *shape == Shape::Statements);
        for (at, (shape, symbols)) in self.shapes(id).enumerate() {
            let needed = match shape {
                _ if self.expanded.expansion.instances[id].branches[at].is_excluded => continue,
                Shape::Selected(inputs) => inputs.iter().map(|&input| symbols[input]).collect_vec(),
                Shape::Place(_) => Vec::new(),
                // LALRPOP infers nothing from code.
                _ if self.expanded.selects() => continue,
                Shape::Default if is_yacc => symbols.first().copied().into_iter().collect_vec(),
                Shape::Default => symbols.to_vec(),
                Shape::Statements if is_yacc || only_statements => Vec::new(),
                Shape::Empty | Shape::Unit => Vec::new(),
                Shape::Input(input) => vec![symbols[*input]],
                Shape::Tuple(inputs) => inputs.iter().map(|&input| symbols[input]).collect_vec(),
                Shape::Statements | Shape::Other | Shape::Malformed => continue,
            };
            self.add(id, Evidence::Alternative(at), &needed, faults)?;
        }
        Some(())
    }

    /// Outside `.mly`, a rule with no tag is `()`, or has the `api.value.type` where one of its actions gives a value.
    fn by_dialect(&self, id: InstanceId) -> Option<Type> {
        let scripts = &self.scripts[self.expanded.expansion.instances[id].rule];
        let is_mid_rule = matches!(self.expanded.expansion.rule(id).kind, RuleKind::MidRule { .. });
        match self.value_type {
            _ if self.expanded.ast.conventions.actions.infer_types => None,
            Some(ty) if scripts.iter().any(|script| script.output.is_some()) => Some(ty.clone()),
            Some(ty) if !is_mid_rule => {
                let gives_none = |shape| matches!(shape, &Shape::Empty | &Shape::Unit | &Shape::Statements);
                let gives_value = |shape| !gives_none(shape) && *shape != Shape::Default;
                let shapes = scripts.iter().map(|script| &script.shape);
                (shapes.clone().any(gives_value) && !shapes.clone().any(gives_none)).then(|| ty.clone())
            }
            _ => Some(Type::unit()),
        }
    }

    fn add(&mut self, instance: InstanceId, evidence: Evidence, needed: &[Value], faults: &mut Faults) -> Option<()> {
        self.declared[instance] |= matches!(evidence, Evidence::Declared(_));
        let (clue, mut waiting) = (self.clues.len(), 0);
        for value in needed {
            if let Value::Instance(id) = *value {
                self.watchers[id].push(clue);
                self.needs[instance].push(id);
                waiting += 1;
            }
        }
        self.clues.push(Clue { instance, evidence, waiting });
        if waiting == 0 { self.follow(clue, faults) } else { Some(()) }
    }

    /// Proposes the type that a clue gives. `None` where a limit is passed.
    fn follow(&mut self, clue: usize, faults: &mut Faults) -> Option<()> {
        let Clue { instance: id, ref evidence, .. } = self.clues[clue];
        let instance = &self.expanded.expansion.instances[id];
        let ty = match evidence {
            Evidence::Declared(template) => template.filled(|at| self.types.of(instance.arguments[at]), MAX_TYPE_BYTES),
            Evidence::Alternative(at) => {
                self.value_of(&self.scripts[instance.rule][*at].shape, &instance.branches[*at].symbols)
            }
        };
        let Some(ty) = ty else {
            let error =
                Diagnostic::error(instance.span, format!("the type of this rule is over {MAX_TYPE_BYTES} bytes long"));
            faults.push(error.help("declare it with the name of a struct or of an alias"));
            return None;
        };
        self.propose(id, ty, faults)
    }

    /// Counts a copy of a type. `None` where the limit is passed.
    fn spend(&mut self, id: InstanceId, ty: &Type, faults: &mut Faults) -> Option<()> {
        self.bytes += ty.text.len();
        if self.bytes > MAX_CODE_BYTES {
            faults.push(limits::too_much_code(self.expanded.expansion.instances[id].span));
            return None;
        }
        Some(())
    }

    fn propose(&mut self, id: InstanceId, ty: Type, faults: &mut Faults) -> Option<()> {
        self.spend(id, &ty, faults)?;
        if ty.is_unit() {
            self.proposals.push_front((id, ty))
        } else {
            self.proposals.push_back((id, ty))
        }
        Some(())
    }

    /// The type of an alternative whose inputs have theirs. `None` where it is too long.
    fn value_of(&self, shape: &Shape, symbols: &[Value]) -> Option<Type> {
        let input = match shape {
            Shape::Default if self.expanded.has_yacc_actions() => (!symbols.is_empty()).then_some(0),
            Shape::Default => {
                Some(self.types.valued(symbols)).filter(|valued| valued.len() == 1).map(|valued| valued[0])
            }
            Shape::Input(input) => Some(*input),
            Shape::Selected(inputs) if inputs.len() == 1 => Some(inputs[0]),
            Shape::Place(_) => return self.location.cloned(),
            Shape::Tuple(inputs) | Shape::Selected(inputs) => {
                let parts = inputs.iter().filter_map(|&at| self.types.of(symbols[at])).collect_vec();
                let fits = parts.iter().map(|part| part.text.len() + ", ".len()).sum::<usize>() <= MAX_TYPE_BYTES;
                return fits.then(|| Type::tuple(&parts));
            }
            _ => None,
        };
        Some(input.and_then(|at| self.types.of(symbols[at])).unwrap_or(&self.types.unit).clone())
    }

    fn solve(&mut self, faults: &mut Faults) -> Option<()> {
        let mut settled = VecDeque::new();
        loop {
            while let Some((id, ty)) = self.proposals.pop_front() {
                if let Some(known) = &self.types.instances[id] {
                    if self.declared[id] && known.show() != ty.show() {
                        faults.push(self.two_types(id, known, &ty));
                    }
                    continue;
                }
                self.types.instances[id] = Some(ty);
                settled.push_back(id);
                for clue in std::mem::take(&mut self.watchers[id]) {
                    self.clues[clue].waiting -= 1;
                    if self.clues[clue].waiting == 0 {
                        self.follow(clue, faults)?;
                    }
                }
            }
            let Some(id) = settled.pop_front().filter(|_| !self.expanded.selects()) else { return Some(()) };
            self.flow_backwards(id, faults)?;
        }
    }

    /// Gives the type of `id` to the symbols whose values it returns.
    fn flow_backwards(&mut self, id: InstanceId, faults: &mut Faults) -> Option<()> {
        let ty = self.types.instances[id].clone()?;
        for (shape, symbols) in self.shapes(id) {
            let returned = match shape {
                Shape::Input(input) => symbols.get(*input),
                Shape::Default if !ty.is_unit() => match self.types.valued(symbols)[..] {
                    [only] => symbols.get(only),
                    _ => None,
                },
                _ => None,
            };
            if let Some(&Value::Instance(inner)) = returned
                && !self.declared[inner]
                && self.types.instances[inner].is_none()
            {
                self.propose(inner, ty.clone(), faults)?;
            }
        }
        Some(())
    }

    fn namer(&self) -> InstanceNamer<'a> {
        InstanceNamer::new(self.expanded.expansion, self.expanded.tokens)
    }

    fn two_types(&self, id: InstanceId, a: &Type, b: &Type) -> Diagnostic {
        let place = |ty: &Type| -> Span { ty.span.unwrap_or(self.expanded.expansion.instances[id].span) };
        let (first, second) = if place(a) <= place(b) { (a, b) } else { (b, a) };
        Diagnostic::error(place(second), format!("`{}` is given two different types", self.namer().name(id)))
            .label(format!("`{}` here", second.show()))
            .related(place(first), format!("`{}` here", first.show()))
            .help("keep one of them, or spell them alike")
    }

    /// Follows each missing type to the rules whose own actions hide it, since a type on those gives all the others.
    fn report_missing(&self, faults: &mut Faults) {
        let mut seen = IdVec::filled(self.needs.len(), false);
        let instances = &self.expanded.expansion.instances;
        let mut missing: Vec<InstanceId> = match self.expanded.selects() {
            true => instances
                .ids()
                .rev()
                .filter(|&id| instances[id].branches.iter().any(|it| !it.is_excluded))
                .collect_vec(),
            false => self.expanded.numbering.instances.iter().rev().copied().collect_vec(),
        };
        let first_missing = missing.iter().rev().copied().find(|&id| self.types.instances[id].is_none());
        while let Some(id) = missing.pop() {
            if self.types.instances[id].is_some() || std::mem::replace(&mut seen[id], true) {
                continue;
            }
            // Its action has been reported, and might have given the type.
            if self.shapes(id).any(|(shape, _)| *shape == Shape::Malformed) {
                continue;
            }
            let hides = self.shapes(id).any(|(shape, _)| match shape {
                Shape::Selected(_) | Shape::Place(_) => false,
                _ => self.expanded.selects() || matches!(shape, Shape::Statements | Shape::Other),
            });
            if !self.declared[id] && (hides || self.needs[id].is_empty()) {
                faults.push(missing_type(self.expanded, id));
            } else {
                missing.extend(&self.needs[id]);
            }
        }
        // Where nothing hides them, the types wait for each other.
        if let Some(id) = first_missing.filter(|_| !faults.has_errors()) {
            faults.push(missing_type(self.expanded, id).label("its type would have to be made from itself"));
        }
    }

    /// Where a rule has no declared type, its alternatives without code must all give the same.
    fn check_agreement(&self, faults: &mut Faults) {
        let expansion = self.expanded.expansion;
        for (id, known) in self.types.instances.entries().filter(|&(id, _)| !self.declared[id]) {
            let branches = self.shapes(id).zip(&expansion.instances[id].branches).enumerate();
            let gives = |(at, ((shape, symbols), branch)): (usize, ((&Shape, &[Value]), &Branch))| {
                let is_typed = symbols.iter().all(|&symbol| self.types.of(symbol).is_some()) && !branch.is_excluded;
                let ty = matches!(shape, Shape::Selected(_) | Shape::Place(_)).then_some(shape).filter(|_| is_typed)?;
                Some((expansion.span(id, at), self.value_of(ty, symbols)?.show()))
            };
            let given = branches.filter_map(gives).filter(|_| known.is_some()).collect_vec();
            if let Some((span, other)) = given.iter().find(|(_, ty)| *ty != given[0].1) {
                let message = format!("the alternatives of `{}` have different types", self.namer().name(id));
                let error = Diagnostic::error(*span, message).label(format!("this gives `{other}`"));
                let remedy = "select the symbols with `<…>`, or declare the rule's type and convert in an action";
                faults.push(error.related(given[0].0, format!("this gives `{}`", given[0].1)).help(remedy));
            }
        }
    }
}

pub(super) fn missing_type(expanded: &Expanded, id: InstanceId) -> Diagnostic {
    let ResolvedRule { name, kind, alternatives, arity, .. } = expanded.expansion.rule(id);
    let (what, remedy) = match kind {
        _ if expanded.selects() => {
            let parameters =
                Some(alternatives.first().map_or(&[][..], |first| &first.parameters)).filter(|_| *arity > 0);
            let head = parameters.map_or(name.to_string(), |parameters| format!("{name}<{}>", parameters.join(", ")));
            (format!("`{name}`"), format!("declare it: `{head}: Type = …`"))
        }
        RuleKind::Anonymous => ("this anonymous rule".into(), "write it before the action: `<Type>{ … }`".into()),
        RuleKind::MidRule { .. } => ("this mid-rule action".into(), "write it before the action: `<Type>{ … }`".into()),
        _ if *arity > 0 => {
            let parameters = alternatives[0].parameters.join(", ");
            let remedy =
                format!("write `{name}({parameters}) <Type>:`, where a parameter stands for its argument's type");
            (format!("`{name}`"), remedy)
        }
        _ if expanded.expansion.starts.contains(&id) => {
            (format!("`{name}`"), format!("declare it: `%start <Type> {name}`"))
        }
        _ => (format!("`{name}`"), format!("add `%type <Type> {name}` before the `%%`, or write `{name} <Type>:`")),
    };
    Diagnostic::error(expanded.expansion.instances[id].span, format!("{what} needs a type"))
        .label("its type cannot be inferred from its actions")
        .help(remedy)
}
