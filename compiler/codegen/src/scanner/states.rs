//! Writes a [`Flow`] as Rust.
//!
//! The code reads `bytes` from `at` on, and every path through it ends in a jump. After a first
//! digit, the state of `[0-9]+` is written as:
//!
//! ```text
//! at = runtime::skip_while(bytes, at, &[[b'0', b'9']]);
//! return scanner.found(token::NUM, start, at);
//! ```

use super::flow::{Flow, FlowNode, Target};
use ll1_lexicon::{Run, WIDE};
use ll1_model::TokenId;
use ll1_plan::program::Program;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

pub struct FlowWriter<'a> {
    pub program: &'a Program,
    pub flow: &'a Flow,
    /// The statement for a token that ends at the given position.
    pub accept: &'a dyn Fn(TokenId, TokenStream) -> TokenStream,
    /// The statement that leaves the token to the tables.
    pub give_up: TokenStream,
}

impl FlowWriter<'_> {
    /// The whole flow, from a first byte that is not known yet. `at_end` is for the end of input.
    pub fn any_first_byte(&self, at_end: TokenStream) -> TokenStream {
        let give_up = &self.give_up;
        let overshoots = self.flow.overshoots();
        let arms = self.flow.nodes[0].arms.iter().filter(|arm| arm.target != Target::Tables);
        let arms = arms.map(|arm| {
            let (bytes, code) = (pattern(&arm.bytes), self.step(arm.target, 1));
            match arm.target {
                Target::Forward(node) if overshoots[node] => {
                    quote!(Some(#bytes) if !scanner.is_wasteful() => { #code })
                }
                _ => quote!(Some(#bytes) => { #code }),
            }
        });
        let code = quote! {
            match bytes.get(at) {
                #(#arms)*
                Some(_) => { #give_up }
                None => { #at_end }
            }
        };
        self.with_joins(0, code)
    }

    /// The whole flow, from a first byte that is known to be one of its own.
    pub fn known_first_byte(&self) -> TokenStream {
        match &self.flow.nodes[0].arms[..] {
            [only] => self.step(only.target, 1),
            _ => self.node(0),
        }
    }

    fn node(&self, index: usize) -> TokenStream {
        let node = &self.flow.nodes[index];
        let code = if node.text.is_empty() { self.branches(node) } else { self.text(node) };
        let code = self.with_joins(index, code);
        if !node.heads_loop {
            return code;
        }
        let label = label("again", index);
        quote!(#label: loop { #code })
    }

    /// Puts `code` in a labelled block for each join of the node, with the join after its block.
    fn with_joins(&self, index: usize, mut code: TokenStream) -> TokenStream {
        for &join in &self.flow.nodes[index].joins {
            let (label, after) = (label("to", join), self.node(join));
            code = quote!(#label: { #code } #after);
        }
        code
    }

    fn text(&self, node: &FlowNode) -> TokenStream {
        let (text, give_up) = (Literal::byte_string(&node.text), &self.give_up);
        let after = self.step(node.arms[0].target, node.text.len());
        quote! {
            if !bytes[at..].starts_with(#text) { #give_up }
            #after
        }
    }

    fn branches(&self, node: &FlowNode) -> TokenStream {
        let run = self.run(node);
        let end = match node.accepts {
            Some(token) => (self.accept)(token, quote!(at)),
            None => self.give_up.clone(),
        };
        let mut arms = TokenStream::new();
        for arm in &node.arms {
            if arm.target != Target::Tables || node.accepts.is_some() {
                let (bytes, code) = (pattern(&arm.bytes), self.step(arm.target, 1));
                arms.extend(quote!(Some(#bytes) => { #code }));
            }
        }
        if arms.is_empty() {
            return quote!(#run #end);
        }
        quote!(#run match bytes.get(at) { #arms _ => { #end } })
    }

    fn run(&self, node: &FlowNode) -> TokenStream {
        if node.stays.is_empty() {
            return TokenStream::new();
        }
        let (stays, run) = (pattern(&node.stays), run(&node.stays));
        // Blanks often come singly, so one byte is tested before a whole block is. For digits,
        // names and strings that test does not pay.
        let is_skipped = node.accepts.is_some_and(|token| self.program[token].skip);
        if is_skipped && !node.stays.contains(&WIDE) {
            return quote!(if let Some(#stays) = bytes.get(at) { #run });
        }
        run
    }

    /// Takes `length` bytes and goes to `target`.
    fn step(&self, target: Target, length: usize) -> TokenStream {
        let length = Literal::usize_unsuffixed(length);
        let go = match target {
            Target::Tables => return self.give_up.clone(),
            Target::Last(token) => return (self.accept)(token, quote!(at + #length)),
            Target::Back(node) => {
                let label = label("again", node);
                quote!(continue #label;)
            }
            Target::Forward(node) if self.flow.nodes[node].is_join => {
                let label = label("to", node);
                quote!(break #label;)
            }
            Target::Forward(node) => self.node(node),
        };
        quote!(at += #length; #go)
    }
}

/// A statement that moves `at` past any of these sorted bytes.
pub fn run(stays: &[u8]) -> TokenStream {
    let contains = |byte| stays.binary_search(&byte).is_ok();
    let Some(Run { until, ranges }) = Run::new(&contains, contains(WIDE)) else {
        let stays = pattern(stays);
        return quote!(while let Some(#stays) = bytes.get(at) { at += 1; });
    };
    let skip = if until { quote!(skip_until) } else { quote!(skip_while) };
    let ranges = ranges.iter().map(|range| range.map(Literal::byte_character));
    let ranges = ranges.map(|[low, high]| quote!([#low, #high]));
    quote!(at = runtime::#skip(bytes, at, &[#(#ranges),*]);)
}

fn label(word: &str, node: usize) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'{word}_{node}"), Span::call_site())
}

/// A pattern for sorted bytes.
pub fn pattern(bytes: &[u8]) -> TokenStream {
    let ranges = bytes.chunk_by(|a, b| a + 1 == *b).map(|range| {
        let low = Literal::byte_character(range[0]);
        match *range {
            [.., WIDE] => quote!(#low..=0xFF),
            [_, .., high] => {
                let high = Literal::byte_character(high);
                quote!(#low..=#high)
            }
            _ => quote!(#low),
        }
    });
    quote!(#(#ranges)|*)
}
