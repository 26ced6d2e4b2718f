//! The author's actions and conditions, inlined with what they can see.

mod detached;
mod jumps;

pub use detached::{conditions_function, detached_conditions};
pub use jumps::in_closure;

use crate::context::Context;
use crate::emit::Locals;
use crate::names::local;
use crate::rust::{Needs, unbraced};
use crate::signature::Access;
use crate::source::slice_method;
use ll1_model::metavariables::{begins_like_block, is_mark, trees};
use ll1_model::{AltId, Rust, TokenSet};
use ll1_plan::program::{Action, Slot, SpanSlots};
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// Writes the author's code at one place in a function.
pub struct Author<'a> {
    cx: &'a Context<'a>,
    locals: &'a Locals<'a>,
}

impl<'a> Author<'a> {
    pub fn new(cx: &'a Context<'a>, locals: &'a Locals<'a>) -> Author<'a> {
        Author { cx, locals }
    }

    pub fn span(&self, span: SpanSlots) -> TokenStream {
        let (krate, start, end) =
            (self.cx.krate, self.locals.read(span.start), self.locals.read(span.end));
        quote!(#krate::__private::span(#start, #end))
    }

    /// `span` as the author sees it, which in a stream counts from the start of that.
    pub fn placed(&self, span: TokenStream) -> TokenStream {
        let p = &self.cx.p;
        if self.cx.has_streams { quote!(#p.tokens.placed(#span)) } else { span }
    }

    /// An expression. It is inlined, so that it can change the bindings around it.
    pub fn action(&self, action: &Action) -> TokenStream {
        let (krate, alternative) = (self.cx.krate, &self.cx.program[action.alt]);
        let Some(code) = &alternative.action else { return quote!(()) };
        let (statements, braces) = unbraced(self.cx.types.rust(code));
        let has_value =
            trees(statements.clone()).last().is_some_and(|last| !is_mark(Some(last), ";"));
        let needs = Needs::of(&code.tokens);
        let statements = needs.with_span_and_text(statements, code.has_metavariable);
        let span = if needs.reads_span() { self.span(action.span) } else { TokenStream::new() };
        let prelude = self.prelude(code, needs, &span);
        let bindings =
            action.bindings.iter().map(|&(item, value)| self.binding(action.alt, item, value));
        let (bindings, at_braces) = (quote!(#(#bindings)*), Span::call_site().located_at(braces));
        let mut value =
            self.reachable(quote_spanned!(at_braces=> { #prelude #bindings #statements }), needs);
        let ends_rule = alternative.number.is_some();
        if ends_rule && has_value && self.cx.program[alternative.rule].ty.is_none() {
            value = quote_spanned!(at_braces=> #krate::__private::Untyped(#value).nothing());
        }
        if !needs.jumps && !needs.may_hide_jump {
            return value;
        }
        let ty = if ends_rule { self.cx.types.rule(alternative.rule) } else { quote!(_) };
        if ends_rule || needs.jumps {
            return in_closure(krate, &value, &ty);
        }
        self.among_bindings(action.alt, code, &value, &ty)
    }

    /// The `#[when]` of `alt`, whose `span!()` and `text!()` are the next token's. With those it only
    /// runs once that is one of the tokens that it is `tried_on`. `None` means that this is known.
    pub fn condition(&self, alt: AltId, tried_on: Option<&TokenSet>) -> TokenStream {
        let code =
            &self.cx.program[alt].condition.as_ref().expect("a guard names a condition").code;
        let (p, krate, needs) = (&self.cx.p, self.cx.krate, Needs::of(&code.tokens));
        let span = quote!(#krate::__private::span(#p.tokens.start, #p.tokens.end));
        let mut condition = self.expression_block(code, needs, &span);
        if needs.jumps || needs.may_hide_jump {
            let (value, ty) = (self.reachable(condition, needs), quote!(::core::primitive::bool));
            condition = self.among_bindings(alt, code, &value, &ty);
        }
        if let Some(tokens) = tried_on.filter(|it| (needs.span || needs.text) && !it.is_empty()) {
            let pattern = self.cx.source.pattern(tokens);
            quote!((!::core::matches!(#p.tokens.next, #pattern) || #condition))
        } else {
            quote!((#condition))
        }
    }

    /// The value of a `#[recover]`, whose `span!()` is `span`.
    pub fn expression(&self, code: &Rust, span: &TokenStream, ty: &TokenStream) -> TokenStream {
        let needs = Needs::of(&code.tokens);
        let value = self.reachable(self.expression_block(code, needs, span), needs);
        if needs.jumps || needs.may_hide_jump {
            in_closure(self.cx.krate, &value, ty)
        } else {
            value
        }
    }

    /// A block whose value is the expression `code`.
    fn expression_block(&self, code: &Rust, needs: Needs, span: &TokenStream) -> TokenStream {
        let mut expression = self.cx.types.rust(code);
        // As a statement, `if a { 1 } else { 2 } - 1` would end before the `-`.
        if begins_like_block(trees(expression.clone()).first()) {
            expression = quote!((#expression));
        }
        let expression = needs.with_span_and_text(expression, code.has_metavariable);
        let prelude = self.prelude(code, needs, span);
        quote!({ #prelude #expression })
    }

    /// `block`, such that the generated code after a `todo!()` is not reported as unreachable.
    fn reachable(&self, block: TokenStream, needs: Needs) -> TokenStream {
        let krate = self.cx.krate;
        if needs.may_diverge {
            quote!(if true #block else { #krate::__private::never() })
        } else {
            block
        }
    }

    pub fn pattern(&self, alt: AltId, item: usize) -> TokenStream {
        let binding = self.cx.program[alt].items[item].binding.as_ref();
        let pattern = binding.map(|binding| self.cx.types.rust(&binding.pattern));
        let mut pattern = trees(pattern.unwrap_or_default());
        // A grammar needs the brackets of `(Point { x, y }):point`, so no lint may call them idle.
        if let [TokenTree::Group(brackets)] = &mut pattern[..]
            && !trees(brackets.stream()).iter().any(|tree| is_mark(Some(tree), ","))
        {
            brackets.set_span(Span::call_site().located_at(brackets.span()));
        }
        pattern.into_iter().collect()
    }

    pub fn binding(&self, alt: AltId, item: usize, value: Slot) -> TokenStream {
        if self.locals.has_authors_name(value) {
            return TokenStream::new();
        }
        let (pattern, value) = (self.pattern(alt, item), self.locals.read(value));
        quote!(let #pattern = #value;)
    }

    /// Declares what `code` uses of its span, its text and the grammar's parameters.
    fn prelude(&self, code: &Rust, needs: Needs, span_value: &TokenStream) -> TokenStream {
        let (p, krate, span, text) = (&self.cx.p, self.cx.krate, local("span"), local("text"));
        let mut prelude = TokenStream::new();
        if needs.reads_span() {
            prelude.extend(quote!(let #span = #span_value;));
        }
        if needs.text {
            let method = slice_method(self.cx.program, "text");
            prelude.extend(quote!(let #text = #p.tokens.#method(#span);));
        }
        if needs.reads_span() && self.cx.has_streams {
            let placed = self.placed(quote!(#span));
            prelude.extend(quote!(let #span = #placed; let _ = #span;));
        }
        if needs.may_fail {
            prelude.extend(quote!(#p.action = #span;));
        }
        for (index, (name, access)) in self.cx.signature.parameters.iter().enumerate() {
            let spelling = name.to_string();
            let spelling = spelling.trim_start_matches("r#");
            if self.locals.bound.contains(&spelling) || !code.mentions(spelling) {
                continue;
            }
            let index = Literal::usize_unsuffixed(index);
            let place = quote!(#p.parameters.#index);
            let value = match access {
                Access::Copy => place,
                Access::Reborrow => quote!(&mut *#place),
                Access::BorrowMutably => quote!(&mut #place),
                Access::Lend => quote!(#krate::__private::Lend::new(&#place).get()),
            };
            prelude.extend(quote!(let #name = #value; let _ = &#name;));
        }
        prelude
    }
}
