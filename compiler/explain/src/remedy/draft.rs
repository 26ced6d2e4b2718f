//! A *draft* is a copy of the grammar in which one rule is being changed for a fix.
//!
//! Unlike the planner's rewriting, this makes text for the author to paste, so it works on
//! alternatives and symbols. An alternative that is taken out to be reshaped is called a *way*. To
//! *open* it is to replace its first symbol by what that contains: `("a" | "b") "c"` opens into
//! `"a" "c"` and `"b" "c"`.
//!
//! In a draft, alternatives may share symbols, even those of other rules. [`Draft::finish`] gives
//! each its own again.

use super::{Fix, Remedy, copier, rust};
use crate::search::SentenceSearch;
use crate::written::callee;
use ll1_model::print;
use ll1_model::{AltId, Alternative, Grammar, Item, Repeat, RuleId, Symbol, SymbolId, SymbolKind};
use ll1_plan::analyse::{Sets, Start};

/// How many symbols one fix may replace by their contents. More would not be worth pasting.
const MAX_OPENINGS: usize = 8;

/// How many alternatives one choice may have while it is reshaped.
pub const MAX_WAYS: usize = 40;

const LOSES_NODES: &str = "a rule that is written in has no node of its own there in the tree";

pub struct Draft<'a> {
    base: &'a Grammar,
    pub sets: &'a Sets,
    pub search: &'a SentenceSearch<'a>,
    pub grammar: Grammar,
    pub rule: RuleId,
    /// Whether bindings, actions and values still mean what they did.
    pub faithful: bool,
    /// Whether there is any action to lose.
    has_rust: bool,
    /// See [`Fix::changes`].
    pub changes: Vec<&'static str>,
    openings: usize,
}

impl<'a> Draft<'a> {
    /// `None` for an instance of a template or a made-up rule, which has no text of its own to replace.
    pub fn new(
        base: &'a Grammar,
        sets: &'a Sets,
        search: &'a SentenceSearch,
        rule: RuleId,
    ) -> Option<Self> {
        if base[rule].template.is_some() || base[rule].made_for.is_some() {
            return None;
        }
        let has_rust = rust::has_actions(base, rule);
        let expanded = |s: SymbolId| matches!(base[s].kind, SymbolKind::Group { ty: Some(_), .. });
        let faithful = !base.symbols_of(rule).into_iter().any(expanded);
        Some(Draft {
            base,
            sets,
            search,
            grammar: base.clone(),
            rule,
            faithful,
            has_rust,
            changes: Vec::new(),
            openings: 0,
        })
    }

    pub fn ways(&self, alternatives: &[AltId]) -> Vec<Alternative> {
        alternatives.iter().map(|&alt| self.grammar[alt].clone()).collect()
    }

    pub fn store(&mut self, ways: Vec<Alternative>) -> Vec<AltId> {
        let first = self.grammar.alternatives.len();
        self.grammar.alternatives.extend(ways);
        (first..self.grammar.alternatives.len()).map(AltId::new).collect()
    }

    pub fn way(&self, items: Vec<Item>) -> Alternative {
        Alternative::new(self.rule, self.grammar[self.rule].place, items)
    }

    pub fn item(&mut self, kind: SymbolKind) -> Item {
        self.grammar.symbols.push(Symbol {
            kind,
            rule: self.rule,
            place: self.grammar[self.rule].place,
        });
        Item { binding: None, symbol: SymbolId::new(self.grammar.symbols.len() - 1) }
    }

    /// One symbol for `ways`: a group, unless there is only a name or a literal in it.
    pub fn group(&mut self, ways: Vec<Alternative>) -> Item {
        if let [way] = &ways[..]
            && let [item] = &way.items[..]
            && way.action.is_none()
            && !has_attribute(way)
            && !matches!(
                self.grammar[item.symbol].kind,
                SymbolKind::Optional(_) | SymbolKind::Repeat(_) | SymbolKind::Spanned(_)
            )
        {
            return Item { binding: None, symbol: item.symbol };
        }
        let alternatives = self.store(ways);
        self.item(SymbolKind::Group { alternatives, ty: None })
    }

    /// `ways` as the items of a sequence, with `?` for an empty one. Their values are not kept.
    pub fn sequence(&mut self, mut ways: Vec<Alternative>) -> Vec<Item> {
        let mut suffix = Vec::new();
        while ways.len() > 1 && self.end_alike(&ways) {
            suffix.extend(ways[0].items.pop());
            for way in &mut ways[1..] {
                way.items.pop();
            }
        }
        let mut items = self.choice_of(ways);
        items.extend(suffix.into_iter().rev());
        items
    }

    /// Whether the last symbol of all `ways` can be written once, after them.
    fn end_alike(&self, ways: &[Alternative]) -> bool {
        let last = |way: &Alternative| way.items.len().saturating_sub(1);
        ways.iter().all(|way| {
            !way.items.is_empty()
                && rust::actions(&self.grammar, way).is_empty()
                && self.alike(&way.items[last(way)..], &ways[0].items[last(&ways[0])..])
        })
    }

    fn choice_of(&mut self, mut ways: Vec<Alternative>) -> Vec<Item> {
        let count = ways.len();
        ways.retain(|way| !way.items.is_empty() || way.action.is_some());
        if ways.is_empty() {
            return Vec::new();
        }
        if ways.len() < count {
            let inner = self.group(ways).symbol;
            return vec![self.item(SymbolKind::Optional(inner))];
        }
        match &ways[..] {
            [way] if way.action.is_none() && way.guards.is_empty() => way.items.clone(),
            _ => vec![self.group(ways)],
        }
    }

    pub fn repeat(&mut self, item: SymbolId, at_least_one: bool) -> Repeat {
        let place = self.grammar[self.rule].place;
        Repeat { item, at_least_one, count: None, separator: None, place }
    }

    pub fn start(&self, items: &[Item]) -> Start {
        self.sets.sequence(&self.grammar, items.iter().map(|item| item.symbol))
    }

    /// Whether two sequences are written alike, but for their Rust.
    pub fn alike(&self, a: &[Item], b: &[Item]) -> bool {
        let text = |item: &Item| print::symbol(&self.grammar, item.symbol);
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| text(a) == text(b))
    }

    /// The alternative of this rule or of a group in it that has `symbol` as an item, and the index.
    pub fn position(&self, symbol: SymbolId) -> Option<(AltId, usize)> {
        let index = |alt: &Alternative| alt.items.iter().position(|item| item.symbol == symbol);
        let mut all = self.base.alternatives.iter().enumerate();
        all.find_map(|(id, alt)| Some((AltId::new(id), index(alt)?)))
    }

    /// The alternatives that `way` falls into when its first symbol is replaced by its contents.
    pub fn open(&mut self, way: &Alternative) -> Option<Vec<Alternative>> {
        let (lead, rest) = way.items.split_first()?;
        self.openings += 1;
        if self.openings > MAX_OPENINGS || has_attribute(way) {
            return None;
        }
        self.faithful = false;
        let heads = self.contents(lead.symbol)?;
        let whole = |head: &Vec<Item>| Alternative { items: [head, rest].concat(), ..way.clone() };
        (heads.len() <= MAX_WAYS).then(|| heads.iter().map(whole).collect())
    }

    fn contents(&mut self, symbol: SymbolId) -> Option<Vec<Vec<Item>>> {
        let plain = |symbol| Item { binding: None, symbol };
        let alternatives = match self.grammar[symbol].kind.clone() {
            SymbolKind::Token(_) | SymbolKind::Repeat(Repeat { count: Some(_), .. }) => {
                return None;
            }
            SymbolKind::Spanned(inner) => return Some(vec![vec![plain(inner)]]),
            SymbolKind::Optional(inner) => return Some(vec![vec![plain(inner)], Vec::new()]),
            SymbolKind::Repeat(repeat) if repeat.separator.is_some_and(|s| s.may_trail) => {
                return None;
            }
            SymbolKind::Repeat(repeat) => {
                let mut more: Vec<_> =
                    self.grammar.children(symbol).iter().map(|&child| plain(child)).collect();
                more.reverse();
                let more = self.group(vec![self.way(more)]).symbol;
                let more = self.repeat(more, false);
                let some = vec![plain(repeat.item), self.item(SymbolKind::Repeat(more))];
                return Some(if repeat.at_least_one { vec![some] } else { vec![some, Vec::new()] });
            }
            SymbolKind::Group { alternatives, .. } => alternatives,
            // The rule would come to contain itself, as its symbols are shared.
            SymbolKind::Rule(rule) if rule == self.rule => return None,
            SymbolKind::Rule(rule) => {
                if self.base.header.tree.is_some() && !self.changes.contains(&LOSES_NODES) {
                    self.changes.push(LOSES_NODES);
                }
                self.has_rust |= rust::has_actions(self.base, rule);
                self.base[rule].alternatives.clone()
            }
        };
        let ways = self.ways(&alternatives);
        (!ways.iter().any(has_attribute))
            .then(|| ways.iter().map(|way| way.items.clone()).collect())
    }

    pub fn calls(&self, item: Option<&Item>) -> Option<RuleId> {
        callee(&self.grammar, item?.symbol)
    }

    pub fn finish(mut self, remedy: Remedy) -> Option<Fix> {
        let print = |grammar: &Grammar, &alt: &AltId| print::alternative(grammar, alt);
        let old: Vec<String> =
            self.base[self.rule].alternatives.iter().map(|alt| print(self.base, alt)).collect();
        let mut changed = self.grammar[self.rule].alternatives.clone();
        changed.retain(|alt| !old.contains(&print(&self.grammar, alt)));
        if !self.faithful && !self.has_rust && self.base[self.rule].ty.is_some() {
            self.changes
                .push("this changes the value of the rule: add an action that builds the old one");
        }
        let grammar = copier::as_trees(self.grammar, if self.faithful { &[] } else { &changed });
        let fix = Fix::new(remedy, grammar, vec![self.rule]);
        Some(Fix { drops_rust: self.has_rust && !self.faithful, changes: self.changes, ..fix })
    }
}

pub fn has_attribute(way: &Alternative) -> bool {
    way.prefer.is_some() || way.is_conditional() || way.operator.is_some()
}
