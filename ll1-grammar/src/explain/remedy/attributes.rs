//! Fixes that only add `#[rewrite]`, `#[lookahead(k)]` or `#[prefer]`.

use super::{Fix, Preference, Remedy};
use crate::analyse::{Conflict, Pick};
use crate::collections::{CollectVec, MapToVec, sort_distinct};
use crate::model::{
    AltId, Alternative, Grammar, Item, RuleId, Symbol, SymbolId, SymbolKind, TokenSet,
};

/// The rules that an attribute written on `rule` reaches: all instances, if it is a template's.
fn written_as_one(grammar: &Grammar, rule: RuleId) -> Vec<RuleId> {
    let template = |rule: RuleId| grammar[rule].template.as_ref().map(|(name, _)| name);
    match template(rule) {
        None => vec![rule],
        name => grammar.rule_ids().filter(|&other| template(other) == name).collect_vec(),
    }
}

pub fn with_rewrite(base: &Grammar, rules: &[RuleId]) -> Option<Fix> {
    let mut rules = rules.to_vec();
    rules.retain(|&rule| !base[rule].rewrite);
    if base.header.rewrite || rules.is_empty() {
        return None;
    }
    let mut grammar = base.clone();
    for &written in &rules {
        for rule in written_as_one(base, written) {
            grammar[rule].rewrite = true;
        }
    }
    Some(Fix::new(Remedy::Rewrite, grammar, rules))
}

pub fn with_lookahead(mut fix: Fix, conflicts: &[Conflict], k: usize) -> Option<Fix> {
    let mut rules: Vec<RuleId> = conflicts.map_to_vec(|conflict| conflict.rule);
    sort_distinct(&mut rules);
    if rules.iter().any(|&rule| fix.grammar[rule].lookahead >= Some(k)) {
        return None;
    }
    for &written in &rules {
        for rule in written_as_one(&fix.grammar, written) {
            fix.grammar[rule].lookahead = Some(k);
        }
    }
    fix.lookahead = Some((k, rules));
    Some(fix)
}

/// Lets the pick at `side` win each conflict.
pub fn with_preference(
    mut fix: Fix,
    conflicts: &[Conflict],
    side: usize,
    nearest: Option<RuleId>,
) -> Option<Fix> {
    let mut picks: Vec<Pick> = conflicts.map_to_vec(|conflict| conflict.picks[side]);
    sort_distinct(&mut picks);
    let mut winners = Vec::new();
    for pick in picks {
        let grammar = &mut fix.grammar;
        let alt = match pick {
            Pick::Alternative(alt) => alt,
            Pick::Enter(symbol) => wrap(grammar, *grammar.children(symbol).first()?),
            Pick::Separator(symbol) => wrap(grammar, *grammar.children(symbol).last()?),
            Pick::Leave(_) | Pick::Return(_) => return None,
        };
        grammar[alt].prefer = Some(grammar[alt].place);
        winners.push(alt);
        if fix.remedy != Remedy::Rewrite && !fix.rules.contains(&grammar[alt].rule) {
            fix.rules.push(grammar[alt].rule);
        }
    }
    let mut tokens = TokenSet::new();
    conflicts.iter().for_each(|conflict| _ = tokens.add(&conflict.tokens));
    fix.preference = Some(Preference { winners, tokens, nearest });
    fix.keeps_language = false;
    Some(fix)
}

/// Turns `x` into `(x)`, where an attribute can stand.
fn wrap(grammar: &mut Grammar, symbol: SymbolId) -> AltId {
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
