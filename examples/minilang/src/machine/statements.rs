//! The tasks of statements, and what they report at the top level.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::heap::{Place, Value};
use super::{Echo, Machine, Stop, Task};
use crate::lexicon::Name;
use crate::tree::{Block, Count, Expr, ExprId, Stmt, StmtId};

impl<'t> Machine<'t> {
    pub(super) fn start_stmt(&mut self, id: StmtId) -> Result<(), Stop> {
        let tree = self.tree;
        self.tidy().map_err(|message| Stop::Error(tree.stmt_span(id), message))?;
        self.tasks.push(Task::FinishStmt(id));
        match &tree[id] {
            // Here alone a call need not have a result.
            Stmt::Expr(value) => self.tasks.push(Task::Start(*value)),
            Stmt::Assign(target, value) => {
                self.schedule([value]);
                if !matches!(tree[*target], Expr::Name(_)) {
                    self.tasks.push(Task::StartPlace(*target));
                }
            }
            Stmt::Declare(_, value) | Stmt::Return(value) => self.schedule(value),
            Stmt::Print(values) => self.schedule(values),
            Stmt::If(test, ..) | Stmt::While(test, _) => self.schedule([test]),
            Stmt::For(count) => self.schedule([&count.first, &count.last].into_iter().chain(&count.step)),
            Stmt::Function(_) => {}
        }
        Ok(())
    }

    pub(super) fn finish_stmt(&mut self, id: StmtId) -> Result<(), Stop> {
        let tree = self.tree;
        match &tree[id] {
            Stmt::Expr(_) => {
                let value = self.pop();
                if self.top_level == Some(id) && self.state.echo != Echo::Nothing && value != Value::Nothing {
                    self.print(&[value])?;
                }
            }
            Stmt::Assign(target, _) => {
                let value = self.pop();
                let place = self.target(*target);
                self.assign(id, &self.text[tree.expr_span(*target)], place, value)?;
            }
            Stmt::Declare(name, value) => {
                let value = value.map_or(Value::Nothing, |_| self.pop());
                self.assign(id, &tree.lexicon[*name], Place::Variable(self.scope, *name), value)?;
            }
            Stmt::Print(values) => {
                let values = self.pop_many(values.len());
                self.print(&values)?;
            }
            Stmt::If(test, yes, no) => match (self.pop_number(*test)? != 0.0, no) {
                (true, _) => self.enter(yes, None),
                (false, Some(no)) => self.enter(no, None),
                (false, None) => {}
            },
            Stmt::While(test, body) => {
                if self.pop_number(*test)? != 0.0 {
                    self.start_stmt(id)?;
                    self.enter(body, None);
                }
            }
            Stmt::For(count) => self.start_counting(count)?,
            Stmt::Function(function) => {
                self.state.heap.store(Place::Variable(self.scope, function.name), Value::Function(id, self.scope));
            }
            Stmt::Return(_) if self.calls.is_empty() => {
                return Err(Stop::Error(tree.stmt_span(id), "there is no function to return from".into()));
            }
            Stmt::Return(value) => {
                let value = value.map_or(Value::Nothing, |_| self.pop());
                self.leave_call(value);
            }
        }
        Ok(())
    }

    /// Where an assignment goes. A name that no scope has becomes a variable of the current function, or a global one.
    fn target(&mut self, target: ExprId) -> Place {
        if let Expr::Name(name) = self.tree[target] {
            let home = self.calls.last().map_or(self.state.globals, |call| call.locals);
            return self.state.heap.find(self.scope, name).unwrap_or(Place::Variable(home, name));
        }
        let Value::Pointer(place) = self.pop() else { unreachable!("a place leaves a pointer") };
        place
    }

    fn assign(&mut self, id: StmtId, spelling: &str, place: Place, value: Value) -> io::Result<()> {
        self.state.heap.store(place, value);
        if self.top_level == Some(id) && self.state.echo == Echo::Transcript && value != Value::Nothing {
            writeln!(io::stdout(), "{spelling} <- {}", self.state.show(self.tree, value, false))?;
        }
        Ok(())
    }

    fn print(&self, values: &[Value]) -> io::Result<()> {
        let mut out = io::stdout().lock();
        for (index, &value) in values.iter().enumerate() {
            write!(out, "{}{}", if index == 0 { "" } else { " " }, self.state.show(self.tree, value, false))?;
        }
        writeln!(out)
    }

    pub(super) fn report_done(&self, id: StmtId) -> Result<(), Stop> {
        if self.state.echo == Echo::Transcript && matches!(self.tree[id], Stmt::If(..) | Stmt::While(..) | Stmt::For(_))
        {
            writeln!(io::stdout(), "- Fait -")?;
        }
        Ok(())
    }

    /// Schedules a block, in a scope of its own if it has variables.
    fn enter(&mut self, block: &'t Block, counter: Option<(Name, Value)>) {
        if block.declares || counter.is_some() {
            self.scope = self.state.heap.new_scope(Some(self.scope), BTreeMap::from_iter(counter));
            self.tasks.push(Task::Leave);
        }
        self.tasks.push(Task::Run(&block.statements));
    }

    fn start_counting(&mut self, count: &'t Count) -> Result<(), Stop> {
        let step = count.step.map_or(Ok(1.0), |step| self.pop_number(step))?;
        let (last, first) = (self.pop_number(count.last)?, self.pop_number(count.first)?);
        if let Some(id) = count.step.filter(|_| step == 0.0) {
            return Err(self.error(id, "with a step of 0 the loop would never end"));
        }
        self.values.extend([first, last, step].map(Value::Number));
        self.tasks.push(Task::Turn(count, 0.0));
        Ok(())
    }

    pub(super) fn turn(&mut self, count: &'t Count, turn: f64) -> Result<(), Stop> {
        self.tidy().map_err(|message| self.error(count.last, message))?;
        let [.., Value::Number(first), Value::Number(last), Value::Number(step)] = self.values[..] else {
            unreachable!("a loop keeps its numbers on the stack")
        };
        let value = first + turn * step;
        if (last - value) * step.signum() >= 0.0 {
            self.tasks.push(Task::Turn(count, turn + 1.0));
            self.enter(&count.body, Some((count.name, Value::Number(value))));
        } else {
            self.pop_many(3);
        }
        Ok(())
    }
}
