//! Repetitions and left recursion as loops.

use super::blocks::{Dest, Emitter};
use super::variants::Variants;
use crate::names::{label, local};
use ll1_grammar::plan::{Loop, LoopForm, Machine, State};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// How many items a list has room for once it is known to have one.
const FIRST_CAPACITY: usize = 4;

/// How a jump reaches a loop or a state from the code being written.
pub(super) struct Target {
    /// `None` for a loop.
    receiver: Option<Receiver>,
    /// A `continue`, or a `break` out of the seed.
    go: TokenStream,
}

/// Where a state takes its value.
struct Receiver {
    variable: Ident,
    variants: Variants,
    index: usize,
    /// `None` if the value is not needed.
    ty: Option<TokenStream>,
}

impl Target {
    pub fn jump(&self, value: &TokenStream) -> TokenStream {
        let go = &self.go;
        let Some(Receiver { variable, variants, index, ty }) = &self.receiver else {
            return go.clone();
        };
        let value = variants.wrap(*index, &if ty.is_some() { value.clone() } else { quote!(()) });
        quote!(#variable = #value; #go)
    }

    /// Whether a jump must bring a value, and the type that it brings.
    pub fn expects(&self) -> (bool, TokenStream) {
        let ty = self.receiver.as_ref().and_then(|receiver| receiver.ty.clone());
        (ty.is_some(), ty.unwrap_or_else(|| quote!(())))
    }
}

/// The states of one or more machines, which share a variable.
pub(super) struct States<'a> {
    pub variable: Ident,
    pub variants: Variants,
    pub states: Vec<&'a State>,
}

impl<'a> Emitter<'a> {
    pub fn repetition(&mut self, looping: &'a Loop, dest: &Dest) -> TokenStream {
        let krate = self.cx.krate;
        let again = label(&format!("repeat_{}", looping.id.0));
        self.targets.insert(looping.id, Target { receiver: None, go: quote!(continue #again) });
        let list = self.needs(looping.list).then(|| {
            let list = self.declare(looping.list, "items");
            match looping.form {
                LoopForm::ZeroOrMore => quote!(let mut #list = #krate::__private::Vec::new();),
                LoopForm::OneOrMore => {
                    quote!(let mut #list = #krate::__private::Vec::with_capacity(#FIRST_CAPACITY);)
                }
            }
        });
        let inner =
            Dest { label: Some(dest.label.clone().unwrap_or(again.clone())), ..dest.clone() };
        let body = self.block(&looping.body, &inner, None);
        quote!(#list #again: loop { #body })
    }

    pub fn machine(&mut self, machine: &'a Machine, dest: &Dest) -> TokenStream {
        let (p, id) = (&self.cx.p, machine.start.0);
        let [done, seed, again] =
            ["done", "seed", "extend"].map(|name| label(&format!("{name}_{id}")));
        let states = States {
            variable: local(&format!("state_{id}")),
            variants: Variants::new(&format!("__State{id}"), machine.states.len()),
            states: machine.states.iter().collect(),
        };
        let start = self.needs(machine.start).then(|| self.declare(machine.start, "start"));
        let start = start.map(|start| quote!(let #start = #p.tokens.start;));
        let inner =
            Dest { label: Some(dest.label.clone().unwrap_or(done.clone())), ..dest.clone() };
        self.aim_at(&states, &quote!(break #seed));
        let seed_code = self.block(&machine.seed, &inner, None);
        self.aim_at(&states, &quote!(continue #again));
        let (patterns, bodies): (Vec<TokenStream>, Vec<TokenStream>) =
            (0..states.states.len()).map(|index| self.state_arm(&states, index, &inner)).unzip();
        let (definition, variable) = (states.variants.definition(), &states.variable);
        let ty = states.variants.ty(&self.state_types(&states));
        let code = quote! {
            #definition
            #start
            let mut #variable: #ty;
            #seed: { #seed_code }
            #again: loop { match #variable { #(#patterns => { #bodies })* } }
        };
        if dest.label.is_some() { code } else { quote!(#done: { #code }) }
    }

    /// Makes jumps to `states` end with `go`.
    pub fn aim_at(&mut self, states: &States<'a>, go: &TokenStream) {
        for (index, state) in states.states.iter().enumerate() {
            let ty = self.needs(state.value).then(|| self.cx.types.rule(state.rule));
            let receiver = Some(Receiver {
                variable: states.variable.clone(),
                variants: states.variants.clone(),
                index,
                ty,
            });
            self.targets.insert(state.id, Target { receiver, go: go.clone() });
        }
    }

    pub fn state_types(&self, states: &States<'a>) -> Vec<TokenStream> {
        states.states.iter().map(|state| self.targets[&state.id].expects().1).collect()
    }

    /// The pattern and the code of a state.
    pub fn state_arm(
        &mut self,
        states: &States<'a>,
        index: usize,
        dest: &Dest,
    ) -> (TokenStream, TokenStream) {
        let state = states.states[index];
        let value = self.declare(state.value, &self.cx.grammar[state.rule].name);
        let (height, body) =
            (self.cx.hold_last_height(state.value), self.block(&state.body, dest, None));
        (states.variants.wrap(index, &quote!(#value)), quote!(#height #body))
    }
}
