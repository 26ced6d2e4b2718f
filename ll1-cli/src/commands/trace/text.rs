//! A trace is printed as in a textbook: a table of stack, input and action, and then the
//! derivation.
//!
//! A stack or an input can be very long, so each column shows only the part next to where the
//! parser is working.

use super::Trace;
use crate::arguments::Strategy;
use crate::output::{Answer, BAD, Columns, FAINT, GOOD, PLAIN, count};
use crate::run::{Step, Verb};
use crate::tree::Order;
use std::io::{self, Write};

/// About how many characters a column of stack or input shows.
const COLUMN: usize = 40;

/// The first of `words` that fit in a column, and `last` if all do and there are no `more`.
fn fitting(words: impl Iterator<Item = String>, more: bool, last: &str) -> Vec<String> {
    let mut shown = Vec::new();
    let mut width = 0;
    for word in words {
        width += word.chars().count() + 1;
        if width > COLUMN && !shown.is_empty() {
            return [shown, vec!["…".into()]].concat();
        }
        shown.push(word);
    }
    [shown, vec![if more { "…" } else { last }.into()]].concat()
}

impl Trace<'_> {
    /// Stack, input and action. The stack's top is on the left for top-down parsers.
    pub fn rows(&self) -> impl Iterator<Item = [String; 3]> {
        self.steps.iter().map(|Step { stack, elided, position, text, .. }| {
            let mut stack = fitting(stack.iter().rev().cloned(), *elided, "$");
            if self.strategy == Strategy::ShiftReduce {
                stack.reverse();
            }
            let rest = self.shown.iter().skip(*position).cloned();
            [stack.join(" "), fitting(rest, false, "$").join(" "), text.clone()]
        })
    }

    /// The derivation's numbers, or why the run has none although it met no error.
    pub fn summary(&self) -> Option<String> {
        let Some(derivation) = &self.derivation else {
            let stopped = || format!("Stopped after {}.", count(self.steps.len(), "step"));
            return self.error.is_none().then(stopped);
        };
        let order = if derivation.order == Order::Leftmost { "Leftmost" } else { "Rightmost" };
        let numbers: Vec<String> = derivation.productions.iter().map(usize::to_string).collect();
        Some(format!("{order} derivation: {}", numbers.join(" ")))
    }
}

impl Answer for Trace<'_> {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut columns = Columns::new(["", "stack", "input", "action"]);
        for ((number, step), [stack, input, action]) in (1..).zip(&self.steps).zip(self.rows()) {
            let style = match step.action {
                Verb::Accept => GOOD,
                Verb::Backtrack | Verb::Error => BAD,
                _ => PLAIN,
            };
            columns.row([
                (FAINT, format!("{number}")),
                (PLAIN, stack),
                (PLAIN, input),
                (style, action),
            ]);
        }
        columns.write(out)?;
        if let Some(error) = &self.error {
            writeln!(out, "\n{}", error.rendered)?;
        }
        let Some(summary) = self.summary() else { return Ok(()) };
        let Some(derivation) = &self.derivation else {
            return writeln!(out, "\n{summary} `--max-steps` allows more.");
        };
        writeln!(out, "\n{summary}")?;
        let arrows = derivation.productions.iter().map(|number| format!("{number} ⇒"));
        for (arrow, form) in [String::new()].into_iter().chain(arrows).zip(&self.forms) {
            writeln!(out, "{FAINT}{arrow:>5}{FAINT:#} {form}")?;
        }
        Ok(())
    }
}
