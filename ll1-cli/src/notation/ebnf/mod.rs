//! Specifications write grammars in EBNF, with quoted terminals and with operators for options and
//! repetitions: `list ::= '(' item* ')'`.
//!
//! The W3C's, pgen's and Wirth's kinds differ only in their tokens, so one parser reads all three.
//! A rule ends where the next name and defining mark begin.

mod dialect;
mod doubts;
mod lex;

pub use dialect::Dialect;
pub use lex::{EbnfToken, Kind, lex, name_length, production_number};

use super::sheet::{Definition, Mistake, Sequence, Sheet, Term, TermKind, is_epsilon, mistake};
use ll1_model::Place;
use ll1_model::limits::GROUP_DEPTH;

pub fn read(text: &str, dialect: Dialect) -> Result<Sheet, Mistake> {
    let tokens = lex(text, dialect)?;
    let rules = definitions(&tokens)?;
    let notes = doubts::notes(text, &tokens, &rules);
    Ok(Sheet { rules, notes, unused_rules_start: true, ..Sheet::default() })
}

pub fn definitions(tokens: &[EbnfToken]) -> Result<Vec<Definition>, Mistake> {
    let mut parser = Parser { rest: tokens, last: Place::default() };
    let mut rules = Vec::new();
    while !parser.rest.is_empty() {
        rules.push(parser.definition()?);
    }
    Ok(rules)
}

struct Parser<'a> {
    rest: &'a [EbnfToken],
    /// The place of the token that was taken last.
    last: Place,
}

impl<'a> Parser<'a> {
    fn take_if(&mut self, fits: impl Fn(&Kind) -> bool) -> Option<&'a EbnfToken> {
        let (token, rest) = self.rest.split_first().filter(|(token, _)| fits(&token.kind))?;
        (self.rest, self.last) = (rest, token.place);
        Some(token)
    }

    fn take_one_of(&mut self, marks: &str) -> Option<char> {
        let token = self.take_if(|kind| matches!(kind, Kind::Punctuation(c) if marks.contains(*c)));
        token.and_then(|token| if let Kind::Punctuation(c) = token.kind { Some(c) } else { None })
    }

    fn here(&self) -> Place {
        self.rest.first().map_or(self.last, |token| token.place)
    }

    /// The name of the rule that begins here.
    fn rule_name(&self) -> Option<&'a str> {
        match self.rest {
            [
                EbnfToken { kind: Kind::Name(name), .. },
                EbnfToken { kind: Kind::Defines, .. },
                ..,
            ] => Some(name),
            _ => None,
        }
    }

    fn definition(&mut self) -> Result<Definition, Mistake> {
        self.take_if(|kind| *kind == Kind::Number);
        let place = self.here();
        let Some(name) = self.rule_name() else {
            let help = "a rule starts with its name; a terminal goes in quotes";
            return Err(mistake(place, "expected a symbol, or the next rule", help));
        };
        (self.last, self.rest) = (self.rest[1].place, &self.rest[2..]);
        self.take_one_of("|");
        let alternatives = self.alternatives(0)?;
        self.take_one_of(";.");
        Ok(Definition { name: name.to_owned(), place, alternatives })
    }

    fn alternatives(&mut self, depth: usize) -> Result<Vec<Sequence>, Mistake> {
        let mut alternatives = vec![self.sequence(depth)?];
        while self.take_one_of("|").is_some() {
            alternatives.push(self.sequence(depth)?);
        }
        Ok(alternatives)
    }

    fn sequence(&mut self, depth: usize) -> Result<Sequence, Mistake> {
        let mut terms = Vec::new();
        while let Some(mut term) = self.repeated(depth)? {
            if self.take_one_of("-").is_some() {
                let Some(part) = self.repeated(depth)? else {
                    let help = "write `[a-z] - 'q'`, or quote the `-`";
                    return Err(mistake(self.last, "expected what to leave out", help));
                };
                let place = term.place.to(part.place);
                term = Term { kind: TermKind::Except(Box::new(term), Box::new(part)), place };
            }
            match &term.kind {
                TermKind::Name(name) if is_epsilon(name) => {}
                TermKind::Literal(text) if text.is_empty() => {}
                _ => terms.push(term),
            }
            self.take_one_of(",");
        }
        Ok(Sequence::new(terms, self.last))
    }

    fn repeated(&mut self, depth: usize) -> Result<Option<Term>, Mistake> {
        let Some(term) = self.atom(depth)? else { return Ok(None) };
        let Some(operator) = self.take_one_of("*+?") else { return Ok(Some(term)) };
        Ok(Some(self.apply(operator, term)))
    }

    fn apply(&self, operator: char, item: Term) -> Term {
        let place = item.place.to(self.last);
        let kind = match operator {
            '?' => TermKind::Optional(Box::new(item)),
            _ => TermKind::Repeat { item: Box::new(item), at_least_one: operator == '+' },
        };
        Term { kind, place }
    }

    fn atom(&mut self, depth: usize) -> Result<Option<Term>, Mistake> {
        if let Some(open) = self.take_one_of("([{") {
            return self.bracketed(open, depth + 1).map(Some);
        }
        let kind = match self.rest.first().map(|token| &token.kind) {
            Some(Kind::Name(name)) if self.rule_name().is_none() => TermKind::Name(name.clone()),
            Some(Kind::Literal(text)) => TermKind::Literal(text.clone()),
            Some(Kind::Class(regex)) => TermKind::Class(regex.clone()),
            _ => return Ok(None),
        };
        Ok(self.take_if(|_| true).map(|token| Term { kind, place: token.place }))
    }

    fn bracketed(&mut self, open: char, depth: usize) -> Result<Term, Mistake> {
        let start = self.last;
        if depth > GROUP_DEPTH {
            let message = format!("brackets nest more than {GROUP_DEPTH} deep");
            return Err(mistake(start, message, "move the inner part into a rule of its own"));
        }
        let (close, operator) = match open {
            '[' => ("]", Some('?')),
            '{' => ("}", Some('*')),
            _ => (")", None),
        };
        let mut alternatives = self.alternatives(depth)?;
        if self.take_one_of(close).is_none() {
            let help = format!("end it with `{close}`, or quote it if it is a terminal");
            let unclosed = mistake(start, format!("this `{open}` is not closed"), help);
            return Err(Box::new(unclosed.related(self.here(), format!("expected `{close}`"))));
        }
        let place = start.to(self.last);
        let lone = match alternatives.as_mut_slice() {
            [only] if only.terms.len() == 1 => only.terms.pop(),
            _ => None,
        };
        let term = lone.unwrap_or(Term { kind: TermKind::Group(alternatives), place });
        Ok(match operator {
            Some(operator) => Term { place, ..self.apply(operator, term) },
            None => term,
        })
    }
}
