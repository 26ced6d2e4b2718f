//! Reads the guards of an alternative, such as `#[ahead("<" ty ">")]` and `#[same_line]`.
//!
//! They are read apart from other attributes, because they may repeat and may hold symbols.

use super::{Attribute, Target, passed_on};
use crate::symbols::Within;
use crate::syntax::{self, Alternative, Guard, SymbolKind};
use crate::{Read, Reader};
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::{GuardKind, Place};
use proc_macro2::Delimiter;

impl Reader {
    /// Takes the guards out of `attributes`. `depth` counts the groups around their alternative.
    pub(crate) fn guards(
        &mut self,
        attributes: &mut Vec<Attribute>,
        depth: usize,
    ) -> Read<Vec<Guard>> {
        let mut guards = Vec::new();
        for attribute in std::mem::take(attributes) {
            let ours = passed_on::ours(attribute.inside, Target::Alternative);
            let kind = ours.and_then(|ours| GuardKind::named(ours.0));
            match ours.zip(kind).filter(|_| !attribute.whole.sees("#!")) {
                Some((&(_, example, _), kind)) => {
                    let symbols = self.guard_symbols(attribute, kind, example, depth)?;
                    check_company(attribute, kind, &guards)?;
                    guards.push(Guard { kind, symbols, place: attribute.place });
                }
                None => attributes.push(attribute),
            }
        }
        Ok(guards)
    }

    fn guard_symbols(
        &mut self,
        attribute: Attribute,
        kind: GuardKind,
        example: &str,
        depth: usize,
    ) -> Read<Vec<Alternative>> {
        let mut rest = attribute.inside.after();
        let problem = match rest.eat_bracket(Delimiter::Parenthesis) {
            None if rest.is_empty() && !kind.takes_symbols() => return Ok(Vec::new()),
            _ if !kind.takes_symbols() => "takes no argument",
            Some(mut inside) if rest.is_empty() && !inside.is_empty() => {
                let symbols = self.alternatives(&mut inside, Within::Group, depth + 1)?;
                return match rust_in(&symbols) {
                    None => Ok(symbols),
                    Some((what, place)) => {
                        let message = format!("`#[{}]` cannot hold {what}", kind.name());
                        let help = "remove it: a guard takes nothing and runs no Rust";
                        Err(Diagnostic::new(Code::BadGuard, place, message).help(help))
                    }
                };
            }
            _ => "takes the symbols to look for",
        };
        let error = attribute.error(format!("`#[{}]` {problem}", kind.name()));
        Err(error.help(format!("for example `{example}`")))
    }
}

/// Refuses a guard that repeats one of the `earlier` ones, or that can never hold with it.
fn check_company(attribute: Attribute, kind: GuardKind, earlier: &[Guard]) -> Read<()> {
    let name = kind.name();
    for other in earlier.iter().filter(|other| !kind.takes_symbols() && !other.kind.takes_symbols())
    {
        if other.kind == kind {
            return Err(attribute.error(format!("`#[{name}]` is given twice")));
        }
        if kind == GuardKind::NewLine || other.kind == GuardKind::NewLine {
            let message = format!("`#[{name}]` cannot stand with `#[{}]`", other.kind.name());
            let help = "all guards of an alternative must hold; for either, write two alternatives";
            return Err(Diagnostic::new(Code::BadGuard, attribute.place, message).help(help));
        }
    }
    Ok(())
}

/// A binding, an action or a condition at any depth, and its place.
fn rust_in(alternatives: &[Alternative]) -> Option<(&'static str, Place)> {
    let mut all: Vec<&Alternative> = alternatives.iter().collect();
    for symbol in syntax::symbols_in(alternatives) {
        if let SymbolKind::Group(inner) = &symbol.kind {
            all.extend(inner);
        }
    }
    all.into_iter().find_map(|alternative| {
        let binding = alternative.items.iter().find_map(|(binding, _)| binding.as_ref());
        let when = alternative.when.as_ref().map(|when| ("a `#[when]`", when.place));
        when.or(binding.map(|binding| ("a binding", binding.pattern.place)))
            .or(alternative.action.as_ref().map(|action| ("an action", action.place)))
    })
}
