//! What the grammar as written can derive: nullable, FIRST and FOLLOW, and the faults that they show.

mod fault;
mod sets;

pub use fault::{Conflict, ConflictKind, Fault, Obstacle, Pick, Stage};
pub use sets::{Sets, Start};
