//! The functions that every program has. A variable of the same name hides one.

use super::heap::{Heap, Value};
use super::show::Style;
use crate::tree::Tree;

pub struct Builtin {
    /// In French and in English.
    pub names: [&'static str; 2],
    pub params: usize,
    pub run: fn(&mut Heap, &Tree, &[Value]) -> Result<Value, String>,
}

impl PartialEq for Builtin {
    fn eq(&self, other: &Self) -> bool {
        self.names == other.names
    }
}

static BUILTINS: [Builtin; 7] = [
    Builtin { names: ["TAILLE", "LEN"], params: 1, run: len },
    Builtin { names: ["TABLEAU", "ARRAY"], params: 2, run: array },
    Builtin { names: ["AJOUTER", "PUSH"], params: 2, run: push },
    Builtin { names: ["TEXTE", "TEXT"], params: 1, run: text },
    Builtin { names: ["NOMBRE", "NUMBER"], params: 1, run: number },
    Builtin { names: ["ENTIER", "FLOOR"], params: 1, run: floor },
    Builtin { names: ["RACINE", "SQRT"], params: 1, run: sqrt },
];

/// Only in capitals, so that a variable `text` or `taille` that was never set is still an error.
pub fn named(spelling: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.names.contains(&spelling))
}

/// A number as a person types it.
pub fn read_number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

fn len(heap: &mut Heap, _: &Tree, args: &[Value]) -> Result<Value, String> {
    match args[0] {
        Value::Array(array) => Ok(Value::Number(heap.array(array).len() as f64)),
        Value::String(string) => Ok(Value::Number(heap.string(string).chars().count() as f64)),
        other => Err(other.is_not("an array or a string")),
    }
}

fn array(heap: &mut Heap, _: &Tree, args: &[Value]) -> Result<Value, String> {
    let size = args[0].number()?;
    if size < 0.0 || size.fract() != 0.0 {
        return Err(format!("an array cannot have {size} elements"));
    }
    Heap::check_room((size as usize).saturating_mul(size_of::<Value>()))?;
    Ok(heap.new_array(vec![args[1]; size as usize]))
}

fn push(heap: &mut Heap, _: &Tree, args: &[Value]) -> Result<Value, String> {
    let Value::Array(array) = args[0] else { return Err(args[0].is_not("an array")) };
    heap.push(array, args[1]);
    Ok(Value::Nothing)
}

fn text(heap: &mut Heap, tree: &Tree, args: &[Value]) -> Result<Value, String> {
    let text = heap.show(tree, args[0], Style { six_decimals: false, quoted: false });
    Ok(heap.new_string(text))
}

fn number(heap: &mut Heap, _: &Tree, args: &[Value]) -> Result<Value, String> {
    let Value::String(string) = args[0] else { return args[0].number().map(Value::Number) };
    read_number(heap.string(string)).map(Value::Number).ok_or_else(|| "this string holds no number".into())
}

fn floor(_: &mut Heap, _: &Tree, args: &[Value]) -> Result<Value, String> {
    Ok(Value::Number(args[0].number()?.floor()))
}

fn sqrt(_: &mut Heap, _: &Tree, args: &[Value]) -> Result<Value, String> {
    match args[0].number()? {
        ..0.0 => Err("a negative number has no square root".into()),
        number => Ok(Value::Number(number.sqrt())),
    }
}
