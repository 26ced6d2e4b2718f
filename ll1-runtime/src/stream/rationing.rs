//! Keeps a search linear where it must read an open piece again from its start.
//!
//! A walk of the scanner goes on where it stopped, but a callback cannot. One for a nested comment reads all
//! of it each time that a byte arrives. So once an item has had its [`ALLOWANCE`] of such reading, the next
//! try waits until the piece has grown by a share of its length.

/// How many bytes may be read again for one item before any try is put off.
const ALLOWANCE: usize = 1 << 27;

/// After that, a try waits for this share of the bytes that it would read.
const SHARE: usize = 64;

/// A try that reads no more than this is never put off, and nor are the first few at each token.
const FREE_BYTES: usize = 1 << 10;
const FREE_TRIES: usize = 4;

#[derive(Default)]
pub(super) struct Rationing {
    spent: usize,
    last: Option<Try>,
}

/// A try that did not settle the item.
#[derive(Clone, Copy)]
struct Try {
    /// The length of the text then.
    length: usize,
    /// Where the next try starts to read.
    from: usize,
    /// How many tries there have been from there.
    count: usize,
    /// The length that a callback has asked for, and whether it has never asked for another.
    wanted: Option<(usize, bool)>,
    has_failed: bool,
}

impl Rationing {
    pub fn has_begun(&self) -> bool {
        self.last.is_some()
    }

    /// Whether the parse has failed, and only the exact error is still open.
    pub fn has_failed(&self) -> bool {
        self.last.is_some_and(|last| last.has_failed)
    }

    /// Whether to try again now that the text has this length.
    pub fn allows(&mut self, length: usize) -> bool {
        let Some(last) = self.last else { return true };
        let (cost, growth) = (length - last.from, length - last.length);
        // A counted string says once how long it is, and is tried as soon as it is there.
        let has_arrived =
            last.wanted.is_some_and(|(wanted, is_steady)| is_steady && length >= wanted);
        let is_free = cost <= FREE_BYTES || last.count < FREE_TRIES || growth >= cost / SHARE;
        if growth == 0 || is_free || has_arrived {
            return growth > 0;
        }
        self.spent = self.spent.saturating_add(cost);
        self.spent <= ALLOWANCE
    }

    /// The search waits for a token, which it will read again `from` there.
    pub fn note_wait(&mut self, length: usize, from: usize, wanted: Option<usize>) {
        let last = self.last.filter(|last| last.from == from);
        let is_steady = |now| last.and_then(|it| it.wanted).is_none_or(|it| it == (now, true));
        let (count, wanted) =
            (last.map_or(0, |it| it.count + 1), wanted.map(|it| (it, is_steady(it))));
        self.last = Some(Try { length, from, count, wanted, has_failed: false });
    }

    /// The search waits for its exact error, for which it reads the whole item again.
    pub fn note_failure(&mut self, length: usize) {
        let count = self.last.filter(|last| last.has_failed).map_or(0, |last| last.count + 1);
        self.last = Some(Try { length, from: 0, count, wanted: None, has_failed: true });
    }
}
