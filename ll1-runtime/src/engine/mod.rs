//! The table-driven parser: an explicit stack over a program that comes from the same plan as the
//! generated functions. Traces, trees and recovery are [`Listener`]s to it.

mod diagnose;
mod input;
mod machine;
mod probe;
mod program;
mod shortcuts;

pub use diagnose::exact_error;
pub use program::Program;

pub(crate) use diagnose::{Failure, History, first_failure};
pub(crate) use input::{Input, Lead, Patch, Token};
pub(crate) use machine::{Listener, Machine, Mark, Stop};
pub(crate) use probe::{Outcome, Probe};
pub(crate) use program::Numbers;
