//! How a tail call saves the rest of its alternative, and how that is run later.

use crate::emit::{Destination, Emitter, Wants, expression, or_return};
use crate::names::local;
use ll1_model::RuleId;
use ll1_plan::program::{Call, Exit, Op, Slot, StateId, Step, Value};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// The frames that one tail call saves.
pub(super) struct FrameKind {
    caller: RuleId,
    callee: RuleId,
    /// The state that their value goes to. With `None` it is the caller's result.
    state: Option<StateId>,
}

impl<'a> Emitter<'a> {
    /// Saves the steps that are `left` after `call`, and goes on with the callee.
    pub(in crate::emit) fn tail_call(
        &mut self,
        call: &Call,
        out: Slot,
        left: &'a [Step],
        exit: Exit,
    ) -> TokenStream {
        let (rule, floor) = (local("rule"), local("floor"));
        let save = (!self.only_passes_on(call, out, left, exit))
            .then(|| self.save_frame(call, out, left, exit));
        let least = Literal::u32_unsuffixed(call.floor);
        let set_floor = self.takes_floor(call.rule).then(|| quote!(#floor = #least;));
        let group = self.group();
        let position = Literal::usize_unsuffixed(group.position(call.rule));
        let set_rule = (group.members.len() > 1).then(|| quote!(#rule = #position;));
        let enter = &group.enter;
        quote!(#save #set_floor #set_rule continue #enter)
    }

    fn save_frame(&mut self, call: &Call, out: Slot, left: &'a [Step], exit: Exit) -> TokenStream {
        let (state, exit, to) = match exit {
            Exit::Extend(id, value) => (
                Some(id),
                Exit::Value(value),
                Destination::last_expression(self.targets[&id].wants()),
            ),
            exit => (None, exit, self.result_of(self.rule)),
        };
        let (p, program) = (&self.cx.p, self.cx.program);
        let (frames, rest, value) = (local("frames"), local("rest"), local("value"));
        let operand = self.locals.declare(out, &program[call.rule].name);
        let (operand_type, ty) = (self.result_type(call.rule), self.type_of(&to.wants));
        let body = expression(self.steps(left, exit, &to));

        let about = self.locals.last_token.map_or(program[call.rule].name.clone(), |token| {
            self.cx.source.names[token.index()].to_string()
        });
        let kind = FrameKind { caller: self.rule, callee: call.rule, state };
        let group = self.group.as_mut().expect("only a tail group has tail calls");
        group.kinds.push(kind);
        let index = group.frames.add(&about);
        let (variant, saved) = (group.frames.path(index), self.saved_variables(state));
        let defer = quote! {
            #frames.defer(#p, #variant, (#(#saved,)*), move |#p, #operand: #operand_type| -> __Result<#ty> {
                let #value: #ty = #body;
                ::core::result::Result::Ok(#value)
            })
        };
        if !self.driver.makes_real_calls() {
            return quote!(#defer;);
        }
        let real_call = self.real_call(call, state);
        quote! {
            let #rest = #defer;
            #[cfg(not(debug_assertions))]
            if let ::core::option::Option::Some(#rest) = #rest { #real_call }
        }
    }

    /// What the shallow copy does in place of a frame. Unoptimised code has no stack to spare for it.
    fn real_call(&self, call: &Call, state: Option<StateId>) -> TokenStream {
        let (p, depth, operand, rest) =
            (&self.cx.p, local("depth"), local("operand"), local("rest"));
        let callee = self.call(call.rule, &quote!(#depth), call.floor);
        let value = quote!(#rest(#p, #operand)?);
        let go_on = match state {
            Some(state) if self.targets[&state].wants() == Wants::Nothing => {
                let jump = self.jump_from_statement(state, &value);
                quote!(#value; #jump)
            }
            Some(state) => self.jump_from_statement(state, &value),
            None => {
                let result = self.group().result(self.rule, &value);
                quote!(return ::core::result::Result::Ok(#result))
            }
        };
        quote!(let #operand = #callee?; #go_on)
    }

    fn jump_from_statement(&self, state: StateId, value: &TokenStream) -> TokenStream {
        self.targets[&state].jump(&|| quote!(#value), &Destination::last_expression(Wants::Nothing))
    }

    /// The variables that `state` needs back once its operand is done.
    fn saved_variables(&self, state: Option<StateId>) -> Vec<Ident> {
        let mut saved = Vec::new();
        if state.is_some() && self.group().has_floor {
            saved.push(local("floor"));
        }
        if state.is_some() && self.group().has_start {
            saved.push(local("start"));
        }
        saved
    }

    /// Whether the callee's value is the caller's as it is, so that nothing is left to do.
    fn only_passes_on(&self, call: &Call, out: Slot, left: &[Step], exit: Exit) -> bool {
        let Exit::Value(mut value) = exit else { return false };
        for step in left.iter().rev() {
            match step {
                Step::Fill(
                    to,
                    Op::Value(
                        Value::Move(from) | Value::OfSymbol(from, _) | Value::OfRule(from, _),
                    ),
                ) if *to == value => value = *from,
                Step::Fill(
                    _,
                    Op::Value(Value::Action(_) | Value::Bind { .. } | Value::Push { .. }),
                )
                | Step::Bar(_)
                | Step::PopCaller
                | Step::EndAwait => return false,
                Step::Tree(_) if self.builder.follows_tree() => return false,
                step if step.reads() => return false,
                _ => {}
            }
        }
        let group = self.group();
        let [callee, caller] =
            [call.rule, self.rule].map(|rule| group.result_of[group.position(rule)]);
        callee == caller && (value == out || self.result_type(self.rule).to_string() == "()")
    }

    /// The statement that makes `frames`, if there is need of them.
    pub(super) fn declare_frames(&self) -> Option<TokenStream> {
        let (krate, frames, group) = (self.cx.krate, local("frames"), self.group());
        if group.kinds.is_empty() {
            let empty =
                quote!(let mut #frames = #krate::__private::Frames::<(), false, false>::empty(););
            return self.group_recovers().then_some(empty);
        }
        let definition = group.frames.enum_definition();
        let copy = if self.driver.makes_real_calls() {
            quote!(__SHALLOW, __OPTIMISED)
        } else {
            quote!(false, false)
        };
        Some(quote!(#definition let mut #frames = #krate::__private::Frames::<_, #copy>::empty();))
    }

    /// Runs the frames on `value` until one goes to a state, and returns the value if none does.
    pub(super) fn unwind(&self) -> TokenStream {
        let (krate, group) = (self.cx.krate, self.group());
        let (frames, frame, value) = (local("frames"), local("frame"), local("value"));
        let finished = quote!(return ::core::result::Result::Ok(#value));
        // Frames that go on in the same way are run together.
        let mut states: Vec<Option<StateId>> = group.kinds.iter().map(|kind| kind.state).collect();
        states.sort();
        states.dedup();
        let resume = match states[..] {
            [] => return finished,
            [only] => self.resume(only),
            _ => {
                let arms = states.iter().map(|&state| {
                    let variants = self.kinds_for(state).map(|(index, _)| group.frames.path(index));
                    let resume = self.resume(state);
                    quote!(#(#variants(_))|* => { #resume })
                });
                quote!(match #frame { #(#arms)* })
            }
        };
        let callee_finished = self.leave_recover_rules();
        let keyword = if states.contains(&None) { quote!(while) } else { quote!(if) };
        let unwind = quote! {
            #keyword let ::core::option::Option::Some(#frame) = #frames.pop() {
                #callee_finished
                #resume
            }
            #finished
        };
        // With no state to go back to, all of it can stay out of the stack frame that recurs.
        if states == [None] {
            quote!(return #krate::__private::attempt(|| { #unwind }))
        } else {
            unwind
        }
    }

    fn kinds_for(&self, state: Option<StateId>) -> impl Iterator<Item = (usize, &FrameKind)> {
        self.group().kinds.iter().enumerate().filter(move |(_, kind)| kind.state == state)
    }

    /// Runs `frame`, whose value goes to `state`, and goes on. In a closure, the copies that
    /// unoptimised code makes for each kind of frame stay out of the stack frame that recurs.
    fn resume(&self, state: Option<StateId>) -> TokenStream {
        let (p, krate, group) = (&self.cx.p, self.cx.krate, self.group());
        let [frame, rest, value, saved, next] =
            ["frame", "rest", "value", "saved", "next"].map(local);
        // Where members differ in type, the value is matched too, to get at the callee's.
        let with_value = |frame: TokenStream, value: TokenStream| {
            if group.results.is_enum() { quote!((#frame, #value)) } else { frame }
        };
        let mut arms = Vec::new();
        for (index, kind) in self.kinds_for(state) {
            let variant = group.frames.path(index);
            let pattern = with_value(
                quote!(#variant((#rest, #saved))),
                group.result(kind.callee, &quote!(#value)),
            );
            let mut outcome = quote!(#rest(#p, #value)?);
            if state.is_none() {
                outcome = group.result(kind.caller, &outcome);
            }
            arms.push(quote!(#pattern => (#outcome, #saved),));
        }
        if group.results.is_enum() || arms.len() < group.kinds.len() {
            arms.push(quote!(_ => ::core::unreachable!(),));
        }
        let subject = with_value(quote!(#frame), quote!(#value));
        let outcome = or_return(&quote! {
            #krate::__private::attempt(|| ::core::result::Result::Ok(match #subject { #(#arms)* }))
        });
        let restored = self.saved_variables(state);
        let go_on = match state {
            Some(state) => self.jump_from_statement(state, &quote!(#next)),
            None => quote!(#value = #next),
        };
        quote! {
            let #next;
            (#next, (#(#restored,)*)) = #outcome;
            #go_on;
        }
    }
}
