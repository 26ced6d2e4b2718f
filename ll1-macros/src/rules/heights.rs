//! The calls that measure a parse for `#[max_height]`. Without that attribute there are none.

use super::context::Context;
use ll1_grammar::plan::{Op, Slot, Step};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Context<'_> {
    pub(super) fn measures_height(&self) -> bool {
        self.grammar.header.max_height.is_some()
    }

    /// What must run after `step`.
    pub(super) fn measure(&self, step: &Step) -> TokenStream {
        let Some(limit) = self.grammar.header.max_height else { return TokenStream::new() };
        let (p, limit) = (&self.p, Literal::u32_unsuffixed(limit));
        let number = |slot: Slot| Literal::u32_unsuffixed(slot.0);
        match step.op {
            Op::Begin(_) => quote!(#p.begin_node(#limit)?;),
            Op::Finish(_) => quote!(#p.finish_node(#limit)?;),
            Op::Token(_) if self.grammar.rewrites() => quote!(#p.heights.token();),
            Op::Gather => quote!(#p.heights.gather();),
            Op::Hold(_) => {
                let slot = number(step.out);
                quote!(#p.heights.hold(#slot);)
            }
            Op::HoldLast(_) => self.hold_last_height(step.out),
            Op::Release(slot) => {
                let slot = number(slot);
                quote!(#p.heights.release(#slot);)
            }
            _ => TokenStream::new(),
        }
    }

    /// Puts the height of the node that was finished last aside in `slot`.
    pub(super) fn hold_last_height(&self, slot: Slot) -> TokenStream {
        if !self.measures_height() {
            return TokenStream::new();
        }
        let (p, slot) = (&self.p, Literal::u32_unsuffixed(slot.0));
        quote!(#p.heights.hold_last(#slot);)
    }
}
