//! The rules of the result, laid out in the lines of the original.

use super::converter::{Converter, Helper};
use super::groups;
use super::locations::Host;
use super::losses;
use super::macros::Definition;
use super::terms::{self, Mark};
use super::variants::attribute;
use crate::convert::layout::CommentedText;
use crate::diagnostic::Span;
use crate::syntax::ast::{Alternative, Form, Name, Producer, Rule, Term, TermKind};

/// An action that would reach past this column starts a line.
const WIDTH: usize = 110;
const SYMBOL_INDENT: &str = "    ";

pub(super) fn start_of(span: Span) -> Span {
    Span { end: span.start, ..span }
}

fn applied(name: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { name.into() } else { format!("{name}({})", arguments.join(", ")) }
}

impl Converter<'_> {
    pub(super) fn definition(&mut self, Definition { written, copies }: &Definition, out: &mut CommentedText) {
        let extent = self.extent(written);
        out.paragraph(extent.start);
        if copies.is_empty() {
            out.line_at(start_of(extent), "", "// Nothing uses this macro, and it is not converted:");
            return out.comment_out(extent);
        }
        for (index, rule) in copies.iter().enumerate() {
            let at = rule.alternatives.first().filter(|_| index > 0).map_or(extent, |first| first.span);
            out.paragraph(at.start);
            self.rule(rule, start_of(at), out);
        }
    }

    /// From its name to what closes it.
    pub(super) fn extent(&self, rule: &Rule) -> Span {
        let alternatives = rule.alternatives.iter();
        let ends = alternatives.flat_map(|it| {
            let (condition, action) = (it.condition.as_ref().map(|it| it.span), it.action.as_ref().map(|it| it.span));
            [Some(it.span), condition, action].into_iter().flatten()
        });
        let span = ends.fold(rule.name.span, Span::to);
        let rest = &self.source.text[span.end as usize..];
        let closers = rest.len() - rest.trim_start_matches(|c: char| c.is_whitespace() || ",};".contains(c)).len();
        Span { end: span.end + rest[..closers].trim_end().len() as u32, ..span }
    }

    fn breaks_line(&self, from: u32, to: u32) -> bool {
        self.source.text.get(from as usize..to as usize).is_some_and(|gap| gap.contains('\n'))
    }

    fn head(&self, rule: &Rule) -> String {
        let parameters: Vec<String> = rule.parameters.iter().map(|it| self.names.word(&it.text).into()).collect();
        let ty = self.declared_type(rule).map(|ty| format!(" <{ty}>")).unwrap_or_default();
        let inline = if rule.inline { "%inline " } else { "" };
        format!("{inline}{}{ty}:", applied(self.names.word(&rule.name.text), &parameters))
    }

    fn rule(&mut self, rule: &Rule, at: Span, out: &mut CommentedText) {
        let cfg = rule.cfg.as_ref().map(|cfg| attribute(&cfg.test) + "\n").unwrap_or_default();
        out.line_at(at, "", &(cfg + &self.head(rule)));
        // `.mly` has no rule without alternatives, but this one derives nothing either.
        if rule.alternatives.is_empty() {
            let never =
                format!("| #[cfg(any())] {{}} // No condition of `{}` holds here.", self.source.slice(rule.name.span));
            return out.line_at(at, "  ", &never);
        }
        let is_lone = |it: &Alternative| {
            it.action.is_none() && matches!(it.producers.as_slice(), [only] if Mark::of(&only.term).is_none())
        };
        // An alternative with no action would share the next.
        let needs_action = rule.alternatives.iter().rposition(|it| !is_lone(it)).map_or(0, |last| last + 1);
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            let start = start_of(alternative.span);
            let bar = alternative.cfg.as_ref().map_or("|".into(), |cfg| attribute(&cfg.test) + "\n  |");
            if rule.alternatives.len() > 1 || bar != "|" || self.breaks_line(rule.name.span.end, start.start) {
                match index {
                    0 => out.next_line_at(start, "  ", &bar),
                    _ => out.line_at(start, "  ", &bar),
                }
            }
            self.alternative(rule, alternative, index < needs_action, out);
        }
    }

    fn alternative(&mut self, rule: &Rule, alternative: &Alternative, needs_action: bool, out: &mut CommentedText) {
        let Alternative { producers, span, .. } = alternative;
        let is_unit = rule.ty.as_ref().is_some_and(|ty| ty.text == "()");
        let action = self.action(Host::Alternative(*span), producers, alternative.action.as_ref(), is_unit);
        let mut reached = None;
        for (Producer { term, .. }, binding) in producers.iter().zip(&action.bindings) {
            if Mark::of(term).is_some() {
                continue;
            }
            let symbol = self.symbol(term, true);
            let text = binding.as_ref().map(|pattern| format!("{pattern} = {symbol}")).unwrap_or(symbol);
            match reached.replace(term.span.end).filter(|&end| self.breaks_line(end, term.span.start)) {
                Some(_) => out.next_line_at(start_of(term.span), SYMBOL_INDENT, &text),
                None => out.word_at(start_of(term.span), &text),
            }
        }
        let Some(written) = &alternative.action else {
            if needs_action {
                out.word(&action.code);
            }
            return;
        };
        let first_line = action.code.lines().next().unwrap_or_default();
        let code_start = written.code.span.end - written.code.text.trim_start().len() as u32;
        let is_apart = self.breaks_line(span.end, code_start) || out.column() + first_line.len() >= WIDTH;
        match is_apart && first_line != "{" && reached.is_some() {
            true => out.next_line_at(written.span, SYMBOL_INDENT, &action.code),
            false => out.word_at(written.span, &action.code),
        }
    }

    /// `is_outermost` says that it stands in an alternative, and is no argument.
    fn symbol(&mut self, term: &Term, is_outermost: bool) -> String {
        match &term.kind {
            _ if terms::is_error(term) => {
                self.error_use.get_or_insert(term.span);
                if !is_outermost {
                    self.warn(losses::error_value(term.span, "`()`"));
                }
                "error".into()
            }
            TermKind::Symbol(name, arguments) => match (Mark::of(term), name.form) {
                (Some(mark), _) => self.mark_as_argument(mark, term.span),
                (None, Form::Word) => {
                    let arguments: Vec<String> = arguments.iter().map(|term| self.symbol(term, false)).collect();
                    applied(self.names.word(&name.text), &arguments)
                }
                _ => self.terminals.get(&terms::key(name)).map_or_else(|| format!("{:?}", name.text), |it| it.symbol()),
            },
            TermKind::Suffixed(suffix, inner) => {
                let rule = match *suffix {
                    "?" => "ioption",
                    "*" => "many",
                    _ => "many1",
                };
                applied(rule, &[self.symbol(inner, false)])
            }
            TermKind::Group(producers) => match self.simplified.symbols(producers, self.source.slice(term.span)) {
                Some(producers) => self.group(&producers, term.span),
                None => self.symbol(&producers[0].term, is_outermost),
            },
            TermKind::Anonymous(_) | TermKind::MidRule(_) => unreachable!("a `.lalrpop` grammar has none of these"),
        }
    }

    fn group(&mut self, producers: &[Producer], span: Span) -> String {
        let symbols = producers.iter().map(|producer| &producer.term).filter(|term| Mark::of(term).is_none());
        let arguments: Vec<String> = symbols.map(|term| self.symbol(term, false)).collect();
        let shape = groups::shape(producers);
        if let Some(name) = groups::standard(&shape) {
            return applied(name, &arguments);
        }
        // The action is worked out for each use, which then gets its own warnings.
        let (general, parameters) = groups::with_parameters(producers);
        let action = self.action(Host::Group(shape.iter().map(|&(mark, _)| mark).collect()), &general, None, false);
        let shape = Ok(shape);
        if let Some(helper) = self.helpers.iter().find(|helper| helper.shape == shape) {
            return applied(&helper.name, &arguments);
        }
        let name = groups::name(producers, &mut self.names);
        let symbols: String = parameters.iter().map(|it| format!(" {}", self.names.word(&it.text))).collect();
        let alternatives = vec![Alternative { producers: general, ..Alternative::default() }];
        let rule = Rule::new(Name { form: Form::Word, text: name.clone(), span });
        let text =
            format!("{}{symbols} {}", self.head(&Rule { parameters, inline: true, alternatives, ..rule }), action.code);
        self.helpers.push(Helper { shape, name: name.clone(), text });
        applied(&name, &arguments)
    }

    /// Only an action has position keywords, and that of an empty rule cannot see the next token.
    fn mark_as_argument(&mut self, mark: Mark, span: Span) -> String {
        self.warn(losses::location(span, "$endpos"));
        if let Some(helper) = self.helpers.iter().find(|helper| helper.shape == Err(mark)) {
            return helper.name.clone();
        }
        let name = self.names.fresh(if mark == Mark::Left { "left_location" } else { "right_location" });
        let text = format!("%inline {name} <{}>: {{ $endpos }}", self.location_type);
        self.helpers.push(Helper { shape: Err(mark), name: name.clone(), text });
        name
    }
}
