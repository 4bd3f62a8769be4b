//! Lexer rules to a minimal DFA.

use crate::diagnostic::Diagnostics;
use crate::grammar::Grammar;
use crate::syntax::lexer_section::LexerSection;

pub(crate) struct Lexer;

pub(crate) fn build(_: &Grammar, _: &LexerSection, _: &mut Diagnostics) -> Option<Lexer> {
    None
}
