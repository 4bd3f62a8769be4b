//! The LR automaton at run time: its tables, its stack, and all that can be worked out from states alone.
//!
//! Nothing here knows of values, token sources or [`Error`](crate::Error). What runs only after an error takes
//! `&dyn Automaton` and `&dyn States`, so that it is compiled once, and not for each parser.

pub(crate) mod diagnose;
pub(crate) mod excise;
pub(crate) mod moves;
pub(crate) mod notes;
pub(crate) mod repair;
pub(crate) mod shortcuts;
pub(crate) mod stack;
pub(crate) mod stepper;
pub(crate) mod tables;
pub(crate) mod trial;
