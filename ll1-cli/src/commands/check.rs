//! `ll1 check` gives the macro's errors and warnings without a build.
//!
//! Unlike the other commands, it looks at every grammar in the file.

use super::classify::why_not_ll1;
use crate::arguments::Question;
use crate::finding::Finding;
use crate::outcome::{Faults, Outcome, finish};
use crate::output::{Answer, BAD, GOOD, count};
use crate::plain::Plain;
use crate::subject::File;
use serde::Serialize;
use std::io::{self, Write};

#[derive(Serialize)]
struct Check {
    passed: bool,
    #[serde(flatten)]
    faults: Faults,
    /// A line for each grammar that passes.
    #[serde(skip)]
    verdicts: Vec<String>,
}

pub fn run(question: &Question) -> Outcome {
    let file = File::open(&question.source)?;
    let (mut diagnostics, mut verdicts) = (Vec::new(), Vec::new());
    for reading in file.readings {
        let name = reading.name();
        if reading.grammar.tokens.is_empty() {
            diagnostics.extend(Finding::all(&file.text, &reading.places, &reading.diagnostics));
            continue;
        }
        let compiled = ll1_explain::compile(reading.grammar, reading.diagnostics);
        let findings = Finding::all(&file.text, &reading.places, &compiled.diagnostics);
        if !findings.iter().any(Finding::is_error) {
            let plain = Plain::new(&compiled.grammar, &compiled.sets);
            let kind = match why_not_ll1(&plain) {
                None => "is LL(1)",
                Some(_) => "passes, with the opt-ins that take it beyond strict LL(1)",
            };
            verdicts.push(format!("{} {kind}", name.unwrap_or_default()));
        }
        diagnostics.extend(findings);
    }
    let passed = !diagnostics.iter().any(Finding::is_error);
    finish(&Check { passed, faults: Faults { diagnostics }, verdicts }, question.json, passed)
}

impl Answer for Check {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.faults.write_text(out)?;
        for verdict in &self.verdicts {
            writeln!(out, "{GOOD}ok{GOOD:#}: {verdict}")?;
        }
        match self.faults.diagnostics.iter().filter(|finding| finding.is_error()).count() {
            0 => Ok(()),
            errors => writeln!(out, "{BAD}failed{BAD:#}: {}", count(errors, "error")),
        }
    }
}
