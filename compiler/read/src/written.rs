//! Prints parts of a syntax tree as text that the author can paste.
//!
//! Advice such as "write `(D D)` for `D{2}`" is often needed before there is a resolved grammar for
//! [`ll1_model::print`] to print.

use crate::syntax::{Alternative, Symbol, SymbolKind};
use ll1_model::print::{attributes, quoted, rust};

/// [`counted`] writes no more copies than this.
const MAX_COPIES: usize = 16;

pub(crate) fn alternatives(alternatives: &[Alternative], between: &str) -> String {
    let mut texts = Vec::new();
    for written in alternatives {
        texts.push(alternative(written));
    }
    texts.join(between)
}

pub(crate) fn alternative(alternative: &Alternative) -> String {
    let mut parts = attributes(alternative.operator, alternative.prefer, alternative.when.as_ref());
    for (binding, item) in &alternative.items {
        parts.push(match binding {
            Some(binding) => format!("{}:{}", rust(&binding.pattern.tokens), symbol(item)),
            None => symbol(item),
        });
    }
    if let Some(action) = &alternative.action {
        parts.push(rust(&action.tokens));
    }
    if parts.is_empty() { "()".to_owned() } else { parts.join(" ") }
}

pub(crate) fn symbol(written: &Symbol) -> String {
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
            let mut texts = Vec::new();
            for argument in arguments {
                texts.push(symbol(argument));
            }
            format!("{}!({})", name.text, texts.join(", "))
        }
    }
}

/// A symbol in a form that `?`, `*`, `+` or `%` can apply to.
pub(crate) fn operand(written: &Symbol) -> String {
    if written.has_affix() { format!("({})", symbol(written)) } else { symbol(written) }
}

/// One symbol for what a regex writes `item{least,most}`. `item` is an [`operand`].
pub(crate) fn counted(item: &str, least: usize, most: Option<usize>) -> String {
    if most.unwrap_or(least).max(least) > MAX_COPIES {
        return counted_list(item, least, most);
    }
    let mut parts = vec![item.to_owned(); least];
    match most {
        None => parts.push(format!("{item}*")),
        // In `x? x?`, nothing would decide which of the two takes an `x`.
        Some(most) if most > least => {
            let mut rest = format!("{item}?");
            for _ in least + 1..most {
                rest = format!("({item} {rest})?");
            }
            parts.push(rest);
        }
        Some(_) => {}
    }
    format!("({})", parts.join(" "))
}

/// As [`counted`], but as a list whose length an action checks.
pub(crate) fn counted_list(item: &str, least: usize, most: Option<usize>) -> String {
    let sign = if least == 0 { '*' } else { '+' };
    let range = most.map_or(format!("{least}.."), |most| format!("{least}..={most}"));
    let check = format!("if !({range}).contains(&all.len()) {{ Err(\"wrong count\")? }}");
    format!("(all:{item}{sign} {{ {check} all }})")
}
