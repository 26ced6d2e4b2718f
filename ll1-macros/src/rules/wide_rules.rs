//! Keeps the stack frames of rules with many alternatives small in unoptimised builds.
//!
//! There each variable of each `match` arm has room of its own, so a `statement` rule can take 10 KB
//! for each level of nesting. With an arm in a closure, only the one that runs takes room. The
//! optimiser inlines such a closure, as it has one caller.

use super::blocks::Emitter;
use crate::names::local;
use ll1_grammar::plan::{Block, Function, Op, Step};
use proc_macro2::TokenStream;
use quote::quote;

/// A rule with fewer calls is left as it is.
const MIN_CALLS: usize = 12;

/// The branches of `function` that get a stack frame of their own.
pub(super) fn branches_to_enclose(function: &Function) -> Vec<&Block> {
    let [Step { op: op @ Op::Choice(_), .. }] = &function.body.steps[..] else { return Vec::new() };
    let mut branches = op.blocks();
    if calls(&function.body) < MIN_CALLS {
        return Vec::new();
    }
    // One must stay, or the code after the `match` would be reported as unreachable.
    branches.sort_by_key(|block| calls(block));
    branches.into_iter().skip(1).filter(|block| calls(block) > 0).collect()
}

fn calls(block: &Block) -> usize {
    let mut calls = 0;
    block.visit(&mut |step| calls += usize::from(matches!(step.op, Op::Call(_))));
    calls
}

impl Emitter<'_> {
    /// `code`, which is that of `block`, in a closure if that was chosen for it.
    pub fn enclosing(&self, block: &Block, code: TokenStream) -> TokenStream {
        if !self.enclosed.iter().any(|other| std::ptr::eq(*other, block)) {
            return code;
        }
        let (krate, value, ty) = (self.cx.krate, local("value"), self.cx.result_type(self.rule));
        quote! {
            return #krate::__private::attempt(|| {
                let #value: #ty = { #code };
                ::core::result::Result::Ok(#value)
            })
        }
    }
}
