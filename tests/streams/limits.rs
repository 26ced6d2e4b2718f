//! The limits of an item's size and depth, and of the time that many items take.

use crate::feeding::{however_cut, however_cut_within, so_far};
use crate::items::{Resp, Values};
use crate::shown;
use ll1::{ErrorKind, Stream};

fn too_large(span: &str, limit: usize, line: usize) -> String {
    format!(
        "TooLarge {span}: the item is larger than the limit of {limit} bytes at line {line}, column 1"
    )
}

#[test]
fn an_item_may_be_as_large_as_the_limit() {
    let given = however_cut_within(
        5,
        "[1,2]\n[1,23]\n12345\n123456\n\"éé\"\n7",
        shown!(Values::value_next),
    );
    let [list, number, text] =
        [("6..11", 2), ("19..24", 4), ("26..31", 5)].map(|(span, line)| too_large(span, 5, line));
    assert_eq!(given, ["\"[1,2]\"", &list, "\"12345\"", &number, &text, "\"7\""]);
}

#[test]
fn an_item_that_could_end_is_followed_beyond_the_limit() {
    let given = however_cut_within(3, "1,2      3,4   ,5\n6,7", shown!(Values::numbers_next));
    assert_eq!((given[0].as_str(), given[2].as_str()), (r#"["1", "2"]"#, r#"["6", "7"]"#));
    assert!(given[1].starts_with("TooLarge 9..12"), "{given:?}");
}

#[test]
fn blanks_and_comments_between_items_are_not_held() {
    let input = format!("1{}2{}3", " \n".repeat(2500), "(* *)".repeat(20));
    assert_eq!(however_cut_within(8, input, shown!(Values::byte_next)), ["1", "2", "3"]);
}

#[test]
fn the_refusal_comes_with_the_first_byte_too_many() {
    let mut stream = Stream::with_limit(100);
    stream.feed(b"$1000\r\n");
    stream.feed(&[0; 93]);
    assert_eq!(Resp::value_next(&mut stream), Ok(None));
    stream.feed(&[0]);
    assert_eq!(Resp::value_next(&mut stream).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(however_cut_within(0, "1", shown!(Values::byte_next)), [too_large("0..0", 0, 1)]);
}

#[test]
fn the_default_limit_is_64_mib() {
    for (length, fits) in [((64 << 20) - 13, true), ((64 << 20) - 12, false)] {
        let mut stream = Stream::new();
        stream.feed(format!("${length}\r\n").as_bytes());
        stream.feed(&vec![0; length]);
        stream.feed(b"\r\n");
        let expected = if fits { Ok(Some(64 << 20)) } else { Err(ErrorKind::TooLarge) };
        assert_eq!(Resp::value_next(&mut stream).map_err(|error| error.kind()), expected);
    }
}

#[test]
fn nesting_too_deep_is_refused_without_waiting_for_its_end() {
    let error = "TooDeep 256..257: nesting deeper than 256 levels at line 1, column 257";
    assert_eq!(so_far("[".repeat(600), shown!(Values::value_next)), [error]);
    assert_eq!(however_cut("[".repeat(257) + "\n1", shown!(Values::value_next)), [error, "\"1\""]);
}

ll1::ll1! {
    grammar Fields;
    token DIGIT = "[0-9]";
    #[stream]
    pub field ::= DIGIT (";" | "\n");
}

/// A search of all the rest for each item would take hours.
#[test]
fn many_items_of_one_line_take_linear_time() {
    for (last, count) in [("", 500_000), ("2\n", 500_001)] {
        let mut stream = Stream::new();
        stream.feed(("1;".repeat(500_000) + last).as_bytes());
        assert_eq!(std::iter::from_fn(|| Fields::field_next(&mut stream).unwrap()).count(), count);
    }
}
