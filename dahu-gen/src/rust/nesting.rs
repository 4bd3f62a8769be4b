//! Keeps deeply nested code from overflowing the call stack.
//!
//! `syn` parses, visits and drops a tree by recursion. So the height of the tree is bounded from its tokens first, and
//! the work runs on a thread whose stack holds that height in an unoptimised build.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree, token_stream};

use super::names::is_keyword;

/// How deep brackets and operators may nest in one piece of code.
pub(super) const MAX_NESTING: usize = 2_000;

/// Only the pages that are used take memory.
const STACK_BYTES: usize = 128 << 20;

/// Runs `work` on a thread with a stack for [`MAX_NESTING`], or on this one where no thread can be had.
///
/// `proc_macro2` keeps the text of all that a thread has parsed, so the end of the thread also frees that.
pub(crate) fn on_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let mut work = Some(work);
    let mut run = || work.take().map(|work| work());
    // Called from a procedural macro, `proc_macro2` would ask the compiler, which answers only on its own thread.
    proc_macro2::fallback::force();
    let outcome = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &mut run).ok()?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    let outcome = outcome.or_else(run);
    proc_macro2::fallback::unforce();
    outcome.expect("the work runs on one thread or the other")
}

/// The token at which the tree of `stream` could grow higher than [`MAX_NESTING`].
///
/// Every level of a tree takes an operator, a keyword or a pair of brackets. A *run* of tokens is a statement, an
/// item, an arm or an element of a list, and its tree is at most as high as it has of those, plus its highest group.
pub(super) fn too_deep(stream: &TokenStream) -> Option<Span> {
    let mut open = vec![Group::new(stream.clone(), Span::call_site(), false)];
    loop {
        let depth = open.len();
        let group = open.last_mut()?;
        let place = match group.tokens.next() {
            Some(token) => {
                let inner = group.count(&token);
                if depth + group.run.height() > MAX_NESTING {
                    return Some(token.span());
                }
                open.extend(inner);
                continue;
            }
            None => group.opener,
        };
        let height = group.height.max(group.run.height());
        open.pop();
        let outer = &mut open.last_mut()?.run;
        outer.highest_group = outer.highest_group.max(height);
        if outer.height() > MAX_NESTING {
            return Some(place);
        }
    }
}

struct Group {
    tokens: token_stream::IntoIter,
    opener: Span,
    /// The input of a macro is not parsed, so only its brackets nest.
    in_macro: bool,
    /// That of the highest run that has ended.
    height: usize,
    run: Run,
    previous: Previous,
}

#[derive(Default)]
struct Run {
    levels: usize,
    highest_group: usize,
    /// A comma does not end the run between `<` and `>`, or after a bar, which may open a closure's parameters.
    open_angles: usize,
    has_bar: bool,
}

impl Run {
    fn height(&self) -> usize {
        self.levels + self.highest_group
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Previous {
    Name,
    /// `name!`.
    MacroName,
    Braces,
    /// A mark that is joined to the next, as the `-` of `->` is.
    Joined(char),
    Other,
}

impl Group {
    fn new(stream: TokenStream, opener: Span, in_macro: bool) -> Self {
        Self { tokens: stream.into_iter(), opener, in_macro, height: 0, run: Run::default(), previous: Previous::Other }
    }

    /// Adds a token to the run, and gives the group that it opens.
    fn count(&mut self, token: &TokenTree) -> Option<Self> {
        let previous = std::mem::replace(&mut self.previous, Previous::Other);
        if self.in_macro || self.starts_run(token, previous) {
            self.height = self.height.max(std::mem::take(&mut self.run).height());
        }
        match token {
            TokenTree::Group(group) => {
                self.run.levels += 1;
                if group.delimiter() == Delimiter::Brace {
                    self.previous = Previous::Braces;
                }
                return Some(Self::new(
                    group.stream(),
                    group.span_open(),
                    self.in_macro || previous == Previous::MacroName,
                ));
            }
            TokenTree::Ident(word) if is_keyword(&word.to_string()) => self.run.levels += 1,
            // The name of a `macro_rules!` stands between the `!` and the body.
            TokenTree::Ident(_) if previous == Previous::MacroName => self.previous = previous,
            // A label is no name of a macro, as in `break 'a !(…)`.
            TokenTree::Ident(_) if previous == Previous::Joined('\'') => {}
            TokenTree::Ident(_) => self.previous = Previous::Name,
            TokenTree::Punct(mark) => self.count_mark(mark.as_char(), mark.spacing(), previous),
            TokenTree::Literal(_) => {}
        }
        None
    }

    fn count_mark(&mut self, mark: char, spacing: Spacing, previous: Previous) {
        let run = &mut self.run;
        run.levels += usize::from(!matches!(mark, ',' | ':' | '\'' | '#'));
        match mark {
            '<' => run.open_angles += 1,
            '>' if previous != Previous::Joined('-') => run.open_angles = run.open_angles.saturating_sub(1),
            '|' => run.has_bar = true,
            _ => {}
        }
        self.previous = match (mark, previous, spacing) {
            ('!', Previous::Name, _) => Previous::MacroName,
            (_, _, Spacing::Joint) => Previous::Joined(mark),
            _ => Previous::Other,
        };
    }

    fn starts_run(&self, token: &TokenTree, previous: Previous) -> bool {
        match token {
            TokenTree::Punct(mark) => match mark.as_char() {
                ';' => true,
                ',' => self.run.open_angles == 0 && !self.run.has_bar,
                '>' => previous == Previous::Joined('='),
                '#' => previous == Previous::Braces,
                _ => false,
            },
            TokenTree::Ident(word) => previous == Previous::Braces && word != "else" && word != "as" && word != "in",
            TokenTree::Group(_) | TokenTree::Literal(_) => false,
        }
    }
}
