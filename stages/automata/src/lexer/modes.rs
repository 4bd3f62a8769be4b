//! The modes of a lexer, and which rules apply in each.

use super::limits::MAX_MODES;
use crate::collections::{CollectVec, Order};
use crate::diagnostic::{Diagnostic, Diagnostics, Span, nearest};
use crate::grammar::{Id, IdVec, ids};
use crate::syntax::ast::Name;
use crate::syntax::lexer_section::LexerSection;

ids! {
    ModeId;
}

impl ModeId {
    pub const INITIAL: Self = Self(0);
}

pub struct LexMode {
    pub name: String,
    pub span: Span,
    /// Whether it takes the rules of each mode: its own, and those that it includes, at any remove.
    pub takes: IdVec<ModeId, bool>,
}

/// `initial`, and then the modes in the order of their first blocks.
pub(super) fn declare(section: &LexerSection, diagnostics: &mut Diagnostics) -> Option<IdVec<ModeId, LexMode>> {
    let mode = |name: &str, span| LexMode { name: name.into(), span, takes: IdVec::default() };
    let mut modes = IdVec::from(vec![mode("initial", section.span)]);
    for name in section.blocks.iter().flat_map(|block| &block.names) {
        if modes.iter().all(|known| known.name != name.text) {
            modes.push(mode(&name.text, name.span));
        }
        if modes.len() > MAX_MODES {
            let error = Diagnostic::error(name.span, format!("the lexer has more than {MAX_MODES} modes"));
            diagnostics.push(error.help("keep such state in a `%param`"));
            return None;
        }
    }
    let mut includes = IdVec::filled(modes.len(), Vec::new());
    for block in &section.blocks {
        let included = find_all(&modes, &block.includes, diagnostics);
        for mode in find_all(&modes, &block.names, diagnostics) {
            includes[mode].extend_from_slice(&included);
        }
    }
    for mode in modes.ids() {
        modes[mode].takes = reachable(&includes, mode);
    }
    Some(modes)
}

fn reachable(includes: &IdVec<ModeId, Vec<ModeId>>, from: ModeId) -> IdVec<ModeId, bool> {
    let (mut reached, mut stack) = (IdVec::filled(includes.len(), false), vec![from]);
    while let Some(mode) = stack.pop() {
        if !std::mem::replace(&mut reached[mode], true) {
            stack.extend_from_slice(&includes[mode]);
        }
    }
    reached
}

/// The modes that exist among those named, once each.
pub(super) fn find_all(modes: &IdVec<ModeId, LexMode>, names: &[Name], diagnostics: &mut Diagnostics) -> Vec<ModeId> {
    let mut found = names.iter().filter_map(|name| find(modes, name, diagnostics)).collect_vec();
    found.order();
    found.dedup();
    found
}

pub(super) fn find(modes: &IdVec<ModeId, LexMode>, name: &Name, diagnostics: &mut Diagnostics) -> Option<ModeId> {
    let found = modes.iter().position(|mode| mode.name == name.text).map(ModeId::new);
    if found.is_none() {
        let help = match nearest(&name.text, modes.iter().map(|mode| mode.name.as_str())) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("define it with `mode {} {{ … }}`", name.text),
        };
        diagnostics.push(Diagnostic::error(name.span, format!("unknown mode `{}`", name.text)).help(help));
    }
    found
}
