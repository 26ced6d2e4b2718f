//! How far the reference gets in a text, and how much of the text that depends on.

use super::Reference;
use super::reader::{Conditions, Reader};
use super::sets::END;
use crate::cases::grammar::Flags;

/// The tokens of `indent`, which the end of the input makes too.
const LAYOUT: [&str; 3] = ["NEWLINE", "INDENT", "DEDENT"];

pub struct Progress {
    /// Where the first token starts, unless there is only skipped text.
    pub first: Option<usize>,
    /// Where the last token that was taken ends.
    pub taken_end: usize,
    /// Whether it took every token, and could then end or take another.
    pub is_alive: bool,
    /// Where the token that was not taken starts, if it is a piece of the text.
    refused: Option<usize>,
}

impl Reference {
    /// `None` if the manual does not say how to read the text.
    pub fn progress(&self, text: &str, flags: Flags) -> Option<Progress> {
        let mut reader = Reader::new(self.guards(text, flags), Conditions::Settled);
        let settled = reader.read()?;
        let (last, taken) = reader.tokens.split_last()?;
        let can_go_on = || !self.expected(&reader.chart, last.after_gap, &settled).is_empty();
        Some(Progress {
            first: reader.tokens.first().filter(|it| it.name != END).map(|it| it.start),
            taken_end: taken.last().map_or(0, |token| token.end),
            is_alive: last.name == END && can_go_on(),
            refused: (last.name != END && !LAYOUT.contains(&last.name)).then_some(last.start),
        })
    }

    /// Whether an `#[ahead]` looks at the last token of the text, which may grow, or beyond.
    pub fn guard_sees_the_end(&self, text: &str, flags: Flags) -> bool {
        let mut reader = Reader::new(self.guards(text, flags), Conditions::Settled);
        reader.read();
        reader.guards.seen > 0 && reader.guards.seen + 1 >= reader.guards.foreseen.len()
    }

    /// Whether what could finish the text may also be refused as a pattern's context, go to a token
    /// that was taken before the error, or end a line along with a comment.
    pub fn end_is_contested(&self, text: &str, flags: Flags) -> bool {
        let mut reader = Reader::new(self.guards(text, flags), Conditions::Settled);
        reader.read();
        let mut taken = reader.tokens.iter().rev().skip(1).filter(|it| it.end < text.len());
        let taken_end = reader.tokens.iter().nth_back(1).map_or(0, |it| it.end);
        self.scanner.declared.iter().any(|it| it.ending.is_some())
            || (self.scanner.indent && text[taken_end..].contains(['#', '/']))
            || taken.any(|it| self.patterns.reach(text, it.start) == text.len())
    }

    /// A length of `text` beyond which nothing can change its tokens, up to and with the first that is
    /// not taken. It is not the least, as it lets every pattern begin at every character.
    pub fn settled_length(&self, text: &str, flags: Flags) -> Option<usize> {
        let refused = self.progress(text, flags)?.refused.filter(|_| !self.has_ahead())?;
        let starts = (0..=refused).filter(|&at| text.is_char_boundary(at));
        let reach = starts.map(|at| self.patterns.reach(text, at)).max()?;
        // A callback reads on, a margin lasts until a token, and then one character shows the end.
        let mut rest = text[text.floor_char_boundary(reach)..].trim_start_matches('!');
        if self.scanner.indent {
            rest = rest.trim_start();
        }
        Some(text.len() - rest.len() + rest.chars().next()?.len_utf8())
    }
}
