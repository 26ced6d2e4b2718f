//! Which features a seed asks for, which ones a grammar really has, and a search that joins the two.

use super::draft::Draft;
use super::grammar::Grammar;
use super::reference;
use super::scanner::{Declared, Scanner};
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
    ContextualTokens,
    ContextualGrammar,
    NoSkip,
    /// A pattern with `\b`, `(?=C)`, `(?!C)` or `^`.
    Context,
    Indent,
    KeepBom,
    Split,
    Counted,
    /// `#[lookahead]`, where four tokens would not do.
    Unbounded,
    Ordered,
    Ahead,
    NotAhead,
    SameLine,
    NewLine,
    Adjacent,
}

pub type Features = BTreeSet<Feature>;

pub const FEATURES: [Feature; 8] = {
    use Feature::*;
    [When, Extern, Recover, Soft, Prefer, Rewrite, Operators, Lookahead]
};

/// Those that only grammars with a drawn scanner ask for.
pub const SCANNER_FEATURES: [Feature; 8] = {
    use Feature::*;
    [ContextualTokens, ContextualGrammar, NoSkip, Context, Indent, KeepBom, Split, Counted]
};

/// Those that only the series of choices asks for.
pub const CHOICE_FEATURES: [Feature; 7] = {
    use Feature::*;
    [Unbounded, Ordered, Ahead, NotAhead, SameLine, NewLine, Adjacent]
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

/// For a drawn scanner. Every fourth seed has a `#[when]`, which the engine alone cannot run.
pub fn wanted_with_scanner(seed: u64) -> Features {
    let mut rng = Rng::with_seed(!seed);
    let chance_in_ten = |feature| match feature {
        Feature::Extern => 0,
        Feature::When if seed % 4 == 3 => 10,
        Feature::When => 0,
        Feature::ContextualTokens => 6,
        Feature::ContextualGrammar => 2,
        Feature::Lookahead | Feature::Recover | Feature::NoSkip => 4,
        _ => 3,
    };
    FEATURES
        .into_iter()
        .chain(SCANNER_FEATURES)
        .filter(|&it| rng.u8(..10) < chance_in_ten(it))
        .collect()
}

/// For the series of choices. Each seed has one of its features in turn, and others by chance.
/// Odd seeds have a drawn scanner. One seed in four has what the engine alone cannot run.
pub fn wanted_with_choices(seed: u64) -> Features {
    let mut rng = Rng::with_seed(seed.rotate_right(1));
    let own = CHOICE_FEATURES[seed as usize % CHOICE_FEATURES.len()];
    let is_extern = seed % 8 == 2 && !matches!(own, Feature::SameLine | Feature::NewLine);
    let chance_in_ten = |feature| match feature {
        _ if feature == own => 10,
        Feature::Extern if is_extern => 10,
        Feature::When if matches!(seed % 16, 3 | 4) => 10,
        Feature::Extern | Feature::When => 0,
        Feature::SameLine | Feature::NewLine if is_extern => 0,
        Feature::Recover => 6,
        Feature::Counted => 2,
        _ if SCANNER_FEATURES.contains(&feature) && seed.is_multiple_of(2) => 0,
        Feature::ContextualTokens => 6,
        Feature::Operators | Feature::NoSkip | Feature::Indent | Feature::Split => 3,
        _ => 2,
    };
    all().filter(|&it| rng.u8(..10) < chance_in_ten(it)).collect()
}

pub fn all() -> impl Iterator<Item = Feature> {
    FEATURES.into_iter().chain(SCANNER_FEATURES).chain(CHOICE_FEATURES)
}

/// Whether its patterns are accepted. In a drawn scanner one token may hide another.
pub fn has_a_lexicon(grammar: &Grammar) -> bool {
    let (_, diagnostics) = ll1_lexicon::build(&ll1_read::text(&grammar.source()).0);
    !diagnostics.iter().any(|diagnostic| diagnostic.is_error())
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
    let needs_more_than = |lesser: &str, attributes: &[&str]| {
        let without = attributes.iter().fold(source.clone(), |text, one| text.replace(one, lesser));
        without != source && !is_proved(&without)
    };
    let needs = |attributes: &[&str]| needs_more_than("", attributes);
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
        Feature::ContextualTokens => grammar.scanner.named().any(|token| token.contextual),
        Feature::ContextualGrammar => grammar.scanner.contextual,
        Feature::NoSkip => grammar.rules.iter().any(|rule| rule.no_skip),
        Feature::Context => grammar.scanner.declared.iter().any(Declared::has_context),
        Feature::Indent => grammar.scanner.indent,
        Feature::KeepBom => grammar.scanner.keep_bom,
        Feature::Split => !grammar.external && !grammar.scanner.split.is_empty(),
        Feature::Counted => rules.contains('^'),
        Feature::Unbounded => needs_more_than("#[lookahead(4)]", &["#[lookahead]"]),
        Feature::Ordered => needs_more_than("#[lookahead]", &["#[ordered]"]),
        Feature::Ahead => rules.contains("#[ahead("),
        Feature::NotAhead => rules.contains("#[not_ahead("),
        Feature::SameLine => rules.contains("#[same_line]"),
        Feature::NewLine => rules.contains("#[new_line]"),
        Feature::Adjacent => rules.contains("#[adjacent]"),
    }
}

pub fn features_of(grammar: &Grammar) -> Features {
    all().filter(|&feature| has(grammar, feature)).collect()
}

pub fn is_usable(grammar: &Grammar) -> bool {
    is_proved(&grammar.source()) && reference::is_specified(grammar)
}

/// A proved grammar with all the `wanted` features.
pub fn draw(rng: &mut Rng, wanted: &Features, draws_scanner: bool) -> Grammar {
    let found = (0..if draws_scanner { 100 } else { 2_000 }).find_map(|_| {
        if draws_scanner {
            attempt_with_scanner(rng, wanted)
        } else {
            attempt(rng, wanted, Scanner::plain(wanted))
        }
    });
    found.unwrap_or_else(|| panic!("no grammar with {wanted:?} was accepted"))
}

fn attempt_with_scanner(rng: &mut Rng, wanted: &Features) -> Option<Grammar> {
    let scanner = Scanner::draw(rng, wanted);
    if !has_a_lexicon(&Grammar { scanner: scanner.clone(), ..Grammar::default() }) {
        return None;
    }
    (0..20).find_map(|_| attempt(rng, wanted, scanner.clone())).filter(has_a_lexicon)
}

/// Bends one draft, for each feature in turn, and keeps the bends that leave it proved.
fn attempt(rng: &mut Rng, wanted: &Features, scanner: Scanner) -> Option<Grammar> {
    let (external, soft) = (wanted.contains(&Feature::Extern), wanted.contains(&Feature::Soft));
    let mut draft =
        Draft::new(rng.fork(), Grammar { scanner, external, soft, ..Grammar::default() });
    if !is_usable(&draft.grammar) {
        return None;
    }
    let mut order = Vec::from_iter(wanted.iter().copied());
    order.extend(rng.choose_multiple(wanted.iter().copied(), 2));
    rng.shuffle(&mut order);
    // So that any rule can be one that recovers or skips nothing.
    order.sort_by_key(|&feature| matches!(feature, Feature::Recover | Feature::NoSkip));
    let follows_the_parser =
        [Feature::ContextualTokens, Feature::ContextualGrammar, Feature::Split];
    if wanted.contains(&Feature::Lookahead)
        && follows_the_parser.iter().any(|it| wanted.contains(it))
    {
        let rule = rng.usize(..draft.grammar.rules.len());
        draft.call_twice(rule, true);
        if !is_usable(&draft.grammar) {
            return None;
        }
    }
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
