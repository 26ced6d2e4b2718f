#[path = "../../examples/ndjson"]
mod example {
    pub mod grammar;
    pub mod records;
    use crate::json;
}

use crate::chunks::{Chunks, however_cut};
use crate::heap;
use example::records::{self, MAX_LINE};
use ll1::ErrorKind::{self, Action, InvalidToken, TooDeep, TooLarge, UnexpectedToken};
use std::io::{self, Read};

/// A value's `Debug`, or an error's kind, line and column.
type Record = Result<String, (ErrorKind, usize, usize)>;

fn read(input: &mut dyn Read) -> Vec<Record> {
    let mut found = Vec::new();
    let outcome = records::read(input, |record| {
        found.push(record.map(|value| format!("{value:?}")).map_err(|error| {
            let place = error.location().unwrap();
            (error.kind(), place.line, place.column)
        }));
        Ok(())
    });
    outcome.map(|()| found).unwrap()
}

fn number(value: u8) -> Record {
    Ok(format!("Number({value}.0)"))
}

#[test]
fn each_line_that_is_not_blank_has_a_value() {
    let input = "\u{feff}1\r\n\n \t\r\n {\"é\": [null, \"\\n\"]} \n2";
    let object = Ok(r#"Object([("é", Array([Null, String("\n")]))])"#.into());
    for end in ["", "\n", "\r\n", "\n\n "] {
        let found = however_cut(format!("{input}{end}").as_bytes(), read);
        assert_eq!(found, [number(1), object.clone(), number(2)]);
    }
    assert_eq!(however_cut(b"", read), []);
}

#[test]
fn a_bad_line_costs_only_itself() {
    let deep = "[".repeat(300);
    let cases: [(&[u8], ErrorKind, usize); 10] = [
        (b"{\"a\": [1,", UnexpectedToken, 10),
        (b"{\"a\"", UnexpectedToken, 5),
        (b"[\"never closed", InvalidToken, 2),
        (b"tru", InvalidToken, 1),
        (b"1 2", UnexpectedToken, 3),
        (b"]] ]", UnexpectedToken, 1),
        (b"\"caf\xe9\"", InvalidToken, 5),
        (b"\"\xc3\xa9\xc3", InvalidToken, 3),
        (br#"[0, "\ud800"]"#, Action, 5),
        (deep.as_bytes(), TooDeep, 257),
    ];
    for (line, kind, column) in cases {
        let error = |line| Err((kind, line, column));
        for end in [&b"\n"[..], b"\r\n"] {
            let input = [b"1", end, line, end, end, b"2", end, line].concat();
            let found =
                if line.len() < 100 { however_cut(&input, read) } else { read(&mut &input[..]) };
            assert_eq!(
                found,
                [number(1), error(2), number(2), error(5)],
                "{}",
                line.escape_ascii()
            );
        }
    }
}

#[test]
fn a_carriage_return_alone_is_a_blank() {
    let found = however_cut(b"1\r\r\n2\r3\n4\r", read);
    assert!(matches!(found[1], Err((UnexpectedToken, ..))));
    assert_eq!(found, [number(1), found[1].clone(), number(4)]);
}

#[test]
fn a_line_may_be_as_long_as_the_limit() {
    let line = |length: usize| format!("[1{}]\n", " ".repeat(length - 4));
    let input = [MAX_LINE, MAX_LINE + 1, 3 * MAX_LINE].map(line).concat() + "2\n?";
    let expected = [
        Ok("Array([Number(1.0)])".into()),
        Err((TooLarge, 2, 1)),
        Err((TooLarge, 3, 1)),
        number(2),
        Err((InvalidToken, 5, 1)),
    ];
    for size in [1000, usize::MAX] {
        assert_eq!(read(&mut Chunks(input.as_bytes(), size)), expected);
    }
}

#[test]
#[ignore = "slow"]
fn memory_does_not_grow_with_the_input() {
    let lines = include_str!("../../examples/ndjson/events.ndjson").repeat(25) + "{\"bad\":\n";
    let (input, mut counts) = (lines.repeat(4000), [0, 0]);
    assert!(input.len() > 20_000_000);
    let peak = heap::peak(|| {
        let outcome = records::read(input.as_bytes(), |record| {
            counts[usize::from(record.is_err())] += 1;
            Ok(())
        });
        outcome.unwrap();
    });
    assert_eq!(counts, [300_000, 4000]);
    assert!(peak < 500_000, "{peak}");
}

#[test]
#[ignore = "slow"]
fn a_line_that_never_ends_is_not_held() {
    let mut input = b"\"".chain(io::repeat(b'x').take(30_000_000)).chain(&b"\n1"[..]);
    let peak = heap::peak(|| assert_eq!(read(&mut input), [Err((TooLarge, 1, 1)), number(1)]));
    assert!(peak < 4 * MAX_LINE, "{peak}");
}
