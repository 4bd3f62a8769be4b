//! A parse tree as text, JSON and DOT. Each takes room in proportion to the nodes, however deep they are.

use std::io::{self, Write};

use crate::interpret::tree::{Tree, TreeNode, Visit};
use crate::report::{dot, visible};

/// After so many levels, text starts again at the margin, behind the number of levels that it leaves out.
const MOST_INDENTS: usize = 32;

pub(super) struct Label<'a> {
    pub name: &'a str,
    /// What a token matched, where it came from a lexer.
    pub text: Option<&'a str>,
}

impl Label<'_> {
    pub fn words(&self) -> String {
        self.text.map_or_else(|| self.name.into(), |text| format!("{} {text:?}", self.name))
    }
}

pub(super) fn write_text<'a>(
    out: &mut dyn Write,
    tree: &Tree,
    label: impl Fn(TreeNode) -> Label<'a>,
) -> io::Result<()> {
    // For each ancestor but the root, what continues its line downwards.
    let mut guides: Vec<&str> = Vec::new();
    let mut line = String::new();
    for Visit { node, depth, is_last } in tree.walk() {
        line.clear();
        if let Some(indents) = depth.checked_sub(1) {
            guides.truncate(indents);
            let left_out = indents - indents % MOST_INDENTS;
            if left_out > 0 {
                line += &format!("[{left_out}] ");
            }
            line.extend(guides[left_out..].iter().copied());
            line += if is_last { "└─ " } else { "├─ " };
            guides.push(if is_last { "   " } else { "│  " });
        }
        line += &visible(&label(node).words());
        line += if matches!(node, TreeNode::Production(_, 0)) { " ε\n" } else { "\n" };
        out.write_all(line.as_bytes())?;
    }
    Ok(())
}

pub(super) fn write_json<'a>(
    out: &mut dyn Write,
    tree: &Tree,
    label: impl Fn(TreeNode) -> Label<'a>,
) -> io::Result<()> {
    // For each open node, whether it is the last child of its parent.
    let mut open = Vec::new();
    for Visit { node, mut is_last, .. } in tree.walk() {
        let Label { name, text } = label(node);
        out.write_all(b"{\"symbol\":")?;
        serde_json::to_writer(&mut *out, name)?;
        if let Some(text) = text {
            out.write_all(b",\"text\":")?;
            serde_json::to_writer(&mut *out, text)?;
        }
        match node {
            TreeNode::Token(..) => out.write_all(b"}")?,
            TreeNode::Production(_, 0) => out.write_all(b",\"children\":[]}")?,
            TreeNode::Production(..) => {
                out.write_all(b",\"children\":[")?;
                open.push(is_last);
                continue;
            }
        }
        while is_last && let Some(parent_is_last) = open.pop() {
            out.write_all(b"]}")?;
            is_last = parent_is_last;
        }
        if !is_last {
            out.write_all(b",")?;
        }
    }
    Ok(())
}

pub(super) fn write_dot<'a>(out: &mut dyn Write, tree: &Tree, label: impl Fn(TreeNode) -> Label<'a>) -> io::Result<()> {
    writeln!(out, "digraph tree {{\n  ordering=out;")?;
    let mut ancestors = Vec::new();
    for (number, Visit { node, depth, .. }) in tree.walk().enumerate() {
        let style = match node {
            TreeNode::Token(..) => ", shape=box",
            TreeNode::Production(_, 0) => ", style=dashed",
            TreeNode::Production(..) => "",
        };
        writeln!(out, "  n{number} [label={}{style}];", dot::quote(&label(node).words()))?;
        ancestors.truncate(depth);
        if let Some(parent) = ancestors.last() {
            writeln!(out, "  n{parent} -> n{number};")?;
        }
        ancestors.push(number);
    }
    writeln!(out, "}}")
}
