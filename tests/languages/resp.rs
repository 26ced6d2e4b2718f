//! The forms are those of Redis's specification of its protocol.

#[path = "../../examples/resp"]
mod example {
    pub mod decoder;
    pub mod grammar;
}

use crate::chunks::however_cut;
use crate::heap;
use example::decoder::Value::{self, Array, Bulk, Integer, Null, Simple};
use example::decoder::{Decoder, MAX_DEPTH};
use example::grammar::Resp;
use std::io::Read;

/// The values, and the error that ends them.
fn decode(input: &mut dyn Read) -> (Vec<Value>, Option<String>) {
    let (mut decoder, mut values, mut chunk) = (Decoder::new(), Vec::new(), [0; 4096]);
    let outcome = (|| {
        while let length @ 1.. = input.read(&mut chunk)? {
            decoder.feed(&chunk[..length]);
            while let Some(value) = decoder.next_value()? {
                values.push(value);
            }
        }
        decoder.finish()
    })();
    (values, outcome.err().map(|error| error.to_string()))
}

fn cases() -> Vec<(&'static [u8], Value)> {
    vec![
        (b"+OK\r\n", Simple(b"OK".into())),
        (b"-ERR unknown command\r\n", Value::Error(b"ERR unknown command".into())),
        (b":+1000\r\n", Integer(1000)),
        (b":-9223372036854775808\r\n", Integer(i64::MIN)),
        (b"$5\r\nhello\r\n", Bulk(b"hello".into())),
        (b"$0\r\n\r\n", Bulk(Vec::new())),
        (b"$6\r\n\r\n\xff\0$1\r\n", Bulk(b"\r\n\xff\0$1".into())),
        (b"$-1\r\n", Null),
        (b"*-1\r\n", Null),
        (b"*0\r\n", Array(Vec::new())),
        (b"*2\r\n$1\r\na\r\n$-1\r\n", Array(vec![Bulk(b"a".into()), Null])),
        (
            b"*2\r\n*2\r\n:1\r\n*0\r\n*1\r\n+\r\n",
            Array(vec![Array(vec![Integer(1), Array(vec![])]), Array(vec![Simple(vec![])])]),
        ),
    ]
}

#[test]
fn values_come_in_order_however_the_input_is_cut() {
    let (inputs, values): (Vec<_>, Vec<_>) = cases().into_iter().unzip();
    assert_eq!(however_cut(&inputs.concat(), decode), (values, None));
}

#[test]
fn a_value_comes_with_its_last_byte_and_no_sooner() {
    for (input, value) in cases() {
        let mut decoder = Decoder::new();
        for at in 0..input.len() {
            assert_eq!(decoder.next_value().unwrap(), None);
            assert_eq!(decode(&mut &input[..at]).1.is_some(), at > 0, "{value:?} cut at {at}");
            decoder.feed(&input[at..=at]);
        }
        assert_eq!(decoder.next_value().unwrap(), Some(value));
    }
}

#[test]
fn an_incomplete_frame_is_told_from_a_wrong_one() {
    let incomplete = ["", "$", "$5\r", "$5\r\nab", "$2\r\nab", "$2\r\nab\r", "*-", "+O", ":-"];
    let wrong =
        ["$2\r\nabXX", "$2\r\nabX", "$2\r\nab\rX", "$-2", "$\r", "$1\n", "+a\rb", ":x", "?"];
    for input in incomplete.into_iter().chain(wrong) {
        let is_incomplete = incomplete.contains(&input);
        let error = Resp::frame(input.as_bytes()).unwrap_err();
        assert_eq!(error.is_incomplete(), is_incomplete, "{input:?}");
        let mut decoder = Decoder::new();
        decoder.feed(input.as_bytes());
        assert_eq!(decoder.next_value().ok(), is_incomplete.then_some(None), "{input:?}");
    }
}

#[test]
fn a_huge_length_neither_overflows_nor_allocates() {
    let awaited = ["$536870912", "*4294967296", "*18446744073709551615"];
    let refused = [
        "$536870913",
        "$18446744073709551614",
        "$18446744073709551616",
        "*18446744073709551616",
        ":9223372036854775808",
    ];
    for line in awaited.into_iter().chain(refused) {
        let peak = heap::peak(|| {
            let mut decoder = Decoder::new();
            decoder.feed(format!("{line}\r\n:1\r\n").as_bytes());
            assert_eq!(
                decoder.next_value().ok(),
                awaited.contains(&line).then_some(None),
                "{line}"
            );
        });
        assert!(peak < 100_000, "{line}: {peak}");
    }
}

#[test]
fn nesting_is_limited() {
    for (depth, fits) in [(MAX_DEPTH, true), (MAX_DEPTH + 1, false), (1_000_000, false)] {
        let (values, error) = decode(&mut ("*1\r\n".repeat(depth) + ":1\r\n").as_bytes());
        assert_eq!((values.len(), error.is_none()), (usize::from(fits), fits));
    }
}
