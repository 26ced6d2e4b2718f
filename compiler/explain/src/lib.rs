//! Turns faults into messages: what is wrong, an input that shows it, why, and a fix that was tried.
//!
//! `cause` merges the faults, `search` finds the inputs, `remedy` tries fixes on copies of the
//! grammar, and `message` puts it all into words.
//!
//! A fix is tried by proving it, so this crate stands on the planner and the lexicon, and [`compile`]
//! runs all three in order. It may not know the syntax that a grammar was read from, or any Rust output.
//!
//! This crate is internal to `ll1`: its API changes without notice. Depend on `ll1` instead.

#![forbid(unsafe_code)]

mod cause;
mod compile;
mod message;
mod remedy;
pub mod search;
mod written;

pub use compile::{Compiled, compile};
pub use remedy::{Fix, Remedy};

use cause::Cause;
use ll1_lexicon::Lexicon;
use ll1_model::collections::sort_by_key;
use ll1_model::diagnostic::{Diagnostic, Heading};
use ll1_model::{Grammar, RuleId, TokenId};
use ll1_plan::Proof;
use ll1_plan::analyse::{Conflict, ConflictKind, Fault, Pick, Sets, Stage, Start};
use message::Words;
use remedy::Workshop;
use search::{Example, Search};

/// The steps of one search for an ambiguity, and of all such searches in a grammar.
const AMBIGUITY_STEPS: (usize, usize) = (4_000, 60_000);

/// How many errors are given. Nobody reads more.
const MAX_ERRORS: usize = 500;

/// One cause of faults: its message, and the data behind that.
pub struct Explanation {
    pub diagnostic: Diagnostic,
    /// The first is the one that the message and its examples are about.
    pub faults: Vec<Fault>,
    /// With the way that each of its sentences takes.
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
        let search = Search::new(grammar);
        let words = Words::new(grammar, lexicon, &search);
        let parts = proof.dead_parts.iter();
        let parts = parts.filter(|part| !grammar[part.pick.rule(grammar)].name.starts_with('_'));
        return parts.map(|part| words.dead_part(part, sets)).collect();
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
    let search = Search::new(grammar);
    let mut explainer = Explainer {
        words: Words::new(grammar, lexicon, &search),
        workshop: Workshop::new(grammar, sets, &search, proof),
        steps: AMBIGUITY_STEPS.1,
        sets,
    };
    let causes = cause::causes(grammar, &search, &proof.faults);
    let left_out = causes.len().saturating_sub(MAX_ERRORS);
    let mut all = Vec::new();
    for cause in causes.into_iter().take(MAX_ERRORS) {
        all.push(explainer.explain(cause));
    }
    sort_by_key(&mut all, &|explanation| explanation.diagnostic.place);
    if let Some(last) = all.last_mut() {
        for note in explainer.words.not_shown(left_out, &proof.unexamined) {
            last.diagnostic.notes.push((Heading::Note, note));
        }
    }
    all
}

struct Explainer<'a> {
    words: Words<'a>,
    workshop: Workshop<'a>,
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
    /// `#[lookahead]` could not be tried, for the sake of another error.
    waits_for_recursion: bool,
    /// The conflict that was left with `#[rewrite]` added.
    despite_rewrite: Option<Conflict>,
    /// The part, as written, that a `#[prefer]` would have left with no input.
    dead_by_preference: Option<String>,
    /// Tokens with which both ways still went on, with the most `#[lookahead]` added.
    despite_lookahead: Option<Vec<TokenId>>,
}

impl Explainer<'_> {
    fn explain(&mut self, mut cause: Cause) -> Explanation {
        let mut found = Findings::default();
        self.workshop.begin_error(&mut found);
        let mut diagnostic = match cause.faults[0] {
            Fault::Conflict(conflict) => {
                let conflict = cause.scene.as_ref().map_or(conflict, |scene| &scene.conflict);
                self.show_conflict(conflict, &cause, &mut found);
                self.workshop.mend_conflict(&cause, &mut found);
                self.words.conflict(conflict, &cause, &found)
            }
            Fault::Unreachable { loser, winner, before } => {
                let mut conflict = self.overruled(*winner, *loser);
                conflict.tokens = before.clone().unwrap_or(conflict.tokens);
                cause.scene = cause.in_full.then(|| self.words.search.scene(&conflict)).flatten();
                self.show_conflict(&conflict, &cause, &mut found);
                self.workshop.mend_unreachable(&conflict, &cause, &mut found);
                self.words.unreachable(&conflict, &cause, &found)
            }
            Fault::LeftRecursion(rules) => self.recursion(rules[0], &cause, &mut found),
            Fault::StuckRecursion(rule, _) => self.recursion(*rule, &cause, &mut found),
            &Fault::EmptyRepetition(symbol) => {
                self.workshop.mend_repetition(symbol, &cause, &mut found);
                self.words.empty_repetition(symbol, &cause, &found)
            }
            Fault::Endless(rules) => {
                self.workshop.mend_endless(rules, &cause, &mut found);
                self.words.endless(rules, &found)
            }
        };
        for note in self.words.limits_met(&cause, &found) {
            diagnostic = diagnostic.with(Heading::Note, note);
        }
        let Findings { example, ambiguity, fixes, .. } = found;
        let faults: Vec<_> = cause.faults.iter().map(|&fault| fault.clone()).collect();
        Explanation { diagnostic, faults, example, ambiguity, fixes }
    }

    fn show_conflict(&mut self, conflict: &Conflict, cause: &Cause, found: &mut Findings) {
        let search = self.words.search;
        let scene = cause.scene.as_ref();
        found.example = scene.map(|scene| (scene.example.clone(), scene.conflict.picks));
        if cause.in_full && (scene.is_some() || conflict.stage == Stage::Factored) {
            self.find_two_trees(found, &|steps| search.ambiguity_at(conflict, scene, steps));
        }
    }

    fn recursion(&mut self, rule: RuleId, cause: &Cause, found: &mut Findings) -> Diagnostic {
        let search = self.words.search;
        let cycle = search.left_cycle(rule);
        if cause.in_full {
            found.example = cycle.iter().find_map(|at| search.example_beside(at.production));
            self.find_two_trees(found, &|steps| search.ambiguity_in(rule, steps));
        }
        self.workshop.mend_recursion(rule, cause, found);
        self.words.recursion(rule, &cycle, cause, found)
    }

    fn find_two_trees(
        &mut self,
        found: &mut Findings,
        search: &dyn Fn(&mut usize) -> Option<Example>,
    ) {
        // Two trees are no ambiguity if the levels of operators rule one of them out.
        let stands = |witness: &Example| {
            witness.is_ambiguous()
                && witness.parses.iter().all(|it| self.words.search.obeys_levels(it))
        };
        if let Some((example, _)) = found.example.as_ref().filter(|(example, _)| stands(example)) {
            found.ambiguity = Some(example.clone());
            return;
        }
        let granted = self.steps.min(AMBIGUITY_STEPS.0);
        let mut left = granted;
        found.ambiguity = search(&mut left).filter(stands);
        found.no_steps_left = found.ambiguity.is_none() && left == 0 && granted < AMBIGUITY_STEPS.0;
        self.steps -= granted - left;
    }

    /// The conflict that `#[prefer]` settled by leaving nothing to `loser`.
    fn overruled(&self, winner: Pick, loser: Pick) -> Conflict {
        let grammar = self.words.grammar;
        let tokens = |pick| {
            let bnf = &self.words.search.bnf;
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
