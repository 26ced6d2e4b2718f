//! Writes the code for the tokens that the parser has a say in.
//!
//! The general code stops at a first byte that a contextual token shares with another. It calls
//! `in_place`, which goes by the prospect of the last take to code that knows what is possible there.
//! Prospects that come to the same code share it.

use super::ScannerCode;
use super::states::{FlowWriter, pattern};
use super::strategy::{Layout, within_budget};
use ll1_lexicon::Possible;
use ll1_model::collections::Set;
use ll1_model::{TokenId, TokenSet};
use ll1_plan::program::{Guide, Prospect};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// The most states that are looked at, and that are written as code, for all places together. Later
/// places are left to the tables.
const MAX_STATES: usize = 10_000;
const MAX_NODES: usize = 1_500;

impl ScannerCode<'_> {
    /// The guide, if there is code for its prospects.
    fn guide_with_code(&self) -> Option<&Guide> {
        let has_modes = matches!(self.strategy.layout, Layout::Modes(_));
        self.program.guide.as_ref().filter(|_| !has_modes && !self.automata.hard_bytes().is_empty())
    }

    /// A statement for the `'token` loop of the general code, which hands on what it cannot scan.
    pub(super) fn to_in_place(&self) -> Option<TokenStream> {
        let hard = self.guide_with_code().map(|_| pattern(&self.automata.hard_bytes()))?;
        Some(quote! {
            if let Some(#hard) = bytes.get(start) {
                let Some(skipped) = in_place(scanner, start) else { return };
                start = skipped;
                continue 'token;
            }
        })
    }

    /// `in_place`, and all that it calls. It finds a token, or gives the end of some skipped text.
    pub(super) fn in_place(&self) -> Option<TokenStream> {
        let input = self.bytes();
        let guide = self.guide_with_code()?;
        let irrelevant = self.program.token_ids().collect::<TokenSet>().without(&guide.relevant);
        let (mut places, mut prospects) = (Set::default(), Vec::new());
        for (number, prospect) in guide.prospects.iter().enumerate() {
            if prospect.is_scanned_at {
                let place =
                    places.number(self.automata.simplified(Self::possible(prospect, &irrelevant)));
                prospects.resize(places.keys().len(), Vec::new());
                prospects[place].push(Literal::usize_unsuffixed(number));
            }
        }
        let (mut states_left, mut nodes_left) = (MAX_STATES, MAX_NODES);
        let (mut known, mut functions, mut arms) = (Set::default(), Vec::new(), Vec::new());
        for (possible, prospects) in places.keys().iter().zip(prospects) {
            let Some(dfa) = self.automata.in_place(possible, &mut states_left) else { break };
            let flow = within_budget(&dfa, dfa.states[dfa.starts[0]].edges.clone());
            if flow.nodes.len() > nodes_left {
                continue;
            }
            let give_up = quote!(return scanner.give_up(start, at););
            let accept = |token, end| self.accept_in_place(token, &end, possible, &give_up);
            let writer = FlowWriter {
                program: self.program,
                flow: &flow,
                accept: &accept,
                give_up: give_up.clone(),
            };
            let code = writer.any_first_byte(give_up.clone());
            let number = known.number(code.to_string());
            let name = format_ident!("in_place_{number}");
            arms.push(quote!(#(#prospects)|* => #name(scanner, start),));
            if number == functions.len() {
                nodes_left -= flow.nodes.len();
                functions.push(quote! {
                    fn #name(scanner: &mut Scanner<'_>, start: usize) -> Option<usize> {
                        let (bytes, mut at) = (#input, start);
                        #code
                    }
                });
            }
        }
        Some(quote! {
            #[inline]
            fn in_place(scanner: &mut Scanner<'_>, start: usize) -> Option<usize> {
                match scanner.prospect() {
                    #(#arms)*
                    _ => scanner.give_up(start, start),
                }
            }

            #(#functions)*
        })
    }

    fn possible(prospect: &Prospect, irrelevant: &TokenSet) -> Possible {
        let surely = prospect.takes[0].union(irrelevant);
        let may_skip = prospect.takes[1].union(&prospect.passes).contains(TokenId::END);
        Possible {
            perhaps: prospect.passes.without(&surely),
            surely,
            may_skip,
            ignores_gap: !prospect.minds_gap,
        }
    }

    fn accept_in_place(
        &self,
        id: TokenId,
        end: &TokenStream,
        possible: &Possible,
        give_up: &TokenStream,
    ) -> TokenStream {
        let (token, name) = (&self.program[id], &self.names[id.index()]);
        if token.effect.is_some() {
            return give_up.clone();
        }
        if token.skip {
            return quote!(return Some(#end););
        }
        let test = possible
            .perhaps
            .contains(id)
            .then(|| quote!(if !scanner.can_follow(token::#name) { #give_up }));
        quote!(#test scanner.found(token::#name, start, #end); return None;)
    }
}
