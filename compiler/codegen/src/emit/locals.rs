//! The variables of the function that is being written.
//!
//! A variable is named after what it holds, as in `__term_1`, or has the author's own name where the
//! builder has found that safe. Numbers count within a scope, so sibling branches reuse them.

use crate::names::{local, stem};
use ll1_model::collections::{Map, Set};
use ll1_model::{AltId, TokenId};
use ll1_plan::program::Slot;
use proc_macro2::Ident;

#[derive(Default)]
pub struct Locals<'a> {
    /// The names of the author's bindings that are in scope.
    pub bound: Vec<&'a str>,
    /// The alternative of the innermost branch, at which a value of the wrong type is reported.
    pub alternative: Option<AltId>,
    /// The token that was taken last on the way here, which names the frame of a tail call.
    pub last_token: Option<TokenId>,
    /// The slots that are to get the author's name when they are declared, which takes it out.
    pub planned_names: Map<Slot, Option<Ident>>,
    /// The slots whose copies on different branches are tied to one type.
    pub witnessed: Set<Slot>,
    variables: Map<Slot, Variable>,
    /// The stem of each generated name in scope, and how many there are of each.
    stems: Vec<String>,
    counts: Map<String, usize>,
}

struct Variable {
    name: Ident,
    is_authors: bool,
}

/// How much was in scope where a block began.
#[derive(Clone, Copy)]
pub struct ScopeStart {
    bound: usize,
    stems: usize,
    last_token: Option<TokenId>,
}

impl Locals<'_> {
    pub fn open_scope(&self) -> ScopeStart {
        ScopeStart { bound: self.bound.len(), stems: self.stems.len(), last_token: self.last_token }
    }

    pub fn close_scope(&mut self, start: ScopeStart) {
        self.bound.truncate(start.bound);
        self.last_token = start.last_token;
        for stem in self.stems.split_off(start.stems) {
            *self.counts.get_mut(&stem).expect("a stem in scope is counted") -= 1;
        }
    }

    /// How many names with this stem are in scope, once there is one more.
    pub fn next_number(&mut self, stem: &str) -> usize {
        self.stems.push(stem.to_owned());
        let count = self.counts.get_or_insert(stem.to_owned(), 0);
        *count += 1;
        *count
    }

    /// A name that hides no other. Those that the emitter spells out never end in a number.
    pub fn fresh(&mut self, about: &str) -> Ident {
        let stem = stem(about);
        let number = self.next_number(&stem);
        local(&format!("{stem}_{number}"))
    }

    /// A new variable for `slot`.
    pub fn declare(&mut self, slot: Slot, about: &str) -> Ident {
        let planned = self.planned_names.get_mut(&slot).and_then(Option::take);
        let is_authors = planned.is_some();
        let name = planned.unwrap_or_else(|| self.fresh(about));
        self.variables.insert(slot, Variable { name: name.clone(), is_authors });
        name
    }

    /// Makes `slot` stand for a variable that exists already.
    pub fn share(&mut self, slot: Slot, name: Ident) {
        self.variables.insert(slot, Variable { name, is_authors: false });
    }

    pub fn read(&self, slot: Slot) -> Ident {
        let variable = self.variables.get(&slot).expect("a slot that is read has been kept");
        variable.name.clone()
    }

    pub fn has_authors_name(&self, slot: Slot) -> bool {
        self.variables.get(&slot).is_some_and(|variable| variable.is_authors)
    }
}
