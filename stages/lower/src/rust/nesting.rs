//! Keeps deeply nested code from overflowing the call stack.
//!
//! `syn` parses, visits and drops a tree by recursion. So the height of the tree is bounded from its tokens first, and
//! the work runs on a thread whose stack holds that height in an unoptimised build.

use std::cell::Cell;
use std::sync::Mutex;

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree, token_stream};

use super::names::is_keyword;

/// How deep brackets and operators may nest in one piece of code.
pub(super) const MAX_NESTING: usize = 2_000;

/// Only the pages that are used take memory.
const STACK_BYTES: usize = 128 << 20;

/// The height of one level of nesting. A link of a chain, as in `a + b + c` or `a.b().c()`, has the height 1: it is
/// parsed in a loop, and only the small frames of a walk over the tree pile up.
const LEVEL: usize = 8;
const MAX_HEIGHT: usize = MAX_NESTING * LEVEL;

thread_local! {
    static HAS_DEEP_STACK: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` on a thread with a stack for `MAX_NESTING`: on this one where it has that, or where no other can be had.
///
/// `proc_macro2` keeps the text of all that a thread has parsed, so the end of the thread also frees that.
pub fn on_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let (mut work, mut outcome) = (Some(work), None);
    run_on_deep_stack(&mut || outcome = work.take().map(|work| work()));
    outcome.expect("the work runs on one thread or the other")
}

/// It has no type parameters, so that the code of a thread is compiled once.
fn run_on_deep_stack(work: &mut (dyn FnMut() + Send)) {
    if HAS_DEEP_STACK.get() {
        return work();
    }
    let _own_lexer = OwnLexer::start();
    let has_run = std::thread::scope(|scope| {
        let marked = || {
            HAS_DEEP_STACK.set(true);
            work();
        };
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, marked);
        thread.map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))).is_ok()
    });
    if !has_run {
        work();
    }
}

/// While one of these lives, `proc_macro2` lexes by itself. In a procedural macro it would ask the compiler, which
/// answers only on its own thread.
struct OwnLexer;

/// How many live, since the switch is one for the whole process.
static OWN_LEXERS: Mutex<usize> = Mutex::new(0);

impl OwnLexer {
    fn start() -> Self {
        let mut count = OWN_LEXERS.lock().expect("nothing panics under this lock");
        *count += 1;
        proc_macro2::fallback::force();
        Self
    }
}

impl Drop for OwnLexer {
    fn drop(&mut self) {
        let mut count = OWN_LEXERS.lock().expect("nothing panics under this lock");
        *count -= 1;
        if *count == 0 {
            proc_macro2::fallback::unforce();
        }
    }
}

/// The token at which the tree of `stream` could grow higher than [`MAX_NESTING`].
///
/// Every level of a tree takes an operator, a keyword or a pair of brackets. A *run* of tokens is a statement, an
/// item, an arm or an element of a list, and its tree is at most as high as those make it, plus its highest group.
pub(super) fn too_deep(stream: &TokenStream) -> Option<Span> {
    let mut open = vec![Group::new(stream.clone(), Span::call_site(), false)];
    loop {
        let depth = (open.len() - 1) * LEVEL;
        let group = open.last_mut()?;
        let place = match group.tokens.next() {
            Some(token) => {
                let inner = group.count(&token);
                if depth + group.run.height() > MAX_HEIGHT {
                    return Some(token.span());
                }
                open.extend(inner);
                continue;
            }
            None => group.opener,
        };
        let height = group.height.max(group.run.height()) + LEVEL;
        open.pop();
        let outer = &mut open.last_mut()?.run;
        outer.highest_group = outer.highest_group.max(height);
        if outer.height() > MAX_HEIGHT {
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
    /// The height that its own tokens make.
    own: usize,
    highest_group: usize,
    /// A comma does not end the run between `<` and `>`, or after a bar that may open a closure's parameters.
    open_angles: usize,
    has_closure: bool,
}

impl Run {
    fn height(&self) -> usize {
        self.own + self.highest_group
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Previous {
    Name,
    /// A literal, parentheses or a `?`. Like a name, it ends an operand, so an operator after it is a link.
    Operand,
    /// `name!`.
    MacroName,
    Braces,
    /// The first mark of a link, where it is joined to the next, as in `..` and `||`.
    Link(char),
    /// The `..` of a link.
    Dots,
    /// A `<<` after a name, which opens two lists of generics unless a literal follows.
    Shift,
    /// Any other mark that is joined to the next.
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
                self.run.own += 1;
                self.previous = match group.delimiter() {
                    Delimiter::Brace => Previous::Braces,
                    Delimiter::Parenthesis => Previous::Operand,
                    // It may be an attribute.
                    _ => Previous::Other,
                };
                let in_macro = self.in_macro || previous == Previous::MacroName;
                return Some(Self::new(group.stream(), group.span_open(), in_macro));
            }
            TokenTree::Ident(word) if word == "else" => self.run.own += 1,
            TokenTree::Ident(word) if is_keyword(&word.to_string()) => self.run.own += LEVEL,
            // The name of a `macro_rules!` stands between the `!` and the body.
            TokenTree::Ident(_) if previous == Previous::MacroName => self.previous = previous,
            // A label is no operand, and no name of a macro, as in `break 'a !(…)`.
            TokenTree::Ident(_) if previous == Previous::Joined('\'') => {}
            TokenTree::Ident(_) => self.previous = Previous::Name,
            TokenTree::Punct(mark) => self.count_mark(mark.as_char(), mark.spacing(), previous),
            TokenTree::Literal(_) => {
                if previous == Previous::Shift {
                    self.run.open_angles = self.run.open_angles.saturating_sub(2);
                }
                self.previous = Previous::Operand;
            }
        }
        None
    }

    fn count_mark(&mut self, mark: char, spacing: Spacing, previous: Previous) {
        let is_link = match previous {
            Previous::Name => "+-*/%^|&.?>!".contains(mark),
            Previous::Operand => "+-*/%^|&.?<>!".contains(mark),
            _ => false,
        };
        let goes_on = previous == Previous::Link(mark) && ".|&<>".contains(mark)
            || mark == '=' && matches!(previous, Previous::Dots | Previous::Joined('='));
        let run = &mut self.run;
        match mark {
            ',' | ':' | '\'' | '#' => {}
            _ if is_link || goes_on => run.own += 1,
            _ => {
                run.own += LEVEL;
                run.open_angles += usize::from(mark == '<');
                run.has_closure |= mark == '|';
            }
        }
        if mark == '>' && !matches!(previous, Previous::Joined('-') | Previous::Link('-')) {
            run.open_angles = run.open_angles.saturating_sub(1);
        }
        self.previous = match (mark, previous, spacing) {
            ('!', Previous::Name, _) => Previous::MacroName,
            ('?', _, _) if is_link => Previous::Operand,
            ('.', Previous::Link('.'), _) => Previous::Dots,
            ('<', Previous::Joined('<'), _) => Previous::Shift,
            (_, _, Spacing::Joint) if is_link => Previous::Link(mark),
            (_, _, Spacing::Joint) if !goes_on => Previous::Joined(mark),
            _ => Previous::Other,
        };
    }

    fn starts_run(&self, token: &TokenTree, previous: Previous) -> bool {
        match token {
            TokenTree::Punct(mark) => match mark.as_char() {
                ';' => true,
                ',' => self.run.open_angles == 0 && !self.run.has_closure,
                '>' => previous == Previous::Joined('='),
                '#' => previous == Previous::Braces,
                _ => false,
            },
            TokenTree::Ident(word) => previous == Previous::Braces && word != "else" && word != "as" && word != "in",
            TokenTree::Group(_) | TokenTree::Literal(_) => false,
        }
    }
}
