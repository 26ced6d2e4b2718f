//! Shapes in which choices and guards could look over the same text again and again.

use super::shapes::ALL;
use super::{Member, Pump, assert_linear, counts, with_pumps};
use crate::scratch::Module;

/// How a grammar begins, and how often the larger input of a `long` pump repeats each piece.
#[derive(Clone, Copy)]
struct Start {
    name: &'static str,
    items: &'static str,
    long: usize,
}

/// Each grammar also runs with a token that overlaps the others. The scanner must then ask what is
/// possible at each token that a choice looks at, which is slow.
const STARTS: [Start; 2] = [
    Start { name: "plain", items: "pub r0 ::= item*;", long: 1_000_000 },
    Start {
        name: "contextual",
        items: r#"#[contextual] token RAW = "[a-z(<][a-z(<]"; pub r0 ::= (item | "@" "@" "@" "@" RAW)*;"#,
        long: 50_000,
    },
];

/// Pumps have `|` between their pieces, and text in braces stands there this many times.
const NESTED: usize = 200;

/// About how many bytes the repeated pieces of the other pumps have in the smaller input.
const SMALL: usize = 2_000;

struct Shape {
    name: &'static str,
    /// They define `item`.
    rules: &'static str,
    /// Every parser must accept these.
    valid: &'static [&'static str],
    faulty: &'static [&'static str],
    /// Each with whether it is valid.
    long: &'static [(&'static str, bool)],
}

const SHAPES: &[Shape] = &[
    Shape {
        name: "arrows",
        rules: r#"#[recover(())] item ::= e ";";
            #[ordered] e ::= "(" p* % "," ")" "=>" e | "(" e+ % "," ")" | "[" e "]" | "a";
            p ::= "a" | "(" p+ % "," ")";"#,
        valid: &[
            "|{(}a{)};",
            "|{(}a{)}=>a;",
            "|{((a)=>}a{)};",
            "|(a)=>|a;",
            "(|(a),|a)=>a;",
            "{(}|a,|a{)};",
        ],
        faulty: &[
            "|(a,",
            "|(a;",
            "|(|a|)",
            "|(|a|]",
            "|([|a|)",
            "|(aa)=>a;",
            "|{(}aa{)};",
            "|{(}a;",
            "(|a,a,aa,|a)=>a;",
            "(|a,a,a,?,",
            "|(a,a,aa,||)",
            "|a;(a));",
            "|(a,(a;a;a;a)=>",
        ],
        long: &[("|(", false)],
    },
    Shape {
        name: "modifiers_in_a_loop",
        rules: r#"#[recover(())] #[lookahead] item ::= m* "f" ";" | m* "c" ";";
            m ::= "p" | "(" m* ")";"#,
        valid: &["|(p)|c;", "|pppppf;"],
        faulty: &["|p", "|pppp;", "|pppp?|c;", "|pppp)|c;", "|ppp(|c;", "|pppppc"],
        long: &[("|p|c;", true)],
    },
    // The choice comes again after each modifier, and needs the last token each time.
    Shape {
        name: "modifiers_by_right_recursion",
        rules: r#"#[recover(())] item ::= s ";";
            #[ordered] s ::= "p" ("p" | "q")* "c" | "p" s | "q" s | "f";"#,
        valid: &["|p|c;", "|pq|f;"],
        faulty: &["|p", "|pppp;", "|pppp?|f;", "|pppp@|f;", "|pppppf"],
        long: &[("|p|f;", true)],
    },
    // Scans that begin at neighbouring tokens are never in the same state.
    Shape {
        name: "scans_out_of_step",
        rules: r#"#[recover(())] item ::= s ";";
            #[ordered] s ::= ("p" "p" "p")+ "c" | "p" s | "f";"#,
        valid: &["|p|f;", "|ppp|c;"],
        faulty: &["|p", "|ppppp?|f;"],
        long: &[],
    },
    // Each `e` is parsed ahead to see what follows it, and so is each that it holds.
    Shape {
        name: "rules_passed_whole",
        rules: r#"#[recover(())] item ::= s ";";
            #[lookahead] s ::= e "=" e | e;
            e ::= "a" | "i" s "t" e | "(" s ")";"#,
        valid: &["|{i}a{ta};", "|{i}a{=ata};", "|iat|a=a;", "{(}|iat|a{)};"],
        faulty: &["|i", "|i|a|ta", "|{i}aa{ta};", "|iatiat?", "|iatiatt|a=a;", "|i(a;"],
        long: &[],
    },
    Shape {
        name: "generic_calls",
        rules: r#"#[recover(())] item ::= e ";";
            e ::= #[left(1)] e "<" e | #[left(1)] e ">" e | "a"
                | #[postfix(2)] #[ahead("<" ty+ % "," ">" "(")] e "<" ty+ % "," ">" "(" ")";
            ty ::= "a" ("<" ty+ % "," ">")?;"#,
        valid: &["|a<|a|>a|;", "|a{<a}{>}();", "a<|a,|a>();"],
        faulty: &["|a<", "|a<|a|>", "|a<a<a<<", "|a<a<a<aa<|a;", "|a<a<a,|a;", "|a<a<a?<|a;"],
        long: &[("|a<|a;", true)],
    },
    // Without memory, each level would double the work.
    Shape {
        name: "nested_guards",
        rules: r#"#[recover(())] item ::= e ";";
            e ::= #[ahead("(" e ")" "!")] "(" e ")" "!" | #[not_ahead("(" e ")" "?")] "(" e ")"
                | "(" e ")" "?" | #[ahead("p" e "!")] "p" e "!" | "p" e | "a";"#,
        valid: &["|{(}a{)};", "|{(}a{)!};", "|{(}a{)?};", "|p|a;", "{(}|p|a{)};"],
        faulty: &["|(", "|(|a|)", "|{(}aa{)};", "|{(}a;", "|p", "|ppp;", "|p|a|!", "|(pp(a;"],
        long: &[],
    },
    Shape {
        name: "guard_with_a_loop",
        rules: r#"#[recover(())] item ::= #[ahead("a"* "!")] "a" "a"* "!" | "a" | "b" "b"
                | #[not_ahead(("c" | "d")* "!")] "c" | "c" "d" | #[adjacent] "d" "!";"#,
        valid: &["|a", "|a|!", "|c", "|cd|d!"],
        faulty: &["|a|?", "|aaaab", "|aaaa?|!", "|cccc?|!", "|cdcdcc|!"],
        long: &[("|a", true)],
    },
    // Each guard would walk back over the same skipped text if it did not remember.
    Shape {
        name: "guards_on_a_long_gap",
        rules: r#"skip " "; skip "\n"; #[recover(())] item ::= e ";";
            e ::= #[right(1)] e "=" e | #[postfix(0)] #[same_line] e "!" | #[postfix(2)] #[new_line] e "?" | "a";"#,
        valid: &["|a=|a| |!;", "|a=|a| |;", "|a\n?;a !;"],
        faulty: &["|a=|a| |\n!;", "|a=|a| |?;", "|a ?;a\n!;"],
        long: &[],
    },
];

pub(super) fn pump(pieces: &str) -> Pump {
    let written_out = |piece: &str| -> String {
        let parts = piece.split(['{', '}']).zip([1, NESTED].into_iter().cycle());
        parts.map(|(part, times)| part.repeat(times)).collect()
    };
    Pump { pieces: pieces.split('|').map(written_out).collect(), small: SMALL, ..Pump::of(&[]) }
}

impl Shape {
    /// Each with whether it is valid.
    fn pumps(&self, start: Start) -> Vec<(Pump, bool)> {
        let long = self.long.iter().map(|&(pieces, is_valid)| {
            let pump = pump(pieces);
            (Pump { small: start.long / 10 * pump.repeated(), ..pump }, is_valid)
        });
        let valid = self.valid.iter().map(|pieces| (pump(pieces), true));
        valid.chain(self.faulty.iter().map(|pieces| (pump(pieces), false))).chain(long).collect()
    }

    fn member(&self, start: Start) -> (Member, Module) {
        let pumps = self.pumps(start).into_iter().map(|(pump, _)| pump).collect();
        with_pumps(
            &format!("{}_{}", self.name, start.name),
            &format!("{}\n{}", start.items, self.rules),
            ALL,
            pumps,
        )
    }
}

#[test]
#[ignore = "it takes a few minutes"]
fn looking_far_takes_linear_work() {
    let all = || SHAPES.iter().flat_map(|shape| STARTS.iter().map(move |&start| (shape, start)));
    let printed = assert_linear("choices", all().map(|(shape, start)| shape.member(start)));
    // A parser that stopped early would pass without looking at anything.
    for ((shape, start), printed) in all().zip(printed) {
        for ((pump, is_valid), sizes) in shape.pumps(start).iter().zip(printed.chunks(2)) {
            for (parser, printed) in sizes.iter().flatten() {
                let [.., errors] = counts(printed).unwrap();
                // A tree has no limit on depth, so it accepts some input that the others do not.
                let is_right = (errors == 0) == *is_valid || (*parser == "tree" && !is_valid);
                assert!(
                    is_right,
                    "{} {} {:?}: {parser} has {errors} errors",
                    shape.name, start.name, pump.pieces
                );
            }
        }
    }
}
