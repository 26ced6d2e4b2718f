//! Input too large for a tree, and the part of the input that errors need.

use ll1::{ErrorKind, Lines, ll1};

ll1! {
    #[tree(Kind)]
    grammar Letters;
    pub s ::= ("a" | "\r")*;
}

#[test]
#[ignore = "takes 2 GiB of memory"]
fn too_large_an_input_is_one_error_and_loses_nothing() {
    let text = String::from_utf8(vec![0; 1 << 31]).unwrap();
    let parse = Letters::s_tree(&text);
    let [error] = &parse.errors[..] else { panic!("{:?}", parse.errors) };
    assert_eq!(error.kind(), ErrorKind::TooLarge);
    let leaves: Vec<usize> = parse.tree.root().children().map(|leaf| leaf.text().len()).collect();
    assert_eq!(leaves, [text.len()]);
}

#[test]
fn the_last_error_is_located_as_if_all_the_input_were_read() {
    for text in ["a\r\naa", "a\réa", "\u{feff}?a", "\ra\r?", "?a\raaaa\r\n"] {
        let error = Letters::s_tree(text).errors.pop().unwrap();
        let expected = Lines::new(text).location(error.span().start);
        assert_eq!(error.location(), Some(expected), "{text:?}");
    }
}
