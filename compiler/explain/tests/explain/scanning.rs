//! The warnings for a scanner that defeats the rules. `ll1-cli` confirms them with the real parser.

use crate::case::many;
use ll1_explain::compile;
use ll1_model::diagnostic::Diagnostic;
use std::fmt::Write;

fn warnings(items: &str) -> Vec<Diagnostic> {
    let (grammar, diagnostics) = ll1_read::text(items);
    let mut compiled = compile(grammar, diagnostics);
    assert!(compiled.plan.is_some(), "{items}\n{:#?}", compiled.diagnostics);
    compiled.diagnostics.retain(|it| it.code.as_str() >= "W005");
    compiled.diagnostics
}

/// Each has a name, the code of its only warning, and what follows its header.
const FAULTY: &[(&str, &str, &str)] = &[
    (
        "the rest of a line",
        "W005",
        r#"token KEY = r"\w+"; token REST = r"[^\n]+"; pub file ::= (KEY "=" REST "\n")*;"#,
    ),
    (
        "the rest of a line, with blanks",
        "W005",
        r#"skip " "; token KEY = r"\w+"; token REST = r"[^\n]+"; pub line ::= KEY ("=" REST)?;"#,
    ),
    (
        "the rest of a line, where a line break would save the key",
        "W007",
        r#"skip r"\s+"; token KEY = r"\w+"; token REST = r"[^\n]+"; pub line ::= KEY "=" REST;"#,
    ),
    (
        "a date",
        "W005",
        r#"token YEAR = r"\d{4}"; token TWO = r"\d{2}"; pub date ::= YEAR TWO TWO;"#,
    ),
    (
        "a date through a shared rule",
        "W005",
        r#"token YEAR = r"\d{4}"; token TWO = r"\d{2}"; pub date ::= YEAR two two; two ::= TWO;"#,
    ),
    (
        "a thief over three tokens",
        "W005",
        r#"token NUM = r"\d+"; token FLOAT = r"\d+\.\d+"; pub s ::= "v" NUM+ % "." | FLOAT;"#,
    ),
    (
        "no room for a blank",
        "W005",
        r#"skip " "; token NUM = r"\d+"; token FLOAT = r"\d+\.\d+";
           pub s ::= "v" version | FLOAT; #[no_skip] version ::= NUM ("." NUM)?;"#,
    ),
    (
        "a last token",
        "W005",
        r#"token A = "a+"; token AB = "a+b"; pub s ::= "(" t "b" | AB; t ::= A | "c";"#,
    ),
    ("a literal thief", "W005", r#"pub s ::= "(" "-" "-" | "--";"#),
    ("a word before the rest", "W005", r#"token REST = ".+"; pub s ::= "To" REST;"#),
    (
        "a literal in a mode",
        "W006",
        r#"token OPEN = r"\[" => push(list);
           mode list { token ITEM = "[a-z]+"; token CLOSE = r"\]" => pop; }
           pub list ::= OPEN ITEM+ % "," ("|" "end")? CLOSE;"#,
    ),
    (
        "a literal that the mode has by another name",
        "W006",
        r#"token OPEN = "<" => push(tag);
           mode tag { token NAME = "[a-z]+"; token IS = "="; token CLOSE = ">" => pop; }
           pub tag ::= OPEN NAME "=" NAME (IS NAME)? CLOSE;"#,
    ),
    (
        "a literal that the text of a mode takes",
        "W006",
        r#"token OPEN = "'" => push(text); mode text { token TEXT = "[^']+"; token CLOSE = "'" => pop; }
           pub string ::= OPEN "%" TEXT CLOSE;"#,
    ),
    (
        "a named token in a mode",
        "W006",
        r#"token NAME = "[a-z]+"; token OPEN = r"\{" => push(hole); mode hole { token CLOSE = r"\}" => pop; }
           pub s ::= NAME OPEN NAME CLOSE;"#,
    ),
    (
        "a hole in a string",
        "W006",
        r#"token OPEN = "'" => push(text); token NAME = "[a-z]+";
           mode text { token TEXT = "[^'{}]+"; token CLOSE = "'" => pop; }
           pub string ::= OPEN (TEXT | "{" NAME "}")* CLOSE;"#,
    ),
    (
        "text between tags",
        "W005",
        r#"skip " "; token NAME = "[a-z]+"; token TEXT = "[^<]+";
           pub element ::= "<" NAME ">" TEXT? "</" NAME ">";"#,
    ),
    (
        "division",
        "W007",
        r#"skip " "; token ID = "[a-z]+"; token RE = "/[^/]+/"; pub e ::= t ("/" t)*; t ::= ID | RE;"#,
    ),
    (
        "division among operators",
        "W007",
        r#"skip r"\s+"; token ID = "[a-z]+"; token RE = "/[^/]+/";
           pub s ::= "let" ID "=" e ";"; pub e ::= #[left(1)] e "+" e | #[left(2)] e "/" e | ID | RE;"#,
    ),
    (
        "division in lines",
        "W007",
        r#"skip " "; indent NL IN OUT; token ID = "[a-z]+"; token RE = "/[^/]+/";
           pub s ::= (t ("/" t)* NL (IN s OUT)?)*; t ::= ID | RE;"#,
    ),
];

#[test]
fn the_messages() {
    let mut text = String::new();
    for (name, code, items) in FAULTY {
        let [warning] = &warnings(&format!("grammar G; {items}"))[..] else { panic!("{name}") };
        assert_eq!(warning.code.as_str(), *code, "{name}");
        writeln!(text, "# {name}\n[{code}] {}", warning.message).unwrap();
        for (heading, note) in &warning.notes {
            writeln!(text, "{}: {note}", heading.as_str()).unwrap();
        }
        text.push('\n');
    }
    insta::assert_snapshot!(text);
}

#[test]
fn what_is_normal_or_in_doubt_draws_nothing() {
    let re = r#"skip " "; token ID = "[a-z]+"; token RE = "/[^/]+/""#;
    for items in [
        // Reserved words, longer operators and names that need a blank.
        r#"skip " "; token ID = "[a-z]+"; pub s ::= "let" ID ID ("<" "=" | "<=") "-" "-" "--";"#,
        r#"token NAME = "[a-z]+"; pub s ::= "let" NAME;"#,
        // A phrase wins over its own words.
        r#"skip " "; token NIL = r"\( *\)"; pub s ::= NIL | "!" "(" "x"? ")";"#,
        // A run of text is never followed by another.
        r#"token TEXT = "[^<]+"; pub s ::= (TEXT | "<>")*; pub t ::= TEXT+;"#,
        r#"token WORD = "[a-z]+"; pub s ::= WORD WORD*;"#,
        // Some texts get through.
        r#"token NUM = "[0-9]+"; token ODD = r"1\.[0-9]"; pub s ::= "v" NUM "." NUM | ODD;"#,
        r#"token NUM = "[0-9]+"; token F = r"[0-9]+\.[0-9]"; pub s ::= "v" NUM "." (NUM | "x") | F;"#,
        // The other reading is accepted.
        r#"token NUM = "[0-9]+"; token F = r"[0-9]+\.[0-9]+"; pub s ::= NUM "." NUM | F;"#,
        // A comment ends with its line.
        r##"skip r"\s+"; token NOTE = "#.*"; token ID = "[a-z]+"; pub s ::= NOTE ID;"##,
        // A blank tells them apart.
        r##"skip " "; token ID = "[a-z]+"; token TITLE = "# .*"; pub s ::= TITLE | "(" "#" ID ")";"##,
        r#"token ID = "[a-z]+"; split ">>"; pub s ::= ID "<" ID "<" ID ">" ">" ">>"?;"#,
        r#"token KEY = r"\w+"; #[contextual] token REST = ".+"; pub s ::= KEY "=" REST;"#,
        r#"token KEY = r"\w+"; token REST = r"[\w=]+(?=;)"; pub s ::= KEY "=" KEY "!" REST ";";"#,
        r#"token KEY = r"\w+"; token REST = ".+"; pub s ::= _kept; _kept ::= KEY "=" REST;"#,
        r#"token A = "a" => longer; token AB = "ab"; pub s ::= A "b" | "(" AB;"#,
        &format!(r#"{re} => check; pub e ::= t ("/" t)*; t ::= ID | RE;"#),
        &format!(r#"{re}; pub e ::= t (#[when(divides)] "/" t)*; t ::= ID | RE;"#),
        &format!(r#"{re}; pub e ::= #[nonassoc(1)] e "/" e | ID | RE;"#),
        // One rule serves two modes.
        r#"token OPEN = "<" => push(tag); mode tag { token NAME = "[a-z]+"; token CLOSE = ">" => pop; }
           pub s ::= item OPEN item CLOSE; item ::= "x" | NAME;"#,
        // No rule sees where a skip changes the mode.
        r#"skip "<" => push(tag); mode tag { token NAME = "[a-z]+"; skip ">" => pop; }
           pub s ::= "(" NAME ")";"#,
    ] {
        let found = warnings(&format!("grammar G; {items}"));
        assert!(found.is_empty(), "{items}\n{found:#?}");
    }
}

#[test]
fn a_literal_that_can_never_end_its_word() {
    let with = |rest: &str| {
        let head = r#"#[contextual] grammar G; skip " "; token D = r"\d"; token ANY = ".";"#;
        warnings(&format!(r#"{head} #[no_skip] pub s ::= D "T" {rest};"#))
    };
    let [warning] = &with("D")[..] else { panic!() };
    assert_eq!(
        warning.message,
        r#"no input can reach "T" here: a letter or digit always follows it"#
    );
    let help =
        r#"write `WORD_T` for that "T" in `s`, with `token WORD_T = r"T";` first among the tokens"#;
    assert_eq!(warning.notes[2].1, help);
    for rest in ["D?", r#"(D | "-")"#, "ANY"] {
        assert!(with(rest).is_empty(), "{rest}");
    }
}

#[test]
fn each_thief_is_named_once() {
    let found = warnings(
        r#"grammar G; token A = "a+"; token AB = "a+b"; token AC = "a+c";
           pub s ::= "1" A "b" | "2" A "b" | "3" A "c" | AB | AC;"#,
    );
    let helps: Vec<&str> = found.iter().map(|it| &it.notes[2].1[..25]).collect();
    assert_eq!(helps, ["put `#[contextual]` on AB", "put `#[contextual]` on AC"]);
}

#[test]
fn the_search_ends_in_a_large_grammar() {
    let tokens = many(300, " ", |n| format!(r#"token T{n} = "k{n}_[a-z ]*;";"#));
    let rules = many(300, " ", |n| format!(r#"r{n} ::= "k{n}_" ID* ";" | "(" T{n} r{}?;"#, n + 1));
    let found = warnings(&format!(
        r#"grammar G; skip " "; token ID = "[a-z]+"; {tokens} pub s ::= r0; {rules} r300 ::= "!";"#
    ));
    assert!((1..=12).contains(&found.len()), "{}", found.len());
}

#[test]
fn guards_and_order_neither_hide_a_defeat_nor_make_one_up() {
    let tokens = r#"token YEAR = r"\d{4}"; token TWO = r"\d{2}"; token ID = "[a-z]+";"#;
    let cases = [
        (r#"#[ordered] pub s ::= YEAR TWO TWO | ID? ID?;"#, 1),
        (r#"pub s ::= YEAR TWO TWO | #[ahead(ID "=")] ID "=" | ID;"#, 1),
        // No text begins with these symbols, but no text is refused for that.
        (r#"pub s ::= #[not_ahead(YEAR TWO TWO)] YEAR | ID;"#, 0),
        (r#"pub s ::= #[not_ahead(date)] YEAR | ID; date ::= YEAR TWO TWO;"#, 0),
        // The guard, and not the scanner, refuses this text.
        (r#"pub s ::= YEAR (#[new_line] TWO TWO)? | ID;"#, 0),
    ];
    for (rules, count) in cases {
        let found = warnings(&format!("grammar G; {tokens} {rules}"));
        assert_eq!(found.len(), count, "{rules}\n{found:#?}");
    }
}
