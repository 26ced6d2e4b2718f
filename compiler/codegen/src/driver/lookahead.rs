//! Works out the number of a choice's branch ahead of the `match` that runs it.
//!
//! That is for choices in which several ways lead to one branch, whose code must be written only once.
//! Guards and far states are calls of the runtime. Near states form a graph, so they run in a loop:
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
use ll1_model::{RuleId, Test};
use ll1_plan::program::{Choice, Lookahead, Target};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Whether each arm leads straight to a branch of its own, other than the fallback, and no guard
/// comes before the arms.
pub(super) fn has_arm_for_each_branch(choice: &Choice) -> bool {
    let mut seen = Set::default();
    let has_guard = |(index, _): &(usize, _)| {
        let branch = &choice.branches[*index];
        !branch.tests.is_empty() || branch.condition().is_none()
    };
    !choice.conditional.iter().any(has_guard)
        && choice.arms.iter().all(|arm| match arm.target {
            Target::Branch(index) => Some(index) != choice.fallback && seen.insert(index),
            Target::Lookahead(_) => false,
        })
}

/// The branches that [`pick`] can give, other than the fallback.
pub(super) fn picked_branches(choice: &Choice) -> Vec<usize> {
    let mut picked: Vec<usize> = choice.conditional.iter().map(|(index, _)| *index).collect();
    let mut arms: Vec<_> = choice.arms.iter().collect();
    for state in &choice.lookahead {
        picked.extend(if state.is_far() {
            &state.candidates[..]
        } else {
            state.otherwise.as_slice()
        });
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
    let near: Vec<(usize, &Lookahead)> =
        choice.lookahead.iter().enumerate().filter(|(_, it)| !it.is_far()).collect();
    let give =
        |branch: TokenStream| if near.is_empty() { branch } else { quote!(break #label #branch) };
    let decided = |branch: Option<usize>| {
        give(match branch.map(Literal::usize_unsuffixed) {
            Some(index) => quote!(::core::option::Option::Some(#index)),
            None => quote!(::core::option::Option::None),
        })
    };

    let mut arms = Vec::new();
    for (index, tokens) in choice.conditional.iter().filter(|(_, tokens)| !tokens.is_empty()) {
        let branch = &choice.branches[*index];
        // A guard says which operator this is, whichever call takes it. The `match` tests its level.
        let mut tests =
            Vec::from_iter(guards[*index].clone().filter(|_| branch.condition().is_some()));
        tests.extend(branch.tests.iter().map(|&it| test(cx, it)));
        let test = (!tests.is_empty()).then(|| quote!(if #(#tests)&&*));
        let (pattern, branch) = (cx.source.pattern(tokens), decided(Some(*index)));
        arms.push(quote!(#pattern #test => #branch,));
    }
    for arm in &choice.arms {
        let target = match (arm.target, choice.far_site) {
            (Target::Branch(index), _) => decided(Some(index)),
            (Target::Lookahead(index), Some(site)) if choice.lookahead[index].is_far() => {
                give(quote!(::core::option::Option::Some(#p.look_far(&__PARSE_TABLE, #site))))
            }
            (Target::Lookahead(index), _) => quote!(#index),
        };
        let pattern = cx.source.pattern(&arm.tokens);
        arms.push(quote!(#pattern => #target,));
    }
    let (next, none) = (cx.source.next(), decided(None));
    // A test borrows the parser, which it may not while a `match` looks at a field of that.
    let has_tests = choice.branches.iter().any(|branch| !branch.tests.is_empty());
    let next = if has_tests { quote!(::core::convert::identity(#next)) } else { next };
    let first = quote!(match #next { #(#arms)* _ => #none });
    if near.is_empty() {
        return first;
    }
    let mut states: Vec<TokenStream> = near.iter().map(|(_, it)| look(cx, it, &decided)).collect();
    let (last, numbers) = (states.pop(), near.iter().map(|(number, _)| number));
    label.define(&quote!({
        let mut #state = #first;
        let mut #ahead = #p.tokens.here();
        loop { match #state { #(#numbers => { #states })* _ => { #last } } }
    }))
}

fn test(cx: &Context<'_>, test: Test) -> TokenStream {
    let p = &cx.p;
    let is_ahead = |rule: RuleId| {
        let rule = rule.index();
        quote!(#p.is_ahead(&__PARSE_TABLE, #rule))
    };
    match test {
        Test::Ahead(rule) => is_ahead(rule),
        Test::NotAhead(rule) => {
            let is_ahead = is_ahead(rule);
            quote!(!#is_ahead)
        }
        Test::SameLine => quote!(!#p.is_new_line()),
        Test::NewLine => quote!(#p.is_new_line()),
        Test::Adjacent if cx.source.scanner.is_none() => {
            quote!(#p.tokens.start <= #p.tokens.taken_end)
        }
        Test::Adjacent => quote!(#p.is_adjacent()),
    }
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
    let otherwise = decided(lookahead.otherwise);
    quote! {
        #ahead = #after;
        match #ahead.kind { #(#arms)* _ => #otherwise }
    }
}
