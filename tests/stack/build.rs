//! Writes grammars that are too wide to write by hand. `src/shapes.rs` says what each must do.

use std::path::Path;

/// `part` for each number below `count`, which takes the place of `#N`.
fn each(count: usize, part: &str) -> String {
    (0..count).map(|number| part.replace("#N", &number.to_string())).collect()
}

/// A grammar whose rules give `V`, a value of `bytes` bytes. `leaf` is `"x"`.
fn grammar(name: &str, bytes: usize, max_depth: usize, rules: &str) -> String {
    let rules = format!(r#"{rules} leaf -> V ::= "x" {{ [1; {bytes}] }};"#);
    let rules = rules.replace("-> V", &format!("-> [u8; {bytes}]"));
    format!("ll1! {{ #[max_depth({max_depth})] grammar {name}; skip \" \"; {rules} }}\n")
}

fn main() {
    let ddl = each(300, r#"| "k#N" a:leaf b:leaf { mix(a, b) }"#);
    let calls = each(100, r#"| "k#N" a:leaf { mix(a, a) }"#);
    let operators = each(32, r#"| #[left(#N)] a:s "o#N" b:s { mix(a, b) }"#);
    let sequence = each(150, "a#N:leaf ") + "{ " + &each(149, "let _ = a#N; ") + "a149 }";
    let items = each(60, r#"| "k#N" leaf"#);
    let grammars = [
        grammar(
            "WideGroup",
            200,
            100_000,
            &format!(
                r#"pub s -> V ::= x:("(" s ")" | ddl) {{ x }}; ddl -> V ::= x:({ddl}) {{ x }};"#
            ),
        ),
        grammar(
            "WideRule",
            200,
            100_000,
            &format!(r#"pub s -> V ::= "(" s ")" | ddl; ddl -> V ::= {ddl};"#),
        ),
        grammar(
            "LongRule",
            1000,
            100_000,
            &format!(r#"pub s -> V ::= "(" s ")" | long; long -> V ::= {sequence};"#),
        ),
        grammar(
            "LargeLeaves",
            30_000,
            100_000,
            r#"#[recover(0)] pub s -> u8 ::= "(" s ")" | small;
               small -> u8 ::= a:pair { a[0] };
               pair -> V ::= a:list b:list { mix(a, b) };
               list -> V ::= a:leaf "," b:list { mix(a, b) } | "." leaf;"#,
        ),
        grammar("Calls", 96, 256, &format!(r#"pub s -> V ::= "(" s ")" {calls};"#)),
        grammar(
            "CallsAndOperator",
            96,
            256,
            &format!(
                r#"#[recover([0; 96])]
                   pub s -> V ::= #[left(1)] a:s "+" b:s {{ mix(a, b) }} | "(" s ")" {calls};"#
            ),
        ),
        grammar("Operators", 96, 256, &format!(r#"pub s -> V ::= "(" s ")" | leaf {operators};"#)),
        grammar(
            "WideList",
            96,
            256,
            &format!(r#"pub s -> V ::= "(" all:(s {items})+ ")" {{ all[0] }};"#),
        ),
    ];
    let folder = std::env::var("OUT_DIR").unwrap();
    std::fs::write(Path::new(&folder).join("shapes.rs"), grammars.concat()).unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
