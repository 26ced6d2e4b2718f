//! Whole messages. Every example, tree and fix in them is also confirmed by the reference parser.

use crate::case::Case;
use crate::confirm::Tally;

/// The snapshot shows each grammar, then its messages.
fn check(name: &str, grammars: &[&str]) {
    let report = |rules: &&str| {
        let case = Case::new(rules);
        let explanations = Tally::default().confirm(&case);
        assert!(!explanations.is_empty(), "accepted: {rules}");
        let messages: Vec<String> = explanations.iter().map(|it| case.render(it)).collect();
        let lines: Vec<&str> = rules.lines().map(str::trim).collect();
        format!("=== {}\n\n{}", lines.join("\n    "), messages.join("\n"))
    };
    let messages = grammars.iter().map(report).collect::<Vec<_>>().join("\n");
    insta::assert_snapshot!(name, messages);
}

#[test]
fn textbook() {
    check(
        "textbook",
        &[
            r#"pub E ::= E "+" T | T; T ::= T "*" F | F; F ::= "(" E ")" | "a" | "b";"#,
            r#"pub S ::= "a" S | "a";"#,
            r#"pub S ::= E "+" S | E; E ::= NUM | "(" S ")";"#,
            r#"pub E ::= T "+" E | T; T ::= "int" "*" T | "int" | "(" E ")";"#,
            r#"pub S ::= "i" E "t" S Q | "a"; Q ::= "e" S | (); E ::= "b";"#,
            r#"pub E ::= E "+" E | E "*" E | "(" E ")" | "int";"#,
            r#"pub S ::= A | B; A ::= "a" A "b" | "0"; B ::= "a" B "b" "b" | "1";"#,
        ],
    );
}

#[test]
fn choices() {
    check(
        "choices",
        &[
            r#"pub stmt ::= "if" ID "then" stmt ("else" stmt)? | ID;"#,
            r#"pub stmt ::= "if" ID "then" stmt | "if" ID "then" stmt "else" stmt | ID;"#,
            r#"pub block ::= "{" stmt* "}"; stmt ::= assign | call;
           assign ::= ID "=" NUM ";"; call ::= ID "(" ")" ";";"#,
            r#"pub s ::= ID "=" | ID "(" | ID ":" | NUM;"#,
            r#"pub s ::= label? ID ";"; label ::= ID ":";"#,
            r#"pub s ::= "go" (a | b) ";"; a ::= ID?; b ::= NUM*;"#,
            r#"pub s ::= a? ";"; a ::= ID | ();"#,
            r#"pub s ::= "a" | "a";"#,
            r#"soft "get" => ID; pub s ::= "get" "." NUM | ID "." ID;"#,
            r#"pub s ::= ID? ID?;"#,
            r#"soft "get" => ID; pub member ::= "get" ID "(" | ID "(";"#,
        ],
    );
}

#[test]
fn lists() {
    check(
        "lists",
        &[
            r#"pub s ::= "[" NUM ("," NUM)* ","? "]";"#,
            r#"pub s ::= "[" NUM* % "," ","? "]";"#,
            r#"pub s ::= "[" (NUM ",")* NUM? "]";"#,
            r#"pub call ::= "(" args ","? ")"; args ::= ID ("," ID)*;"#,
            r#"pub s ::= ID* ID;"#,
            r#"pub s ::= item*; item ::= ID?;"#,
            r#"pub s ::= "(" field* % "," ")"; field ::= ID?;"#,
            r#"pub program ::= stmt*; stmt ::= "return" ID? | ID "=" NUM;"#,
        ],
    );
}

#[test]
fn recursion() {
    check(
        "recursion",
        &[
            r#"pub a ::= b "x" | "y"; b ::= "z"? a;"#,
            r#"pub e ::= sum | NUM; sum ::= e "+" NUM;"#,
            r#"pub e ::= sum | product | NUM; sum ::= e "+" e; product ::= e "*" e;"#,
            r#"pub e ::= t ("+" t)*; t ::= e "." ID | e "[" e "]" | ID;"#,
            r#"pub s ::= a | b; a ::= "(" a ")" | NUM; b ::= "(" b "]" | e; e ::= e "!" | ID;"#,
            r#"pub list ::= list ID | ();"#,
            r#"pub list ::= ID list;"#,
            r#"pub a ::= "(" b ")"; b ::= ID a | b ID;"#,
            r#"pub e ::= t ("+" t)*; t ::= f ("*" f)*; f ::= "-" e | NUM;"#,
        ],
    );
}

#[test]
fn bindings_and_actions() {
    check(
        "bindings_and_actions",
        &[
            r#"pub e -> i64 ::= a:e "-" b:n { a - b } | a:e "+" b:n { a + b } | n;
           n -> i64 ::= x:NUM { x.parse()? };"#,
            r#"pub e -> i64 ::= a:n "^" b:e { a.pow(b as u32) } | n; n -> i64 ::= x:NUM { x.parse()? };"#,
            r#"pub s -> Stmt ::= name:ID "=" v:NUM { Stmt::Set(name, v) } | f:ID "(" ")" { Stmt::Call(f) };"#,
            r#"pub e -> i64 ::= a:e "+" b:e { a + b } | a:e "*" b:e { a * b } | "-" a:e { -a } | NUM { 1 };"#,
        ],
    );
}

#[test]
fn opt_ins_that_fall_short() {
    check(
        "opt_ins_that_fall_short",
        &[
            r#"#[rewrite] pub S ::= A | B; A ::= "a" A "b" | "0"; B ::= "a" B "b" "b" | "1";"#,
            r#"#[rewrite] pub s ::= "if" ID s | "if" ID s "else" s | ";";"#,
            r#"#[rewrite] pub s ::= ({ note() }) n "=" | n "("; n ::= "[" n? "]" { count() };"#,
            r#"#[rewrite] pub e ::= e "+" e | NUM;"#,
            r#"#[rewrite] pub a ::= b "x" | "y"; b ::= "z"? a;"#,
            r#"pub e ::= neg | #[left(1)] e "+" e | NUM; neg ::= "-" e;"#,
            r#"pub e ::= #[left(1)] e "<" e | #[left(2)] e "<" "<" e | NUM;"#,
            r#"#[lookahead(2)] pub s ::= ID ":" NUM | ID ":" ID;"#,
            r#"pub s ::= "x" a "a" "a" | "y" a "b" "a"; #[lookahead(2)] a ::= "b" | ();"#,
            r#"pub s ::= #[prefer] ID "=" | ID "(";"#,
            r#"pub s ::= (#[prefer] ID)* ID;"#,
            r#"pub s ::= "(" list!(ID) ")" | "[" list!(NUM) "]"; list!(x) ::= x "," list!(x) | x;"#,
        ],
    );
}

#[test]
fn what_a_fix_changes() {
    check(
        "what_a_fix_changes",
        &[
            r#"soft "left" => ID; pub from ::= table ("left"? "join" table)*; table ::= ID ID?;"#,
            r#"soft "left" => ID; pub from ::= table ("left"? "join" table)*;
           table -> Table ::= name:ID alias:ID? { Table { name, alias } };"#,
            r#"soft "left" => ID; pub from ::= table ("left"? "join" table)*; table ::= ID+;"#,
            r#"pub e ::= #[prefix(1)] "not" e | #[left(2)] e "is" e | #[left(2)] e "is" "not" e | ID;"#,
            r#"pub file -> Vec<Vec<&str>> ::= record+ %% ";"; record -> Vec<&str> ::= ID* % ",";"#,
            r#"pub s -> Vec<Option<&str>> ::= (ID?)*;"#,
            r#"pub s -> u8 ::= ID? { 1 } | { 0 };"#,
        ],
    );
}

#[test]
fn two_trees_of_its_own() {
    check(
        "two_trees_of_its_own",
        &[
            r#"pub e ::= #[prefix(3)] "-" e | #[left(2)] e "between" e "and" e
           | #[left(1)] e "and" e | "-"? "n";"#,
            r#"pub e ::= #[left(1)] e "||" e | "x" | "return" e?;"#,
            r#"pub e ::= e "!" | t; t ::= "a" | "a";"#,
            r#"#[lookahead(2)] pub s ::= "a"? | "b"?;"#,
        ],
    );
}
