//! Grammar files that could be read in two ways. A reader says what it chose, or names the notation
//! and refuses.

use crate::support::{command, corpus, files, finish, ll1, read, reading, scratch};

#[track_caller]
fn assert_refused_as(grammar: &str, notation: &str) {
    let output = ll1("check", grammar, &[]);
    let message = format!("looks like {notation}, which `ll1` does not read; docs/migrating.md");
    assert!(output.status == 2 && output.err.contains(&message), "{grammar}\n{output:#?}");
}

#[test]
fn abnf_is_refused_by_name() {
    let grammars = [
        r#"list = item *( "," item )"#,
        r#"list = item *("," item) | "x""#,
        r#"list ::= item *( "," item )"#,
        r#"list := item *("," item)"#,
        "word = ALPHA *ALPHA",
        "word = 1*ALPHA",
        "year = 4DIGIT",
        r#"bit = "0"/"1""#,
        "bit = \"0\"\nbit =/ \"1\"",
        "tab=%d9",
        "a = \"x\" b ; it's the start\nb = \"y\"",
        "; Greetings\n   a = \"x\" [b]\n   b = \"y\"",
    ];
    grammars.into_iter().for_each(|grammar| assert_refused_as(grammar, "ABNF"));
    ll1("sets", "pair = ALPHA DIGIT", &[]).says(0, "this is read as EBNF");
    ll1("sets", grammars[0], &["--notation", "ebnf"]).says(0, "FIRST");
}

#[test]
fn other_tools_are_named() {
    let cases = [
        ("pest", r#"list = { "a" | "b" }"#),
        ("pest", "// Lists\nlist = { item* }\nitem = { (\"a\" | \"}\")+ }"),
        ("pest", "WHITESPACE = _{ \" \" }\ns = @{ \"\\\"\" ~ (!\"\\\"\" ~ ANY)* ~ 'a'..'z'{2} }"),
        ("yacc or Bison", "%token NUM\n%%\nexpr: expr '+' NUM | NUM ;"),
        ("yacc or Bison", "%{\nint *p = 0;\n%}\n%%\nexpr\n  : NUM { $$ = $1; }\n  ;"),
        ("yacc or Bison", "expr : NUM { $$ = $1; } ;"),
        ("ANTLR", "grammar Expr;\nexpr : expr '+' INT | INT ;\nINT : [0-9]+ ;"),
        ("ANTLR", "/* Licence */\nlexer grammar L;\nDEFINES\n  : '::='\n  ;"),
        ("ANTLR", "list : ID+ ;\nID : [a-z]+ ;\nWS : ' ' -> skip ;"),
        ("lalrpop", "use std::str::FromStr;\ngrammar;\npub Term: i32 = { <n:Num> => n };"),
        ("lalrpop", "grammar<'input>(scale: i32);\npub Term = { Num, \"(\" <Term> \")\" };"),
        ("lalrpop", "pub Term: i32 = {\n  \"(\" <t:Term> \")\" => t,\n};"),
        ("Lark", "start: WORD+\n%import common.WORD"),
        ("a PEG", "Sum <- Value ('+' Value)*\nValue <- [0-9]+"),
        ("a PEG", "sum = value ('+' value)* / 'x'"),
        ("nearley", "sum -> sum \"+\" n {% d => d[0] + d[2] %}"),
        ("tree-sitter", "module.exports = grammar({\n  rules: { s: $ => 'x' }\n});"),
    ];
    cases.into_iter().for_each(|(notation, grammar)| assert_refused_as(grammar, notation));
    let file = scratch("plain.abnf", "a = \"x\"");
    finish(command().args(["check", &file]), b"").says(2, "ABNF");
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn published_abnf_and_antlr_grammars_are_named() {
    let folders = files(corpus("antlr")).into_iter().filter(|path| path.is_dir());
    let mut count = 0;
    for file in folders.chain(["abnf", "json", "toml"].map(corpus)).flat_map(files) {
        match file.extension().and_then(|extension| extension.to_str()) {
            Some("abnf") => assert_refused_as(&read(file), "ABNF"),
            Some("g4") => assert_refused_as(&read(file), "ANTLR"),
            _ => continue,
        }
        count += 1;
    }
    assert!(count > 80, "{count}");
}

#[test]
fn what_only_resembles_another_tool_is_read() {
    let repeated = "list = list.1; list.1 = list.2 list.1; list.1 =; list.2 = a; list.2 = b";
    for grammar in [r#"list = { "a" | "b" } ;"#, r#"list = { "a" | "b" } ."#] {
        assert_eq!(reading(grammar), repeated);
    }
    let grammars = [
        r#"list = { "a" "b" }"#,
        r#"list = { "a", "b" }"#,
        "list = { item }\nitem = \"a\"",
        r#"a = "*(" " / " "%x41" "b"* ("c")"#,
        "expr: expr '+' NUM | NUM ;",
        "%token n\n%%\nE -> E *T | n\nT -> {% n %}",
        "grammar -> a <- b",
    ];
    for grammar in grammars {
        ll1("sets", grammar, &[]).says(0, "FIRST");
    }
    ll1("check", r#"grammar G; pub s : "a";"#, &[]).says(1, "::=");
}

#[test]
fn comments_do_not_decide_the_notation() {
    let grammars = [
        "a = \"x\", b ; (* x / y *)\nb = \"y\" ;",
        "(* like %x41 or *( c ):\n  c -> d\n  e -> f\n  g -> h\n*)\na = \"x\", b ;\nb = \"y\" ;",
        "/*\n[1] old ::= [a-z]\ngrammar G;\nn = /x/\n*/\na ::= 'x' b\nb ::= 'y'",
        "a = 'x' b // or: x / y\nb = 'y' -- 1*c",
        "#xact\na: 'x' b #x1 is first\n#xface\nb: 'y'",
        "#xact\n#x1 is first\na = 'x' b ;\nb = 'y' ;",
        "#xact\n[1] a ::= 'x' b\n[2] b ::= 'y'",
        "/* Once:\n   a -> z\n*/\na -> x b\nb -> y",
    ];
    for grammar in grammars {
        assert_eq!(reading(grammar), "a = x b; b = y", "{grammar}");
    }
    ll1("sets", "S -> a S # the start", &[]).says(0, "a comment needs a line of its own");
}

#[test]
fn what_stands_for_epsilon_is_read_so_with_a_note() {
    for word in ["∈", "€", "Є", "eps", "EPS", "(eps)", "(ε)", "lambda", "\\lambda", "$\\epsilon$"]
    {
        let grammar = format!("A -> a | {word}");
        assert_eq!(reading(&grammar), "A = a; A =", "{word}");
        ll1("sets", &grammar, &[]).says(0, &format!("`{word}` is read as ε"));
    }
    assert_eq!(reading("S->aSb|∈"), "S = a S b; S =");
    let terminals = [
        ("A -> a | '∈'", "A = a; A = ∈"),
        ("A -> ∈ | ⊂", "A = ∈; A = ⊂"),
        ("A -> € | $", "A = €; A = $"),
        ("A -> ∈ | ε", "A = ∈; A ="),
        ("A -> lambda x A | lambda", "A = lambda x A; A = lambda"),
        ("A -> eps\neps -> x", "A = eps; eps = x"),
    ];
    for (grammar, expected) in terminals {
        assert_eq!(reading(grammar), expected);
    }
    ll1("sets", "A -> € | $", &[]).says(0, "`€` is read as a terminal");
    ll1("sets", "A -> a | ∅", &[]).says(0, "`∅` is read as a terminal");
    ll1("sets", "A -> a A | e", &[]).says(0, "`e` is read as a terminal");
    ll1("sets", "A -> a | ( eps )", &[]).says(0, "`eps` is read as a terminal");
    ll1("sets", "A -> a or ε", &[]).says(0, "`ε` beside other symbols");
}

#[test]
fn a_slash_is_a_bar_where_it_sets_off_epsilon() {
    let cases = [
        ("A -> c / ε", "A = c; A ="),
        ("S->aA/b\nA->c/∈", "S = a A; S = b; A = c; A ="),
        ("T -> * n T / / n T / ε", "T = * n T; T = / n T; T ="),
        ("E -> E / n | A\nA -> c / ε", "E = E / n; E = A; A = c; A ="),
        ("T -> / n T | ε", "T = / n T; T ="),
        ("E -> E / n\nE -> ε", "E = E / n; E ="),
        ("A -> c ｜ ε", "A = c; A ="),
    ];
    for (grammar, expected) in cases {
        assert_eq!(reading(grammar), expected);
    }
    ll1("sets", "A -> c / ε", &[]).says(0, "`/` is read as `|`");
    ll1("sets", "S -> a S / b", &[]).says(0, "`/` is read as a terminal");
}

#[test]
fn quotes_as_primes_and_arrows_of_any_length() {
    let grammars = [
        "S->aS\"|b\nS\"->cS\"|d",
        "S -> a S” | b\nS” -> c S'' | d",
        "S ---> a S″ | b\nS'' ---> c S\" | d",
        "S ==> a S`` | b\nS´´ ⟹ c S'' | d",
        "S —> a S'' | b\nS'' \\to c S'' | d",
    ];
    for grammar in grammars {
        assert_eq!(reading(grammar), "S = a S''; S = b; S'' = c S''; S'' = d", "{grammar}");
    }
    assert_eq!(reading("S -> A\"+\"S\"\nS\" -> b\nA -> a"), "S = A + S''; S'' = b; A = a");
    assert_eq!(reading("S -> a ==> b | a <==> b"), "S = a ==> b; S = a <==> b");
    ll1("sets", "E = E + T | T\nT = ID", &[]).says(0, "the `+` on line 1 is read as a repetition");
}

#[test]
fn a_w3c_rule_that_strings_characters_together_is_one_token() {
    let characters = "Start ::= [a-z]\nChar ::= Start | [0-9]\nDigit ::= [0-9]\nAny ::= [^\"#x5C]";
    // The rules, an input that they take, and one that they refuse.
    let cases = [
        ("a ::= Name \"=\" Name\nName ::= Start (Char)*", "ab=c1", "a 1=c"),
        ("a ::= Number '+' Number\nNumber ::= Digit+ ('.' Digit+)?", "12 + 3.5", "1 2+3"),
        ("a ::= Year+\nYear ::= Digit Digit", "19 84", "1 9"),
        ("a ::= Text\nText ::= '\"' (Any | '\\n')+ '\"'", "\" \"", "\"\""),
        // These are no tokens: a phrase, and two that would match the same text.
        ("a ::= list\nlist ::= '(' Start* ')'", "( a b )", "(1)"),
        ("a ::= Month '-' Day\nMonth ::= Digit Digit\nDay ::= Digit Digit", "12-24", "1-24"),
        ("a ::= Digits '!'\nDigits ::= Digit*", "!", "a!"),
    ];
    for (rules, accepted, refused) in cases {
        let grammar = format!("{rules}\n{characters}");
        for (input, status) in [(accepted, 0), (refused, 1)] {
            let output = ll1("parse", &grammar, &["--text", input]);
            assert_eq!(output.status, status, "{rules} on {input}: {output:#?}");
        }
    }
    let notes = |rules: &str| ll1("sets", format!("{rules}\n{characters}"), &[]);
    notes(cases[0].0).says(0, "is one token, with no blanks inside: `Name`");
    notes(cases[5].0).says(0, "blanks may stand between them, in `Day`, `Month`");
    notes("Name ::= Start Char*").says(0, "`Start` and `Char` both match");
}
