//! The module `__tables`: the tables as `static` arrays, in the narrowest integer that holds them.

use std::fmt::{self, Display};

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::module::{Module, number, unsigned};
use super::notes;
use super::print::Rows;
use crate::grammar::{Id, NonterminalId, TokenId};
use crate::tables::{ActionTable, GotoTable, Guards, Tables, bits_for};

/// How many states stand on a line of a packed table.
const STATES_PER_LINE: usize = 5;

pub(super) fn items(module: &Module, tables: &Tables, reads_ends: bool, max_depth: Option<usize>) -> TokenStream {
    let arrays = Arrays { module, tables, word: unsigned(tables.word_bits()) };
    let ((action_arrays, with_actions), (goto_arrays, with_gotos)) = (arrays.actions(), arrays.gotos());
    let (word, reductions) = (&arrays.word, arrays.reductions());
    let (imports, starts, with_notes, others) = match &tables.guards {
        None => (
            quote!({__rt, TokenKind}),
            arrays.starts(),
            quote!(.with_notes(&NOTES_OF_STATES, &NOTES)),
            notes::items(module, tables),
        ),
        Some(guards) => (quote!(__rt), arrays.guarded_starts(guards), quote!(), arrays.guards(guards)),
    };
    let (states, end) = (number(tables.reading), number(tables.columns.end));
    let (eof, max_depth) = (tables.eof.map(number).into_iter(), max_depth.map(number).into_iter());
    let new = module.text("__rt::Tables::new(STATES, END, &REDUCTIONS)");
    let flags = [
        tables.shifts_end.then(|| quote!(.shifts_end())),
        tables.has_empty.then(|| quote!(.has_empty())),
        tables.may_loop.then(|| quote!(.may_loop())),
        tables.recovers_only_by_error.then(|| quote!(.recovers_only_by_error())),
        module.finds_first_tokens.then(|| quote!(.finds_first_tokens())),
        reads_ends.then(|| quote!(.reads_ends())),
    ];
    quote! {
        mod __tables {
            use super::#imports;

            /// How many states read a token.
            const STATES: usize = #states;

            /// The column of the end marker. The grammar's own tokens come before it.
            const END: usize = #end;

            #starts

            /// All that the driver reads.
            pub(super) const TABLES: __rt::Tables<#word> = #new
                #with_actions
                #with_gotos
                #with_notes
                #(.eof(#eof))*
                #(#flags)*
                #(.max_depth(#max_depth))*;

            #reductions
            #action_arrays
            #goto_arrays
            #others
        }
    }
}

/// `[1,2,3]`, with no spaces, since most of a large file is these.
struct Tuple<'a>(&'a [u32]);

impl Display for Tuple<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            [a, b] => write!(f, "[{a},{b}]"),
            [a, b, c] => write!(f, "[{a},{b},{c}]"),
            cell => write!(f, "{cell:?}"),
        }
    }
}

/// Each method gives the arrays of a table, and the call that hands them to the runtime.
struct Arrays<'a> {
    module: &'a Module<'a>,
    tables: &'a Tables,
    word: Ident,
}

impl Arrays<'_> {
    fn matrix(
        &self,
        doc: &str,
        name: &str,
        cells: &[u32],
        width: usize,
        label: impl Fn(usize) -> String,
    ) -> TokenStream {
        let mut rows = Rows::default();
        cells.chunks(width).enumerate().for_each(|(index, row)| rows.push_labelled(&label(index), row));
        self.module.array(doc, name, &self.word, cells.len(), rows)
    }

    fn pairs(&self, doc: &str, name: &str, cells: &[[u32; 2]]) -> TokenStream {
        let rows = Rows::of(cells.iter().map(|cell| Tuple(cell)));
        self.module.array(doc, name, format!("[{}; 2]", self.word), cells.len(), rows)
    }

    fn starts(&self) -> TokenStream {
        let names = self.module.start_names.iter().map(|name| self.module.text(name));
        let states = self.tables.starts.iter().map(|&state| number(state as usize));
        quote!(#(
            /// The state in which the parse of a start symbol begins.
            pub(super) const #names: usize = #states;
        )*)
    }

    fn guarded_starts(&self, guards: &Guards) -> TokenStream {
        let (module, word) = (self.module, unsigned(bits_for(guards.sets.len() as u32)));
        let start = |(name, state): (&String, &u32)| {
            let (value, name) = (
                module.text(format!("__rt::lalrpop::Start::new({state}, &GUARDS_OF_{name}, &GUARD_SETS)")),
                module.text(name),
            );
            quote! {
                /// Where the parse of a start symbol begins.
                pub(super) const #name: __rt::lalrpop::Start<#word> = #value;
            }
        };
        module.start_names.iter().zip(&self.tables.starts).map(start).collect()
    }

    fn guards(&self, Guards { of_starts, sets }: &Guards) -> TokenStream {
        let (module, word) = (self.module, unsigned(bits_for(sets.len() as u32)));
        let doc = "For each state, the set of the tokens on which it reduces in the parse of this start symbol.";
        let of_start = |(name, indices): (&String, &Vec<u32>)| {
            module.array(doc, &format!("GUARDS_OF_{name}"), &word, indices.len(), Rows::of(indices))
        };
        let mut items: TokenStream = module.start_names.iter().zip(of_starts).map(of_start).collect();
        let words: Vec<String> = sets.iter().flatten().map(|word| format!("{word:#x}")).collect();
        items.extend(module.array(
            "Those sets, with a bit for each column.",
            "GUARD_SETS",
            "u64",
            words.len(),
            Rows::of(words),
        ));
        items
    }

    fn reductions(&self) -> TokenStream {
        let Tables { reductions, productions, .. } = self.tables;
        let mut rows = Rows::default();
        // LALRPOP's inlining makes many productions, and each stands above its function.
        let labelled = if self.tables.guards.is_some() { 0 } else { reductions.len() };
        rows.push(reductions[labelled..].iter().map(|cell| Tuple(cell)));
        for (index, (cell, &production)) in reductions[..labelled].iter().zip(productions).enumerate() {
            rows.push_labelled(&format!("{index}: {}", self.module.grammar.show_production(production)), [Tuple(cell)]);
        }
        let doc = "The length, the goto row and the default goto of each reduction.";
        self.module.array(doc, "REDUCTIONS", format!("[{}; 3]", self.word), reductions.len(), rows)
    }

    fn column_name(&self, column: usize) -> String {
        match Some(column)
            .filter(|&column| column != self.tables.columns.unknown())
            .map(|column| self.tables.columns.token(column))
        {
            Some(TokenId::END) => "the end of the input".into(),
            Some(token) => self.module.grammar.show_token(token),
            None => "a token that the grammar does not declare".into(),
        }
    }

    fn actions(&self) -> (TokenStream, TokenStream) {
        let (states, reductions) = (self.tables.reading, self.tables.reductions.len());
        let codes = format!(
            "An action below {states} shifts to that state. One of the next {reductions} shifts and then reduces, and one\n\
             of the {reductions} after those reduces. The last two accept and refuse."
        );
        match &self.tables.actions {
            ActionTable::Dense { height, cells } => {
                let doc = format!("For each token, the action of each state.\n{codes}");
                let (arrays, height) =
                    (self.matrix(&doc, "ACTIONS", cells, *height, |column| self.column_name(column)), number(*height));
                (arrays, quote!(.dense_actions(#height, &ACTIONS)))
            }
            ActionTable::Packed { rows, cells, templates } => {
                let mut lines = Rows::default();
                for (line, states) in rows.chunks(STATES_PER_LINE).enumerate() {
                    lines.push_labelled(
                        &format!("from {}", line * STATES_PER_LINE),
                        states.iter().map(|row| Tuple(row)),
                    );
                }
                let doc = format!(
                    "For each state, where its row starts in `ACTIONS`, its template and its default.\n{codes}"
                );
                let rows = self.module.array(&doc, "ACTION_ROWS", format!("[{}; 3]", self.word), rows.len(), lines);
                let cells = self.pairs("Where rows differ from their templates, interleaved.", "ACTIONS", cells);
                let (doc, width) =
                    ("The rows that many states nearly have: an action for each token.", self.tables.columns.count());
                let templates =
                    self.matrix(doc, "ACTION_TEMPLATES", templates, width, |index| format!("template {index}"));
                (quote!(#rows #cells #templates), quote!(.packed_actions(&ACTION_ROWS, &ACTIONS, &ACTION_TEMPLATES)))
            }
        }
    }

    fn gotos(&self) -> (TokenStream, TokenStream) {
        match &self.tables.gotos {
            GotoTable::Dense { width, cells } => {
                let name = |row| self.module.grammar.nonterminals[NonterminalId::new(row)].name.clone();
                let (arrays, width) = (
                    self.matrix("For each nonterminal, the goto of each state.", "GOTOS", cells, *width, name),
                    number(*width),
                );
                (arrays, quote!(.dense_gotos(#width, &GOTOS)))
            }
            GotoTable::Packed { cells } => (
                self.pairs("The gotos that are not their nonterminal's default, interleaved.", "GOTOS", cells),
                quote!(.packed_gotos(&GOTOS)),
            ),
        }
    }
}
