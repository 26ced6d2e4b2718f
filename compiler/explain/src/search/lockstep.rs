//! Takes both sides of a fork over the same tokens, until they reach a goal.
//!
//! The sides `"a" x` and `y` can only agree if `y` begins with `"a"`. So a best-first search
//! expands the first nonterminal of one side in every way, and drops the tokens that both then
//! begin with.
//!
//! When one side runs out, the fork moves up into a production that uses its root, and both sides
//! gain what follows there. So the two always share one real context.

use super::SentenceSearch;
use super::bnf::{Part, Use};
use super::fork::Fork;
use super::shortest::{NEVER, tokens_in};
use ll1_model::TokenId;
use ll1_model::collections::Set;
use ll1_plan::analyse::ConflictKind;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The most parts that a side may have left to derive.
const MAX_REST: usize = 120;

/// How many parts that are copied or summed count as one step.
const PARTS_PER_STEP: usize = 32;

/// How many parts left to derive weigh as much as one more token.
const RANK_OF_TOKEN: usize = 32;

#[derive(Clone, Copy)]
pub enum Goal<'a> {
    /// The two sides derive the same text.
    SameText,
    /// Both take these tokens.
    Tokens(&'a [TokenId]),
    /// They come to the end of a shared prefix, where the token fits both.
    Parting(TokenId, ConflictKind),
}

#[derive(Clone, Copy)]
enum Move {
    Start(usize),
    Expand {
        side: usize,
        production: usize,
    },
    /// Both sides derive the shortest text of the nonterminal that they begin with.
    Share(usize),
    Climb(Use),
}

struct State {
    root: usize,
    rests: [Vec<Part>; 2],
    /// Tokens before the point of choice, and after it.
    mark: usize,
    taken: usize,
    /// The state that `made_by` was applied to. `None` after [`Move::Start`].
    parent: Option<usize>,
    made_by: Move,
}

struct Lockstep<'a> {
    search: &'a SentenceSearch<'a>,
    goal: Goal<'a>,
    states: Vec<State>,
    /// By rank: a state, and whether it has had its [`Move::Share`].
    queue: BinaryHeap<Reverse<(usize, usize, bool)>>,
    seen: Set<(usize, usize, [Vec<Part>; 2])>,
    steps: usize,
}

impl SentenceSearch<'_> {
    /// Takes one of `forks` to the goal. Each state that it considers uses up some of `steps`.
    pub(super) fn lockstep(&self, forks: &[Fork], goal: Goal, steps: &mut usize) -> Option<Fork> {
        let (states, queue, seen) = Default::default();
        let mut lockstep = Lockstep { search: self, goal, states, queue, seen, steps: *steps };
        for (index, fork) in forks.iter().enumerate() {
            let rests = fork.sides.each_ref().map(|side| side.rest.clone());
            let (root, mark, made_by) = (fork.root, fork.mark, Move::Start(index));
            lockstep.offer(State { root, rests, mark, taken: 0, parent: None, made_by });
        }
        let winner = lockstep.run();
        *steps = lockstep.steps;
        lockstep.replay(winner?, forks)
    }
}

impl Lockstep<'_> {
    fn run(&mut self) -> Option<usize> {
        loop {
            let Reverse((rank, id, shared)) = self.queue.pop()?;
            if self.is_goal(&self.states[id]) {
                return Some(id);
            }
            if self.steps > 0 {
                self.advance(id, rank, shared);
            }
        }
    }

    fn is_goal(&self, state: &State) -> bool {
        let shortest = &self.search.shortest;
        let [a, b] = &state.rests;
        let both_empty = shortest.nullable(a) && shortest.nullable(b);
        match self.goal {
            Goal::SameText => both_empty || a == b,
            Goal::Tokens(tokens) => match tokens.get(state.taken) {
                Some(&token) => token == TokenId::END && both_empty,
                None => true,
            },
            Goal::Parting(_, ConflictKind::BothEmpty) => both_empty,
            Goal::Parting(token, ConflictKind::FirstFollow) => {
                let parts = |a, b| shortest.first(a).contains(token) && shortest.nullable(b);
                parts(a, b) || parts(b, a)
            }
            Goal::Parting(token, ConflictKind::FirstFirst) => {
                let begins = |rest| shortest.first(rest).contains(token);
                state.taken > 0 && begins(a) && begins(b)
            }
        }
    }

    fn advance(&mut self, id: usize, rank: usize, shared: bool) {
        let SentenceSearch { bnf, shortest, .. } = self.search;
        let state = &self.states[id];
        let (Some(&a), Some(&b)) = (state.rests[0].first(), state.rests[1].first()) else {
            if !matches!(self.goal, Goal::Parting(..)) {
                for &at in &bnf.nonterminals[state.root].uses {
                    self.make(id, Move::Climb(at));
                }
            }
            return;
        };
        // Opening the larger of two nonterminals is the likelier to lay the other bare.
        let (side, nonterminal) = match (a, b) {
            (Part::Nonterminal(_), Part::Nonterminal(nonterminal))
                if shortest.cost_of(b) > shortest.cost_of(a) =>
            {
                (1, nonterminal)
            }
            (Part::Nonterminal(nonterminal), _) => (0, nonterminal),
            (_, Part::Nonterminal(nonterminal)) => (1, nonterminal),
            _ => return,
        };
        if a == b && !shared && !matches!(self.goal, Goal::Tokens(_)) {
            // Opening what both begin with seldom helps, so that waits.
            self.queue.push(Reverse((rank + RANK_OF_TOKEN, id, true)));
            return self.make(id, Move::Share(nonterminal));
        }
        let other = [b, a][side];
        for &production in &bnf.nonterminals[nonterminal].productions {
            let lead = bnf.productions[production].parts.first();
            if !matches!((lead, other), (Some(&Part::Token(x)), Part::Token(y)) if x != y) {
                self.make(id, Move::Expand { side, production });
            }
        }
    }

    fn make(&mut self, parent: usize, made_by: Move) {
        if self.steps == 0 {
            return;
        }
        let SentenceSearch { bnf, shortest, .. } = self.search;
        let State { mut root, ref rests, mut mark, mut taken, .. } = self.states[parent];
        let rests = match made_by {
            Move::Start(_) => unreachable!("a start is made from a fork, not from a state"),
            Move::Expand { side, production } => {
                let grown = [&bnf.productions[production].parts, &rests[side][1..]].concat();
                if side == 0 { [grown, rests[1].clone()] } else { [rests[0].clone(), grown] }
            }
            Move::Share(nonterminal) => {
                taken += tokens_in(shortest.cost_of(Part::Nonterminal(nonterminal)));
                [rests[0][1..].to_vec(), rests[1][1..].to_vec()]
            }
            Move::Climb(at) => {
                self.steps = self.steps.saturating_sub(at.index / PARTS_PER_STEP);
                let before = shortest.cost(bnf.before(at));
                if before == NEVER {
                    return;
                }
                (root, mark) = (bnf.user(at), mark + tokens_in(before));
                [[&rests[0], bnf.after(at)].concat(), [&rests[1], bnf.after(at)].concat()]
            }
        };
        self.offer(State { root, rests, mark, taken, parent: Some(parent), made_by });
    }

    fn offer(&mut self, mut state: State) {
        if self.steps == 0 {
            return;
        }
        let parts = state.rests[0].len() + state.rests[1].len();
        self.steps = self.steps.saturating_sub(1 + parts / PARTS_PER_STEP);
        if !self.take_tokens(&mut state) {
            return;
        }
        let shortest = &self.search.shortest;
        let [a, b] = &state.rests;
        let wanted = match self.goal {
            Goal::Tokens(tokens) => tokens.get(state.taken).copied(),
            _ => None,
        };
        let can_agree = match wanted {
            Some(token) => [a, b]
                .iter()
                .all(|rest| shortest.nullable(rest) || shortest.first(rest).contains(token)),
            None => {
                shortest.nullable(a)
                    || shortest.nullable(b)
                    || shortest.first(a).intersects(&shortest.first(b))
                    || self.is_goal(&state)
            }
        };
        if !can_agree || a.len().max(b.len()) > MAX_REST {
            return;
        }
        let cost = shortest.cost(a).max(shortest.cost(b));
        let progress = if matches!(self.goal, Goal::SameText) { 0 } else { state.taken.min(4) };
        if cost != NEVER && self.seen.insert((state.root, progress, [a.clone(), b.clone()])) {
            // Counting the parts too keeps a cycle that takes no token from starving the rest.
            let length = state.mark + state.taken + tokens_in(cost);
            self.queue.push(Reverse((
                length * RANK_OF_TOKEN + a.len() + b.len(),
                self.states.len(),
                false,
            )));
            self.states.push(state);
        }
    }

    /// Takes the tokens that both sides begin with, and says whether the goal allows them.
    fn take_tokens(&self, state: &mut State) -> bool {
        while let (Some(&Part::Token(a)), Some(&Part::Token(b))) =
            (state.rests[0].first(), state.rests[1].first())
        {
            if !matches!(self.goal, Goal::SameText) && self.is_goal(state) {
                break;
            }
            if a != b || matches!(self.goal, Goal::Tokens(tokens) if tokens[state.taken] != a) {
                return false;
            }
            for rest in &mut state.rests {
                rest.remove(0);
            }
            state.taken += 1;
        }
        true
    }

    fn replay(&self, winner: usize, forks: &[Fork]) -> Option<Fork> {
        let SentenceSearch { bnf, shortest, .. } = self.search;
        let mut moves = Vec::new();
        let mut id = winner;
        let mut fork = loop {
            match self.states[id].made_by {
                Move::Start(index) => break forks[index].clone(),
                other => moves.push(other),
            }
            id = self.states[id].parent.expect("only a start has no parent");
        };
        let end = &self.states[winner];
        for (index, side) in fork.sides.iter_mut().enumerate() {
            for &made in moves.iter().rev() {
                match made {
                    Move::Expand { side: expanded, production } if expanded == index => {
                        side.steps.push(production);
                    }
                    Move::Share(nonterminal) => {
                        shortest.derive(bnf, &[Part::Nonterminal(nonterminal)], &mut side.steps)?
                    }
                    Move::Climb(at) => {
                        let mut above = vec![at.production];
                        shortest.derive(bnf, bnf.before(at), &mut above)?;
                        side.steps.splice(0..0, above);
                    }
                    _ => {}
                }
            }
            side.rest.clone_from(&end.rests[index]);
        }
        let shared = if matches!(self.goal, Goal::Parting(..)) { end.taken } else { 0 };
        (fork.root, fork.mark) = (end.root, end.mark + shared);
        Some(fork)
    }
}
