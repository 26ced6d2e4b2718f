use crate::generator::{Span, ll1};

type List<T> = ::alloc::vec::Vec<T>;

ll1! {
    /// Operators, templates, lookahead, recovery and a tree.
    #[tree(Kind)]
    pub grammar Script;

    skip r"\s+";
    fragment DIGIT = r"[0-9]";
    #[label("a number")]
    token NUM = r"(?&DIGIT)+";
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    soft "print" => NAME;
    split ">>";

    /// The value of each statement.
    ///
    /// # Errors
    /// If the text is not a script.
    #[partial]
    #[stream]
    pub script -> List<i64> ::= (Statement ";")*;

    #[lookahead(2)]
    #[recover(-1)]
    Statement -> i64 ::= _:NAME "=" <if-expr> | "print" "!" <if-expr> | "type"i type;
    type -> i64 ::= NAME inner:("<" type ">")? { inner.map_or(0, |depth| depth + 1) };
    <if-expr> -> i64 ::= "if" c:expr "then" a:<if-expr> b:(#[prefer] "else" <if-expr>)?
                         { if c == 0 { b.unwrap_or(0) } else { a } }
                       | expr;
    expr -> i64 ::= #[nonassoc(1)] a:expr "==" b:expr { (a == b).into() }
                  | #[left(2)]     a:expr ">>" b:expr { a >> b }
                  | #[left(3)]     a:expr "-" b:expr  { a - b }
                  | #[prefix(4)]   "-" a:expr         { -a }
                  | #[right(5)]    a:expr "*" b:expr  { a * b }
                  | #[postfix(6)]  a:expr "++"        { a + 1 }
                  | items:within!("[", expr* %% ",", "]") { items.iter().sum() }
                  | within!("(", e:expr { e * 2 }, ")")
                  | n:NUM { n.parse()? };
    within!(open, body -> T, close) -> T ::= open body close;
}

fn rest_of_line(_matched: &str, rest: &str) -> ::core::option::Option<usize> {
    rest.find('\n')
}

ll1! {
    /// Modes and a callback, beside another grammar in one module.
    pub grammar Quoted;

    skip r"#" => rest_of_line;
    skip r"\n";
    token OPEN = r"'" => push(string);
    mode string {
        token TEXT = r"[^']+";
        token CLOSE = r"'" => pop;
    }

    /// Where the string is, and its text with the quotes.
    ///
    /// # Errors
    /// If the text is not one string.
    pub string -> (Span, &'input str) ::= OPEN text:@TEXT? CLOSE { (text.span, text!()) };
    /// An entry point that nothing calls.
    ///
    /// # Errors
    /// If there is any text.
    pub nothing ::= ();
}

ll1! {
    /// Rewriting, right recursion, generics, conditions and a parameter that nothing uses.
    #[rewrite]
    #[ignore_case]
    #[max_depth(20)]
    pub grammar Tally<'a, T>(log: &'a mut T, strict: bool, spare: u8) where T: ::core::iter::Extend<u32>;

    /// Counts its `x`.
    ///
    /// # Errors
    /// If the text is not a tally.
    #[partial]
    pub tally -> u32 ::= n:left "," m:right { log.extend([n, m]); n + m };
    left -> u32 ::= n:left "x" { n + 1 } | "x" "!" { 5 } | "x" { 1 };
    right -> u32 ::= "x" n:right { n + 1 } | "(" right ")" | #[when(!strict)] "?" { 0 } | { 0 };
}

fn counted(head: &[u8], _rest: &[u8]) -> ::core::option::Option<usize> {
    head.last().map(|&length| length.into())
}

ll1! {
    /// Bytes, in a stream whose actions have a parameter.
    #[bytes]
    #[tree(FrameKind)]
    pub grammar Frames<T>(log: &mut T) where T: ::core::iter::Extend<Span>;

    token DATA = r"(?s)\xff." => counted;

    /// The data of a frame.
    ///
    /// # Errors
    /// If a frame is cut short.
    #[partial]
    #[stream]
    #[recover(text!())]
    pub frame -> &[u8] ::= data:@DATA b"\0" { log.extend([data.span]); &data.value[2..] };
}

/// A token from another lexer.
#[derive(Debug)]
pub enum Word<'a> {
    /// A comma.
    Comma,
    /// Any other text.
    Name(&'a str),
}

ll1! {
    /// Tokens from outside.
    pub grammar Names<'a>;

    extern Word<'a> {
        "," = Word::Comma;
        NAME = Word::Name(name) => name;
    }

    /// The names.
    ///
    /// # Errors
    /// If a comma is out of place.
    #[partial]
    pub list -> List<&'a str> ::= NAME+ % ",";
}

#[test]
fn each_parser_works() {
    let script = "a = 9 - 2 * -3++; print ! if 1 then if 0 then 2 else [3, (4),]; TYPE a<b<c>>;";
    assert_eq!(Script::script(script).unwrap(), [17, 11, 2]);
    assert_eq!(Script::script_recovering("a = ; print = 8 >> 1;").value.unwrap(), [-1, 4]);
    assert_eq!(Script::script_tree(script).tree.root().text(), script);
    assert!(Script::GRAMMAR.rule("script").unwrap().nullable());

    assert_eq!(Quoted::string("# note\n'a b'").unwrap(), ((8..11).into(), "'a b'"));

    let mut log = List::new();
    assert_eq!(Tally::tally("X!x,x(xx?)", &mut log, false, 0).unwrap(), 9);
    assert_eq!(log, [6, 3]);

    let (mut stream, mut spans) = (crate::generator::Stream::new(), List::new());
    stream.feed(b"\xff\0\0\xff\x01a\0");
    assert_eq!(Frames::frame_next(&mut stream, &mut spans).unwrap().unwrap(), b"");
    assert_eq!(Frames::frame_next(&mut stream, &mut spans).unwrap().unwrap(), b"a");
    assert_eq!(spans, [Span::new(0, 2), Span::new(3, 6)]);

    let words = [(Word::Name("a"), 0..1), (Word::Comma, 1..2), (Word::Name("b"), 2..3)];
    assert_eq!(Names::list(words).unwrap(), ["a", "b"]);
}
