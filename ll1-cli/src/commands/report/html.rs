//! A grammar or an input can hold `<script>`, and the report must show that as text.
//!
//! Users' text enters the page through [`Escaped`]. This module also has the pieces of markup that
//! several sections share.

use std::fmt;

/// Shows its text escaped, for an element's content or an attribute in double quotes.
pub struct Escaped<T>(pub T);

impl<T: AsRef<str>> fmt::Display for Escaped<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&railroad::svg::encode_minimal(&crate::escape::safe(self.0.as_ref())))
    }
}

/// Shows each of `names` in the small box of a token.
pub fn chips<T: AsRef<str>>(names: &[T]) -> String {
    let chip = |name: &T| {
        format!("<code class=token>{}</code>", Escaped(crate::output::short(name.as_ref())))
    };
    if names.is_empty() {
        return "<span class=faint>none</span>".into();
    }
    names.iter().map(chip).collect::<Vec<_>>().join(" ")
}

pub fn anchor(rule: ll1_model::RuleId) -> String {
    format!("rule-{}", rule.index())
}

/// The width of `text` in the drawings' font, in pixels.
pub fn width(text: &str) -> usize {
    unicode_width::UnicodeWidthStr::width(text) * 8
}

pub fn svg(class: &str, title: &str, (width, height): (usize, usize), body: &str) -> String {
    format!(
        "<div class=scroll><svg class={class} role=img aria-label=\"{title}\" width={width} \
         height={height} viewBox=\"0 0 {width} {height}\">{body}</svg></div>"
    )
}

/// Turns text with the terminal's colours into markup with a class for each colour.
pub fn from_terminal(text: &str) -> String {
    let mut pieces = text.split('\u{1B}');
    let mut html = Escaped(pieces.next().unwrap_or("")).to_string();
    for (code, text) in pieces.filter_map(|piece| piece.split_once('m')) {
        let class = match code {
            "[91" => "bad",
            "[33" | "[93" => "warn",
            "[94" | "[96" => "accent",
            "[1" => "bold",
            _ => "",
        };
        html += &if class.is_empty() || text.is_empty() {
            Escaped(text).to_string()
        } else {
            format!("<span class={class}>{}</span>", Escaped(text))
        };
    }
    html
}
