//! The rules of RDF 1.1 Turtle, section 6.5 (W3C Recommendation, 25 February 2014).
//! Copyright (c) W3C; W3C Document License. <https://www.w3.org/TR/2014/REC-turtle-20140225/>

use super::syntax::{Event, Iri, List, Literal, Sink, State, Term, inside};
use ll1::{Spanned, ll1};

ll1! {
    /// Turtle, which is strictly LL(1). Each triple goes to the sink as soon as it is complete.
    pub grammar Turtle<S: Sink<'input>>(state: &mut State<'input, S>);

    pub turtleDoc ::= statement*;
    statement ::= directive | triples ".";
    directive ::= event:(prefixID | base | sparqlPrefix | sparqlBase) { state.emit(event)? };
    prefixID -> Event<'input> ::=
        "@prefix" name:PNAME_NS iri:@IRIREF "." { Event::Prefix(name, inside(iri, 1)) };
    base -> Event<'input> ::= "@base" iri:@IRIREF "." { Event::Base(inside(iri, 1)) };
    sparqlBase -> Event<'input> ::= "BASE"i iri:@IRIREF { Event::Base(inside(iri, 1)) };
    sparqlPrefix -> Event<'input> ::=
        "PREFIX"i name:PNAME_NS iri:@IRIREF { Event::Prefix(name, inside(iri, 1)) };

    triples ::= (s:subject { state.subject = s }) predicateObjectList
              | (s:blankNodePropertyList { state.subject = s }) predicateObjectList?;
    predicateObjectList ::= verb objectList (";" (verb objectList)?)*;
    objectList ::= (o:object { state.object(o)? })+ % ",";
    #[label("a predicate")]
    verb ::= p:predicate { state.predicate = p } | "a" { state.predicate = Iri::Rdf("type") };

    #[label("a subject")]
    subject -> Term<'input> ::= iri:iri { Term::Iri(iri) } | BlankNode | collection;
    predicate -> Iri<'input> ::= iri;
    #[label("an object")]
    object -> Term<'input> ::=
        | iri:iri { Term::Iri(iri) }
        | BlankNode
        | collection
        | blankNodePropertyList
        | literal:literal { Term::Literal(literal) };
    literal -> Literal<'input> ::= RDFLiteral | NumericLiteral | BooleanLiteral;

    blankNodePropertyList -> Term<'input> ::=
        "[" outer:({ state.enter_blank_node() }) predicateObjectList "]" { state.leave(outer) };
    collection -> Term<'input> ::=
        "(" mut list:({ List::default() }) (o:object { state.append(&mut list, o)? })* ")"
        { state.close(list)? };

    NumericLiteral -> Literal<'input> ::=
        | text:INTEGER { Literal::Bare(text, "integer") }
        | text:DECIMAL { Literal::Bare(text, "decimal") }
        | text:DOUBLE  { Literal::Bare(text, "double") };
    RDFLiteral -> Literal<'input> ::= text:String literal:(
        | tag:LANGTAG  { Literal::Tagged(text, &tag[1..]) }
        | "^^" iri:iri { Literal::Typed(text, iri) }
    )? { literal.unwrap_or(Literal::Plain(text)) };
    BooleanLiteral -> Literal<'input> ::=
        text:("true" | "false") { Literal::Bare(text, "boolean") };
    String -> Spanned<&'input str> ::=
        | s:@(STRING_LITERAL_QUOTE | STRING_LITERAL_SINGLE_QUOTE)           { inside(s, 1) }
        | s:@(STRING_LITERAL_LONG_SINGLE_QUOTE | STRING_LITERAL_LONG_QUOTE) { inside(s, 3) };
    iri -> Iri<'input> ::=
        | iri:@IRIREF        { Iri::Reference(inside(iri, 1)) }
        | name:@PrefixedName { Iri::Prefixed(name) };
    PrefixedName -> &'input str ::= PNAME_LN | PNAME_NS;
    BlankNode -> Term<'input> ::=
        | label:BLANK_NODE_LABEL { Term::Labelled(&label[2..]) }
        | ANON                   { state.blank_node() };

    // A comment counts as white space, within `ANON` too.
    skip r"[ \t\r\n]+";
    skip r"#[^\r\n]*";
    token ANON = r"\[([ \t\r\n]|#[^\r\n]*[\r\n])*\]";

    token IRIREF = r#"<([^\x00-\x20<>"{}|^`\\]|(?&UCHAR))*>"#;
    token PNAME_NS = r"(?&PN_PREFIX)?:";
    token PNAME_LN = r"(?&PN_PREFIX)?:(?&PN_LOCAL)";
    token BLANK_NODE_LABEL = r"_:((?&PN_CHARS_U)|[0-9])(\.*(?&PN_CHARS))*";
    token LANGTAG = r"@[a-zA-Z]+(-[a-zA-Z0-9]+)*";
    soft "@prefix" "@base" => LANGTAG;
    token INTEGER = r"[+-]?[0-9]+";
    token DECIMAL = r"[+-]?[0-9]*\.[0-9]+";
    token DOUBLE = r"[+-]?([0-9]+\.[0-9]*|\.[0-9]+|[0-9]+)[eE][+-]?[0-9]+";
    token STRING_LITERAL_QUOTE = r#""([^"\\\n\r]|(?&ECHAR)|(?&UCHAR))*""#;
    token STRING_LITERAL_SINGLE_QUOTE = r"'([^'\\\n\r]|(?&ECHAR)|(?&UCHAR))*'";
    token STRING_LITERAL_LONG_SINGLE_QUOTE = r"'''('{0,2}([^'\\]|(?&ECHAR)|(?&UCHAR)))*'''";
    token STRING_LITERAL_LONG_QUOTE = r#""""("{0,2}([^"\\]|(?&ECHAR)|(?&UCHAR)))*""""#;

    fragment UCHAR = r"\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8}";
    fragment ECHAR = r#"\\[tbnrf"'\\]"#;
    fragment PN_CHARS_BASE = r"(?x)[A-Z a-z \xC0-\xD6 \xD8-\xF6 \xF8-\u02FF \u0370-\u037D
        \u037F-\u1FFF \u200C-\u200D \u2070-\u218F \u2C00-\u2FEF \u3001-\uD7FF \uF900-\uFDCF
        \uFDF0-\uFFFD \u{10000}-\u{EFFFF}]";
    fragment PN_CHARS_U = r"(?&PN_CHARS_BASE)|_";
    fragment PN_CHARS = r"(?&PN_CHARS_U)|[\-0-9\xB7\u0300-\u036F\u203F-\u2040]";
    fragment PN_PREFIX = r"(?&PN_CHARS_BASE)(\.*(?&PN_CHARS))*";
    fragment PN_LOCAL = r"((?&PN_CHARS_U)|[:0-9]|(?&PLX))(\.*((?&PN_CHARS)|:|(?&PLX)))*";
    fragment PLX = r"%[[:xdigit:]]{2}|\\[_~.\-!$&'()*+,;=/?#@%]";
}
