//! Describes two branches that want the same tokens, in terms of what the author wrote.

use super::choice::BranchTokens;
use super::{ChoiceSite, Decider};
use crate::Choice;
use crate::analyse::{Conflict, ConflictKind, Stage};
use crate::flow::{Ahead, Flow};
use crate::owners::Owners;
use ll1_model::{Grammar, TokenSet};

impl Decider<'_> {
    /// The conflict of a pair of ways. Without a `stage`, that is what rewriting came to.
    pub(super) fn conflict(
        &self,
        choice: &Choice,
        ways: &[BranchTokens],
        pair: [usize; 2],
        stage: Option<Stage>,
        flow: &mut Flow<'_>,
        site: &ChoiceSite<'_>,
    ) -> Conflict {
        let [mut a, mut b] = pair;
        let tokens = ways[a].tokens.intersection(&ways[b].tokens);
        let mut begins = |way: usize| {
            let own = flow.block(&choice.branches[way].block, &Ahead::default()).tokens;
            self.grammar.with_soft_keywords(&own).intersection(&tokens)
        };
        let (first_a, first_b) = (begins(a), begins(b));
        let kind = if first_a.intersects(&first_b) {
            ConflictKind::FirstFirst
        } else if [a, b]
            .iter()
            .all(|&way| flow.block(&choice.branches[way].block, &Ahead::end()).open)
        {
            ConflictKind::BothEmpty
        } else {
            if first_a.is_empty() {
                (a, b) = (b, a);
            }
            ConflictKind::FirstFollow
        };
        let unmerged = choice.unmerged.iter().find(|(contested, _)| contested.intersects(&tokens));
        let obstacle = match unmerged {
            Some(&(_, obstacle)) if kind == ConflictKind::FirstFirst => Some(obstacle),
            _ => choice.obstacle,
        };
        let stage = stage.unwrap_or(match obstacle {
            // After a shared prefix, what stopped the rewriting says more than that there was one.
            Some(obstacle) if !choice.factored || kind == ConflictKind::FirstFirst => {
                Stage::GaveUp(obstacle)
            }
            _ if choice.factored => Stage::Factored,
            _ => Stage::AsWritten,
        });
        let (picks_a, picks_b) = choice.branches[a].picks_apart_from(&choice.branches[b]);
        let picks = [picks_a[0], picks_b[0]];
        Conflict { rule: site.rule, picks, tokens, kind, stage }
    }
}

/// Enough pairs of competing ways to name every way that competes at all. A choice of `n` alike
/// ways has `n²` such pairs, so each way is only set against the first that wanted a token.
pub(super) fn overlapping(ways: &[BranchTokens], grammar: &Grammar) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    let mut owners = Owners::new(grammar);
    // The tokens that have an owner, and those whose owner is in some pair.
    let (mut seen, mut blamed) = (TokenSet::new(), TokenSet::new());
    let mut owned = vec![TokenSet::new(); ways.len()];
    let mut first_open = None;
    for (b, way) in ways.iter().enumerate().filter(|(_, way)| way.is_plain) {
        let before = pairs.len();
        let mut shared = way.tokens.intersection(&seen);
        while let Some(a) = owners.of_first(&shared) {
            pairs.push((a, b));
            blamed.add(&owned[a]);
            shared = shared.without(&blamed);
        }
        if way.ahead.open {
            let a = *first_open.get_or_insert(b);
            if a != b && !pairs[before..].contains(&(a, b)) {
                pairs.push((a, b));
            }
        }
        pairs[before..].sort();
        owned[b] = way.tokens.without(&seen);
        owners.give(owned[b].clone(), b);
        seen.add(&way.tokens);
    }
    pairs
}
