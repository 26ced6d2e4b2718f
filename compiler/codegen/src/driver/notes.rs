//! Gives each note that the code uses a constant, named after its tokens, as in `__note::COMMA`.
//!
//! The parser has an array of *marks*, each the last position at which something held. The notes that
//! it makes come first there, and then the bars of `nonassoc` levels. A note that only says what a
//! failure expects needs no mark, and gets one of the numbers after those.

use crate::context::Context;
use crate::names::DistinctNames;
use ll1_plan::program::NoteId;
use ll1_plan::tables::Vocabulary;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::cell::RefCell;

/// A name lists no more tokens than this.
const MAX_NAMED: usize = 3;

#[derive(Default)]
pub struct Notes {
    /// By note, as far as the last one that the code uses.
    used: RefCell<Vec<Option<Use>>>,
    names: RefCell<DistinctNames>,
}

struct Use {
    name: Ident,
    has_mark: bool,
}

impl Notes {
    /// A statement that makes `note` at the next token.
    pub fn make(&self, cx: &Context<'_>, note: NoteId) -> TokenStream {
        let (p, name) = (&cx.p, self.name(cx, note, true));
        quote!(#p.note(__note::#name);)
    }

    /// An expression for the `Stop` of a choice that expects `note`. With `None` the engine will say.
    pub fn failure(&self, cx: &Context<'_>, note: Option<NoteId>) -> TokenStream {
        let p = &cx.p;
        match note.map(|note| self.name(cx, note, false)) {
            Some(name) => quote!(#p.expected_any(__note::#name)),
            None => quote!(#p.unexpected()),
        }
    }

    /// The constant for the mark of a `nonassoc` level.
    pub fn bar(bar: usize) -> TokenStream {
        let name = Self::bar_name(bar);
        quote!(__bar::#name)
    }

    fn bar_name(bar: usize) -> Ident {
        format_ident!("LEVEL_{bar}")
    }

    fn name(&self, cx: &Context<'_>, note: NoteId, needs_mark: bool) -> Ident {
        let new_use = || {
            let name = self.names.borrow_mut().add(&describe(cx, note), "_");
            Use { name, has_mark: false }
        };
        let mut used = self.used.borrow_mut();
        while used.len() <= note.0 {
            used.push(None);
        }
        let this_use = used[note.0].get_or_insert_with(new_use);
        this_use.has_mark |= needs_mark;
        this_use.name.clone()
    }

    fn marked_notes(&self) -> usize {
        self.used.borrow().iter().flatten().filter(|it| it.has_mark).count()
    }

    /// Known once all functions have been written, as is what [`Notes::items`] gives.
    pub fn mark_count(&self, cx: &Context<'_>) -> Literal {
        Literal::usize_unsuffixed(self.marked_notes() + cx.program.bars)
    }

    /// `mod __bar`, if the grammar has a `nonassoc` level.
    pub fn bars(&self, cx: &Context<'_>) -> Option<TokenStream> {
        let marked = self.marked_notes();
        let bars = (0..cx.program.bars).map(|bar| {
            let (name, number) = (Self::bar_name(bar), Literal::usize_unsuffixed(marked + bar));
            quote!(pub const #name: usize = #number;)
        });
        (cx.program.bars > 0).then(|| quote!(mod __bar { #(#bars)* }))
    }

    pub fn items(&self, cx: &Context<'_>) -> TokenStream {
        let (krate, used, marked) = (cx.krate, self.used.borrow(), self.marked_notes());
        let (mut constants, mut sets) = (Vec::new(), Vec::new());
        for has_mark in [true, false] {
            for (note, it) in used.iter().enumerate() {
                let Some(Use { name, .. }) = it.as_ref().filter(|it| it.has_mark == has_mark)
                else {
                    continue;
                };
                let number = Literal::usize_unsuffixed(constants.len());
                constants.push(quote!(pub const #name: usize = #number;));
                sets.append(&mut Vocabulary::set_of(cx.program, &cx.program.notes[note]));
            }
        }
        let bars = self.bars(cx);
        let (sets, width) = (Literal::byte_string(&sets), Vocabulary::width(cx.program));
        quote! {
            mod __note { #(#constants)* }

            #bars

            static __EXPECTATIONS: #krate::__private::Expectations = #krate::__private::Expectations {
                vocabulary: &__VOCABULARY,
                notes: #sets,
                width: #width,
                marked: #marked,
            };
        }
    }
}

fn describe(cx: &Context<'_>, note: NoteId) -> String {
    let tokens = &cx.program.notes[note.0].tokens;
    let mut names: Vec<String> = tokens
        .iter()
        .take(MAX_NAMED)
        .map(|token| cx.source.names[token.index()].to_string())
        .collect();
    if tokens.len() > MAX_NAMED {
        names.push("MORE".into());
    }
    if names.is_empty() { "LABEL".into() } else { names.join("_OR_") }
}
