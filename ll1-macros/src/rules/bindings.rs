//! Puts a value straight into the author's variable, where nothing could tell the difference.
//!
//! `a:term "+" b:term { a + b }` then reads `let a = …; let b = …; a + b`. Unoptimised code also
//! keeps one copy fewer of each value on the stack.

use super::blocks::Emitter;
use ll1_grammar::model::{AltId, Grammar};
use ll1_grammar::plan::{Op, Step, Value};
use proc_macro2::{Ident, TokenTree};

impl Emitter<'_> {
    /// Chooses names for the values that the last action of `steps` binds.
    pub fn name_after_bindings(&mut self, steps: &[Step]) {
        let grammar = self.cx.grammar;
        let last =
            steps.iter().rposition(|step| step.op.reads() || runs_authors_code(step, grammar));
        let Some((step, before)) = last.and_then(|last| steps[..=last].split_last()) else {
            return;
        };
        let Op::Value(Value::Action(action)) = &step.op else { return };
        // Other code of the author's must not see the names early.
        let first = before.iter().rposition(|step| runs_authors_code(step, grammar)).unwrap_or(0);
        for step in before[first..].iter().filter(|step| step.op.reads()) {
            let binding = action.bindings.iter().find(|(_, value)| *value == step.out);
            if let Some(name) = binding.and_then(|&(item, _)| self.sole_name(action.alt, item)) {
                self.planned_names.insert(step.out, name);
            }
        }
    }

    /// The binding of `item`, if it is one plain name that no parameter or other binding has.
    fn sole_name(&self, alt: AltId, item: usize) -> Option<Ident> {
        let items = &self.cx.grammar[alt].items;
        let [name] = items[item].names() else { return None };
        let parameters = &self.cx.grammar.header.parameters;
        let is_unique = items.iter().filter(|other| other.names().contains(name)).count() == 1
            && parameters.iter().all(|it| it.name.to_string().trim_start_matches("r#") != name);
        let mut pattern = self.pattern(alt, item).into_iter();
        match (pattern.next(), pattern.next()) {
            (Some(TokenTree::Ident(name)), None) if is_unique => Some(name),
            _ => None,
        }
    }
}

fn runs_authors_code(step: &Step, grammar: &Grammar) -> bool {
    let mut found = false;
    step.visit(&mut |step| {
        found |= match &step.op {
            Op::Value(Value::Action(_) | Value::Bind { .. } | Value::Bound { .. }) => true,
            Op::Choice(choice) => choice.branches.iter().any(|branch| branch.when.is_some()),
            // The value of an `extern` token is an expression of the author's.
            Op::Token(_) => grammar.external.is_some(),
            _ => false,
        }
    });
    found
}
