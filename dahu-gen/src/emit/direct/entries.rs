//! Where the tables hand a parse over to direct code.

use proc_macro2::TokenStream;
use quote::quote;

use super::signature::Way;
use super::{DirectCode, depth};
use crate::emit::module::set_of;
use crate::grammar::{Id, Production, Symbol};
use crate::tables::ascent::{Action, Arrival, Node, NodeId, Origin};

impl DirectCode<'_> {
    /// Those that the tables hand over to. Each checks for room, returns only whole nonterminals, and is a start or lies
    /// in a rule that names itself. So the code soon has a parse back from any long list, at a small cost in size.
    fn entries(&self) -> impl Iterator<Item = NodeId> {
        self.direct.ascent.functions.iter().copied().filter(|&id| {
            let node = &self.direct.ascent.nodes[id];
            let does_something = !node.arms.is_empty() || node.default != Action::Leave;
            let is_whole = self.signature(id).ways.iter().all(|way| matches!(way, Way::Whole(..)));
            !node.gotos.is_empty() && does_something && is_whole && self.recurs(node)
        })
    }

    fn recurs(&self, node: &Node) -> bool {
        let (Origin::Reading(state) | Origin::Forced(Some(state))) = node.origin else { return false };
        let grammar = self.module.grammar;
        self.direct.automaton.states[state].kernel.iter().any(|&item| {
            let id = grammar.items[item].production;
            let Production { lhs, rhs, .. } = &grammar.productions[id];
            grammar.is_added(id) || rhs.contains(&Symbol::Nonterminal(*lhs))
        })
    }

    /// The method of `Parser` that tells them.
    pub(in crate::emit) fn has_code(&self) -> TokenStream {
        let (set, condition) = (self.module.text(set_of(self.entries().map(|id| id.0))), self.direct.condition());
        quote! {
            #condition
            #[inline(always)]
            fn has_code(__state: usize) -> bool {
                __rt::among(&#set, __state)
            }
        }
    }

    pub(super) fn enter(&self) -> TokenStream {
        let module = self.module;
        let (mut lines, has_params) = (Vec::new(), !module.header.params.is_empty());
        let (generics, machine) = self.machine(if has_params { &["__R", "__S"] } else { &[] });
        let lent = if has_params {
            lines.push("let __params = __lent.params();".into());
            let params = self.params_type();
            format!("__lent: &mut __rt::Lent<{params}, __R, __S>")
        } else {
            "_: &mut ()".into()
        };
        let stacks = &module.semantics.stacks.types;
        lines.push(format!("if const {{ __rt::is_too_heavy({}, &[", self.direct.ascent.heaviest));
        lines.extend(stacks.iter().map(|ty| format!("    __rt::size_of::<{}>(),", ty.text)));
        lines.extend(
            ["]) } {", "    return;", "}", "let (__d, __state) = __p.place();", "match __state {"].map(String::from),
        );
        self.entries().for_each(|id| self.entry(id, &mut lines));
        lines.extend(["    _ => return,", "}"].map(String::from));
        lines.extend(stacks.ids().map(|stack| {
            let (name, index) = (module.stack_text(stack), stack.index());
            format!("__rt::turn(&mut __p.values.{name}, &mut __p.values.__spilled[{index}]);")
        }));
        let (parameters, lines) = (module.printer.parameters(&[machine, lent]), module.printer.statements(lines));
        quote! {
            /// Takes over from the tables for as long as the function of the top state can go on.
            fn enter #generics(#parameters) {
                #lines
            }
        }
    }

    /// An arm of `enter`. After recovery a state may be entered otherwise than its function expects.
    fn entry(&self, id: NodeId, lines: &mut Vec<String>) {
        let (module, node, signature) = (self.module, &self.direct.ascent.nodes[id], self.signature(id));
        let guard = match node.arrival {
            Arrival::WITH_TOKEN => " if __p.has_token()",
            Arrival::WITHOUT_TOKEN => " if !__p.has_token()",
            _ => "",
        };
        // Without optimisation, each arm would add its values to the frame of the whole `match`.
        lines.push(format!("    {}{guard} => __rt::once(|| {{", id.0));
        let (mut arguments, stacks) = (format!("{}, __d", self.passed()), signature.arguments.iter().enumerate());
        for (index, &(_, stack)) in stacks.clone().rev() {
            lines.push(format!("        let __v{index} = __rt::pop(&mut __p.values.{});", module.stack_text(stack)));
        }
        arguments.extend(stacks.map(|(index, _)| format!(", __v{index}")));
        lines.push(format!("        match Self::{}({arguments}) {{", signature.name));
        for (index, way) in signature.ways.iter().enumerate() {
            let &Way::Whole(lhs, reduction) = way else { continue };
            let leave = format!("__p.leave_after({}, {reduction})", depth(1 - node.window as isize));
            lines.push(match module.stack_name(Symbol::Nonterminal(lhs)) {
                Some(stack) => format!(
                    "            {} => {{ {leave}; __p.values.{stack}.push(__value) }}",
                    signature.wrap(index, "__value")
                ),
                None => format!("            {} => {leave},", signature.wrap(index, "()")),
            });
        }
        lines.extend(["            _ => {}", "        }", "    }),"].map(String::from));
    }
}
