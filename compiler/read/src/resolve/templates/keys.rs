//! Spells the *key* of a template's argument: its text, with parameters filled in.
//!
//! Where `x` stands for `stmt`, the key of the argument `x*` is `stmt*`. The keys make up the name
//! of an instance, and so decide which uses share one.

use super::arguments::{Argument, Expansion};
use crate::syntax::{Alternative, Symbol, SymbolKind};
use ll1_model::limits::ARGUMENT_LENGTH;
use ll1_model::{print, repetition_sign};

impl Expansion<'_> {
    /// Appends `symbol` to the key. An `operand` is directly under `?`, `*`, `+`, `%` or `@`.
    pub(super) fn spell(&self, symbol: &Symbol, operand: bool, into: &mut Argument) {
        if into.key.len() > ARGUMENT_LENGTH {
            return;
        }
        if let Some(inner) = self.as_parameter(symbol, into.written.scope) {
            let Argument { symbol, key, holds_rust, .. } = &self.arguments[inner];
            into.key +=
                &if operand && symbol.has_affix() { format!("({key})") } else { key.clone() };
            into.holds_rust |= holds_rust;
            return;
        }
        match &symbol.kind {
            SymbolKind::Name(name) => into.key += name,
            SymbolKind::Literal(literal) => {
                into.key += &literal.quoted();
                if literal.ignore_case {
                    into.key += "i";
                }
            }
            SymbolKind::Group(alternatives) => self.spell_group(alternatives, into),
            SymbolKind::Optional(inner) => {
                self.spell(inner, true, into);
                into.key.push('?');
            }
            SymbolKind::Spanned(inner) => {
                into.key.push('@');
                self.spell(inner, true, into);
            }
            SymbolKind::Repeat(repeat) => {
                self.spell(&repeat.item, true, into);
                into.key += &repetition_sign(repeat.at_least_one, repeat.count);
                if let Some(separator) = &repeat.separator {
                    into.key += if repeat.may_trail { " %% " } else { " % " };
                    self.spell(separator, true, into);
                }
            }
            SymbolKind::Template(name, arguments) => {
                into.key += &format!("{}!(", name.text);
                for (index, argument) in arguments.iter().enumerate() {
                    if index > 0 {
                        into.key += ", ";
                    }
                    self.spell(argument, false, into);
                }
                into.key.push(')');
            }
        }
    }

    fn spell_group(&self, alternatives: &[Alternative], into: &mut Argument) {
        for (index, alternative) in alternatives.iter().enumerate() {
            into.key += if index == 0 { "(" } else { " | " };
            self.spell_alternative(alternative, alternatives.len() > 1, into);
        }
        into.key.push(')');
    }

    fn spell_alternative(&self, alternative: &Alternative, one_of_many: bool, into: &mut Argument) {
        into.holds_rust |= alternative.action.is_some() || alternative.when.is_some();
        if alternative.prefer.is_some() {
            into.key += "#[prefer] ";
        }
        for guard in &alternative.guards {
            into.key += &format!("#[{}", guard.kind.name());
            if guard.kind.takes_symbols() {
                self.spell_group(&guard.symbols, into);
            }
            into.key += "] ";
        }
        if alternative.items.is_empty() && one_of_many {
            into.key += "()";
        }
        for (index, (binding, symbol)) in alternative.items.iter().enumerate() {
            if index > 0 {
                into.key += " ";
            }
            if let Some(binding) = binding {
                into.key += &format!("{}:", print::rust(&binding.pattern.tokens));
            }
            self.spell(symbol, false, into);
        }
    }
}
