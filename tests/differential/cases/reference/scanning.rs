//! Which tokens are possible, and which of the matches at a place is then the token.

use super::Reference;
use super::chart::{Chart, Question};
use super::patterns::Match;
use super::sets::END;
use crate::cases::scanner::SKIP;

impl Reference {
    pub(super) fn is_possible(&self, chart: &Chart, next: &'static str, after_gap: bool) -> bool {
        chart.takes_as_itself(Question { next, after_gap, restrictions: self.open_before(next) })
    }

    pub(super) fn may_skip(&self, chart: &Chart) -> bool {
        let mut next = self.tokens().into_iter().chain([END]);
        !self.bnf.forbids_skips() || next.any(|token| self.is_possible(chart, token, true))
    }

    /// The two rules, and then `split`.
    pub(super) fn choose(
        &self,
        matches: &[Match],
        skips: bool,
        possible: &dyn Fn(&'static str) -> bool,
    ) -> Option<Match> {
        let found = two_rules(matches, skips, possible)?;
        if !self.scanner.split.contains(&found.name) || possible(found.name) {
            return Some(found);
        }
        let prefixes = matches.iter().filter(|it| it.regex.is_empty() && it.end < found.end);
        longest(prefixes.filter(|it| possible(it.name))).or(Some(found))
    }
}

pub fn two_rules(
    matches: &[Match],
    skips: bool,
    possible: &dyn Fn(&'static str) -> bool,
) -> Option<Match> {
    let is_present = |it: &&Match| skips || it.name != SKIP;
    let possible_tokens = matches.iter().filter(|it| it.name != SKIP && possible(it.name));
    let present_skips = matches.iter().filter(|it| it.name == SKIP && skips);
    match longest(possible_tokens.chain(present_skips)) {
        Some(winner) if winner.contextual => Some(winner),
        _ => longest(matches.iter().filter(is_present).filter(|it| !it.contextual)),
    }
}

/// The first of the longest.
pub fn longest<'m>(matches: impl DoubleEndedIterator<Item = &'m Match>) -> Option<Match> {
    matches.rev().max_by_key(|it| it.end).copied()
}
