//! Makes the fixes that only change attributes: they add `#[rewrite]`, `#[lookahead]`,
//! `#[ordered]` or `#[prefer]`, or take a keyword out of `soft`.
//!
//! `#[prefer]` can only stand on an alternative, so a symbol may need a group first: `x?` becomes
//! `(#[prefer] x)?`.

use super::{Fix, Preference, Remedy, rust};
use ll1_model::collections::Set;
use ll1_model::{
    AltId, Alternative, Grammar, Item, Lookahead, MadeFor, RuleId, Symbol, SymbolId, SymbolKind,
    TokenSet,
};
use ll1_plan::analyse::{Conflict, ConflictKind, Pick, Stage};

/// The rules that an attribute written on `rule` reaches: all instances, if it is a template's.
fn written_as_one(grammar: &Grammar, rule: RuleId) -> Vec<RuleId> {
    let template = |rule: RuleId| grammar[rule].template.as_ref().map(|(name, _)| name);
    match template(rule) {
        None => vec![rule],
        name => grammar.rule_ids().filter(|&other| template(other) == name).collect(),
    }
}

/// The rules on which the author would write an attribute for `rules`.
fn originals(grammar: &Grammar, rules: impl Iterator<Item = RuleId>) -> Vec<RuleId> {
    let mut rules: Vec<RuleId> = rules.map(|rule| grammar.original(rule)).collect();
    rules.sort();
    rules.dedup();
    rules
}

pub fn with_rewrite(base: &Grammar, rules: &[RuleId]) -> Option<Fix> {
    let rules = originals(base, rules.iter().copied().filter(|&rule| !base[rule].rewrite));
    if base.header.rewrite || rules.is_empty() {
        return None;
    }
    let mut grammar = base.clone();
    // Only the grammar's attribute reaches the symbols of a guard.
    if let Some(&guard) = rules.iter().find(|&&it| base[it].made_for == Some(MadeFor::Guard)) {
        grammar.header.rewrite = true;
        return Some(Fix::new(Remedy::Rewrite, grammar, vec![guard]));
    }
    for &written in &rules {
        for rule in written_as_one(base, written) {
            grammar[rule].rewrite = true;
        }
    }
    Some(Fix::new(Remedy::Rewrite, grammar, rules))
}

pub fn with_lookahead(mut fix: Fix, conflicts: &[Conflict], reach: Lookahead) -> Option<Fix> {
    let mut rules: Vec<RuleId> = conflicts.iter().map(|conflict| conflict.rule).collect();
    if reach == Lookahead::Ordered && fix.rules.iter().any(|&it| has_twins(&fix.grammar, it)) {
        return None;
    }
    // Order picks only between ways that are both written in an ordered rule.
    if reach == Lookahead::Ordered {
        rules.extend(conflicts.iter().flat_map(|it| it.picks).map(|it| it.rule(&fix.grammar)));
    }
    let mut rules = originals(&fix.grammar, rules.into_iter());
    rules.retain(|&rule| fix.grammar.lookahead(rule) < Some(reach));
    if rules.is_empty() {
        return None;
    }
    for &written in &rules {
        for rule in written_as_one(&fix.grammar, written) {
            fix.grammar[rule].lookahead = Some(reach);
        }
    }
    fix.lookahead = Some((reach, rules));
    Some(fix)
}

/// Whether reshaping has made several alternatives of one. The planner knows them by their place,
/// and would not tell if order left one of them with no input.
fn has_twins(grammar: &Grammar, rule: RuleId) -> bool {
    let mut places = Set::default();
    !grammar[rule].alternatives.iter().all(|&alt| places.insert(grammar[alt].place))
}

/// Lets the pick at `side` win each conflict.
pub fn with_preference(
    mut fix: Fix,
    conflicts: &[Conflict],
    side: usize,
    nearest: Option<RuleId>,
) -> Option<Fix> {
    let mut picks: Vec<Pick> = conflicts.iter().map(|conflict| conflict.picks[side]).collect();
    picks.sort();
    picks.dedup();
    let mut winners = Vec::new();
    let gives_way = side == 1 && conflicts.iter().all(|it| it.kind == ConflictKind::FirstFollow);
    let is_in_place = |it: &Conflict| {
        it.stage == Stage::AsWritten
            && !it
                .picks
                .iter()
                .any(|pick| pick.is_operator(&fix.grammar) || matches!(pick, Pick::Return(_)))
    };
    let mut losers: Vec<_> = conflicts.iter().map(|conflict| conflict.picks[1 - side]).collect();
    if fix.remedy != Remedy::Attribute || !conflicts.iter().all(is_in_place) {
        losers.clear();
    }
    for pick in picks {
        let grammar = &mut fix.grammar;
        let alt = match pick {
            Pick::Alternative(alt) => alt,
            Pick::Enter(symbol) => wrap(grammar, *grammar.children(symbol).first()?),
            Pick::Separator(symbol) => wrap(grammar, *grammar.children(symbol).last()?),
            Pick::Leave(symbol) => spell_out_option(grammar, symbol)?,
            Pick::Return(_) => return None,
        };
        grammar[alt].prefer = Some(grammar[alt].place);
        winners.push(alt);
        if fix.remedy != Remedy::Rewrite && !fix.rules.contains(&grammar[alt].rule) {
            fix.rules.push(grammar[alt].rule);
        }
    }
    let mut tokens = TokenSet::new();
    for conflict in conflicts {
        tokens.add(&conflict.tokens);
    }
    fix.preference = Some(Preference { winners, tokens, losers, gives_way, nearest });
    fix.keeps_language = false;
    Some(fix)
}

/// Makes hard keywords of the soft ones that all the conflicts are about.
pub fn with_reserved_words(fix: Fix, conflicts: &[Conflict]) -> Option<Fix> {
    let Fix { remedy: Remedy::Attribute, mut grammar, .. } = fix else { return None };
    let (mut contested, mut reserved) = (TokenSet::new(), TokenSet::new());
    for conflict in conflicts {
        contested.add(&conflict.tokens);
    }
    for token in &mut grammar.tokens {
        reserved.extend(token.soft_keywords.extract_if(.., |word| contested.contains(*word)));
    }
    let fix = Fix::new(Remedy::Reserve, grammar, Vec::new());
    (reserved == contested).then_some(Fix { reserved, keeps_language: false, ..fix })
}

/// Turns `x?` into `(x | ())`, with the same value, and gives the empty alternative.
fn spell_out_option(grammar: &mut Grammar, symbol: SymbolId) -> Option<AltId> {
    let Symbol { kind: SymbolKind::Optional(inner), rule, place } = grammar[symbol] else {
        return None;
    };
    if grammar.holds_rust(inner) {
        return None;
    }
    let item = Item { binding: None, symbol: inner };
    let mut some = Alternative::new(rule, grammar[inner].place, vec![item]);
    let mut none = Alternative::new(rule, place, Vec::new());
    if grammar[rule].ty.is_some() || rust::has_actions(grammar, rule) {
        some.items[0].binding = rust::binding(&rust::name("value"), false);
        (some.action, none.action) = (rust::action("Some(value)"), rust::action("None"));
    }
    let alternatives = [0, 1].map(|index| AltId::new(grammar.alternatives.len() + index));
    grammar.alternatives.extend([some, none]);
    grammar[symbol].kind = SymbolKind::Group { alternatives: alternatives.to_vec(), ty: None };
    Some(alternatives[1])
}

/// Turns `x` into `(x)`, where an attribute can stand.
pub fn wrap(grammar: &mut Grammar, symbol: SymbolId) -> AltId {
    let Symbol { rule, place, .. } = grammar[symbol];
    let (inner, alt) =
        (SymbolId::new(grammar.symbols.len()), AltId::new(grammar.alternatives.len()));
    grammar.symbols.push(grammar[symbol].clone());
    grammar.alternatives.push(Alternative::new(
        rule,
        place,
        vec![Item { binding: None, symbol: inner }],
    ));
    grammar[symbol].kind = SymbolKind::Group { alternatives: vec![alt], ty: None };
    alt
}
