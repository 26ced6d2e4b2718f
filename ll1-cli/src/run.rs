//! What a parser did, step by step, whichever strategy it followed.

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
    /// At the token with this index, where these would have done.
    Rejected(usize, Vec<String>),
    /// With the runtime's own error.
    Failed(InputError),
    /// It took as many steps as it may.
    #[default]
    Stopped,
}

#[derive(Debug, Serialize)]
pub struct Step {
    /// Before the action, bottom first.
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
