//! Runs `.lalrpop` grammars through Dahu and through LALRPOP, and compares all that their parsers do.
//!
//! The grammars are those of the workspace's tests, and a random one for each seed. Both generators must accept or
//! refuse each. Their parsers then get right and wrong inputs, and must give the same values and errors after the same
//! reads of tokens and runs of actions. The README has the commands.

mod case;
mod generators;
mod program;
mod random;
mod rng;
mod tally;
mod written;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use case::Case;
use dahu_gen::Backend;
use program::Pair;
use tally::Tally;
use written::Transcript;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

const USAGE: &str = "options: [--seed FIRST] [--seeds COUNT] [--record] [--lalrpop BINARY --release MINOR]";

/// That of the library in `Cargo.toml`, which the transcripts are from.
const RELEASE: u32 = 23;

/// So many seeds share one program.
const BATCH: usize = 100;

struct Options {
    seed: u64,
    seeds: u64,
    record: bool,
    binary: Option<PathBuf>,
    release: u32,
}

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the package is in the repository")
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match arguments.as_slice() {
        [mode, grammar] if mode == generators::AS_LALRPOP => generators::be_lalrpop(grammar).map(|()| true),
        _ => options(&arguments).map_err(|error| format!("{error}\n{USAGE}").into()).and_then(|options| run(&options)),
    };
    match outcome.inspect_err(|error| eprintln!("error: {error}")) {
        Ok(true) => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}

fn options(arguments: &[String]) -> Result<Options> {
    let mut options = Options { seed: 0, seeds: 150, record: false, binary: None, release: RELEASE };
    let mut arguments = arguments.iter();
    while let Some(flag) = arguments.next() {
        let mut value = || arguments.next().ok_or(format!("`{flag}` needs a value"));
        match flag.as_str() {
            "--seed" => options.seed = value()?.parse()?,
            "--seeds" => options.seeds = value()?.parse()?,
            "--record" => options.record = true,
            "--lalrpop" => options.binary = Some(value()?.into()),
            "--release" => options.release = value()?.parse()?,
            _ => return Err(format!("unknown option `{flag}`").into()),
        }
    }
    if options.release != RELEASE && options.binary.is_none() {
        return Err("another release needs its binary".into());
    }
    Ok(options)
}

/// Whether nothing differs. It is an error to have compared too little.
fn run(options: &Options) -> Result<bool> {
    let folder = repository().join(format!("differential/target/parsers-{}", options.release));
    fs::create_dir_all(&folder)?;
    let mut tally = Tally::default();
    if options.release == RELEASE {
        compare_written(options, &folder, &mut tally)?;
    }
    let written = tally.clone();
    let seeds: Vec<u64> = (0..options.seeds).map(|index| options.seed.wrapping_add(index)).collect();
    for batch in seeds.chunks(BATCH) {
        let is_accepted = |case: &Case| generators::dahu(case, options.release, Backend::Tables).is_ok();
        let cases = batch.iter().map(|&seed| random::case(seed, options.release, is_accepted));
        compare(cases, options, &folder, &mut tally)?;
    }
    tally.print();
    tally.shortfall(&written, seeds.len()).map_or(Ok(tally.differences == 0), |shortfall| Err(shortfall.into()))
}

fn compare_written(options: &Options, folder: &Path, tally: &mut Tally) -> Result<()> {
    let transcripts = Transcript::all()?;
    let cases = transcripts.iter().map(|transcript| transcript.case(options.seed)).collect::<Result<Vec<_>>>()?;
    let compared = compare(cases.into_iter(), options, folder, tally)?;
    for transcript in &transcripts {
        let found = compared.iter().find(|(pair, _)| pair.case.name == transcript.name());
        let (pair, outcomes) = found.ok_or(format!("{} is refused", transcript.name()))?;
        if !transcript.confirm(outcomes.iter().map(|it| it.lalrpop.as_str()), options.record)? {
            tally.differ(&pair.case, "its transcript is not LALRPOP's; `--record` writes that");
        }
    }
    Ok(())
}

/// Gives the grammars that both generators accept, with their outcomes.
fn compare(
    cases: impl Iterator<Item = Case>,
    options: &Options,
    folder: &Path,
    tally: &mut Tally,
) -> Result<Vec<(Pair, Vec<program::Outcomes>)>> {
    let mut pairs = Vec::new();
    for case in cases {
        let by_dahu = |backend| generators::dahu(&case, options.release, backend);
        match (generators::lalrpop(&case, options.binary.as_ref(), folder)?, by_dahu(Backend::Tables)) {
            (Ok(lalrpop), Ok(dahu)) => pairs.push(Pair { lalrpop, dahu, direct: by_dahu(Backend::Code)?, case }),
            (Err(_), Err(_)) => tally.count("grammars that both refuse"),
            (Ok(_), Err(said)) => tally.differ(&case, &format!("only Dahu refuses it:\n{said}")),
            (Err(said), Ok(_)) if options.release == 20 && said.contains("panicked at") => {
                tally.count("grammars on which LALRPOP panics")
            }
            (Err(said), Ok(_)) => tally.differ(&case, &format!("only LALRPOP refuses it:\n{said}")),
        }
    }
    let outcomes = program::run(&pairs, options.release, folder)?;
    for (Pair { case, .. }, outcomes) in pairs.iter().zip(&outcomes) {
        tally.compare(case, outcomes, generators::is_lalr(case, options.release));
    }
    Ok(pairs.into_iter().zip(outcomes).collect())
}
