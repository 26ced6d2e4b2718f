//! How a parser begins and ends an item of a [stream](crate::stream).

use super::stop::StopReason;
use super::{Parser, Stop, Tokens};
use crate::error::build::Limit;
use crate::scan::Scanner;
use crate::stream::{Opening, Recognised};
use core::borrow::BorrowMut;

impl<'input, T: Tokens + BorrowMut<Scanner<'input>>, P, const MARKS: usize, A, H>
    Parser<T, P, MARKS, A, H>
{
    /// Puts a new parser at the start of an item. `begin` moves its scanner to the first token.
    #[inline]
    pub fn begin_item(&mut self, opening: Opening, begin: impl FnOnce(&mut T)) -> ItemStart {
        let scanner = self.tokens.borrow_mut();
        (scanner.start, scanner.end, scanner.offset) = (0, 0, opening.offset);
        scanner.reader().0.origin = opening.origin;
        self.awaited = 0;
        begin(&mut self.tokens);
        let is_blank = self.tokens.is_at_end();
        let scanner = self.tokens.borrow_mut();
        if !opening.keeps_gap {
            // How much skipped text the stream has dropped already must make no difference.
            scanner.taken_end = scanner.start;
        }
        ItemStart { first: scanner.start, is_blank }
    }

    /// An item must take a token, or a stream would give it for ever. One that has not must then be all
    /// of the input, which it is not.
    #[inline]
    pub fn end_item(&mut self, start: ItemStart) -> usize {
        let end = self.tokens.borrow_mut().taken_end;
        self.awaited += u32::from(end <= start.first);
        end
    }

    /// Ends a parse that has run no actions.
    #[inline]
    pub fn recognised(&mut self, start: ItemStart, outcome: Result<(), Stop>) -> Recognised {
        let end = self.end_item(start);
        let (is_over, needs_more) = match self.value_of(outcome) {
            _ if start.is_blank => (false, true),
            Ok(()) => (true, false),
            Err(_) => {
                let is_too_deep = matches!(self.reason, StopReason::TooDeep(Limit::Levels(_)));
                (is_too_deep, self.is_cut_short())
            }
        };
        let is_decided = is_over && !self.tokens.borrow_mut().has_seen_open();
        Recognised { start: start.first, end, is_decided, needs_more, is_blank: start.is_blank }
    }

    /// Whether the parse has failed at the end of the text, in a token that is not finished, or after one that
    /// has fallen back. It scans the next token whole, which shows whether that is open.
    #[cold]
    fn is_cut_short(&mut self) -> bool {
        let (is_invalid, is_at_end) = (self.tokens.next_is_invalid(), self.tokens.is_at_end());
        let scanner = self.tokens.borrow_mut();
        let (start, open) = (scanner.start, scanner.reader().0.open_from());
        !scanner.has_stopped
            && (is_at_end || open.is_some_and(|open| open < start || (open == start && is_invalid)))
    }
}

#[derive(Clone, Copy)]
pub struct ItemStart {
    /// Where the first token starts.
    first: usize,
    /// Whether there is none.
    is_blank: bool,
}
