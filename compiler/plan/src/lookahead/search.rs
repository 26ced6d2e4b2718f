//! Finds how far a choice must look.
//!
//! For each first token, a few more are tried first: that is cheapest to run, and keeps errors exact.
//! If they do not decide, the search goes on without a bound, and passes over every group of brackets.
//! Where two ways then prove alike, it looks inside the groups on the way there, and tries again.

use super::automaton::{Automaton, Next, Outcome, Outranking};
use super::cover::Covers;
use super::facts::Facts;
use super::paths::Paths;
use super::positions::{Stack, Stacks};
use super::states::{Decided, Group};
use crate::MAX_VISITS;
use crate::analyse::{Likeness, LookaheadLimit, Sets, Stage};
use crate::functions::Functions;
use ll1_model::collections::{Map, Set};
use ll1_model::{AltId, Grammar, RuleId, TokenId, TokenSet, limits};
use std::rc::Rc;

/// How often the search looks one level further into the same brackets.
const MAX_LEVELS: usize = 4;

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

/// The automaton without a bound, and what the search has chosen to do at its brackets.
#[derive(Default)]
pub(super) struct Far {
    pub automaton: Automaton,
    /// By the kernel after an opener. One that is `None` is looked into.
    pub groups: Map<usize, Option<Group>>,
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
            failures.extend(self.separate(&mut far, tokens, outcome.next)?);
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

    fn both(&self, ways: Outranking, stage: Stage) -> Undecided {
        Undecided::Both(ways.map(|way| self.contest.ways[way].branch), stage)
    }

    /// Chooses the groups to look into, until every path from an arm decides. It gives the conflict if
    /// there is no such choice.
    fn separate(
        &mut self,
        far: &mut Far,
        tokens: &TokenSet,
        next: Next,
    ) -> Result<Option<Undecided>, Undecided> {
        let mut first_failure = None;
        loop {
            let found = match self.find_clash(far, tokens, next) {
                // Looking inside has only made it larger, so what was found before says more.
                Err(Undecided::TooLarge(LookaheadLimit::Peeks | LookaheadLimit::Visits))
                    if first_failure.is_some() =>
                {
                    return Err(first_failure.expect("it was just tested"));
                }
                found => found?,
            };
            let Some(Clash { ways, likeness, seen, passed }) = found else { return Ok(None) };
            let is_too_deep = self.depth(&seen) > MAX_LEVELS;
            if passed.is_empty() || likeness != Likeness::InsideBrackets {
                return Ok(Some(self.both(ways, Stage::Inseparable(seen, likeness))));
            }
            let failure = first_failure
                .take()
                .unwrap_or_else(|| self.both(ways, Stage::Inseparable(seen, likeness)));
            if is_too_deep {
                return Ok(Some(failure));
            }
            first_failure = Some(failure);
            for kernel in passed {
                far.groups.insert(kernel, None);
            }
        }
    }

    /// How deep the brackets of `tokens` nest.
    fn depth(&self, tokens: &[TokenId]) -> usize {
        let brackets =
            tokens.iter().map(|&token| ll1_model::Brackets::of(&self.analyser.grammar[token]));
        let mut depth = 0usize;
        let depths = brackets.map(|it| {
            depth = depth.saturating_sub(usize::from(it.surely_closes()))
                + usize::from(it.surely_opens());
            depth
        });
        depths.max().unwrap_or(0)
    }

    /// Goes through the states from an arm, the nearest first.
    fn find_clash(
        &mut self,
        far: &mut Far,
        tokens: &TokenSet,
        next: Next,
    ) -> Result<Option<Clash>, Undecided> {
        // Each arm that was reached, with the index of the one before it.
        let mut arms: Vec<(TokenSet, Next, Option<usize>)> = vec![(tokens.clone(), next, None)];
        let mut reached = Set::default();
        let mut index = 0;
        while let Some((tokens, next, _)) = arms.get(index) {
            let mut next = *next;
            if let Next::State(inside) = next {
                if far.groups.get(&inside).is_none()
                    && self.facts().shapes_opened(tokens).next().is_some()
                {
                    let group = self.pass_group(&mut far.automaton, tokens, inside)?;
                    far.groups.insert(
                        inside,
                        group.map(|(shape, closer, after)| Group { shape, closer, after }),
                    );
                }
                next = self.group(far, tokens, next).map_or(next, |group| group.after.next);
            }
            match next {
                Next::Clash(ways, likeness) => {
                    let mut clash = Clash { ways, likeness, seen: Vec::new(), passed: Vec::new() };
                    for at in std::iter::successors(Some(index), |&at| arms[at].2) {
                        let (tokens, next, _) = &arms[at];
                        if let (Some(group), Next::State(inside)) =
                            (self.group(far, tokens, *next), next)
                        {
                            clash.seen.push(group.closer);
                            clash.passed.push(*inside);
                        }
                        clash.seen.extend(tokens.iter().next());
                    }
                    clash.seen.reverse();
                    return Ok(Some(clash));
                }
                Next::State(number) if reached.insert(number) => {
                    self.expand(&mut far.automaton, number)?;
                    let undecided = far.automaton.states[&number]
                        .arms
                        .iter()
                        .filter(|it| !matches!(it.1.next, Next::Way(_)));
                    let before = arms.len();
                    arms.extend(
                        undecided
                            .map(|(tokens, outcome)| (tokens.clone(), outcome.next, Some(index))),
                    );
                    self.spend(arms.len() - before)?;
                }
                _ => {}
            }
            index += 1;
        }
        Ok(None)
    }

    /// The group that an arm passes over, if it does.
    pub fn group<'f>(&self, far: &'f Far, tokens: &TokenSet, next: Next) -> Option<&'f Group> {
        let Next::State(inside) = next else { return None };
        let group = far.groups.get(&inside)?.as_ref()?;
        self.facts().shapes_opened(tokens).any(|shape| shape == group.shape).then_some(group)
    }
}

/// Two ways that go on alike after the tokens `seen`.
struct Clash {
    ways: [usize; 2],
    likeness: Likeness,
    seen: Vec<TokenId>,
    /// The kernels of the groups that were passed over.
    passed: Vec<usize>,
}
