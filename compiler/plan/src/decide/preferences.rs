//! Applies `#[prefer]`, by taking the contested tokens away from the other branches.
//!
//! In `"if" e s (#[prefer] "else" s)?`, leaving the option loses `"else"`. That is a fault if the
//! loser can then never be taken, or if its rule can no longer end where a caller needs it to.

use super::choice::BranchTokens;
use super::{ChoiceSite, Decider};
use crate::Choice;
use crate::analyse::{Fault, Pick};
use crate::flow::prefers;
use ll1_model::{Grammar, TokenSet};

/// What one way gives up to a rival.
struct Loss<'c> {
    way: usize,
    pick: Pick,
    tokens: TokenSet,
    /// Whether it may no longer end the function, because the rival does.
    ending: bool,
    winners: &'c [Pick],
}

impl Decider<'_> {
    /// Takes from each way the tokens that a preferred rival wins.
    pub(super) fn apply_preferences(
        &mut self,
        choice: &Choice,
        ways: &mut [BranchTokens],
        site: &ChoiceSite<'_>,
    ) {
        for loss in losses(self.grammar, choice, ways) {
            let Loss { pick, tokens, winners, .. } = loss;
            let way = &mut ways[loss.way];
            way.ahead.open &= !loss.ending;
            way.has_lost_tokens = true;
            if !way.tokens.intersects(&tokens) {
                continue;
            }
            way.tokens = way.tokens.without(&tokens);
            let preferred = winners.iter().find(|&&pick| prefers(self.grammar, &[pick]));
            let winner = *preferred.unwrap_or(&winners[0]);
            // The rule can end, but no longer before the token that some caller waits for.
            let is_lost =
                |closer: &&TokenSet| !closer.intersects(&way.tokens) && closer.intersects(&tokens);
            if Some(pick) == site.only_exit
                && let Some(closer) = site.follow.closers.iter().find(is_lost)
            {
                let before = Some(closer.clone());
                self.found.faults.push(Fault::Unreachable { loser: pick, winner, before });
            } else if way.tokens.is_empty() {
                self.starved.push((pick, winner));
            }
        }
    }
}

/// Only pairs with a `#[prefer]` in them are compared, as a choice may have thousands of ways.
fn losses<'c>(grammar: &Grammar, choice: &'c Choice, ways: &[BranchTokens]) -> Vec<Loss<'c>> {
    let mut losses = Vec::new();
    let (mut earlier, mut claimants) = (Vec::new(), Vec::new());
    for (b, way) in ways.iter().enumerate() {
        let claims = prefers(grammar, &choice.branches[b].picks) || !way.ahead.preferred.is_empty();
        for &a in if claims { &earlier } else { &claimants } {
            if way.competes_with(&ways[a]) {
                losses.extend(loss(grammar, choice, ways, b, a));
                losses.extend(loss(grammar, choice, ways, a, b));
            }
        }
        earlier.push(b);
        if claims {
            claimants.push(b);
        }
    }
    losses
}

fn loss<'c>(
    grammar: &Grammar,
    choice: &'c Choice,
    ways: &[BranchTokens],
    way: usize,
    rival: usize,
) -> Option<Loss<'c>> {
    let (picks, winners) = choice.branches[way].picks_apart_from(&choice.branches[rival]);
    if prefers(grammar, picks) {
        return None;
    }
    let preferred = |way: usize| grammar.with_soft_keywords(&ways[way].ahead.preferred);
    let wins_all = prefers(grammar, winners);
    let claim = if wins_all { ways[rival].tokens.clone() } else { preferred(rival) };
    let (tokens, ending) = (claim.without(&preferred(way)), wins_all && ways[rival].ahead.open);
    (ending || !tokens.is_empty()).then_some(Loss { way, pick: picks[0], tokens, ending, winners })
}
