//! The tables. A generated parser has these items in its own module.

::dahu_runtime::use_interface!(2);

/// The code of the first state, which only reduces by `items → ε`.
pub const __START: usize = 3;

#[rustfmt::skip]
static __ACTION: [u8; 30] = [
    1, 10, 10, 6, 7, 8, // NUM
    10, 4, 5, 6, 7, 8, // ";"
    9, 10, 10, 6, 7, 8, // the end marker
    2, 10, 10, 6, 7, 8, // error
    10, 10, 10, 6, 7, 8, // a token that the grammar does not know
];
static __GOTO: [u8; 4] = [0, 0, 0, 0];
static __REDUCTIONS: [[u8; 3]; 3] = [[0, 0, 0], [3, 0, 0], [3, 0, 0]];

// Large tables have `.packed_actions(&rows, &cells, &templates)` and `.packed_gotos(&cells)`. Where they hold, there
// are also `.eof(column)`, `.shifts_end()`, `.may_loop()` and `.max_depth(limit)`.
pub const __TABLES: __rt::Tables<u8> = __rt::Tables::new(3, 2, &__REDUCTIONS)
    .dense_actions(6, &__ACTION)
    .dense_gotos(4, &__GOTO)
    .with_notes(&__STATE_NOTES, &__NOTES)
    .has_empty()
    .reads_ends();

static __STATE_NOTES: [u8; 4] = [0, 1, 1, 1];

// A note may also have `.on_error(reduction)` and `.prolonging(&columns)`. All but `new` can be left out.
static __NOTES: __rt::Notes =
    __rt::Notes::new(&["NUM", "`;`", "end of input"], &[__rt::Insertion::Invented, __rt::Insertion::Joining])
        .states(&[__rt::Note::new(&[0]), __rt::Note::new(&[]).bracket(__rt::Bracket::None)])
        .phrases(&[__rt::Phrase::new("an item", b"\x01")])
        .operators(__rt::Phrase::new("an operator", b""))
        .closers(&[]);
