//! The statements of one function of direct code.
//!
//! A *height* counts symbols from the function's own state, which is at 0, and `__d` is the depth there. The gotos are
//! labelled blocks, each entered by a `break` out of all that comes before it. Left recursion is a `loop`. Blocks of one
//! type share the variable for their symbol's value, so that a production which only passes it on is only a jump.

use super::signature::{Signature, Way};
use super::{DirectCode, depth, tuple};
use crate::collections::CollectVec;
use crate::emit::module::set_of;
use crate::emit::print::{INDENT, printable};
use crate::grammar::{NonterminalId, Symbol};
use crate::lower::semantics::StackId;
use crate::tables::ascent::{Action, Admitted, Arm, Arrival, Exit, Node, NodeId, Origin};

/// An arm with more columns than this tests a set, where that spares its `match` a jump table.
const MAX_LISTED: usize = 4;
/// The same for a shift, whose `match` mostly has such a table anyway.
const MAX_LISTED_SHIFTS: usize = 16;
/// How many tokens the comment on an arm names.
const MAX_NAMED: usize = 4;

#[derive(Clone)]
struct Value {
    height: isize,
    stack: StackId,
    name: String,
}

/// What is known at one point of a function.
#[derive(Clone)]
struct Point {
    height: isize,
    /// From the oldest.
    values: Vec<Value>,
    arrival: Arrival,
}

impl Point {
    /// Takes the values of the symbols above this height.
    fn take_above(&mut self, height: isize) -> Vec<Value> {
        self.values.split_off(self.values.partition_point(|value| value.height <= height))
    }
}

pub(super) struct Body<'a> {
    code: &'a DirectCode<'a>,
    id: NodeId,
    root: &'a Node,
    signature: &'a Signature,
    lines: Vec<String>,
    indentation: usize,
    variables: usize,
    /// The index of the group of blocks that is being written.
    group: Option<usize>,
}

impl<'a> Body<'a> {
    pub fn of(code: &'a DirectCode<'a>, id: NodeId) -> Vec<String> {
        let (root, signature) = (&code.direct.ascent.nodes[id], code.signature(id));
        let variables = signature.arguments.len();
        let mut body = Self { code, id, root, signature, lines: Vec::new(), indentation: 0, variables, group: None };
        let argument = |(index, &(height, stack))| Value { height, stack, name: format!("__v{index}") };
        let values = signature.arguments.iter().enumerate().map(argument).collect();
        body.write(id, &Point { height: 0, values, arrival: root.arrival });
        body.lines
    }

    fn line(&mut self, text: impl AsRef<str>) {
        self.lines.push([&INDENT.repeat(self.indentation), text.as_ref()].concat());
    }

    /// `open` ends in a brace, or in a comment after one.
    fn nest(&mut self, open: impl AsRef<str>, close: &str, inside: impl FnOnce(&mut Self)) {
        self.line(open);
        self.indentation += 1;
        inside(self);
        self.indentation -= 1;
        self.line(close);
    }

    fn variable(&mut self, height: isize, stack: StackId) -> Value {
        self.variables += 1;
        Value { height, stack, name: format!("__v{}", self.variables - 1) }
    }

    fn stack_of(&self, symbol: Symbol) -> Option<StackId> {
        self.code.module.semantics.stacks.of(symbol)
    }

    fn write(&mut self, id: NodeId, start: &Point) {
        if self.code.admissions.is_some() {
            self.line("let __follow = __p.follow();");
        }
        self.nest("'leave: {", "}", |body| {
            let root = body.root;
            if !root.gotos.is_empty() && !root.is_shared() {
                let room = body.code.direct.ascent.room;
                body.nest(format!("if !__p.has_room(__d + {room}) {{"), "}", |body| body.leave(id, start));
            }
            body.declare_blocks();
            body.inline(id, start.clone());
            (0..root.blocks.len()).for_each(|group| body.group(group, start));
        });
        self.spill(&start.values);
        self.line(self.signature.left());
    }

    /// The variable for the value with which a block is entered.
    fn top(&self, stack: StackId) -> String {
        format!("__top_{}", self.code.module.stack_text(stack))
    }

    fn declare_blocks(&mut self) {
        let (blocks, mut declared) = (&self.root.blocks, Vec::new());
        for (index, group) in blocks.iter().enumerate() {
            let stacks: Vec<_> = group.iter().map(|&(_, symbol)| self.stack_of(symbol)).collect_vec();
            let ty =
                |stack: &Option<StackId>| stack.map_or("()", |it| &self.code.module.semantics.stacks.types[it].text);
            match *stacks.as_slice() {
                [Some(stack)] if !declared.contains(&stack) => {
                    declared.push(stack);
                    self.line(format!("let mut {}: {};", self.top(stack), ty(&Some(stack))));
                }
                [_] => {}
                _ => {
                    let types: Vec<&str> = stacks.iter().map(ty).collect_vec();
                    self.line(format!("let mut __way_{index}: __Way{}<{}>;", types.len(), types.join(", ")));
                }
            }
        }
        if !blocks.is_empty() {
            self.line(blocks.iter().rev().map(|group| format!("'s{}: {{", group[0].0.0)).collect_vec().join(" "));
        }
    }

    fn group(&mut self, index: usize, start: &Point) {
        let (members, nodes) = (&self.root.blocks[index], &self.code.direct.ascent.nodes);
        self.group = Some(index);
        self.line("}");
        let point = |id: NodeId, value: Option<Value>| Point {
            height: 1,
            values: start.values.iter().cloned().chain(value).collect(),
            arrival: nodes[id].arrival,
        };
        let open = format!("'s{}: loop {{", members[0].0.0);
        if let &[(id, symbol)] = members.as_slice() {
            let point = point(id, self.stack_of(symbol).map(|stack| Value { height: 1, stack, name: self.top(stack) }));
            self.line(format!("// After {}.", printable(self.code.module.grammar.name(symbol))));
            return match nodes[id].landings().any(|lhs| self.root.goto(lhs) == id) {
                true => self.nest(open, "}", |body| body.run(id, point)),
                false => self.run(id, point),
            };
        }
        self.nest(format!("{open} match __way_{index} {{"), "} }", |body| {
            for (at, &(id, symbol)) in members.iter().enumerate() {
                let value = body.stack_of(symbol).map(|stack| body.variable(1, stack));
                let (name, after) = (names(value.as_slice()), printable(body.code.module.grammar.name(symbol)));
                let open = format!("__Way{}::W{at}({name}) => {{ // After {after}.", members.len());
                body.nest(open, "}", |body| body.run(id, point(id, value)));
            }
            body.line("_ => __rt::other_token(),");
        });
    }

    /// Goes to a state whose symbol is on top. As all that follow, it writes statements that never fall through.
    fn enter(&mut self, id: NodeId, mut point: Point) {
        let position = |group: &Vec<(NodeId, Symbol)>| group.iter().position(|block| block.0 == id);
        let mut blocks = self.root.blocks.iter().enumerate().filter(|_| point.height == 1);
        let Some((index, at)) = blocks.find_map(|(index, group)| Some((index, position(group)?))) else {
            return self.run(id, point);
        };
        let (group, value) = (&self.root.blocks[index], point.take_above(0));
        let assignment = match (group.len(), value.first()) {
            (1, Some(value)) if value.name != self.top(value.stack) => {
                format!("{} = {}; ", self.top(value.stack), value.name)
            }
            (1, _) => String::new(),
            (count, _) => format!("__way_{index} = __Way{count}::W{at}({}); ", names(&value)),
        };
        let jump = if self.group == Some(index) { "continue" } else { "break" };
        self.line(format!("{assignment}{jump} 's{};", group[0].0.0));
    }

    fn run(&mut self, id: NodeId, point: Point) {
        let node = &self.code.direct.ascent.nodes[id];
        match (node.is_function, &node.shortcut) {
            (false, _) => self.inline(id, point),
            (true, None) => self.call(id, point, None),
            (true, Some(arm)) => {
                let (column, point) = (self.column(id, &point), Point { arrival: Arrival::WITH_TOKEN, ..point });
                self.nest(format!("match {column} {{"), "}", |body| {
                    body.nest(format!("{} => {{", body.code.tables.columns.end + 1), "}", |body| {
                        body.leave(id, &point)
                    });
                    body.nest(body.pattern(id, arm), "}", |body| body.act(id, arm, point.clone()));
                    body.nest("_ => {", "}", |body| body.call(id, point.clone(), None));
                });
            }
        }
    }

    /// The expression for the column of the lookahead, which it reads where that is due.
    fn column(&self, id: NodeId, point: &Point) -> String {
        let admitted = self.code.admissions.as_ref().map(|all| all.of(self.id, id, point.height as usize));
        let admitted = admitted.map(|it| format!(", {}", self.set(it))).unwrap_or_default();
        let read = format!("Self::read({}, {}, {}{admitted})", self.code.passed(), depth(point.height), id.0);
        match point.arrival {
            Arrival::WITH_TOKEN => "__p.column()".into(),
            Arrival::WITHOUT_TOKEN => read,
            _ => format!("if __p.has_token() {{ __p.column() }} else {{ {read} }}"),
        }
    }

    /// The expression for these tokens.
    fn set(&self, admitted: Admitted) -> String {
        let all = u128::MAX >> 128_usize.saturating_sub(self.code.tables.columns.end).min(127);
        match (admitted.always & all, admitted.if_in_follow & !admitted.always & all) {
            (always, 0) => format!("{always:#x}"),
            (always, others) if always | others == all => format!("{always:#x} | __follow"),
            (always, others) => format!("{always:#x} | {others:#x} & __follow"),
        }
    }

    fn inline(&mut self, id: NodeId, point: Point) {
        let node = &self.code.direct.ascent.nodes[id];
        let column = match node.origin {
            Origin::Forced(_) => return self.act(id, &Arm { columns: Vec::new(), action: node.default }, point),
            Origin::Descent(_) | Origin::Continuation(..) => "__column".into(),
            _ if node.arms.is_empty() && node.default == Action::Leave => return self.leave(id, &point),
            Origin::Reading(_) => self.column(id, &point),
        };
        let may_be_paused = point.arrival != Arrival::WITH_TOKEN;
        let point = Point { arrival: Arrival::WITH_TOKEN, ..point };
        self.nest(format!("match {column} {{"), "}", |body| {
            // `read` gives the column of `error` where it has no token for the code.
            let left = node.arms.iter().find(|arm| arm.action == Action::Leave);
            let mut left = left.map_or(Vec::new(), |arm| arm.columns.clone());
            left.extend(
                (may_be_paused && node.default != Action::Leave).then_some(body.code.tables.columns.end as u32 + 1),
            );
            if !left.is_empty() {
                body.nest(format!("{} => {{", alternatives(&left)), "}", |body| body.leave(id, &point));
            }
            // An arm with a guard would cut the others into two jumps.
            for with_guards in [false, true] {
                for arm in node.arms.iter().filter(|arm| arm.action != Action::Leave && tests_set(arm) == with_guards) {
                    body.nest(body.pattern(id, arm), "}", |body| body.act(id, arm, point.clone()));
                }
            }
            body.nest("_ => {", "}", |body| match node.is_shared() {
                true => body.line("__rt::other_token();"),
                false => body.act(id, &Arm { columns: Vec::new(), action: node.default }, point.clone()),
            });
        });
    }

    /// The first line of an arm.
    fn pattern(&self, id: NodeId, arm @ Arm { columns, action }: &Arm) -> String {
        let grammar = self.code.module.grammar;
        let among = || format!("__column if __rt::among(&{}, __column)", set_of(columns.iter().copied()));
        let pattern = match action {
            Action::ReduceIfAllowed(_) => format!("{} && __p.may_reduce({})", among(), id.0),
            _ if tests_set(arm) => among(),
            Action::Descend(..) | Action::Continue(_) => format!("__column @ ({})", alternatives(columns)),
            _ => alternatives(columns),
        };
        let named =
            columns.iter().take(MAX_NAMED).map(|&it| grammar.show_token(self.code.tables.columns.token(it as usize)));
        let more = if columns.len() > MAX_NAMED { " …" } else { "" };
        format!("{pattern} => {{ // {}{more}", printable(&named.collect_vec().join(" ")))
    }

    fn act(&mut self, id: NodeId, arm: &Arm, mut point: Point) {
        match arm.action {
            Action::Shift(target) => {
                let stack = self.stack_of(Symbol::Token(self.code.tables.columns.token(arm.columns[0] as usize)));
                self.shift(id, &mut point, stack.is_none());
                point.height += 1;
                if let Some(stack) = stack {
                    let (value, taker) = (self.variable(point.height, stack), self.code.module.stack_text(stack));
                    self.line(format!("let {} = Self::take_{taker}(__p.token());", value.name));
                    point.values.push(value);
                }
                self.enter(target, point);
            }
            Action::Descend(part, target) => {
                self.shift(id, &mut point, false);
                self.call(part, point, Some(target));
            }
            Action::Continue(part) => {
                self.shift(id, &mut point, false);
                self.call(part, point, None);
            }
            Action::Reduce(exit) | Action::ReduceIfAllowed(exit) => self.reduce(Some(id), exit, point),
            Action::Leave => self.leave(id, &point),
        }
    }

    /// The caller of a shared part has shifted already.
    fn shift(&mut self, id: NodeId, point: &mut Point, skips: bool) {
        let place = format!("({}, {})", depth(point.height), id.0);
        point.arrival = Arrival::WITHOUT_TOKEN;
        match (self.code.direct.ascent.nodes[id].is_shared(), self.code.is_small(), skips) {
            (true, _, false) => {}
            (true, _, true) => self.line("__p.skip();"),
            (false, true, false) => self.line(format!("__p.shift{place};")),
            (false, true, true) => self.line(format!("__p.shift{place}; __p.skip();")),
            (false, false, false) => self.line(format!("__p.shift_apart{place};")),
            (false, false, true) => self.line(format!("__p.pass{place};")),
        }
    }

    /// Calls a function at the top of the stack. The result of a descent leads to `target`.
    fn call(&mut self, id: NodeId, mut point: Point, target: Option<NodeId>) {
        let (node, callee) = (&self.code.direct.ascent.nodes[id], self.code.signature(id));
        let (height, base) = (point.height, point.height - node.window as isize);
        if let Some(all) = &self.code.admissions {
            let follow =
                target.map_or_else(|| all.follow(self.id, id, height as usize), |it| all.of_block(self.id, it));
            self.line(format!("__p.set_follow({});", self.set(follow)));
        }
        let column = if node.is_shared() { ", __column" } else { "" };
        let arguments: String = point.take_above(base).iter().map(|value| format!(", {}", value.name)).collect();
        let call = format!("Self::{}({}, {}{column}{arguments})", callee.name, self.code.passed(), depth(height));
        if let ([Way::Whole(lhs, _)], [_]) = (callee.ways.as_slice(), self.signature.ways.as_slice())
            && point.values.is_empty()
            && self.goto(base, *lhs, target).is_none_or(|target| target == NodeId::RESULT)
        {
            return self.line(format!("return {call};"));
        }
        // All that follows is a jump to a block or a return, so it does not matter whether the callee has read a token.
        let go_on = |body: &mut Self, way: Way, values: Vec<Value>| {
            let mut point = point.clone();
            point.values.extend(values);
            match way {
                Way::Whole(lhs, _) => body.arrive(lhs, target, Point { height: base + 1, ..point }),
                Way::Partial(exit) => {
                    let length = body.code.tables.reductions[exit.reduction as usize][0] as usize;
                    let height = height + (length - exit.pops) as isize;
                    body.reduce(None, Exit { pops: length, ..exit }, Point { height, ..point });
                }
            }
        };
        let variables =
            |body: &mut Self, at: usize| callee.values[at].iter().map(|&it| body.variable(base + 1, it)).collect_vec();
        if let &[way] = callee.ways.as_slice() {
            let values = variables(self, 0);
            let open = format!("let {} = {call} else {{", callee.wrap(0, &names(&values)));
            self.nest(open, "};", |body| body.give_up(&point));
            return go_on(self, way, values);
        }
        self.nest(format!("match {call} {{"), "}", |body| {
            for (at, &way) in callee.ways.iter().enumerate() {
                let values = variables(body, at);
                body.nest(format!("{} => {{", callee.wrap(at, &names(&values))), "}", |body| go_on(body, way, values));
            }
            body.nest("_ => {", "}", |body| body.give_up(&point));
        });
    }

    /// `exit` pops a whole production, which ends at the top. `state` makes it, unless a callee has begun it.
    fn reduce(&mut self, state: Option<NodeId>, exit: Exit, mut point: Point) {
        let (semantics, base) = (self.code.module.semantics, point.height - exit.pops as isize);
        if base < -(self.root.window as isize) {
            let is_own = |way: &Way| matches!(way, Way::Partial(own) if *own == Exit { pops: -base as usize, ..exit });
            return self.exit(is_own, &point.values);
        }
        let production = self.code.tables.productions[exit.reduction as usize];
        let callee = semantics.sharing.work[production].map(|group| self.code.callees[group as usize].as_ref());
        let callee = callee.map(|callee| callee.expect("only the tables come to a production with `error`"));
        let borrowed = callee.map_or(0, |callee| callee.borrowed);
        if let Some(state) = state.filter(|_| exit.pops == 0) {
            // Some values on the left of a mid-rule action may lie with a caller.
            if borrowed > point.values.len() {
                return self.leave(state, &point);
            }
            self.line(format!("__p.push_empty(__d, {});", state.0));
        }
        let (end, mut values) = (depth(point.height.max(base + 1)), point.take_above(base));
        if let Some(callee) = callee {
            let lent = point.values[point.values.len() - borrowed..].iter().map(|value| format!("&mut {}", value.name));
            let arguments = values.iter().rev().map(|value| value.name.clone()).chain(lent).collect();
            let call = callee.call(arguments, &format!("__p.context({end})"), &|index| format!("__params.{index}"));
            values = Vec::from_iter(self.stack_of(Symbol::Nonterminal(exit.lhs)).map(|it| self.variable(base + 1, it)));
            self.act_on(
                &call,
                callee.may_fail.then(|| format!("__p.fail({end}, {}, __error);", exit.reduction)),
                &values,
                &point,
            );
        }
        if exit.pops > 1 {
            let method = if self.code.may_start_empty[exit.lhs] { "reduce_from_empty" } else { "reduce" };
            self.line(format!("__p.{method}({end}, {});", exit.pops));
        }
        point.values.extend(values.into_iter().map(|value| Value { height: base + 1, ..value }));
        self.arrive(exit.lhs, None, Point { height: base + 1, ..point });
    }

    /// Calls an action, for the `result`. One that can fail has a statement for its `failure`.
    fn act_on(&mut self, call: &str, failure: Option<String>, result: &[Value], point: &Point) {
        let Some(failure) = failure else { return self.line(format!("let {} = {call};", names(result))) };
        self.nest(format!("let {} = match {call} {{", names(result)), "};", |body| {
            body.line("__rt::Ok(__value) => __value,");
            body.nest("__rt::Err(__error) => {", "}", |body| {
                body.line(failure);
                body.give_up(point);
            });
        });
    }

    /// Where a nonterminal leads that lies just above this height, unless it takes the place of the window.
    fn goto(&self, base: isize, lhs: NonterminalId, known: Option<NodeId>) -> Option<NodeId> {
        (base == 0 && !self.root.gotos.is_empty()).then(|| known.unwrap_or_else(|| self.root.goto(lhs)))
    }

    /// Goes on with a nonterminal on top.
    fn arrive(&mut self, lhs: NonterminalId, target: Option<NodeId>, point: Point) {
        match self.goto(point.height - 1, lhs, target) {
            Some(NodeId::RESULT) => self.exit(|_| true, &point.values),
            Some(target) => self.enter(target, point),
            None => self.exit(|way| matches!(way, Way::Whole(own, _) if *own == lhs), &point.values),
        }
    }

    fn exit(&mut self, is_taken: impl Fn(&Way) -> bool, values: &[Value]) {
        let index = self.signature.ways.iter().position(is_taken).expect("a function has a way for each of its exits");
        self.line(format!("return {};", self.signature.wrap(index, &names(values))));
    }

    /// Leaves the parse to the tables, with this state on top.
    fn leave(&mut self, id: NodeId, point: &Point) {
        self.line(format!("__p.leave({}, {});", depth(point.height), id.0));
        self.give_up(point);
    }

    /// The function's end spills its arguments, where it still has them all.
    fn give_up(&mut self, point: &Point) {
        let kept = point.values.partition_point(|value| value.height <= 0);
        let are_arguments = |(index, value): (usize, &Value)| value.name == format!("__v{index}");
        let has_all =
            kept == self.signature.arguments.len() && point.values[..kept].iter().enumerate().all(are_arguments);
        self.spill(&point.values[if has_all { kept } else { 0 }..]);
        self.line(if has_all { "break 'leave;".into() } else { format!("return {};", self.signature.left()) });
    }

    fn spill(&mut self, values: &[Value]) {
        for Value { stack, name, .. } in values.iter().rev() {
            self.line(format!("__p.values.spill_{}({name});", self.code.module.stack_text(*stack)));
        }
    }
}

fn names(values: &[Value]) -> String {
    tuple(values.iter().map(|value| &*value.name), false)
}

fn alternatives(columns: &[u32]) -> String {
    columns.iter().map(u32::to_string).collect_vec().join(" | ")
}

fn tests_set(arm: &Arm) -> bool {
    match arm.action {
        Action::ReduceIfAllowed(_) => true,
        Action::Shift(_) => arm.columns.len() > MAX_LISTED_SHIFTS,
        _ => arm.columns.len() > MAX_LISTED,
    }
}
