//! The inputs. Each is real or comes from a fixed seed, and is too long and varied for a branch predictor to learn.

pub mod expr;
pub mod json;
pub mod lua;
pub mod sentences;
pub mod source;

use fastrand::Rng;

fn seeded() -> Rng {
    Rng::with_seed(1965)
}

fn pick<'a, T>(rng: &mut Rng, choices: &'a [T]) -> &'a T {
    rng.choice(choices).expect("there is a choice")
}

fn word(rng: &mut Rng) -> String {
    (0..rng.u8(1..10)).map(|_| rng.lowercase()).collect()
}
