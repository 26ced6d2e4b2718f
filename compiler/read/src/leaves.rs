//! Reads the smallest parts of a grammar: names, literals and regexes.
//!
//! A name has several spellings. `if_stmt`, `r#if_stmt` and `<if-stmt>` are all read as `if_stmt`.

use super::cursor::Cursor;
use super::{Read, Reader};
use crate::syntax::{Literal, Name};
use ll1_model::Place;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::{bytes, print};
use syn::Lit;

pub(super) fn unraw(word: &str) -> &str {
    word.strip_prefix("r#").unwrap_or(word)
}

/// Takes `name`, `r#name` or `<some-name>`. If none of them comes next, it takes nothing.
pub(super) fn eat_name(input: &mut Cursor) -> Option<Name> {
    let mut at = *input;
    let angled = at.eat("<");
    let mut text = unraw(at.word()?).to_owned();
    at.bump();
    while angled && !at.sees(">") {
        at.eat("-");
        let part = match at.word() {
            Some(word) => unraw(word).to_owned(),
            // The `8` of `<utf-8>` is a literal.
            None if at.is_literal() => at.tree()?.to_string(),
            None => return None,
        };
        if at.is_literal() && !part.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_') {
            return None;
        }
        text.push('_');
        text.push_str(&part);
        at.bump();
    }
    if angled {
        at.bump();
    }
    let place = at.since(*input);
    *input = at;
    Some(Name { text, place })
}

pub(super) fn name(input: &mut Cursor) -> Read<Name> {
    eat_name(input).ok_or_else(|| input.expected("a name"))
}

impl Reader {
    /// `"text"`, `'c'`, `b"bytes"` or `b'c'`, perhaps with the suffix `i`.
    pub(super) fn literal(&mut self, input: &mut Cursor) -> Read<Literal> {
        self.check_byte_string(*input);
        literal(input, self.file.header.bytes)
    }

    pub(super) fn regex(&mut self, input: &mut Cursor) -> Read<(String, Place)> {
        self.check_byte_string(*input);
        regex(input)
    }

    /// Refuses the first literal of bytes in a grammar over text. One attribute mends them all.
    fn check_byte_string(&mut self, at: Cursor) {
        if !self.file.header.bytes
            && matches!(at.literal(), Some(Lit::ByteStr(_) | Lit::Byte(_)))
            && !self.diagnostics.iter().any(|it| it.code == Code::BytesMisuse)
        {
            let message = "this is a literal of bytes, and the grammar reads text";
            let help = "put `#[bytes]` on the grammar to parse `&[u8]`, or remove the `b`";
            self.diagnostics
                .push(Diagnostic::new(Code::BytesMisuse, at.place(), message).help(help));
        }
    }
}

fn literal(input: &mut Cursor, reads_bytes: bool) -> Read<Literal> {
    let place = input.place();
    let written = input.literal();
    let is_bytes = matches!(written, Some(Lit::ByteStr(_) | Lit::Byte(_)));
    let (text, suffix) = match written {
        Some(Lit::Str(string)) => (string.value(), string.suffix().to_owned()),
        Some(Lit::Char(char)) => (char.value().to_string(), char.suffix().to_owned()),
        Some(Lit::ByteStr(string)) => (bytes::held(&string.value()), string.suffix().to_owned()),
        Some(Lit::Byte(byte)) => (bytes::held(&[byte.value()]), byte.suffix().to_owned()),
        Some(Lit::Int(number)) => {
            let mut help = format!("to match this text, put it in quotes: `\"{number}\"`");
            if let Some(byte) = number.base10_parse::<u8>().ok().filter(|_| reads_bytes) {
                help = format!("to match this byte, write `b'\\x{byte:02x}'`; {help}");
            }
            return Err(input.expected("text in quotes").help(help));
        }
        _ => return Err(input.expected("text in quotes")),
    };
    if !matches!(suffix.as_str(), "" | "i") {
        let message = format!("a literal cannot have the suffix `{suffix}`");
        let help =
            format!("`i` ignores letter case; if `{suffix}` is a name, put a space before it");
        return Err(Diagnostic::new(Code::Syntax, place, message).help(help));
    }
    if text.is_empty() {
        let empty = Diagnostic::new(Code::EmptyToken, place, "a literal cannot be empty");
        return Err(empty.help("the empty alternative is written `()`, `ε` or as nothing at all"));
    }
    input.bump();
    Ok(Literal { text, is_bytes, ignore_case: suffix == "i", place })
}

fn regex(input: &mut Cursor) -> Read<(String, Place)> {
    let place = input.place();
    let (source, has_suffix) = match input.literal() {
        Some(Lit::Str(string)) => (string.value(), !string.suffix().is_empty()),
        Some(Lit::ByteStr(string)) => (regex_of(&string.value()), !string.suffix().is_empty()),
        _ => return Err(input.expected("a regex in a string").help("for example `r\"[0-9]+\"`")),
    };
    if has_suffix {
        let suffixed = Diagnostic::new(Code::Syntax, place, "a regex cannot have a suffix");
        let flagged = print::regex(&format!("(?i){source}"));
        return Err(
            suffixed.help(format!("flags go inside it; to ignore letter case: `{flagged}`"))
        );
    }
    input.bump();
    Ok((source, place))
}

/// The regex in a byte string, with an escape for each byte beyond ASCII.
fn regex_of(string: &[u8]) -> String {
    let (mut source, mut is_escaped) = (String::new(), false);
    for &byte in string {
        match byte {
            ..0x80 => source.push(byte.into()),
            _ if is_escaped => source += &format!("x{byte:02x}"),
            _ => source += &format!("\\x{byte:02x}"),
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    source
}

/// Words that Rust reserves in some edition, and so need `r#` to name a variable.
pub(super) fn is_reserved(word: &str) -> bool {
    const RESERVED: &str = "abstract as async await become box break const continue do dyn else \
        enum extern false final fn for if impl in let loop macro match mod move mut override priv \
        pub ref return static struct trait true try type typeof unsafe unsized use virtual where \
        while yield self Self super crate";
    word.len() > 1 && RESERVED.split(' ').any(|reserved| reserved == word)
}
