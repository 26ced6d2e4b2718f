//! `classify` and the shift-reduce trace need bottom-up parsing, which the macro never does.
//!
//! `automaton` builds the states, `table` finds their actions and conflicts, `precedence` settles
//! conflicts as yacc does, and `run` parses.

mod automaton;
mod precedence;
mod run;
mod table;

pub use automaton::Automaton;
pub use precedence::{Associativity, Precedence};
pub use run::run;
pub use table::Method;
