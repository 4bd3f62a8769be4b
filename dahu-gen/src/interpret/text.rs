//! Runs a lexer on text.
