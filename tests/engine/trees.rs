//! The shape of trees, and moving about in them.

use crate::support::{check_tree, damaged, shape};
use ll1::{Span, ll1};

ll1! {
    #[tree(Kind)]
    #[rewrite]
    pub grammar Lang;

    skip r"\s+";
    #[label("a comment")]
    skip r"(?s)/\*.*?\*/";
    token ID = "[a-z]+";
    token NUM = "[0-9]+";
    token QUOTE = "'" => push(text);
    mode text {
        token TEXT = "[^'$]+";
        token HOLE = r"\$" => push(main);
        token END = "'" => pop;
    }
    token BACK = "`" => pop;
    soft "get" => ID;
    split ">>";

    pub program ::= stmt*;
    stmt ::= ID "=" expr ";"
           | ID "(" expr* % "," ")" ";"
           | "let" flags ID ":" ty ";"
           | "prop" "get" ";"
           | "do" stmt+ "end"
           | braced!(stmt*);
    flags ::= public mutable;
    public ::= "pub" | ();
    mutable ::= "mut" | ();
    ty ::= ID ("<" ty ">")?;
    braced!(body) ::= "{" body "}";
    #[label("an expression")]
    pub expr ::= #[nonassoc(1)] expr "==" expr
               | #[left(2)] expr ("+" | ">>") expr
               | #[right(3)] expr "^" expr
               | #[prefix(4)] "-" expr
               | #[postfix(5)] expr "/" "*"
               | "(" expr ")" | ID | NUM | QUOTE (TEXT | HOLE expr BACK)* END;
}

fn tree_of(input: &str) -> String {
    let parse = Lang::program_tree(input);
    check_tree(&parse, input);
    assert_eq!(parse.errors, []);
    shape(parse.tree.root().children().next().unwrap()).replace("expr", "")
}

#[test]
fn operators_and_shared_prefixes_nest_as_written() {
    assert_eq!(tree_of("a = 1+2+3;"), "stmt(a = (((1) + (2)) + (3)) ;)");
    assert_eq!(tree_of("a = 1^2^-3;"), "stmt(a = ((1) ^ ((2) ^ (- (3)))) ;)");
    assert_eq!(tree_of("f(1, 'x$y`');"), "stmt(f ( (1) , (' x $ (y) ` ') ) ;)");
    assert_eq!(
        tree_of("let get: a<b<c>>;"),
        "stmt(let flags(public() mutable()) get : ty(a < ty(b < ty(c) >) >) ;)"
    );
}

#[test]
fn the_drawing_has_every_byte() {
    let expected = r#"program 0..17
  skip 0..3 "\u{feff}"
  stmt 3..16
    ID 3..4 "a"
    "=" 4..5
    skip 5..6 "\t"
    expr 6..7
      NUM 6..7 "1"
    skip 7..12 "/*\"*/"
    error 12..15 "€"
    ";" 15..16
  skip 16..17 "\n""#;
    assert_eq!(Lang::program_tree("\u{feff}a=\t1/*\"*/€;\n").tree.to_string(), expected);
}

#[test]
fn kinds_are_named_for_rules_and_tokens() {
    use Kind::*;
    let parse = Lang::program_tree("{get=/**/ 1€;}");
    let kinds: Vec<Kind> = parse.tree.root().descendants().map(|node| node.kind()).collect();
    let inner = [Stmt, Id, Equal, Comment, Skip, Expr, Num, Error, Semicolon];
    assert_eq!(kinds, [&[Program, Stmt, Braced, OpenBrace], &inner[..], &[CloseBrace]].concat());
}

#[test]
fn names_that_collide_get_a_suffix() {
    ll1! {
        #[tree(K)]
        grammar Clash;
        token STRING = "[0-9]+";
        pub string ::= STRING "string" "self" error;
        error ::= ();
    }
    let parse = Clash::string_tree("1stringself");
    let kinds = parse.tree.root().descendants().map(|node| node.kind());
    assert!(kinds.eq([K::String, K::StringToken, K::StringLiteral, K::SelfLiteral, K::ErrorRule]));
}

#[test]
fn an_empty_node_stands_inside_its_parent() {
    let parse = Lang::program_tree("let  mut x: t;");
    let span_of =
        |kind| parse.tree.root().descendants().find(|node| node.kind() == kind).unwrap().span();
    assert_eq!([Kind::Flags, Kind::Public].map(span_of), [Span::new(5, 8), Span::new(5, 5)]);
}

#[test]
fn depth_needs_no_native_stack() {
    let run = || {
        let input = format!("{}1", "(".repeat(20_000));
        let parse = Lang::expr_tree(&input);
        assert_eq!((parse.tree.root().descendants().count(), parse.errors.len()), (40_002, 1));
        assert!(parse.tree.to_string().ends_with("[20001] NUM 20000..20001 \"1\""));
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn any_text_gives_a_sound_tree_and_the_strict_parsers_first_error() {
    let program = "let pub x : a < b < c >> ; prop get ; { f ( 1 , - 2 ^ get ) ; do \
        s = 'a$ ( b >> 1 ) `c' == 2 / * ; /* c */ end }";
    let words: Vec<&str> = program.split(' ').collect();
    let others = [&words[..], &["€", "'", "`", "/*", "\u{feff}"]].concat();
    for seed in 0..600 {
        let input = damaged(&words, &others, [0, 1, 1, 2, 4, 40][seed as usize % 6], seed);
        let parse = Lang::program_tree(&input);
        check_tree(&parse, &input);
        let facts =
            |error: &ll1::Error| (error.kind(), error.span(), error.expected().collect::<String>());
        let strict = Lang::program(&input).err();
        assert_eq!(parse.errors.first().map(facts), strict.as_ref().map(facts), "{input}");
        assert_eq!(
            Lang::GRAMMAR.trace("program", &input).unwrap().error(),
            strict.as_ref(),
            "{input}"
        );
    }
}

#[cfg(feature = "rowan")]
#[test]
fn rowan_gets_the_same_tree() {
    let parse = Lang::program_tree(" let x: t; a = (1 + €; ");
    let ours = parse.tree.root().descendants().map(|node| (node.kind(), node.span().into()));
    let converted = parse.tree.to_rowan();
    let theirs =
        converted.descendants_with_tokens().map(|node| (node.kind(), node.text_range().into()));
    let ours: Vec<(Kind, std::ops::Range<usize>)> = ours.collect();
    assert_eq!(theirs.collect::<Vec<_>>(), ours);
    assert_eq!(converted.to_string(), parse.tree.root().text());
}
