//! Finds where a string ends although the scanner gave up inside it, as at a bad escape.
//!
//! The search runs to the next *stop*: a line break or the string's own quote, with no backslash
//! escaping it. One line may hold any number of such strings before one distant stop. So a search
//! reads only a little way, and then looks the stop up in a list that is made once.

use alloc::vec::Vec;

const QUOTES: [u8; 3] = *b"\"'`";

/// How many bytes a search reads for itself.
const NEAR: usize = 128;

#[derive(Clone, Debug, Default)]
pub(super) struct Quotes {
    /// For each of [`QUOTES`]: the stops that have no other in the [`NEAR`] bytes before them.
    distant_stops: [Option<Vec<usize>>; QUOTES.len()],
}

/// The input ends before any stop.
pub(super) struct NoStop;

impl Quotes {
    /// If a quote stands at `start`: the end of the next such quote from `from` on, in that line.
    pub fn closing(
        &mut self,
        bytes: &[u8],
        start: usize,
        from: usize,
        is_growing: bool,
    ) -> Result<Option<usize>, NoStop> {
        let Some(index) = QUOTES.iter().position(|quote| bytes.get(start) == Some(quote)) else {
            return Ok(None);
        };
        let (quote, limit) = (QUOTES[index], bytes.len().min(from + NEAR));
        // The scanner refused the byte at `from`, so no backslash before it escapes it.
        let near = (from..limit).find(|&at| is_stop(bytes, quote, at, from));
        let stop = near.or_else(|| {
            // A list would have to be made anew each time that the input has grown.
            if is_growing || limit == bytes.len() {
                return (limit..bytes.len()).find(|&at| is_stop(bytes, quote, at, from));
            }
            let stops =
                self.distant_stops[index].get_or_insert_with(|| distant_stops(bytes, quote));
            stops.get(stops.partition_point(|&stop| stop < limit)).copied()
        });
        stop.map(|stop| (bytes[stop] == quote).then_some(stop + 1)).ok_or(NoStop)
    }
}

/// Backslashes before `from` do not count.
fn is_stop(bytes: &[u8], quote: u8, at: usize, from: usize) -> bool {
    crate::work::add(1);
    let backslashes = || bytes[from..at].iter().rev().take_while(|&&byte| byte == b'\\').count();
    [quote, b'\n', b'\r'].contains(&bytes[at]) && backslashes().is_multiple_of(2)
}

fn distant_stops(bytes: &[u8], quote: u8) -> Vec<usize> {
    let (mut stops, mut previous) = (Vec::new(), 0);
    for at in (0..bytes.len()).filter(|&at| is_stop(bytes, quote, at, 0)) {
        if at - previous >= NEAR {
            stops.push(at);
        }
        previous = at;
    }
    stops
}
