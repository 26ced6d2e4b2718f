//! Shapes in which it could cost too much to find out what is possible, or to try it.

use super::shapes::{ALL, Shape};

pub const SHAPES: &[Shape] = &[
    // `REST` would match from each token to the end of one long line.
    Shape {
        name: "rest_of_line_that_is_not_possible",
        items: r#"skip " "; token ID = "[a-z]+"; #[contextual] token REST = r"[^ \n][^\n]*";
            pub r0 ::= item*; #[recover(())] item ::= ID ";" | "=" REST "\n";"#,
        parsers: ALL,
        pumps: &[&["", "a; "], &["", "a; a; a; ;"], &["", "a; a; a a; "], &["", "a; a; ? "]],
    },
    Shape {
        name: "rest_of_line_in_a_contextual_grammar",
        items: r#"#[contextual] token ID = "[a-z]+"; #[contextual] token REST = r"[^\n]+";
            #[contextual] token END = ";"; #[contextual] token IS = "=";
            pub r0 ::= item*; #[recover(())] item ::= ID END | IS REST "\n" "\n" "\n";"#,
        parsers: ALL,
        pumps: &[&["", "a;"], &["", "a;a;a;;"], &["", "a;a;a;?"]],
    },
    // No repair reaches `REST` here, so it cannot swallow the later errors.
    Shape {
        name: "many_errors_in_one_line",
        items: r#"skip " "; token ID = "[a-z]+"; #[contextual] token REST = r"[^ \n][^\n]*!";
            pub r0 ::= item*; #[recover(())] item ::= ID ";" | "@" "@" "@" "@" REST;"#,
        parsers: ALL,
        pumps: &[
            &["", "a; a; a; ;"],
            &["", "a; a; a; ;", "!"],
            &["", "a; a; ? "],
            &["", "a; a; @ "],
        ],
    },
    // `REST` may follow `word`, but only in the caller that is not used.
    Shape {
        name: "rest_of_line_for_another_caller",
        items: r#"skip " "; token ID = "[a-z]+"; #[contextual] token REST = r"[^ \n][^\n]*";
            pub r0 ::= item*; #[recover(())] item ::= word ";" | "@" "@" "@" "@" word REST "\n";
            word ::= ID ("." ID)?;"#,
        parsers: ALL,
        pumps: &[&["", "a; "], &["", "a.b;"], &["", "a; a; a; a.; "], &["", "λ", "", "a;"]],
    },
    // Which of the long tokens are possible changes from place to place.
    Shape {
        name: "possible_tokens_that_read_far_and_fail",
        items: r#"#[contextual] token X = "[ab;]+x"; #[contextual] token Y = "[ab;]+y";
            pub r0 ::= item*; #[recover(())] item ::= "a" (X | "b") (Y | ";") | X | Y;"#,
        parsers: ALL,
        pumps: &[&["", "ab;"], &["", "ab;ab;a;"], &["", "ab;ab;b", "?"]],
    },
    // A token that is not possible matches at the far end, so the way there is no dead end for it.
    Shape {
        name: "far_match_of_another_token",
        items: r#"#[contextual] token X = "a+x"; #[contextual] token Y = "a+y";
            #[recover(())] pub r0 ::= ("a" | X | ";" Y)*;"#,
        parsers: ALL,
        pumps: &[&["", "a", "y"]],
    },
    Shape {
        name: "contexts_that_fail_far_away",
        items: r#"token FAR = "a+(?=x)"; token WORD = r"b+\b"; token FIRST = "^c+!";
            #[recover(())] pub r0 ::= ("a" | "b" | "c" | "x" | FAR | WORD | FIRST)*;"#,
        parsers: ALL,
        pumps: &[&["", "a"], &["", "b", "x"], &["x", "c", "!"]],
    },
    // Whether `CLOSE` is possible depends on the caller at the bottom of the stack.
    Shape {
        name: "deep_right_recursion",
        items: r#"#[contextual] token CLOSE = "aa?"; split ">>";
            pub r0 ::= "(" list CLOSE | "[" list "]" ">>" | list;
            #[recover(())] list ::= ("a" | ">") list? ({ () });"#,
        parsers: ALL,
        pumps: &[&["", "a"], &["[", "a", "]>>"], &["", ">>"], &["", "aaaa]"], &["[", "aaaa?"]],
    },
    Shape {
        name: "deep_right_recursion_with_lookahead",
        items: r#"#[contextual] token CLOSE = "aa?"; pub r0 ::= "(" list CLOSE | list;
            #[recover(())] #[lookahead(3)] list ::= "a" | "a" list ({ () }) | "a" "b" list;"#,
        parsers: ALL,
        pumps: &[&["", "a"], &["", "aab", "a"], &["", "aaaabb"]],
    },
    Shape {
        name: "deep_right_operators",
        items: r#"skip " "; #[contextual] token CLOSE = "=x"; pub r0 ::= "(" e CLOSE | e;
            #[recover(())] e ::= #[right(1)] e "=" e | #[nonassoc(2)] e "<" e | #[prefix(3)] "-" e | "x";"#,
        parsers: ALL,
        pumps: &[&["", "x=", "x"], &["", "-", "x", "=x"], &["", "x=x<x<x="]],
    },
    // Whether a blank may stand depends on the bottom of the stack too.
    Shape {
        name: "deep_no_skip",
        items: r#"skip " +"; #[contextual] token GAP = " +!"; pub r0 ::= word*;
            #[no_skip] #[recover(())] word ::= "<" letters ">";
            #[no_skip] letters ::= ("a" | " " | GAP) letters?;"#,
        parsers: ALL,
        pumps: &[&["<", "a ", ">"], &["<", " ", ">"], &["", "<a> <a> <> "], &["<", "aaa?"]],
    },
    Shape {
        name: "long_margins_and_blank_lines",
        items: r##"skip " "; skip "#.*"; indent NEWLINE INDENT DEDENT; pub r0 ::= line*;
            #[recover(())] line ::= ("a" | "(" "a"* ")") NEWLINE (INDENT line+ DEDENT)?;"##,
        parsers: ALL,
        pumps: &[
            &["a\n", "  # b\n\n", " a\n"],
            &["a\n", " ", "a\n", "a\na\na a\n"],
            &["", "a\n  a\n a\n"],
            &["", "a\n a\n  a a\n"],
            &["(", "a\n "],
            &["", "a\na\n(\n"],
            &["", "a\n a\n\ta\n)\n"],
        ],
    },
];

/// Each of its pumps is one line, for [`stairs`].
pub const STAIRS: Shape = Shape {
    name: "deep_indentation",
    items: r#"#[contextual] token KEY = "a+:"; indent NEWLINE INDENT DEDENT; pub r0 ::= line*;
        #[recover(())] line ::= ("a" | KEY) NEWLINE (INDENT line+ DEDENT)?;"#,
    parsers: ALL,
    pumps: &[&["a"], &["aa:"], &["aa"], &["?"]],
};

/// About `size` bytes of lines that are each one column deeper than the last.
pub fn stairs(size: usize, line: &str) -> String {
    let (mut text, mut depth) = (String::new(), 0);
    while text.len() < size {
        text += &format!("{}{line}\n", " ".repeat(depth));
        depth += 1;
    }
    text
}
