//! A command ends with an answer, with the faults of a grammar, or with a mistake in its use.
//!
//! This module prints each of them, and gives the exit status that goes with it.

use crate::finding::Finding;
use crate::output::{self, Answer};
use serde::Serialize;
use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    /// The grammar or the input is at fault.
    Refused = 1,
    Usage = 2,
}

/// Why a command has no answer.
pub enum Failure {
    Usage(String),
    Faults(Vec<Finding>),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Usage(format!("cannot write the output: {error}"))
    }
}

pub type Outcome = Result<Status, Failure>;

/// Prints an answer, which is a success if `passed`.
pub fn finish(answer: &impl Answer, json: bool, passed: bool) -> Outcome {
    output::answer(answer, json)?;
    Ok(if passed { Status::Success } else { Status::Refused })
}

/// Prints why a command has no answer.
pub fn fail(failure: Failure, json: bool) -> Status {
    match failure {
        Failure::Usage(message) => {
            output::error(&message);
            Status::Usage
        }
        Failure::Faults(diagnostics) if json => finish(&Faults { diagnostics }, json, false)
            .unwrap_or_else(|failure| fail(failure, false)),
        Failure::Faults(findings) => {
            findings.iter().for_each(|finding| output::aside(&format!("{}\n", finding.rendered)));
            Status::Refused
        }
    }
}

#[derive(Serialize)]
pub struct Faults {
    pub diagnostics: Vec<Finding>,
}

impl Answer for Faults {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.diagnostics.iter().try_for_each(|finding| writeln!(out, "{}\n", finding.rendered))
    }
}
