//! Triples as the document spells them, and the parser state of the standard's section 7.

use ll1::{Error, Span, Spanned};
use std::mem::replace;

/// A piece of the source, with its escapes still in it.
pub type Text<'a> = Spanned<&'a str>;

#[derive(Clone, Copy, Debug)]
pub enum Iri<'a> {
    Reference(Text<'a>),
    Prefixed(Text<'a>),
    /// A name in RDF's own vocabulary, for which `a` or a collection stands.
    Rdf(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub enum Literal<'a> {
    Plain(Text<'a>),
    Tagged(Text<'a>, &'a str),
    Typed(Text<'a>, Iri<'a>),
    /// A number or a Boolean, and the name of its XML Schema type.
    Bare(&'a str, &'static str),
}

#[derive(Clone, Copy, Debug)]
pub enum Term<'a> {
    Iri(Iri<'a>),
    Labelled(&'a str),
    Anonymous(usize),
    Literal(Literal<'a>),
}

#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    /// The prefix comes with its colon.
    Prefix(&'a str, Text<'a>),
    Base(Text<'a>),
    Triple(Term<'a>, Iri<'a>, Term<'a>),
}

/// Takes a document's events in order. Its error stops the parse.
pub trait Sink<'a>: FnMut(Event<'a>) -> Result<(), Error> {}

impl<'a, F: FnMut(Event<'a>) -> Result<(), Error>> Sink<'a> for F {}

const NIL: Term = Term::Iri(Iri::Rdf("nil"));

pub struct State<'a, S> {
    pub subject: Term<'a>,
    pub predicate: Iri<'a>,
    blank_nodes: usize,
    sink: S,
}

/// The first and the last cell of a collection, once it has any.
#[derive(Default)]
pub struct List<'a>(Option<(Term<'a>, Term<'a>)>);

impl<'a, S: Sink<'a>> State<'a, S> {
    pub fn new(sink: S) -> Self {
        State { subject: NIL, predicate: Iri::Rdf("nil"), blank_nodes: 0, sink }
    }

    pub fn emit(&mut self, event: Event<'a>) -> Result<(), Error> {
        (self.sink)(event)
    }

    pub fn object(&mut self, object: Term<'a>) -> Result<(), Error> {
        self.emit(Event::Triple(self.subject, self.predicate, object))
    }

    pub fn blank_node(&mut self) -> Term<'a> {
        self.blank_nodes += 1;
        Term::Anonymous(self.blank_nodes)
    }

    /// Makes a new blank node the subject, and gives what `leave` must restore.
    pub fn enter_blank_node(&mut self) -> (Term<'a>, Iri<'a>) {
        let node = self.blank_node();
        (replace(&mut self.subject, node), self.predicate)
    }

    pub fn leave(&mut self, (subject, predicate): (Term<'a>, Iri<'a>)) -> Term<'a> {
        self.predicate = predicate;
        replace(&mut self.subject, subject)
    }

    pub fn append(&mut self, list: &mut List<'a>, item: Term<'a>) -> Result<(), Error> {
        let cell = self.blank_node();
        match &mut list.0 {
            Some((_, last)) => {
                self.emit(Event::Triple(replace(last, cell), Iri::Rdf("rest"), cell))?;
            }
            None => list.0 = Some((cell, cell)),
        }
        self.emit(Event::Triple(cell, Iri::Rdf("first"), item))
    }

    pub fn close(&mut self, list: List<'a>) -> Result<Term<'a>, Error> {
        let Some((first, last)) = list.0 else { return Ok(NIL) };
        self.emit(Event::Triple(last, Iri::Rdf("rest"), NIL))?;
        Ok(first)
    }
}

/// A token without its quotes or angle brackets, `width` bytes at each end.
pub fn inside(Spanned { value, span }: Text<'_>, width: usize) -> Text<'_> {
    let span = Span { start: span.start + width, end: span.end - width };
    Spanned { value: &value[width..value.len() - width], span }
}
