//! Makes the fixes for expressions.
//!
//! `e ::= e "+" e | e "*" e | NUM` gets `#[left(1)]` and `#[left(2)]`, with levels guessed from how
//! most languages order their operators. `atom ::= "-" expr` gets the tighter operand `"-" atom`.

use super::draft::{Draft, has_attribute};
use super::{Fix, Remedy};
use crate::search::SentenceSearch;
use crate::written::callee;
use ll1_model::{AltId, Alternative, Fixity, Grammar, Operator, RuleId, SymbolId, SymbolKind};
use ll1_plan::analyse::{Pick, Sets};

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
/// The rank of a phrase such as `"if" e "then" e`, which reaches as far right as it can.
const PHRASE: u32 = 0;
/// The rank of `+`, `-` and any infix operator that is not listed.
const SUM: u32 = 9;
const PREFIX: u32 = 11;
const POSTFIX: u32 = 13;

impl Draft<'_> {
    /// Gives each alternative that has the shape of an operator a fixity and a level.
    pub fn with_precedence(mut self) -> Option<Fix> {
        let mut ways = self.ways(&self.grammar[self.rule].alternatives);
        for way in &mut ways {
            if let Some(operator) = self.operator_called_by(way) {
                self.faithful &= way.action.is_none();
                *way = operator;
            }
        }
        let (mut ways, open_ended) = self.with_optional_operands_apart(ways);
        let shapes: Vec<_> = ways
            .iter()
            .enumerate()
            .map(|(index, way)| match self.shape(way) {
                Some((_, Fixity::Prefix)) if open_ended.contains(&index) => {
                    Some((PHRASE, Fixity::Prefix))
                }
                shape => shape,
            })
            .collect();
        let (mut has_left, mut has_right, mut taken) = (false, false, 0);
        let mut ranks = Vec::new();
        for (index, way) in ways.iter().enumerate() {
            taken = taken.max(way.operator.map_or(0, |operator| operator.level));
            if let Some((rank, fixity)) = shapes[index] {
                has_left |= fixity.has_left_operand();
                has_right |= fixity.has_right_operand();
                if way.operator.is_none() {
                    ranks.push(rank);
                }
            }
        }
        if !has_left || !has_right || ranks.is_empty() {
            return None;
        }
        ranks.sort();
        ranks.dedup();
        let loosest = ways.iter().filter_map(|way| Some(way.operator?.level)).min();
        for (index, way) in ways.iter_mut().enumerate() {
            if let (None, Some((rank, fixity))) = (way.operator, shapes[index]) {
                let level = match loosest {
                    Some(loosest) if rank == PHRASE => loosest.saturating_sub(1),
                    _ => taken + ranks.partition_point(|&other| other <= rank) as u32,
                };
                way.operator = Some(Operator { fixity, level, place: way.place });
            }
        }
        self.grammar[self.rule].alternatives = self.store(ways);
        self.finish(Remedy::Precedence)
    }

    /// Writes `"return" e?` as `"return" e | "return"`, as only the first can have a level. Also
    /// gives the index of each such first one.
    fn with_optional_operands_apart(
        &mut self,
        ways: Vec<Alternative>,
    ) -> (Vec<Alternative>, Vec<usize>) {
        let (mut all, mut firsts) = (Vec::new(), Vec::new());
        for mut way in ways {
            if let [_, .., last] = &way.items[..]
                && let Some(tail) = self.optional(last)
                && self.calls(tail.last()) == Some(self.rule)
                && !has_attribute(&way)
            {
                self.faithful = false;
                way.items.pop();
                firsts.push(all.len());
                all.push(Alternative { items: [&way.items[..], &tail].concat(), ..way.clone() });
            }
            all.push(way);
        }
        (all, firsts)
    }

    /// Writes operators of one level that begin alike as one: `e "is" "not"? e`.
    pub fn with_one_operator(mut self, picks: &[Pick]) -> Option<Fix> {
        let mut all = self.grammar[self.rule].alternatives.clone();
        let picked = |alt: &AltId| picks.contains(&Pick::Alternative(*alt));
        let at = all.iter().position(picked)?;
        let mut ways = self.ways(&all.extract_if(.., |alt| picked(alt)).collect::<Vec<_>>());
        let (operator, place) = (ways[0].operator?, ways[0].place);
        let (mut left, mut right) = (None, None);
        for way in &mut ways {
            let own = way.operator.take()?;
            if (own.fixity, own.level) != (operator.fixity, operator.level) || has_attribute(way) {
                return None;
            }
            if operator.fixity.has_left_operand() {
                left = Some(way.items.remove(0));
            }
            if operator.fixity.has_right_operand() {
                right = way.items.pop();
            }
            way.action = None;
        }
        self.faithful = false;
        let signs = self.factor(ways, false)?;
        let items = left.into_iter().chain(self.sequence(signs)).chain(right).collect();
        let merged = Alternative { operator: Some(operator), place, ..self.way(items) };
        all.splice(at..at, self.store(vec![merged]));
        self.grammar[self.rule].alternatives = all;
        self.finish(Remedy::Factor)
    }

    /// For `e ::= sum | …` with `sum ::= e "+" e`: an operator must stand in the rule itself.
    fn operator_called_by(&self, way: &Alternative) -> Option<Alternative> {
        let called = self
            .calls(way.items.first())
            .filter(|_| way.items.len() == 1 && !has_attribute(way))?;
        let [only] = self.grammar[called].alternatives[..] else { return None };
        self.shape(&self.grammar[only]).map(|_| self.grammar[only].clone())
    }

    /// The usual rank of an operator, and its fixity.
    fn shape(&self, way: &Alternative) -> Option<(u32, Fixity)> {
        let Draft { grammar, sets, .. } = self;
        let symbols: Vec<SymbolId> = way.items.iter().map(|item| item.symbol).collect();
        let [first, ref between @ .., last] = symbols[..] else { return None };
        let is_operand = |symbol| callee(grammar, symbol) == Some(self.rule);
        match (is_operand(first), is_operand(last)) {
            (false, false) => None,
            (true, false) => Some((POSTFIX, Fixity::Postfix)),
            (false, true) => {
                Some((if between.is_empty() { PREFIX } else { PHRASE }, Fixity::Prefix))
            }
            // `f x` binds as tightly as `f(x)` would.
            (true, true) if between.is_empty() => Some((POSTFIX, Fixity::Left)),
            (true, true) => {
                let token = sets.symbol(grammar, between[0]).tokens.iter().next()?;
                let text = grammar[token].literal().unwrap_or_default();
                let usual = USUAL.iter().find(|(_, _, texts)| texts.contains(&text));
                Some(usual.map_or((SUM, Fixity::Left), |&(rank, fixity, _)| (rank, fixity)))
            }
        }
    }
}

/// Replaces an operand that is a whole expression by the rule in which it stands.
pub fn with_tight_operand(
    base: &Grammar,
    search: &SentenceSearch,
    operand: SymbolId,
) -> Option<Fix> {
    let (rule, loose) = (base[operand].rule, callee(base, operand)?);
    let is_prefix_operand =
        |&alt: &AltId| matches!(&base[alt].items[..], [_, last] if last.symbol == operand);
    if loose == rule || !base[rule].alternatives.iter().any(is_prefix_operand) {
        return None;
    }
    search.left_path(loose.index(), rule.index())?;
    let mut grammar = base.clone();
    grammar[base.unspanned(operand)].kind = SymbolKind::Rule(rule);
    Some(Fix { keeps_language: false, ..Fix::new(Remedy::Tighten, grammar, vec![rule]) })
}

/// For `atom ::= expr "!" | …`, where `expr` is `rule`: applies the operator to an `atom`, in a loop.
pub fn with_tight_left_operand(
    base: &Grammar,
    sets: &Sets,
    search: &SentenceSearch,
    rule: RuleId,
) -> Option<Fix> {
    let atom = base[search.bnf.symbol(*search.left_cycle(rule).last()?)].rule;
    if atom == rule {
        return None;
    }
    let mut grammar = base.clone();
    for lead in base[atom].alternatives.iter().filter_map(|&alt| base.sequence(alt).next()) {
        if callee(base, lead) == Some(rule) {
            grammar[base.unspanned(lead)].kind = SymbolKind::Rule(atom);
        }
    }
    let fix = Draft::new(&grammar, sets, search, atom)?.with_loop(&[atom])?;
    Some(Fix { remedy: Remedy::Tighten, keeps_language: false, ..fix })
}
