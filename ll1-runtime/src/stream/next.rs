//! What a generated `_next` function calls before it parses.

use super::Stream;
use super::buffer::After;
use super::framing::{Blocked, Held, Pending, Verdict};
use super::item::{Item, Opening, Resumption, not_utf8, too_large};
use crate::engine::ParseTable;
use crate::text::{Slice, Text};
use crate::{Error, Span};

/// A rule with `#[stream]`.
pub struct StreamRule {
    pub table: &'static ParseTable,
    pub rule: usize,
    /// Whether the skipped text before an item can make a difference to it, and so cannot be dropped.
    pub keeps_gap: bool,
    /// Whether the parser never reads past the first line feed, so that any text with one is enough.
    pub is_line: bool,
    pub recognise: fn(usize, Text<'_>, Opening) -> Recognised,
}

/// What a recogniser makes of the text so far.
pub struct Recognised {
    /// Where its first token starts, and where the last that it took ends.
    pub(crate) start: usize,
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
    let Some((length, blocked)) = stream.frame(rule)? else { return Ok(None) };
    stream.state.pending.clear();
    let (opening, Stream { buffer, state, .. }) = (stream.opening(rule), stream);
    let text = S::part(buffer.text(&state.mark), Span::new(0, length));
    Ok(Some((text, Item { rule, text: text.erase(), opening, blocked, buffer, state })))
}

/// How many bytes the parser is to read, and what comes after them if that is not UTF-8.
type Frame = (usize, Option<Blocked>);

impl Stream {
    /// The path of most items is inlined, so that it can be fitted to the rule.
    #[inline(always)]
    fn frame(&mut self, rule: &'static StreamRule) -> Result<Option<Frame>, Error> {
        if let Some((error, _)) = &self.state.failure {
            return Err(error.copy());
        }
        if !self.state.skipping.is_empty() {
            return Ok(None);
        }
        let after = self.prepare(rule);
        let (held, pending) = self.held(rule, after);
        match held.judge(pending) {
            Verdict::Parse(length, blocked) => Ok(Some((length, blocked))),
            Verdict::Wait => Ok(None),
            verdict => self.drop_or_refuse(rule, after, verdict),
        }
    }

    #[inline(never)]
    fn drop_or_refuse(
        &mut self,
        rule: &'static StreamRule,
        after: After,
        mut verdict: Verdict,
    ) -> Result<Option<Frame>, Error> {
        let (report, resumption) = loop {
            match verdict {
                Verdict::Wait => return Ok(None),
                Verdict::Parse(length, blocked) => return Ok(Some((length, blocked))),
                Verdict::Drop(length) => self.state.mark.position += length,
                Verdict::TooLarge => {
                    let report = too_large(self.buffer.text(&self.state.mark), self.limit);
                    // The limit may have cut the delimiter itself.
                    break (report, Resumption { start: 0, end: self.limit + 1 });
                }
                Verdict::NotUtf8(blocked) => {
                    break (
                        not_utf8(&self.buffer, &self.state, blocked),
                        Resumption::at(blocked.at),
                    );
                }
            }
            let (held, pending) = self.held(rule, after);
            verdict = held.judge_after_drop(pending);
        };
        Err(self.state.fail(self.buffer.bytes(), report.finish(), resumption))
    }

    #[inline(always)]
    fn held(&mut self, rule: &'static StreamRule, after: After) -> (Held<'_>, &mut Pending) {
        let (text, opening) = (self.buffer.text(&self.state.mark), self.opening(rule));
        let held =
            Held { rule, text, opening, after, limit: self.limit, is_closed: self.is_closed };
        (held, &mut self.state.pending)
    }

    /// Checks the encoding of what is new, and passes over a byte-order mark.
    #[inline(always)]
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

    #[inline(always)]
    fn opening(&self, rule: &StreamRule) -> Opening {
        let mark = &self.state.mark;
        Opening {
            offset: mark.offset(),
            origin: mark.origin(self.buffer.bytes()),
            keeps_gap: rule.keeps_gap,
        }
    }
}
