//! A language with as many keywords as SQL has, most of which may also be names.

use crate::support::{shape, try_load};

const RESERVED: usize = 200;
const SOFT: usize = 500;

/// Each keyword begins a statement of its own, and up to three tokens tell that from the others.
fn source(attribute: &str) -> String {
    let reserved = (0..RESERVED).map(|index| format!(r#""r{index}""#));
    let soft = Vec::from_iter((0..SOFT).map(|index| format!(r#""s{index}""#)));
    let commands = reserved.chain(soft.clone()).map(|keyword| format!("{keyword} ID"));
    format!(
        r#"{attribute} grammar G; skip " "; token ID = "[a-z][a-z0-9]*"; soft {} => ID;
        pub program ::= (stmt ";")*;
        stmt ::= command | assignment | declaration | path;
        command ::= {};
        assignment ::= ID "=" column+ % ",";
        declaration ::= ID ID "=" column;
        path ::= ID "." ID;
        column ::= (ID ".")? ID ID?;"#,
        soft.join(" "),
        Vec::from_iter(commands).join(" | "),
    )
}

fn assert_tells_keywords_from_names(attribute: &str) {
    let grammar = try_load(&source(attribute)).expect("it compiles");
    let parse = |text: &str| grammar.tree("program", text).unwrap();
    let assert_is = |text: String, statement: String| {
        let parse = parse(&text);
        assert_eq!(parse.errors, [], "{text}");
        assert_eq!(shape(parse.tree.root()), format!("program(stmt({statement}) ;)"));
    };
    for index in 0..SOFT {
        let [a, b] = [index, index * 7 % SOFT].map(|index| format!("s{index}"));
        assert_is(format!("{a} {b};"), format!("command({a} {b})"));
        assert_is(format!("{a} {b} = x;"), format!("declaration({a} {b} = column(x))"));
        assert_is(format!("{a}.{b};"), format!("path({a} . {b})"));
        assert_is(
            format!("{a} = {b}.{a} {b}, {a};"),
            format!("assignment({a} = column({b} . {a} {b}) , column({a}))"),
        );
    }
    for index in 0..RESERVED {
        assert_is(format!("r{index} s{index};"), format!("command(r{index} s{index})"));
    }
    for (text, start, wanted) in [("r7 = x;", 3, "ID"), ("x s7;", 4, r#""=""#)] {
        let error = parse(text).errors.remove(0);
        assert_eq!((error.span().start, Vec::from_iter(error.expected())), (start, vec![wanted]));
    }
}

#[test]
fn hundreds_of_soft_keywords_fit_three_tokens_of_lookahead() {
    assert_tells_keywords_from_names("#[lookahead(3)]");
}

#[test]
fn hundreds_of_soft_keywords_fit_order() {
    assert_tells_keywords_from_names("#[ordered]");
}
