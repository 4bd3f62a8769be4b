//! A sign of life during long work.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::console::{self, Outcome};

/// Work that is done sooner shows nothing.
const PATIENCE: Duration = Duration::from_secs(1);
const FRAME: Duration = Duration::from_millis(120);
/// No stage knows its size beforehand, so the bar sweeps. Indicatif keeps the last frame for a finished bar.
const FRAMES: [&str; 9] =
    ["[==    ]", "[ ==   ]", "[  ==  ]", "[   == ]", "[    ==]", "[   == ]", "[  ==  ]", "[ ==   ]", ""];

/// Runs `work`, which must print nothing. Past a second, a terminal shows `activity` until the work is done.
pub(super) fn during<T>(activity: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    std::thread::scope(|scope| {
        // Dropping the sender, by a panic too, ends the animation.
        let (_working, done) = mpsc::channel();
        scope.spawn(move || animate(activity, &done));
        work()
    })
}

/// Writes a long result. Only a file leaves the terminal free for a bar: a pipe may end in a pager.
pub(super) fn stream(activity: &str, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let to_file = std::fs::metadata("/dev/stdout").is_ok_and(|output| output.is_file());
    if to_file { during(activity, || console::stream(write)) } else { console::stream(write) }
}

fn animate(activity: &str, done: &Receiver<()>) {
    let start = Instant::now();
    let lasts = |time| done.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
    if !lasts(PATIENCE) {
        return;
    }
    let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})").expect("the template is well formed");
    let bar = ProgressBar::new_spinner().with_style(style.tick_strings(&FRAMES)).with_elapsed(start.elapsed());
    bar.set_message(activity.to_owned());
    while lasts(FRAME) {
        bar.tick();
    }
    bar.finish_and_clear();
}
