//! What the operators make of their values.

use super::heap::{Heap, Value};
use crate::tree::{Binary, Unary};

pub fn unary(operator: Unary, operand: f64) -> Value {
    match operator {
        Unary::Plus => Value::Number(operand),
        Unary::Minus => Value::Number(-operand),
        Unary::Not => (operand == 0.0).into(),
    }
}

pub fn binary(heap: &mut Heap, operator: Binary, left: Value, right: Value) -> Result<Value, String> {
    let result = match (left, right) {
        (Value::Number(a), Value::Number(b)) => return on_numbers(operator, a, b),
        (Value::String(a), Value::String(b)) if operator == Binary::Add => {
            let (a, b) = (heap.string(a), heap.string(b));
            Heap::check_room(a.len() + b.len())?;
            return Ok(heap.new_string([a, b].concat()));
        }
        (Value::String(a), Value::String(b)) => compare(operator, heap.string(a), heap.string(b)),
        _ if operator == Binary::Equal => Some((left == right).into()),
        _ if operator == Binary::NotEqual => Some((left != right).into()),
        _ => None,
    };
    result.ok_or_else(|| {
        let takes_strings = operator == Binary::Add || compare(operator, "", "").is_some();
        let expected = if takes_strings { "two numbers or two strings" } else { "two numbers" };
        format!("expected {expected}, found {} and {}", left.kind(), right.kind())
    })
}

fn on_numbers(operator: Binary, a: f64, b: f64) -> Result<Value, String> {
    Ok(match operator {
        Binary::Divide | Binary::Remainder if b == 0.0 => return Err("division by zero".into()),
        Binary::Add => Value::Number(a + b),
        Binary::Subtract => Value::Number(a - b),
        Binary::Multiply => Value::Number(a * b),
        Binary::Divide => Value::Number(a / b),
        Binary::Remainder => Value::Number(a % b),
        Binary::Power => Value::Number(a.powf(b)),
        Binary::And => (a != 0.0 && b != 0.0).into(),
        Binary::Or => (a != 0.0 || b != 0.0).into(),
        _ => compare(operator, a, b).expect("the other operators are comparisons"),
    })
}

/// `None` where the operator is no comparison.
fn compare<T: PartialOrd>(operator: Binary, a: T, b: T) -> Option<Value> {
    let truth = match operator {
        Binary::Equal => a == b,
        Binary::NotEqual => a != b,
        Binary::Less => a < b,
        Binary::LessOrEqual => a <= b,
        Binary::Greater => a > b,
        Binary::GreaterOrEqual => a >= b,
        _ => return None,
    };
    Some(truth.into())
}

/// The position that `index` names among `len` elements.
pub fn position(index: Value, len: usize) -> Result<usize, String> {
    match index.number()? {
        index if index.fract() != 0.0 => Err(format!("the index {index} is not a whole number")),
        index if index < 0.0 || index >= len as f64 => {
            Err(format!("the index {index} is out of range: the length is {len}, and indices start at 0"))
        }
        index => Ok(index as usize),
    }
}
