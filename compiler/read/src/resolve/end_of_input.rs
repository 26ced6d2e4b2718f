//! Advice for a grammar that names the end of the input, which is no token here.

use crate::syntax::{self, Alternative, File, Item, Repeat, Rule, Symbol, SymbolKind};
use crate::written;
use ll1_model::Place;

pub(super) const NAMES: [&str; 6] = ["EOF", "EOI", "eof", "eoi", "END_OF_INPUT", "ENDMARKER"];

/// What to write for the `EOF` at `place`.
pub(super) fn advice(file: &File, place: Place) -> String {
    let rules = || {
        file.items.iter().filter_map(|item| match item {
            Item::Rule(rule) => Some(&**rule),
            _ => None,
        })
    };
    let Some((rule, choice)) = rules().find_map(|rule| Some((rule, choice_with(rule, place)?)))
    else {
        return "remove it: a `pub` rule parses the whole input".to_owned();
    };
    let others: Vec<Alternative> =
        choice.iter().filter(|way| !is_only(way, place)).cloned().collect();
    let terminator = operand(&others);

    // `(NL | EOF)` may stand in place, or be a rule of its own.
    let is_choice = |symbol: &Symbol| match &symbol.kind {
        SymbolKind::Group(ways) => std::ptr::eq(&ways[..], choice),
        SymbolKind::Name(name) => {
            *name == rule.name.text && std::ptr::eq(&rule.alternatives[..], choice)
        }
        _ => false,
    };
    let all_end = |ways: &[Alternative]| {
        !ways.is_empty()
            && ways.iter().all(|way| way.items.last().is_some_and(|(_, last)| is_choice(last)))
    };
    let symbols = rules().flat_map(|rule| syntax::symbols_in(&rule.alternatives));
    for symbol in symbols {
        let SymbolKind::Repeat(repeat) = &symbol.kind else { continue };
        let (ways, item_rule) = match &repeat.item.kind {
            SymbolKind::Group(ways) => (ways, None),
            SymbolKind::Name(name) => match rules().find(|rule| rule.name.text == *name) {
                Some(rule) => (&rule.alternatives, Some(name)),
                None => continue,
            },
            _ => continue,
        };
        if repeat.separator.is_none() && all_end(ways) {
            return as_list(symbol, repeat, ways, item_rule, &terminator);
        }
    }
    format!(
        "the end of the input is no token. If nothing else can follow, write `({} | ())`; \
         for a list whose last {terminator} may be missing, write `item* %% {terminator}`",
        written::alternatives(&others, " | ")
    )
}

/// `list` repeats `ways`, which are those of `item_rule` if it has one, and end in the choice.
fn as_list(
    list: &Symbol,
    repeat: &Repeat,
    ways: &[Alternative],
    item_rule: Option<&String>,
    terminator: &str,
) -> String {
    let mut shortened = ways.to_vec();
    let endings: Vec<_> = shortened.iter_mut().filter_map(|way| way.items.pop()).collect();
    let item = item_rule.cloned().unwrap_or_else(|| operand(&shortened));
    let may_be_empty = shortened.iter().any(|way| way.items.iter().all(|(_, s)| is_optional(s)));
    let mut help = match (may_be_empty, repeat.at_least_one) {
        (true, _) => format!("write `{item}+ % {terminator}`"),
        (false, true) => format!("write `{item}+ %% {terminator}`"),
        (false, false) => format!("write `{item}* %% {terminator}`"),
    };
    help += &format!(" for `{}`", written::symbol(list));
    if let Some(rule) = item_rule {
        help += &format!(", and remove `{}` from `{rule}`", written::symbol(&endings[0].1));
    }
    if may_be_empty {
        help += &format!(". A last {terminator} is then followed by an empty item");
    }
    help
}

/// The alternatives of `rule`, or of a group in it, of which the name at `place` is one of several.
fn choice_with(rule: &Rule, place: Place) -> Option<&[Alternative]> {
    let groups = syntax::symbols_in(&rule.alternatives).into_iter();
    let groups = groups.filter_map(|symbol| match &symbol.kind {
        SymbolKind::Group(ways) => Some(&ways[..]),
        _ => None,
    });
    let has_it =
        |ways: &&[Alternative]| ways.len() > 1 && ways.iter().any(|way| is_only(way, place));
    groups.chain([&rule.alternatives[..]]).find(has_it)
}

fn is_only(way: &Alternative, place: Place) -> bool {
    matches!(&way.items[..], [(_, only)] if only.place == place)
}

fn is_optional(symbol: &Symbol) -> bool {
    match &symbol.kind {
        SymbolKind::Repeat(repeat) => !repeat.at_least_one,
        kind => matches!(kind, SymbolKind::Optional(_)),
    }
}

/// `ways` as one symbol, in brackets only if it needs them.
fn operand(ways: &[Alternative]) -> String {
    match ways {
        [Alternative { items, action: None, when: None, prefer: None, .. }]
            if matches!(items[..], [(None, _)]) =>
        {
            written::operand(&items[0].1)
        }
        _ => format!("({})", written::alternatives(ways, " | ")),
    }
}
