//! Which features a seed asks for, which ones a grammar really has, and a search that joins the two.

use super::draft::Draft;
use super::grammar::Grammar;
use super::reference::Reference;
use fastrand::Rng;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feature {
    When,
    Extern,
    Recover,
    Soft,
    Prefer,
    Rewrite,
    Operators,
    Lookahead,
}

pub type Features = BTreeSet<Feature>;

pub const FEATURES: [Feature; 8] = {
    use Feature::*;
    [When, Extern, Recover, Soft, Prefer, Rewrite, Operators, Lookahead]
};

/// Seeds come in rounds of this many. It is odd, so that each place meets both even and odd seeds.
pub const ROUND: u64 = 19;

/// The first 14 seeds of a round have four features each, such that every three meet once and every
/// two meet three times: they are the planes of a cube whose corners are the features. The next
/// three have what a `#[tree]` allows. The last two are operator tables, and give `None`.
pub fn wanted(seed: u64) -> Option<Features> {
    let mut corners = FEATURES;
    Rng::with_seed(seed / ROUND).shuffle(&mut corners);
    match seed % ROUND {
        plane @ 0..14 => {
            let (normal, side) = (plane as usize / 2 + 1, plane as u32 % 2);
            let on_plane = (0..8).filter(|corner| (corner & normal).count_ones() % 2 == side);
            Some(on_plane.map(|corner| corners[corner]).collect())
        }
        14..17 => {
            let mut rng = Rng::with_seed(seed);
            let allowed = |feature: &Feature| !matches!(feature, Feature::When | Feature::Extern);
            Some(FEATURES.into_iter().filter(allowed).filter(|_| rng.u8(..4) > 0).collect())
        }
        _ => None,
    }
}

fn is_proved(source: &str) -> bool {
    let (grammar, diagnostics) = ll1_read::text(source);
    if diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
        return false;
    }
    let sets = ll1_plan::analyse::Sets::new(&grammar);
    let Ok(plan) = ll1_plan::build(&grammar, &sets) else { return false };
    // Far more grammars are tried than are kept, and the verifier sees them all.
    ll1_inspect::verified(ll1_plan::finish(&grammar, &sets, Some(&plan), &Default::default()));
    true
}

/// An attribute that settles conflicts counts only if the grammar is refused without it.
fn has(grammar: &Grammar, feature: Feature) -> bool {
    let source = grammar.source();
    let needs = |attributes: &[&str]| {
        let without = attributes.iter().fold(source.clone(), |text, one| text.replace(one, ""));
        without != source && !is_proved(&without)
    };
    let (_, rules) = source.split_once("pub r0").unwrap();
    let mut alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
    match feature {
        Feature::When => rules.contains("#[when("),
        Feature::Extern => grammar.external,
        Feature::Recover => grammar.rules.iter().any(|rule| rule.recover),
        Feature::Soft => grammar.soft && rules.contains("\"get\"") && rules.contains("ID"),
        Feature::Prefer => needs(&["#[prefer]"]),
        Feature::Rewrite => needs(&["#[rewrite]"]),
        Feature::Operators => alternatives.any(|alternative| alternative.operator.is_some()),
        Feature::Lookahead => needs(&["#[lookahead(2)]", "#[lookahead(3)]", "#[lookahead(4)]"]),
    }
}

pub fn features_of(grammar: &Grammar) -> Features {
    FEATURES.into_iter().filter(|&feature| has(grammar, feature)).collect()
}

fn is_usable(grammar: &Grammar) -> bool {
    is_proved(&grammar.source()) && Reference::new(grammar).is_some()
}

/// A proved grammar with all the `wanted` features.
pub fn draw(rng: &mut Rng, wanted: &Features) -> Grammar {
    let found = (0..2_000).find_map(|_| attempt(rng, wanted));
    found.unwrap_or_else(|| panic!("no grammar with {wanted:?} was accepted"))
}

/// Bends one draft, for each feature in turn, and keeps the bends that leave it proved.
fn attempt(rng: &mut Rng, wanted: &Features) -> Option<Grammar> {
    let (external, soft) = (wanted.contains(&Feature::Extern), wanted.contains(&Feature::Soft));
    let mut draft = Draft::new(rng.fork(), Grammar { external, soft, ..Grammar::default() });
    if !is_usable(&draft.grammar) {
        return None;
    }
    let mut order = Vec::from_iter(wanted.iter().copied());
    order.extend(rng.choose_multiple(wanted.iter().copied(), 2));
    rng.shuffle(&mut order);
    // So that any rule can be one that recovers.
    order.sort_by_key(|&feature| feature == Feature::Recover);
    for feature in order {
        let bent = (0..12).find_map(|_| {
            let mut bent = draft.clone();
            bent.rng = rng.fork();
            bent.bend(feature);
            (is_usable(&bent.grammar) && has(&bent.grammar, feature)).then_some(bent)
        });
        draft = bent.unwrap_or(draft);
    }
    if rng.u8(..3) == 0 {
        let mut widened = draft.clone();
        widened.widen();
        if is_usable(&widened.grammar) {
            draft = widened;
        }
    }
    draft.grammar.measures_height = rng.u8(..4) == 0;
    wanted.iter().all(|&feature| has(&draft.grammar, feature)).then_some(draft.grammar)
}
