//! What all of a grammar's rule functions have in common.

use super::inlining::Inlining;
use super::liveness::Liveness;
use crate::names::{self, local};
use crate::scanner::{ScannerCode, token_names};
use crate::signature::Signature;
use crate::source::Source;
use crate::types::Types;
use ll1_grammar::Compiled;
use ll1_grammar::model::{AltId, Grammar, RuleId, TokenId, TokenSet};
use ll1_grammar::plan::{NoteId, Op, Plan};
use ll1_grammar::read::Spans;
use ll1_grammar::tables::{Conditions, Reads, Words, errors_need_engine};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;
use std::cell::RefCell;

/// A larger set of tokens is written with ranges.
const MAX_LISTED: usize = 8;

pub struct Context<'a> {
    pub grammar: &'a Grammar,
    pub plan: &'a Plan,
    pub spans: &'a Spans,
    pub krate: &'a TokenStream,
    pub signature: &'a Signature,
    pub source: &'a Source<'a>,
    pub types: Types<'a>,
    pub token_names: Vec<Ident>,
    /// Whether the engine finds the errors of the strict parser, which then makes no notes.
    pub errors_need_engine: bool,
    /// The alternatives whose conditions need nothing but the parameters.
    pub(super) detachable_conditions: Vec<AltId>,
    pub(super) liveness: Liveness,
    pub(super) inlining: Inlining<'a>,
    pub(super) note_width: usize,
    /// The parser, in generated code.
    pub(super) p: Ident,
    /// The tokens that can prove invalid while they are taken.
    pub(super) fallible: TokenSet,
    /// For each `split` token, the literals that it can be cut down to.
    pub(super) splits: Vec<(TokenId, Vec<(TokenId, usize)>)>,
    /// Whether these are the functions that follow a repaired parse.
    pub(super) replays: bool,
    takes_floor: Vec<bool>,
    loops_alone: Vec<bool>,
    /// The notes that have got a mark, in the order of their marks.
    marked: RefCell<Vec<NoteId>>,
}

impl<'a> Context<'a> {
    pub fn new(
        compiled: &'a Compiled,
        plan: &'a Plan,
        spans: &'a Spans,
        krate: &'a TokenStream,
        signature: &'a Signature,
        source: &'a Source<'a>,
    ) -> Context<'a> {
        let grammar = &compiled.grammar;
        let mut takes_floor = vec![false; grammar.rules.len()];
        for function in plan.functions.iter().flatten() {
            function.body.visit(&mut |step| {
                let Op::Choice(choice) = &step.op else { return };
                let mut guards = choice.branches.iter().filter_map(|branch| branch.guard);
                takes_floor[function.rule.index()] |= guards.any(|guard| guard.power != u32::MAX);
            });
        }
        let mut loops_alone = vec![false; grammar.rules.len()];
        for group in &plan.tail_groups {
            loops_alone[group[0].index()] = group.len() == 1;
        }
        let conditions = Conditions::new(grammar);
        let detachable_conditions = (0..grammar.alternatives.len())
            .map(AltId::new)
            .filter(|&alt| matches!(conditions.reads(alt), Some(Reads::Constants | Reads::State)))
            .collect();
        Context {
            errors_need_engine: errors_need_engine(grammar, &compiled.sets, plan),
            detachable_conditions,
            grammar,
            plan,
            spans,
            krate,
            signature,
            source,
            types: Types { grammar, krate },
            token_names: token_names(grammar),
            liveness: Liveness::new(compiled, plan),
            inlining: Inlining::new(plan),
            note_width: Words::new(grammar, &compiled.sets).width,
            p: local("p"),
            fallible: grammar.token_ids().filter(|&token| source.can_fail(token)).collect(),
            splits: grammar.splits(),
            replays: false,
            takes_floor,
            loops_alone,
            marked: RefCell::default(),
        }
    }

    pub fn replaying(self) -> Context<'a> {
        Context { replays: true, marked: RefCell::default(), ..self }
    }

    pub(super) fn takes_floor(&self, rule: RuleId) -> bool {
        self.takes_floor[rule.index()] && !self.replays
    }

    /// What the function of `rule` returns: `()` if nothing uses its value.
    pub(super) fn result_type(&self, rule: RuleId) -> TokenStream {
        if self.liveness.needs_result(rule) { self.types.rule(rule) } else { quote!(()) }
    }

    pub(super) fn function_name(&self, rule: RuleId) -> Ident {
        let name = match &self.grammar[rule].template {
            Some((template, _)) => &format!("__{template}_{}", rule.index()),
            None => &self.grammar[rule].name,
        };
        names::function(name, Span::call_site())
    }

    /// Whether the function of `rule` is that of a tail group.
    pub(super) fn loops_alone(&self, rule: RuleId) -> bool {
        self.loops_alone[rule.index()]
    }

    /// `::<…>` for a call from outside of a function, which may be a tail group's that `loops`.
    pub(super) fn turbofish(&self, loops: bool) -> Option<TokenStream> {
        self.signature.turbofish((loops && !self.replays).then(|| quote!(__OPTIMISED)))
    }

    /// A function that takes the parser, the depth and `more`. That of a tail group `loops`.
    pub(super) fn function(
        &self,
        name: &Ident,
        loops: bool,
        more: &TokenStream,
        ty: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let Signature { where_clause, parameter_types, .. } = self.signature;
        let shallow =
            (loops && !self.replays).then(|| quote!(const __SHALLOW: ::core::primitive::bool));
        let generics = self.signature.generics(shallow);
        let (p, depth, tokens) = (
            &self.p,
            local("depth"),
            self.source.ty(self.signature, self.replays, self.errors_need_engine),
        );
        quote! {
            fn #name #generics(#p: &mut __Parser<#tokens, #parameter_types>, #depth: ::core::primitive::u32, #more)
                -> __Result<#ty>
            #where_clause
            { #body }
        }
    }

    pub fn call(&self, rule: RuleId, depth: &TokenStream, floor: u32) -> TokenStream {
        let (p, name) = (&self.p, self.function_name(rule));
        let turbofish = self.turbofish(self.loops_alone(rule));
        let floor = self.takes_floor(rule).then(|| Literal::u32_unsuffixed(floor)).into_iter();
        quote!(__Rules::#name #turbofish(#p, #depth #(, #floor)*))
    }

    /// The mark that records where `note` was last made.
    pub(super) fn mark_of(&self, note: NoteId) -> Literal {
        let mut marked = self.marked.borrow_mut();
        let index = marked.iter().position(|&other| other == note).unwrap_or_else(|| {
            marked.push(note);
            marked.len() - 1
        });
        Literal::usize_unsuffixed(self.plan.bars + index)
    }

    /// A statement that makes `note` at the next token.
    pub(super) fn note(&self, note: NoteId) -> TokenStream {
        if self.replays || self.errors_need_engine {
            return TokenStream::new();
        }
        let (p, mark) = (&self.p, self.mark_of(note));
        quote!(#p.mark(#mark);)
    }

    pub(super) fn marked_notes(&self) -> Vec<NoteId> {
        self.marked.borrow().clone()
    }

    pub(super) fn kind(&self, token: TokenId) -> TokenStream {
        match self.token_names.get(token.index()) {
            Some(name) => quote!(__token::#name),
            None => quote::ToTokens::into_token_stream(Literal::usize_unsuffixed(token.index())),
        }
    }

    /// The scanner, if rules tell the next token by its first byte.
    fn by_first_byte(&self) -> Option<&ScannerCode<'a>> {
        self.source.scanner.as_ref().filter(|scanner| scanner.goes_by_first_byte())
    }

    /// What a choice looks at.
    pub(super) fn next(&self) -> TokenStream {
        let p = &self.p;
        match self.by_first_byte() {
            Some(_) => quote!(#p.tokens.first_byte),
            None => quote!(#p.tokens.next),
        }
    }

    /// A condition: the next token is none of `tokens`.
    pub(super) fn next_is_not(&self, tokens: &TokenSet) -> TokenStream {
        let (next, pattern) = (self.next(), self.pattern(tokens));
        let is_punct =
            |tree: TokenTree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() != ':');
        if pattern.clone().into_iter().any(is_punct) {
            quote!(!::core::matches!(#next, #pattern))
        } else {
            quote!(#next != #pattern)
        }
    }

    /// A pattern that [`Context::next`] fits before one of `tokens`, which is not empty.
    pub(super) fn pattern(&self, tokens: &TokenSet) -> TokenStream {
        if let Some(scanner) = self.by_first_byte() {
            return scanner.first_bytes(tokens);
        }
        let mut ranges: Vec<(TokenId, TokenId)> = Vec::new();
        let joins = tokens.len() > MAX_LISTED;
        for token in tokens.iter() {
            match ranges.last_mut() {
                Some((_, last)) if joins && last.index() + 1 == token.index() => *last = token,
                _ => ranges.push((token, token)),
            }
        }
        let ranges = ranges.into_iter().map(|(first, last)| {
            let (from, to) = (self.kind(first), self.kind(last));
            if first == last { from } else { quote!(#from..=#to) }
        });
        quote!(#(#ranges)|*)
    }
}
