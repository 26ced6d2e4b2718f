//! Right recursion and operators in constant stack.
//!
//! In `list ::= a:item b:list { … } | ε` each item would add a native call, and a long list would
//! overflow the stack. So the rules that end in each other, a *tail group*, share one function with a
//! loop in it. A tail call saves the rest of its alternative in a *frame*, as a closure, and goes round
//! to the callee's code. A finished value then pops the frames and runs them.
//!
//! Real calls are quicker than that, so optimised code makes them while the stack is shallow. The
//! function then has two copies, by its parameter `__SHALLOW`, and only the other one keeps frames.

mod body;
mod frames;
mod recovery;

use super::variants::Variants;
use super::{Emitter, FunctionHead, Label};
use crate::attributes::lint_levels;
use crate::names::local;
use frames::FrameKind;
use ll1_model::RuleId;
use ll1_model::collections::Set;
use ll1_plan::program::{Function, Machine, Op, Step};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

pub(super) struct TailGroup {
    members: Vec<RuleId>,
    /// Holds the result of any member. Members of one type share a variant.
    results: Variants,
    result_types: Vec<TokenStream>,
    /// By member: its variant of `results`.
    result_of: Vec<usize>,
    /// The kinds of frame so far, and their variants.
    kinds: Vec<FrameKind>,
    frames: Variants,
    /// The label of the loop that a tail call goes round.
    enter: Label,
    has_floor: bool,
    /// Whether any state needs the start of its node.
    has_start: bool,
}

impl TailGroup {
    fn position(&self, rule: RuleId) -> usize {
        let position = self.members.iter().position(|&member| member == rule);
        position.expect("a tail call stays in its group")
    }

    /// `value`, which is of `rule`, as a result of the group. It may also be a pattern.
    fn result(&self, rule: RuleId, value: &TokenStream) -> TokenStream {
        self.results.wrap(self.result_of[self.position(rule)], value)
    }

    fn result_type(&self) -> TokenStream {
        self.results.ty(&self.result_types)
    }

    /// The parameters of the shared function, after the parser and the depth.
    fn parameters(&self) -> Vec<Ident> {
        let mut parameters = Vec::new();
        if self.members.len() > 1 {
            parameters.push(local("rule"));
        }
        if self.has_floor {
            parameters.push(local("floor"));
        }
        parameters
    }
}

/// The machine that is the whole body of `function`.
fn machine_of(function: &Function) -> Option<&Machine> {
    match &function.body.steps[..] {
        [Step::Fill(_, Op::Machine(machine))] => Some(machine),
        _ => None,
    }
}

impl<'a> Emitter<'a> {
    fn group(&self) -> &TailGroup {
        self.group.as_ref().expect("only a tail group has tail calls")
    }

    /// The functions of `members`. `items` gets what they need around them.
    pub(super) fn group_functions(
        &mut self,
        members: &[RuleId],
        items: &mut Vec<TokenStream>,
    ) -> TokenStream {
        let program = self.cx.program;
        let functions: Vec<&Function> =
            members.iter().filter_map(|&rule| program[rule].function.as_ref()).collect();
        self.group = Some(self.new_group(&functions));
        let body = self.group_body(&functions);
        if let [only] = *members {
            let go_deep = self.leave_shallow_copy(&self.function_name(only));
            return self.rule_function(only, &quote!(#go_deep #body));
        }
        let name = format!("__right_recursion_{}", members[0].index());
        let head = FunctionHead {
            name: Ident::new(&name, Span::call_site()),
            has_shallow_copy: self.driver.makes_real_calls(),
            parameters: self.group().parameters(),
            result: self.group().result_type(),
        };
        let go_deep = self.leave_shallow_copy(&head.name);
        let shared = self.define(&head, &quote!(#go_deep #body));
        let lints = members.iter().map(|&member| lint_levels(&program[member].attributes));
        let fronts = members.iter().map(|&member| self.front(member, &head));
        items.extend(self.group().results.definition());
        quote!(#(#lints)* #shared #(#fronts)*)
    }

    fn new_group(&mut self, functions: &[&Function]) -> TailGroup {
        let members: Vec<RuleId> = functions.iter().map(|function| function.rule).collect();
        let mut results = Variants::new(&format!("__Value{}", members[0].index()));
        let (mut result_types, mut result_of) = (Vec::new(), Vec::new());
        let mut spellings: Set<String> = Set::default();
        for &member in &members {
            let ty = self.result_type(member);
            let variant = spellings.number(ty.to_string());
            if variant == result_types.len() {
                result_types.push(ty);
                results.add(&self.cx.program[member].name);
            }
            result_of.push(variant);
        }
        let mut machines = functions.iter().filter_map(|function| machine_of(function));
        TailGroup {
            results,
            result_types,
            result_of,
            kinds: Vec::new(),
            frames: Variants::new("__Frame"),
            enter: Label::new("enter", &mut self.locals),
            has_floor: members.iter().any(|&member| self.takes_floor(member)),
            has_start: machines.any(|machine| self.builder.keeps(machine.start)),
            members,
        }
    }

    /// Makes the shallow copy of the function `name` hand over to the other once the stack is deep.
    fn leave_shallow_copy(&self, name: &Ident) -> Option<TokenStream> {
        if !self.driver.makes_real_calls() || self.group().kinds.is_empty() {
            return None;
        }
        let (p, depth, parameters) = (&self.cx.p, local("depth"), self.group().parameters());
        let turbofish = self.cx.signature.turbofish(Some(quote!(false)));
        Some(quote! {
            #[cfg(not(debug_assertions))]
            if __SHALLOW && !#p.is_shallow() {
                return __Rules::#name #turbofish(#p, #depth #(, #parameters)*);
            }
        })
    }

    /// The function of `member`, which enters the `shared` one at that member's code.
    fn front(&self, member: RuleId, shared: &FunctionHead) -> TokenStream {
        let (p, group, name) = (&self.cx.p, self.group(), &shared.name);
        let (depth, floor, value) = (local("depth"), local("floor"), local("value"));
        let position = Literal::usize_unsuffixed(group.position(member));
        let floor = if self.takes_floor(member) { quote!(#floor) } else { quote!(0) };
        let floor = group.has_floor.then_some(floor);
        let turbofish =
            self.cx.signature.turbofish(shared.has_shallow_copy.then(|| quote!(__OPTIMISED)));
        let mut call = quote!(__Rules::#name #turbofish(#p, #depth, #position, #floor));
        if group.results.is_enum() {
            let own = group.result(member, &quote!(#value));
            call = quote!(#call.map(|#value| match #value { #own => #value, _ => ::core::unreachable!() }));
        }
        let function = self.rule_function(member, &call);
        quote!(#[inline] #function)
    }
}
