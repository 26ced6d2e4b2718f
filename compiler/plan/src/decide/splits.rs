//! Sends each `split` token that no way wants to where its longest wanted prefix goes.
//!
//! So `>>` goes where `>` does. If lookahead goes on from there, it must see the second `>` next. Each
//! such state therefore gets a copy that first cuts the token.

use crate::Decision;
use crate::program::{Arm, Lookahead, Target};
use ll1_model::collections::Set;
use ll1_model::{TokenId, TokenSet};

/// A `split` token with the literals that it can be cut down to, and their lengths.
type Split = (TokenId, Vec<(TokenId, usize)>);

/// `wanted` has the first tokens that some way wants, and `wanted_later` the same for each state of
/// lookahead. It gives all the first tokens that are wanted then.
pub(super) fn add(
    splits: &[Split],
    decision: &mut Decision,
    wanted: &TokenSet,
    wanted_later: &[TokenSet],
) -> TokenSet {
    let mut copies = Set::default();
    let mut add_arm = |arms: &mut Vec<Arm>, (whole, part, length): (TokenId, TokenId, usize)| {
        let target = match arms.iter().find(|arm| arm.tokens.contains(part)).map(|arm| arm.target) {
            Some(Target::Lookahead(state)) => {
                Target::Lookahead(wanted_later.len() + copies.number((state, length)))
            }
            Some(branch) => branch,
            None => return,
        };
        Arm::add(arms, &TokenSet::of(whole), target);
    };
    let mut all = wanted.clone();
    for cut @ (whole, part, _) in cuts(splits, wanted) {
        all.insert(whole);
        for (_, tokens) in
            decision.conditional.iter_mut().filter(|(_, tokens)| tokens.contains(part))
        {
            tokens.insert(whole);
        }
        add_arm(&mut decision.arms, cut);
    }
    for (state, wanted) in decision.lookahead.iter_mut().zip(wanted_later) {
        for cut in cuts(splits, wanted) {
            add_arm(&mut state.arms, cut);
        }
    }
    for &(state, length) in copies.keys() {
        decision
            .lookahead
            .push(Lookahead { cut: Some(length), ..decision.lookahead[state].clone() });
    }
    all
}

/// Each `split` token that is not wanted, with its longest part that is, and the length of that.
fn cuts(splits: &[Split], wanted: &TokenSet) -> impl Iterator<Item = (TokenId, TokenId, usize)> {
    splits.iter().filter(|(whole, _)| !wanted.contains(*whole)).filter_map(|(whole, parts)| {
        let &(part, length) = parts.iter().find(|(part, _)| wanted.contains(*part))?;
        Some((*whole, part, length))
    })
}
