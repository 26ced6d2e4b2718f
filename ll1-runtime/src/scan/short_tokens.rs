//! Tells a token from its first two bytes by a table, so that `<`, `<=` and `<<` take no branch.

use ll1_format::scanner::UNTOLD;

/// A cell for each pair of bytes. `COLUMNS` is a power of two.
#[derive(Debug)]
pub struct ShortTokens<const COLUMNS: usize> {
    /// By first byte. Out of range where it starts no short token.
    pub rows: &'static [u8; 256],
    /// By second byte. Column 0 is also for the end of input.
    pub columns: &'static [u8; 256],
    /// Twice the kind, plus one if the second byte belongs to the token. Or [`UNTOLD`].
    pub cells: &'static [[u16; COLUMNS]],
}

impl<const COLUMNS: usize> ShortTokens<COLUMNS> {
    /// The kind and the end of the token at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&self, bytes: &[u8], start: usize) -> Option<(u16, usize)> {
        let row = self.cells.get(usize::from(self.rows[usize::from(*bytes.get(start)?)]))?;
        let column = match bytes.get(start + 1) {
            Some(&second) => usize::from(self.columns[usize::from(second)]),
            None => 0,
        };
        let cell = row[column % COLUMNS];
        if cell == UNTOLD { None } else { Some((cell / 2, start + 1 + usize::from(cell % 2))) }
    }
}
