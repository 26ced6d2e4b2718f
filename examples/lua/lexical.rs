//! The parts of Lua's lexical conventions that a regex cannot say.

use std::borrow::Cow;

/// Finds the end of a long string or comment: a bracket with as many `=` as the `opener` has.
/// If there is none yet, a length past the end says that the input is incomplete.
pub fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    let level = opener.bytes().filter(|&byte| byte == b'=').count();
    let end = rest.match_indices(']').find_map(|(at, _)| {
        let after = &rest.as_bytes()[at + 1..];
        let signs = after.iter().take_while(|&&byte| byte == b'=').count();
        (signs == level && after.get(level) == Some(&b']')).then_some(at + level + 2)
    });
    Some(end.unwrap_or(rest.len() + 1))
}

/// Refuses a numeral that runs into a letter or a dot: `3x` and `1..2` are not two tokens.
pub fn numeral_ends(_numeral: &str, rest: &str) -> Option<usize> {
    match rest.bytes().next() {
        Some(b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.') => None,
        _ => Some(0),
    }
}

/// Lua ignores a file's first line if it starts with `#`. Blanks in its place keep all offsets.
pub fn blank_hash_line(file: &str) -> Cow<'_, str> {
    if !file.strip_prefix('\u{feff}').unwrap_or(file).starts_with('#') {
        return Cow::Borrowed(file);
    }
    let end = file.find(['\n', '\r']).unwrap_or(file.len());
    Cow::Owned(" ".repeat(end) + &file[end..])
}
