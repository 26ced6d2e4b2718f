//! Turns triples as spelt into RDF: expands prefixes, resolves relative IRIs, decodes escapes.

use super::grammar::Turtle;
use super::syntax::{Event, Iri, Literal, State, Term, Text};
use ll1::Error;
use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::{self, Write};

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// An RDF term. It is displayed as N-Triples.
#[derive(Debug)]
pub enum Node<'a> {
    Iri(String),
    Labelled(&'a str),
    Anonymous(usize),
    Plain(Cow<'a, str>),
    Tagged(Cow<'a, str>, &'a str),
    Typed(Cow<'a, str>, String),
}

/// Calls `each` with every triple of a document whose own address is `base`.
pub fn triples<'a>(
    source: &'a str,
    base: oxiri::Iri<String>,
    mut each: impl FnMut([Node<'a>; 3]),
) -> Result<(), Error> {
    let mut scope = Scope { base, prefixes: HashMap::new() };
    let mut state = State::new(|event| {
        match event {
            Event::Base(iri) => scope.base = scope.resolve(iri)?,
            Event::Prefix(name, iri) => {
                scope.prefixes.insert(name, scope.resolve(iri)?.into_inner());
            }
            Event::Triple(subject, predicate, object) => {
                each([scope.node(subject)?, Node::Iri(scope.iri(predicate)?), scope.node(object)?]);
            }
        }
        Ok(())
    });
    Turtle::turtleDoc(source, &mut state)
}

struct Scope<'a> {
    base: oxiri::Iri<String>,
    prefixes: HashMap<&'a str, String>,
}

impl<'a> Scope<'a> {
    fn resolve(&self, reference: Text<'_>) -> Result<oxiri::Iri<String>, Error> {
        let iri = self.base.resolve(&unescape(reference)?);
        iri.map_err(|error| Error::at(reference.span, error))
    }

    fn iri(&self, iri: Iri<'_>) -> Result<String, Error> {
        match iri {
            Iri::Reference(reference) => Ok(self.resolve(reference)?.into_inner()),
            Iri::Rdf(name) => Ok([RDF, name].concat()),
            Iri::Prefixed(name) => {
                let colon = name.value.find(':').expect("the token has a colon");
                let (prefix, local) = name.value.split_at(colon + 1);
                let Some(namespace) = self.prefixes.get(prefix) else {
                    return Err(Error::at(name.span, format!("undefined prefix {prefix}")));
                };
                let mut iri = String::with_capacity(namespace.len() + local.len());
                iri.push_str(namespace);
                iri.extend(local.split('\\'));
                Ok(iri)
            }
        }
    }

    fn node(&self, term: Term<'a>) -> Result<Node<'a>, Error> {
        Ok(match term {
            Term::Iri(iri) => Node::Iri(self.iri(iri)?),
            Term::Labelled(label) => Node::Labelled(label),
            Term::Anonymous(number) => Node::Anonymous(number),
            Term::Literal(Literal::Plain(text)) => Node::Plain(unescape(text)?),
            Term::Literal(Literal::Tagged(text, tag)) => Node::Tagged(unescape(text)?, tag),
            Term::Literal(Literal::Typed(text, iri)) => {
                Node::Typed(unescape(text)?, self.iri(iri)?)
            }
            Term::Literal(Literal::Bare(text, ty)) => Node::Typed(text.into(), [XSD, ty].concat()),
        })
    }
}

/// The token's pattern has checked the form of each escape, but not its value.
fn unescape(text: Text<'_>) -> Result<Cow<'_, str>, Error> {
    let mut decoded = String::new();
    let mut rest = text.value;
    while let Some((plain, escape)) = rest.split_once('\\') {
        let code = |digits| u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
        let (length, character) = match escape.as_bytes()[0] {
            b'u' => (5, code(&escape[1..5])),
            b'U' => (9, code(&escape[1..9])),
            b't' => (1, Some('\t')),
            b'b' => (1, Some('\u{8}')),
            b'n' => (1, Some('\n')),
            b'r' => (1, Some('\r')),
            b'f' => (1, Some('\u{c}')),
            itself => (1, Some(char::from(itself))),
        };
        let at = text.span.end - escape.len();
        let fault = || Error::at(at - 1..at + length, "this escape is no Unicode character");
        decoded.push_str(plain);
        decoded.push(character.ok_or_else(fault)?);
        rest = &escape[length..];
    }
    Ok(if decoded.is_empty() { rest.into() } else { (decoded + rest).into() })
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Node::Iri(iri) => write!(f, "<{iri}>"),
            // The first letter keeps the document's labels apart from the numbered nodes.
            Node::Labelled(label) => write!(f, "_:l{label}"),
            Node::Anonymous(number) => write!(f, "_:n{number}"),
            Node::Plain(text) => quote(f, text),
            Node::Tagged(text, tag) => quote(f, text).and_then(|()| write!(f, "@{tag}")),
            Node::Typed(text, iri) => quote(f, text).and_then(|()| write!(f, "^^<{iri}>")),
        }
    }
}

fn quote(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' | '\n' | '\r' | '\t' => write!(f, "{}", character.escape_default())?,
            _ if character.is_control() => write!(f, "\\u{:04X}", u32::from(character))?,
            _ => f.write_char(character)?,
        }
    }
    f.write_char('"')
}
