//! Prints parts of a syntax tree as text that the author can paste.
//!
//! Advice such as "write `D^2` for `D{2}`" is often needed before there is a resolved grammar for
//! [`ll1_model::print`] to print.

use crate::syntax::{Alternative, Symbol, SymbolKind};
use ll1_model::print::{attributes, rust};
use ll1_model::repetition_sign;

pub(crate) fn alternatives(alternatives: &[Alternative], between: &str) -> String {
    let mut texts = Vec::new();
    for written in alternatives {
        texts.push(alternative(written));
    }
    texts.join(between)
}

pub(crate) fn alternative(alternative: &Alternative) -> String {
    let mut parts = attributes(alternative.operator, alternative.prefer, alternative.when.as_ref());
    for guard in &alternative.guards {
        parts.push(guard.kind.attribute(&alternatives(&guard.symbols, " | ")));
    }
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
        SymbolKind::Literal(text) => text.quoted() + if text.ignore_case { "i" } else { "" },
        SymbolKind::Group(inside) => format!("({})", alternatives(inside, " | ")),
        SymbolKind::Optional(inner) => operand(inner) + "?",
        SymbolKind::Spanned(inner) => format!("@{}", symbol(inner)),
        SymbolKind::Repeat(repeat) => {
            let list = operand(&repeat.item) + &repetition_sign(repeat.at_least_one, repeat.count);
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
