//! A decision as a `match` on the next token.

use super::blocks::{Dest, Emitter, Known};
use super::wide_choices::Enclosure;
use crate::names::local;
use ll1_grammar::analyse::Pick;
use ll1_grammar::model::TokenSet;
use ll1_grammar::plan::{Arm, Branch, Choice, Decision, Guard, NoteId, Op, Outcome, Peek};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};
use std::collections::BTreeSet;

impl<'a> Emitter<'a> {
    pub fn choice(
        &mut self,
        choice: &'a Choice,
        dest: &Dest,
        known: Option<Known<'_>>,
    ) -> TokenStream {
        if let Some(block) = choice.scope() {
            return self.block(block, dest, known);
        }
        match Enclosure::of(choice, dest.is_result, self.cx.grammar, &self.cx.liveness) {
            Some(enclosure) => {
                self.wide_choice(choice, enclosure, dest, |this, dest| this.decision(choice, dest))
            }
            None => self.decision(choice, dest),
        }
    }

    fn decision(&mut self, choice: &'a Choice, dest: &Dest) -> TokenStream {
        if self.cx.replays {
            return self.replayed_choice(choice, dest);
        }
        let (p, decision) = (&self.cx.p, &choice.decision);
        let mut code = TokenStream::new();
        let guards: Vec<Option<TokenStream>> =
            (0..choice.branches.len()).map(|index| self.guard(choice, index, &mut code)).collect();
        let mut arms = TokenStream::new();
        let subject = if looks_further(decision) {
            let picked = self.picked(decision, &guards);
            for index in picked_branches(decision) {
                let body = self.branch(&choice.branches[index], dest, None);
                let guard = guards[index].iter().filter(|_| choice.branches[index].when.is_none());
                let index = Literal::usize_unsuffixed(index);
                arms.extend(quote!(#index #(if #guard)* => { #body }));
            }
            let pick = local("pick");
            code.extend(quote!(let #pick: ::core::primitive::usize = #picked;));
            quote!(#pick)
        } else {
            let direct = decision.arms.iter().filter_map(|arm| match arm.outcome {
                Outcome::Branch(index) => Some((index, &arm.tokens)),
                Outcome::Peek(_) => None,
            });
            let conditional = decision.conditional.iter().map(|(index, tokens)| (*index, tokens));
            for (index, tokens) in
                conditional.chain(direct).filter(|(_, tokens)| !tokens.is_empty())
            {
                let body = self.arm(&choice.branches[index], tokens, decision.missing, dest);
                let (pattern, guard) = (self.cx.pattern(tokens), guards[index].iter());
                arms.extend(quote!(#pattern #(if #guard)* => { #body }));
            }
            self.cx.next()
        };
        let otherwise = match (decision.fallback, decision.missing) {
            (Some(index), _) => self.branch(&choice.branches[index], dest, None),
            (None, missing) => {
                let note = Literal::usize_unsuffixed(missing.unwrap_or_default().0);
                quote!(return ::core::result::Result::Err(#p.expected_any(#note)))
            }
        };
        let place = choice.symbol.map(|symbol| self.cx.grammar[symbol].place);
        let (first, last) = self.located(place.unwrap_or(self.cx.grammar[self.rule].place));
        let keyword = Ident::new("match", first);
        let arms = quote_spanned!(last=> { #arms _ => { #otherwise } });
        quote!(#code #keyword #subject #arms)
    }

    /// A branch that one of `tokens` has selected. Should that token yet prove invalid, the error
    /// must still expect all that the choice would have taken.
    fn arm(
        &mut self,
        branch: &'a Branch,
        tokens: &TokenSet,
        missing: Option<NoteId>,
        dest: &Dest,
    ) -> TokenStream {
        let missing = missing.filter(|_| tokens.intersects(&self.cx.fallible));
        let head = branch.block.head().map(|head| &branch.block.steps[head].op);
        let (note, missing) = match head {
            Some(Op::Token(_)) => (None, missing),
            _ => (missing.map(|note| self.cx.note(note)), None),
        };
        let body = self.branch(branch, dest, Some(Known { tokens, missing }));
        quote!(#note #body)
    }

    fn branch(&mut self, branch: &'a Branch, dest: &Dest, known: Option<Known<'_>>) -> TokenStream {
        let note = branch.note.map(|note| self.cx.note(note));
        let outer = self.alternative;
        if let Some(&Pick::Alternative(alt)) = branch.picks.last() {
            self.alternative = Some(alt);
        }
        let is_wide = !self.enclosures.is_empty();
        let block = if !is_wide && self.cx.inlining.is_apart(self.rule, &branch.block) {
            self.set_apart(&branch.block, dest, known)
        } else {
            self.branch_block(&branch.block, dest, known)
        };
        self.alternative = outer;
        quote!(#note #block)
    }

    /// What must hold for a branch to be taken. `code` gets what has to run before the choice.
    fn guard(
        &mut self,
        choice: &'a Choice,
        index: usize,
        code: &mut TokenStream,
    ) -> Option<TokenStream> {
        let branch = &choice.branches[index];
        let mut tests = branch.guard.map(|guard| self.operator_tests(guard)).unwrap_or_default();
        if let Some(alt) = branch.when {
            let tokens = choice.decision.conditional.iter().find(|(other, _)| *other == index);
            tests.push(self.condition(alt, &tokens.expect("each condition is tried").1));
        }
        let mut guard = quote!(#(#tests)&&*);
        if branch.when.is_some() {
            let (p, holds) = (&self.cx.p, local(&format!("holds_{index}")));
            code.extend(quote! {
                let #holds: ::core::primitive::bool = #guard;
                #p.answers.record(#holds);
            });
            guard = quote!(#holds);
        }
        if let Some(note) =
            branch.offer.map(|note| self.cx.note(note)).filter(|note| !note.is_empty())
        {
            code.extend(quote!(if #guard { #note }));
        }
        Some(guard).filter(|guard| !guard.is_empty())
    }

    fn operator_tests(&self, guard: Guard) -> Vec<TokenStream> {
        let (p, floor, power) = (&self.cx.p, local("floor"), Literal::u32_unsuffixed(guard.power));
        let binds = (guard.power != u32::MAX).then(|| quote!(#floor <= #power));
        let free =
            guard.bar.map(Literal::usize_unsuffixed).map(|mark| quote!(!#p.is_marked(#mark)));
        binds.into_iter().chain(free).collect()
    }

    /// The index of the branch to take, found by looking further where one token does not tell.
    fn picked(&self, decision: &Decision, guards: &[Option<TokenStream>]) -> TokenStream {
        let (p, ahead) = (&self.cx.p, local("ahead"));
        let conditional = decision.conditional.iter().filter(|(_, tokens)| !tokens.is_empty()).map(
            |(index, tokens)| {
                let (pattern, guard) = (self.cx.pattern(tokens), &guards[*index]);
                let index = Literal::usize_unsuffixed(*index);
                quote!(#pattern if #guard => #index,)
            },
        );
        let arms = self.peeking_arms(&decision.arms, &quote!(let #ahead = #p.tokens.here();));
        let next = self.cx.next();
        quote!(match #next { #(#conditional)* #arms _ => ::core::primitive::usize::MAX })
    }

    fn peeking_arms(&self, arms: &[Arm], before_peek: &TokenStream) -> TokenStream {
        let arm = |arm: &Arm| {
            let pattern = self.cx.pattern(&arm.tokens);
            match &arm.outcome {
                Outcome::Branch(index) => {
                    let index = Literal::usize_unsuffixed(*index);
                    quote!(#pattern => #index,)
                }
                Outcome::Peek(peek) => {
                    let peek = self.peek(peek);
                    quote!(#pattern => { #before_peek #peek })
                }
            }
        };
        arms.iter().map(arm).collect()
    }

    fn peek(&self, peek: &Peek) -> TokenStream {
        let (p, ahead) = (&self.cx.p, local("ahead"));
        let cut = peek.cut.map(|(_, length)| Literal::usize_unsuffixed(length)).into_iter();
        let arms = self.peeking_arms(&peek.arms, &TokenStream::new());
        let otherwise = Literal::usize_unsuffixed(peek.otherwise);
        let (tokens, before) = (quote!(#p.tokens), quote!(&#ahead #(.cut(#cut))*));
        let after = match &self.cx.source.scanner {
            Some(scanner) => scanner.after(&tokens, &before),
            None => quote!(#tokens.after(#before)),
        };
        quote! {
            let #ahead = #after;
            match #ahead.kind {
                #arms
                _ => #otherwise,
            }
        }
    }
}

/// Whether the arms are anything but one for each branch, apart from the fallback.
fn looks_further(decision: &Decision) -> bool {
    let mut seen: BTreeSet<usize> = decision.fallback.into_iter().collect();
    decision
        .arms
        .iter()
        .any(|arm| !matches!(arm.outcome, Outcome::Branch(index) if seen.insert(index)))
}

/// The branches that a decision can pick, other than its fallback.
fn picked_branches(decision: &Decision) -> BTreeSet<usize> {
    let mut picked: BTreeSet<usize> =
        decision.conditional.iter().map(|(index, _)| *index).collect();
    let mut pending: Vec<&Arm> = decision.arms.iter().collect();
    while let Some(arm) = pending.pop() {
        picked.insert(match &arm.outcome {
            Outcome::Branch(index) => *index,
            Outcome::Peek(peek) => {
                pending.extend(&peek.arms);
                peek.otherwise
            }
        });
    }
    picked.retain(|&index| Some(index) != decision.fallback);
    picked
}
