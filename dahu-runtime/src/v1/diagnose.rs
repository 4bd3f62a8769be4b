//! What a syntax error says: the exact expected set, a short message, and the bracket that is still open.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::notes::{Bracket, Notes, Phrase};
use super::stack::{Frame, View};
use super::trial::{Automaton, Probe, Trial, Verdict};
use crate::error::Cause;
use crate::{Error, ErrorKind};

/// A list of up to so many tokens is given as it is.
const SHORT_LIST: usize = 4;
/// A list that is still longer than this once it is shortened gives only a count of the rest.
const LONG_LIST: usize = 8;
/// How far down the stack an error before the end looks, which keeps recovery linear.
const REACH: usize = 1024;

#[derive(Clone)]
pub(crate) struct Diagnosis {
    pub expected: Vec<usize>,
    pub message: String,
    pub unclosed: Option<(Range<usize>, String)>,
}

#[derive(Clone)]
pub(crate) struct Syntax {
    /// The column of the token.
    pub found: usize,
    detail: Detail,
}

#[derive(Clone)]
enum Detail {
    Known(Diagnosis),
    /// The frames and the top state.
    Deferred(&'static dyn Automaton, Vec<Frame>, usize),
}

impl Syntax {
    pub(super) fn new(automaton: &'static dyn Automaton, stack: View, found: usize, probe: &mut Probe) -> Self {
        if stack.frames.len() <= REACH {
            return Self::deferred(automaton, stack, found);
        }
        Self { found, detail: Detail::Known(diagnose(automaton, stack, found, probe)) }
    }

    /// Keeps a copy of the stack, so that a caller who only wants the verdict does not pay for trying every token.
    pub(super) fn deferred(automaton: &'static dyn Automaton, stack: View, found: usize) -> Self {
        Self { found, detail: Detail::Deferred(automaton, stack.frames.into(), stack.top) }
    }

    pub(super) fn into_error<K, E>(self, span: Range<usize>, kinds: &'static [K]) -> Error<K, E> {
        Error::new(ErrorKind::Syntax, span, Cause::Syntax(self, kinds))
    }

    pub fn diagnosis(&self) -> Cow<'_, Diagnosis> {
        match &self.detail {
            Detail::Known(diagnosis) => Cow::Borrowed(diagnosis),
            Detail::Deferred(automaton, frames, top) => {
                Cow::Owned(diagnose(*automaton, View { frames, top: *top }, self.found, &mut Probe::default()))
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

fn choices(automaton: &dyn Automaton, from: &Trial, frames: &[Frame], probe: &mut Probe) -> Choices {
    let end = automaton.notes().end();
    let mut choices = Choices { columns: Vec::new(), prolonging: Vec::new(), phrases: Vec::new() };
    let mut can_end = false;
    for column in 0..=end {
        match probe.after(automaton, from, frames, column) {
            Verdict::Refused => {}
            Verdict::Shifted(state) if column != end && Some(column) != automaton.eof() => {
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
pub(super) fn expected(automaton: &dyn Automaton, stack: View, probe: &mut Probe) -> Vec<usize> {
    choices(automaton, &Trial::of(stack), stack.frames, probe).columns
}

fn diagnose(automaton: &dyn Automaton, stack: View, found: usize, probe: &mut Probe) -> Diagnosis {
    let notes = automaton.notes();
    let exact = choices(automaton, &Trial::of(stack), stack.frames, probe);
    let reduced = reduce_on_error(automaton, stack);
    let mut outer = reduced.map_or_else(|| exact.clone(), |trial| choices(automaton, &trial, stack.frames, probe));
    outer.columns.retain(|column| exact.columns.binary_search(column).is_ok() && !outer.prolonging.contains(column));
    let wanted = if outer.columns.is_empty() { &exact } else { &outer };
    let message = if wanted.columns.is_empty() || wanted.columns == [found] {
        format!("did not expect {}", notes.word(found))
    } else {
        format!("expected {}, found {}", list(&shorten(notes, wanted), "or"), notes.word(found))
    };
    let unclosed = unclosed(automaton, stack, found, &exact.columns);
    Diagnosis { expected: exact.columns, message, unclosed }
}

/// The stack after the reductions of `%on_error_reduce`, where there are any. The message then speaks of what can
/// follow the finished phrase, and not of how it could have gone on.
fn reduce_on_error(automaton: &dyn Automaton, stack: View) -> Option<Trial> {
    let mut trial = Trial::of(stack);
    let mut asked = false;
    for _ in 0..REACH {
        let on_error = automaton.note(trial.top).and_then(|note| note.on_error);
        let Some(reduction) = automaton.forced(trial.top).or(on_error.map(|reduction| reduction as usize)) else {
            break;
        };
        asked |= on_error.is_some();
        automaton.reduce(&mut trial, stack.frames, reduction);
    }
    asked.then_some(trial)
}

/// The choices in words, with a phrase in place of the tokens that start it where the list is long.
fn shorten(notes: &'static Notes, choices: &Choices) -> Vec<Cow<'static, str>> {
    let mut columns = choices.columns.clone();
    let mut phrases: Vec<Cow<str>> = Vec::new();
    if columns.len() > SHORT_LIST {
        let covered = |phrase: &Phrase, columns: &[usize]| columns.iter().filter(|&&c| phrase.contains(c)).count();
        let candidates = choices.phrases.iter().map(|&phrase| &notes.phrases[phrase as usize]);
        let whole: Vec<&Phrase> = candidates.filter(|phrase| covered(phrase, &columns) == phrase.len()).collect();
        while let Some(&best) = whole.iter().rev().max_by_key(|phrase| covered(phrase, &columns))
            && covered(best, &columns) >= 2
        {
            columns.retain(|&column| !best.contains(column));
            if !phrases.contains(&best.name.into()) {
                phrases.push(best.name.into());
            }
        }
        if covered(&notes.operators, &columns) >= 3 {
            columns.retain(|&column| !notes.operators.contains(column));
            phrases.push(notes.operators.name.into());
        }
    }

    // Closing brackets, phrases and the end tell the most, so a list that is cut keeps them.
    let can_end = columns.pop_if(|&mut column| column == notes.end());
    let mut hidden = 0;
    if columns.len() + phrases.len() > LONG_LIST {
        let room = (LONG_LIST - 2).saturating_sub(phrases.len());
        let (closers, others): (Vec<usize>, Vec<usize>) = columns.iter().partition(|c| notes.closers.contains(c));
        let kept: Vec<usize> = closers.into_iter().chain(others).take(room).collect();
        hidden = columns.len() - kept.len();
        columns = kept;
    }
    let word = |column| Cow::from(notes.word(column));
    let mut words: Vec<_> = columns.into_iter().map(word).chain(phrases).chain(can_end.map(word)).collect();
    words.extend((hidden > 0).then(|| format!("one of {hidden} other tokens").into()));
    words
}

/// `a`, `a or b`, `a, b or c`.
pub(super) fn list(words: &[Cow<str>], conjunction: &str) -> String {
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
    stack: View,
    found: usize,
    expected: &[usize],
) -> Option<(Range<usize>, String)> {
    let notes = automaton.notes();
    let at_end = found == notes.end() || Some(found) == automaton.eof();
    let mut closed = 0_usize;
    for depth in (1..=stack.frames.len()).rev().take(if at_end { usize::MAX } else { REACH }) {
        match automaton.note(stack.cut(depth).top).map_or(Bracket::None, |note| note.bracket) {
            Bracket::None => {}
            Bracket::Close => closed += 1,
            Bracket::Open(..) if closed > 0 => closed -= 1,
            Bracket::Open(opener, closer) => {
                let mismatched = found != closer as usize && notes.closers.contains(&found);
                let start = stack.frames[depth - 1].start;
                return (at_end || mismatched || expected.contains(&(closer as usize)))
                    .then(|| (start..start, format!("this {} is still open", notes.word(opener as usize))));
            }
        }
    }
    None
}
