//! Decides whether a stream holds a whole item, too large a one, or only a beginning.
//!
//! The outcome must not depend on how the input was cut. So the parser is shown a *window*, which ends one
//! byte past the limit, however much the stream holds. An item that cannot end inside it is too large. One
//! that could, such as a number of just that length, gets a second window to see what follows it.

use super::buffer::After;
use super::item::Opening;
use super::next::{Recognised, StreamRule};
use super::search::Search;
use crate::scan::skip_until;
use crate::text::Text;
use alloc::boxed::Box;

/// A search is first shown this much, and then twice as much each time. A parser that fails is then never
/// given much more than it needs, which keeps many errors in one large chunk linear.
const FIRST_SHOWN: usize = 4096;

/// The recogniser parses an item again from its start if this share of it is new. It is many times quicker than
/// the search, which has only the new text to parse.
const WORTH_RECOGNISING: usize = 8;

/// What a stream holds, as one rule sees it.
pub(super) struct Held<'a> {
    pub rule: &'static StreamRule,
    /// From the start of the next item on.
    pub text: Text<'a>,
    pub opening: Opening,
    pub after: After,
    pub limit: usize,
    pub is_closed: bool,
}

/// What is known of an item that is not whole yet.
#[derive(Default)]
pub(super) struct Pending {
    rule: Option<&'static StreamRule>,
    /// The length of the text when it was last judged.
    judged: usize,
    /// The offset in the stream where the search for a line feed stopped. It outlasts the item, as a long
    /// line may hold many.
    line_end: usize,
    following: Option<Box<Following>>,
}

/// A search, and how far it has come.
struct Following {
    search: Search,
    /// How much text the search has been shown, and how much the recogniser.
    shown: usize,
    recognised: usize,
    has_second_window: bool,
}

impl Pending {
    #[inline]
    pub fn clear(&mut self) {
        (self.judged, self.following) = (0, None);
    }

    /// Forgets what another rule has found out.
    #[inline]
    pub fn turn_to(&mut self, rule: &'static StreamRule) {
        if self.rule.replace(rule).is_some_and(|last| !core::ptr::eq(last, rule)) {
            self.clear();
        }
    }
}

pub(super) enum Verdict {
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

impl Held<'_> {
    #[inline(always)]
    pub fn judge(self, pending: &mut Pending) -> Verdict {
        let (length, window) = (self.text.len(), self.window(self.limit));
        let growth = length - core::mem::replace(&mut pending.judged, length);
        if (growth == 0 && !self.is_last()) || (length == 0 && !self.is_blocked()) {
            return Verdict::Wait;
        }
        if self.rule.is_line {
            let fitting = &self.text.as_bytes()[..length.min(self.limit)];
            let searched = pending.line_end.saturating_sub(self.opening.offset);
            let end = skip_until(fitting, searched.min(fitting.len()), &[[b'\n'; 2]]);
            pending.line_end = self.opening.offset.saturating_add(end);
            if end < fitting.len() {
                return Verdict::Parse(end + 1, None);
            }
        }
        if growth >= length / WORTH_RECOGNISING {
            let Recognised { end, is_decided, needs_more, .. } = self.recognise(window);
            if is_decided && end <= self.limit {
                return Verdict::Parse(window, None);
            }
            if needs_more && length <= self.limit && !self.is_last() {
                return Verdict::Wait;
            }
        }
        self.search(pending)
    }

    /// Skipped text is dropped a piece at a time, so the recogniser would read the rest again for each piece.
    pub fn judge_after_drop(self, pending: &mut Pending) -> Verdict {
        (pending.judged, pending.following) = (self.text.len(), None);
        if self.text.len() == 0 && !self.is_blocked() {
            Verdict::Wait
        } else {
            self.search(pending)
        }
    }

    /// Whether the text is followed by bytes that can never be read.
    #[inline]
    fn is_blocked(&self) -> bool {
        self.after == After::NotUtf8 || (self.after == After::PartOfCharacter && self.is_closed)
    }

    /// Whether the text will not grow.
    #[inline]
    fn is_last(&self) -> bool {
        self.is_closed || self.is_blocked()
    }

    /// The length of the text up to the first character past `limit`.
    #[inline]
    fn window(&self, limit: usize) -> usize {
        self.text.ceil(limit.saturating_add(1))
    }

    #[inline]
    fn recognise(&self, length: usize) -> Recognised {
        (self.rule.recognise)(self.rule.rule, self.text.slice(0..length), self.opening)
    }

    fn begin_search(&self) -> Box<Following> {
        let shown = self.text.ceil(FIRST_SHOWN).min(self.window(self.limit));
        let StreamRule { table, rule, .. } = *self.rule;
        let search = Search::new(table, rule, self.text.slice(0..shown), self.opening.origin);
        Box::new(Following { search, shown: 0, recognised: shown, has_second_window: false })
    }

    #[inline(never)]
    fn search(self, pending: &mut Pending) -> Verdict {
        let following = pending.following.get_or_insert_with(|| self.begin_search());
        loop {
            if let Some(verdict) = self.show_more(following) {
                return verdict;
            }
            if following.shown == self.text.len() {
                return if self.is_last() { self.conclude(following) } else { Verdict::Wait };
            }
        }
    }

    fn show_more(&self, following: &mut Following) -> Option<Verdict> {
        let second_limit = self.limit.saturating_mul(2).saturating_add(FIRST_SHOWN);
        let most = if following.has_second_window { second_limit } else { self.limit };
        let more = FIRST_SHOWN.max(following.shown.saturating_mul(2));
        following.shown = self.text.ceil(more).min(self.window(most));
        let (text, is_full) = (self.text.slice(0..following.shown), following.shown > most);
        let is_urgent = is_full || (self.is_last() && text.len() == self.text.len());
        let is_settled = following.search.is_settled(text, is_urgent);

        let is_thorough = is_urgent || text.len() >= following.recognised.saturating_mul(2);
        let droppable =
            if self.rule.keeps_gap { 0 } else { following.search.droppable(text, is_thorough) };
        if droppable > 0 {
            return Some(Verdict::Drop(droppable));
        }
        // Only the recogniser knows the depth limit, and the end of an item that the search has only tried.
        if is_settled || is_thorough {
            let Recognised { end, is_decided, .. } = self.recognise(text.len());
            following.recognised = text.len();
            if is_settled || is_decided {
                return Some(if end > self.limit {
                    Verdict::TooLarge
                } else {
                    Verdict::Parse(text.len(), None)
                });
            }
        }
        let could_fit = following.search.can_end && following.search.taken_end() <= self.limit;
        if is_full && (following.has_second_window || !could_fit) {
            return Some(Verdict::TooLarge);
        }
        following.has_second_window |= is_full;
        None
    }

    /// The search still waits, and nothing more will come.
    fn conclude(&self, following: &mut Following) -> Verdict {
        let length = self.text.len();
        let Recognised { end, is_blank, .. } = self.recognise(length);
        let (takes_wide, is_in_token) = following.search.takes_wide(self.text);
        let is_incomplete = self.after == After::PartOfCharacter && takes_wide;
        match self.is_blocked().then_some(Blocked { at: length, is_incomplete }) {
            Some(blocked) if is_blank || is_in_token => Verdict::NotUtf8(blocked),
            None if is_blank => Verdict::Drop(length),
            _ if end > self.limit => Verdict::TooLarge,
            blocked => Verdict::Parse(length, blocked),
        }
    }
}
