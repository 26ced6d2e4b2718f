//! Makes the fix that writes a shared beginning once, which is called left factoring.
//!
//! `ID "=" e | ID` becomes `ID ("=" e)?`. Ways that begin with the same symbol form a *family*,
//! which is merged into one. Bindings and actions are kept wherever they still mean the same.

use super::draft::{Draft, MAX_WAYS, has_attribute};
use super::{Fix, Remedy, rust};
use crate::written::group_of;
use ll1_model::print;
use ll1_model::{AltId, Alternative, Item, SymbolId, SymbolKind};
use ll1_plan::analyse::Pick;

impl Draft<'_> {
    /// Factors the alternatives among `picks`, which belong to one rule or group.
    pub fn factored(mut self, picks: &[Pick]) -> Option<Fix> {
        let Pick::Alternative(first) = picks[0] else { return None };
        let group = group_of(&self.grammar, first);
        let all = self.choice(group).clone();
        let picked = |alt: &AltId| picks.contains(&Pick::Alternative(*alt));
        let at = all.iter().position(picked)?;
        let (mut involved, mut others) = (Vec::new(), Vec::new());
        for alt in all {
            if picked(&alt) { involved.push(alt) } else { others.push(alt) }
        }
        let typed = self.grammar[self.rule].ty.is_some();
        let valued = typed || (group.is_some() && rust::has_actions(&self.grammar, self.rule));
        let ways = self.factor(self.ways(&involved), valued)?;
        others.splice(at..at, self.store(ways));
        *self.choice(group) = others;
        self.finish(Remedy::Factor)
    }

    /// Factors `symbol`, which can end with nothing, together with what follows it.
    pub fn factored_from(mut self, symbol: SymbolId) -> Option<Fix> {
        let (alt, index) = self.position(symbol)?;
        let tail = self.way(self.grammar[alt].items[index..].to_vec());
        let ways = self.open(&tail)?;
        let ways = self.settle(ways)?;
        let tail = self.sequence(ways);
        self.grammar[alt].items.truncate(index);
        self.grammar[alt].items.extend(tail);
        self.finish(Remedy::Factor)
    }

    /// The alternatives of a group, or of the rule.
    pub fn choice(&mut self, group: Option<SymbolId>) -> &mut Vec<AltId> {
        match group.map(|group| &mut self.grammar.symbols[group.index()].kind) {
            Some(SymbolKind::Group { alternatives, .. }) => alternatives,
            _ => &mut self.grammar.rules[self.rule.index()].alternatives,
        }
    }

    /// Factors `ways`, and any symbol in them that could take a token of what follows it.
    fn settle(&mut self, mut ways: Vec<Alternative>) -> Option<Vec<Alternative>> {
        for way in &mut ways {
            let overlaps = |index: &usize| {
                let own = self.start(&way.items[*index..=*index]);
                own.nullable && own.tokens.intersects(&self.start(&way.items[index + 1..]).tokens)
            };
            if let Some(index) = (0..way.items.len()).find(overlaps) {
                let opened = self.open(&self.way(way.items[index..].to_vec()))?;
                let tails = self.settle(opened)?;
                way.items.truncate(index);
                way.items.extend(self.sequence(tails));
            }
        }
        self.factor(ways, false)
    }

    /// `ways`, reshaped so that no two begin alike. `valued` says whether their value is used.
    pub fn factor(&mut self, mut ways: Vec<Alternative>, valued: bool) -> Option<Vec<Alternative>> {
        if ways.len() > MAX_WAYS || ways.iter().any(has_attribute) {
            return None;
        }
        while let Some(index) = self.hidden_overlap(&ways) {
            let opened = self.open(&ways[index])?;
            ways.splice(index..index + 1, opened);
            if ways.len() > MAX_WAYS {
                return None;
            }
        }
        let mut families: Vec<Vec<Alternative>> = Vec::new();
        for way in ways {
            match families.iter_mut().find(|family| self.same_lead(&family[0], &way)) {
                Some(family) if family.iter().any(|twin| self.alike(&twin.items, &way.items)) => {
                    self.faithful = false;
                }
                Some(family) => family.push(way),
                None => families.push(vec![way]),
            }
        }
        let mut merged = Vec::new();
        for family in families {
            merged.push(self.merge(family, valued)?);
        }
        Some(merged)
    }

    fn same_lead(&self, a: &Alternative, b: &Alternative) -> bool {
        self.alike(&a.items[..a.items.len().min(1)], &b.items[..b.items.len().min(1)])
    }

    /// A way whose first symbol must be opened to show what it shares with another.
    fn hidden_overlap(&self, ways: &[Alternative]) -> Option<usize> {
        let starts: Vec<_> = ways.iter().map(|way| self.start(&way.items)).collect();
        let overlap = |a: usize, b: usize| {
            (starts[a].tokens.intersects(&starts[b].tokens)
                || (starts[a].nullable && starts[b].nullable))
                && !self.same_lead(&ways[a], &ways[b])
        };
        let (a, b) = (0..ways.len()).find_map(|b| Some(((0..b).find(|&a| overlap(a, b))?, b)))?;
        let lead = |way: usize| ways[way].items.first().map(|item| &self.grammar[item.symbol].kind);
        Some(match (lead(a), lead(b)) {
            (None | Some(SymbolKind::Token(_)), _) => b,
            (_, None | Some(SymbolKind::Token(_))) => a,
            (Some(SymbolKind::Rule(x)), Some(SymbolKind::Rule(y))) => {
                if self.search.left_path(y.index(), x.index()).is_some() { b } else { a }
            }
            (Some(SymbolKind::Rule(_)), _) => b,
            _ => a,
        })
    }

    /// One way for several that begin with the same symbol.
    fn merge(&mut self, mut family: Vec<Alternative>, valued: bool) -> Option<Alternative> {
        if family.len() == 1 {
            return family.pop().map(|way| self.with_plus(way));
        }
        let shared = |index: &usize| {
            let lead = &family[0].items[*index..=*index];
            family
                .iter()
                .all(|way| way.items.get(*index..=*index).is_some_and(|it| self.alike(lead, it)))
        };
        let length = (0..family[0].items.len()).take_while(shared).count();
        let mut prefix = family[0].items[..length].to_vec();
        if self.faithful {
            self.faithful = self.carry_rust(&mut family, &mut prefix, valued).is_some();
        }
        for way in &mut family {
            way.items = way.items.split_off(length);
            if !self.faithful {
                way.action = None;
            }
        }
        let tails = self.factor(family, valued)?;
        let mut way = self.way(prefix);
        if valued && self.faithful {
            let mut group = self.group(tails);
            if way.items.iter().any(|item| self.gives_value(item) || item.binding.is_some()) {
                let value = rust::name("value");
                (group.binding, way.action) = (rust::binding(&value, false), rust::giving(&value));
            }
            way.items.push(group);
        } else {
            way.items.extend(self.sequence(tails));
        }
        Some(way)
    }

    /// Writes the `x x*` of an opened repetition as `x+`.
    fn with_plus(&mut self, mut way: Alternative) -> Alternative {
        if let [first, second, ..] = &way.items[..]
            && let SymbolKind::Repeat(star) = self.grammar[second.symbol].kind
            && (star.item, star.at_least_one) == (first.symbol, false)
            && star.separator.is_none()
            && star.count.is_none()
        {
            let plus = self.repeat(star.item, true);
            way.items.remove(0);
            way.items[0] = self.item(SymbolKind::Repeat(plus));
        }
        way
    }

    /// Moves the bindings of a shared prefix to `prefix`. `None` if that would change a meaning.
    fn carry_rust(
        &self,
        family: &mut [Alternative],
        prefix: &mut [Item],
        valued: bool,
    ) -> Option<()> {
        let grammar = &self.grammar;
        let text =
            |item: &Item| item.binding.as_ref().map(|binding| print::rust(&binding.pattern.tokens));
        for (index, shared) in prefix.iter_mut().enumerate() {
            let bound =
                family.iter().map(|way| &way.items[index]).find(|item| item.binding.is_some());
            shared.binding = bound.and_then(|item| item.binding.clone());
            for way in family.iter().filter(|way| text(&way.items[index]) != text(shared)) {
                if way.items[index].binding.is_some()
                    || shared.names().iter().any(|name| rust::mentions(grammar, way, name))
                {
                    return None;
                }
            }
        }
        for way in family {
            if rust::uses_extent(way)
                || !rust::actions_in(grammar, &way.items[..prefix.len()]).is_empty()
            {
                return None;
            }
            if valued && way.action.is_none() {
                let lone = way.items.len() == 1;
                let values: Vec<usize> = (0..way.items.len())
                    .filter(|&i| lone || self.gives_value(&way.items[i]))
                    .collect();
                let [index] = values[..] else { return None };
                if let Some(shared) = prefix.get(index) {
                    way.action = rust::giving(&rust::variable(shared.binding.as_ref()?)?);
                }
            }
        }
        Some(())
    }

    /// Whether an item counts towards the value of an alternative that has no action.
    fn gives_value(&self, item: &Item) -> bool {
        let dropped = item.binding.as_ref().is_some_and(|binding| binding.names.is_empty());
        let kind = &self.grammar[item.symbol].kind;
        !dropped
            && !matches!(kind, SymbolKind::Token(token) if self.grammar[*token].literal().is_some())
    }
}
