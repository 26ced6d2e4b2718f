//! Shapes in which a stream could read an item again for each byte, or a chunk again for each item.
//!
//! The strict parser runs too, as each of its errors finds out whether the input is incomplete.

use super::choices::pump;
use super::{Member, Pump, counts, with_pumps};
use crate::scratch::{Module, Printed};

/// A stream first looks at 4,096 bytes, so both sizes lie beyond that.
const SMALL: usize = 4_500;

/// At these sizes they take quadratic work, so they are left out.
const KNOWN_QUADRATIC: [&str; 5] =
    ["|(a;", "| |a", "a\n|  # b\n\n| a\n", "a\n|\n|a\n", "a\n| |a\n"];

/// Pumps are written as in `choices`. After an error the stream skips past a `;`.
struct Shape {
    name: &'static str,
    /// They define `item`.
    rules: &'static str,
    /// A stream gives no error for these.
    valid: &'static [&'static str],
    faulty: &'static [&'static str],
}

const SHAPES: &[Shape] = &[
    Shape {
        name: "tokens_and_comments",
        rules: r##"skip " +"; skip r"#[^\n]*\n"; skip r"(?s)/\*.*?\*/";
            token ID = "[a-zλ]+"; token STR = "'[^']*'"; token NUM = r"[0-9]+(\.[0-9]+)?";
            item ::= "[" item* "]" | ID ("=" item)? | STR | NUM | "-" item;"##,
        valid: &[
            "[|a 1.5 |]",
            "{[}|a |{]}",
            "|λ",
            "'|a;|'",
            "1.|1",
            "[a|#b\n|b]",
            "[a/*|*|/]",
            "a|/**/ |=a",
            "a| |b",
            "|#b\n|a",
            "|a=|a",
            "|-|1",
            "|a ",
            "|[a]",
            "|'a'",
        ],
        faulty: &[
            "|[?;", "|];a ", "[|a ", "'|a", "[a/*|a", "|[a a a;", "[|a |?", "|?", "[?|a", "|[",
        ],
    },
    // An item that is a line has a way of its own.
    Shape {
        name: "lines",
        rules: r#"skip " "; token ID = "[a-z]+"; item ::= ID* ";" "\n";"#,
        valid: &["|a |;\n", "|a|;\n", "| |;\n", "|a;\n"],
        faulty: &["|a ", "|?;", "|a\n;", "|a |?"],
    },
    Shape {
        name: "far_over_a_list",
        rules: r#"skip " "; #[lookahead] item ::= "p"* "f" ";" | "p"* "c" ";" | "q"+ | "q"+ "!";"#,
        valid: &["|p|c;", "|p |f;", "|q|!", "|q", "p| |c;", "q| |!", "|pppc;"],
        faulty: &["|p", "|p|?", "|ppp;", "|p|c|c"],
    },
    Shape {
        name: "far_over_brackets",
        rules: r#"item ::= e ";";
            #[ordered] e ::= "(" p* % "," ")" "=>" e | "(" e+ % "," ")" | "[" e "]" | "a";
            p ::= "a" | "(" p+ % "," ")";"#,
        valid: &["(|(a),|a)=>a;", "(|(a),|a);", "{(}|a,|a{)};", "|(a)=>|a;", "|(a)=>a;"],
        faulty: &[
            "(|a,",
            "{(}|a,",
            "{(}|a,|a{)}=",
            "{(}|a,|a?",
            "{(}|a,|aa",
            "|(a,",
            "|(a;",
            "|(aa)=>a;",
        ],
    },
    Shape {
        name: "far_over_a_rule",
        rules: r#"item ::= s ";"; #[lookahead] s ::= e "=" e | e; e ::= "a" | "i" s "t" e | "(" s ")";"#,
        valid: &["|iat|a=a;", "|iat|a;", "{(}|iat|a{)};", "{i}|iat|a{ta};"],
        faulty: &["|iat", "{i}|iat", "{(}|iat|?", "{i}|iat|aa", "|iatiat?;"],
    },
    Shape {
        name: "far_again_and_again",
        rules: r#"item ::= s ";"; #[ordered] s ::= "p" ("p" | "q")* "c" | "p" s | "q" s | "f";"#,
        valid: &["|p|c;", "|pq|f;"],
        faulty: &["|p", "|p|?", "|pppp;"],
    },
    Shape {
        name: "guards",
        rules: r#"item ::= #[ahead("a"* "!")] "a" "a"* "!" | "a" | e ";";
            e ::= #[ahead("(" e ")" "!")] "(" e ")" "!" | "(" e ")" | #[ahead("p" e "!")] "p" e "!" | "p" e | "b";"#,
        valid: &["|a|!", "|p|b;", "{(}|p|b{)};", "|aa!", "|(b)!;"],
        faulty: &["|p", "{(}|p", "{(}|p|?", "{(}|p|b)b", "|ppp;"],
    },
    Shape {
        name: "guards_on_gaps",
        rules: r#"skip " "; skip "\n"; item ::= "a" (#[same_line] "!" | #[new_line] "?")*;"#,
        valid: &["a| |!", "a|\n|?", "a| |a", "| |a", "a|!\n?", "|a\n"],
        faulty: &["a| |?", "|a ?;"],
    },
    Shape {
        name: "contextual",
        rules: r#"skip " "; token ID = "[a-z]+"; #[contextual] token REST = r"[^ \n][^\n]*"; split ">>";
            item ::= "(" list ")" | "=" REST "\n" | "<" list ">>"; list ::= (ID | "[" list "]" | ">" ID) list?;"#,
        valid: &["(|a |)", "=|a |\n", "<|a |>>", "({[}|a |{]})", "|(a)", "|=a\n"],
        faulty: &["(|a ", "=|a", "|(a;", "(|a |?"],
    },
    Shape {
        name: "modes",
        rules: r#"token OPEN = "`" => push(text); token END = ">" => pop;
            mode text { token TEXT = "[^`<]+"; token HOLE = "<" => push(main); token CLOSE = "`" => pop; }
            item ::= OPEN (TEXT | HOLE item END)* CLOSE | "a";"#,
        valid: &["`|a|`", "`|b<a>|`", "{`<}`|b<a>|`{>`}", "|`a`"],
        faulty: &["`|a", "`|<a>", "|`<?;"],
    },
    Shape {
        name: "indentation",
        rules: r##"skip " "; skip "#.*"; indent NEWLINE INDENT DEDENT;
            item ::= ("a" | "(" "a"* ")") NEWLINE (INDENT item+ DEDENT)?;"##,
        valid: &[
            "a\n| a\n",
            "a\n|  # b\n\n| a\n",
            "a\n|\n|a\n",
            "a\n| |a\n",
            "(|a\n |)\n",
            "|a\n a\n",
        ],
        faulty: &["(|a\n", "|a a;"],
    },
];

impl Shape {
    fn pumps(&self) -> impl Iterator<Item = &&'static str> {
        self.valid.iter().chain(self.faulty).filter(|it| !KNOWN_QUADRATIC.contains(it))
    }
}

pub(super) fn members() -> impl Iterator<Item = (Member, Module)> {
    SHAPES.iter().map(|shape| {
        let pumps = shape.pumps().map(|it| Pump { small: SMALL, ..pump(it) });
        let items = format!("{}\n#[stream] pub r0 ::= item;", shape.rules);
        let parsers = ["by_bytes", "at_once", "strict"];
        with_pumps(&format!("stream_{}", shape.name), &items, &parsers, pumps.collect())
    })
}

/// A stream that stopped early would pass without looking at anything. `printed` is that of the `members`.
pub fn assert_verdicts(printed: &[Vec<Printed>]) {
    assert_eq!(printed.len(), SHAPES.len());
    for (shape, printed) in SHAPES.iter().zip(printed) {
        for (pieces, sizes) in shape.pumps().zip(printed.chunks(2)) {
            for (parser, printed) in
                sizes.iter().flatten().filter(|(parser, _)| *parser != "strict")
            {
                let [.., errors] = counts(printed).unwrap();
                let is_right = (errors == 0) == shape.valid.contains(pieces);
                assert!(is_right, "{} {pieces:?}: {parser} has {errors} errors", shape.name);
            }
        }
    }
}
