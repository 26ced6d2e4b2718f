//! Puts a value straight into the author's variable, where nothing could tell the difference.
//!
//! `a:term "+" b:term { a + b }` then reads `let a = …; let b = …; a + b`. Unoptimised code also
//! keeps one copy fewer of each value on the stack.

use crate::author::Author;
use crate::context::Context;
use crate::emit::Locals;
use ll1_model::AltId;
use ll1_plan::program::{Op, Program, Step, Value};
use proc_macro2::{Ident, TokenTree};

/// Chooses names for the values that the last action of `steps` binds.
pub(super) fn plan_names(cx: &Context<'_>, locals: &mut Locals<'_>, steps: &[Step]) {
    let runs_authors_code = |step: &Step| runs_authors_code(step, cx.program);
    let Some(last) = steps.iter().rposition(|step| step.reads() || runs_authors_code(step)) else {
        return;
    };
    let Some(Op::Value(Value::Action(action))) = steps[last].op() else { return };
    // Other code of the author's must not see the names early.
    let first = steps[..last].iter().rposition(runs_authors_code).unwrap_or(0);
    for step in &steps[first..last] {
        if let Step::Fill(out, _) = step
            && step.reads()
            && let Some(&(item, _)) = action.bindings.iter().find(|(_, value)| value == out)
            && let Some(name) = sole_name(cx, locals, action.alt, item)
        {
            locals.planned_names.insert(*out, Some(name));
        }
    }
}

/// The binding of `item`, if it is one plain name that no parameter or other binding has.
fn sole_name(cx: &Context<'_>, locals: &Locals<'_>, alt: AltId, item: usize) -> Option<Ident> {
    let (items, parameters) = (&cx.program[alt].items, &cx.program.header.parameters);
    let [name] = items[item].names() else { return None };
    let is_unique = items.iter().filter(|other| other.names().contains(name)).count() == 1
        && parameters.iter().all(|it| it.name.to_string().trim_start_matches("r#") != name);
    let mut pattern = Author::new(cx, locals).pattern(alt, item).into_iter();
    match (pattern.next(), pattern.next()) {
        (Some(TokenTree::Ident(name)), None) if is_unique => Some(name),
        _ => None,
    }
}

fn runs_authors_code(step: &Step, program: &Program) -> bool {
    let mut found = false;
    step.visit(&mut |step| {
        found |= match step.op() {
            Some(Op::Value(Value::Action(_) | Value::Bind { .. } | Value::Bound { .. })) => true,
            Some(Op::Choice(choice)) => !choice.conditional.is_empty(),
            // The value of an `extern` token is an expression of the author's.
            Some(Op::Take(_)) => program.external_token().is_some(),
            _ => false,
        }
    });
    found
}
