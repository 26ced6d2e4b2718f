//! Readers that cut their input where a test wants it cut.

use std::io::{self, Read};

/// Gives at most this many bytes for each read.
pub struct Chunks<'a>(pub &'a [u8], pub usize);

impl Read for Chunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.1.min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

/// What `read` makes of `input`, which must be the same for chunks of each size and for each single cut.
#[track_caller]
pub fn however_cut<T: PartialEq + std::fmt::Debug>(
    input: &[u8],
    read: impl Fn(&mut dyn Read) -> T,
) -> T {
    let whole = read(&mut &input[..]);
    for at in 1..input.len() {
        assert_eq!(read(&mut Chunks(input, at)), whole, "in chunks of {at}");
        assert_eq!(read(&mut input[..at].chain(&input[at..])), whole, "cut at {at}");
    }
    whole
}
