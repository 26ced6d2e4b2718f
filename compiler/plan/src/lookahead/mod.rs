//! Decides a choice by more than one token, for `#[lookahead(k)]`.
//!
//! `paths` makes a graph of the whole plan, and `search` follows the rival branches through it. The
//! result is *strong* LL(k): a function does not know who called it, so whatever follows any call
//! of it is taken to follow this one.

mod paths;
mod search;

pub(super) use paths::Paths;
pub(super) use search::{PeekBuilder, Undecided};
