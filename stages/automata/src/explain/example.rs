//! The example for a pair of items: the strongest kind that the searches find within their steps.

use super::derivation::{Derivation, DottedSentence, ParserRun};
use super::pairs::Pair;
use super::places::{Place, Places};
use super::surroundings::{self, ClimbPosition, Climber, SearchFailure, Surroundings};
use super::{precedence, unify};
use crate::grammar::{ItemId, Symbol, TokenId};
use crate::lr::StateId;

/// The search for a common prefix has one in so many of a pair's steps.
const PREFIX_SHARE: u64 = 2;

/// It has at least so many, since an example without the conflict's token says little.
const MIN_PREFIX_STEPS: u64 = 2_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Finding {
    /// The readings are two derivations of one sentence.
    Ambiguous {
        /// Whether precedence rules out one of them, at another point of the sentence.
        is_overruled: bool,
    },
    /// The readings agree up to the conflict and on its token. The grammar may or may not be ambiguous.
    CommonPrefix,
    /// No prefix has both choices with a token of the conflict: it comes from the method's lookaheads.
    Spurious,
    /// The search for a common prefix ran out of steps.
    Separate,
}

/// A sentence in which one choice is the right one.
#[derive(Debug, Clone)]
pub struct ChoiceReading {
    pub derivation: Derivation,
    /// `None` where it is too long to print.
    pub sentence: Option<DottedSentence>,
    /// Whether no sentence at all has a token of the conflict after this choice, in the conflict's states.
    pub is_never_right: bool,
}

#[derive(Debug, Clone)]
pub struct Example {
    /// The state that the first reading meets the conflict in.
    pub state: StateId,
    pub finding: Finding,
    /// One for each item of the pair.
    pub readings: [ChoiceReading; 2],
}

impl Example {
    pub(super) fn find(places: &Places, pair: &Pair, steps: u64) -> Self {
        let prefix_steps = (steps / PREFIX_SHARE).max(MIN_PREFIX_STEPS);
        let origins = pair.sites.iter().map(|&(state, token)| ClimbPosition {
            state,
            climbers: pair.items.map(|item| climber(places, item, Some(token))),
        });
        let common = surroundings::find(places, origins, prefix_steps);
        let is_spurious = matches!(common, Err(SearchFailure::Impossible));
        let proof = if is_spurious || steps == 0 { None } else { unify::find(places, pair, steps) };
        let (finding, readings) = match (proof, common) {
            (Some(proof), _) => {
                let readings = proof.runs.map(|run| ChoiceReading::new(places, &proof.prefix, &run));
                (Finding::Ambiguous { is_overruled: !proof.is_allowed }, readings)
            }
            (None, Ok(surroundings)) => with_common_prefix(places, pair, &surroundings),
            (None, Err(_)) => {
                let readings = pair.items.map(|item| ChoiceReading::alone(places, pair, item, prefix_steps));
                (if is_spurious { Finding::Spurious } else { Finding::Separate }, readings)
            }
        };
        Self { state: readings[0].derivation.state(&places.facts, places.automaton), finding, readings }
    }

    pub fn is_ambiguous(&self) -> bool {
        matches!(self.finding, Finding::Ambiguous { .. })
    }

    /// The one sentence with two trees, or else one for each choice.
    pub fn sentences(&self) -> impl Iterator<Item = &DottedSentence> {
        let count = if self.is_ambiguous() { 1 } else { 2 };
        self.readings[..count].iter().filter_map(|reading| reading.sentence.as_ref())
    }
}

/// The two sentences can turn out to be one, which is a proof too.
fn with_common_prefix(places: &Places, pair: &Pair, surroundings: &Surroundings<2>) -> (Finding, [ChoiceReading; 2]) {
    let runs = [0, 1].map(|side| whole_run(places, pair.items[side], &surroundings.runs[side]));
    let readings = runs.each_ref().map(|run| ChoiceReading::new(places, &surroundings.prefix, run));
    if readings[0].sentence.is_none() || readings[0].sentence != readings[1].sentence {
        return (Finding::CommonPrefix, readings);
    }
    let is_allowed = runs.iter().all(|run| precedence::allows(places, surroundings.start, &surroundings.prefix, run));
    (Finding::Ambiguous { is_overruled: !is_allowed }, readings)
}

/// The rest of the item, and then of its surroundings.
fn whole_run(places: &Places, item: ItemId, surroundings: &ParserRun) -> ParserRun {
    let mut run = ParserRun::default();
    run.complete(&places.facts, item);
    run.0.extend(&surroundings.0);
    run
}

/// A shift has its token in its own item.
fn climber(places: &Places, item: ItemId, token: Option<TokenId>) -> Climber {
    let reduces = places.facts.grammar.items[item].next.is_none();
    Climber { place: Place::of(&places.facts, item), waits_for: token.filter(|_| reduces) }
}

impl ChoiceReading {
    fn new(places: &Places, prefix: &[Symbol], run: &ParserRun) -> Self {
        let derivation = Derivation::new(&places.facts, prefix, run);
        Self { sentence: derivation.sentence(&places.facts), derivation, is_never_right: false }
    }

    /// With a token of the conflict after it if that can be found, and else with any.
    fn alone(places: &Places, pair: &Pair, item: ItemId, steps: u64) -> Self {
        let origin = |state, token| ClimbPosition { state, climbers: [climber(places, item, token)] };
        let exact =
            surroundings::find(places, pair.sites.iter().map(|&(state, token)| origin(state, Some(token))), steps);
        let is_never_right = matches!(exact, Err(SearchFailure::Impossible));
        // With no token to wait for the estimates are exact, so the search goes straight to its goal.
        let any = |_| surroundings::find(places, pair.states().into_iter().map(|state| origin(state, None)), u64::MAX);
        let surroundings = exact.or_else(any).expect("every item of a reachable state is part of a sentence");
        Self {
            is_never_right,
            ..Self::new(places, &surroundings.prefix, &whole_run(places, item, &surroundings.runs[0]))
        }
    }
}
