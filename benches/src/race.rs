//! Runs contestants in turn over several rounds, so that a change in the machine's pace hits them all alike.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, ensure};

/// One run of one contestant.
#[derive(Clone, Default)]
pub struct Sample {
    pub seconds: f64,
    /// What it computed, on which all must agree.
    pub result: String,
    pub figures: Vec<f64>,
}

pub struct Contestant<'a> {
    name: String,
    /// Its settings, where several are tried and the fastest counts.
    settings: Vec<String>,
    run: Box<dyn FnMut() -> Result<Sample> + 'a>,
}

impl<'a> Contestant<'a> {
    pub fn new(name: &str, run: impl FnMut() -> Result<Sample> + 'a) -> Self {
        Self { name: name.into(), settings: Vec::new(), run: Box::new(run) }
    }

    /// A program that speaks the protocol of the `harness` crate. It has run once, to warm up.
    pub fn serving(name: &str, program: &Path, task: &str, input: &Path) -> Result<Self> {
        let mut server = Server::start(program, task, input)?;
        server.ask().with_context(|| format!("{name} did not run"))?;
        Ok(Self::new(name, move || server.ask()))
    }

    /// The same, with each of its samples changed.
    pub fn map(mut self, change: impl Fn(Sample) -> Sample + 'a) -> Self {
        Self { run: Box::new(move || (self.run)().map(&change)), ..self }
    }

    /// The same, with `baseline` measured just before each run. That becomes the run's last figure.
    pub fn after(mut self, mut baseline: impl FnMut() -> Result<f64> + 'a) -> Self {
        let run = move || {
            let figure = baseline()?;
            let mut sample = (self.run)()?;
            sample.figures.push(figure);
            Ok(sample)
        };
        Self { run: Box::new(run), ..self }
    }

    pub fn with(mut self, setting: &str) -> Self {
        self.settings.push(setting.into());
        self
    }
}

struct Server {
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Server {
    fn start(program: &Path, task: &str, input: &Path) -> Result<Self> {
        let mut process =
            Command::new(program).arg(task).arg(input).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let answers = BufReader::new(process.stdout.take().expect("it is piped"));
        Ok(Self { process, answers })
    }

    fn ask(&mut self) -> Result<Sample> {
        writeln!(self.process.stdin.as_mut().expect("it is piped"))?;
        let mut answer = String::new();
        self.answers.read_line(&mut answer)?;
        let mut words = answer.split_whitespace();
        let (nanoseconds, result) = words.next().zip(words.next()).context("it ended without an answer")?;
        let figures = words.map(str::parse).collect::<Result<_, _>>()?;
        Ok(Sample { seconds: nanoseconds.parse::<f64>()? / 1e9, result: result.into(), figures })
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        _ = self.process.wait();
    }
}

/// The runs of one contestant, one for each round.
pub struct Series {
    pub name: String,
    settings: Vec<String>,
    pub samples: Vec<Sample>,
}

impl Series {
    /// Its name, with its settings.
    pub fn label(&self) -> String {
        self.settings.iter().fold(self.name.clone(), |label, setting| format!("{label}, {setting}"))
    }

    pub fn seconds(&self) -> Vec<f64> {
        self.samples.iter().map(|sample| sample.seconds).collect()
    }

    pub fn figure(&self, index: usize) -> Vec<f64> {
        self.samples.iter().map(|sample| sample.figures[index]).collect()
    }
}

/// The series of the first contestant, and those of the others, each under its fastest settings.
pub type Results = (Series, Vec<Series>);

/// It fails where any two runs disagree.
pub fn race(mut contestants: Vec<Contestant>, rounds: usize) -> Result<Results> {
    let mut samples = vec![Vec::new(); contestants.len()];
    for round in 0..rounds {
        // Each round starts with another, so that none always finds the caches as the same neighbour left them.
        for turn in 0..contestants.len() {
            let index = (round + turn) % contestants.len();
            let Contestant { name, run, .. } = &mut contestants[index];
            samples[index].push(run().with_context(|| format!("{name} did not run"))?);
        }
    }
    let series = |(Contestant { name, settings, .. }, samples)| Series { name, settings, samples };
    let mut all: Vec<Series> = contestants.into_iter().zip(samples).map(series).collect();
    check_agreement(&all)?;
    let first = all.remove(0);
    Ok((first, fastest_of_each(all)))
}

fn check_agreement(all: &[Series]) -> Result<()> {
    let (first, expected) = (&all[0].name, &all[0].samples[0].result);
    for series in all {
        for Sample { result, .. } in &series.samples {
            ensure!(result == expected, "{first} computed {expected}, but {} computed {result}", series.label());
        }
    }
    Ok(())
}

fn fastest_of_each(all: Vec<Series>) -> Vec<Series> {
    let mut kept: Vec<Series> = Vec::new();
    for series in all {
        match kept.iter_mut().find(|other| other.name == series.name) {
            Some(other) if median(&series.seconds()) < median(&other.seconds()) => *other = series,
            Some(_) => {}
            None => kept.push(series),
        }
    }
    kept
}

pub fn median(values: &[f64]) -> f64 {
    quantile(values, 0.5)
}

/// It interpolates between the two nearest values.
pub fn quantile(values: &[f64], share: f64) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let rank = share * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[rank.floor() as usize], sorted[rank.ceil() as usize]);
    below + (above - below) * rank.fract()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn steady(name: &str, seconds: f64, result: &'static str) -> Contestant<'static> {
        Contestant::new(name, move || Ok(Sample { seconds, result: result.into(), figures: Vec::new() }))
    }

    #[test]
    fn a_disagreement_fails_the_race() {
        let error = race(vec![steady("Dahu", 1.0, "14"), steady("Other", 1.0, "20")], 2).err().unwrap();
        assert_eq!(error.to_string(), "Dahu computed 14, but Other computed 20");
    }

    #[test]
    fn a_baseline_is_measured_again_in_each_round() {
        let mut baselines = [1.0, 2.0].into_iter();
        let (dahu, _) = race(vec![steady("Dahu", 5.0, "").after(move || Ok(baselines.next().unwrap()))], 2).unwrap();
        assert_eq!((dahu.seconds(), dahu.figure(0)), (vec![5.0, 5.0], vec![1.0, 2.0]));
    }

    #[test]
    fn a_peer_counts_under_its_fastest_settings() {
        let peer = |seconds, settings| steady("Other", seconds, "").with(settings);
        let (_, peers) =
            race(vec![steady("Dahu", 1.0, ""), peer(3.0, "a"), peer(2.0, "b"), peer(4.0, "c")], 3).unwrap();
        assert_eq!(peers.iter().map(Series::label).collect::<Vec<_>>(), ["Other, b"]);
        assert_eq!(peers[0].seconds(), [2.0; 3]);
    }
}
