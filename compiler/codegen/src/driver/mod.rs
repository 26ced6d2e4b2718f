//! Who decides what a generated function does next.
//!
//! In a strict parser the input decides: [`ByInput`] looks at tokens and tests guards. A recovering
//! parser cannot, as only the table engine knows how the input was repaired. Its functions are a second
//! copy, in which [`ByReplay`] asks the engine which way it went.

mod inlining;
mod input;
mod lookahead;
mod notes;
mod replay;
mod taking;

pub use input::ByInput;
pub use replay::{ByReplay, recovered_value};

use crate::context::Context;
use crate::emit::{Destination, Emitter};
use ll1_model::RuleId;
use ll1_plan::program::{Choice, NoteId, ProspectId, Slot, Take};
use proc_macro2::TokenStream;

pub trait Driver {
    /// The type of the parser's `tokens`.
    fn tokens_type(&self, cx: &Context<'_>) -> TokenStream;

    /// Statements that take a token, and fill `out` with its value if that is kept.
    fn take(&self, emitter: &mut Emitter<'_>, take: &Take, out: Slot) -> TokenStream;

    /// Picks a branch, and runs what [`Emitter::branch`] gives for it.
    fn choose<'a>(
        &self,
        emitter: &mut Emitter<'a>,
        choice: &'a Choice,
        to: &Destination,
    ) -> TokenStream;

    /// A statement that makes `note` at the next token.
    fn note(&self, cx: &Context<'_>, note: NoteId) -> TokenStream;

    /// A statement that rules out a `nonassoc` level at the next token.
    fn bar(&self, cx: &Context<'_>, bar: usize) -> TokenStream;

    /// A statement that tells a guided scanner of a call with this prospect after it, or with `None`
    /// that the call has returned.
    fn caller(&self, cx: &Context<'_>, prospect: Option<ProspectId>) -> TokenStream;

    /// A statement that says that a call with more to read after it begins, or has returned.
    fn awaiting(&self, cx: &Context<'_>, begins: bool) -> TokenStream;

    /// Whether functions test the powers of operators, and so need a floor.
    fn tests_guards(&self) -> bool;

    /// Whether a tail group has a second copy that makes real calls, for speed.
    fn makes_real_calls(&self) -> bool;

    /// Whether optimised code is to inline the function of `rule`.
    fn inlines(&self, rule: RuleId) -> bool;

    /// Whether the function of `rule` gives a value after an error.
    fn recovers(&self, cx: &Context<'_>, rule: RuleId) -> bool;

    /// What becomes of `body`, that of the emitter's current rule, which is in no tail group.
    fn function_body(&self, emitter: &Emitter<'_>, body: TokenStream) -> TokenStream;
}
