//! Proves that one point *covers* another: that it accepts every text that the other does.
//!
//! That cannot be decided in general, so this only compares the shapes of the two paths. `x* y`
//! covers `y` and `x y`, and `(a | b) c` covers `a c`. A pair that comes up again while it is being
//! proved is assumed to hold, which is sound because the covered side has taken a token in between.

use super::facts::Facts;
use super::paths::{Paths, Point, Transition};
use ll1_model::collections::{Map, Set};

/// The proof recurses, and gives up this far from where it began.
const MAX_DEPTH: usize = 200;

/// Two points, and the group that both are in if only the texts up to its closer count.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Claim {
    pub wide: Point,
    pub narrow: Point,
    pub group: Option<Group>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Group {
    pub shape: usize,
    /// How many brackets each side has pending inside it.
    pub pending: [u32; 2],
}

/// All that is known, for the whole grammar.
#[derive(Default)]
pub(super) struct Covers {
    refuted: Set<Claim>,
    /// The claims that are proved or assumed, in the order in which they came up, and their places.
    held: Vec<Claim>,
    places: Map<Claim, usize>,
    /// How many claims were looked into since this was last reset.
    pub steps: usize,
}

impl Covers {
    /// Gives up, and says no, once `steps` has reached `max_steps`.
    pub fn prove(&mut self, paths: &Paths, facts: &Facts, claim: Claim, max_steps: usize) -> bool {
        Prover { covers: self, paths, facts, max_steps }.holds(claim, 0)
    }
}

struct Prover<'p> {
    covers: &'p mut Covers,
    paths: &'p Paths,
    facts: &'p Facts,
    max_steps: usize,
}

impl Prover<'_> {
    fn holds(&mut self, claim: Claim, depth: usize) -> bool {
        let covers = &mut *self.covers;
        if claim.wide == claim.narrow
            || covers.places.get(&claim).is_some_and(|&at| covers.held.get(at) == Some(&claim))
        {
            return true;
        }
        if depth > MAX_DEPTH || covers.steps >= self.max_steps || covers.refuted.contains(&claim) {
            return false;
        }
        covers.steps += 1;
        let place = covers.held.len();
        covers.places.insert(claim, place);
        covers.held.push(claim);
        let holds = self.follows(claim, depth + 1);
        if !holds {
            // What was proved since may have relied on it.
            self.covers.held.truncate(place);
            if self.covers.steps < self.max_steps {
                self.covers.refuted.insert(claim);
            }
        }
        holds
    }

    fn follows(&mut self, claim: Claim, depth: usize) -> bool {
        let Prover { paths, facts, .. } = *self;
        let Claim { wide, narrow, group } = claim;
        let mut holds = |wide, narrow, group| self.holds(Claim { wide, narrow, group }, depth);
        let start = |rule: ll1_model::RuleId| paths.starts[rule.index()];
        if group.is_none() && facts.may_end[narrow] && !facts.surely_ends[wide] {
            return false;
        }
        match (&paths.transitions[wide], &paths.transitions[narrow]) {
            (_, Transition::End) => group.is_none(),
            (_, Transition::Fork(edges)) => {
                let mut sure = sure_edges(&paths.transitions[wide]);
                sure.any(|to| to == narrow) || edges.iter().all(|edge| holds(wide, edge.to, group))
            }
            (&Transition::Take(ours, wide), &Transition::Take(theirs, narrow)) => {
                let closes = |side: usize, to: Point| {
                    group.is_some_and(|it| facts.pending(it.shape, to) < it.pending[side])
                };
                (ours == theirs || paths.tokens(theirs).is_subset(paths.tokens(ours)))
                    && closes(0, wide) == closes(1, narrow)
                    && (closes(0, wide) || holds(wide, narrow, group))
            }
            (ours, theirs) => {
                if let Transition::Call(rule, to) = *ours {
                    let is_covered = match *theirs {
                        Transition::Call(other, after) => {
                            holds(to, after, group) && holds(start(rule), start(other), None)
                        }
                        _ => false,
                    };
                    if is_covered
                        || (facts.surely_ends[start(rule)] && holds(to, narrow, group))
                        || (group.is_none()
                            && facts.surely_ends[to]
                            && holds(start(rule), narrow, None))
                    {
                        return true;
                    }
                }
                sure_edges(ours).any(|to| holds(to, narrow, group))
                    || matches!(*theirs, Transition::Call(rule, to) if paths.is_end(to) && holds(wide, start(rule), group))
            }
        }
    }
}

/// Where a fork goes on without a condition.
fn sure_edges(transition: &Transition) -> impl Iterator<Item = Point> {
    let edges = if let Transition::Fork(edges) = transition { &edges[..] } else { &[] };
    edges.iter().filter(|edge| !edge.is_refusable()).map(|edge| edge.to)
}
