//! What the grammar as written can derive: nullable, FIRST and FOLLOW, and the faults that they show.

mod fault;
mod sets;
mod structure;

pub use fault::{
    Conflict, ConflictKind, Fault, LookaheadLimit, Obstacle, Pick, PickKey, PickKind, Stage,
};
pub use sets::{Sets, Start};

pub(crate) use sets::rules_used;
pub(crate) use structure::{
    LeftEdges, leading_rules_by_rule, opted_in, repeats_nothing, rule_ids, structural_faults,
};
