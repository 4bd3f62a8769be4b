//! Words of the plain dialect that are one token, where a textbook means several symbols or none.
//!
//! Any word with no rule is a token, so `E+T` is. Only the rest of the grammar can tell that from `id` or `ELSE`.

use crate::collections::IndexSet;
use crate::diagnostic::Diagnostic;
use crate::grammar::is_combining_mark;
use crate::syntax::Faults;
use crate::syntax::ast::{Alternative, Name, Rule};

/// Other books' marks for the empty string, and letters that look like `ε`. Case is ignored in ASCII.
const EMPTY_MARKS: [&str; 15] =
    ["λ", "Λ", "^", "epsilon", "\\epsilon", "eps", "lambda", "empty", "%empty", "<empty>", "ɛ", "є", "𝜀", "𝜖", "∈"];

pub fn check(rules: &[Rule], faults: &mut Faults) {
    let usage = Usage::of(rules);
    let mut seen = IndexSet::new();
    for rule in rules {
        for alternative in &rule.alternatives {
            for name in names(alternative).filter(|name| !usage.is_rule(&name.text) && seen.insert(&name.text)) {
                faults.extend(usage.warning(name, rule));
            }
        }
    }
}

fn names(alternative: &Alternative) -> impl Iterator<Item = &Name> {
    alternative.producers.iter().filter_map(|producer| producer.term.as_name())
}

/// How the grammar uses its words.
#[derive(Default)]
struct Usage<'a> {
    rules: IndexSet<&'a str>,
    /// All the words of the right sides.
    symbols: IndexSet<&'a str>,
    /// Those that stand beside another somewhere.
    accompanied: IndexSet<&'a str>,
    /// The rules with an alternative that is more than one mark of punctuation, and which so list no operators.
    wordy: IndexSet<&'a str>,
}

impl<'a> Usage<'a> {
    fn of(rules: &'a [Rule]) -> Self {
        let mut usage = Self::default();
        for rule in rules {
            usage.rules.insert(&rule.name.text);
            for alternative in &rule.alternatives {
                for Name { text, .. } in names(alternative) {
                    let is_accompanied = alternative.producers.len() > 1;
                    usage.symbols.insert(text);
                    usage.accompanied.extend(is_accompanied.then_some(text.as_str()));
                    if is_accompanied || text.contains(char::is_alphanumeric) {
                        usage.wordy.insert(&rule.name.text);
                    }
                }
            }
        }
        usage
    }

    fn is_rule(&self, word: &str) -> bool {
        self.rules.contains(word)
    }

    fn warning(&self, name: &Name, rule: &Rule) -> Option<Diagnostic> {
        let word = name.text.as_str();
        if word.len() > 1 && ['\'', '"'].iter().any(|&quote| word.starts_with(quote) && word.ends_with(quote)) {
            return None;
        }
        let (what, remedy) = if self.means_empty(word, rule) {
            ("a token, and not the empty string", "write `ε`, or nothing".into())
        } else if let Some(rule) = self.repetition(word) {
            ("one token: the plain dialect has no `*`, `+` or `?`", format!("use a rule of its own, such as `{rule}`"))
        } else {
            (
                "one token: only spaces set symbols apart",
                format!("did you mean `{}`?", self.symbols_in(word)?.join(" ")),
            )
        };
        let warning = Diagnostic::warning(name.span, format!("`{word}` is {what}")).help(remedy);
        Some(warning.help(format!("if a token is meant, write `'{word}'`")))
    }

    fn means_empty(&self, word: &str, rule: &Rule) -> bool {
        EMPTY_MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(word))
            && !self.accompanied.contains(word)
            && (!matches!(word, "^" | "∈") || self.wordy.contains(rule.name.text.as_str()))
    }

    /// The rule that a word such as `a*` or `)*` stands for. The `let*` and `null?` of some languages are left alone.
    fn repetition(&self, word: &str) -> Option<String> {
        let stem = word.strip_suffix(['*', '+', '?'])?;
        let is_letter = stem.chars().count() == 1 && stem.starts_with(char::is_alphanumeric);
        let is_symbol = self.is_rule(stem) || is_letter || word.ends_with('+') && stem.chars().all(is_name_character);
        let (stem, is_repeated) = if stem == ")" { ("…", true) } else { (stem, is_symbol && !stem.is_empty()) };
        is_repeated.then(|| match &word[word.len() - 1..] {
            "*" => format!("R : {stem} R | ε"),
            "+" => format!("R : {stem} R | {stem}"),
            _ => format!("R : {stem} | ε"),
        })
    }

    /// The symbols that a word runs together, where it seems to.
    fn symbols_in<'w>(&self, word: &'w str) -> Option<Vec<&'w str>> {
        let mut pieces = Vec::new();
        let mut rest = word;
        while !rest.is_empty() {
            let (piece, after) = rest.split_at(self.piece_len(rest));
            match self.letters_of(piece) {
                Some(letters) => pieces.extend(letters),
                None => pieces.push(piece),
            }
            rest = after;
        }
        let is_known = |piece: &&str| {
            self.is_rule(piece)
                || is_phrase(word) && piece.starts_with(is_name_character) && self.symbols.contains(piece)
        };
        let has_bar = word.contains('|') && word.contains(char::is_alphanumeric);
        (pieces.len() > 1 && (has_bar || pieces.iter().any(is_known))).then_some(pieces)
    }

    /// The length of the name or the mark that `text` starts with.
    fn piece_len(&self, text: &str) -> usize {
        if text.starts_with('<')
            && let Some(close) = text.find('>').filter(|&close| self.is_rule(&text[..=close]))
        {
            return close + 1;
        }
        let name_len = |text: &str| text.find(|c| !is_name_character(c)).unwrap_or(text.len());
        let mut len = name_len(text);
        if len == 0 {
            let is_operator = |c| "<>=!:&".contains(c);
            let first = text.chars().next().map_or(0, char::len_utf8);
            return if text[first..].starts_with('=') && text.starts_with(is_operator) { first + 1 } else { first };
        }
        // `end-stmt` is one name, and `E-T` and `expr-term` are not.
        while text[len..].starts_with(['-', '.']) {
            let next = &text[len + 1..len + 1 + name_len(&text[len + 1..])];
            if len == 1 || next.len() < 2 || self.is_rule(&text[..len]) && self.is_rule(next) {
                break;
            }
            len += 1 + next.len();
        }
        len
    }

    /// Cuts a name such as `aSb` into symbols of one letter, where each capital has a rule.
    fn letters_of<'w>(&self, name: &'w str) -> Option<Vec<&'w str>> {
        if self.is_rule(name) || !name.chars().all(|c| is_name_character(c) && c != '_') {
            return None;
        }
        let mut letters = Vec::new();
        let mut rest = name;
        while let Some(first) = rest.chars().next() {
            // A rule may have a digit or primes after its capital.
            let marks = rest[first.len_utf8()..].char_indices().take_while(|&(_, c)| !c.is_alphabetic()).take(3);
            let ends = marks.map(|(at, c)| first.len_utf8() + at + c.len_utf8());
            let len = ends.filter(|&end| self.is_rule(&rest[..end])).last().unwrap_or(first.len_utf8());
            letters.push(&rest[..len]);
            rest = &rest[len..];
        }
        let is_capital = |letter: &&str| letter.starts_with(char::is_uppercase);
        if !letters.iter().any(is_capital)
            || !letters.iter().filter(|each| is_capital(each)).all(|each| self.is_rule(each))
        {
            return None;
        }
        // `Int`, `intLit` and `ELSE` read as words, and in a grammar that knows of spaces they are.
        let reads_as_word = is_capital(&letters[0]) || letters.windows(2).any(|pair| !pair.iter().any(is_capital));
        let is_all_known = letters.iter().all(|letter| self.is_rule(letter) || self.symbols.contains(letter));
        let is_short_and_alone = letters.len() <= 3 && !self.accompanied.contains(name);
        (!reads_as_word || self.accompanied.is_empty() || is_all_known && is_short_and_alone).then_some(letters)
    }
}

fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || "_'′’".contains(c) || is_combining_mark(c)
}

/// Whether a word mixes names with the marks that join them in expressions.
fn is_phrase(word: &str) -> bool {
    word.contains(char::is_alphanumeric) && word.contains(|c| "+*=(),;".contains(c))
}
