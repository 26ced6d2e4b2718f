//! Finds how far a choice must look.
//!
//! For each first token, a few more are tried first: that is cheapest to run, and keeps errors exact.
//! If they do not decide, the search goes on without a bound, in `far`.

use super::automaton::{Automaton, Next, Outcome, Outranking};
use super::cover::Covers;
use super::facts::Facts;
use super::far::Far;
use super::paths::Paths;
use super::positions::{Stack, Stacks};
use super::spelling::Spelling;
use super::states::Decided;
use crate::MAX_VISITS;
use crate::analyse::{LookaheadLimit, Sets, Stage};
use crate::functions::Functions;
use ll1_model::collections::Map;
use ll1_model::{AltId, Grammar, RuleId, TokenId, TokenSet, limits};
use std::cell::OnceCell;
use std::rc::Rc;

/// A choice, and the tokens that several of its branches want.
pub(crate) struct Contest<'c> {
    pub rule: RuleId,
    /// How many choices come before it in its function.
    pub choice: usize,
    pub tokens: &'c TokenSet,
    /// The branches that want some of those tokens, in the order in which the author wrote them.
    pub ways: Vec<Way>,
    /// How many tokens it may see, if there is a limit.
    pub limit: Option<usize>,
    /// Whether the first branch may win over the second by order. It never may without `has_order`.
    pub outranks: &'c dyn Fn(usize, usize) -> bool,
    pub has_order: bool,
    /// Whether rewriting has put it after a prefix that its branches share.
    pub is_delayed: bool,
    /// The alternatives of the choice that have guards. Those have failed if lookahead is reached.
    pub failed_guards: Vec<AltId>,
}

pub(crate) struct Way {
    pub branch: usize,
    pub tokens: TokenSet,
    /// Whether a `#[prefer]` has taken some of its tokens.
    pub has_lost_tokens: bool,
    pub is_nonassoc: bool,
    /// The left-recursive rule that it ends, instead of extending it.
    pub ends: Option<RuleId>,
}

pub(crate) enum Undecided {
    /// Two branches that lookahead does not tell apart.
    Both([usize; 2], Stage),
    TooLarge(LookaheadLimit),
    /// It depends on left recursion, which is a fault of its own.
    Unknown,
}

/// What all the choices of a grammar share.
pub(crate) struct Analyser<'g> {
    pub(super) grammar: &'g Grammar,
    pub(super) sets: &'g Sets,
    pub(super) paths: Paths,
    pub(super) stacks: Stacks,
    /// The rest are made when the first choice without a limit needs them.
    pub(super) facts: Option<Facts>,
    pub(super) covers: Covers,
    pub(super) ends_with: Option<Vec<Vec<usize>>>,
    pub(super) spelling: OnceCell<Spelling>,
    pub(super) functions_below: Map<RuleId, Rc<Vec<bool>>>,
}

/// The search for one choice.
pub(super) struct Looker<'l, 'g> {
    pub analyser: &'l mut Analyser<'g>,
    pub contest: &'l Contest<'l>,
    /// The contested tokens as they are written: with the names that they can count as.
    pub first_tokens: TokenSet,
    /// See [`Stacks::known_callers`].
    pub known_callers: Stack,
    pub root: RuleId,
    pub decided: Decided,
    visits: usize,
    visits_in_all: usize,
}

impl<'g> Analyser<'g> {
    pub fn new(grammar: &'g Grammar, sets: &'g Sets, functions: &Functions) -> Analyser<'g> {
        let paths = Paths::new(grammar, sets, functions);
        let (stacks, covers, functions_below) = Default::default();
        Analyser {
            grammar,
            sets,
            paths,
            stacks,
            facts: None,
            covers,
            ends_with: None,
            spelling: OnceCell::new(),
            functions_below,
        }
    }

    /// The lookahead of a choice, and how many points it visited. That is at most `visits_in_all`.
    pub fn decide(
        &mut self,
        contest: &Contest<'_>,
        visits_in_all: usize,
    ) -> (Result<Decided, Vec<Undecided>>, usize) {
        if contest.limit.is_none() && self.facts.is_none() {
            self.facts = Some(Facts::new(self.grammar, &self.paths));
        }
        let (known_callers, root) = self.stacks.known_callers(&self.paths, contest.rule);
        let mut first_tokens = contest.tokens.clone();
        let is_name = |&name: &TokenId| {
            self.grammar[name].soft_keywords.iter().any(|&it| contest.tokens.contains(it))
        };
        first_tokens.extend(self.grammar.token_ids().filter(is_name));
        let decided = Decided::default();
        let mut looker = Looker {
            analyser: self,
            contest,
            first_tokens,
            known_callers,
            root,
            decided,
            visits: 0,
            visits_in_all,
        };
        let mut failures = Vec::new();
        if let Err(stop) = looker.run(&mut failures) {
            failures.push(stop);
        }
        (if failures.is_empty() { Ok(looker.decided) } else { Err(failures) }, looker.visits)
    }
}

impl Looker<'_, '_> {
    pub fn facts(&self) -> &Facts {
        self.analyser.facts.as_ref().expect("the search has no limit")
    }

    pub fn may_outrank(&self, earlier: usize, later: usize) -> bool {
        let Contest { ways, outranks, has_order, .. } = self.contest;
        *has_order && outranks(ways[earlier].branch, ways[later].branch)
    }

    pub fn visits_left(&self) -> usize {
        MAX_VISITS.min(self.visits_in_all).saturating_sub(self.visits)
    }

    pub fn spend(&mut self, visits: usize) -> Result<(), Undecided> {
        self.visits += visits;
        if self.visits > self.visits_in_all {
            return Err(Undecided::TooLarge(LookaheadLimit::VisitsInAll));
        }
        if self.visits > MAX_VISITS {
            return Err(Undecided::TooLarge(LookaheadLimit::Visits));
        }
        Ok(())
    }

    fn run(&mut self, failures: &mut Vec<Undecided>) -> Result<(), Undecided> {
        let (mut near, mut heights) = (Automaton::default(), Map::default());
        let mut distant = TokenSet::new();
        for (tokens, outcome) in self.first_arms(&mut near, self.contest.tokens)? {
            let mut seen = Vec::from_iter(tokens.iter().next());
            match self.height(&mut near, outcome.next, &mut seen, &mut heights) {
                Ok(height) => self.keep_near(&near, tokens, &outcome, 1 + height),
                Err(
                    Undecided::Both(_, Stage::Lookahead(_))
                    | Undecided::TooLarge(LookaheadLimit::Peeks),
                ) if self.contest.limit.is_none() => drop(distant.add(&tokens)),
                Err(stop @ Undecided::TooLarge(_)) => return Err(stop),
                Err(failure) => failures.push(failure),
            }
        }
        if distant.is_empty() {
            return Ok(());
        }
        let mut far = Far::default();
        far.automaton.is_finite = true;
        let arms = self.first_arms(&mut far.automaton, &distant)?;
        for (tokens, outcome) in &arms {
            failures.extend(self.separate(&mut far, tokens, outcome)?);
        }
        if failures.is_empty() {
            self.keep_far(&far, arms);
        }
        Ok(())
    }

    /// How many more tokens decide, after those `seen`. `heights` has the answers so far, by kernel.
    fn height(
        &mut self,
        automaton: &mut Automaton,
        next: Next,
        seen: &mut Vec<TokenId>,
        heights: &mut Map<usize, usize>,
    ) -> Result<usize, Undecided> {
        let number = match next {
            Next::Way(_) => return Ok(0),
            Next::Clash(ways, likeness) => {
                return Err(self.both(ways, Stage::Inseparable(seen.clone(), likeness)));
            }
            Next::State(number) => number,
        };
        let limit = self.contest.limit.unwrap_or(limits::LOOKAHEAD);
        if let Some(&height) = heights.get(&number).filter(|&&height| seen.len() + height <= limit)
        {
            return Ok(height);
        }
        if seen.len() == limit || seen.last() == Some(&TokenId::END) {
            let mut ways = automaton.kernels.keys()[number].iter().map(|&(way, _)| way);
            let first = ways.next().expect("a kernel has two ways");
            let second = ways.find(|&way| way != first).expect("a kernel has two ways");
            return Err(self.both([first, second], Stage::Lookahead(seen.clone())));
        }
        self.expand(automaton, number)?;
        let mut height = 1;
        for arm in 0..automaton.states[&number].arms.len() {
            let (tokens, Outcome { next, .. }) = &automaton.states[&number].arms[arm];
            seen.extend(tokens.iter().next());
            height = height.max(1 + self.height(automaton, *next, seen, heights)?);
            seen.pop();
        }
        heights.insert(number, height);
        Ok(height)
    }

    pub fn both(&self, ways: Outranking, stage: Stage) -> Undecided {
        Undecided::Both(ways.map(|way| self.contest.ways[way].branch), stage)
    }
}
