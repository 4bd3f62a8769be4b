//! What a syntax error says: the exact expected set, a short message, and the bracket that is still open.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::notes::{Bracket, Phrase};
use super::stack::{Frame, States, View};
use super::trial::{Automaton, Probe, Trial, Verdict};

/// A list of up to so many tokens is given as it is.
const SHORT_LIST: usize = 4;
/// A list that is still longer than this once it is shortened gives only a count of the rest.
const LONG_LIST: usize = 8;
/// How far down the stack an error before the end looks, which keeps recovery linear.
const REACH: usize = 1024;

#[derive(Clone, PartialEq)]
pub(crate) struct Diagnosis<P> {
    pub expected: Vec<usize>,
    pub message: String,
    /// Where the bracket starts that is still open, and its label.
    pub unclosed: Option<(P, String)>,
}

impl<P> Diagnosis<P> {
    fn map<Q>(self, place: impl FnOnce(P) -> Q) -> Diagnosis<Q> {
        let unclosed = self.unclosed.map(|(start, label)| (place(start), label));
        Diagnosis { expected: self.expected, message: self.message, unclosed }
    }
}

/// A syntax error.
#[derive(Clone)]
pub(crate) struct Syntax<P> {
    /// The column of the token.
    pub found: usize,
    detail: Detail<P>,
}

#[derive(Clone)]
enum Detail<P> {
    Known(Diagnosis<P>),
    /// The frames and the top state.
    Deferred(&'static dyn Automaton, Vec<Frame<P>>, usize),
}

impl<P: Clone> Syntax<P> {
    /// For a parser that goes on after the error, and so must not copy a deep stack each time.
    pub fn new(automaton: &'static dyn Automaton, stack: View<P>, found: usize, probe: &mut Probe) -> Self {
        if stack.depth() <= REACH {
            return Self::deferred(automaton, stack, found);
        }
        let diagnosis = diagnose(automaton, &stack, found, probe).map(|frame| stack.frames[frame].start.clone());
        Self { found, detail: Detail::Known(diagnosis) }
    }

    /// Keeps a copy of the stack, so that a caller who only wants the verdict does not pay for trying every token.
    pub fn deferred(automaton: &'static dyn Automaton, stack: View<P>, found: usize) -> Self {
        Self { found, detail: Detail::Deferred(automaton, stack.frames.into(), stack.top) }
    }
}

impl<P> Syntax<P> {
    pub fn diagnosis(&self) -> Diagnosis<&P> {
        match &self.detail {
            Detail::Known(Diagnosis { expected, message, unclosed }) => {
                let unclosed = unclosed.as_ref().map(|(start, label)| (start, label.clone()));
                Diagnosis { expected: expected.clone(), message: message.clone(), unclosed }
            }
            Detail::Deferred(automaton, frames, top) => {
                let stack = View { frames, top: *top };
                diagnose(*automaton, &stack, self.found, &mut Probe::default()).map(|frame| &frames[frame].start)
            }
        }
    }
}

/// The columns that can come next, and the phrases that can start there.
#[derive(Clone)]
struct Choices {
    columns: Vec<usize>,
    /// Those of them that only prolong a nonterminal of `%on_error_reduce`.
    prolonging: Vec<usize>,
    phrases: Vec<u32>,
}

fn choices(automaton: &dyn Automaton, from: &Trial, stack: &dyn States, probe: &mut Probe) -> Choices {
    let end = automaton.vocabulary().end();
    let mut choices = Choices { columns: Vec::new(), prolonging: Vec::new(), phrases: Vec::new() };
    let mut can_end = false;
    for column in 0..=end {
        match probe.after(automaton, from, stack, column) {
            Verdict::Refused => {}
            Verdict::Shifted(state) if Some(column) != automaton.eof() => {
                choices.columns.push(column);
                let Some(note) = automaton.note(state) else { continue };
                choices.prolonging.extend(note.prolonging.contains(&(column as u32)).then_some(column));
                for &phrase in note.phrases {
                    if !choices.phrases.contains(&phrase) {
                        choices.phrases.push(phrase);
                    }
                }
            }
            _ => can_end = true,
        }
    }
    choices.columns.extend(can_end.then_some(end));
    choices
}

/// The columns that can come next. `EOF` is reported as the end marker.
pub(crate) fn expected(automaton: &dyn Automaton, stack: &dyn States, probe: &mut Probe) -> Vec<usize> {
    choices(automaton, &Trial::of(stack), stack, probe).columns
}

/// The open bracket is given as the index of its frame.
fn diagnose(automaton: &dyn Automaton, stack: &dyn States, found: usize, probe: &mut Probe) -> Diagnosis<usize> {
    let vocabulary = automaton.vocabulary();
    let exact = choices(automaton, &Trial::of(stack), stack, probe);
    // The message may name fewer tokens: with `%on_error_reduce`, only those that follow the finished phrase.
    let reduced = reduce_on_error(automaton, stack);
    let mut outer = reduced.map_or_else(|| exact.clone(), |trial| choices(automaton, &trial, stack, probe));
    outer.columns.retain(|column| exact.columns.binary_search(column).is_ok() && !outer.prolonging.contains(column));
    let wanted = if outer.columns.is_empty() { &exact } else { &outer };
    let message = if wanted.columns.is_empty() || wanted.columns == [found] {
        format!("did not expect {}", vocabulary.word(found))
    } else {
        format!("expected {}, found {}", list(&shorten(automaton, wanted), "or"), vocabulary.word(found))
    };
    let unclosed = unclosed(automaton, stack, found, &exact.columns);
    Diagnosis { expected: exact.columns, message, unclosed }
}

/// The stack after the reductions of `%on_error_reduce`, where there are any. The message then speaks of what can
/// follow the finished phrase, and not of how it could have gone on.
fn reduce_on_error(automaton: &dyn Automaton, stack: &dyn States) -> Option<Trial> {
    let mut trial = Trial::of(stack);
    let mut asked = false;
    for _ in 0..REACH {
        let on_error = automaton.note(trial.top).and_then(|note| note.on_error);
        let Some(reduction) = automaton.forced(trial.top).or(on_error.map(|reduction| reduction as usize)) else {
            break;
        };
        asked |= on_error.is_some();
        automaton.reduce(&mut trial, stack, reduction);
    }
    asked.then_some(trial)
}

/// The choices in words, with a phrase in place of the tokens that start it where the list is long.
fn shorten(automaton: &dyn Automaton, choices: &Choices) -> Vec<Cow<'static, str>> {
    let vocabulary = automaton.vocabulary();
    let mut columns = choices.columns.clone();
    let mut phrases: Vec<Cow<str>> = Vec::new();
    if columns.len() > SHORT_LIST {
        // Of the phrases whose tokens can all come, the one that stands for the most goes first.
        let covered = |phrase: &Phrase, columns: &[usize]| columns.iter().filter(|&&c| phrase.contains(c)).count();
        let candidates = choices.phrases.iter().map(|&phrase| automaton.phrase(phrase));
        let whole: Vec<Phrase> = candidates.filter(|phrase| covered(phrase, &columns) == phrase.len()).collect();
        while let Some(best) = whole.iter().rev().max_by_key(|phrase| covered(phrase, &columns))
            && covered(best, &columns) >= 2
        {
            columns.retain(|&column| !best.contains(column));
            if !phrases.contains(&best.name.into()) {
                phrases.push(best.name.into());
            }
        }
        if covered(&vocabulary.operators, &columns) >= 3 {
            columns.retain(|&column| !vocabulary.operators.contains(column));
            phrases.push(vocabulary.operators.name.into());
        }
    }

    // Closing brackets, phrases and the end tell the most, so a list that is cut keeps them.
    let can_end = columns.pop_if(|&mut column| column == vocabulary.end());
    let mut hidden = 0;
    if columns.len() + phrases.len() > LONG_LIST {
        let room = (LONG_LIST - 2).saturating_sub(phrases.len());
        let (closers, others): (Vec<usize>, Vec<usize>) = columns.iter().partition(|c| vocabulary.closers.contains(c));
        let kept: Vec<usize> = closers.into_iter().chain(others).take(room).collect();
        hidden = columns.len() - kept.len();
        columns = kept;
    }
    let word = |column| Cow::from(vocabulary.word(column));
    let mut words: Vec<_> = columns.into_iter().map(word).chain(phrases).chain(can_end.map(word)).collect();
    words.extend((hidden > 0).then(|| format!("one of {hidden} other tokens").into()));
    words
}

/// `a`, `a or b`, `a, b or c`.
pub(crate) fn list(words: &[Cow<str>], conjunction: &str) -> String {
    let mut text = String::new();
    for (index, word) in words.iter().enumerate() {
        if index > 0 && index + 1 == words.len() {
            text.extend([" ", conjunction, " "]);
        } else if index > 0 {
            text.push_str(", ");
        }
        text.push_str(word);
    }
    text
}

/// The innermost open bracket, where it bears on the error: it could be closed here, or something else ends here.
fn unclosed(
    automaton: &dyn Automaton,
    stack: &dyn States,
    found: usize,
    expected: &[usize],
) -> Option<(usize, String)> {
    let vocabulary = automaton.vocabulary();
    let at_end = found == vocabulary.end() || Some(found) == automaton.eof();
    let mut closed = 0_usize;
    for depth in (1..=stack.depth()).rev().take(if at_end { usize::MAX } else { REACH }) {
        match automaton.note(stack.state(depth)).map_or(Bracket::None, |note| note.bracket) {
            Bracket::None => {}
            Bracket::Close => closed += 1,
            Bracket::Open(..) if closed > 0 => closed -= 1,
            Bracket::Open(opener, closer) => {
                let mismatched = found != closer as usize && vocabulary.closers.contains(&found);
                return (at_end || mismatched || expected.contains(&(closer as usize)))
                    .then(|| (depth - 1, format!("this {} is still open", vocabulary.word(opener as usize))));
            }
        }
    }
    None
}
