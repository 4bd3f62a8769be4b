//! Values as text.

use std::collections::HashSet;

use super::heap::{Heap, Place, Value};
use crate::tree::Tree;

/// An array's text is cut after so many bytes. Forty arrays that each hold the next twice would take terabytes.
const MAX_TEXT: usize = 1 << 22;

#[derive(Clone, Copy)]
pub struct Style {
    pub six_decimals: bool,
    /// Whether a string is in quotes. Inside an array it always is.
    pub quoted: bool,
}

impl Heap {
    /// An array that holds itself is `[...]` there.
    pub fn show(&self, tree: &Tree, value: Value, style: Style) -> String {
        let Value::Array(outermost) = value else { return self.show_flat(tree, value, style) };
        let mut text = String::from("[");
        let mut path = vec![(outermost, 0)];
        let mut on_path = HashSet::from([outermost]);
        while let Some((array, index)) = path.pop() {
            let Some(&item) = self.array(array).get(index) else {
                on_path.remove(&array);
                text.push(']');
                continue;
            };
            if text.len() > MAX_TEXT {
                return text + " ...";
            }
            path.push((array, index + 1));
            text += if index == 0 { "" } else { ", " };
            match item {
                Value::Array(inner) if on_path.insert(inner) => {
                    path.push((inner, 0));
                    text.push('[');
                }
                _ => text += &self.show_flat(tree, item, Style { quoted: true, ..style }),
            }
        }
        text
    }

    fn show_flat(&self, tree: &Tree, value: Value, style: Style) -> String {
        match value {
            Value::Nothing => "<nothing>".into(),
            // Adding zero turns -0 into 0.
            Value::Number(number) if style.six_decimals => format!("{:.6}", number + 0.0),
            Value::Number(number) => (number + 0.0).to_string(),
            Value::String(string) if style.quoted => format!("{:?}", self.string(string)),
            Value::String(string) => self.string(string).into(),
            Value::Array(_) => "[...]".into(),
            Value::Pointer(Place::Variable(_, name)) => format!("&{}", &tree.lexicon[name]),
            Value::Pointer(Place::Element(_, index)) => format!("&[...][{index}]"),
            Value::Function(definition, _) => format!("<function {}>", &tree.lexicon[tree.function(definition).name]),
            Value::Builtin(builtin) => format!("<function {}>", builtin.names.join("/")),
        }
    }
}
