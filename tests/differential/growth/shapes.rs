//! Grammars and pumps that chance is unlikely to find.

pub struct Shape {
    pub name: &'static str,
    /// All of the grammar but its header. The start rule is `r0`.
    pub items: &'static str,
    pub parsers: &'static [&'static str],
    /// The pieces of each pump.
    pub pumps: &'static [&'static [&'static str]],
}

pub const TYPED: &[&str] = &["strict", "recovering"];
pub const TREE: &[&str] = &["strict", "tree"];
pub const ALL: &[&str] = &["strict", "recovering", "tree"];

const TO_THE_LIMIT: &str = match str::from_utf8(&[b'i'; 256]) {
    Ok(text) => text,
    Err(_) => unreachable!(),
};

pub const SHAPES: &[Shape] = &[
    Shape {
        name: "conditional_operator",
        items: r#"#[recover(())] pub r0 ::=
            #[right(1)] r0 "=" r0 | #[when(_flags[0])] #[left(2)] r0 "<" r0 | "x";"#,
        parsers: TYPED,
        pumps: &[&["", "x=x=xx="], &["", "x=x<<"]],
    },
    // Input past the depth limit costs more for each level, so all that is repeated lies past it.
    Shape {
        name: "conditional_else",
        items: r#"#[recover(())] pub r0 ::= "i" r0 (#[when(_flags[0])] "e" r0)? | "x";"#,
        parsers: TYPED,
        pumps: &[
            &[TO_THE_LIMIT, "i", "x", "ex"],
            &[TO_THE_LIMIT, "i", "x", "x"],
            &[TO_THE_LIMIT, "i"],
        ],
    },
    Shape {
        name: "malformed_strings",
        items: r##"token STR = r#""([^"\\]|\\")*""#; pub r0 ::= (STR | "\\" | "q" ";")*;"##,
        parsers: TREE,
        pumps: &[&["", r#"\"\q;q;q;"#], &["", r#"\"\q;q;q;"#, "\""], &["", r#""\q"#, "", r"\\"]],
    },
    // Only a trial that drops a malformed string up to its quote starts a token at the next sign.
    Shape {
        name: "long_tokens_in_trials",
        items: r##"token STR = "'[#%<]*'"; token REST = "#.*!"; token LINE = "%.*"; token OPEN = "<.*>";
            pub r0 ::= (STR | "q" | "@" "@" "@" (REST | LINE | OPEN))*;"##,
        parsers: TREE,
        pumps: &[&["", "'?'#'qqq", "!"], &["", "'?'%'qqq"], &["", "'?'<'qqq"]],
    },
    Shape {
        name: "backing_up",
        items: r#"skip r"/\*.*?\*/"; token AB = "a*b"; pub r0 ::= ("a" | AB ";" | "/" | "*" "x")*;"#,
        parsers: TREE,
        pumps: &[&["", "a"], &["", "/*xaaa;"], &["", "/*aaa"]],
    },
    Shape {
        name: "long_gaps",
        items: r#"skip " "; token ID = "[a-z]+"; pub r0 ::= item*; #[recover(())] item ::= ID "=" ID ";";"#,
        parsers: ALL,
        pumps: &[&["", " ", "a", "=a;a=;a"], &["", "a=;a=a;", "", " "], &["", "a", "", "?"]],
    },
    Shape {
        name: "modes",
        items: r#"token LB = r"\{" => push(main); token RB = r"\}" => pop;
            #[recover(())] pub r0 ::= (LB r0 RB | "x" ";")*;"#,
        parsers: ALL,
        pumps: &[&["", "{x", "", "}"], &["", "x;x;}"], &["", "{", "", "x;x;x"]],
    },
    Shape {
        name: "errors_at_depth",
        items: r#"#[recover(())] pub r0 ::= #[right(1)] r0 "=" r0 | #[nonassoc(2)] r0 "<" r0 | call;
            #[lookahead(2)] call ::= "x" | "x" "(" r0 ")" | "(" r0 ")";"#,
        parsers: ALL,
        pumps: &[
            &["", "x=x=xx="],
            &["", "x=", "", "x<x<x="],
            &["", "(", "", "x=x=x)("],
            &["", "x=", "x", ")"],
        ],
    },
    // The span of each error holds those of all the later ones.
    Shape {
        name: "failing_actions",
        items: r#"#[recover(())] pub r0 ::= "a" r0 { Err::<(), _>("no")? } | "b";"#,
        parsers: TYPED,
        pumps: &[&["", "a", "b"]],
    },
    Shape {
        name: "errors_without_locations",
        items: r#"extern Word<'a> { "a" = Word::Literal("a"); ";" = Word::Literal(";"); }
            pub r0 ::= item*; #[recover(())] item ::= "a" ";";"#,
        parsers: TYPED,
        pumps: &[&["", "a ; a ; a "]],
    },
];
