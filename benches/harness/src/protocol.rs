//! How a contestant is run. `contestants/c/harness.h` is the same for C.
//!
//! A contestant is started as `PROGRAM TASK INPUT`. For each line of its standard input it does the task once, and
//! answers with a line: the nanoseconds, a word on which all contestants must agree, and any further figures.

use std::fmt::Display;
use std::hint::black_box;
use std::{env, fs, io};

use rustix::time::{ClockId, clock_gettime};

/// The name of the task, and the text of the input.
pub fn task() -> (String, String) {
    let mut args = env::args().skip(1);
    let (task, path) = args.next().zip(args.next()).expect("usage: PROGRAM TASK INPUT");
    (task, fs::read_to_string(path).expect("a readable input"))
}

/// The texts of an input that is many files, with a NUL between them.
pub fn files(input: &str) -> Vec<&str> {
    input.split('\0').collect()
}

/// Times `work` on each request. Summing up its result, and dropping it, are left out of the time.
pub fn serve<'a, I: ?Sized, T, S: Display>(input: &'a I, work: impl Fn(&'a I) -> T, sum_up: impl Fn(T) -> S) {
    serve_fresh(|| input, |input| work(input), sum_up);
}

/// The same, where the work is done on each of many inputs.
pub fn serve_each<'a, I, T, S: Display>(inputs: &'a [I], work: impl Fn(&'a I) -> T, sum_up: impl Fn(Vec<T>) -> S) {
    serve(inputs, |inputs| inputs.iter().map(&work).collect(), sum_up);
}

/// The same, where the work uses up its input. That is made anew for each request, outside the time.
pub fn serve_fresh<I, T, S: Display>(make: impl Fn() -> I, work: impl Fn(&mut I) -> T, sum_up: impl Fn(T) -> S) {
    for _request in io::stdin().lines().map_while(Result::ok) {
        let mut input = make();
        let start = cpu_nanoseconds();
        let result = black_box(timed(&work, black_box(&mut input)));
        let time = cpu_nanoseconds() - start;
        println!("{time} {}", sum_up(result));
    }
}

/// A frame of its own, so that a profiler can tell the work from the loading of the input.
#[inline(never)]
fn timed<I, T>(work: impl Fn(I) -> T, input: I) -> T {
    work(input)
}

/// The time that this thread has run, to which other programs add less than to the time on the wall.
fn cpu_nanoseconds() -> i64 {
    let time = clock_gettime(ClockId::ThreadCPUTime);
    time.tv_sec * 1_000_000_000 + time.tv_nsec
}
