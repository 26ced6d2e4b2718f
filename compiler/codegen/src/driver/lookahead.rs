//! Works out the number of a choice's branch ahead of the `match` that runs it.
//!
//! That is for choices in which several ways lead to one branch, whose code must be written only once.
//! The states of lookahead form a graph, so they run in a loop:
//!
//! ```text
//! let mut state = match next { NAME => 0, NUM => break 'decide Some(1), _ => break 'decide None };
//! let mut ahead = here();
//! loop {
//!     match state {
//!         _ => { ahead = after(ahead); match ahead.kind { "=" => break 'decide Some(0), … } }
//!     }
//! }
//! ```

use crate::context::Context;
use crate::emit::{Emitter, Label};
use crate::names::local;
use ll1_model::collections::Set;
use ll1_plan::program::{Choice, Lookahead, Target};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Whether each arm leads straight to a branch of its own, other than the fallback.
pub(super) fn has_arm_for_each_branch(choice: &Choice) -> bool {
    let mut seen = Set::default();
    choice.arms.iter().all(|arm| match arm.target {
        Target::Branch(index) => Some(index) != choice.fallback && seen.insert(index),
        Target::Lookahead(_) => false,
    })
}

/// The branches that [`pick`] can give, other than the fallback.
pub(super) fn picked_branches(choice: &Choice) -> Vec<usize> {
    let mut picked: Vec<usize> = choice.conditional.iter().map(|(index, _)| *index).collect();
    let mut arms: Vec<_> = choice.arms.iter().collect();
    for state in &choice.lookahead {
        picked.push(state.otherwise);
        arms.extend(&state.arms);
    }
    for arm in arms {
        if let Target::Branch(index) = arm.target {
            picked.push(index);
        }
    }
    picked.retain(|&index| Some(index) != choice.fallback);
    picked.sort();
    picked.dedup();
    picked
}

/// An expression for the branch, or for `None`. `guards` has the test of each branch that has one.
pub(super) fn pick(
    emitter: &mut Emitter<'_>,
    choice: &Choice,
    guards: &[Option<TokenStream>],
) -> TokenStream {
    let (cx, label) = (emitter.cx, Label::new("decide", &mut emitter.locals));
    let (p, state, ahead) = (&cx.p, local("state"), local("ahead"));
    let decided = |branch: Option<usize>| {
        let branch = match branch.map(Literal::usize_unsuffixed) {
            Some(index) => quote!(::core::option::Option::Some(#index)),
            None => quote!(::core::option::Option::None),
        };
        if choice.lookahead.is_empty() { branch } else { quote!(break #label #branch) }
    };
    let mut arms = Vec::new();
    for (index, tokens) in choice.conditional.iter().filter(|(_, tokens)| !tokens.is_empty()) {
        let (pattern, guard, branch) =
            (cx.source.pattern(tokens), &guards[*index], decided(Some(*index)));
        arms.push(quote!(#pattern if #guard => #branch,));
    }
    for arm in &choice.arms {
        let target = match arm.target {
            Target::Branch(index) => decided(Some(index)),
            Target::Lookahead(index) => quote!(#index),
        };
        let pattern = cx.source.pattern(&arm.tokens);
        arms.push(quote!(#pattern => #target,));
    }
    let (next, none) = (cx.source.next(), decided(None));
    let first = quote!(match #next { #(#arms)* _ => #none });
    if choice.lookahead.is_empty() {
        return first;
    }
    let mut states: Vec<TokenStream> =
        choice.lookahead.iter().map(|it| look(cx, it, &decided)).collect();
    let (last, numbers) = (states.pop(), 0..states.len());
    label.define(&quote!({
        let mut #state = #first;
        let mut #ahead = #p.tokens.here();
        loop { match #state { #(#numbers => { #states })* _ => { #last } } }
    }))
}

/// Moves `ahead` on by one token, and either decides or sets the next state.
fn look(
    cx: &Context<'_>,
    lookahead: &Lookahead,
    decided: &dyn Fn(Option<usize>) -> TokenStream,
) -> TokenStream {
    let (p, state, ahead) = (&cx.p, local("state"), local("ahead"));
    let cut = lookahead.cut.map(Literal::usize_unsuffixed).into_iter();
    let (tokens, before) = (quote!(#p.tokens), quote!(&#ahead #(.cut(#cut))*));
    let after = match &cx.source.scanner {
        Some(scanner) => scanner.after(&tokens, &before),
        None => quote!(#tokens.after(#before)),
    };
    let arms = lookahead.arms.iter().map(|arm| {
        let target = match arm.target {
            Target::Branch(index) => decided(Some(index)),
            Target::Lookahead(index) => quote!(#state = #index),
        };
        let pattern = cx.source.pattern(&arm.tokens);
        quote!(#pattern => #target,)
    });
    let otherwise = decided(Some(lookahead.otherwise));
    quote! {
        #ahead = #after;
        match #ahead.kind { #(#arms)* _ => #otherwise }
    }
}
