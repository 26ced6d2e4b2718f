//! Finds the cheapest of `#[lookahead(k)]`, `#[lookahead]` and `#[ordered]` that settles a conflict.
//!
//! Each allows all that those before it do. So once the very cheapest has failed, a wide one is
//! tried next, and the narrower ones only if that works.

use super::trial::Trials;
use super::{Fix, Remedy, attributes, copier};
use crate::written::group_of;
use ll1_model::Lookahead::{self, Ordered, Tokens, Unbounded};
use ll1_model::SymbolKind;
use ll1_model::limits::LOOKAHEAD;
use ll1_plan::analyse::{Conflict, Pick, Stage};

impl Trials<'_, '_> {
    /// Keeps the cheapest that is enough, and says whether there is one.
    pub(super) fn add_lookahead(&mut self, base: &dyn Fn() -> Fix, conflicts: &[Conflict]) -> bool {
        let grammar = self.fix_finder.grammar;
        // A near miss may have a conflict in a rule that only its copy has.
        let is_known = conflicts[0].rule.index() < grammar.rules.len();
        let present = is_known.then(|| grammar.lookahead(conflicts[0].rule)).flatten();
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

    /// Tries `#[ordered]`, and if nothing has worked, the same with the two alternatives the other way round.
    pub(super) fn add_order(&mut self, base: &dyn Fn() -> Fix, conflicts: &[Conflict]) {
        self.add_reach(base, conflicts, Ordered);
        if !self.found.fixes.is_empty() {
            return;
        }
        self.attempt(&|| {
            let fix = reordered(base(), conflicts[0].picks)?;
            let ordered = attributes::with_lookahead(fix.clone(), conflicts, Ordered);
            let fix = ordered.unwrap_or(fix);
            Some(Fix { grammar: copier::as_trees(fix.grammar, &[]), ..fix })
        });
    }

    fn add_reach(
        &mut self,
        base: &dyn Fn() -> Fix,
        conflicts: &[Conflict],
        reach: Lookahead,
    ) -> bool {
        self.attempt(&|| attributes::with_lookahead(base(), conflicts, reach))
    }
}

/// Moves the later of two alternatives of one choice to just before the earlier.
fn reordered(fix: Fix, picks: [Pick; 2]) -> Option<Fix> {
    let Fix { remedy: Remedy::Attribute, mut grammar, .. } = fix else { return None };
    let [Pick::Alternative(a), Pick::Alternative(b)] = picks else { return None };
    let rule = grammar[a].rule;
    if grammar[rule].template.is_some() || grammar[rule].made_for.is_some() {
        return None;
    }
    let choice = match group_of(&grammar, a).map(|it| &mut grammar.symbols[it.index()].kind) {
        Some(SymbolKind::Group { alternatives, .. }) => alternatives,
        _ => &mut grammar.rules[rule.index()].alternatives,
    };
    let [a, b] = [a, b].map(|alt| choice.iter().position(|&it| it == alt));
    let (earlier, later) = (a?.min(b?), a?.max(b?));
    let remedy = Remedy::Reorder(choice[later], choice[earlier]);
    choice[earlier..=later].rotate_right(1);
    Some(Fix::new(remedy, grammar, vec![rule]))
}
