//! The three parsers of `ll1 trace` work in different ways, but their steps are printed alike.
//!
//! Each records what it did as a [`Run`].

use crate::finding::InputError;
use serde::Serialize;

/// How much of the top of the stack a step keeps, so that a run grows only with its length.
const STACK_SHOWN: usize = 24;

#[derive(Default)]
pub struct Run {
    pub steps: Vec<Step>,
    pub end: End,
    /// The productions that derive the input, in the order of the derivation.
    pub derivation: Vec<usize>,
}

#[derive(Default)]
pub enum End {
    Accepted,
    /// The parser failed at the token with this index, where it expected the tokens with these
    /// names.
    Rejected(usize, Vec<String>),
    /// The runtime's engine failed with this error.
    Failed(InputError),
    /// The parser took as many steps as it may.
    #[default]
    Stopped,
}

#[derive(Debug, Serialize)]
pub struct Step {
    /// The stack before the action, with its bottom first.
    pub stack: Vec<String>,
    /// Whether the bottom of the stack is left out.
    pub elided: bool,
    /// How many tokens have been taken.
    pub position: usize,
    pub action: Verb,
    /// The number of the production that the action names.
    pub production: Option<usize>,
    /// The action in words.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verb {
    Expand,
    Match,
    Backtrack,
    Shift,
    Reduce,
    Accept,
    Error,
}

impl Step {
    pub fn new<'a>(
        mut from_top: impl Iterator<Item = &'a str>,
        position: usize,
        action: Verb,
        text: String,
    ) -> Step {
        let mut stack: Vec<String> =
            from_top.by_ref().take(STACK_SHOWN).map(str::to_owned).collect();
        stack.reverse();
        Step { stack, elided: from_top.next().is_some(), position, action, production: None, text }
    }
}
