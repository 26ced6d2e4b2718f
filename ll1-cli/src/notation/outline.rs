//! A notation is told by its punctuation, but comments and quoted terminals can hold any.
//!
//! The `/` in `a = "x" ; (* x / y *)` is no sign of ABNF. The notation is not known yet, so this
//! module hides what would be a comment or a terminal in most of them. Lines keep their numbers.

use super::sheet::is_letter;

pub struct Outline {
    /// The text with blanks in place of `/* */` and `(* *)` comments.
    pub uncommented: String,
    /// The same without line comments, and with `"_"` or `'_'` for each quoted terminal.
    pub skeleton: String,
}

impl Outline {
    pub fn new(text: &str) -> Outline {
        // Knowing the last closer saves a search to the end from each opener that has none.
        let blocks = [("/*", "*/"), ("(*", "*)")].map(|(open, end)| (open, end, text.rfind(end)));
        let mut outline = Outline { uncommented: String::new(), skeleton: String::new() };
        let mut at = 0;
        while let Some(first) = text[at..].chars().next() {
            let rest = &text[at..];
            let block = blocks.iter().find(|(open, _, last_closer)| {
                rest.starts_with(open) && last_closer.is_some_and(|last| last >= at + 2)
            });
            let is_prime = first == '\'' && text[..at].ends_with(is_letter);
            if let Some(inside) = block.and_then(|(_, closer, _)| rest[2..].find(closer)) {
                let length = inside + 4;
                let blanks = format!(" {}", "\n".repeat(rest[..length].matches('\n').count()));
                outline.push(&blanks, &blanks);
                at += length;
            } else if starts_line_comment(rest) {
                let length = rest.find('\n').unwrap_or(rest.len());
                outline.push(&rest[..length], "");
                at += length;
            } else if let Some(length) = quoted_length(rest).filter(|_| !is_prime) {
                outline.push(&rest[..length], &format!("{first}_{first}"));
                at += length;
            } else {
                let character = &rest[..first.len_utf8()];
                outline.push(character, character);
                at += character.len();
            }
        }
        outline
    }

    fn push(&mut self, uncommented: &str, skeleton: &str) {
        self.uncommented += uncommented;
        self.skeleton += skeleton;
    }
}

fn starts_line_comment(rest: &str) -> bool {
    match rest.as_bytes() {
        [b'#', b'[', ..] => false,
        [b'#', b'x', digit, ..] => !digit.is_ascii_hexdigit(),
        [b'#', ..] | [b'/', b'/', ..] | [b'-', b'-', b' ', ..] => true,
        _ => false,
    }
}

/// The length of the quoted terminal that `rest` starts with, if it closes on its line.
fn quoted_length(rest: &str) -> Option<usize> {
    let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let end = 1 + rest[1..].find([quote, '\n'])?;
    let after = rest[end..].strip_prefix(quote)?;
    // Some notations write a quote as `"\""`, and others write a backslash as `"\"`.
    let is_escaped = rest[..end].ends_with('\\') && after.starts_with(quote);
    Some(end + 1 + usize::from(is_escaped))
}
