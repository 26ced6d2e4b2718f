//! Lets the engine run a `#[when]` away from its place in the generated functions.
//!
//! An error expects the tokens of `#[when(strict)] "f"` only if `strict` holds, even where the
//! parser never came to that alternative. So the macro also writes the conditions that need no
//! bindings into one function, which the engine can call while it words an error.

use super::Stop;
use crate::Span;

/// Stands in for the parser. It has the fields that the code of a condition may name.
pub struct Aside<'a, P> {
    pub parameters: &'a mut P,
    pub action: Span,
    pub tokens: NoTokens,
}

/// Stands in for the scanner.
#[derive(Default)]
pub struct NoTokens {
    pub start: usize,
    pub end: usize,
}

impl NoTokens {
    pub fn placed(&self, span: Span) -> Span {
        span
    }
}

/// A generated function that runs the condition of the alternative with the given index.
pub trait Conditions<P>: Fn(&mut Aside<'_, P>, usize) -> Result<bool, Stop> {}

impl<P, F: Fn(&mut Aside<'_, P>, usize) -> Result<bool, Stop>> Conditions<P> for F {}

/// For a grammar in which no condition can run away from its place.
pub fn no_conditions<P>(_: &mut Aside<'_, P>, _: usize) -> Result<bool, Stop> {
    Err(Stop::RECORDED)
}

/// `conditions` as the engine calls them. A condition that fails gives no answer.
pub(super) fn evaluator<P>(
    parameters: &mut P,
    conditions: impl Conditions<P>,
) -> impl FnMut(usize) -> Option<bool> {
    let mut aside = Aside { parameters, action: Span::default(), tokens: NoTokens::default() };
    move |alternative| conditions(&mut aside, alternative).ok()
}
