//! Puts the frames of a stream together into values.

use ll1::Stream;

use super::grammar::{Frame, MAX_BULK, Resp};

/// Rust drops and prints nested arrays by recursion.
pub const MAX_DEPTH: usize = 128;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Debug, PartialEq)]
pub enum Value {
    Simple(Vec<u8>),
    Error(Vec<u8>),
    Integer(i64),
    Bulk(Vec<u8>),
    Null,
    Array(Vec<Value>),
}

pub struct Decoder {
    stream: Stream,
    /// The arrays that are not full yet, from the outermost in, each with the length that it claims.
    open: Vec<(Vec<Value>, u64)>,
}

impl Decoder {
    pub fn new() -> Decoder {
        // The longest string must fit, with its length and its line breaks.
        Decoder { stream: Stream::with_limit(MAX_BULK + 32), open: Vec::new() }
    }

    pub fn feed(&mut self, bytes: &[u8]) {
        self.stream.feed(bytes);
    }

    /// The next value, or `None` if more input is needed. RESP has no way to go on after an error.
    pub fn next_value(&mut self) -> Result<Option<Value>> {
        while let Some(frame) = Resp::frame_next(&mut self.stream)? {
            let value = match frame {
                Frame::Simple(text) => Value::Simple(text.to_vec()),
                Frame::Error(text) => Value::Error(text.to_vec()),
                Frame::Integer(number) => Value::Integer(number),
                Frame::Bulk(bytes) => Value::Bulk(bytes.to_vec()),
                Frame::Null => Value::Null,
                Frame::Array(_) if self.open.len() == MAX_DEPTH => {
                    return Err(format!("arrays may nest {MAX_DEPTH} deep at most").into());
                }
                Frame::Array(0) => Value::Array(Vec::new()),
                Frame::Array(length) => {
                    // The length is only a claim, so no room is set aside for it.
                    self.open.push((Vec::new(), length));
                    continue;
                }
            };
            if let Some(whole) = self.place(value) {
                return Ok(Some(whole));
            }
        }
        Ok(None)
    }

    /// Ends the input once `next_value` has given `None`. It must not stop inside a value.
    pub fn finish(mut self) -> Result<()> {
        self.stream.close();
        self.next_value()?;
        let Some((items, length)) = self.open.last() else { return Ok(()) };
        Err(format!("the input ends after {} of an array's {length} values", items.len()).into())
    }

    /// Adds `value` to the innermost array and closes those that are then full. It gives the
    /// outermost value once that is whole.
    fn place(&mut self, mut value: Value) -> Option<Value> {
        while let Some((items, length)) = self.open.last_mut() {
            items.push(value);
            if (items.len() as u64) < *length {
                return None;
            }
            value = Value::Array(self.open.pop()?.0);
        }
        Some(value)
    }
}
