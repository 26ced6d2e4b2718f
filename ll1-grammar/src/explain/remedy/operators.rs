//! Fixes for expressions: precedence attributes, and a tighter operand.

use super::{Fix, Remedy};
use crate::analyse::Sets;
use crate::explain::cause::{callee, unspanned};
use crate::explain::search::Search;
use crate::model::{AltId, Fixity, Grammar, Operator, RuleId, SymbolId, SymbolKind};

/// Infix operators as most languages order them, loosest first.
const USUAL: &[(u32, Fixity, &[&str])] = &[
    (1, Fixity::Right, &["=", ":=", "+=", "-=", "*=", "/=", "->"]),
    (2, Fixity::Right, &["?"]),
    (3, Fixity::Left, &["||", "or"]),
    (4, Fixity::Left, &["&&", "and"]),
    (5, Fixity::Left, &["==", "!=", "~=", "<>", "<", "<=", ">", ">="]),
    (6, Fixity::Left, &["|"]),
    (7, Fixity::Left, &["&"]),
    (8, Fixity::Left, &["<<", ">>"]),
    (10, Fixity::Left, &["*", "/", "//", "%"]),
    (12, Fixity::Right, &["^", "**"]),
];
/// `"if" e "then" e`, which reaches as far right as it can.
const PHRASE: u32 = 0;
/// `+`, `-`, and any infix operator that is not listed.
const SUM: u32 = 9;
const PREFIX: u32 = 11;
const POSTFIX: u32 = 13;

pub fn with_precedence(base: &Grammar, sets: &Sets, rule: RuleId) -> Option<Fix> {
    let alternatives = &base[rule].alternatives;
    let shapes: Vec<(AltId, (u32, Fixity))> =
        alternatives.iter().filter_map(|&alt| Some((alt, shape(base, sets, alt)?))).collect();
    let any = |test: fn(Fixity) -> bool| shapes.iter().any(|(_, (_, fixity))| test(*fixity));
    let bare: Vec<_> = shapes.iter().filter(|(alt, _)| base[*alt].operator.is_none()).collect();
    if !any(Fixity::has_left_operand) || !any(Fixity::has_right_operand) || bare.is_empty() {
        return None;
    }
    let mut ranks: Vec<u32> = bare.iter().map(|(_, (rank, _))| *rank).collect();
    ranks.sort_unstable();
    ranks.dedup();
    let taken = alternatives.iter().filter_map(|&alt| base[alt].operator).map(|op| op.level).max();
    let mut grammar = base.clone();
    for &&(alt, (rank, fixity)) in &bare {
        let level = taken.unwrap_or(0) + ranks.partition_point(|&other| other <= rank) as u32;
        grammar[alt].operator = Some(Operator { fixity, level, place: base[alt].place });
    }
    Some(Fix::new(Remedy::Precedence, grammar, vec![rule]))
}

fn shape(grammar: &Grammar, sets: &Sets, alt: AltId) -> Option<(u32, Fixity)> {
    let symbols: Vec<SymbolId> = grammar.sequence(alt).collect();
    let [first, ref between @ .., last] = symbols[..] else { return None };
    let is_operand = |symbol| callee(grammar, symbol) == Some(grammar[alt].rule);
    match (is_operand(first), is_operand(last)) {
        (false, false) => None,
        (true, false) => Some((POSTFIX, Fixity::Postfix)),
        (false, true) => Some((if between.is_empty() { PREFIX } else { PHRASE }, Fixity::Prefix)),
        (true, true) => {
            let token = sets.symbol(grammar, *between.first()?).tokens.iter().next()?;
            let text = grammar[token].literal().unwrap_or_default();
            let usual = USUAL.iter().find(|(_, _, texts)| texts.contains(&text));
            Some(usual.map_or((SUM, Fixity::Left), |&(rank, fixity, _)| (rank, fixity)))
        }
    }
}

/// Replaces an operand that is a whole expression by the rule in which it stands.
pub fn with_tight_operand(base: &Grammar, search: &Search, operand: SymbolId) -> Option<Fix> {
    let (rule, loose) = (base[operand].rule, callee(base, operand)?);
    let is_prefix_operand =
        |&alt: &AltId| matches!(&base[alt].items[..], [_, last] if last.symbol == operand);
    if loose == rule || !base[rule].alternatives.iter().any(is_prefix_operand) {
        return None;
    }
    search.left_path(loose.index(), rule.index())?;
    let mut grammar = base.clone();
    grammar[unspanned(base, operand)].kind = SymbolKind::Rule(rule);
    Some(Fix { keeps_language: false, ..Fix::new(Remedy::Tighten, grammar, vec![rule]) })
}
