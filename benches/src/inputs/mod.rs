//! The inputs. Each comes from a fixed seed, and is too long and too random for a branch predictor to learn.

pub mod expr;
pub mod sentences;

use fastrand::Rng;

fn seeded() -> Rng {
    Rng::with_seed(1965)
}

fn pick<'a, T>(rng: &mut Rng, choices: &'a [T]) -> &'a T {
    rng.choice(choices).expect("there is a choice")
}
