//! Reads records from an input of any size, and holds only one line and one chunk of it.

use std::io::{self, Read};

use ll1::{Error, Stream};

use super::grammar::Ndjson;
use super::json::grammar::Value;

/// The longest line, with its line break. It is what bounds the memory.
pub const MAX_LINE: usize = 1 << 20;

/// Gives `each` the value or the error of every line that is not blank.
pub fn read(
    mut input: impl Read,
    mut each: impl FnMut(Result<Value<'_>, Error>) -> io::Result<()>,
) -> io::Result<()> {
    let (mut stream, mut chunk) = (Stream::with_limit(MAX_LINE), vec![0; 64 * 1024]);
    loop {
        let length = input.read(&mut chunk)?;
        stream.feed(&chunk[..length]);
        if length == 0 {
            // The last line may lack its line feed. If it has one, this adds a blank line.
            stream.feed(b"\n");
            stream.close();
        }
        loop {
            match Ndjson::line_next(&mut stream) {
                Ok(None) => break,
                Ok(Some(None)) => {}
                Ok(Some(Some(value))) => each(Ok(value))?,
                Err(error) => {
                    each(Err(error))?;
                    stream.skip_past(b"\n");
                }
            }
        }
        if length == 0 {
            return Ok(());
        }
    }
}
