//! The tokens that a lexer's action can choose, for the commands that do not run it.

use super::block::ParsedBlock;
use super::keywords::Vocabulary;
use crate::collections::CollectVec;
use crate::grammar::composed;
use crate::rust::PathUse;
use crate::syntax::lexer_section::{LexerSection, Yield};
use crate::syntax::{Code, Faults};

pub(in crate::lower) fn with_candidates(mut section: LexerSection) -> LexerSection {
    for rule in &mut section.rules {
        if let (Yield::Computed { candidates }, Some(code)) = (&mut rule.yields, &rule.action) {
            *candidates = named_tokens(code);
        }
    }
    section
}

/// The `NAME` of each `Token::NAME`, in order.
fn named_tokens(code: &Code) -> Vec<String> {
    let Ok(parsed) = ParsedBlock::new(code, &Vocabulary::Lexer, &mut Faults::default()) else { return Vec::new() };
    let name = |path: &PathUse| {
        let (name, before) = path.rest.split_last()?;
        (before.last().unwrap_or(&path.first) == "Token").then(|| composed(name).into())
    };
    parsed.statements.facts.paths.iter().filter_map(name).collect_vec()
}
