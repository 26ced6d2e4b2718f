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
use crate::thefts;
use ll1_explain::{Compiled, Scope};
use ll1_model::diagnostic::{Diagnostic, sort_by_start};
use serde::Serialize;
use std::io::{self, Write};

#[derive(Serialize)]
struct Check {
    passed: bool,
    #[serde(flatten)]
    faults: Faults,
    /// Where the scanner overrules the rules in a way that may be meant, and where `#[ordered]`
    /// picks a tree.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<Finding>,
    /// A line for each grammar that passes.
    #[serde(skip)]
    verdicts: Vec<String>,
}

pub fn run(question: &Question) -> Outcome {
    let file = File::open(&question.source)?;
    let (mut diagnostics, mut notes, mut verdicts) = (Vec::new(), Vec::new(), Vec::new());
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
            let has_guards = compiled.grammar.alternatives.iter().any(|it| !it.guards.is_empty());
            let kind = match why_not_ll1(&plain) {
                None if !has_guards => "is LL(1)",
                _ => "passes, with the opt-ins that take it beyond strict LL(1)",
            };
            notes.extend(Finding::notes(&file.text, &reading.places, &doubts(&compiled, &plain)));
            let orderings = ll1_explain::orderings(&compiled).into_iter();
            let orderings: Vec<_> = orderings.map(|ordering| ordering.diagnostic).collect();
            notes.extend(Finding::notes(&file.text, &reading.places, &orderings));
            verdicts.push(format!("{} {kind}", name.unwrap_or_default()));
        }
        diagnostics.extend(findings);
    }
    let passed = !diagnostics.iter().any(Finding::is_error);
    finish(
        &Check { passed, faults: Faults { diagnostics }, notes, verdicts },
        question.json,
        passed,
    )
}

/// The defeats that have no fix, and the ties that a token loses to one that is not possible.
fn doubts(compiled: &Compiled, plain: &Plain) -> Vec<Diagnostic> {
    let Some(lexicon) = &compiled.lexicon else { return Vec::new() };
    let defeats = ll1_explain::defeats(&compiled.grammar, &compiled.sets, lexicon, Scope::All);
    // The fix of a warning may well settle a tie too.
    let has_warning = defeats.iter().any(|defeat| defeat.mended.is_some());
    let mut doubts = if has_warning { Vec::new() } else { thefts::ties(compiled, plain) };
    doubts.extend(defeats.into_iter().filter(|it| it.mended.is_none()).map(|it| it.diagnostic));
    sort_by_start(&mut doubts);
    doubts
}

impl Answer for Check {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.faults.write_text(out)?;
        for note in &self.notes {
            writeln!(out, "{}\n", note.rendered)?;
        }
        for verdict in &self.verdicts {
            writeln!(out, "{GOOD}ok{GOOD:#}: {verdict}")?;
        }
        match self.faults.diagnostics.iter().filter(|finding| finding.is_error()).count() {
            0 => Ok(()),
            errors => writeln!(out, "{BAD}failed{BAD:#}: {}", count(errors, "error")),
        }
    }
}
