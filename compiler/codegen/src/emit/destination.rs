//! Where a block's value goes, and the labels that take it there.

use super::locals::Locals;
use crate::names::label;
use ll1_model::RuleId;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::cell::Cell;
use std::rc::Rc;
use syn::Lifetime;

#[derive(Clone)]
pub struct Destination {
    pub wants: Wants,
    /// The value leaves by a `break` to this label. Otherwise it is the block's last expression.
    pub label: Option<Label>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Wants {
    /// `()` takes the value's place.
    Nothing,
    /// A value whose type rustc infers.
    Inferred,
    /// A value of this rule's type, which is declared where it arrives.
    Rule(RuleId),
    /// The first state of the machine whose seed has this label. No way through ends otherwise.
    FirstState(Label),
}

impl Destination {
    pub fn last_expression(wants: Wants) -> Destination {
        Destination { wants, label: None }
    }

    /// The same destination from inside a loop or a block with `label`.
    pub fn through(&self, label: &Label) -> Destination {
        let label = self.label.as_ref().unwrap_or(label).clone();
        Destination { wants: self.wants.clone(), label: Some(label) }
    }

    /// Hands over `value`, which is only written if it is wanted.
    pub fn give(&self, value: &dyn Fn() -> TokenStream) -> TokenStream {
        let value = if self.wants == Wants::Nothing { TokenStream::new() } else { value() };
        match &self.label {
            Some(label) => quote!(break #label #value),
            None => value,
        }
    }
}

/// A label that knows whether any code has named it.
#[derive(Clone, PartialEq, Eq)]
pub struct Label {
    name: Lifetime,
    is_used: Rc<Cell<bool>>,
}

impl Label {
    /// `'name`, or `'name_2` inside another of that name.
    pub fn new(name: &str, locals: &mut Locals<'_>) -> Label {
        let name = match locals.next_number(&format!("'{name}")) {
            1 => label(name),
            number => label(&format!("{name}_{number}")),
        };
        Label { name, is_used: Rc::default() }
    }

    /// `code`, which is a loop or a block, with the label if it is used.
    pub fn define(&self, code: &TokenStream) -> TokenStream {
        let name = &self.name;
        if self.is_used.get() { quote!(#name: #code) } else { code.clone() }
    }
}

impl ToTokens for Label {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.is_used.set(true);
        self.name.to_tokens(tokens);
    }
}
