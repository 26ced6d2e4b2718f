//! The Rust types of rules and symbols.

use crate::rust;
use crate::source::token_type;
use ll1_model::{AltId, RuleId, Rust, SymbolId};
use ll1_plan::program::{Program, Type};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

#[derive(Clone, Copy)]
pub struct Types<'a> {
    pub program: &'a Program,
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
        match &self.program[rule].ty {
            Some(ty) => rust::borrowing_input(self.rust(ty)),
            None => quote!(()),
        }
    }

    /// `None` where only rustc can tell.
    pub fn symbol(self, symbol: SymbolId) -> Option<TokenStream> {
        let krate = self.krate;
        let (outer, inner) = match &self.program[symbol] {
            Type::OfToken(token) => return token_type(self.program, *token),
            Type::OfRule(rule) => return Some(self.rule(*rule)),
            Type::Written(ty) => return Some(self.rust(ty)),
            Type::OfAlternatives(all) => {
                return all.iter().find_map(|&alt| self.default_value(alt));
            }
            Type::Optional(inner) => (quote!(::core::option::Option), inner),
            Type::List(inner) => (quote!(#krate::__private::Vec), inner),
            Type::Spanned(inner) => (quote!(#krate::Spanned), inner),
        };
        let inner = self.symbol(*inner)?;
        Some(quote!(#outer<#inner>))
    }

    /// The type of `symbol`, if the author has written it there.
    pub fn written(self, symbol: SymbolId) -> Option<TokenStream> {
        match &self.program[symbol] {
            Type::Written(ty) => Some(self.rust(ty)),
            _ => None,
        }
    }

    fn default_value(self, alt: AltId) -> Option<TokenStream> {
        let alternative = &self.program[alt];
        if alternative.action.is_some() {
            return None;
        }
        let mut types = Vec::new();
        for &part in &alternative.default_value {
            types.push(self.symbol(part)?);
        }
        Some(if types.len() == 1 { types.remove(0) } else { quote!((#(#types),*)) })
    }
}
