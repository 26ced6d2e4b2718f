//! The table-driven parser: an explicit stack over a program that comes from the same plan as the
//! generated functions. Traces, trees and recovery are [`Listener`]s to it.

mod answers;
mod diagnose;
mod input;
mod machine;
mod oracle;
mod probe;
mod program;
mod retrace;
mod shortcuts;

pub use answers::Answers;
pub use program::Program;

pub(crate) use diagnose::{Failure, History};
pub(crate) use input::{Input, Lead, Patch, Token};
pub(crate) use machine::{Listener, Machine, Mark, Stop};
pub(crate) use oracle::Evaluate;
pub(crate) use probe::{Outcome, Probe};
pub(crate) use program::Numbers;
pub(crate) use retrace::{Recorded, Retrace, first_failure};
