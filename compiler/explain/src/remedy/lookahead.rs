//! Finds the cheapest of `#[lookahead(k)]`, `#[lookahead]` and `#[ordered]` that settles a conflict.
//!
//! Each allows all that those before it do. So once the very cheapest has failed, a wide one is
//! tried next, and the narrower ones only if that works.

use super::trial::Trials;
use super::{Fix, attributes};
use ll1_model::Lookahead::{self, Ordered, Tokens, Unbounded};
use ll1_model::limits::LOOKAHEAD;
use ll1_plan::analyse::{Conflict, Stage};

impl Trials<'_, '_> {
    /// Keeps the cheapest that is enough, and says whether there is one.
    pub(super) fn add_lookahead(&mut self, base: &dyn Fn() -> Fix, conflicts: &[Conflict]) -> bool {
        let present = self.fix_finder.grammar.lookahead(conflicts[0].rule);
        let mut bounded: Vec<Lookahead> = (2..=LOOKAHEAD).map(Tokens).collect();
        // More tokens would only meet the same limit.
        let too_large = conflicts.iter().any(|it| matches!(it.stage, Stage::LookaheadTooLarge(_)));
        bounded.retain(|&reach| Some(reach) > present && !too_large);
        let (least, wider) = bounded.split_at(bounded.len().min(1));
        for range in [least, wider, &[Unbounded, Ordered]] {
            let Some((&widest, narrower)) = range.split_last() else { continue };
            let index = self.found.fixes.len();
            if self.add_reach(base, conflicts, widest) {
                if narrower.iter().any(|&reach| self.add_reach(base, conflicts, reach)) {
                    self.found.fixes.remove(index);
                }
                return true;
            }
            if self.found.cut_short || self.found.waits_for_recursion {
                break;
            }
        }
        false
    }

    pub(super) fn add_reach(
        &mut self,
        base: &dyn Fn() -> Fix,
        conflicts: &[Conflict],
        reach: Lookahead,
    ) -> bool {
        let is_new = |it: &Conflict| self.fix_finder.grammar.lookahead(it.rule) < Some(reach);
        // A near miss may have conflicts in rules that only its copy has.
        let is_known = |it: &Conflict| it.rule.index() < self.fix_finder.grammar.rules.len();
        conflicts.iter().all(|it| is_known(it) && is_new(it))
            && self.attempt(&|| attributes::with_lookahead(base(), conflicts, reach))
    }
}
