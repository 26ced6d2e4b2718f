//! Repetitions and left recursion as loops.
//!
//! A machine keeps what it has parsed so far in one variable. For `e ::= e "+" t | t` that is:
//!
//! ```text
//! let mut e = { t() };
//! 'extend: loop {
//!     match next {
//!         "+" => { take(); e = action(e, t()); continue 'extend }
//!         _ => break 'extend e,
//!     }
//! }
//! ```
//!
//! With several states the variable holds an enum, which has a variant for each.

use super::variants::Variants;
use super::{Destination, Emitter, Label, Wants, braced};
use ll1_model::metavariables::begins_like_block;
use ll1_plan::program::{Loop, Machine, State};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::rc::Rc;

/// How a jump reaches a loop or a state from the code being written.
pub(super) enum JumpTarget {
    Loop(Label),
    State { states: Rc<StateVariable>, index: usize, from: Origin },
}

/// Where a jump to a state stands.
#[derive(Clone)]
pub(super) enum Origin {
    /// In the block with this label, whose value is the first state.
    Seed(Label),
    /// In the loop with this label.
    State(Label),
}

/// The variable that holds the state of one or more machines.
pub(super) struct StateVariable {
    pub name: Ident,
    pub variants: Variants,
    /// By variant: what a jump must bring.
    pub wants: Vec<Wants>,
}

impl JumpTarget {
    /// The jump, at the end of a block that goes `to` there. `value` is only written if it is wanted.
    pub fn jump(&self, value: &dyn Fn() -> TokenStream, to: &Destination) -> TokenStream {
        let (states, index, from) = match self {
            JumpTarget::Loop(label) => return quote!(continue #label),
            JumpTarget::State { states, index, from } => (states, *index, from),
        };
        let value = match (&states.wants[index], from) {
            // A block gives `()` by itself, and clippy would call a written one needless.
            (Wants::Nothing, Origin::Seed(_)) if !states.variants.is_enum() => TokenStream::new(),
            (Wants::Nothing, _) => quote!(()),
            _ => value(),
        };
        let (variable, state) = (&states.name, states.variants.wrap(index, &value));
        match (from, &to.wants) {
            (Origin::State(label), _) => quote!(#variable = #state; continue #label),
            (Origin::Seed(label), Wants::FirstState(of)) if of == label && to.label.is_none() => {
                state
            }
            // In brackets, a block after `break` is not taken for the body of a loop.
            (Origin::Seed(label), _)
                if begins_like_block(state.clone().into_iter().next().as_ref()) =>
            {
                quote!(break #label (#state))
            }
            (Origin::Seed(label), _) => quote!(break #label #state),
        }
    }

    /// What a jump must bring.
    pub fn wants(&self) -> Wants {
        match self {
            JumpTarget::Loop(_) => Wants::Nothing,
            JumpTarget::State { states, index, .. } => states.wants[*index].clone(),
        }
    }

    /// The same, if the value goes straight into the variable, with no enum around it.
    pub fn wants_directly(&self) -> Option<Wants> {
        match self {
            JumpTarget::State { states, .. } if !states.variants.is_enum() => Some(self.wants()),
            _ => None,
        }
    }
}

impl<'a> Emitter<'a> {
    pub(super) fn repetition(&mut self, repetition: &'a Loop, to: &Destination) -> TokenStream {
        let list = self.builder.new_list(&mut self.locals, repetition);
        let label = Label::new("repeat", &mut self.locals);
        self.targets.insert(repetition.id, JumpTarget::Loop(label.clone()));
        let body = self.block(&repetition.body, &to.through(&label));
        let looping = label.define(&quote!(loop { #body }));
        quote!(#list #looping)
    }

    pub(super) fn machine(&mut self, machine: &'a Machine, to: &Destination) -> TokenStream {
        let p = &self.cx.p;
        let [done, seed, extend] =
            ["done", "seed", "extend"].map(|name| Label::new(name, &mut self.locals));
        let all: Vec<&State> = machine.states.iter().collect();
        let states = Rc::new(self.state_variable(&all));
        let start = self.builder.keeps(machine.start).then(|| {
            let start = self.locals.declare(machine.start, "start");
            quote!(let #start = #p.tokens.start;)
        });

        self.aim_at(&all, &states, &Origin::Seed(seed.clone()));
        // Rewriting may have moved a way out of the machine into its seed.
        let seed_to = if machine.seed.gives_value() {
            to.through(&done)
        } else {
            Destination::last_expression(Wants::FirstState(seed.clone()))
        };
        let first = braced(self.block(&machine.seed, &seed_to));
        let first = seed.define(&first);

        self.aim_at(&all, &states, &Origin::State(extend.clone()));
        let exit = to.through(if machine.seed.gives_value() { &done } else { &extend });
        let mut bodies = Vec::new();
        for (index, state) in all.iter().enumerate() {
            bodies.push(
                self.state_arm(state, &states, index, &mut |this| this.block(&state.body, &exit)),
            );
        }
        let round = braced(states.dispatch(bodies));
        let looping = extend.define(&quote!(loop #round));

        let (definition, variable) = (states.variants.definition(), &states.name);
        let ty = states.variants.ty(&self.state_types(&states));
        let code = quote!(#definition #start let mut #variable: #ty = #first; #looping);
        if machine.seed.gives_value() { done.define(&quote!({ #code })) } else { code }
    }

    pub(super) fn state_variable(&mut self, all: &[&State]) -> StateVariable {
        let about = match all {
            [only] => &self.cx.program[only.rule].name,
            _ => "state",
        };
        let name = self.locals.fresh(about);
        let mut variants = Variants::new(&format!("__State{}", self.locals.next_number("State")));
        let mut wants = Vec::new();
        for state in all {
            variants.add(&self.cx.program[state.rule].name);
            let is_kept = self.builder.keeps(state.value);
            wants.push(if is_kept { Wants::Rule(state.rule) } else { Wants::Nothing });
        }
        StateVariable { name, variants, wants }
    }

    /// Says where the jumps to `all` stand that are written next.
    pub(super) fn aim_at(&mut self, all: &[&State], states: &Rc<StateVariable>, from: &Origin) {
        for (index, state) in all.iter().enumerate() {
            let target = JumpTarget::State { states: states.clone(), index, from: from.clone() };
            self.targets.insert(state.id, target);
        }
    }

    pub(super) fn state_types(&self, states: &StateVariable) -> Vec<TokenStream> {
        states.wants.iter().map(|wants| self.type_of(wants)).collect()
    }

    /// The pattern of `state`, and the code that `write_body` gives for it.
    pub(super) fn state_arm(
        &mut self,
        state: &State,
        states: &StateVariable,
        index: usize,
        write_body: &mut dyn FnMut(&mut Self) -> TokenStream,
    ) -> (TokenStream, TokenStream) {
        let scope = self.locals.open_scope();
        let mut value = states.name.clone();
        if states.variants.is_enum() {
            value = self.locals.fresh(&self.cx.program[state.rule].name);
        }
        self.locals.share(state.value, value.clone());
        let body = write_body(self);
        self.locals.close_scope(scope);
        (states.variants.wrap(index, &quote!(#value)), body)
    }
}

impl StateVariable {
    /// Runs the body of the state that the variable holds. `arms` has each pattern and body.
    pub fn dispatch(&self, mut arms: Vec<(TokenStream, TokenStream)>) -> TokenStream {
        if !self.variants.is_enum() {
            return arms.remove(0).1;
        }
        let variable = &self.name;
        let arms = arms.iter().map(|(pattern, body)| quote!(#pattern => { #body }));
        quote!(match #variable { #(#arms)* })
    }
}
