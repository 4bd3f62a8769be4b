//! Compiled parsers, from the grammars in `grammars/`. Generated code must give no warning.

#![deny(warnings)]
