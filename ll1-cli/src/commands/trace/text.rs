//! A trace as a textbook prints it.

use super::Trace;
use crate::arguments::Strategy;
use crate::output::{Answer, BAD, Columns, FAINT, GOOD, PLAIN, brief, count};
use crate::plain::Plain;
use crate::run::{Step, Verb};
use crate::tree::Order;
use ll1_grammar::explain::search::Part;
use std::io::{self, Write};

/// About how many characters a column of stack or input shows.
const COLUMN: usize = 40;

/// How many symbols of a sentential form are shown on each side of the next replacement.
const FORM_REACH: usize = 16;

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
            let rest = self.input.iter().skip(*position).map(|text| brief(text, 20));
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

/// The start, and the sentential form after each production. `None` unless they fit together.
pub fn forms(plain: &Plain, productions: &[usize], order: Order) -> Option<Vec<String>> {
    // Both are stacks that meet where the next replacement is.
    let mut done: Vec<Part> = Vec::new();
    let mut open = vec![Part::Node(plain.left(*productions.first()?))];
    let mut forms = vec![plain.spell(&open)];
    for &production in productions {
        open.pop_if(|top| *top == Part::Node(plain.left(production)))?;
        match order {
            Order::Leftmost => open.extend(plain.parts(production).iter().rev()),
            Order::Rightmost => open.extend(plain.parts(production)),
        }
        done.extend(std::iter::from_fn(|| open.pop_if(|top| matches!(top, Part::Token(_)))));
        let near = |stack: &[Part]| {
            let hidden = stack.len().saturating_sub(FORM_REACH);
            let names = stack[hidden..].iter().map(|&part| plain.name(part));
            (hidden > 0).then_some("…").into_iter().chain(names).collect::<Vec<_>>()
        };
        let mut names = near(&done);
        names.extend(near(&open).into_iter().rev());
        if order == Order::Rightmost {
            names.reverse();
        }
        forms.push(if names.is_empty() { "ε".into() } else { names.join(" ") });
    }
    open.is_empty().then_some(forms)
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
