//! Writes the states that the search has settled on as those of a program.

use super::automaton::{Automaton, Next, Outcome};
use super::far::Far;
use super::search::Looker;
use crate::program::{Arm, Lookahead, Passed, Target};
use ll1_model::collections::Map;
use ll1_model::{TokenId, TokenSet};

/// The lookahead of one choice.
#[derive(Default)]
pub(crate) struct Decided {
    /// For the contested tokens. One that no way can really take has none.
    pub arms: Vec<Arm>,
    pub states: Vec<Lookahead>,
    /// By state: the tokens that some way can take there.
    pub wanted: Vec<TokenSet>,
    /// The most tokens that it sees, apart from where it looks far.
    pub distance: usize,
    /// The first tokens at which it looks far.
    pub far_tokens: TokenSet,
    pub outrankings: Vec<Outranked>,
    /// The index of the state for each kernel, whether that is a far one, and what it passes over.
    written: Map<(usize, bool, Option<Passed>), usize>,
}

/// Order has let one branch win over another.
pub(crate) struct Outranked {
    pub branches: [usize; 2],
    pub first_tokens: TokenSet,
    /// The tokens after which it first did.
    pub seen: Vec<TokenId>,
}

/// The states that are still to be written: each has its index, its kernel and the tokens before it.
type Unwritten = std::collections::VecDeque<(usize, usize, Vec<TokenId>)>;

/// The first arm that states are written for.
struct Source<'s> {
    automaton: &'s Automaton,
    far: Option<&'s Far>,
    first_tokens: &'s TokenSet,
}

impl Looker<'_, '_> {
    pub(super) fn keep_near(
        &mut self,
        automaton: &Automaton,
        tokens: TokenSet,
        outcome: &Outcome,
        distance: usize,
    ) {
        self.decided.distance = self.decided.distance.max(distance);
        self.keep(&Source { automaton, far: None, first_tokens: &tokens }, outcome);
    }

    pub(super) fn keep_far(&mut self, far: &Far, arms: Vec<(TokenSet, Outcome)>) {
        for (tokens, outcome) in arms {
            let source =
                Source { automaton: &far.automaton, far: Some(far), first_tokens: &tokens };
            if let Target::Lookahead(_) = self.keep(&source, &outcome) {
                self.decided.far_tokens.add(&tokens);
            }
        }
    }

    fn keep(&mut self, source: &Source<'_>, outcome: &Outcome) -> Target {
        let mut unwritten = Unwritten::new();
        let stops_early = self.analyser.grammar.has_prefixes();
        let first = self.target(source, source.first_tokens, outcome, &[], &mut unwritten);
        Arm::add(&mut self.decided.arms, source.first_tokens, first);
        while let Some((index, kernel, seen)) = unwritten.pop_front() {
            let state = &source.automaton.states[&kernel];
            // A prefix ends before a token that no way wants, as it does before the end of the input.
            let at_end =
                state.arms.iter().find(|(tokens, _)| stops_early && tokens.contains(TokenId::END));
            let default = match at_end {
                Some((_, Outcome { next: Next::Way(way), .. })) => *way,
                _ => state.default,
            };
            let otherwise = source.far.is_none().then_some(self.contest.ways[default].branch);
            let (mut arms, mut wanted) = (Vec::new(), TokenSet::new());
            for (tokens, outcome) in &state.arms {
                let target = self.target(source, tokens, outcome, &seen, &mut unwritten);
                if Some(target) != otherwise.map(Target::Branch) {
                    Arm::add(&mut arms, tokens, target);
                }
                wanted.add(tokens);
            }
            let state = &mut self.decided.states[index];
            (state.arms, state.otherwise) = (arms, otherwise);
            self.decided.wanted[index] = wanted;
        }
        first
    }

    fn target(
        &mut self,
        source: &Source<'_>,
        tokens: &TokenSet,
        outcome: &Outcome,
        before: &[TokenId],
        unwritten: &mut Unwritten,
    ) -> Target {
        let group = source.far.and_then(|far| self.group(far, tokens, outcome));
        let seen = |this: &Self| [before, &this.spelled(tokens, outcome, group)].concat();
        let after = group.map(|group| &group.after);
        for ways in outcome.outrankings.iter().chain(after.iter().flat_map(|it| &it.outrankings)) {
            let branches = ways.map(|way| self.contest.ways[way].branch);
            match self.decided.outrankings.iter_mut().find(|it| it.branches == branches) {
                Some(known) => drop(known.first_tokens.add(source.first_tokens)),
                None => {
                    let (first_tokens, seen) = (source.first_tokens.clone(), seen(self));
                    self.decided.outrankings.push(Outranked { branches, first_tokens, seen });
                }
            }
        }
        let kernel = match after.unwrap_or(outcome).next {
            Next::Way(way) => return Target::Branch(self.contest.ways[way].branch),
            Next::State(kernel) => kernel,
            Next::Clash(..) => unreachable!("the search has found no clash from here"),
        };
        let passes =
            group.map(|group| Passed::Group(group.shape)).or(outcome.rule.map(Passed::Rule));
        let new = self.decided.states.len();
        let index =
            *self.decided.written.get_or_insert((kernel, source.far.is_some(), passes), new);
        if index == new {
            let ways = source.automaton.kernels.keys()[kernel].iter();
            let mut candidates: Vec<usize> =
                ways.map(|&(way, _)| self.contest.ways[way].branch).collect();
            candidates.dedup();
            self.decided.states.push(Lookahead { passes, candidates, ..Lookahead::default() });
            self.decided.wanted.push(TokenSet::new());
            unwritten.push_back((index, kernel, seen(self)));
        }
        Target::Lookahead(index)
    }
}
