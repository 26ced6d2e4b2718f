//! The frames of a tail group: how a tail call leaves the rest of its alternative, and how that is run.

use super::blocks::{Dest, Emitter, or_return};
use super::variants::Variants;
use crate::names::{label, local};
use ll1_grammar::model::RuleId;
use ll1_grammar::plan::{Call, End, Op, Slot, StateId, Step, Value};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub(super) struct Group {
    pub rules: Vec<RuleId>,
    /// The distinct result types, and which of them each rule has.
    pub types: Vec<TokenStream>,
    pub type_of: Vec<usize>,
    /// Holds a value of any of those types.
    pub results: Variants,
    pub frames: Vec<Frame>,
    pub has_floor: bool,
    /// Whether any state needs the start of its node.
    pub has_start: bool,
}

/// A kind of frame: the rest of one alternative.
pub(super) struct Frame {
    caller: RuleId,
    callee: RuleId,
    end: End,
}

impl Group {
    pub fn position(&self, rule: RuleId) -> usize {
        self.rules.iter().position(|&member| member == rule).unwrap_or(0)
    }

    pub fn type_index(&self, rule: RuleId) -> usize {
        self.type_of[self.position(rule)]
    }

    /// The variables that a state needs back once its operand is done.
    fn saved(&self, end: End) -> Vec<Ident> {
        let variables = [("floor", self.has_floor), ("start", self.has_start)].into_iter();
        variables
            .filter(|&(_, used)| used && matches!(end, End::Jump(..)))
            .map(|(name, _)| local(name))
            .collect()
    }
}

impl<'a> Emitter<'a> {
    pub fn group(&self) -> &Group {
        self.group.as_ref().expect("only a tail group has tail calls")
    }

    /// The definition of the frames' type if there are any, and the code that runs them on `value`.
    pub fn unwind(&self, recovers: bool) -> (Option<TokenStream>, TokenStream) {
        let group = self.group();
        let [frames, frame, value] = ["frames", "frame", "value"].map(local);
        let finished = quote!(return ::core::result::Result::Ok(#value));
        if group.frames.is_empty() {
            return (None, finished);
        }
        // Frames that go on in the same way are run together.
        let target = |kind: &Frame| match kind.end {
            End::Jump(id, _) => Some(id),
            _ => None,
        };
        let mut targets: Vec<Option<StateId>> = group.frames.iter().map(target).collect();
        targets.sort_unstable();
        targets.dedup();
        let arms = targets.iter().map(|&wanted| {
            let kinds = group.frames.iter().enumerate().filter(|(_, kind)| target(kind) == wanted);
            let kinds: Vec<(Ident, &Frame)> =
                kinds.map(|(index, kind)| (format_ident!("V{index}"), kind)).collect();
            let (variants, resume) =
                (kinds.iter().map(|(variant, _)| variant), self.resume(&kinds));
            quote!(#(__Frame::#variants(_))|* => { #resume })
        });
        let entered = local("entered");
        let finish_callee = recovers.then(|| quote!(#entered.unwind_to(#frames.height());));
        let mut unwind = quote! {
            while let ::core::option::Option::Some(#frame) = #frames.pop() {
                #finish_callee
                match #frame { #(#arms)* }
            }
            #finished
        };
        if targets == [None] {
            // With no state to go back to, all of it can stay out of the stack frame that recurs.
            let krate = self.cx.krate;
            unwind = quote!(return #krate::__private::attempt(|| { #unwind }));
        }
        (Some(Variants::new("__Frame", group.frames.len()).enum_definition()), unwind)
    }

    /// Runs `frame`, which is of one of `kinds`, and goes on. In a closure, the copies that
    /// unoptimised code makes for each kind stay out of the stack frame that recurs.
    fn resume(&self, kinds: &[(Ident, &Frame)]) -> TokenStream {
        let (p, krate, group) = (&self.cx.p, self.cx.krate, self.group());
        let [frame, rest, value, operand, saved, next] =
            ["frame", "rest", "value", "operand", "saved", "next"].map(local);
        let (end, results) = (kinds[0].1.end, &group.results);
        let arms = kinds.iter().map(|(variant, kind)| {
            let pattern = results.wrap(group.type_index(kind.callee), &quote!(#operand));
            let mut outcome = quote!(#rest(#p, #operand)?);
            if let End::Value(_) = end {
                outcome = results.wrap(group.type_index(kind.caller), &outcome);
            }
            quote!((__Frame::#variant((#rest, #saved)), #pattern) => (#outcome, #saved),)
        });
        let impossible = (results.is_enum() || kinds.len() < group.frames.len())
            .then(|| quote!(_ => ::core::unreachable!(),));
        let restored = group.saved(end);
        let go_on = match end {
            End::Jump(id, _) => self.targets[&id].jump(&quote!(#next)),
            _ => quote!(#value = #next;),
        };
        let outcome = or_return(&quote! {
            #krate::__private::attempt(|| {
                ::core::result::Result::Ok(match (#frame, #value) { #(#arms)* #impossible })
            })
        });
        quote! {
            let #next;
            (#next, (#(#restored,)*)) = #outcome;
            #go_on
        }
    }

    /// Leaves `rest` for later, and goes on with the callee.
    pub fn tail_call(&mut self, call: &Call, out: Slot, rest: &'a [Step], end: End) -> TokenStream {
        let (cx, p) = (self.cx, &self.cx.p);
        let [frames, rule, floor] = ["frames", "rule", "floor"].map(local);
        let mut code = TokenStream::new();
        if cx.measures_height() || !self.passes_on(call, out, rest, end) {
            let (operand, operand_type) =
                (self.declare(out, &cx.grammar[call.rule].name), cx.result_type(call.rule));
            let (value, dest, ty) = match end {
                End::Jump(id, value) => {
                    let (needed, ty) = self.targets[&id].expects();
                    (End::Value(value), Dest { label: None, needed, is_result: false }, ty)
                }
                _ => (
                    end,
                    Dest::result(cx.liveness.needs_result(self.rule)),
                    cx.result_type(self.rule),
                ),
            };
            let (body, result) = (self.steps(rest, value, &dest, None), local("value"));
            let (variant, saved) =
                (format_ident!("V{}", self.group().frames.len()), self.group().saved(end));
            let defer = quote! {
                #frames.defer(#p, __Frame::#variant, (#(#saved,)*), move |#p, #operand: #operand_type| -> __Result<#ty> {
                    let #result: #ty = { #body };
                    ::core::result::Result::Ok(#result)
                });
            };
            let rest = local("rest");
            let real_call = self.real_call(call, &rest, end);
            code.extend(if cx.replays { defer } else { quote!(let #rest = #defer #real_call) });
            let frame = Frame { caller: self.rule, callee: call.rule, end };
            self.group.iter_mut().zip([frame]).for_each(|(group, frame)| group.frames.push(frame));
        }
        if cx.takes_floor(call.rule) {
            let least = Literal::u32_unsuffixed(call.floor);
            code.extend(quote!(#floor = #least;));
        }
        if self.group().rules.len() > 1 {
            let index = Literal::usize_unsuffixed(self.group().position(call.rule));
            code.extend(quote!(#rule = #index;));
        }
        let enter = label("enter");
        quote!(#code continue #enter)
    }

    /// What the shallow copy does in place of a frame. Unoptimised code has no stack to spare for it.
    fn real_call(&self, call: &Call, rest: &Ident, end: End) -> TokenStream {
        let (p, [depth, operand]) = (&self.cx.p, ["depth", "operand"].map(local));
        let value = self.cx.call(call.rule, &quote!(#depth), call.floor);
        let go_on = match end {
            End::Jump(state, _) => self.targets[&state].jump(&quote!(#operand)),
            _ => {
                let group = self.group();
                let result = group.results.wrap(group.type_index(self.rule), &quote!(#operand));
                quote!(return ::core::result::Result::Ok(#result))
            }
        };
        quote! {
            #[cfg(not(debug_assertions))]
            if let ::core::option::Option::Some(#rest) = #rest {
                let #operand = #value?;
                let #operand = #rest(#p, #operand)?;
                #go_on
            }
        }
    }

    /// Whether the callee's value is the caller's as it is, so that nothing is left to do.
    fn passes_on(&self, call: &Call, out: Slot, rest: &[Step], end: End) -> bool {
        let End::Value(mut value) = end else { return false };
        for step in rest.iter().rev() {
            match &step.op {
                Op::Value(
                    Value::Move(from) | Value::OfSymbol(from, _) | Value::OfRule(from, _),
                ) if step.out == value => {
                    value = *from;
                }
                Op::Value(Value::Action(_) | Value::Bind { .. } | Value::Push { .. })
                | Op::Bar(_) => return false,
                op if op.reads() => return false,
                _ => {}
            }
        }
        let gives_nothing = self.cx.result_type(self.rule).to_string() == "()";
        self.group().type_index(call.rule) == self.group().type_index(self.rule)
            && (gives_nothing || value == out)
    }
}
