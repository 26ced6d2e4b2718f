//! The values that a grammar builds without an action.

use super::blocks::Emitter;
use crate::names::local;
use ll1_grammar::model::{AltId, Place, SymbolId, SymbolKind};
use ll1_grammar::plan::{Slot, SpanSlots, Value};
use ll1_grammar::read::metavariables::trees;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

impl<'a> Emitter<'a> {
    pub fn value(&mut self, value: &'a Value, out: Slot) -> TokenStream {
        let (cx, p, krate) = (self.cx, &self.cx.p, self.cx.krate);
        let (about, ty, value) = match value {
            Value::Action(action) => {
                let alternative = &cx.grammar[action.alt];
                let ty = alternative.number.map(|_| cx.types.rule(alternative.rule));
                let value = self.action(action);
                return self.assign(out, "value", ty, &value);
            }
            Value::Bind { alt, item, value } => {
                self.bound.extend(cx.grammar[*alt].items[*item].names().iter().map(String::as_str));
                return self.binding(*alt, *item, *value);
            }
            Value::Push { list, item } if self.needs(*list) => {
                let (list, item) = (self.read(*list), self.read(*item));
                return quote!(#krate::__private::push(&mut #list, #item););
            }
            Value::Push { .. } => return TokenStream::new(),
            _ if !self.needs(out) => return TokenStream::new(),
            Value::Move(from) => return self.alias(out, *from),
            Value::NextStart => ("start", None, quote!(#p.tokens.start)),
            Value::TakenEnd => ("end", None, quote!(#p.tokens.taken_end)),
            Value::OfSymbol(from, symbol) => {
                let (from, ty) = (self.read(*from), cx.types.symbol(*symbol));
                let witness = witness(out);
                self.witnessed.extend(ty.is_none().then_some(out));
                let value = if ty.is_some() {
                    quote!(#from)
                } else {
                    quote!(#krate::__private::typed(#witness, #from))
                };
                ("value", ty, value)
            }
            Value::OfRule(from, alt) => {
                ("value", Some(cx.types.rule(cx.grammar[*alt].rule)), self.read_at(*from, *alt))
            }
            Value::Tuple(parts) => {
                let parts = parts.iter().map(|&part| self.read(part));
                ("tuple", None, quote!((#(#parts),*)))
            }
            Value::Some(inner) => {
                let inner = self.read(*inner);
                ("present", None, quote!(::core::option::Option::Some(#inner)))
            }
            Value::None => ("absent", None, quote!(::core::option::Option::None)),
            Value::Spanned(inner, span) => {
                let (inner, span) = (self.read(*inner), self.span(*span));
                ("spanned", None, quote!(#krate::Spanned { value: #inner, span: #span }))
            }
            Value::EmptyList => ("items", None, quote!(#krate::__private::Vec::new())),
            Value::Prepend { item, list } => {
                let (item, list) = (self.read(*item), self.read(*list));
                ("items", None, quote!(#krate::__private::prepend(#item, #list)))
            }
            Value::Bound { alt, item } => ("bound", None, without_mut(self.pattern(*alt, *item))),
        };
        self.assign(out, about, ty, &value)
    }

    pub fn span(&self, span: SpanSlots) -> TokenStream {
        let (krate, start, end) = (self.cx.krate, self.read(span.start), self.read(span.end));
        quote!(#krate::__private::span(#start, #end))
    }

    /// The variable of `slot`, placed so that a type error shows at the alternative's action, or
    /// else at its symbols.
    pub fn read_at(&self, slot: Slot, alt: AltId) -> TokenStream {
        let alternative = &self.cx.grammar[alt];
        let place = alternative.action.as_ref().map_or(alternative.place, |code| code.place);
        let mut variable = self.read(slot);
        variable.set_span(self.located(place).0);
        quote!(#variable)
    }

    /// Spans for generated tokens that rustc should show at the start and the end of `place`.
    pub fn located(&self, place: Place) -> (Span, Span) {
        let (first, last) = self.cx.spans.get(place);
        (Span::mixed_site().located_at(first), Span::mixed_site().located_at(last))
    }

    /// The type that a template expanded in place declares.
    pub fn declared_type(&self, symbol: SymbolId) -> Option<TokenStream> {
        match &self.cx.grammar[symbol].kind {
            SymbolKind::Group { ty, .. } => ty.as_ref().map(|ty| self.cx.types.rust(ty)),
            _ => None,
        }
    }

    /// Statements for the top of the function.
    pub fn witnesses(&self) -> TokenStream {
        let witnesses = self.witnessed.iter().map(|&slot| witness(slot));
        quote!(#(let #witnesses = ::core::marker::PhantomData;)*)
    }
}

fn witness(slot: Slot) -> Ident {
    local(&format!("type_of_{}", slot.0))
}

/// A pattern of names and tuples, as the expression that puts its value together again.
fn without_mut(pattern: TokenStream) -> TokenStream {
    let kept = trees(pattern).into_iter().filter_map(|tree| match &tree {
        TokenTree::Ident(word) if word == "mut" => None,
        TokenTree::Group(group) => {
            Some(crate::rust::refilled(group, without_mut(group.stream())).into())
        }
        _ => Some(tree),
    });
    kept.collect()
}
