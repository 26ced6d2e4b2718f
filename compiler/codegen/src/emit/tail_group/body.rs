//! The body of a tail group's function. With operators it has this shape:
//!
//! ```text
//! 'enter: loop {
//!     let mut state = { the seed of the rule that was called };
//!     'extend: loop {
//!         let mut value = { the state's code, which may save a frame and continue 'enter };
//!         pop a frame and run it, which gives the next state; or return the value
//!     }
//! }
//! ```
//!
//! Without a machine there is no inner loop, and the rule's own code gives `value`.

use super::machine_of;
use crate::emit::loops::{Origin, StateVariable};
use crate::emit::{Destination, Emitter, Label, Wants, braced, expression};
use crate::names::local;
use ll1_plan::program::{Block, Function, State};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::rc::Rc;

/// The machines of a tail group, which share one loop.
struct Machines<'a> {
    /// Each state, after the function that it belongs to.
    states: Vec<(&'a Function, &'a State)>,
    variable: Rc<StateVariable>,
    /// The variant for a value that no state extends, if there can be one: that of a rule without a
    /// machine, of a recovered rule, or of a seed into which rewriting has moved the way out.
    finished: Option<usize>,
    seed: Label,
}

impl<'a> Emitter<'a> {
    pub(super) fn group_body(&mut self, functions: &[&'a Function]) -> TokenStream {
        let value = local("value");
        let round = match self.machines(functions) {
            Some(machines) => self.round_with_machines(functions, &machines),
            None => {
                let (entries, unwind) = (expression(self.entries(functions, None)), self.unwind());
                let ty = self.group().result_type();
                quote!(let mut #value: #ty = #entries; #unwind)
            }
        };
        let looping = self.group().enter.define(&quote!(loop { #round }));
        let looping = self.with_recovery(looping);
        let (frames, start) = (self.declare_frames(), local("start"));
        let start = self.group().has_start.then(|| quote!(let mut #start = 0;));
        let prologue = self.builder.prologue(&self.locals);
        quote!(#prologue #frames #start #looping)
    }

    fn machines(&mut self, functions: &[&'a Function]) -> Option<Machines<'a>> {
        let mut states = Vec::new();
        for &function in functions {
            for state in machine_of(function).map_or(&[][..], |machine| &machine.states) {
                states.push((function, state));
            }
        }
        if states.is_empty() {
            return None;
        }
        let all: Vec<&State> = states.iter().map(|&(_, state)| state).collect();
        let mut variable = self.state_variable(&all);
        let can_finish =
            |function: &&Function| machine_of(function).is_none_or(|it| it.seed.gives_value());
        let finished = (self.group_recovers() || functions.iter().any(can_finish))
            .then(|| variable.variants.add("finished"));
        let seed = Label::new("seed", &mut self.locals);
        Some(Machines { states, variable: Rc::new(variable), finished, seed })
    }

    fn round_with_machines(
        &mut self,
        functions: &[&'a Function],
        machines: &Machines<'a>,
    ) -> TokenStream {
        let (variable, value) = (&machines.variable, local("value"));
        let all: Vec<&State> = machines.states.iter().map(|&(_, state)| state).collect();
        self.aim_at(&all, variable, &Origin::Seed(machines.seed.clone()));
        let first = braced(self.entries(functions, Some(machines)));
        let first = machines.seed.define(&first);

        let extend = Label::new("extend", &mut self.locals);
        self.aim_at(&all, variable, &Origin::State(extend.clone()));
        let (mut arms, mut types) = (Vec::new(), self.state_types(variable));
        for (index, &(function, state)) in machines.states.iter().enumerate() {
            self.rule = function.rule;
            arms.push(
                self.state_arm(state, variable, index, &mut |this| this.group_result(&state.body)),
            );
        }
        if let Some(index) = machines.finished {
            arms.push((variable.variants.wrap(index, &quote!(#value)), quote!(#value)));
            types.push(self.group().result_type());
        }
        let (finish, unwind) = (expression(variable.dispatch(arms)), self.unwind());
        let result_type = self.group().result_type();
        let looping =
            extend.define(&quote!(loop { let mut #value: #result_type = #finish; #unwind }));
        let (definition, ty) = (variable.variants.definition(), variable.variants.ty(&types));
        let name = &variable.name;
        quote!(#definition let mut #name: #ty = #first; #looping)
    }

    /// Runs the start of the rule that was called. That gives the first state if there are
    /// `machines`, and otherwise a result of the group.
    fn entries(
        &mut self,
        functions: &[&'a Function],
        machines: Option<&Machines<'a>>,
    ) -> TokenStream {
        let finished = |result: TokenStream| match machines {
            None => result,
            Some(machines) => {
                let index = machines.finished.expect("a state for values that no other extends");
                machines.variable.variants.wrap(index, &expression(result))
            }
        };
        let mut entries = Vec::new();
        for &function in functions {
            self.rule = function.rule;
            let (first, begin) = self.begin_member(function);
            let code = match machines {
                _ if first.gives_value() => finished(self.group_result(first)),
                Some(machines) => {
                    let wants = Wants::FirstState(machines.seed.clone());
                    self.block(first, &Destination::last_expression(wants))
                }
                None => self.group_result(first),
            };
            entries.push(quote!(#begin #code));
        }
        let (rule, last) = (local("rule"), entries.pop());
        let positions = (0..entries.len()).map(Literal::usize_unsuffixed);
        let entries = if entries.is_empty() {
            quote!(#last)
        } else {
            quote!(match #rule { #(#positions => { #entries })* _ => { #last } })
        };
        self.resume_or(entries, &finished)
    }

    /// The first block of a member, and the statements that come before it.
    fn begin_member(&mut self, function: &'a Function) -> (&'a Block, TokenStream) {
        let note = function.entry_note.map(|note| self.driver.note(self.cx, note));
        let entered = self.enter_recover_rule(function.rule);
        let Some(machine) = machine_of(function) else {
            return (&function.body, quote!(#note #entered));
        };
        let (p, start) = (&self.cx.p, local("start"));
        self.locals.share(machine.start, start.clone());
        let start = self.group().has_start.then(|| quote!(#start = #p.tokens.start;));
        (&machine.seed, quote!(#note #entered #start))
    }

    /// The code of `block`, whose value becomes a result of the group.
    fn group_result(&mut self, block: &'a Block) -> TokenStream {
        let code = self.block(block, &self.result_of(self.rule));
        // Anything after a block that always jumps would draw a warning, even in generated code.
        if !block.gives_value() || !self.group().results.is_enum() {
            return code;
        }
        let (value, ty, code) = (local("value"), self.result_type(self.rule), expression(code));
        let result = self.group().result(self.rule, &quote!(#value));
        quote!(let #value: #ty = #code; #result)
    }
}
