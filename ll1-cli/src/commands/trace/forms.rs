//! A derivation is hard to follow as a row of numbers such as `1 2`.
//!
//! This module spells out the row of symbols after each step, which is called a sentential form:
//! `E`, then `E "+" "n"`, then `"n" "+" "n"`.

use crate::plain::Plain;
use crate::tree::Order;
use ll1_explain::search::Part;

/// How many symbols of a sentential form are shown on each side of the next replacement.
const FORM_REACH: usize = 16;

/// The start, and the sentential form after each production. `None` unless they fit together.
pub fn forms(plain: &Plain, productions: &[usize], order: Order) -> Option<Vec<String>> {
    // `done` and `open` are two stacks that meet at the nonterminal to be replaced next.
    let mut done: Vec<Part> = Vec::new();
    let mut open = vec![Part::Nonterminal(plain.left(*productions.first()?))];
    let mut forms = vec![plain.spell(&open)];
    for &production in productions {
        open.pop_if(|top| *top == Part::Nonterminal(plain.left(production)))?;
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
