//! What a generated `_next` function calls before it parses.

use super::Stream;
use super::buffer::After;
use super::framing::{Held, Verdict};
use super::item::{Item, Opening, not_utf8, too_large};
use crate::Error;
use crate::engine::ParseTable;
use crate::text::{Slice, Text};

/// A rule with `#[stream]`.
pub struct StreamRule {
    pub table: &'static ParseTable,
    pub rule: usize,
    /// Whether the skipped text before an item can make a difference to it, and so cannot be dropped.
    pub keeps_gap: bool,
    pub recognise: fn(usize, Text<'_>, Opening) -> Recognised,
}

/// What a recogniser makes of the text so far.
pub struct Recognised {
    /// Where the last token that it took ends.
    pub(crate) end: usize,
    /// Whether no further input could change the outcome.
    pub(crate) is_decided: bool,
    /// Whether the text is sure to be only the beginning of an item.
    pub(crate) needs_more: bool,
    /// Whether the text has no token.
    pub(crate) is_blank: bool,
}

/// The text of the next item, once the generated parser can run on it.
#[inline]
pub fn next_item<'a, S: Slice + ?Sized>(
    stream: &'a mut Stream,
    rule: &'static StreamRule,
) -> Result<Option<(&'a S, Item<'a>)>, Error> {
    let part = |item: Item<'a>| (S::part(item.text, (0..item.text.len()).into()), item);
    Ok(stream.frame(rule)?.map(part))
}

impl Stream {
    fn frame(&mut self, rule: &'static StreamRule) -> Result<Option<Item<'_>>, Error> {
        if let Some((error, _)) = &self.state.failure {
            return Err(error.copy());
        }
        if self.state.skipping.is_some() {
            return Ok(None);
        }
        let after = self.prepare(rule);
        let (length, blocked) = loop {
            let (text, opening) = (self.buffer.text(&self.state.mark), self.opening(rule));
            let held =
                Held { rule, text, opening, after, limit: self.limit, is_closed: self.is_closed };
            let (report, resumption) = match held.judge(&mut self.state.pending) {
                Verdict::Wait => return Ok(None),
                Verdict::Parse(length, blocked) => break (length, blocked),
                Verdict::Drop(length) => {
                    self.state.mark.position += length;
                    self.state.pending.clear();
                    continue;
                }
                Verdict::TooLarge => (too_large(text, self.limit), self.limit),
                Verdict::NotUtf8(blocked) => {
                    (not_utf8(&self.buffer, &self.state, blocked), blocked.at)
                }
            };
            return Err(self.state.fail(self.buffer.bytes(), report.finish(), resumption));
        };
        self.state.pending.clear();
        let (text, opening) =
            (self.buffer.text(&self.state.mark).slice(0..length), self.opening(rule));
        Ok(Some(Item { text, opening, blocked, buffer: &self.buffer, state: &mut self.state }))
    }

    /// Checks the encoding of what is new, and passes over a byte-order mark.
    fn prepare(&mut self, rule: &'static StreamRule) -> After {
        let (lexicon, mark) =
            (rule.table.lexicon.expect("a stream has a scanner"), &mut self.state.mark);
        self.state.pending.turn_to(rule);
        mark.is_utf8 = !lexicon.reads_bytes();
        let after = if mark.is_utf8 { self.buffer.check(mark.position) } else { After::Nothing };
        if mark.offset() == 0 {
            mark.meet_byte_order_mark(self.buffer.text(mark).mark_length(), lexicon.keeps_bom);
        }
        after
    }

    fn opening(&self, rule: &StreamRule) -> Opening {
        let mark = &self.state.mark;
        Opening {
            offset: mark.offset(),
            origin: mark.origin(self.buffer.bytes()),
            keeps_gap: rule.keeps_gap,
        }
    }
}
