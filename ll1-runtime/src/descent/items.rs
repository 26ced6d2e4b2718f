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
        let is_decided = match self.value_of(outcome) {
            Ok(()) => !start.is_blank,
            // Naming the token scans it whole, which shows whether it is open.
            Err(_) if matches!(self.reason, StopReason::TooDeep(Limit::Levels(_))) => {
                self.tokens.next_span();
                true
            }
            Err(_) => false,
        };
        let is_decided = is_decided && !self.tokens.borrow_mut().has_seen_open();
        Recognised { end, is_decided, is_blank: start.is_blank }
    }
}

#[derive(Clone, Copy)]
pub struct ItemStart {
    /// Where the first token starts.
    first: usize,
    /// Whether there is none.
    is_blank: bool,
}
