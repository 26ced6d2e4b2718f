//! The same character means different things in the three kinds of EBNF: `[a]` is a class of
//! characters in one, and an optional part in the others.
//!
//! This module cuts a text into tokens for one dialect, and drops its comments.

use super::dialect::Dialect;
use crate::notation::sheet::{Mistake, is_letter, mistake, place};
use crate::notation::textbook::angled;
use ll1_model::Place;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Name(String),
    Literal(String),
    /// A class of characters, as a regex.
    Class(String),
    /// The `[12]` before a W3C production.
    Number,
    Defines,
    Punctuation(char),
}

#[derive(Clone, Debug)]
pub struct EbnfToken {
    pub kind: Kind,
    pub place: Place,
}

pub fn lex(text: &str, dialect: Dialect) -> Result<Vec<EbnfToken>, Mistake> {
    let mut lexer = Lexer { text, at: 0, dialect };
    let mut tokens = Vec::new();
    while lexer.skip_blanks()? {
        let (kind, length) = lexer.token()?;
        tokens.push(EbnfToken { kind, place: lexer.place(length) });
        lexer.at += length;
    }
    Ok(tokens)
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    dialect: Dialect,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn place(&self, length: usize) -> Place {
        place(self.at..self.at + length)
    }

    /// Skips comments too, and says whether a token follows.
    fn skip_blanks(&mut self) -> Result<bool, Mistake> {
        loop {
            self.at = self.text.len() - self.rest().trim_start().len();
            let rest = self.rest();
            let blocks = [("/*", "*/"), ("(*", "*)")];
            let is_line_comment = rest.starts_with("//")
                || rest.starts_with("--")
                || rest.starts_with('#') && !self.is_at_code_point();
            if let Some((open, close)) = blocks.iter().find(|(open, _)| rest.starts_with(open)) {
                let help = format!("end it with `{close}`");
                let unfinished = || mistake(self.place(2), "this comment never ends", help);
                self.at += rest[open.len()..].find(close).ok_or_else(unfinished)? + 4;
            } else if is_line_comment {
                self.at += rest.find('\n').unwrap_or(rest.len());
            } else if let Some(length) = constraint(rest) {
                self.at += length;
            } else {
                return Ok(!rest.is_empty());
            }
        }
    }

    /// Whether the next `#` begins a character such as `#xA`, and not a comment such as `#xact`.
    fn is_at_code_point(&self) -> bool {
        let Some((_, length)) = code_point(self.rest()) else { return false };
        let is_word = self.rest()[length..].starts_with(is_letter);
        let starts_line = || {
            let before = self.text[..self.at].trim_end_matches([' ', '\t']);
            before.is_empty() || before.ends_with('\n')
        };
        match self.dialect {
            Dialect::W3c => !is_word || self.rest()[2..].starts_with(char::is_numeric),
            // It has no meaning here, but taking it for a comment would drop the rest of a rule.
            Dialect::Wirth => !is_word && !starts_line(),
            Dialect::Pgen => false,
        }
    }

    fn token(&self) -> Result<(Kind, usize), Mistake> {
        let rest = self.rest();
        if let Some(defines) = self.dialect.defines().iter().find(|mark| rest.starts_with(**mark)) {
            return Ok((Kind::Defines, defines.len()));
        }
        if let Some((name, length)) = angled(rest) {
            return Ok((Kind::Name(name.to_owned()), length));
        }
        if let Some(length) = production_number(rest) {
            return Ok((Kind::Number, length));
        }
        if let Some((c, length)) = code_point(rest) {
            return Ok((Kind::Class(escaped(self.character(c, length)?)), length));
        }
        match rest.chars().next().unwrap_or_default() {
            quote @ ('"' | '\'') => {
                let text = self.enclosed(quote)?;
                Ok((Kind::Literal(text.to_owned()), text.len() + 2))
            }
            '[' if self.dialect == Dialect::W3c => {
                let inside = self.enclosed(']')?;
                Ok((Kind::Class(self.class(inside)?), inside.len() + 2))
            }
            c if c.is_alphabetic() || c == '_' => {
                let length = name_length(rest);
                Ok((Kind::Name(rest[..length].to_owned()), length))
            }
            c if self.dialect.punctuation().contains(c) => Ok((Kind::Punctuation(c), 1)),
            c => Err(mistake(
                self.place(c.len_utf8()),
                format!("`{}` has no meaning in {}", c.escape_debug(), self.dialect.name()),
                "put a terminal in quotes",
            )),
        }
    }

    /// What stands between the next character and `close`, on one line.
    fn enclosed(&self, close: char) -> Result<&'a str, Mistake> {
        let inside = &self.rest()[1..];
        match inside.find([close, '\n']) {
            Some(end) if inside[end..].starts_with(close) => Ok(&inside[..end]),
            _ => Err(mistake(
                self.place(1),
                "this is not closed on its line",
                format!("end it with `{close}`"),
            )),
        }
    }

    fn character(&self, code: u32, length: usize) -> Result<char, Mistake> {
        char::from_u32(code).ok_or_else(|| {
            let help = "code points end at #x10FFFF, and leave out #xD800 to #xDFFF";
            mistake(self.place(length), format!("#x{code:X} is not a character"), help)
        })
    }

    /// In a W3C class a backslash is a plain character, and so is a `-` at either end.
    fn class(&self, inside: &str) -> Result<String, Mistake> {
        let mut rest = inside.strip_prefix('^').unwrap_or(inside);
        let mut regex = String::from(if rest.len() < inside.len() { "[^" } else { "[" });
        let mut may_begin_range = false;
        while let Some(c) = rest.chars().next() {
            let (code, length) = code_point(rest).unwrap_or((c as u32, c.len_utf8()));
            rest = &rest[length..];
            if c == '-' && may_begin_range && !rest.is_empty() {
                regex.push('-');
                may_begin_range = false;
            } else {
                may_begin_range = !regex.ends_with('-') || regex.ends_with("\\-");
                regex += &escaped(self.character(code, inside.len() + 2)?);
            }
        }
        Ok(regex + "]")
    }
}

/// A character as a regex, inside a class or outside.
fn escaped(c: char) -> String {
    match c {
        '\t' | '\n' | '\r' => c.escape_default().to_string(),
        '!'..='~' => regex_syntax::escape(c.encode_utf8(&mut [0; 4])),
        _ => format!("\\x{{{:X}}}", c as u32),
    }
}

/// The value and length of the `#x1F` that `rest` starts with.
fn code_point(rest: &str) -> Option<(u32, usize)> {
    let digits = rest.strip_prefix("#x")?;
    let length = digits.find(|c: char| !c.is_ascii_hexdigit()).unwrap_or(digits.len());
    (length > 0)
        .then(|| (u32::from_str_radix(&digits[..length], 16).unwrap_or(u32::MAX), length + 2))
}

/// A hyphen between letters is part of a name.
pub fn name_length(rest: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| {
        !(is_letter(c) || c == '-' && rest[at + 1..].starts_with(is_letter))
    };
    rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at)
}

/// The length of `[12]` or `[5s]`, if a name and `::=` follow on the same line.
pub fn production_number(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix('[').filter(|inside| inside.starts_with(char::is_numeric))?;
    let end = inside.find(|c: char| !c.is_ascii_alphanumeric())?;
    let is_blank = |c: char| c.is_whitespace() && c != '\n';
    let name = inside[end..].strip_prefix(']')?.trim_start_matches(is_blank);
    let length = name_length(name);
    (length > 0 && name[length..].trim_start().starts_with("::=")).then_some(end + 2)
}

/// The length of a `[ wfc: … ]` or `[ vc: … ]`, which point to prose.
fn constraint(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix('[')?.trim_start();
    let starts =
        |mark: &str| inside.get(..mark.len()).is_some_and(|s| s.eq_ignore_ascii_case(mark));
    (starts("wfc:") || starts("vc:")).then(|| rest.find(']'))?.map(|end| end + 1)
}
