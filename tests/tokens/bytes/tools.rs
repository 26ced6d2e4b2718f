//! Errors, recovery, trees and reflection.

use ll1::{ErrorKind, Parse, ll1};

ll1! {
    #[bytes]
    #[tree(Kind)]
    grammar Records;
    skip r"[ \n]";
    token WORD = r"[a-z\xe0-\xef]+";
    pub file -> Vec<&'input [u8]> ::= record*;
    #[recover(&b"?"[..])]
    record -> &'input [u8] ::= b"\xff" WORD b"\0";
}

ll1! {
    grammar Plain;
    pub letter ::= "a";
}

#[test]
fn an_error_counts_and_shows_bytes() {
    let input = b"\xffa\0\n\xff\xe9\xe8 \xe0\xe1 \xff";
    let error = Records::file(input).unwrap_err();
    assert_eq!((error.span(), error.found()), ((8..10).into(), Some(r"\xe0\xe1")));
    assert_eq!(error.to_string(), r#"expected "\0", found WORD at line 2, column 5"#);
    let rendered = error.render_bytes(input).to_string();
    let drawing = ["2 | \\xff\\xe9\\xe8 \\xe0\\xe1 \\xff", "  |              ^^^^^^^^"].join("\n");
    assert!(rendered.contains(&drawing), "{rendered}");

    let error = Records::file(b"\xff\x80").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidToken);
    assert!(error.to_string().contains(r#"invalid text "\x80""#), "{error}");
}

#[test]
fn recovery_goes_on_after_each_error() {
    let recovered =
        Records::file_recovering(b"\xff\xe0\0 \xff\0 \xff\xe1\0 \xff\xe2\0 \xff\xe3 \xff\xe4\0");
    let starts: Vec<usize> = recovered.errors.iter().map(|error| error.span().start).collect();
    assert_eq!(starts, [5, 18]);
    let values = recovered.value.unwrap();
    assert_eq!(values[..4], [b"\xe0", b"?", b"\xe1", b"\xe2"]);
    assert_eq!(values.last().unwrap(), b"\xe4");
}

#[test]
fn a_tree_holds_bytes() {
    let parse: Parse<Kind, [u8]> = Records::file_tree(b"\xff\xe9a\0 \xffb\0");
    let named = |name| parse.tree.root().descendants().filter(move |node| node.name() == name);
    let texts = |name| named(name).map(|node| node.text()).collect::<Vec<&[u8]>>();
    assert_eq!(texts("record"), [&b"\xff\xe9a\0"[..], b"\xffb\0"]);
    assert_eq!(texts("WORD"), [&b"\xe9a"[..], b"b"]);
    let drawn = parse.tree.to_string();
    assert!(drawn.contains(r"\xe9a") && !drawn.contains(['é', 'ÿ']), "{drawn}");
}

#[test]
fn any_bytes_give_a_whole_tree_and_the_same_first_error() {
    let mut random = fastrand::Rng::with_seed(0);
    let bytes = b"\xff\xff\0\0\xe9a \n\r\x80\xef\xbb\xbf\xc3";
    for _ in 0..2000 {
        let input: Vec<u8> =
            (0..random.u32(..12)).map(|_| *random.choice(bytes).unwrap()).collect();
        let (parse, recovered) = (Records::file_tree(&input), Records::file_recovering(&input));
        let leaves = parse.tree.root().descendants().filter(|node| node.is_token());
        assert_eq!(leaves.map(|node| node.text()).collect::<Vec<_>>().concat(), input);
        let first = Records::file(&input).err().map(|error| error.span().start);
        for errors in [parse.errors, recovered.errors] {
            assert_eq!(errors.first().map(|error| error.span().start), first, "{input:?}");
            assert!(errors.iter().all(|it| it.render_bytes(&input).to_string().is_ascii()));
        }
    }
}

#[test]
fn the_grammar_lists_and_traces_bytes() {
    let tokens = Records::GRAMMAR.tokens_of_bytes(b"\xff \xe9\x80\0");
    let tokens = tokens.map(|it| it.map(|it| (it.name(), it.text())).map_err(|it| it.span().start));
    assert_eq!(
        tokens.collect::<Vec<_>>(),
        [Ok((r#"b"\xff""#, &b"\xff"[..])), Ok(("WORD", b"\xe9")), Err(3), Ok((r#""\0""#, b"\0"))]
    );
    let trace = Records::GRAMMAR.trace_of_bytes("file", b"\xff\xe9\0").unwrap();
    assert!(trace.error().is_none());
    assert_eq!(trace.leftmost().collect::<Vec<_>>(), [1, 2]);
    let table = trace.to_string();
    assert!(table.contains(r"\xe9") && !table.contains(['é', 'ÿ']), "{table}");
    let trace = Records::GRAMMAR.trace_of_bytes("file", b"\xff\xff").unwrap();
    assert_eq!(trace.error().unwrap().span(), (1..2).into());
}

#[test]
fn a_grammar_over_text_takes_no_bytes() {
    assert!(Plain::GRAMMAR.trace_of_bytes("letter", b"a").is_none());
    assert!(Plain::GRAMMAR.tokens_of_bytes(b"a").all(|token| token.is_err()));
    assert_eq!(Plain::letter("a"), Ok(()));
}
