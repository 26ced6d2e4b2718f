//! Turns faults into messages: what is wrong, an input that shows it, why, and a fix that was
//! tried.
//!
//! For `s ::= ID "=" ID | ID`, the planner says only that two alternatives conflict on `ID`. Here
//! `cause` merges the faults that belong together, `search` finds the inputs `a = a` and `a`,
//! `remedy` checks on a copy of the grammar that `ID ("=" ID)?` passes, and `message` puts it all
//! into words. Where there is no fault, `scanning` looks for sentences that the scanner misreads.
//!
//! A fix is tried by proving it, so this crate stands on the planner and the lexicon, and
//! [`compile`] runs all three in order. It may not know the syntax that a grammar was read from, or
//! any Rust output.
//!
//! This crate is internal to `ll1`: its API changes without notice. Depend on `ll1` instead.

#![forbid(unsafe_code)]

mod cause;
mod compile;
mod message;
mod orderings;
mod remedy;
mod scanning;
pub mod search;
mod written;

pub use compile::{Compiled, compile};
pub use orderings::{Ordering, orderings};
pub use remedy::{Fix, Remedy};
pub use scanning::{Defeat, Scope, defeats};

use cause::Cause;
use ll1_lexicon::Lexicon;
use ll1_model::diagnostic::{Diagnostic, Heading};
use ll1_model::{Grammar, RuleId, TokenId};
use ll1_plan::Proof;
use ll1_plan::analyse::{Conflict, ConflictKind, Fault, Pick, Sets, Stage, Start};
use message::Phraser;
use remedy::FixFinder;
use search::{Example, SentenceSearch};

/// The steps of one search for an ambiguity, and of all such searches in a grammar.
const AMBIGUITY_STEPS: usize = 4_000;
const AMBIGUITY_STEPS_IN_ALL: usize = 60_000;

/// How many errors are given. Nobody reads more.
const MAX_ERRORS: usize = 500;

/// One cause of faults: its message, and the data behind that.
pub struct Explanation {
    pub diagnostic: Diagnostic,
    /// The first is the one that the message and its examples are about.
    pub faults: Vec<Fault>,
    /// Two sentences that part at the choice, and the pick that each of them takes.
    pub example: Option<(Example, [Pick; 2])>,
    /// One sentence with two trees.
    pub ambiguity: Option<Example>,
    pub fixes: Vec<Fix>,
}

/// One error for each cause among the faults, in source order. Without any, the warnings.
pub fn explain(
    grammar: &Grammar,
    sets: &Sets,
    lexicon: Option<&Lexicon>,
    proof: &Proof,
) -> Vec<Diagnostic> {
    if proof.faults.is_empty() && !proof.dead_parts.is_empty() {
        let search = SentenceSearch::new(grammar);
        let phraser = Phraser::new(grammar, lexicon, &search);
        let parts = proof.dead_parts.iter().filter(|part| {
            let rule = &grammar[part.pick.rule(grammar)];
            rule.made_for.is_none() && !rule.name.starts_with('_')
        });
        return parts.map(|part| phraser.dead_part(part, sets, &proof.settled_by_order)).collect();
    }
    let mut diagnostics = Vec::new();
    for explanation in explanations(grammar, sets, lexicon, proof) {
        diagnostics.push(explanation.diagnostic);
    }
    diagnostics
}

/// The errors of [`explain`]. Derivations index the productions of [`search::Bnf::new`].
pub fn explanations(
    grammar: &Grammar,
    sets: &Sets,
    lexicon: Option<&Lexicon>,
    proof: &Proof,
) -> Vec<Explanation> {
    if proof.faults.is_empty() {
        return Vec::new();
    }
    let search = SentenceSearch::new(grammar);
    let mut explainer = Explainer {
        phraser: Phraser::new(grammar, lexicon, &search),
        fix_finder: FixFinder::new(grammar, sets, &search, proof),
        steps: AMBIGUITY_STEPS_IN_ALL,
        sets,
    };
    let causes = cause::causes(grammar, &search, &proof.faults);
    let left_out = causes.len().saturating_sub(MAX_ERRORS);
    let mut all = Vec::new();
    for cause in causes.into_iter().take(MAX_ERRORS) {
        all.push(explainer.explain(cause));
    }
    all.sort_by_key(|explanation| explanation.diagnostic.place);
    if let Some(last) = all.last_mut() {
        for note in explainer.phraser.not_shown(left_out, &proof.unexamined) {
            last.diagnostic.notes.push((Heading::Note, note));
        }
    }
    all
}

struct Explainer<'a> {
    phraser: Phraser<'a>,
    fix_finder: FixFinder<'a>,
    sets: &'a Sets,
    steps: usize,
}

/// What was found out about a cause.
#[derive(Default)]
struct Findings {
    example: Option<(Example, [Pick; 2])>,
    ambiguity: Option<Example>,
    fixes: Vec<Fix>,
    /// The limit on trials ended the search for a fix.
    cut_short: bool,
    /// Earlier errors had used up the trials, or the steps to find two trees.
    no_trials_left: bool,
    no_steps_left: bool,
    /// `#[lookahead]` could not be tried, because the grammar also has an error about recursion.
    waits_for_recursion: bool,
    /// The conflict that was left with `#[rewrite]` added.
    despite_rewrite: Option<Conflict>,
    /// The part, as written, that a `#[prefer]` would have left with no input.
    dead_by_preference: Option<String>,
    /// The same for `#[ordered]`.
    dead_by_order: Option<String>,
    /// The conflict that was left with `#[ordered]` added, if it is [`Stage::Inseparable`].
    despite_order: Option<Conflict>,
    /// Tokens with which both ways still went on, with the most `#[lookahead(k)]` added.
    despite_lookahead: Option<Vec<TokenId>>,
}

impl Explainer<'_> {
    fn explain(&mut self, mut cause: Cause) -> Explanation {
        let mut found = Findings::default();
        self.fix_finder.begin_error(&mut found);
        let mut diagnostic = match cause.faults[0] {
            Fault::Conflict(conflict) => {
                let conflict =
                    cause.evidence.as_ref().map_or(conflict, |evidence| &evidence.conflict);
                self.show_conflict(conflict, &cause, &mut found);
                self.fix_finder.mend_conflict(&cause, &mut found);
                self.phraser.conflict(conflict, &cause, &found)
            }
            Fault::Unreachable { loser, winner, before } => {
                let mut conflict = self.overruled(*winner, *loser);
                conflict.tokens = before.clone().unwrap_or(conflict.tokens);
                if cause.in_full {
                    cause.evidence = self.phraser.search.evidence(&conflict);
                }
                self.show_conflict(&conflict, &cause, &mut found);
                self.fix_finder.mend_unreachable(&conflict, &cause, &mut found);
                self.phraser.unreachable(&conflict, &cause, &found)
            }
            Fault::LeftRecursion(rules) => self.recursion(rules[0], &cause, &mut found),
            Fault::StuckRecursion(rule, _) => self.recursion(*rule, &cause, &mut found),
            &Fault::EmptyRepetition(symbol) => {
                self.fix_finder.mend_repetition(symbol, &cause, &mut found);
                self.phraser.empty_repetition(symbol, &cause, &found)
            }
            Fault::Endless(rules) => {
                self.fix_finder.mend_endless(rules, &cause, &mut found);
                self.phraser.endless(rules, &found)
            }
            &Fault::Guard(rule, fault) => self.phraser.guard_fault(rule, fault),
        };
        for note in self.phraser.limits_met(&cause, &found) {
            diagnostic = diagnostic.with(Heading::Note, note);
        }
        let Findings { example, ambiguity, fixes, .. } = found;
        let faults: Vec<_> = cause.faults.iter().map(|&fault| fault.clone()).collect();
        Explanation { diagnostic, faults, example, ambiguity, fixes }
    }

    fn show_conflict(&mut self, conflict: &Conflict, cause: &Cause, found: &mut Findings) {
        let search = self.phraser.search;
        let evidence = cause.evidence.as_ref();
        found.example =
            evidence.map(|evidence| (evidence.example.clone(), evidence.conflict.picks));
        if cause.in_full && (evidence.is_some() || conflict.stage == Stage::Factored) {
            self.find_two_trees(found, &|steps| search.ambiguity_at(conflict, evidence, steps));
        }
    }

    fn recursion(&mut self, rule: RuleId, cause: &Cause, found: &mut Findings) -> Diagnostic {
        let search = self.phraser.search;
        let cycle = search.left_cycle(rule);
        if cause.in_full {
            found.example = cycle.iter().find_map(|at| search.example_beside(at.production));
            self.find_two_trees(found, &|steps| search.ambiguity_in(rule, steps));
        }
        self.fix_finder.mend_recursion(rule, cause, found);
        self.phraser.recursion(rule, &cycle, cause, found)
    }

    fn find_two_trees(
        &mut self,
        found: &mut Findings,
        search: &dyn Fn(&mut usize) -> Option<Example>,
    ) {
        let stands = |witness: &Example| self.phraser.search.is_witness(witness);
        if let Some((example, _)) = found.example.as_ref().filter(|(example, _)| stands(example)) {
            found.ambiguity = Some(example.clone());
            return;
        }
        let granted = self.steps.min(AMBIGUITY_STEPS);
        let mut left = granted;
        found.ambiguity = search(&mut left).filter(stands);
        found.no_steps_left = found.ambiguity.is_none() && left == 0 && granted < AMBIGUITY_STEPS;
        self.steps -= granted - left;
    }

    /// The conflict that `#[prefer]` settled by leaving nothing to `loser`.
    fn overruled(&self, winner: Pick, loser: Pick) -> Conflict {
        let grammar = self.phraser.grammar;
        let tokens = |pick| {
            let bnf = &self.phraser.search.bnf;
            match bnf.productions_of(pick).first() {
                Some(&first) => self.sets.sequence(grammar, bnf.productions[first].symbols.clone()),
                None => Start::EMPTY,
            }
        };
        let (won, lost) = (tokens(winner), tokens(loser));
        let rule = loser.rule(grammar);
        let follow = match loser {
            Pick::Leave(symbol) => self.sets.follow_symbol(symbol),
            _ => self.sets.follow(rule),
        };
        let kind = match (won.nullable, lost.nullable) {
            (true, true) => ConflictKind::BothEmpty,
            (false, false) => ConflictKind::FirstFirst,
            _ => ConflictKind::FirstFollow,
        };
        let tokens = grammar.with_soft_keywords(&lost.lookahead(follow));
        Conflict { rule, picks: [winner, loser], tokens, kind, stage: Stage::AsWritten }
    }
}
