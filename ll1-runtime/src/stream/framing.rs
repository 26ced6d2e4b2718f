//! Decides whether a stream holds a whole item, too large a one, or only a beginning.
//!
//! The outcome must not depend on how the input was cut. So the parser is shown a *window*, which ends one
//! byte past the limit, however much the stream holds. An item that cannot end inside it is too large. One
//! that could, such as a number of just that length, gets a second window to see what follows it.

use super::Stream;
use super::buffer::After;
use super::item::{Item, Opening, not_utf8, too_large};
use super::search::Search;
use crate::Error;
use crate::engine::ParseTable;
use crate::text::{Slice, Text};
use alloc::boxed::Box;

/// A search is first shown this much, and then twice as much each time. A parser that fails is then never
/// given much more than it needs, which keeps many errors in one large chunk linear.
const FIRST_SHOWN: usize = 4096;

/// A rule with `#[stream]`.
pub struct StreamRule {
    pub table: &'static ParseTable,
    pub rule: usize,
    /// Whether a guard looks at the text between two tokens.
    pub minds_gaps: bool,
    pub recognise: fn(usize, Text<'_>, Opening) -> Recognised,
}

/// What a recogniser makes of the text so far.
pub struct Recognised {
    /// Where the last token that it took ends.
    pub(crate) end: usize,
    /// Whether no further input could change the outcome.
    pub(crate) is_decided: bool,
    /// Whether the text has no token.
    pub(crate) is_blank: bool,
}

/// An item that is not whole yet.
pub(super) struct Pending {
    rule: &'static StreamRule,
    search: Search,
    /// How much text the search has been shown, and how much the recogniser.
    shown: usize,
    recognised: usize,
    has_second_window: bool,
}

enum Verdict {
    Wait,
    /// The parser is to read this many bytes. A byte that is not UTF-8 may come after them.
    Parse(usize, Option<Blocked>),
    TooLarge,
    NotUtf8(Blocked),
    /// This much skipped text comes before the item.
    Drop(usize),
}

/// The text ends at a byte that is not UTF-8.
#[derive(Clone, Copy)]
pub(super) struct Blocked {
    pub at: usize,
    /// Whether it is only the beginning of a character that a token could take.
    pub is_incomplete: bool,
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

impl StreamRule {
    /// Whether the skipped text before an item can make a difference to it.
    fn keeps_gap(&self) -> bool {
        self.minds_gaps || self.table.has_indent()
    }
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
            let report = match self.judge(rule, after) {
                Verdict::Wait => return Ok(None),
                Verdict::Parse(length, blocked) => break (length, blocked),
                Verdict::Drop(length) => {
                    self.state.mark.position += length;
                    self.state.pending = None;
                    continue;
                }
                Verdict::TooLarge => too_large(self.buffer.text(&self.state.mark), self.limit),
                Verdict::NotUtf8(blocked) => not_utf8(&self.buffer, &self.state, blocked),
            };
            let resumption = if report.kind == crate::ErrorKind::TooLarge {
                self.limit
            } else {
                report.span.start
            };
            return Err(self.state.fail(self.buffer.bytes(), report.finish(), resumption));
        };
        self.state.pending = None;
        let (text, opening) =
            (self.buffer.text(&self.state.mark).slice(0..length), self.opening(rule));
        Ok(Some(Item { text, opening, blocked, buffer: &self.buffer, state: &mut self.state }))
    }

    /// Checks the encoding of what is new, and passes over a byte-order mark.
    fn prepare(&mut self, rule: &'static StreamRule) -> After {
        let (lexicon, mark) =
            (rule.table.lexicon.expect("a stream has a scanner"), &mut self.state.mark);
        self.state.pending.take_if(|pending| !core::ptr::eq(pending.rule, rule));
        mark.is_utf8 = !lexicon.reads_bytes();
        let after = if mark.is_utf8 { self.buffer.check(mark.position) } else { After::Nothing };
        if mark.offset() == 0 && !lexicon.keeps_bom {
            mark.pass_byte_order_mark(self.buffer.text(mark).mark_length());
        }
        after
    }

    fn opening(&self, rule: &StreamRule) -> Opening {
        let mark = &self.state.mark;
        Opening {
            offset: mark.offset(),
            origin: mark.origin(self.buffer.bytes()),
            keeps_gap: rule.keeps_gap(),
        }
    }

    fn judge(&mut self, rule: &'static StreamRule, after: After) -> Verdict {
        let (all, limit, opening) =
            (self.buffer.text(&self.state.mark), self.limit, self.opening(rule));
        let is_blocked =
            after == After::NotUtf8 || (after == After::PartOfCharacter && self.is_closed);
        let is_last = self.is_closed || is_blocked;
        let recognise = |length: usize| (rule.recognise)(rule.rule, all.slice(0..length), opening);
        let first_window = all.ceil(limit.saturating_add(1));
        if self.state.pending.is_none() {
            if all.len() == 0 && !is_blocked {
                return Verdict::Wait;
            }
            let Recognised { end, is_decided, .. } = recognise(first_window);
            if is_decided && end <= limit {
                return Verdict::Parse(first_window, None);
            }
        }
        let pending = self.state.pending.get_or_insert_with(|| {
            let shown = all.ceil(FIRST_SHOWN).min(first_window);
            let search = Search::new(rule.table, rule.rule, all.slice(0..shown), opening.origin);
            Box::new(Pending {
                rule,
                search,
                shown: 0,
                recognised: first_window,
                has_second_window: false,
            })
        });
        loop {
            let most = if pending.has_second_window {
                limit.saturating_mul(2).saturating_add(FIRST_SHOWN)
            } else {
                limit
            };
            let window = all.ceil(most.saturating_add(1));
            pending.shown = all.ceil(FIRST_SHOWN.max(pending.shown.saturating_mul(2))).min(window);
            let (text, is_full) = (all.slice(0..pending.shown), pending.shown > most);
            let is_urgent = is_full || (is_last && pending.shown == all.len());
            let is_settled = pending.search.is_settled(text, is_urgent);
            let has_doubled = is_urgent || text.len() >= pending.recognised.saturating_mul(2);
            let droppable =
                if rule.keeps_gap() { 0 } else { pending.search.droppable(text, has_doubled) };
            if droppable > 0 {
                return Verdict::Drop(droppable);
            }
            // Only the recogniser knows the depth limit, and the end of an item that the search has only tried.
            if is_settled || has_doubled {
                let Recognised { end, is_decided, .. } = recognise(text.len());
                pending.recognised = text.len();
                if is_settled || is_decided {
                    return if end > limit {
                        Verdict::TooLarge
                    } else {
                        Verdict::Parse(text.len(), None)
                    };
                }
            }
            if is_full
                && (pending.has_second_window
                    || !pending.search.can_end
                    || pending.search.taken_end() > limit)
            {
                return Verdict::TooLarge;
            }
            pending.has_second_window |= is_full;
            if text.len() == all.len() {
                break;
            }
        }
        if !is_last {
            return Verdict::Wait;
        }
        let Recognised { end, is_blank, .. } = recognise(all.len());
        let (takes_wide, is_in_token) = pending.search.takes_wide(all);
        let is_incomplete = after == After::PartOfCharacter && takes_wide;
        match is_blocked.then_some(Blocked { at: all.len(), is_incomplete }) {
            Some(blocked) if is_blank || is_in_token => Verdict::NotUtf8(blocked),
            None if is_blank => Verdict::Drop(all.len()),
            _ if end > limit => Verdict::TooLarge,
            blocked => Verdict::Parse(all.len(), blocked),
        }
    }
}
