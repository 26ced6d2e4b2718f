//! Shows each place at which `#[ordered]` picks a tree, with an input that has two.
//!
//! These are no faults, so the macro does not look for them. The command does.

use crate::Compiled;
use crate::cause::fault_key;
use crate::message::Phraser;
use crate::search::{Example, SentenceSearch};
use ll1_model::MadeFor;
use ll1_model::collections::Set;
use ll1_model::diagnostic::Diagnostic;
use ll1_plan::analyse::{Conflict, Fault};

/// The steps of the search for one input with two trees, and of all such searches.
const STEPS: usize = 20_000;
const STEPS_IN_ALL: usize = 1_000_000;

/// What a search is charged at least, for the passes over the grammar that come before it.
const LEAST_STEPS: usize = 2_000;

pub struct Ordering {
    pub diagnostic: Diagnostic,
    /// Its first pick wins.
    pub conflict: Conflict,
    /// A sentence with two trees, of which the first wins.
    pub witness: Option<Example>,
}

/// One for each two ways as they are written, in source order.
pub fn orderings(compiled: &Compiled) -> Vec<Ordering> {
    let Compiled { grammar, lexicon, settled_by_order, .. } = compiled;
    if settled_by_order.is_empty() {
        return Vec::new();
    }
    let search = SentenceSearch::new(grammar);
    let phraser = Phraser::new(grammar, lexicon.as_ref(), &search);
    let (mut seen, mut steps, mut all) = (Set::default(), STEPS_IN_ALL, Vec::new());
    for conflict in settled_by_order {
        // A guard builds no tree.
        if grammar[conflict.rule].made_for == Some(MadeFor::Guard)
            || !seen.insert(fault_key(grammar, &Fault::Conflict(conflict.clone())))
        {
            continue;
        }
        let granted = steps.min(STEPS);
        let mut left = granted;
        let witness = if granted > 0 { witness(&search, conflict, &mut left) } else { None };
        steps = steps.saturating_sub((granted - left).max(LEAST_STEPS));
        let diagnostic = phraser.ordering(conflict, witness.as_ref());
        all.push(Ordering { diagnostic, conflict: conflict.clone(), witness });
    }
    all.sort_by_key(|ordering| ordering.diagnostic.place);
    all
}

fn witness(search: &SentenceSearch, settled: &Conflict, steps: &mut usize) -> Option<Example> {
    let evidence = search.evidence(settled);
    let shown = evidence.as_ref().map_or(settled, |evidence| &evidence.conflict);
    let example = evidence.as_ref().map(|evidence| evidence.example.clone());
    let stands = |witness: &Example| search.is_witness(witness);
    let mut witness = example
        .filter(stands)
        .or_else(|| search.ambiguity_at(shown, evidence.as_ref(), steps).filter(stands))?;
    let side = usize::from(shown.picks != settled.picks);
    if search.winning_tree(&witness, settled.picks, side, search.grammar.rewrites()) == 1 {
        witness.parses.swap(0, 1);
    }
    Some(witness)
}
