//! The action and goto tables, and how they are read.
//!
//! A *column* is a token: the grammar's own come first, then the end marker, `error`, and one for a token that the
//! grammar does not know. A *reduction* stands for the productions that have the same length, left side and work.
//!
//! With `S` states that read a token and `R` reductions, a cell holds one of these codes:
//!
//! | Code | As the top of the stack, or a shift's or a goto's target | As an action |
//! |---|---|---|
//! | `s` below `S` | the state `s` | shift, and go to `s` |
//! | `S + r` | a state that only reduces by `r`, and reads nothing | shift, and go to it |
//! | `S + R + r` | | reduce by `r` |
//! | `S + 2R` | | accept |
//! | `S + 2R + 1` | | error |
//!
//! A state that only reduces has no packed row. It stays on the stack only where its reduction is empty, so each such
//! state has a reduction of its own, and these come first, where the goto table has a column for them.

/// The integer in which a parser's tables are stored.
pub trait Word: Copy + Sync + core::panic::RefUnwindSafe + 'static {
    fn get(self) -> usize;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            #[inline(always)]
            fn get(self) -> usize {
                self as usize
            }
        }
    )*};
}
words!(u8, u16, u32);

/// Checked-in parsers of version 1 write these variants out, so a new layout is a new variant.
#[derive(Clone, Copy)]
pub enum ActionTable<W: Word> {
    /// So many cells for each column: one for each code that can be on top of the stack. The lookahead is known
    /// early, so only one addition then stands between a state and its action.
    Dense { height: usize, cells: &'static [W] },
    /// A row is `[base, template, default]`. The action on column `c` is that of the cell `[c, action]` at
    /// `base + c`; failing that `templates[template + c]`, unless it is the error code; failing that the default.
    Packed { rows: &'static [[W; 3]], cells: &'static [[W; 2]], templates: &'static [W] },
}

#[derive(Clone, Copy)]
pub enum GotoTable<W: Word> {
    /// A row of so many cells for each nonterminal, with a column for each state.
    Dense { width: usize, cells: &'static [W] },
    /// The goto from the state `s` is that of the cell `[s, target]` at `row + s`, or else the reduction's default.
    Packed { cells: &'static [[W; 2]] },
}

/// All that the driver reads. The methods of [`Tables`](super::tables::Tables) say what each field means.
#[derive(Clone, Copy)]
pub struct Moves<W: Word> {
    pub(crate) states: usize,
    pub(crate) actions: ActionTable<W>,
    pub(crate) gotos: GotoTable<W>,
    pub(crate) reductions: &'static [[W; 3]],
    pub(crate) end: usize,
    pub(crate) eof: Option<usize>,
    pub(crate) shifts_end: bool,
    pub(crate) has_empty: bool,
    pub(crate) may_loop: bool,
    pub(crate) reads_ends: bool,
    pub(crate) finds_first_tokens: bool,
    pub(crate) recovers_only_by_error: bool,
    pub(crate) max_depth: usize,
}

/// An action, with the state that it shifts to or its reduction.
#[derive(Clone, Copy)]
pub enum Step {
    Shift(usize),
    Reduce(usize),
    Accept,
    Error,
}

/// An LR automaton, as a parser follows it.
pub trait Transitions {
    fn step(&self, state: usize, column: usize) -> Step;
    /// How many symbols the reduction pops.
    fn length(&self, reduction: usize) -> usize;
    /// Where the reduction leads from the state that it uncovers.
    fn goto(&self, below: usize, reduction: usize) -> usize;
    /// The column of the end marker.
    fn end(&self) -> usize;
    /// At least the number of states, or `None` where the moves on `column` are sure to end.
    fn loop_bound(&self, column: usize) -> Option<usize>;
}

impl<W: Word> Moves<W> {
    #[inline(always)]
    pub(crate) fn error(&self) -> usize {
        self.end + 1
    }

    /// The column of a token that the grammar does not know. No state takes it.
    #[inline(always)]
    pub(crate) fn unknown(&self) -> usize {
        self.end + 2
    }

    /// Whether the column is the end marker or `EOF`.
    #[inline(always)]
    pub(crate) fn is_end(&self, column: usize) -> bool {
        column == self.end || Some(column) == self.eof
    }
}

impl<W: Word> Transitions for Moves<W> {
    #[inline(always)]
    fn end(&self) -> usize {
        self.end
    }

    #[inline(always)]
    fn loop_bound(&self, column: usize) -> Option<usize> {
        let may_loop = self.may_loop || self.shifts_end && column == self.end;
        if may_loop { Some(self.states + self.reductions.len()) } else { None }
    }

    #[inline(always)]
    fn step(&self, state: usize, column: usize) -> Step {
        let first_reduce = self.states + self.reductions.len();
        let accept = first_reduce + self.reductions.len();
        let code = match self.actions {
            ActionTable::Dense { height, cells } => cells[column * height..][..height][state].get(),
            ActionTable::Packed { .. } if state >= self.states => return Step::Reduce(state - self.states),
            // These are branches, and not selects, so that a predicted default need not wait for the cells.
            ActionTable::Packed { rows, cells, templates } => {
                let [base, template, default] = rows[state];
                let [check, own] = cells[base.get() + column];
                let shared = templates[template.get() + column].get();
                if check.get() == column {
                    own.get()
                } else if shared <= accept {
                    shared
                } else if default.get() < accept {
                    return Step::Reduce(default.get() - first_reduce);
                } else {
                    return Step::Error;
                }
            }
        };
        if code < first_reduce {
            Step::Shift(code)
        } else if code < accept {
            Step::Reduce(code - first_reduce)
        } else if code == accept {
            Step::Accept
        } else {
            Step::Error
        }
    }

    #[inline(always)]
    fn length(&self, reduction: usize) -> usize {
        self.reductions[reduction][0].get()
    }

    #[inline(always)]
    fn goto(&self, below: usize, reduction: usize) -> usize {
        let [_, row, default] = self.reductions[reduction];
        match self.gotos {
            GotoTable::Dense { width, cells } => cells[row.get() * width..][..width][below].get(),
            GotoTable::Packed { cells } => {
                let [check, target] = cells[row.get() + below];
                if check.get() == below {
                    keep_branch();
                    target.get()
                } else {
                    default.get()
                }
            }
        }
    }
}

/// Stops the optimiser from making a select of the branch that calls it.
#[cold]
#[inline(always)]
fn keep_branch() {}
