//! One long expression, as words.

use fastrand::Rng;

use super::{pick, seeded};

/// How deep parentheses nest.
const MAX_DEPTH: usize = 8;

/// An expression of at least so many tokens.
pub fn text(tokens: usize) -> String {
    let mut expression = Expression { rng: seeded(), text: String::new(), tokens: 0 };
    expression.operand(0);
    while expression.tokens < tokens {
        expression.operation(0);
    }
    expression.text
}

struct Expression {
    rng: Rng,
    text: String,
    tokens: usize,
}

impl Expression {
    fn word(&mut self, word: &str) {
        self.text += word;
        self.text.push(' ');
        self.tokens += 1;
    }

    fn operation(&mut self, depth: usize) {
        let operator = pick(&mut self.rng, &["+", "-", "*", "/"]);
        self.word(operator);
        self.operand(depth);
    }

    fn operand(&mut self, depth: usize) {
        if self.rng.u8(..10) == 0 {
            self.word("-");
        }
        if depth < MAX_DEPTH && self.rng.u8(..5) == 0 {
            self.word("(");
            self.operand(depth + 1);
            for _ in 0..self.rng.u8(1..=4) {
                self.operation(depth + 1);
            }
            self.word(")");
        } else {
            let number = self.rng.u32(1..1000);
            self.word(&number.to_string());
        }
    }
}
