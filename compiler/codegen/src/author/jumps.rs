//! Keeps a `return`, `break` or `continue` in the author's Rust from reaching the parser around it.
//!
//! Code that could jump runs in a closure. Other code is inlined as it is.

use super::Author;
use crate::names::local;
use crate::rust::{Reference, Uses, unbraced};
use ll1_model::metavariables::{is_group, is_mark, is_word, trees};
use ll1_model::{AltId, Rust, SymbolId};
use ll1_plan::program::Type;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

const SCALARS: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

/// `value` in a closure, which a `return Ok(…)` of type `ty` ends.
pub fn in_closure(krate: &TokenStream, value: &TokenStream, ty: &TokenStream) -> TokenStream {
    quote!(#krate::__private::attempt::<#ty>(|| ::core::result::Result::Ok(#value))?)
}

impl Author<'_> {
    /// As [`in_closure`], for the `code` of `alt` when the bindings around it are still to be used.
    ///
    /// A closure keeps a binding that it moves, even in `tree = node!(tree, leaf)`. Such code stays
    /// inline, where `?` and `return Err(…)` are right as they are. A copy of it that never runs
    /// makes the compiler refuse any other jump.
    pub fn among_bindings(
        &self,
        alt: AltId,
        code: &Rust,
        value: &TokenStream,
        ty: &TokenStream,
    ) -> TokenStream {
        let krate = self.cx.krate;
        let moved = self.locals.bound.iter().filter_map(|name| {
            let uses = Uses::of(name, &code.tokens);
            (uses.may_move() && !self.is_copy(name, alt)).then_some(uses.assigned)
        });
        let moved: Vec<_> = moved.collect();
        if moved.is_empty() {
            return in_closure(krate, value, ty);
        }
        // Unless the copy reads what it assigns, a lint says that nothing does.
        let (assigned, witness) = (moved.iter().flatten(), local("type_of_value"));
        let value = quote!(#krate::__private::typed(#witness, #value));
        quote!({
            let #witness = ::core::marker::PhantomData::<fn(#ty) -> #ty>;
            if false {
                #krate::__private::refuse_return(|| {
                    let _ = (#value, #(&#assigned),*);
                    #krate::__private::never()
                })
            }
            #value
        })
    }

    /// Whether each binding of `name` in the rule of `alt` has a type that is plainly `Copy`.
    fn is_copy(&self, name: &str, alt: AltId) -> bool {
        let program = self.cx.program;
        let of_rule = program.alternatives.iter().filter(|other| other.rule == program[alt].rule);
        let items = of_rule.flat_map(|alternative| &alternative.items);
        let mut binding = items.filter(|item| item.names().iter().any(|bound| bound == name));
        binding.all(|item| self.gives_copy(item.symbol))
    }

    fn gives_copy(&self, symbol: SymbolId) -> bool {
        let program = self.cx.program;
        match (&program[symbol], self.cx.types.symbol(symbol)) {
            (Type::Optional(inner) | Type::Spanned(inner), _) => self.gives_copy(*inner),
            (_, Some(ty)) => {
                let name = ty.to_string();
                let is_scalar = SCALARS.split(' ').any(|scalar| scalar == name);
                is_scalar || Reference::of(&ty) == Some(Reference::Shared)
            }
            (Type::OfAlternatives(alternatives), None) => alternatives
                .iter()
                .any(|&alt| program[alt].action.as_ref().is_some_and(gives_literal)),
            _ => false,
        }
    }
}

fn gives_literal(action: &Rust) -> bool {
    let mut statements = trees(unbraced(action.tokens.clone()).0);
    let (last, before) = (statements.pop(), statements.last());
    let is_literal =
        matches!(last, Some(TokenTree::Literal(_))) || is_word(last.as_ref(), &["true", "false"]);
    is_literal && (before.is_none() || is_mark(before, ";") || is_group(before, Delimiter::Brace))
}
