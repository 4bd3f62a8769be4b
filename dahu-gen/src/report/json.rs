//! JSON that is written a member at a time, since a large table as one value would take gigabytes.

use std::io::{self, Write};

use serde_json::Value;

pub(super) fn write_array(out: &mut dyn Write, values: impl Iterator<Item = Value>) -> io::Result<()> {
    write!(out, "[")?;
    for (at, value) in values.enumerate() {
        write!(out, "{}{value}", separator(at))?;
    }
    write!(out, "]")
}

pub(super) fn write_object<'a>(out: &mut dyn Write, members: impl Iterator<Item = (&'a str, Value)>) -> io::Result<()> {
    write!(out, "{{")?;
    for (at, (key, value)) in members.enumerate() {
        write!(out, "{}{}:{value}", separator(at), Value::from(key))?;
    }
    write!(out, "}}")
}

fn separator(at: usize) -> &'static str {
    if at == 0 { "" } else { "," }
}
