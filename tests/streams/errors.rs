//! The errors of actions, and how a stream goes on after an error or its end.

use crate::feeding::{drain, however_cut};
use crate::items::Values;
use crate::shown;
use ll1::{ErrorKind, Location, Span, Stream, ll1};

ll1! {
    grammar Rows;
    token NUM = "[0-9]+";
    token QUOTED = r#""[^"]*""#;
    #[stream] pub row -> u8 ::= n:number ("," QUOTED)? _:("\n" | #[new_line] ()) { n };
    number -> u8 ::= n:NUM { n.parse()? };
}

#[test]
fn an_error_stays_until_input_is_skipped() {
    let mut stream = Stream::new();
    stream.feed(b"1\n300 7;");
    assert_eq!(Values::byte_next(&mut stream), Ok(Some(1)));
    let error = Values::byte_next(&mut stream).unwrap_err();
    assert_eq!(
        (error.kind(), error.span(), error.found()),
        (ErrorKind::Action, Span::new(2, 5), Some("300"))
    );
    assert_eq!(error.location(), Some(Location { line: 2, column: 1 }));
    assert!(std::error::Error::source(&error).is_some());
    assert_eq!(Values::byte_next(&mut stream), Err(error));
    stream.skip_past(b";;");
    assert_eq!(Values::byte_next(&mut stream), Ok(None));
    stream.feed(b";8 ");
    assert_eq!(Values::byte_next(&mut stream), Ok(Some(8)));
}

#[test]
fn an_action_may_name_a_place_in_its_item_or_before() {
    ll1! {
        grammar Names(first: &mut Option<Span>);
        skip r"\s+";
        token ID = "[a-z]+";
        #[stream] pub pair ::= a:@ID b:@ID {
            let earlier = *first.get_or_insert(a.span);
            match *b {
                "own" => Err(ll1::Error::at(b.span, "no"))?,
                "old" => Err(ll1::Error::at(earlier, "no"))?,
                _ => {}
            }
        };
    }
    let (mut stream, mut first) = (Stream::new(), None);
    stream.feed(b"a b\nc own\nd old\n");
    assert_eq!(Names::pair_next(&mut stream, &mut first), Ok(Some(())));
    let error = Names::pair_next(&mut stream, &mut first).unwrap_err();
    assert_eq!(
        (error.to_string().as_str(), error.found()),
        ("no at line 2, column 3", Some("own"))
    );
    stream.skip_past(b"\n");
    let error = Names::pair_next(&mut stream, &mut first).unwrap_err();
    assert_eq!((error.to_string().as_str(), error.span()), ("no at offset 0", Span::new(0, 1)));
}

#[test]
fn an_item_whose_action_fails_is_skipped_whole() {
    let given = however_cut("999,\"x\n7\ny\"\n1\n999\n2\n", shown!(Rows::row_next));
    let starts: Vec<_> = given.iter().map(|it| it.split(':').next().unwrap()).collect();
    assert_eq!(starts, ["Action 0..3", "1", "Action 14..17", "2"]);
}

#[test]
fn the_last_line_may_lack_its_line_feed() {
    let given = however_cut("1\n2?\n3", shown!(Rows::row_next));
    assert!(given[1].starts_with("InvalidToken 3..4"), "{given:?}");
    assert_eq!((given.len(), given[0].as_str(), given[2].as_str()), (3, "1", "3"));
}

#[test]
fn skips_wait_in_turn() {
    let input = b"head\nmore;1\n";
    for cut in 0..=input.len() {
        let mut stream = Stream::new();
        stream.feed(&input[..cut]);
        stream.skip_past(b"\n");
        stream.skip_past(b";");
        stream.feed(&input[cut..]);
        assert_eq!(drain(&mut stream, shown!(Rows::row_next)), ["1"], "cut at {cut}");
    }
}

#[test]
fn an_empty_delimiter_drops_a_character_or_a_refused_item() {
    let (mut stream, mut given) = (Stream::new(), Vec::new());
    stream.feed("é1\n999\n2\n3,".as_bytes());
    stream.close();
    while let Some(outcome) = Rows::row_next(&mut stream).transpose().filter(|_| given.len() < 9) {
        given.push(outcome.inspect_err(|_| stream.skip_past(b"")).map_err(|it| it.span().start));
    }
    assert_eq!(given, [Err(0), Ok(1), Err(4), Ok(2), Err(12)]);
}

#[test]
fn closing_ends_an_indented_block_and_more_may_follow() {
    ll1! {
        grammar Blocks;
        skip " +";
        indent NEWLINE INDENT DEDENT;
        #[stream] pub statement -> usize
            ::= "x" NEWLINE { 1 } | "if" NEWLINE INDENT body:statement+ DEDENT { body.len() };
    }
    let mut stream = Stream::new();
    for _ in 0..2 {
        stream.feed(b"if\n x\n x\n\n");
        assert_eq!(Blocks::statement_next(&mut stream), Ok(None));
        stream.close();
        assert_eq!(drain(&mut stream, shown!(Blocks::statement_next)), ["2"]);
    }
}
