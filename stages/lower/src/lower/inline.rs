//! Inlining: a production for each way to choose alternatives for the `%inline` symbols of a branch.
//!
//! The ways are counted first, so that a grammar past the limits is refused before anything is built. A production is
//! then a number below its branch's count, whose digits are the choices; the leftmost is the most significant.

use std::cmp::Reverse;

use super::expand::{Branch, Expansion, InstanceId, Value};
use super::limits::{self, MAX_INLINE_DEPTH, MAX_PRODUCTIONS, MAX_SYMBOLS};
use super::rules::RuleKind;
use super::useless::Usefulness;
use crate::collections::{CollectVec, Order};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::IdVec;
use crate::syntax::Faults;

/// An alternative of an instance, with a choice made for each of its inlined symbols.
pub(super) struct InlineTree {
    pub instance: InstanceId,
    pub alternative: usize,
    /// One for each symbol as written.
    pub children: Vec<Child>,
}

pub(super) enum Child {
    Symbol(Value),
    Inlined(Box<InlineTree>),
}

/// A tree for each production, in the order of the file. A mid-rule action comes before its host, as in Bison.
pub(super) fn inline(expansion: &Expansion, usefulness: &Usefulness, faults: &mut Faults) -> Option<Vec<InlineTree>> {
    let mut inliner =
        Inliner { expansion, usefulness, plans: IdVec::filled(expansion.instances.len(), InlinePlan::default()) };
    for id in inlining_order(expansion, usefulness, faults)? {
        inliner.plan(id).map_err(|error| faults.push(*error)).ok()?;
    }
    let roots = inliner.roots();
    check_total(&roots, expansion.spellings.inline).map_err(|error| faults.push(*error)).ok()?;
    let numbered = roots.iter().flat_map(|root| (0..root.size.count).map(move |number| (root, number)));
    Some(numbered.map(|(root, number)| inliner.tree(root.instance, root.alternative, number)).collect_vec())
}

/// An alternative that is kept and is not itself inlined. It becomes one production or more.
struct InlineRoot {
    instance: InstanceId,
    alternative: usize,
    span: Span,
    size: Size,
}

/// Blames the alternative with which the grammar passes a limit.
fn check_total(roots: &[InlineRoot], inline: &str) -> Result<(), Box<Diagnostic>> {
    let mut total = Size::default();
    for root in roots {
        total = total.or(root.size);
        let (limit, what) = match total {
            Size { count, .. } if count > MAX_PRODUCTIONS => (MAX_PRODUCTIONS, "productions after inlining"),
            Size { symbols, .. } if symbols > MAX_SYMBOLS => (MAX_SYMBOLS, "symbols after inlining"),
            _ => continue,
        };
        let error = limits::too_many(root.span, limit, what)
            .note("an alternative is copied for each combination of the alternatives of its inlined symbols")
            .help(format!("remove an `{inline}`, or give an optional part a rule of its own"));
        return Err(Box::new(error));
    }
    Ok(())
}

/// How many productions something becomes, and how many symbols they have in all. Both saturate.
#[derive(Clone, Copy, Default)]
struct Size {
    count: usize,
    symbols: usize,
}

impl Size {
    /// That of a choice between the two.
    fn or(self, other: Self) -> Self {
        Self { count: self.count.saturating_add(other.count), symbols: self.symbols.saturating_add(other.symbols) }
    }

    /// That of one after the other: each production of one meets each of the other.
    fn then(self, other: Self) -> Self {
        let symbols = self.symbols.saturating_mul(other.count).saturating_add(other.symbols.saturating_mul(self.count));
        Self { count: self.count.saturating_mul(other.count), symbols }
    }
}

/// What is known of an inlined instance.
#[derive(Clone, Default)]
struct InlinePlan {
    size: Size,
    depth: usize,
    /// Each alternative that is kept, with the number of its first production.
    firsts: Vec<(usize, usize)>,
}

struct Inliner<'a> {
    expansion: &'a Expansion<'a>,
    usefulness: &'a Usefulness,
    plans: IdVec<InstanceId, InlinePlan>,
}

impl Inliner<'_> {
    fn is_inline(&self, id: InstanceId) -> bool {
        self.expansion.rule(id).inline
    }

    fn plan(&mut self, id: InstanceId) -> Result<(), Box<Diagnostic>> {
        let instance = &self.expansion.instances[id];
        let mut plan = InlinePlan { depth: 1, ..InlinePlan::default() };
        for (at, branch) in instance.branches.iter().enumerate().filter(|(_, branch)| self.usefulness.keeps(branch)) {
            plan.firsts.push((at, plan.size.count));
            plan.size = plan.size.or(self.measure(branch));
            plan.depth = branch.instances().map(|inner| self.plans[inner].depth + 1).fold(plan.depth, usize::max);
        }
        if plan.depth > MAX_INLINE_DEPTH {
            let error =
                Diagnostic::error(instance.span, format!("inlined rules nest more than {MAX_INLINE_DEPTH} deep"));
            return Err(Box::new(
                error.help(format!("remove the `{}` of one of them", self.expansion.spellings.inline)),
            ));
        }
        self.plans[id] = plan;
        Ok(())
    }

    /// In the order in which they end, so that what stands inside an alternative comes before it.
    fn roots(&self) -> Vec<InlineRoot> {
        let Self { expansion, usefulness, .. } = self;
        let mut roots = Vec::new();
        for instance in expansion.instances.ids().filter(|&id| usefulness.useful[id] && !self.is_inline(id)) {
            for (alternative, branch) in expansion.instances[instance].branches.iter().enumerate() {
                if usefulness.keeps(branch) {
                    let span = expansion.span(instance, alternative);
                    roots.push(InlineRoot { instance, alternative, span, size: self.measure(branch) });
                }
            }
        }
        roots.order_by_key(|&InlineRoot { instance, span, .. }| {
            // An alternative that is only a mid-rule action or an instance has the same span as that.
            let is_outer = expansion.rule(instance).kind == RuleKind::Named;
            (span.file, span.end, Reverse(span.start), is_outer)
        });
        roots
    }

    fn measure(&self, branch: &Branch) -> Size {
        let inlined = branch.instances().filter(|&id| self.is_inline(id));
        inlined.fold(Size { count: 1, symbols: branch.symbols.len() }, |size, id| size.then(self.plans[id].size))
    }

    fn tree(&self, instance: InstanceId, alternative: usize, mut number: usize) -> InlineTree {
        let symbols = &self.expansion.instances[instance].branches[alternative].symbols;
        let child = |&symbol| match symbol {
            Value::Instance(id) if self.is_inline(id) => {
                let InlinePlan { size, firsts, .. } = &self.plans[id];
                let digit = number % size.count;
                number /= size.count;
                let (chosen, first) = firsts[firsts.partition_point(|&(_, first)| first <= digit) - 1];
                Child::Inlined(Box::new(self.tree(id, chosen, digit - first)))
            }
            _ => Child::Symbol(symbol),
        };
        let mut children = symbols.iter().rev().map(child).collect_vec();
        children.reverse();
        InlineTree { instance, alternative, children }
    }
}

/// The reachable inlined instances, each after those that it uses. `None` where one uses itself.
fn inlining_order(expansion: &Expansion, usefulness: &Usefulness, faults: &mut Faults) -> Option<Vec<InstanceId>> {
    #[derive(Clone, Copy, PartialEq)]
    enum Progress {
        New,
        Open,
        Done,
    }
    let is_inline = |&id: &InstanceId| expansion.rule(id).inline;
    let uses = |id: InstanceId| expansion.instances[id].branches.iter().flat_map(Branch::instances).filter(is_inline);
    let mut marks = IdVec::filled(expansion.instances.len(), Progress::New);
    let (mut order, mut path, mut recursive) = (Vec::new(), Vec::new(), false);
    for root in expansion.instances.ids().filter(is_inline).filter(|&id| usefulness.reachable[id]) {
        if marks[root] == Progress::New {
            marks[root] = Progress::Open;
            path.push((root, uses(root)));
        }
        while let Some((id, rest)) = path.last_mut() {
            let id = *id;
            match rest.next().map(|next| (next, marks[next])) {
                Some((next, Progress::New)) => {
                    marks[next] = Progress::Open;
                    path.push((next, uses(next)));
                }
                Some((next, Progress::Open)) => {
                    recursive = true;
                    faults.push(recursion(expansion, next, path.iter().map(|(id, _)| *id)));
                }
                Some((_, Progress::Done)) => {}
                None => {
                    marks[id] = Progress::Done;
                    order.push(id);
                    path.pop();
                }
            }
        }
    }
    (!recursive).then_some(order)
}

/// The error for a `path` whose last instance uses `first` again.
fn recursion(
    expansion: &Expansion,
    first: InstanceId,
    path: impl DoubleEndedIterator<Item = InstanceId>,
) -> Diagnostic {
    let is_named = |&id: &InstanceId| expansion.rule(id).kind == RuleKind::Named;
    let last_named = path.rev().find(is_named).unwrap_or(first);
    let culprit = Some(first).filter(is_named).unwrap_or(last_named);
    let inline = expansion.spellings.inline;
    let message = format!("the `{inline}` rule `{}` is recursive", expansion.rule(culprit).name);
    let error = Diagnostic::error(expansion.instances[culprit].span, message)
        .label("inlining it would never end")
        .help(format!("remove its `{inline}`"));
    if last_named == culprit { error } else { error.related(expansion.instances[last_named].span, "through this rule") }
}
