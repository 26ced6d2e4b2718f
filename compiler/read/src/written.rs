//! Parts of a grammar whose names are not resolved yet, as text that the author can paste.

use crate::syntax::{Alternative, Symbol, SymbolKind};
use ll1_model::print::{attributes, quoted, rust};

/// [`counted`] writes no more copies than this.
const MAX_COPIES: usize = 16;

pub fn alternatives(alternatives: &[Alternative], between: &str) -> String {
    alternatives.iter().map(alternative).collect::<Vec<_>>().join(between)
}

pub fn alternative(alternative: &Alternative) -> String {
    let mut parts = attributes(alternative.operator, alternative.prefer, alternative.when.as_ref());
    for (binding, item) in &alternative.items {
        let binding = binding.as_ref().map(|binding| rust(&binding.pattern.tokens) + ":");
        parts.push(binding.unwrap_or_default() + &symbol(item));
    }
    parts.extend(alternative.action.as_ref().map(|code| rust(&code.tokens)));
    if parts.is_empty() { "()".to_owned() } else { parts.join(" ") }
}

pub fn symbol(written: &Symbol) -> String {
    match &written.kind {
        SymbolKind::Name(name) => name.clone(),
        SymbolKind::Literal(text) => quoted(&text.text) + if text.ignore_case { "i" } else { "" },
        SymbolKind::Group(inside) => format!("({})", alternatives(inside, " | ")),
        SymbolKind::Optional(inner) => operand(inner) + "?",
        SymbolKind::Spanned(inner) => format!("@{}", symbol(inner)),
        SymbolKind::Repeat(repeat) => {
            let list = operand(&repeat.item) + if repeat.at_least_one { "+" } else { "*" };
            match &repeat.separator {
                Some(separator) if repeat.may_trail => format!("{list} %% {}", operand(separator)),
                Some(separator) => format!("{list} % {}", operand(separator)),
                None => list,
            }
        }
        SymbolKind::Template(name, arguments) => {
            format!(
                "{}!({})",
                name.text,
                arguments.iter().map(symbol).collect::<Vec<_>>().join(", ")
            )
        }
    }
}

/// A symbol in a form that `?`, `*`, `+` or `%` can apply to.
pub fn operand(written: &Symbol) -> String {
    if written.has_affix() { format!("({})", symbol(written)) } else { symbol(written) }
}

/// One symbol for what a regex writes `item{least,most}`. `item` is an [`operand`].
pub fn counted(item: &str, least: usize, most: Option<usize>) -> String {
    if most.unwrap_or(least).max(least) > MAX_COPIES {
        return counted_list(item, least, most);
    }
    let mut parts = vec![item.to_owned(); least];
    match most {
        None => parts.push(format!("{item}*")),
        // In `x? x?`, nothing would decide which of the two takes an `x`.
        Some(most) if most > least => {
            let nest = |rest: String, _| format!("({item} {rest})?");
            parts.push((least + 1..most).fold(format!("{item}?"), nest));
        }
        Some(_) => {}
    }
    format!("({})", parts.join(" "))
}

/// The same as a list, whose length an action checks.
pub fn counted_list(item: &str, least: usize, most: Option<usize>) -> String {
    let sign = if least == 0 { '*' } else { '+' };
    let range = most.map_or(format!("{least}.."), |most| format!("{least}..={most}"));
    let check = format!("if !({range}).contains(&all.len()) {{ Err(\"wrong count\")? }}");
    format!("(all:{item}{sign} {{ {check} all }})")
}
