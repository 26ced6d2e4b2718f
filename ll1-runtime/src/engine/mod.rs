//! The engine: a parser that follows a table and keeps its stack in a vector.
//!
//! The generated rule functions are fast, but their state is on the native stack, where it cannot
//! be paused or copied. To learn whether `[1 2]` would parse with a `,` before the `2`, we must do
//! both. So each grammar also has a [`ParseTable`], made from the same plan as the functions. The
//! two accept the same inputs and make the same choices, but the engine runs none of the user's
//! Rust.
//!
//! - An [`Interpreter`] is one parse in progress. It reads [`InputToken`]s from an [`Input`], which a
//!   [`Patch`] may edit in one place.
//! - A [`Listener`] hears what an interpreter does. Trees, traces and recovery are listeners.
//! - A [`Trial`] runs a copy of an interpreter only to see how far it gets.
//! - A [`Question`] is one that needs any number of tokens. Generated code asks them too.
//! - A [`Diagnosis`] is the exact place of an error and the tokens that it expects. [`Retrace`]
//!   finds one by reading a failed parse again.
//! - An input may be *unfinished*, with more to come. That serves streams, and tells an `incomplete`
//!   input from a wrong one.

mod answers;
mod diagnose;
mod far;
mod foresight;
mod gaps;
mod incomplete;
mod input;
mod interpreter;
mod listener;
mod oracle;
mod retrace;
mod shortcuts;
mod steering;
mod table;
mod token;
mod trial;

pub use answers::Answers;
pub use table::ParseTable;

pub(crate) use diagnose::{Diagnosis, History};
pub(crate) use far::{Place, Question};
pub(crate) use foresight::{Foresight, Step};
pub(crate) use gaps::{Gaps, Spacing};
pub(crate) use incomplete::{is_incomplete, is_incomplete_alone};
pub(crate) use input::{Input, Kept};
pub(crate) use interpreter::{Halt, Interpreter, TO_THE_END, WHILE_KNOWN};
pub(crate) use listener::{Listener, Marker};
pub(crate) use oracle::Evaluate;
pub(crate) use retrace::{Recorded, Retrace, first_error, first_error_in_text};
pub(crate) use table::Section;
pub(crate) use token::{Gap, InputToken, Patch};
pub(crate) use trial::{Trial, TrialOutcome};
