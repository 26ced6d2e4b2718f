//! Editors do not all save UTF-8: Windows tools also write UTF-16 and older code pages.
//!
//! This module turns a file's bytes into text. Where it has to guess the encoding, it says so.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How many bytes decide whether a file without a byte-order mark is UTF-16.
const SNIFFED_BYTES: usize = 4096;

#[derive(Debug, PartialEq, Eq)]
pub struct Decoded {
    /// A byte-order mark is still there, so that offsets into a UTF-8 file stay right.
    pub text: String,
    /// Says so if the encoding was a guess that could be wrong.
    pub note: Option<String>,
}

/// Uses the encoding that a byte-order mark gives, or else `chosen`, or else the one that the bytes
/// suggest.
pub fn decode(bytes: &[u8], chosen: Option<&'static Encoding>) -> Result<Decoded, String> {
    if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) || bytes.starts_with(&[0, 0, 0xFE, 0xFF]) {
        return Err("it is UTF-32; save it as UTF-8".into());
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let encoding = marked.or(chosen).or_else(|| unmarked_utf16(bytes));
    let (text, malformed) = encoding.unwrap_or(UTF_8).decode_without_bom_handling(bytes);
    if !malformed {
        return Ok(Decoded { text: text.into_owned(), note: None });
    }
    let line = 1 + text.chars().take_while(|&c| c != '\u{FFFD}').filter(|&c| c == '\n').count();
    if let Some(encoding) = encoding {
        return Err(format!("line {line} is not valid {}", encoding.name()));
    }
    if text.chars().any(|c| !c.is_ascii() && c != '\u{FFFD}') && is_mostly_utf8(&text) {
        return Err(format!(
            "line {line} is not valid UTF-8, though the rest seems to be; \
             repair it, or name the encoding with `--encoding`"
        ));
    }
    let (text, _) = WINDOWS_1252.decode_without_bom_handling(bytes);
    let note = format!(
        "line {line} is not UTF-8, so the file is read as Windows-1252; \
         `--encoding` names another encoding"
    );
    Ok(Decoded { text: text.into_owned(), note: Some(note) })
}

fn is_mostly_utf8(lossy: &str) -> bool {
    let broken = lossy.matches('\u{FFFD}').count();
    lossy.chars().filter(|c| !c.is_ascii()).count() >= 2 * broken
}

/// In UTF-16, mostly-ASCII text has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes[..bytes.len().min(SNIFFED_BYTES)].chunks_exact(2);
    let is_mostly_zero = |half: usize| {
        2 * units.clone().filter(|unit| unit[half] == 0 && unit[1 - half] != 0).count()
            > units.len()
    };
    match bytes.len() {
        length if length < 4 || length % 2 == 1 => None,
        _ if is_mostly_zero(1) => Some(UTF_16LE),
        _ if is_mostly_zero(0) => Some(UTF_16BE),
        _ => None,
    }
}

/// A grammar's text without byte-order marks and end-of-file marks, and with `\n` for line ends.
pub fn normalise(text: &str) -> String {
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\u{1A}', '\0']);
    text.replace("\r\n", "\n").replace('\r', "\n").replace("\n\u{FEFF}", "\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(unit).collect()
    }

    #[test]
    fn utf16_needs_no_mark() {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            for text in ["S → a | ε\r\n", "\u{FEFF}S → a | ε\r\n"] {
                let decoded = decode(&utf16(text, unit), None).unwrap();
                assert_eq!(normalise(&decoded.text), "S → a | ε\n");
            }
        }
    }

    #[test]
    fn a_code_page_is_a_guess_unless_it_is_named() {
        let guessed = decode(b"S -> a\nS -> caf\xE9", None).unwrap();
        assert_eq!(guessed.text, "S -> a\nS -> café");
        assert!(guessed.note.unwrap().starts_with("line 2 is not UTF-8"));
        let named = decode(b"S -> \xE5", Some(encoding_rs::WINDOWS_1253)).unwrap();
        assert_eq!(named, Decoded { text: "S -> ε".into(), note: None });
    }

    #[test]
    fn damaged_utf8_is_not_taken_for_a_code_page() {
        let bytes = ["S → ε\nS → ".as_bytes(), b"\xE9"].concat();
        assert!(decode(&bytes, None).unwrap_err().starts_with("line 2 is not valid UTF-8"));
    }
}
