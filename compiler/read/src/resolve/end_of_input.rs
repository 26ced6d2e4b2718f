//! Words the advice for a grammar that names the end of the input, which is no token here.
//!
//! Mostly `EOF` can just be removed. But `(line (NL | EOF))*` is a list whose last terminator may
//! be missing, and for that the advice is `line* %% NL`.

use crate::syntax::{self, Alternative, File, Item, Repeat, Rule, Symbol, SymbolKind};
use crate::written;
use ll1_model::Place;

pub(super) const NAMES: [&str; 6] = ["EOF", "EOI", "eof", "eoi", "END_OF_INPUT", "ENDMARKER"];

/// What to write for the `EOF` at `place`.
pub(super) fn advice(file: &File, place: Place) -> String {
    let mut rules = Vec::new();
    for item in &file.items {
        if let Item::Rule(rule) = item {
            rules.push(&**rule);
        }
    }
    let Some((rule, choice)) =
        rules.iter().find_map(|rule| Some((rule, choice_with(rule, place)?)))
    else {
        return "remove it: a `pub` rule parses the whole input".to_owned();
    };
    let mut others = choice.to_vec();
    others.retain(|alternative| !is_only(alternative, place));
    let terminator = operand(&others);

    // `(NL | EOF)` may stand in place, or be a rule of its own.
    let is_choice = |symbol: &Symbol| match &symbol.kind {
        SymbolKind::Group(alternatives) => std::ptr::eq(&alternatives[..], choice),
        SymbolKind::Name(name) => {
            *name == rule.name.text && std::ptr::eq(&rule.alternatives[..], choice)
        }
        _ => false,
    };
    let all_end = |alternatives: &[Alternative]| {
        !alternatives.is_empty()
            && alternatives.iter().all(|alternative| {
                alternative.items.last().is_some_and(|(_, last)| is_choice(last))
            })
    };
    let mut symbols = Vec::new();
    for rule in &rules {
        symbols.append(&mut syntax::symbols_in(&rule.alternatives));
    }
    for symbol in symbols {
        let SymbolKind::Repeat(repeat) = &symbol.kind else { continue };
        let (alternatives, item_rule) = match &repeat.item.kind {
            SymbolKind::Group(alternatives) => (alternatives, None),
            SymbolKind::Name(name) => match rules.iter().find(|rule| rule.name.text == *name) {
                Some(rule) => (&rule.alternatives, Some(name)),
                None => continue,
            },
            _ => continue,
        };
        if repeat.separator.is_none() && repeat.count.is_none() && all_end(alternatives) {
            return as_list(symbol, repeat, alternatives, item_rule, &terminator);
        }
    }
    let others = written::alternatives(&others, " | ");
    // In a stream a bare `()` would let an item end anywhere.
    if rules.iter().any(|rule| rule.stream.is_some()) {
        return format!(
            "the end of the input is no token. Write `_:({others} | #[new_line] ())`, which also \
             matches at the end of a line or of the input"
        );
    }
    format!(
        "the end of the input is no token. If nothing else can follow, write `_:({others} | ())`; \
         for a list whose last {terminator} may be missing, write `item* %% {terminator}`"
    )
}

/// The advice to write `list` with a separator. It repeats `alternatives`, each of which ends in
/// the choice of `terminator` or `EOF`. If they are those of a rule, `item_rule` is its name.
fn as_list(
    list: &Symbol,
    repeat: &Repeat,
    alternatives: &[Alternative],
    item_rule: Option<&String>,
    terminator: &str,
) -> String {
    let mut shortened = alternatives.to_vec();
    let mut endings = Vec::new();
    for alternative in &mut shortened {
        let (_, ending) = alternative.items.pop().expect("each alternative ends in the choice");
        endings.push(ending);
    }
    let item = item_rule.cloned().unwrap_or_else(|| operand(&shortened));
    let may_be_empty =
        shortened.iter().any(|alternative| alternative.items.iter().all(|(_, s)| is_optional(s)));
    let mut help = match (may_be_empty, repeat.at_least_one) {
        (true, _) => format!("write `{item}+ % {terminator}`"),
        (false, true) => format!("write `{item}+ %% {terminator}`"),
        (false, false) => format!("write `{item}* %% {terminator}`"),
    };
    help += &format!(" for `{}`", written::symbol(list));
    if let Some(rule) = item_rule {
        help += &format!(", and remove `{}` from `{rule}`", written::symbol(&endings[0]));
    }
    if may_be_empty {
        help += &format!(". A last {terminator} is then followed by an empty item");
    }
    help
}

/// The alternatives of `rule`, or of a group in it, of which the name at `place` is one of several.
fn choice_with(rule: &Rule, place: Place) -> Option<&[Alternative]> {
    let has_it = |alternatives: &[Alternative]| {
        alternatives.len() > 1 && alternatives.iter().any(|alternative| is_only(alternative, place))
    };
    for symbol in syntax::symbols_in(&rule.alternatives) {
        if let SymbolKind::Group(alternatives) = &symbol.kind
            && has_it(alternatives)
        {
            return Some(alternatives);
        }
    }
    if has_it(&rule.alternatives) { Some(&rule.alternatives) } else { None }
}

fn is_only(alternative: &Alternative, place: Place) -> bool {
    matches!(&alternative.items[..], [(_, only)] if only.place == place)
}

fn is_optional(symbol: &Symbol) -> bool {
    match &symbol.kind {
        SymbolKind::Repeat(repeat) => !repeat.at_least_one,
        kind => matches!(kind, SymbolKind::Optional(_)),
    }
}

/// `alternatives` as one symbol, in brackets only if it needs them.
fn operand(alternatives: &[Alternative]) -> String {
    match alternatives {
        [Alternative { items, guards, action: None, when: None, prefer: None, .. }]
            if guards.is_empty() && matches!(items[..], [(None, _)]) =>
        {
            written::operand(&items[0].1)
        }
        _ => format!("({})", written::alternatives(alternatives, " | ")),
    }
}
