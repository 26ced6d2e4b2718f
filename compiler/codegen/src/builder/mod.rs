//! What a generated parser makes of the input that it takes.
//!
//! A program has steps for two products side by side: [`Value`]s for a typed parser, and
//! [`TreeStep`]s for a lossless tree. A builder gives code for those that it needs. [`Values`] is the
//! one for typed parsers; trees come from the table engine.

mod bindings;
mod liveness;
mod values;

pub use values::Values;

use crate::emit::{Locals, Wants};
use ll1_model::{RuleId, SymbolId};
use ll1_plan::program::{Loop, Slot, Step, TreeStep, Value};
use proc_macro2::TokenStream;

pub trait Builder {
    /// Whether anything uses the value in `slot`. If not, the emitter gives it no variable.
    fn keeps(&self, slot: Slot) -> bool;

    /// Whether anything uses the value of `rule`. If not, its function returns `()`.
    fn keeps_result(&self, rule: RuleId) -> bool;

    /// Whether the scanner must record where each token has ended.
    fn reads_token_ends(&self) -> bool;

    /// The type of a result that is kept.
    fn rule_type(&self, rule: RuleId) -> TokenStream;

    /// The type of the value of `symbol`, if rustc must be told.
    fn declared_type(&self, symbol: SymbolId) -> Option<TokenStream>;

    /// Statements for the top of a function, once its body has been written.
    fn prologue(&self, locals: &Locals<'_>) -> TokenStream;

    /// May choose names for the slots that `steps` are about to fill.
    fn plan_names(&self, locals: &mut Locals<'_>, steps: &[Step]);

    /// Statements that fill `out`.
    fn value<'a>(&'a self, locals: &mut Locals<'a>, value: &Value, out: Slot) -> TokenStream;

    /// `value` as an expression, if it needs no variable on its way to a place that `wants` it.
    fn unnamed_value(
        &self,
        locals: &Locals<'_>,
        value: &Value,
        wants: &Wants,
    ) -> Option<TokenStream>;

    /// An expression that hands on the value in `slot`.
    fn read(&self, locals: &Locals<'_>, slot: Slot) -> TokenStream;

    /// Statements that come before a loop.
    fn new_list(&self, locals: &mut Locals<'_>, repetition: &Loop) -> TokenStream;

    /// Whether the next two give any code.
    fn follows_tree(&self) -> bool;

    fn tree_step(&self, step: TreeStep) -> TokenStream;

    /// Statements that come after each token.
    fn token_taken(&self) -> TokenStream;
}
