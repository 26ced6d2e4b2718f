//! The Rust types of rules and symbols.

use crate::rust;
use ll1_grammar::model::{AltId, Grammar, RuleId, Rust, SymbolId, SymbolKind};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

#[derive(Clone, Copy)]
pub struct Types<'a> {
    pub grammar: &'a Grammar,
    pub krate: &'a TokenStream,
}

impl Types<'_> {
    /// The author's Rust, with a template's type parameters filled in.
    pub fn rust(self, code: &Rust) -> TokenStream {
        if code.type_arguments.is_empty() {
            return code.tokens.clone();
        }
        rust::substituted(&code.tokens, &|name: &Ident| {
            let (_, argument) =
                code.type_arguments.iter().find(|(parameter, _)| name == parameter)?;
            Some(self.symbol(*argument).unwrap_or_else(|| quote!(_)))
        })
    }

    pub fn rule(self, rule: RuleId) -> TokenStream {
        self.grammar[rule]
            .ty
            .as_ref()
            .map_or_else(|| quote!(()), |ty| rust::borrowing_input(self.rust(ty)))
    }

    /// `None` where only the compiler can tell.
    pub fn symbol(self, symbol: SymbolId) -> Option<TokenStream> {
        let krate = self.krate;
        let of = |inner: SymbolId| self.symbol(inner);
        Some(match &self.grammar[symbol].kind {
            SymbolKind::Token(token) => return crate::source::token_type(self.grammar, *token),
            SymbolKind::Rule(rule) => self.rule(*rule),
            SymbolKind::Group { ty: Some(ty), .. } => self.rust(ty),
            SymbolKind::Group { alternatives, .. } => {
                return alternatives.iter().find_map(|&alt| self.default_value(alt));
            }
            SymbolKind::Optional(inner) => {
                of(*inner).map(|ty| quote!(::core::option::Option<#ty>))?
            }
            SymbolKind::Repeat(repeat) => {
                of(repeat.item).map(|ty| quote!(#krate::__private::Vec<#ty>))?
            }
            SymbolKind::Spanned(inner) => of(*inner).map(|ty| quote!(#krate::Spanned<#ty>))?,
        })
    }

    fn default_value(self, alt: AltId) -> Option<TokenStream> {
        let alternative =
            Some(&self.grammar[alt]).filter(|alternative| alternative.action.is_none())?;
        let items = &alternative.items;
        let given = items.iter().filter(|item| self.grammar.gives_default_value(item, items.len()));
        let mut types: Vec<TokenStream> =
            given.map(|item| self.symbol(item.symbol)).collect::<Option<_>>()?;
        Some(if types.len() == 1 { types.remove(0) } else { quote!((#(#types),*)) })
    }
}
