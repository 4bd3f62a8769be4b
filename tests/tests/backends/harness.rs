//! A module of the program that holds the parsers, and not of the test. It keeps the log of all that a user can see of
//! a parse, and compares those of the two back ends.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::{Debug, Write};
use std::ops::Range;

use dahu_runtime::Error;

type Failure = Box<dyn std::error::Error + Send + Sync>;

/// The `run` of a grammar's epilogue.
pub type Run = fn(usize, bool, &str);

/// The index of the word `end`.
pub const END: usize = 9_999;

/// What direct code may take of the call stack, less what it leaves unused before a large function.
const FULL_STACK: usize = 10 * 1024;

/// A parser that logs so many bytes is in a loop.
const MAX_LOG: usize = 100 << 20;

#[derive(Clone, Copy, Default, PartialEq)]
enum Mishap {
    #[default]
    None,
    /// Of the actions that can fail, one fails after each run of so many.
    Fail(usize),
    /// The action after so many panics.
    Panic(usize),
}

#[derive(Default)]
struct Record {
    log: String,
    values: u32,
    alive: BTreeSet<u32>,
    mishap: Mishap,
    actions: usize,
    fallible_actions: usize,
    /// The addresses in the call stack at which actions have run.
    stack: Option<Range<usize>>,
    /// What has happened, for the test to tell that its inputs reach far enough.
    events: BTreeSet<String>,
}

thread_local!(static RECORD: RefCell<Record> = RefCell::default());

pub fn note(what: &str, seen: &[&dyn Debug]) {
    RECORD.with_borrow_mut(|record| {
        writeln!(record.log, "{what} {seen:?}").unwrap();
        if record.log.len() > MAX_LOG {
            eprintln!("a parser does not stop: {}", &record.log[..1000]);
            std::process::exit(1);
        }
    });
}

fn event(name: impl Into<String>) {
    RECORD.with_borrow_mut(|record| record.events.insert(name.into()));
}

pub fn number() -> u32 {
    RECORD.with_borrow_mut(|record| {
        record.values += 1;
        record.values
    })
}

macro_rules! tracked {
    ($($name:ident)*) => {$(
        #[derive(Debug)]
        pub struct $name(u32);

        impl $name {
            pub fn new() -> Self {
                let value = Self(number());
                RECORD.with_borrow_mut(|record| record.alive.insert(value.0));
                note("make", &[&value]);
                value
            }
        }

        /// A panic unwinds variables and stacks in no promised order.
        impl Drop for $name {
            fn drop(&mut self) {
                assert!(RECORD.with_borrow_mut(|record| record.alive.remove(&self.0)), "{self:?} is dropped twice");
                if !std::thread::panicking() {
                    note("drop", &[self]);
                }
            }
        }
    )*};
}

tracked!(A B);

#[derive(Debug)]
pub struct Lexeme(pub usize, pub A, pub B);

pub fn act(label: usize, seen: &[&dyn Debug]) {
    note("act", &[&label, &seen]);
    let here = &raw const label as usize;
    let panics = RECORD.with_borrow_mut(|record| {
        let known = record.stack.clone().unwrap_or(here..here);
        record.stack = Some(known.start.min(here)..known.end.max(here));
        record.actions += 1;
        record.mishap == Mishap::Panic(record.actions - 1)
    });
    if panics {
        std::panic::resume_unwind(Box::new(()));
    }
}

pub fn try_act(label: usize, seen: &[&dyn Debug]) -> Result<(), Failure> {
    act(label, seen);
    RECORD.with_borrow_mut(|record| {
        record.fallible_actions += 1;
        match record.mishap {
            Mishap::Fail(run) if record.fallible_actions % (run + 1) == 0 => Err(format!("{label} fails").into()),
            _ => Ok(()),
        }
    })
}

pub fn read(word: &str) {
    note("read", &[&word]);
}

/// A token for each word, with its bytes, so that none ends where the next starts.
pub fn tokens<T>(text: &str, token: fn(usize) -> Option<T>) -> impl Iterator<Item = (Result<T, ()>, Range<usize>)> {
    let (mut words, mut start) = (text.split_whitespace(), 1);
    std::iter::from_fn(move || {
        let word = words.next();
        read(word.unwrap_or("nothing"));
        let (word, at) = (word?, start);
        start += word.len() + 1;
        let index = if word == "end" { Some(END) } else { word[1..].parse().ok() };
        Some((index.and_then(token).ok_or(()), at..start - 1))
    })
}

fn error<K: Copy + Debug>(error: &Error<K, Failure>) {
    let (expected, text) = (Vec::from_iter(error.expected()), error.to_string());
    note(
        "error",
        &[&error.kind(), &error.span(), &error.found(), &expected, &text, &error.related(), &error.repairs()],
    );
    event(format!("{:?} error", error.kind()));
    if !error.repairs().is_empty() {
        event("repair");
    }
}

pub fn plain<T: Debug, K: Copy + Debug>(result: Result<T, Error<K, Failure>>) {
    match result {
        Ok(value) => {
            note("result", &[&value]);
            event("accepted");
        }
        Err(failure) => error(&failure),
    }
}

pub fn recovered<T: Debug, K: Copy + Debug>((value, errors): (Option<T>, Vec<Error<K, Failure>>)) {
    note("result", &[&value]);
    errors.iter().for_each(error);
    if value.is_some() && !errors.is_empty() {
        event("recovered");
    }
}

fn record(run: Run, start: usize, recovers: bool, mishap: Mishap, text: &str) -> Record {
    RECORD.set(Record { mishap, ..Record::default() });
    if let Err(payload) = std::panic::catch_unwind(|| run(start, recovers, text)) {
        note("panic", &[]);
        event(if payload.is::<()>() { "panic" } else { "FAULT: the parser itself panics" });
    }
    let mut record = RECORD.take();
    if !record.alive.is_empty() {
        record.events.insert("FAULT: a value is never dropped".into());
    }
    if record.stack.as_ref().is_some_and(|stack| stack.len() >= FULL_STACK) {
        let outcome = if record.events.contains("accepted") { "accepted" } else { "otherwise" };
        record.events.insert(format!("out of call stack, and {outcome}"));
    }
    record
}

/// The lines of both logs around the first that differs.
fn difference(tables: &str, code: &str) -> Option<String> {
    let first = (tables != code).then(|| tables.lines().zip(code.lines()).take_while(|(a, b)| a == b).count())?;
    let around = |log: &str| Vec::from_iter(log.lines().skip(first.saturating_sub(3)).take(7)).join("; ");
    Some(format!("FAULT: the logs differ at line {first}. TABLES: {} CODE: {}", around(tables), around(code)))
}

/// For each line of `inputs.txt`, it prints a line with the events of its parses, between tabs.
pub fn main(parsers: &[[Run; 2]]) {
    for line in std::fs::read_to_string("inputs.txt").unwrap().lines() {
        let [grammar, start, mishap, moment, text] = line.splitn(5, ' ').collect::<Vec<_>>()[..] else { panic!() };
        let [grammar, start, moment] = [grammar, start, moment].map(|number| number.parse().unwrap());
        let mishap = match mishap {
            "fail" => Mishap::Fail(moment),
            "panic" => Mishap::Panic(moment),
            _ => Mishap::None,
        };
        let mut events = BTreeSet::new();
        for recovers in [false, true] {
            let [tables, code] = parsers[grammar].map(|run| record(run, start, recovers, mishap, text));
            events.extend(difference(&tables.log, &code.log).map(|text| format!("{text} (recovering: {recovers})")));
            events.extend(tables.events.into_iter().filter(|event| event.starts_with("FAULT")).chain(code.events));
        }
        println!("{}", Vec::from_iter(events).join("\t"));
    }
}
