//! What all the code of one grammar has in common.

use crate::Compilation;
use crate::names::local;
use crate::signature::Signature;
use crate::source::Source;
use crate::types::Types;
use ll1_model::{Place, Spans};
use ll1_plan::program::Program;
use proc_macro2::{Ident, Span, TokenStream};
use std::rc::Rc;

pub struct Context<'a> {
    pub program: &'a Program,
    pub spans: &'a Spans,
    /// The path of the `ll1` crate.
    pub krate: &'a TokenStream,
    pub signature: Signature,
    pub source: Rc<Source<'a>>,
    pub types: Types<'a>,
    pub has_streams: bool,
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
            source: Rc::new(Source::new(program, lexicon.filter(|_| program.can_run()), krate)),
            types: Types { program, krate },
            has_streams: program.stream_rules().next().is_some(),
            p: local("p"),
        }
    }

    /// The same for another `program` that reads the same tokens.
    pub fn for_program<'b>(&'b self, program: &'b Program) -> Context<'b> {
        let (source, types) = (Rc::clone(&self.source), Types { program, krate: self.krate });
        Context {
            program,
            signature: Signature::new(program),
            source,
            types,
            p: self.p.clone(),
            ..*self
        }
    }

    /// Spans for generated tokens that rustc should show at the start and the end of `place`.
    pub fn located(&self, place: Place) -> (Span, Span) {
        let (first, last) = self.spans.get(place);
        (Span::mixed_site().located_at(first), Span::mixed_site().located_at(last))
    }
}
