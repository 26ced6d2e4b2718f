//! The driver of a strict parser: a choice is a `match` on the next token.

use super::inlining::Inlining;
use super::notes::Notes;
use super::{Driver, lookahead};
use crate::author::Author;
use crate::context::Context;
use crate::emit::{Destination, Emitter, braced};
use crate::names::local;
use ll1_model::{RuleId, TokenSet};
use ll1_plan::program::{
    Branch, Choice, ExactErrors, Guard, NoteId, Op, ProspectId, Slot, Step, Take, Target,
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

pub struct ByInput<'p> {
    pub notes: Notes,
    inlining: Inlining<'p>,
    /// The tokens that are known by their first byte, and can still prove invalid as they are taken.
    fallible: TokenSet,
}

impl<'p> ByInput<'p> {
    pub fn new(cx: &Context<'p>) -> ByInput<'p> {
        ByInput {
            notes: Notes::default(),
            inlining: Inlining::new(cx.program),
            fallible: cx.program.token_ids().filter(|&token| cx.source.can_fail(token)).collect(),
        }
    }

    /// The type of the parser's `answers`.
    pub fn answers_type(cx: &Context<'_>) -> TokenStream {
        let krate = cx.krate;
        match cx.program.errors {
            ExactErrors::ByNotes => quote!(()),
            ExactErrors::ByEngine if cx.program.looks_far || cx.program.minds_gaps => {
                quote!(#krate::__private::Looking)
            }
            ExactErrors::ByEngine => quote!(#krate::__private::Answers),
        }
    }

    /// The note of a choice, if one of the tokens that it has found `possible` can prove invalid.
    pub(super) fn if_fallible(
        &self,
        note: Option<NoteId>,
        possible: Option<&TokenSet>,
    ) -> Option<NoteId> {
        note.filter(|_| possible.is_some_and(|tokens| tokens.intersects(&self.fallible)))
    }

    /// The test of a branch's guards, if it has any. `before` gets what must run ahead of the choice.
    fn guard(
        &self,
        emitter: &mut Emitter<'_>,
        choice: &Choice,
        index: usize,
        before: &mut Vec<TokenStream>,
    ) -> Option<TokenStream> {
        let (cx, branch) = (emitter.cx, &choice.branches[index]);
        let (p, floor) = (&cx.p, local("floor"));
        let tests = branch.guards.iter().map(|guard| match *guard {
            Guard::Binds(power) => {
                let power = Literal::u32_unsuffixed(power);
                quote!(#floor <= #power)
            }
            Guard::Unbarred(bar) => {
                let bar = Notes::bar(bar);
                quote!(!#p.is_barred(#bar))
            }
            Guard::Condition(alt) => {
                let tried = choice.conditional.iter().find(|(other, _)| *other == index);
                let tokens = &tried.expect("a branch with a condition is tried").1;
                Author::new(cx, &emitter.locals).condition(alt, Some(tokens))
            }
        });
        let mut test = quote!(#(#tests)&&*);
        // A condition runs each time that its choice is reached, and the engine may need its outcome.
        if branch.condition().is_some() {
            let holds = emitter.locals.fresh("holds");
            before.push(quote! {
                let #holds: ::core::primitive::bool = #test;
                #p.answers.record(#holds);
            });
            test = quote!(#holds);
        }
        if let Some(note) = branch.offer.map(|note| self.note(cx, note)) {
            before.push(quote!(if #test { #note }));
        }
        (!branch.guards.is_empty()).then_some(test)
    }

    fn branch<'a>(
        &self,
        emitter: &mut Emitter<'a>,
        choice: &Choice,
        branch: &'a Branch,
        to: &Destination,
    ) -> TokenStream {
        // Should the token prove invalid, the error must expect all that the choice would have taken.
        // A take right here says so itself, which saves a store.
        let first = branch.block.steps.iter().find(|step| step.reads()).and_then(Step::op);
        let passed_over = match first {
            Some(Op::Take(_)) => None,
            _ => self.if_fallible(choice.expects, branch.possible.as_ref()),
        };
        let notes: Vec<TokenStream> = passed_over
            .into_iter()
            .chain(branch.note)
            .map(|note| self.note(emitter.cx, note))
            .collect();
        let block = emitter.branch(branch, to, &|emitter| {
            if self.inlining.is_apart(emitter.rule, &branch.block) && !emitter.is_in_wide_choice() {
                super::inlining::set_apart(emitter, &branch.block, to)
            } else {
                emitter.block(&branch.block, to)
            }
        });
        braced(quote!(#(#notes)* #block))
    }
}

impl Driver for ByInput<'_> {
    fn tokens_type(&self, cx: &Context<'_>) -> TokenStream {
        cx.source.ty(&cx.signature)
    }

    fn take(&self, emitter: &mut Emitter<'_>, take: &Take, out: Slot) -> TokenStream {
        self.taking(emitter, take, out)
    }

    fn choose<'a>(
        &self,
        emitter: &mut Emitter<'a>,
        choice: &'a Choice,
        to: &Destination,
    ) -> TokenStream {
        let (cx, mut before) = (emitter.cx, Vec::new());
        let guards: Vec<Option<TokenStream>> = (0..choice.branches.len())
            .map(|index| self.guard(emitter, choice, index, &mut before))
            .collect();
        // Each arm's pattern, and its branch.
        let mut selected: Vec<(TokenStream, usize)> = Vec::new();
        let subject = if lookahead::has_arm_for_each_branch(choice) {
            for (index, tokens) in
                choice.conditional.iter().filter(|(_, tokens)| !tokens.is_empty())
            {
                selected.push((cx.source.pattern(tokens), *index));
            }
            for arm in &choice.arms {
                let Target::Branch(index) = arm.target else {
                    unreachable!("there is no lookahead")
                };
                selected.push((cx.source.pattern(&arm.tokens), index));
            }
            cx.source.next()
        } else {
            for index in lookahead::picked_branches(choice) {
                let number = Literal::usize_unsuffixed(index);
                selected.push((quote!(::core::option::Option::Some(#number)), index));
            }
            let (branch, picked) = (local("branch"), lookahead::pick(emitter, choice, &guards));
            before.push(
                quote!(let #branch: ::core::option::Option<::core::primitive::usize> = #picked;),
            );
            quote!(#branch)
        };
        let mut arms = Vec::new();
        for (pattern, index) in selected {
            let (guard, body) =
                (guards[index].iter(), self.branch(emitter, choice, &choice.branches[index], to));
            arms.push(quote!(#pattern #(if #guard)* => #body));
        }
        let otherwise = match choice.fallback {
            Some(index) => self.branch(emitter, choice, &choice.branches[index], to),
            None => {
                let stop = self.notes.failure(cx, choice.expects);
                quote!(return ::core::result::Result::Err(#stop),)
            }
        };
        // rustc reports arms of different types at the `match`, so that stands at the choice.
        let place = choice.origin.as_ref().map_or(cx.program[emitter.rule].place, |it| it.place);
        let (first, last) = cx.located(place);
        let (keyword, arms) =
            (Ident::new("match", first), quote_spanned!(last=> { #(#arms)* _ => #otherwise }));
        quote!(#(#before)* #keyword #subject #arms)
    }

    fn note(&self, cx: &Context<'_>, note: NoteId) -> TokenStream {
        self.notes.make(cx, note)
    }

    fn bar(&self, cx: &Context<'_>, bar: usize) -> TokenStream {
        let (p, bar) = (&cx.p, Notes::bar(bar));
        quote!(#p.bar(#bar);)
    }

    fn caller(&self, cx: &Context<'_>, prospect: Option<ProspectId>) -> TokenStream {
        let p = &cx.p;
        match prospect.map(|prospect| Literal::usize_unsuffixed(prospect.0)) {
            Some(prospect) => quote!(#p.tokens.push_caller(#prospect);),
            None => quote!(#p.tokens.pop_caller();),
        }
    }

    fn awaiting(&self, cx: &Context<'_>, begins: bool) -> TokenStream {
        let p = &cx.p;
        if begins { quote!(#p.awaited += 1;) } else { quote!(#p.awaited -= 1;) }
    }

    fn tests_guards(&self) -> bool {
        true
    }

    fn makes_real_calls(&self) -> bool {
        true
    }

    fn inlines(&self, rule: RuleId) -> bool {
        self.inlining.is_inlined(rule)
    }

    fn recovers(&self, _: &Context<'_>, _: RuleId) -> bool {
        false
    }

    fn function_body(&self, _: &Emitter<'_>, body: TokenStream) -> TokenStream {
        body
    }
}
