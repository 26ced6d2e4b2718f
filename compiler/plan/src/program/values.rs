//! The steps that build a typed parser's values. They take no input.
//!
//! They are kept apart from the steps that do, so that rewriting can read a shared prefix once and
//! build its value later. A back end that builds no values ignores them.

use ll1_model::{AltId, SymbolId};

/// A local variable. Numbers are unique in the whole program, but copies of a step on different
/// branches fill the same slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(pub u32);

#[derive(Clone, Debug)]
pub enum Value {
    /// Where the next token starts.
    NextStart,
    /// Where the last token taken ended.
    TakenEnd,
    Move(Slot),
    /// The value of a copied branch, which has the type that the symbol has everywhere else.
    OfSymbol(Slot, SymbolId),
    /// The value of an alternative without an action, which must have its rule's type.
    OfRule(Slot, AltId),
    /// `()` if there are no slots.
    Tuple(Vec<Slot>),
    Some(Slot),
    None,
    Spanned(Slot, SpanSlots),
    EmptyList,
    Push {
        list: Slot,
        item: Slot,
    },
    /// A list whose first item was parsed apart from the rest.
    Prepend {
        item: Slot,
        list: Slot,
    },
    /// Declares the binding of an alternative's item, for actions further to the right.
    Bind {
        alt: AltId,
        item: usize,
        value: Slot,
    },
    /// Reads such a binding back, as a part of a default value.
    Bound {
        alt: AltId,
        item: usize,
    },
    Action(Action),
}

#[derive(Clone, Debug)]
pub struct Action {
    pub alt: AltId,
    /// The items whose bindings only this action sees, with their values.
    pub bindings: Vec<(usize, Slot)>,
    pub span: SpanSlots,
}

/// A [`Value::NextStart`] and a later [`Value::TakenEnd`]. With nothing taken between, start ≥ end.
#[derive(Clone, Copy, Debug)]
pub struct SpanSlots {
    pub start: Slot,
    pub end: Slot,
}

impl Value {
    /// The slots that it reads.
    pub fn inputs(&self) -> Vec<Slot> {
        self.clone().inputs_mut().into_iter().map(|slot| *slot).collect()
    }

    pub fn inputs_mut(&mut self) -> Vec<&mut Slot> {
        match self {
            Value::Move(slot)
            | Value::OfSymbol(slot, _)
            | Value::OfRule(slot, _)
            | Value::Some(slot)
            | Value::Bind { value: slot, .. } => vec![slot],
            Value::Tuple(slots) => slots.iter_mut().collect(),
            Value::Spanned(slot, span) => vec![slot, &mut span.start, &mut span.end],
            Value::Push { list, item } | Value::Prepend { item, list } => vec![list, item],
            Value::Action(action) => {
                let mut slots = vec![&mut action.span.start, &mut action.span.end];
                for (_, slot) in &mut action.bindings {
                    slots.push(slot);
                }
                slots
            }
            Value::NextStart
            | Value::TakenEnd
            | Value::None
            | Value::EmptyList
            | Value::Bound { .. } => Vec::new(),
        }
    }
}
