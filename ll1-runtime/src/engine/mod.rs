//! The table-driven parser: an explicit stack over a program that comes from the same plan as the
//! generated functions. Traces, trees and recovery are [`Listener`]s to it.

mod answers;
mod diagnose;
mod input;
mod listener;
mod machine;
mod oracle;
mod retrace;
mod shortcuts;
mod table;
mod token;
mod trial;

pub use answers::Answers;
pub use table::ParseTable;

pub(crate) use diagnose::{Diagnosis, History};
pub(crate) use input::Input;
pub(crate) use listener::{Listener, Marker};
pub(crate) use machine::{Halt, Machine, TO_THE_END};
pub(crate) use oracle::Evaluate;
pub(crate) use retrace::{Recorded, Retrace, diagnose_first_error};
pub(crate) use table::Section;
pub(crate) use token::{Gap, InputToken, Patch};
pub(crate) use trial::{Trial, TrialOutcome};
