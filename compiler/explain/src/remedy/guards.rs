//! Makes the fix of last resort, an `#[ahead(…)]` on one way.
//!
//! The guard names that way's own symbols, up to tokens that the other way lacks:
//! `ty "=" e | e ";"` becomes `#[ahead(ty "=")] ty "=" e | e ";"`. Nothing proves that it tells
//! the two apart, but it must at least do so for the example of the conflict.

use super::{Fix, Remedy, attributes, copier};
use crate::search::{Evidence, Part, SentenceSearch};
use ll1_model::{AltId, Alternative, Grammar, Guard, Item, Rule, RuleId, SymbolId, Test};
use ll1_plan::analyse::Pick;

/// Guards the pick at `side` of the conflict that `evidence` shows.
pub fn with_guard(
    base: &Grammar,
    search: &SentenceSearch,
    evidence: &Evidence,
    side: usize,
) -> Option<Fix> {
    let pick = evidence.conflict.picks[side];
    let rule = pick.rule(base);
    let skipped = usize::from(matches!(pick, Pick::Alternative(alt)
        if base[alt].operator.is_some_and(|it| it.fixity.has_left_operand())));
    let has_text = base[rule].template.is_none() && base[rule].made_for.is_none();
    if !has_text || evidence.midway != (skipped > 0) {
        return None;
    }
    let production = &search.bnf.productions[*search.bnf.productions_of(pick).first()?];
    let own = match pick {
        Pick::Alternative(_) => production.parts.len(),
        Pick::Enter(_) => 1,
        Pick::Separator(_) | Pick::Leave(_) | Pick::Return(_) => return None,
    };
    let parts = &production.parts[skipped..own];
    let length = telling_length(search, evidence, side, parts)?;
    let symbols = &production.symbols[skipped..skipped + length];

    let mut grammar = base.clone();
    let alt = match pick {
        Pick::Alternative(alt) => alt,
        _ => attributes::wrap(&mut grammar, symbols[0]),
    };
    // `wrap` has moved the symbol into the new alternative.
    let symbols = grammar.sequence(alt).skip(skipped).take(length).collect();
    let tried = add_guard(&mut grammar, alt, symbols);
    let fix = Fix::new(Remedy::Guard, copier::as_trees(grammar, &[tried]), vec![rule]);
    Some(Fix { keeps_language: false, ..fix })
}

/// How many of `parts` the guard should name, so that it fails on the other way's example.
fn telling_length(
    search: &SentenceSearch,
    evidence: &Evidence,
    side: usize,
    parts: &[Part],
) -> Option<usize> {
    let other = &evidence.example.parses[1 - side].tokens[evidence.example.mark..];
    let is_token = |part: &Part| matches!(part, Part::Token(_));
    let is_own = |part: &Part| is_token(part) && !evidence.rests[1 - side].contains(part);
    // More tokens cost little and refuse less, so a run of them is named whole.
    let is_telling = |&length: &usize| match parts.split_at(length) {
        ([Part::Token(_)], _) => false,
        (_, []) => true,
        (named, [next, ..]) => !is_token(next) && named[1..].iter().any(is_own),
    };
    let mut lengths = (1..=parts.len()).filter(is_telling);
    lengths.find(|&length| search.begins_with(other, &parts[..length]) == Some(false))
}

/// Puts a guard on `alt`, and gives the alternative of its rule, which shares `symbols`.
fn add_guard(grammar: &mut Grammar, alt: AltId, symbols: Vec<SymbolId>) -> AltId {
    let Alternative { rule: host, place, .. } = grammar[alt];
    let (rule, tried) = (RuleId::new(grammar.rules.len()), AltId::new(grammar.alternatives.len()));
    let items = symbols.into_iter().map(|symbol| Item { binding: None, symbol }).collect();
    grammar.alternatives.push(Alternative::new(rule, place, items));
    let made = Rule::for_guard("ahead(…)", place, &grammar[host]);
    grammar.rules.push(Rule { alternatives: vec![tried], ..made });
    grammar[alt].guards.push(Guard { test: Test::Ahead(rule), place });
    tried
}
