//! The built-in lexer as a `%lexer`, in which the order of the rules says what the levels of `match` did.

use std::collections::HashSet;

use super::converter::Converter;
use super::declarations::token_line;
use super::losses;
use super::nonempty::without_empty;
use super::places;
use super::terms;
use super::variants::attribute;
use crate::convert::layout::{CommentedText, comments_around};
use crate::diagnostic::Span;
use crate::syntax::ast::{FeatureTest, Form, MatchEntry, Name};

/// One rule of the lexer.
struct Matching<'a> {
    tier: u32,
    pattern: &'a Name,
    /// `None` where the text is skipped.
    token: Option<&'a Name>,
    test: Option<FeatureTest>,
    /// Whether `match` has it, and not only a `_` that stands for it.
    is_written: bool,
}

impl Converter<'_> {
    pub(super) fn built_in_tokens(&mut self, entries: &[MatchEntry], keyword: Span, out: &mut CommentedText) {
        out.paragraph(keyword.start);
        out.leave_out(keyword);
        for terminal in &self.terminals.all {
            out.line(&token_line(terminal, &terminal.ty, terminal.test.as_ref()));
        }
        out.paragraph(keyword.start);
        out.line("%lexer {");
        let skips: Vec<_> = entries.iter().filter(|it| it.pattern.is_some() && it.token.is_none()).collect();
        if let Some(tests) = skips.iter().map(|it| Some(it.cfg.as_ref()?.test.clone())).collect::<Option<Vec<_>>>() {
            let test = (!tests.is_empty()).then(|| FeatureTest::Not(Box::new(FeatureTest::Any(tests))));
            out.line(&format!("  {}r\"\\s+\" => skip;", cfg_line(test.as_ref())));
        }
        let places = places::in_match(self.source, self.ast, keyword, entries);
        let mut comments = comments_around(self.source, out.take_comments(places.last().copied()), &places);
        let mut take = |place: Option<&Span>| place.and_then(|place| comments.remove(place)).unwrap_or_default();
        // Those of a `_` stand before the first line that it gives, and else at the end.
        let wildcards = entries.iter().zip(&places).filter(|(entry, _)| entry.pattern.is_none());
        let mut of_others: Vec<_> = wildcards.map(|(_, place)| take(Some(place))).collect();
        let mut warnings = Vec::new();
        for rule in self.matchings(entries) {
            let nonempty = without_empty(&rule.pattern.text).filter(|_| rule.pattern.form == Form::Regex);
            warnings.extend(rule.token.and(nonempty.as_ref()).map(|_| losses::empty_token(rule.pattern.span)));
            let line = self.lexer_rule(&rule, nonempty);
            if !rule.is_written && line.is_some() {
                of_others.drain(..).for_each(|comments| commented_line(None, comments, out));
            }
            commented_line(line, take(Some(&rule.pattern.span)), out);
        }
        of_others.into_iter().for_each(|comments| commented_line(None, comments, out));
        let (above, beside) = take(places.last());
        commented_line(None, (above, String::new()), out);
        out.line(&format!("}}{beside}"));
        out.paragraph(keyword.start);
        warnings.into_iter().for_each(|warning| self.warn(warning));
    }

    /// From the one that wins over all others: that of an earlier level, and there a string.
    fn matchings<'m>(&'m self, entries: &'m [MatchEntry]) -> Vec<Matching<'m>> {
        let written = |entry: &'m MatchEntry| {
            let (token, test) = (entry.token.as_ref(), entry.cfg.as_ref().map(|cfg| cfg.test.clone()));
            Some(Matching { tier: entry.tier, pattern: entry.pattern.as_ref()?, token, test, is_written: true })
        };
        let mut all: Vec<Matching> = entries.iter().filter_map(written).collect();
        let named: HashSet<_> = all.iter().filter_map(|rule| rule.token.map(terms::key)).collect();
        let tier = entries.iter().rfind(|entry| entry.pattern.is_none()).map_or(0, |entry| entry.tier);
        for terminal in self.terminals.all.iter().filter(|it| !named.contains(&terms::key(&it.written))) {
            let (pattern, test) = (&terminal.written, terminal.test.clone());
            all.push(Matching { tier, pattern, token: Some(pattern), test, is_written: false });
        }
        all.sort_by_key(|rule| (rule.tier, rule.pattern.form == Form::Regex));
        all
    }

    /// `None` where it needs no line. An alias is a rule already, but one that comes before all the others.
    fn lexer_rule(&self, rule: &Matching, nonempty: Option<String>) -> Option<String> {
        let pattern = match rule.pattern.form {
            Form::Regex => raw_string(nonempty.as_ref().unwrap_or(&rule.pattern.text)),
            _ => rule.pattern.spelling(),
        };
        let cfg = cfg_line(rule.test.as_ref());
        let is_hidden = self.hidden.contains(&(rule.pattern.form != Form::Regex, rule.pattern.text.clone()));
        let Some(token) = rule.token else { return (!is_hidden).then(|| format!("{cfg}{pattern} => skip;")) };
        let terminal = self.terminals.get(&terms::key(token))?;
        if is_hidden {
            return Some(format!("external {}; // Another rule takes all that {pattern} matches.", terminal.name));
        }
        let wins = rule.tier == 0 && rule.pattern.form == Form::Alias && !rule.pattern.text.trim().is_empty();
        let payload = if terminal.has_payload { " { $text }" } else { "" };
        (rule.is_written || terminal.has_payload || !wins)
            .then(|| format!("{cfg}{pattern} => {}{payload};", terminal.name))
    }
}

/// A line of the lexer, with the comments above it and after it. They stay where there is no line.
fn commented_line(line: Option<String>, (above, beside): (Vec<String>, String), out: &mut CommentedText) {
    let last = line.unwrap_or_default() + &beside;
    let lines = above.iter().map(String::as_str).chain([last.trim_start()]);
    lines.filter(|line| !line.is_empty()).for_each(|line| out.line(&format!("  {line}")));
}

fn cfg_line(test: Option<&FeatureTest>) -> String {
    test.map(|test| attribute(test) + "\n  ").unwrap_or_default()
}

fn raw_string(text: &str) -> String {
    let hashes = text.split('"').skip(1).map(|after| 1 + after.len() - after.trim_start_matches('#').len()).max();
    let hashes = "#".repeat(hashes.unwrap_or(0));
    format!("r{hashes}\"{text}\"{hashes}")
}
