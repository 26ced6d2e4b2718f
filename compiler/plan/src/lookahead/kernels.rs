//! Judges the positions of a kernel against each other: which of them order drops, and which clash.

use super::automaton::{Kernel, Next, Outranking};
use super::paths::AT_END;
use super::positions::{Base, Position, mark};
use super::search::{Looker, Undecided};
use crate::analyse::Likeness;
use ll1_model::collections::Map;

impl Looker<'_, '_> {
    pub(super) fn without_outranked(
        &mut self,
        kernel: Kernel,
        outrankings: &mut Vec<Outranking>,
    ) -> Result<Kernel, Undecided> {
        let (mut kept, mut exact): (Kernel, Kernel) = (Vec::new(), Vec::new());
        'positions: for (way, position) in kernel {
            for &(earlier, wide) in exact.iter().filter(|_| position.marks & mark::REGROUPED == 0) {
                if earlier < way && self.may_outrank(earlier, way) && self.covers(wide, position)? {
                    outrankings.push([earlier, way]);
                    continue 'positions;
                }
            }
            kept.push((way, position));
            exact.extend(position.is_exact().then_some((way, position)));
        }
        if self.contest.is_delayed {
            kept = self.without_outer_calls(kept, outrankings)?;
        }
        outrankings.dedup();
        Ok(kept)
    }

    /// In `"if" e s | "if" e s "else" s`, the earlier way can leave an `else` to an outer `if`. But that
    /// one comes first as written, and is the one to get the earlier way. So here the later way wins.
    fn without_outer_calls(
        &mut self,
        kernel: Kernel,
        outrankings: &mut Vec<Outranking>,
    ) -> Result<Kernel, Undecided> {
        let own = self.analyser.paths.choices[self.contest.rule.index()][self.contest.choice]
            .last()
            .copied();
        let mut kept = Vec::new();
        'positions: for &(way, position) in &kernel {
            if matches!(position.base, Base::Left(site) if Some(self.analyser.paths.sites[site].to) == own)
            {
                for &(later, wide) in kernel.iter().filter(|it| it.0 > way) {
                    if self.may_outrank(way, later) && self.covers(wide, position)? {
                        outrankings.push([later, way]);
                        continue 'positions;
                    }
                }
            }
            kept.push((way, position));
        }
        Ok(kept)
    }

    /// Two ways that will go on alike, if the search has no bound that would stop it anyway.
    pub(super) fn clash(&mut self, kernel: &Kernel) -> Result<Option<Next>, Undecided> {
        if self.contest.limit.is_some() {
            return Ok(None);
        }
        let mut places = Map::default();
        for &(way, position) in kernel {
            let outside = match position.base {
                Base::Inside => None,
                Base::Leaving(site) | Base::Left(site) => {
                    Some(self.analyser.paths.sites[site].caller)
                }
                Base::Lost(rule) => Some(rule),
            };
            let place = (position.at != AT_END).then_some((position.at, position.stack, outside));
            let (earlier, other) = *places.get_or_insert(place, (way, position));
            if earlier != way {
                return Ok(Some(Next::Clash([earlier, way], self.likeness(other, position))));
            }
        }
        // Only a way that has left its function can be covered without coming to the same place.
        let Some(&(earlier, wide)) = kernel.first().filter(|it| it.1.is_exact()) else {
            return Ok(None);
        };
        for &(way, narrow) in
            kernel.iter().filter(|it| it.0 != earlier && it.1.marks & mark::INEXACT == 0)
        {
            let is_regrouped = narrow.marks & mark::REGROUPED != 0;
            if (is_regrouped || !self.may_outrank(earlier, way)) && self.covers(wide, narrow)? {
                let likeness = if is_regrouped { Likeness::NoLevels } else { Likeness::SameText };
                return Ok(Some(Next::Clash([earlier, way], likeness)));
            }
        }
        Ok(None)
    }

    fn likeness(&self, earlier: Position, later: Position) -> Likeness {
        let both = earlier.marks | later.marks;
        if both & mark::PASSED != 0 {
            Likeness::InsideBrackets
        } else if both & mark::NESTED != 0 {
            Likeness::Nesting
        } else if later.marks & mark::REGROUPED != 0 {
            Likeness::NoLevels
        } else if earlier.marks & (mark::REFUSABLE | mark::NONASSOC) != 0 {
            Likeness::Refusable
        } else if later.marks & mark::TWIN != 0
            || (earlier.base, later.base) == (Base::Inside, Base::Inside)
        {
            Likeness::SameText
        } else {
            Likeness::Callers
        }
    }
}
