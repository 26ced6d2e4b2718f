//! Analyses the grammar as its author wrote it, before anything is rewritten.
//!
//! [`Sets`] says how each rule can begin and what can follow it. Some faults, such as the left
//! recursion of `a ::= a "x" | "y"`, show in those sets alone. Conflicts need the plan, and are
//! found later.

mod fault;
mod guards;
mod sets;
mod structure;

pub use fault::{
    Conflict, ConflictKind, Fault, GuardFault, Likeness, LookaheadLimit, Obstacle, Pick, PickKey,
    PickKind, Stage,
};
pub use sets::{Sets, Start};

pub(crate) use sets::rules_used;
pub(crate) use structure::{
    LeftEdges, leading_rules_by_rule, opted_in, repeats_nothing, rule_ids, structural_faults,
};
