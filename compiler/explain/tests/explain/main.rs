//! The messages for conflicts and left recursion, checked against an independent parser.

mod blame;
mod case;
mod confirm;
mod corpus;
mod dead_parts;
#[path = "../support/earley.rs"]
mod earley;
mod far_fixes;
mod large;
mod message_limits;
mod messages;
mod opt_in_limits;
mod orderings;
mod random;
mod reference;
mod scanning;
