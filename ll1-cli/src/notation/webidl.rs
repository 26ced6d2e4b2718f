//! The Web IDL standard has a notation of its own: `name = /regex/` for a token, and `Name :` above
//! one alternative a line.
//!
//! This module reads it, so that the standard's grammar can be used unedited.

use super::ebnf::{self, Dialect, Kind};
use super::sheet::{Definition, Mistake, Pattern, Sequence, Sheet, Term, TermKind};
use super::sheet::{is_epsilon, is_letter, lines, mistake, place};
use ll1_model::Place;
use regex_syntax::ast::{Ast, parse::Parser};

/// The standard skips these tokens by name.
const SKIPPED: [&str; 2] = ["whitespace", "comment"];

fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(is_letter)
}

/// The name in `Name :`.
pub fn heading(line: &str) -> Option<&str> {
    line.trim().strip_suffix(':').map(str::trim_end).filter(|name| is_name(name))
}

/// The name and regex in `name = /regex/`.
pub fn token(line: &str) -> Option<(&str, &str)> {
    let (name, regex) = line.split_once('=')?;
    let regex = regex.trim().strip_prefix('/')?.strip_suffix('/')?;
    is_name(name.trim()).then_some((name.trim(), regex))
}

pub fn read(text: &str) -> Result<Sheet, Mistake> {
    let mut sheet = Sheet::default();
    for (start, line) in lines(text) {
        let start = start + line.len() - line.trim_start().len();
        let line = line.trim();
        let place_of = |name: &str| place(start..start + name.len());
        if line.is_empty() || line.starts_with("//") || line.starts_with('#') {
            continue;
        } else if let Some((name, regex)) = token(line) {
            let pattern = |regex: &str| Pattern {
                name: name.into(),
                place: place_of(name),
                regex: regex.into(),
            };
            if SKIPPED.contains(&name) {
                sheet.skips.extend(apart_from_lazy(regex).into_iter().map(pattern))
            } else {
                sheet.tokens.push(pattern(regex))
            }
        } else if let Some(name) = heading(line) {
            let (place, alternatives) = (place_of(name), Vec::new());
            sheet.rules.push(Definition { name: name.into(), place, alternatives });
        } else if let Some(rule) = sheet.rules.last_mut() {
            rule.alternatives.push(Sequence::new(terms(line, start)?, place_of(line)));
        } else {
            let help = "a token is `name = /regex/`, and a rule starts with `Name :`";
            return Err(mistake(place_of(line), "expected a token or a rule", help));
        }
    }
    match sheet.rules.iter().find(|rule| rule.alternatives.is_empty()) {
        Some(rule) => Err(mistake(
            rule.place,
            format!("`{}` has no alternatives", rule.name),
            "write one a line below it, with `ε` for the empty one",
        )),
        None => Ok(sheet),
    }
}

/// A lazy repetition ends its whole pattern at the shortest match. In the standard's `comment` it is
/// meant for one alternative alone, so each becomes a pattern of its own.
fn apart_from_lazy(regex: &str) -> Vec<&str> {
    match &Parser::new().parse(regex) {
        Ok(Ast::Alternation(choice)) if regex.contains("*?") || regex.contains("+?") => {
            let source = |way: &Ast| &regex[way.span().start.offset..way.span().end.offset];
            choice.asts.iter().map(source).collect()
        }
        _ => vec![regex],
    }
}

fn terms(line: &str, start: usize) -> Result<Vec<Term>, Mistake> {
    let in_file =
        |place: Place| Place { first: place.first + start as u32, last: place.last + start as u32 };
    let tokens =
        ebnf::lex(line, Dialect::Pgen).map_err(|mistaken| wrong(in_file(mistaken.place)))?;
    let mut terms = Vec::new();
    for token in tokens {
        let kind = match token.kind {
            Kind::Name(name) if is_epsilon(&name) => continue,
            Kind::Name(name) => TermKind::Name(name),
            Kind::Literal(text) => TermKind::Literal(text),
            _ => return Err(wrong(in_file(token.place))),
        };
        terms.push(Term { kind, place: in_file(token.place) });
    }
    Ok(terms)
}

fn wrong(place: Place) -> Mistake {
    let help = "an alternative is names and quoted terminals, or `ε`";
    mistake(place, "expected a name or a terminal", help)
}
