use std::borrow::Cow;

/// Decodes what stands between a string's quotes. The scanner has checked the form of each escape.
pub fn unescape(mut rest: &str) -> Result<Cow<'_, str>, String> {
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        text.push_str(plain);
        let (character, length) = match escape.as_bytes()[0] {
            b'b' => ('\u{8}', 1),
            b'f' => ('\u{c}', 1),
            b'n' => ('\n', 1),
            b'r' => ('\r', 1),
            b't' => ('\t', 1),
            b'u' => unicode(escape)
                .ok_or_else(|| format!("\\{} is half of a surrogate pair", &escape[..5]))?,
            itself => (char::from(itself), 1),
        };
        text.push(character);
        rest = &escape[length..];
    }
    Ok(if text.is_empty() { Cow::Borrowed(rest) } else { Cow::Owned(text + rest) })
}

/// The character that `uXXXX` or `uXXXX\uXXXX` stands for, and the length of its spelling.
fn unicode(escape: &str) -> Option<(char, usize)> {
    let unit = |digits: &str| u16::from_str_radix(&digits[..4], 16).ok();
    let second = escape[5..].strip_prefix("\\u").and_then(unit);
    let character =
        char::decode_utf16(unit(&escape[1..]).into_iter().chain(second)).next()?.ok()?;
    Some((character, 6 * character.len_utf16() - 1))
}
