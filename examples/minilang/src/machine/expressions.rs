//! The tasks of expressions, calls among them. Each expression leaves one value on the stack.

use super::heap::{Place, Value};
use super::{Call, MAX_CALLS, MAX_WAITING, Machine, Stop, Task, builtins, operators};
use crate::lexicon::Name;
use crate::tree::{Binary, Expr, ExprId};

impl Machine<'_> {
    /// Has the operands evaluated next, from left to right.
    pub(super) fn schedule<'a>(
        &mut self,
        operands: impl IntoIterator<Item = &'a ExprId, IntoIter: DoubleEndedIterator>,
    ) {
        for &operand in operands.into_iter().rev() {
            if matches!(self.tree[operand], Expr::Call(..)) {
                self.tasks.push(Task::NeedResult(operand));
            }
            self.tasks.push(Task::Start(operand));
        }
    }

    pub(super) fn start_expr(&mut self, id: ExprId) {
        let tree = self.tree;
        self.tasks.push(Task::Finish(id));
        match &tree[id] {
            Expr::Number(_) | Expr::String(_) | Expr::Name(_) | Expr::Read => {}
            Expr::Array(items) => self.schedule(items),
            Expr::Call(callee, args) => self.schedule([callee].into_iter().chain(args)),
            Expr::Address(place) => self.tasks.push(Task::StartPlace(*place)),
            Expr::Pointee(_) => self.tasks.push(Task::StartPlace(id)),
            Expr::Unary(_, operand) => self.schedule([operand]),
            Expr::Binary(Binary::And | Binary::Or, left, _) => {
                self.tasks.push(Task::Decide(id));
                self.schedule([left]);
            }
            Expr::Binary(_, left, right) | Expr::Index(left, right) => self.schedule([left, right]),
        }
    }

    pub(super) fn decide(&mut self, id: ExprId) -> Result<(), Stop> {
        let Expr::Binary(operator, left, right) = self.tree[id] else { unreachable!("only `ET` and `OU` decide") };
        let truth = self.pop_number(left)? != 0.0;
        self.values.push(truth.into());
        if truth == (operator == Binary::Or) {
            // The left side stands in for the right one.
            self.values.push(truth.into());
        } else {
            self.schedule([&right]);
        }
        Ok(())
    }

    pub(super) fn finish_expr(&mut self, id: ExprId) -> Result<(), Stop> {
        let tree = self.tree;
        self.tidy().map_err(|message| self.error(id, message))?;
        let value = match &tree[id] {
            Expr::Number(number) => Value::Number(*number),
            Expr::String(string) => self.state.heap.new_string(string.clone()),
            Expr::Name(name) => self.variable(id, *name)?,
            Expr::Read => self.read(id)?,
            Expr::Array(items) => {
                let items = self.pop_many(items.len());
                self.state.heap.new_array(items)
            }
            Expr::Index(array, index) => self.element(*array, *index)?,
            Expr::Call(_, args) => return self.call(id, args.len()),
            Expr::Address(_) => self.pop(),
            Expr::Pointee(_) => {
                let Value::Pointer(place) = self.pop() else { unreachable!("a place leaves a pointer") };
                let value = Some(self.state.heap.load(place)).filter(|&value| value != Value::Nothing);
                value.ok_or_else(|| self.error(id, "this points at a variable that is not set"))?
            }
            Expr::Unary(operator, operand) => operators::unary(*operator, self.pop_number(*operand)?),
            Expr::Binary(operator, ..) => {
                let (right, left) = (self.pop(), self.pop());
                operators::binary(&mut self.state.heap, *operator, left, right)
                    .map_err(|message| self.error(id, message))?
            }
        };
        self.values.push(value);
        Ok(())
    }

    pub(super) fn start_place(&mut self, id: ExprId) {
        let tree = self.tree;
        self.tasks.push(Task::FinishPlace(id));
        match &tree[id] {
            Expr::Index(array, index) => self.schedule([array, index]),
            Expr::Pointee(pointer) => self.schedule([pointer]),
            _ => {}
        }
    }

    pub(super) fn finish_place(&mut self, id: ExprId) -> Result<(), Stop> {
        let place = match self.tree[id] {
            Expr::Name(name) => self.state.heap.find(self.scope, name).ok_or_else(|| self.unset(id, name))?,
            Expr::Index(array, index) => self.element_place(array, index)?,
            Expr::Pointee(pointer) => match self.pop() {
                Value::Pointer(place) => place,
                other => return Err(self.error(pointer, other.is_not("a pointer"))),
            },
            _ => unreachable!("the grammar has no other place"),
        };
        self.values.push(Value::Pointer(place));
        Ok(())
    }

    fn variable(&self, id: ExprId, name: Name) -> Result<Value, Stop> {
        let value = match self.state.heap.find(self.scope, name) {
            Some(place) => Some(self.state.heap.load(place)).filter(|&value| value != Value::Nothing),
            None => builtins::named(&self.tree.lexicon[name]).map(Value::Builtin),
        };
        value.ok_or_else(|| self.unset(id, name))
    }

    fn unset(&self, id: ExprId, name: Name) -> Stop {
        let spelling = &self.tree.lexicon[name];
        let capitals = spelling.to_uppercase();
        match builtins::named(&capitals) {
            Some(_) => self.error(id, format!("`{spelling}` is not set; the built-in function is `{capitals}`")),
            None => self.error(id, format!("`{spelling}` is not set")),
        }
    }

    /// A line of input: a number if it spells one, and else a string.
    fn read(&mut self, id: ExprId) -> Result<Value, Stop> {
        let line = self.state.keyboard.line()?.ok_or_else(|| self.error(id, "there is no more input to read"))?;
        Ok(builtins::read_number(&line).map_or_else(|| self.state.heap.new_string(line), Value::Number))
    }

    /// An element of an array, or a character of a string.
    fn element(&mut self, array: ExprId, index: ExprId) -> Result<Value, Stop> {
        let [.., Value::String(string), position] = self.values[..] else {
            return self.element_place(array, index).map(|place| self.state.heap.load(place));
        };
        self.pop_many(2);
        let characters = self.state.heap.string(string).chars();
        let position = operators::position(position, characters.clone().count());
        let character = characters.skip(position.map_err(|message| self.error(index, message))?).take(1).collect();
        Ok(self.state.heap.new_string(character))
    }

    fn element_place(&mut self, array: ExprId, index: ExprId) -> Result<Place, Stop> {
        let (position, value) = (self.pop(), self.pop());
        let Value::Array(items) = value else { return Err(self.error(array, value.is_not("an array"))) };
        let position = operators::position(position, self.state.heap.array(items).len());
        Ok(Place::Element(items, position.map_err(|message| self.error(index, message))?))
    }

    fn call(&mut self, id: ExprId, count: usize) -> Result<(), Stop> {
        let tree = self.tree;
        let args = self.pop_many(count);
        match self.pop() {
            Value::Builtin(builtin) => {
                self.check_count(id, &builtin.names.join("/"), builtin.params, count)?;
                let result = (builtin.run)(&mut self.state.heap, tree, &args);
                self.values.push(result.map_err(|message| self.error(id, message))?);
            }
            Value::Function(definition, outer) => {
                let function = tree.function(definition);
                self.check_count(id, &tree.lexicon[function.name], function.params.len(), count)?;
                let (tasks, values) = (self.tasks.len(), self.values.len());
                if self.calls.len() == MAX_CALLS || tasks + values > MAX_WAITING {
                    let open = self.calls.len();
                    return Err(self.error(id, format!("the recursion is too deep: {open} calls are open")));
                }
                let locals =
                    self.state.heap.new_scope(Some(outer), function.params.iter().copied().zip(args).collect());
                self.calls.push(Call { locals, scope: std::mem::replace(&mut self.scope, locals), tasks, values });
                self.tasks.extend([Task::Return, Task::Run(&function.body.statements)]);
            }
            other => return Err(self.error(id, other.is_not("a function"))),
        }
        Ok(())
    }

    fn check_count(&self, id: ExprId, name: &str, params: usize, args: usize) -> Result<(), Stop> {
        if params == args {
            return Ok(());
        }
        Err(self
            .error(id, format!("`{name}` takes {params} argument{}, not {args}", if params == 1 { "" } else { "s" })))
    }

    pub(super) fn leave_call(&mut self, result: Value) {
        let call = self.calls.pop().expect("a function is running");
        self.scope = call.scope;
        self.tasks.truncate(call.tasks);
        self.values.truncate(call.values);
        self.values.push(result);
    }

    pub(super) fn need_result(&self, id: ExprId) -> Result<(), Stop> {
        match self.values.last() {
            Some(Value::Nothing) => Err(self.error(id, "this call returned no value")),
            _ => Ok(()),
        }
    }
}
