//! Evaluates the tree.
//!
//! A recursive walk would overflow the call stack on a long sum or a deep recursion. So what is left to do is a stack
//! of [`Task`]s: a node is first started, which schedules its operands, and is finished when their values are there.

mod builtins;
mod expressions;
mod heap;
mod operators;
mod show;
mod statements;

use std::collections::BTreeMap;
use std::io::{self, Write};

use crate::console::Keyboard;
use crate::tree::{Block, Count, ExprId, Span, StmtId, Tree};
use heap::{Heap, Ref, Value};
use show::Style;

/// How many calls may be open at once.
const MAX_CALLS: usize = 100_000;
/// How many tasks and values the open calls may leave waiting, which bounds their memory.
const MAX_WAITING: usize = 4_000_000;

/// What a top-level statement reports of itself.
#[derive(Clone, Copy, PartialEq)]
pub enum Echo {
    Nothing,
    /// An expression gives its value.
    Values,
    Transcript,
}

pub enum Stop {
    Error(Span, String),
    Io(io::Error),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// What lasts from one entry of the REPL to the next.
pub struct State {
    pub keyboard: Keyboard,
    echo: Echo,
    heap: Heap,
    globals: Ref,
}

impl State {
    pub fn new(echo: Echo) -> Self {
        let mut heap = Heap::default();
        let globals = heap.new_scope(None, BTreeMap::new());
        Self { keyboard: Keyboard::default(), echo, heap, globals }
    }

    pub fn run(&mut self, tree: &Tree, text: &str, program: &Block) -> Result<(), Stop> {
        let (scope, tasks, values, calls) = (self.globals, Vec::new(), Vec::new(), Vec::new());
        let mut machine = Machine { tree, text, state: self, scope, tasks, values, calls, top_level: None };
        program.statements.iter().try_for_each(|&statement| machine.run(statement))
    }

    /// The global variables, in the order of the lexicon.
    pub fn write_variables(&self, out: &mut impl Write, tree: &Tree) -> io::Result<()> {
        let mut variables = self.heap.scope(self.globals).variables.iter();
        variables
            .try_for_each(|(&name, &value)| writeln!(out, "{} = {}", &tree.lexicon[name], self.show(tree, value, true)))
    }

    fn show(&self, tree: &Tree, value: Value, quoted: bool) -> String {
        self.heap.show(tree, value, Style { six_decimals: self.echo == Echo::Transcript, quoted })
    }
}

enum Task<'t> {
    /// Run these statements in turn.
    Run(&'t [StmtId]),
    FinishStmt(StmtId),
    /// Take turn number so-and-so of a `POUR`. Its first value, last value and step are on the stack.
    Turn(&'t Count, f64),
    /// Return to the scope around a block.
    Leave,
    /// Return from a function that has reached its `FIN`.
    Return,
    Start(ExprId),
    /// Evaluate the right side of an `ET` or an `OU`, unless the left side decides.
    Decide(ExprId),
    Finish(ExprId),
    /// As `Start` and `Finish`, but give a pointer to the place, not its value.
    StartPlace(ExprId),
    FinishPlace(ExprId),
    /// Refuse the result of this call if there is none.
    NeedResult(ExprId),
}

/// An open call.
struct Call {
    /// The scope of the parameters, where an assignment to a new name makes its variable.
    locals: Ref,
    /// The caller's scope, and the heights of its stacks.
    scope: Ref,
    tasks: usize,
    values: usize,
}

struct Machine<'t> {
    tree: &'t Tree,
    text: &'t str,
    state: &'t mut State,
    scope: Ref,
    tasks: Vec<Task<'t>>,
    values: Vec<Value>,
    calls: Vec<Call>,
    top_level: Option<StmtId>,
}

impl Machine<'_> {
    /// Runs a top-level statement.
    fn run(&mut self, statement: StmtId) -> Result<(), Stop> {
        self.top_level = Some(statement);
        self.start_stmt(statement)?;
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Run([]) => {}
                Task::Run([first, rest @ ..]) => {
                    self.tasks.push(Task::Run(rest));
                    self.start_stmt(*first)?;
                }
                Task::FinishStmt(id) => self.finish_stmt(id)?,
                Task::Turn(count, turn) => self.turn(count, turn)?,
                Task::Leave => self.scope = self.state.heap.scope(self.scope).parent.expect("a block is in a scope"),
                Task::Return => self.leave_call(Value::Nothing),
                Task::Start(id) => self.start_expr(id),
                Task::Decide(id) => self.decide(id)?,
                Task::Finish(id) => self.finish_expr(id)?,
                Task::StartPlace(id) => self.start_place(id),
                Task::FinishPlace(id) => self.finish_place(id)?,
                Task::NeedResult(id) => self.need_result(id)?,
            }
        }
        self.report_done(statement)
    }

    /// Collects garbage if it is time. It is called where every live value is on a stack or in a scope.
    fn tidy(&mut self) -> Result<(), String> {
        if !self.state.heap.is_due(self.values.len() + self.calls.len()) {
            return Ok(());
        }
        let scopes = self.calls.iter().map(|call| call.scope).chain([self.scope, self.state.globals]);
        self.state.heap.collect(self.values.iter().filter_map(|value| value.object()).chain(scopes).collect())
    }

    fn pop(&mut self) -> Value {
        self.values.pop().expect("an operand has left its value")
    }

    fn pop_many(&mut self, count: usize) -> Vec<Value> {
        self.values.split_off(self.values.len() - count)
    }

    /// Takes the value of the expression `id`, which must be a number.
    fn pop_number(&mut self, id: ExprId) -> Result<f64, Stop> {
        self.pop().number().map_err(|message| self.error(id, message))
    }

    fn error(&self, id: ExprId, message: impl Into<String>) -> Stop {
        Stop::Error(self.tree.expr_span(id), message.into())
    }
}
