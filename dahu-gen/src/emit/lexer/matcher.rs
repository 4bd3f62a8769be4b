//! The DFA of a mode as a function from a place in the text to a rule and the two ends of its match.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Lifetime;

use super::flow::{self, Unit};
use super::runs::{self, Runs};
use super::steps::{Node, Row, Step, Steps};
use crate::collections::{CollectVec, IndexMap};
use crate::emit::module::{Module, number};
use crate::grammar::IdVec;
use crate::lexer::LexRuleId;

/// The states written for all modes together, copies included. Beyond them the code gives up, so that no lexer is
/// slow to compile.
const MAX_WRITTEN_STATES: usize = 1_000;

/// What the functions of all modes share.
#[derive(Default)]
pub(super) struct Shared {
    pub runs: Runs,
    written_states: usize,
}

/// How to reach each node from the code that is being written.
type Jumps = IndexMap<Node, Jump>;

#[derive(Clone)]
enum Jump {
    Break(Lifetime),
    Continue(Lifetime),
    /// Its code stands here, with the rest of its component.
    Inline(Rc<[Node]>),
}

/// Writes the function of one mode, whose arguments are `bytes` and `at`.
pub(super) struct Matcher<'a> {
    pub module: &'a Module<'a>,
    pub rule_names: &'a IdVec<LexRuleId, String>,
    pub steps: &'a Steps,
    /// The name of its table of keywords, and the rules whose text is looked up there.
    pub keywords: Option<(&'a str, &'a [LexRuleId])>,
    pub shared: &'a mut Shared,
    pub labels: usize,
}

impl Matcher<'_> {
    /// The `blanks` are passed over before each token.
    pub fn body(mut self, blanks: &[u8]) -> TokenStream {
        // Most such runs have one byte or none, which is too few for words.
        let skip = (!blanks.is_empty()).then(|| self.run(blanks, false));
        let states = self.region(0, &Vec::from_iter(0..self.steps.len()), Jumps::new());
        quote!(#skip let start = at; #states)
    }

    fn run(&mut self, set: &[u8], by_words: bool) -> TokenStream {
        let end = self.module.text(self.shared.runs.call(set, by_words));
        quote!(at = #end;)
    }

    fn label(&mut self, word: &str) -> Lifetime {
        self.labels += 1;
        Lifetime::new(&format!("'{word}_{}", self.labels), proc_macro2::Span::call_site())
    }

    /// The code of `members` from `header`. Every path through it ends in a jump.
    fn region(&mut self, header: Node, members: &[Node], mut jumps: Jumps) -> TokenStream {
        let (shared, lone): (Vec<Unit>, _) =
            flow::units(self.steps, header, members).into_iter().partition(|unit| unit.is_shared);
        jumps.extend(lone.into_iter().map(|unit| (unit.entry, Jump::Inline(unit.members))));
        let labels: Vec<Lifetime> = shared.iter().map(|_| self.label("before")).collect_vec();
        jumps.extend(shared.iter().zip(&labels).map(|(unit, label)| (unit.entry, Jump::Break(label.clone()))));
        let mut code = self.state(header, &jumps);
        for (unit, label) in shared.iter().zip(labels) {
            let next = self.component(unit.entry, &unit.members, &jumps);
            code = quote!(#label: { #code } #next);
        }
        code
    }

    fn component(&mut self, entry: Node, members: &[Node], jumps: &Jumps) -> TokenStream {
        if self.shared.written_states >= MAX_WRITTEN_STATES {
            return self.step(Step::GiveUp, jumps);
        }
        if members.len() == 1 {
            return self.state(entry, jumps);
        }
        let (label, mut jumps) = (self.label("again"), jumps.clone());
        jumps.insert(entry, Jump::Continue(label.clone()));
        let body = self.region(entry, members, jumps);
        quote!(#label: loop { #body })
    }

    fn state(&mut self, node: Node, jumps: &Jumps) -> TokenStream {
        self.shared.written_states += 1;
        let row = &self.steps[node];
        if let Some(first) = row.only_step() {
            return self.literal(first, jumps);
        }
        let run = (!row.looping.is_empty()).then(|| self.run(&row.looping, true));
        let branch = self.branch(row, jumps);
        quote!(#run #branch)
    }

    /// A chain of states that each take one byte is one comparison.
    fn literal(&mut self, (first, mut target): (u8, Node), jumps: &Jumps) -> TokenStream {
        let mut text = vec![first];
        while matches!(&jumps[&target], Jump::Inline(members) if members.len() == 1)
            && let Some((byte, next)) = self.steps[target].only_step()
        {
            text.push(byte);
            target = next;
        }
        let follows = self.module.text(format!("__rt::follows(bytes, at, b\"{}\")", text.escape_ascii()));
        let (give_up, length, next) =
            (self.step(Step::GiveUp, jumps), number(text.len()), self.step(Step::Go(target), jumps));
        quote! {
            if !#follows { #give_up }
            at += #length;
            #next
        }
    }

    fn branch(&mut self, row: &Row, jumps: &Jumps) -> TokenStream {
        let stays = row.ascii.iter().filter(|arm| !matches!(arm.0, Step::Go(_)));
        let default = stays.max_by_key(|arm| arm.1.len()).map_or(row.end, |arm| arm.0);
        let ascii = row.ascii.iter().map(|(step, bytes)| (pattern(bytes, row), quote!(at += 1;), *step));
        let wide = row.wide.map(|step| ("Some(128..)".into(), quote!(at = __rt::after_character(bytes, at);), step));
        let mut arms = TokenStream::new();
        for (pattern, advance, step) in
            ascii.chain(wide).chain([("None".into(), quote!(), row.end)]).filter(|arm| arm.2 != default)
        {
            let (pattern, advance) = (self.module.text(pattern), matches!(step, Step::Go(_)).then_some(advance));
            let next = self.step(step, jumps);
            arms.extend(quote!(#pattern => { #advance #next }));
        }
        let otherwise = self.step(default, jumps);
        if arms.is_empty() { otherwise } else { quote!(match bytes.get(at) { #arms _ => {} } #otherwise) }
    }

    fn step(&mut self, step: Step, jumps: &Jumps) -> TokenStream {
        let rule = match step {
            Step::Go(node) => {
                return match &jumps[&node] {
                    Jump::Break(label) => quote!(break #label;),
                    Jump::Continue(label) => quote!(continue #label;),
                    Jump::Inline(members) => self.component(node, members, jumps),
                };
            }
            Step::Accept(rule) => match self.keywords {
                Some((table, hosts)) if hosts.contains(&rule) => {
                    format!("{table}.find(bytes, start, at, {})", self.rule_names[rule])
                }
                _ => self.rule_names[rule].clone(),
            },
            Step::GiveUp => "__rt::UNMATCHED".into(),
        };
        let result = self.module.text(format!("({rule}, start, at)"));
        quote!(return #result;)
    }
}

/// rustc makes a jump table of single values, and a chain of comparisons of ranges.
fn pattern(bytes: &[u8], row: &Row) -> String {
    const FEW_ARMS: usize = 4;
    let range = |&(first, last): &(u8, u8)| match last - first {
        0 => runs::byte(first),
        _ => format!("{}..={}", runs::byte(first), runs::byte(last)),
    };
    let alternatives: Vec<_> = match row.ascii.len() {
        ..=FEW_ARMS => runs::ranges(bytes).iter().map(range).collect(),
        _ => bytes.iter().map(|&byte| runs::byte(byte)).collect(),
    };
    format!("Some({})", alternatives.join(" | "))
}
