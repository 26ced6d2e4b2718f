//! Follows rival branches token by token, until only one is left.
//!
//! In `ID "=" e | ID "(" ")"`, both branches are still candidates after `ID`. So the search makes a
//! [`Peek`] at the next token, with `"="` for the first and `"("` for the second. Where a token
//! leaves several candidates it makes another, as deep as `#[lookahead(k)]` allows.

use super::paths::{Paths, Point, Return, Transition};
use crate::analyse::LookaheadLimit;

use crate::{Arm, MAX_PEEKS, MAX_VISITS, Outcome, Peek};
use ll1_model::collections::{Map, Set};
use ll1_model::{Grammar, RuleId, TokenId, TokenSet};

pub(crate) enum Undecided {
    /// Two branches that can both go on with these tokens.
    Both(usize, usize, Vec<TokenId>),
    TooLarge(LookaheadLimit),
    /// It depends on left recursion, which is a fault of its own.
    Unknown,
}

/// A point that a branch can have reached.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    at: Point,
    /// The calls made since the choice, as an index into `PeekBuilder::stacks`. `None` if there are
    /// none.
    stack: Option<usize>,
    /// Whether it has left the choice's function, for any of its callers.
    outside: bool,
    /// Whether it has just come back from a right operand. See [`Return::from_operand`].
    no_operators: bool,
}

/// A branch, with each token that it can take next and where that leads.
#[derive(Clone)]
struct Candidate {
    branch: usize,
    next: Vec<(TokenId, Position)>,
    /// As scanned.
    tokens: TokenSet,
    outside: bool,
}

pub(crate) struct PeekBuilder<'s> {
    grammar: &'s Grammar,
    paths: &'s Paths,
    splits: &'s [(TokenId, Vec<(TokenId, usize)>)],

    depth: usize,
    /// Where each branch stands before its first token. That is the same for every contested token.
    starts: Map<usize, Candidate>,
    /// Stacks of calls, each as its top and the index of the stack below that.
    stacks: Set<(Return, Option<usize>)>,
    peeks: usize,
    pub visits: usize,
    /// How many visits the whole grammar had left when this search began.
    visits_left: usize,
}

fn written_tokens(next: &[(TokenId, Position)]) -> TokenSet {
    let mut tokens = TokenSet::new();
    for &(token, _) in next {
        tokens.insert(token);
    }
    tokens
}

impl<'s> PeekBuilder<'s> {
    pub fn new(
        grammar: &'s Grammar,
        paths: &'s Paths,
        splits: &'s [(TokenId, Vec<(TokenId, usize)>)],

        depth: usize,
        visits_left: usize,
    ) -> PeekBuilder<'s> {
        PeekBuilder {
            grammar,
            paths,
            splits,
            depth,
            starts: Map::default(),
            stacks: Set::default(),
            peeks: 0,
            visits: 0,
            visits_left,
        }
    }

    /// Decides between the `branches` of a function's `choice`th choice, which all want `token`.
    pub fn after(
        &mut self,
        rule: RuleId,
        choice: usize,
        branches: &[usize],
        token: TokenId,
    ) -> Result<Outcome, Undecided> {
        let paths = self.paths;
        let mut candidates = Vec::new();
        let Transition::Fork(ways) = &paths.transitions[paths.choices[rule.index()][choice]] else {
            unreachable!("every choice is a fork")
        };
        for &branch in branches {
            if self.starts.get(&branch).is_none() {
                let start = Position {
                    at: ways[branch].0,
                    stack: None,
                    outside: false,
                    no_operators: false,
                };
                let candidate = self.run(branch, vec![start])?;
                self.starts.insert(branch, candidate);
            }
            candidates.push(self.starts[&branch].clone());
        }
        let outcome = self.outcome(&candidates, &mut vec![token])?;
        Ok(outcome.unwrap_or(Outcome::Branch(branches[0])))
    }

    /// Where the last of `seen` leads; `None` if no candidate takes it.
    fn outcome(
        &mut self,
        candidates: &[Candidate],
        seen: &mut Vec<TokenId>,
    ) -> Result<Option<Outcome>, Undecided> {
        let token = seen[seen.len() - 1];
        let mut alive = Vec::new();
        for candidate in candidates {
            if candidate.tokens.contains(token) {
                alive.push(candidate);
            }
        }
        match alive[..] {
            [] => return Ok(None),
            [only] => return Ok(Some(Outcome::Branch(only.branch))),
            [a, b, ..] if seen.len() == self.depth || token == TokenId::END => {
                return Err(Undecided::Both(a.branch, b.branch, seen.clone()));
            }
            _ => {}
        }
        let mut moved = Vec::new();
        for candidate in &alive {
            let mut positions = Vec::new();
            for &(written, to) in &candidate.next {
                if written == token || self.grammar[written].soft_keywords.contains(&token) {
                    positions.push(to);
                }
            }
            moved.push(self.run(candidate.branch, positions)?);
        }
        self.peek(&moved, seen).map(|peek| Some(Outcome::Peek(Box::new(peek))))
    }

    fn peek(
        &mut self,
        candidates: &[Candidate],
        seen: &mut Vec<TokenId>,
    ) -> Result<Peek, Undecided> {
        self.peeks += 1;
        if self.peeks > MAX_PEEKS {
            return Err(Undecided::TooLarge(LookaheadLimit::Peeks));
        }
        // A token that no branch wants is an error, and the default branch is parsed to meet it. A
        // branch that has left its function is chosen first, as how far it gets depends on the real
        // caller.
        let default = candidates
            .iter()
            .find(|candidate| candidate.outside)
            .unwrap_or(&candidates[candidates.len() - 1]);
        let mut of_others = TokenSet::new();
        for candidate in candidates.iter().filter(|candidate| candidate.branch != default.branch) {
            of_others.add(&written_tokens(&candidate.next));
        }

        let contested = self.grammar.with_soft_keywords(&of_others);
        let mut arms = Vec::new();
        for token in contested.iter() {
            seen.push(token);
            let outcome = self.outcome(candidates, seen)?;
            seen.pop();
            if let Some(outcome) = outcome {
                Arm::add(&mut arms, token, outcome);
            }
        }
        let wanted = contested.union(&default.tokens);
        for (split, cuts) in self.splits.iter().filter(|(split, _)| !wanted.contains(*split)) {
            let Some(&(part, length)) = cuts.iter().find(|(part, _)| wanted.contains(*part)) else {
                continue;
            };
            if let Some(arm) = arms.iter().find(|arm| arm.tokens.contains(part)) {
                let outcome = arm.outcome.clone().cut_to(part, length);
                Arm::add(&mut arms, *split, outcome);
            }
        }
        Ok(Peek {
            cut: None,
            candidates: candidates.iter().map(|candidate| candidate.branch).collect(),
            arms,
            otherwise: default.branch,
        })
    }

    /// Follows every path from `pending` to its next token.
    fn run(&mut self, branch: usize, mut pending: Vec<Position>) -> Result<Candidate, Undecided> {
        let mut seen = Set::default();
        let mut next = Vec::new();
        while let Some(here) = pending.pop() {
            if !seen.insert(here) {
                continue;
            }
            self.visits += 1;
            if self.visits > self.visits_left {
                return Err(Undecided::TooLarge(LookaheadLimit::VisitsInAll));
            }
            if self.visits > MAX_VISITS {
                return Err(Undecided::TooLarge(LookaheadLimit::Visits));
            }
            match &self.paths.transitions[here.at] {
                Transition::Unknown => return Err(Undecided::Unknown),
                Transition::Token(token, at) => {
                    next.push((*token, Position { at: *at, no_operators: false, ..here }))
                }
                Transition::Fork(ways) => {
                    for &(at, is_operator) in ways {
                        if !(is_operator && here.no_operators) {
                            pending.push(Position { at, ..here });
                        }
                    }
                }
                Transition::Call(rule, back) => {
                    let stack = self.stacks.number((*back, here.stack));
                    let at = self.paths.starts[rule.index()].expect("a called rule has a function");
                    pending.push(Position { at, stack: Some(stack), no_operators: false, ..here });
                }
                Transition::End(rule) => {
                    let resume = |back: Return, stack: Option<usize>, outside: bool| Position {
                        at: back.to,
                        stack,
                        outside,
                        no_operators: back.from_operand,
                    };
                    match here.stack.map(|stack| self.stacks.keys()[stack]) {
                        Some((back, below)) => pending.push(resume(back, below, here.outside)),
                        None => {
                            for &back in &self.paths.returns[rule.index()] {
                                pending.push(resume(back, None, true));
                            }
                        }
                    }
                }
            }
        }
        let tokens = self.grammar.with_soft_keywords(&written_tokens(&next));
        Ok(Candidate { branch, outside: next.iter().any(|(_, to)| to.outside), next, tokens })
    }
}
