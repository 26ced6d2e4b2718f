//! Writes the quick path for blanks.
//!
//! Skipped text that starts with a space, such as a match of `[ \t\n]+`, comes between most tokens.
//! So it is passed over before the rest of the scanner is entered.

use super::states::{pattern, run};
use super::strategy::Strategy;
use ll1_lexicon::{ByteDfa, Edge};
use ll1_plan::program::Program;
use proc_macro2::TokenStream;
use quote::quote;

pub struct Blanks {
    /// The bytes that start the run and go on with it.
    blanks: Vec<u8>,
    /// The other bytes with which the skipped text goes on. No token is known by one of them.
    pub others: Vec<u8>,
}

impl Blanks {
    /// `None` unless a space starts a plain `skip` that loops on the same bytes that start it.
    pub fn new(program: &Program, dfa: &ByteDfa, strategy: &Strategy) -> Option<Blanks> {
        let mut firsts = dfa.states[dfa.starts[0]].edges.iter();
        let (edge, blanks) = firsts.find(|(_, bytes)| bytes.contains(&b' '))?;
        let Edge::To(state) = *edge else { return None };
        let skip = &program[dfa.states[state].accepts?];
        let (stays, leaves): (Vec<_>, Vec<_>) =
            dfa.states[state].edges.iter().partition(|(other, _)| other == edge);
        let mut others: Vec<u8> = leaves.iter().flat_map(|(_, bytes)| bytes).copied().collect();
        others.sort();
        let is_known =
            |&byte: &u8| matches!(strategy.first_bytes.get(usize::from(byte)), Some(Some(_)));
        let is_plain = skip.skip && skip.effect.is_none() && stays.first()?.1 == *blanks;
        (is_plain && !others.iter().any(is_known))
            .then(|| Blanks { blanks: blanks.clone(), others })
    }

    /// A statement that moves `start` past any blanks. Most often there is none, or one.
    pub fn pass(&self) -> TokenStream {
        let (blank, run) = (pattern(&self.blanks), self.run());
        let goes_on = if self.others.is_empty() {
            TokenStream::new()
        } else {
            let others = pattern(&self.others);
            quote!(if let Some(#others) = bytes.get(at) { return scan(scanner, start); })
        };
        quote! {
            if let Some(#blank) = bytes.get(start) {
                let mut at = start + 1;
                if let Some(#blank) = bytes.get(at) { #run }
                #goes_on
                start = at;
            }
        }
    }

    /// A statement that moves `at` past any blanks.
    pub fn run(&self) -> TokenStream {
        run(&self.blanks)
    }
}
