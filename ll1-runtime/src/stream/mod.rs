//! Input that arrives in pieces, and is parsed an item at a time.
//!
//! A generated parser cannot pause, and its actions must run once. So it runs only when the stream holds all
//! that its item depends on. There are three ways to know that:
//!
//! 1. The compiler has proved that the parser never reads past a line feed, and there is one.
//! 2. A *recogniser*, which is a copy of the generated functions without their actions, parses the item. If it
//!    looks at no [open](crate::scan::Open) token, that settles it. If it fails at one, more is needed.
//! 3. A small chunk does not pay for parsing the whole item again. Then, and where the recogniser cannot tell,
//!    a [`search`] by the engine takes over, and goes on each time that more has been fed.
//!
//! [`framing`] puts these together, and applies the limit.

mod buffer;
mod framing;
mod item;
mod next;
mod rationing;
mod search;

pub use item::Opening;
pub use next::{Recognised, StreamRule, next_item};

use crate::Error;
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use buffer::{Buffer, Mark};
use core::fmt;
use framing::Pending;
use item::Resumption;

const DEFAULT_LIMIT: usize = 64 << 20;

/// Input that arrives in pieces, for the `_next` function of a rule with `#[stream]`.
///
/// It does no I/O: read from a file or a socket as you like, and [`feed`](Stream::feed) it the bytes. It holds
/// about one item and one chunk. Spans, lines and columns count from its start.
pub struct Stream {
    buffer: Buffer,
    state: State,
    limit: usize,
    is_closed: bool,
}

/// All that changes when an item has been parsed, while its value borrows the buffer.
struct State {
    mark: Mark,
    pending: Pending,
    /// The last error until it is skipped.
    failure: Option<(Error, Resumption)>,
    /// The delimiters that [`Stream::skip_past`] still waits for, in order. None is empty.
    skipping: VecDeque<Box<[u8]>>,
}

impl Stream {
    /// An empty stream, whose items may have up to 64 MiB.
    pub fn new() -> Stream {
        Stream::with_limit(DEFAULT_LIMIT)
    }

    /// An empty stream. An item of more than this many bytes is an
    /// [`ErrorKind::TooLarge`](crate::ErrorKind::TooLarge) error.
    pub fn with_limit(bytes: usize) -> Stream {
        let (pending, skipping) = Default::default();
        let state = State { mark: Mark::START, pending, failure: None, skipping };
        Stream { buffer: Buffer::default(), state, limit: bytes, is_closed: false }
    }

    /// Adds more input, which may be cut anywhere, even inside a character. If there is any, a closed
    /// stream is open again.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.is_closed &= bytes.is_empty();
        self.buffer.append(bytes, &mut self.state.mark);
        self.go_on_skipping();
    }

    /// Says that the input has ended. What the stream still holds can then be parsed to its end.
    pub fn close(&mut self) {
        self.is_closed = true;
    }

    /// Drops input through the next `delimiter`, from the place of the last error on, so that parsing can go
    /// on. Until then each call gives that error again. The delimiter may still be to come.
    ///
    /// An item whose action has failed is dropped whole: the delimiter must end it, or come after it. With no
    /// error, input is dropped from the start of the next item.
    pub fn skip_past(&mut self, delimiter: &[u8]) {
        let State { mark, pending, failure, skipping } = &mut self.state;
        if let Some((_, Resumption { start, end })) = failure.take() {
            let distance = start.max(end.saturating_sub(delimiter.len()));
            mark.position = self.buffer.bytes().len().min(mark.position.saturating_add(distance));
        }
        pending.clear();
        skipping.extend((!delimiter.is_empty()).then(|| delimiter.into()));
        self.go_on_skipping();
    }

    fn go_on_skipping(&mut self) {
        let State { mark, skipping, .. } = &mut self.state;
        while let Some(delimiter) = skipping.front().map(Box::as_ref) {
            let rest = &self.buffer.bytes()[mark.position..];
            let is_delimiter = |bytes: &[u8]| bytes[0] == delimiter[0] && bytes == delimiter;
            let Some(index) = rest.windows(delimiter.len()).position(is_delimiter) else {
                mark.position += rest.len().saturating_sub(delimiter.len() - 1);
                return;
            };
            mark.position += index + delimiter.len();
            skipping.pop_front();
        }
    }
}

impl Default for Stream {
    fn default() -> Stream {
        Stream::new()
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = &self.state.mark;
        f.debug_struct("Stream")
            .field("offset", &mark.offset())
            .field("held", &(self.buffer.bytes().len() - mark.position))
            .field("limit", &self.limit)
            .field("is_closed", &self.is_closed)
            .finish_non_exhaustive()
    }
}
