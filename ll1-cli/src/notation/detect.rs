//! A grammar file does not say which notation it is in, and several begin alike.
//!
//! `e ::= e + t` has a terminal `+` in a textbook, and a repetition in EBNF. This module decides by
//! the mark that follows the rules' names and by how punctuation is used, outside of comments.

use super::ebnf::{self, Dialect, EbnfToken, Kind};
use super::foreign::{self, Suspicion};
use super::outline::Outline;
use super::reading::Notation;
use super::{textbook, webidl};
use std::collections::BTreeSet;

pub struct Guess {
    /// `Err` says why there is no one answer.
    pub notation: Result<Notation, String>,
    /// The notation of another tool that the text may be in.
    pub suspicion: Option<Suspicion>,
}

pub fn guess(text: &str) -> Guess {
    let sure = |notation| Guess { notation: Ok(notation), suspicion: None };
    let Outline { uncommented, skeleton } = Outline::new(text);
    let trimmed = || uncommented.lines().map(str::trim);
    let lines = || trimmed().filter(|line| !textbook::is_comment(line));
    let looks_like_rust = lines().chain(trimmed().filter_map(after_attributes)).any(is_rust);
    // Rust's `(*self)` can look like the start of a comment, so the call is sought in all the text.
    let calls_macro = text.lines().filter(|line| !textbook::is_comment(line)).any(starts_macro);
    if calls_macro || looks_like_rust && skeleton.contains("::=") {
        return sure(Notation::Rust);
    }
    if lines().any(|line| ebnf::production_number(line).is_some()) {
        return sure(Notation::W3c);
    }
    if !looks_like_rust && lines().any(|line| webidl::token(line).is_some()) {
        return sure(Notation::Webidl);
    }
    // The mark that most rules use decides, and a title such as `Exercise: 3` does not.
    let marks: Vec<&str> = lines().filter_map(defining_mark).collect();
    let count = |mark: &&str| marks.iter().filter(|other| *other == mark).count();
    let mark = ["=", ":", "::=", "->"].into_iter().max_by_key(count).filter(|_| !marks.is_empty());
    let notation = match mark {
        _ if looks_like_rust => Ok(Notation::Rust),
        Some(":") if is_webidl(lines()) => Ok(Notation::Webidl),
        Some(":") => Ok(Notation::Pgen),
        Some("=") => Ok(Notation::Ebnf),
        Some("::=") => bnf_or_ebnf(text),
        _ => Ok(Notation::Textbook),
    };
    let suspicion = foreign::suspect(&skeleton, mark, notation.as_ref().ok().copied());
    Guess { notation, suspicion }
}

fn starts_macro(line: &str) -> bool {
    line.split("ll1!").skip(1).any(|after| after.trim_start().starts_with(['{', '(', '[']))
}

/// The rest of a line that starts with attributes, which other notations take for a comment.
fn after_attributes(line: &str) -> Option<&str> {
    let is_attribute = |text: &str| {
        text.strip_prefix("#[").is_some_and(|inside| inside.starts_with(char::is_lowercase))
    };
    let mut rest = line;
    while is_attribute(rest) {
        rest = rest.split_once(']')?.1.trim_start();
    }
    (rest.len() < line.len()).then_some(rest)
}

/// Whether a line is one that only a Rust file or a macro's body has.
fn is_rust(line: &str) -> bool {
    let item = match line.strip_prefix("pub") {
        Some(rest) if rest.starts_with('(') => rest.split_once(')').map_or(rest, |pair| pair.1),
        Some(rest) if rest.starts_with(' ') => rest,
        _ => line,
    };
    let mut words = item.split_whitespace();
    let (first, second) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
    let is_named = second.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == '<');
    item.len() < line.len() && line.contains("::=") && !first.starts_with("::=")
        || is_named && first == "grammar" && line.contains([';', '(', '<'])
        || is_named && first == "fn" && line.contains('(') && line.ends_with(['{', '}'])
        || is_named && first == "token" && words.next() == Some("=")
}

/// What follows the name that `line` starts with. Every arrow but `::=` counts as `->`.
fn defining_mark(line: &str) -> Option<&'static str> {
    let length = textbook::angled(line).map_or_else(|| ebnf::name_length(line), |name| name.1);
    let rest = line.get(length..).filter(|_| length > 0)?;
    let rest = rest.trim_start_matches(textbook::may_be_prime).trim_start();
    match textbook::arrow(rest) {
        Some("::=") => Some("::="),
        Some(_) => Some("->"),
        None => [":", "="].into_iter().find(|mark| rest.starts_with(mark)),
    }
}

/// Every rule's name stands alone on its line, and no line starts with a bar.
fn is_webidl<'a>(mut lines: impl Iterator<Item = &'a str>) -> bool {
    lines.all(|line| {
        webidl::heading(line).is_some() || defining_mark(line).is_none() && !line.starts_with('|')
    })
}

/// With `::=`, brackets and `* + ?` are terminals in a textbook and operators in EBNF.
fn bnf_or_ebnf(text: &str) -> Result<Notation, String> {
    let lexed = |dialect| ebnf::lex(text, dialect).ok();
    let (w3c, wirth) = (lexed(Dialect::W3c), lexed(Dialect::Wirth));
    let (notation, tokens) = match (w3c, wirth) {
        (Some(w3c), Some(_)) if has_only_real_classes(text, &w3c) => (Notation::W3c, w3c),
        (_, Some(wirth)) => (Notation::Ebnf, wirth),
        (Some(w3c), None) => (Notation::W3c, w3c),
        (None, None) => return Ok(Notation::Textbook),
    };
    let signs = Signs::of(text, &tokens);
    let parses = ebnf::definitions(&tokens).is_ok();
    match signs {
        Signs { quotes: true, operator: Some(_), .. } => Ok(notation),
        _ if !parses => Ok(Notation::Textbook),
        Signs { operator: Some(operator), terminal: Some(terminal), .. } => Err(format!(
            "{} looks like an operator of EBNF, but {} looks like a terminal; \
             choose with `--notation textbook` or `--notation ebnf`",
            describe(text, operator),
            describe(text, terminal),
        )),
        Signs { operator: Some(_), .. } => Ok(notation),
        Signs { quotes: true, terminal: None, .. } if !has_repeated_rule(&tokens) => Ok(notation),
        _ => Ok(Notation::Textbook),
    }
}

/// `[a-z]` and `[eE]` are classes; `[retstat]` and `[',' exp]` are optional parts.
fn has_only_real_classes(text: &str, tokens: &[EbnfToken]) -> bool {
    let names = tokens.iter().filter(|token| matches!(token.kind, Kind::Name(_)));
    let names: BTreeSet<&str> = names.map(|name| source(text, name)).collect();
    tokens.iter().filter(|token| matches!(token.kind, Kind::Class(_))).all(|class| {
        let inside = source(text, class).trim_matches(['[', ']']);
        let is_quoted = inside.len() > 2 && inside.starts_with(['\'', '"', '<']);
        !(inside.contains(' ') && inside.contains(char::is_alphabetic) && !inside.contains('-')
            || is_quoted && inside.ends_with(['\'', '"', '>'])
            || names.contains(inside))
    })
}

fn has_repeated_rule(tokens: &[EbnfToken]) -> bool {
    let mut names = BTreeSet::new();
    tokens.windows(2).any(|pair| match (&pair[0].kind, &pair[1].kind) {
        (Kind::Name(name), Kind::Defines) => !names.insert(name),
        _ => false,
    })
}

fn source<'a>(text: &'a str, token: &EbnfToken) -> &'a str {
    &text[token.place.first as usize..=token.place.last as usize]
}

fn describe(text: &str, token: &EbnfToken) -> String {
    let line = 1 + text[..token.place.first as usize].matches('\n').count();
    format!("the `{}` on line {line}", source(text, token))
}

/// What a text's punctuation suggests.
#[derive(Default)]
struct Signs<'a> {
    quotes: bool,
    /// The first sign that is used as an operator of EBNF.
    operator: Option<&'a EbnfToken>,
    /// The first sign that is used as an infix operator or a needless bracket, and so is likely a
    /// terminal.
    terminal: Option<&'a EbnfToken>,
}

impl<'a> Signs<'a> {
    fn of(text: &str, tokens: &'a [EbnfToken]) -> Signs<'a> {
        let quotes = tokens.iter().any(|token| matches!(token.kind, Kind::Literal(_)));
        let mut signs = Signs { quotes, ..Signs::default() };
        let mut open = Vec::new();
        for token in tokens {
            let before = text[..token.place.first as usize].chars().next_back().unwrap_or(' ');
            let after = text[token.place.last as usize + 1..].chars().next().unwrap_or(' ');
            let is_postfix =
                !before.is_whitespace() && (after.is_whitespace() || "|)".contains(after));
            let is_operator = match token.kind {
                Kind::Punctuation('*' | '+' | '?') => is_postfix,
                Kind::Punctuation('-') => false,
                Kind::Punctuation('[' | '{') => quotes,
                Kind::Class(_) => quotes || source(text, token).contains(['-', '#']),
                Kind::Punctuation('|') if !open.is_empty() && quotes => true,
                Kind::Punctuation('(') => {
                    open.push(token);
                    continue;
                }
                Kind::Punctuation(')') if open.pop().is_some() && "*+?".contains(after) => continue,
                Kind::Punctuation(')') => false,
                _ => continue,
            };
            let sign = if is_operator { &mut signs.operator } else { &mut signs.terminal };
            sign.get_or_insert(token);
        }
        signs
    }
}
