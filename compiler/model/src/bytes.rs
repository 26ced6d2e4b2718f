//! How the compiler holds the texts of a grammar with `#[bytes]`.
//!
//! Each byte is the character with that code point, as in Latin-1. So `b"\xff"` is held as `ÿ`, and
//! `"é"` as the two characters of its UTF-8 bytes. Literals, samples and automata then need no second
//! form, but such a text must never be shown as it is.

/// The text that stands for `bytes`.
pub fn held(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// The bytes that `held` stands for.
pub fn raw(held: &str) -> Vec<u8> {
    held.chars().map(|character| character as u8).collect()
}

/// `held` on one line, with an escape such as `\xff` for each byte that is not visible ASCII.
pub fn shown(held: &str) -> String {
    escaped(held, &['\\', '"', '\''])
}

/// `held` as a byte string of Rust.
pub fn quoted(held: &str) -> String {
    format!("b\"{}\"", escaped(held, &['\'']))
}

fn escaped(held: &str, plain: &[char]) -> String {
    let mut text = String::new();
    for character in held.chars() {
        if plain.contains(&character) {
            text.push(character);
        } else {
            text.extend((character as u8).escape_ascii().map(char::from));
        }
    }
    text
}
