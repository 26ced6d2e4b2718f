//! Decisions on more than one token. This is strong LL(k): what follows a function is whatever
//! follows any call of it.

mod paths;
mod search;

pub(super) use paths::Paths;
pub(super) use search::{PeekBuilder, Undecided};
