//! Keeps a grammar's text from hiding in a message, or acting on the terminal that shows it.
//!
//! For example, the character that turns text right to left is shown as `\u{202e}`.

pub use ll1_format::needs_escape;

/// `text` on one line, with Rust's escapes for what would not show.
pub fn line(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if needs_escape(c) {
            shown += &c.escape_default().to_string();
        } else {
            shown.push(c);
        }
    }
    shown
}

/// The same, but with its line ends.
pub fn lines(text: &str) -> String {
    let mut shown = Vec::new();
    for text in text.split('\n') {
        shown.push(line(text));
    }
    shown.join("\n")
}
