//! Turns faults into messages: what is wrong, an input that shows it, why, and a fix that was tried.
//!
//! `cause` merges the faults, `search` finds the inputs, `remedy` tries fixes on copies of the
//! grammar, and `message` puts it all into words.

mod cause;
mod message;
mod remedy;
pub mod search;
mod written;

pub use remedy::{Fix, Remedy};

use crate::analyse::{Conflict, ConflictKind, Fault, Pick, Sets, Stage, Start};
use crate::collections::{MapToVec, sort_by_key};
use crate::diagnostic::Diagnostic;
use crate::lexicon::Lexicon;
use crate::model::{Grammar, RuleId, TokenId};
use cause::Cause;
use message::Words;
use remedy::Workshop;
use search::{Example, Search};

/// The steps of one search for an ambiguity, and of all such searches in a grammar.
const AMBIGUITY_STEPS: (usize, usize) = (4_000, 24_000);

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

/// One diagnostic for each cause among `faults`, in source order.
pub fn explain(
    grammar: &Grammar,
    sets: &Sets,
    lexicon: Option<&Lexicon>,
    faults: &[Fault],
) -> Vec<Diagnostic> {
    explanations(grammar, sets, lexicon, faults)
        .map_to_vec(|explanation| explanation.diagnostic.clone())
}

/// Like [`explain`]. Derivations index the productions of [`search::Bnf::new`].
pub fn explanations(
    grammar: &Grammar,
    sets: &Sets,
    lexicon: Option<&Lexicon>,
    faults: &[Fault],
) -> Vec<Explanation> {
    if faults.is_empty() {
        return Vec::new();
    }
    let search = Search::new(grammar);
    let mut explainer = Explainer {
        words: Words::new(grammar, lexicon, &search),
        workshop: Workshop::new(grammar, sets, &search, faults),
        steps: AMBIGUITY_STEPS.1,
        sets,
    };
    let mut all = Vec::new();
    for cause in cause::causes(grammar, &search, faults) {
        all.push(explainer.explain(cause));
    }
    sort_by_key(&mut all, &|explanation| explanation.diagnostic.place);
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
    /// `#[lookahead]` could not be tried, for the sake of another error.
    waits_for_recursion: bool,
    /// The conflict that was left with `#[rewrite]` added.
    despite_rewrite: Option<Conflict>,
    /// Tokens with which both ways still went on, with the most `#[lookahead]` added.
    despite_lookahead: Option<Vec<TokenId>>,
}

impl Explainer<'_> {
    fn explain(&mut self, mut cause: Cause) -> Explanation {
        let mut found = Findings::default();
        let diagnostic = match cause.faults[0] {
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
        let Findings { example, ambiguity, fixes, .. } = found;
        let faults = cause.faults.map_to_vec(|&fault| fault.clone());
        Explanation { diagnostic, faults, example, ambiguity, fixes }
    }

    fn show_conflict(&mut self, conflict: &Conflict, cause: &Cause, found: &mut Findings) {
        let search = self.words.search;
        let Some(scene) = &cause.scene else {
            if cause.in_full && conflict.stage == Stage::Factored {
                found.ambiguity = self.bounded(&|steps| search.ambiguity_in(conflict.rule, steps));
            }
            return;
        };
        found.example = Some((scene.example.clone(), scene.conflict.picks));
        found.ambiguity = self.bounded(&|steps| search.ambiguity_at(conflict, steps));
    }

    fn recursion(&mut self, rule: RuleId, cause: &Cause, found: &mut Findings) -> Diagnostic {
        let search = self.words.search;
        let cycle = search.left_cycle(rule);
        if cause.in_full {
            found.example = cycle.iter().find_map(|at| search.example_beside(at.production));
            found.ambiguity = self.bounded(&|steps| search.ambiguity_in(rule, steps));
        }
        self.workshop.mend_recursion(rule, cause, found);
        self.words.recursion(rule, &cycle, cause, found)
    }

    fn bounded(&mut self, search: &dyn Fn(&mut usize) -> Option<Example>) -> Option<Example> {
        let granted = self.steps.min(AMBIGUITY_STEPS.0);
        let mut left = granted;
        let witness = search(&mut left);
        self.steps -= granted - left;
        witness.filter(|witness| !self.has_two_operators(witness))
    }

    /// The search ignores levels, and these may well choose between the trees of such a sentence.
    fn has_two_operators(&self, witness: &Example) -> bool {
        let is_operator = |production: &&usize| self.words.search.is_operator(**production);
        witness.parses.iter().all(|parse| parse.steps.iter().filter(is_operator).count() > 1)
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
        let rule = written::rule_of(grammar, loser);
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
