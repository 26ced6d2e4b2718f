//! What the grammar as written can derive: nullable, FIRST and FOLLOW, and the faults that they show.

mod fault;
mod sets;
mod structure;

pub use fault::{Conflict, ConflictKind, Fault, LookaheadLimit, Obstacle, Pick, Stage};
pub use sets::{Sets, Start};
pub use structure::{LeftEdges, opted_in, repeats_nothing, structural_faults};

pub use fault::PickKey;
pub(crate) use sets::rules_used;
pub(crate) use structure::{leading_rules_by_rule, rule_ids};
