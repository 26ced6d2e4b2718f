//! What all the code of one grammar has in common.

use crate::Compilation;
use crate::names::local;
use crate::signature::Signature;
use crate::source::Source;
use crate::types::Types;
use ll1_model::{Place, Spans};
use ll1_plan::program::Program;
use proc_macro2::{Ident, Span, TokenStream};

pub struct Context<'a> {
    pub program: &'a Program,
    pub spans: &'a Spans,
    /// The path of the `ll1` crate.
    pub krate: &'a TokenStream,
    pub signature: Signature,
    pub source: Source<'a>,
    pub types: Types<'a>,
    /// The variable that holds the parser in generated code.
    pub p: Ident,
}

impl<'a> Context<'a> {
    pub fn new(compilation: &Compilation<'a>) -> Context<'a> {
        let Compilation { krate, spans, program, lexicon, .. } = *compilation;
        Context {
            program,
            spans,
            krate,
            signature: Signature::new(program),
            source: Source::new(program, lexicon.filter(|_| program.can_run()), krate),
            types: Types { program, krate },
            p: local("p"),
        }
    }

    /// Spans for generated tokens that rustc should show at the start and the end of `place`.
    pub fn located(&self, place: Place) -> (Span, Span) {
        let (first, last) = self.spans.get(place);
        (Span::mixed_site().located_at(first), Span::mixed_site().located_at(last))
    }
}
