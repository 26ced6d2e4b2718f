//! Makes the fixes for lists, and for things that can be empty in two ways.
//!
//! `x ("," x)* ","?` has a conflict at each comma, and becomes `x+ %% ","`. `(a? b*)*` could repeat
//! nothing, and becomes `(a | b)*`.

use super::draft::{Draft, MAX_WAYS};
use super::{Fix, Remedy};
use crate::written::group_of;
use ll1_model::{AltId, Alternative, Item, Repeat, Separator, SymbolId, SymbolKind};
use ll1_plan::analyse::{Pick, Sets};
use std::ops::Range;

/// Some items of a sequence, read as one list.
struct SpelledList {
    range: Range<usize>,
    element: Vec<Item>,
    separator: Option<SymbolId>,
    at_least_one: bool,
    may_trail: bool,
}

impl Draft<'_> {
    /// Writes a repetition and the items around it as one list.
    pub fn with_list(self, repetition: SymbolId) -> Option<Fix> {
        let (alt, index) = self.position(repetition)?;
        self.fold(alt, index..index + 1)
    }

    /// The same, for a list that lies partly in the rule that `call` names.
    pub fn with_list_opened(mut self, call: SymbolId) -> Option<Fix> {
        let (alt, index) = self.position(call)?;
        let lead = self.way(self.grammar[alt].items[index..=index].to_vec());
        self.calls(lead.items.first())?;
        let mut bodies = self.open(&lead)?;
        let body = bodies.pop().filter(|_| bodies.is_empty())?;
        let within = index..index + body.items.len();
        self.grammar[alt].items.splice(index..index + 1, body.items);
        self.fold(alt, within)
    }

    fn fold(mut self, alt: AltId, mut within: Range<usize>) -> Option<Fix> {
        let items = self.grammar[alt].items.clone();
        let mut list = within.find_map(|index| self.spelled_list(&items, index))?;
        let next = items.get(list.range.end).and_then(|item| self.optional(item));
        let separator = list.separator.map(|symbol| [Item { binding: None, symbol }]);
        let trails =
            !list.may_trail && next.zip(separator).is_some_and(|(a, b)| self.alike(&a, &b));
        list.range.end += usize::from(trails);
        if list.range.len() == 1 {
            return None;
        }
        // Only where the list was one symbol already does its binding keep its meaning.
        let first = &items[list.range.start];
        let was_list =
            trails && list.range.len() == 2 && items[list.range.end - 1].binding.is_none();
        self.faithful &= was_list && self.grammar[alt].action.is_some();
        let may_trail = list.may_trail || trails;
        let item = match self.grammar[first.symbol].kind {
            SymbolKind::Repeat(repeat) if was_list => repeat.item,
            _ => self.group(vec![self.way(list.element)]).symbol,
        };
        let separator = list.separator.map(|symbol| Separator { symbol, may_trail });
        let repeat = Repeat { separator, ..self.repeat(item, list.at_least_one) };
        let whole =
            Item { binding: first.binding.clone(), ..self.item(SymbolKind::Repeat(repeat)) };
        self.grammar[alt].items.splice(list.range, vec![whole]);
        let fix = self.finish(if may_trail { Remedy::TrailingSeparator } else { Remedy::List })?;
        Some(Fix { keeps_language: list.at_least_one || !trails, ..fix })
    }

    /// Reads the repetition at `index` as a list, together with any items beside it that belong to
    /// that list.
    fn spelled_list(&self, items: &[Item], index: usize) -> Option<SpelledList> {
        let repeat = self.uncounted(items[index].symbol)?;
        let body = self.unwrapped(repeat.item);
        let (before, after) = (&items[..index], &items[index + 1..]);
        let begins = |part: &[Item]| after.get(..part.len()).is_some_and(|it| self.alike(it, part));
        let list = |range, element: &[Item], separator, at_least_one, may_trail| {
            Some(SpelledList {
                range,
                element: element.to_vec(),
                separator,
                at_least_one,
                may_trail,
            })
        };
        if let Some(Separator { symbol, may_trail }) = repeat.separator {
            return list(index..index + 1, &body, Some(symbol), repeat.at_least_one, may_trail);
        }
        if repeat.at_least_one || body.is_empty() {
            return None;
        }
        if begins(&body) {
            return list(index..index + 1 + body.len(), &body, None, true, false);
        }
        // x ("," x)*
        if let [separator, element @ ..] = &body[..]
            && let Some(start) = index.checked_sub(element.len()).filter(|&start| start < index)
            && self.alike(&before[start..], element)
        {
            return list(start..index + 1, element, Some(separator.symbol), true, false);
        }
        // (x ",")* x  and  (x ",")* x?
        let (separator, element) = body.split_last().filter(|(_, element)| !element.is_empty())?;
        if begins(element) {
            return list(
                index..index + 1 + element.len(),
                element,
                Some(separator.symbol),
                true,
                false,
            );
        }
        let last = self.optional(after.first()?).filter(|last| self.alike(last, element))?;
        list(index..index + 2, &last, Some(separator.symbol), false, true)
    }

    /// A `*` or a `+`. No fix reshapes a counted repetition, as that would change its count.
    fn uncounted(&self, symbol: SymbolId) -> Option<Repeat> {
        match self.grammar[symbol].kind {
            SymbolKind::Repeat(repeat @ Repeat { count: None, .. }) => Some(repeat),
            _ => None,
        }
    }

    /// The items of a group with one alternative, or else the symbol itself.
    fn unwrapped(&self, symbol: SymbolId) -> Vec<Item> {
        match &self.grammar[symbol].kind {
            SymbolKind::Group { alternatives, .. } if alternatives.len() == 1 => {
                self.grammar[alternatives[0]].items.clone()
            }
            _ => vec![Item { binding: None, symbol }],
        }
    }

    pub fn optional(&self, item: &Item) -> Option<Vec<Item>> {
        match self.grammar[item.symbol].kind {
            SymbolKind::Optional(inner) => Some(self.unwrapped(inner)),
            _ => None,
        }
    }

    /// Drops a `?` or an `ε` beside something that can be empty anyway.
    pub fn without_second_empty(mut self, picks: [Pick; 2]) -> Option<Fix> {
        if let Pick::Leave(symbol) = picks[1] {
            let SymbolKind::Optional(inner) = self.grammar[symbol].kind else { return None };
            self.grammar[symbol].kind = self.grammar[inner].kind.clone();
            self.faithful = false;
            return self.finish_if_still_empty(Some(symbol));
        }
        let empty = picks.iter().rev().find_map(|&pick| match pick {
            Pick::Alternative(alt) if self.grammar[alt].items.is_empty() => Some(alt),
            _ => None,
        })?;
        let owner = group_of(&self.grammar, empty);
        if self.grammar[empty].action.is_some() {
            self.changes.push(
                "the empty alternative's action no longer runs: empty input takes the other way",
            );
        }
        self.choice(owner).retain(|&alt| alt != empty);
        self.finish_if_still_empty(owner)
    }

    /// Refuses a change that took away the only way for a symbol, or the rule, to match nothing.
    fn finish_if_still_empty(self, symbol: Option<SymbolId>) -> Option<Fix> {
        let sets = Sets::new(&self.grammar);
        let start = symbol
            .map_or_else(|| sets.rule(self.rule).clone(), |it| sets.symbol(&self.grammar, it));
        if start.nullable { self.finish(Remedy::NotEmpty) } else { None }
    }

    /// Repeats only the parts of the item that take a token: `(a? b*)*` is `(a | b)*`.
    pub fn with_solid_item(mut self, symbol: SymbolId) -> Option<Fix> {
        let repeat = self.uncounted(symbol)?;
        if let Some(separator) = repeat.separator {
            if separator.may_trail {
                self.changes.push(
                    "this changes the list: a last separator then adds an empty item after it",
                );
            }
            if !repeat.at_least_one {
                self.changes
                    .push("this changes the list: it then has one empty item where it had none");
            }
            // With an item that can be empty, `x+ % ","` matches all that the other forms do.
            let separator = Some(Separator { may_trail: false, ..separator });
            self.grammar[symbol].kind =
                SymbolKind::Repeat(Repeat { at_least_one: true, separator, ..repeat });
            return Some(Fix {
                remedy: Remedy::Counted,
                ..self.finish_if_still_empty(Some(symbol))?
            });
        }
        self.faithful = false;
        let mut solid: Vec<Alternative> = Vec::new();
        let mut pending = vec![vec![Item { binding: None, symbol: repeat.item }]];
        while let Some(items) = pending.pop().filter(|_| solid.len() < MAX_WAYS) {
            if !self.start(&items).nullable {
                if !solid.iter().any(|known| self.alike(&known.items, &items)) {
                    solid.push(self.way(items));
                }
            } else if let [item] = &items[..] {
                match self.grammar[item.symbol].kind {
                    SymbolKind::Repeat(Repeat { item, separator: None, count: None, .. }) => {
                        pending.push(self.unwrapped(item))
                    }
                    _ => {
                        for way in self.open(&self.way(items))?.iter().rev() {
                            pending.push(way.items.clone());
                        }
                    }
                }
            } else {
                for item in items.into_iter().rev() {
                    pending.push(vec![item]);
                }
            }
        }
        if solid.is_empty() || solid.len() >= MAX_WAYS {
            return None;
        }
        let item = self.group(solid).symbol;
        self.grammar[symbol].kind =
            SymbolKind::Repeat(Repeat { item, at_least_one: false, ..repeat });
        self.finish(Remedy::NotEmpty)
    }

    pub fn with_optional(mut self, call: SymbolId) -> Option<Fix> {
        let inner = self.item(self.grammar[call].kind.clone()).symbol;
        self.grammar[call].kind = SymbolKind::Optional(inner);
        self.faithful = false;
        Some(Fix { keeps_language: false, ..self.finish(Remedy::WayOut)? })
    }
}
