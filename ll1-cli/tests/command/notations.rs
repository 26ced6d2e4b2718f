//! Each notation, as people type and save it.

use crate::support::{items, json, ll1, reading, text};

#[test]
fn textbook_spellings() {
    let spellings = [
        "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id",
        "E → T E′\nE′ → + T E′ | ϵ\nT → ( E ) | id\n",
        "E ::= T E'\nE' ::= + T E' | epsilon\nT ::= ( E ) | id",
        "E->TE'\nE'->+TE'|λ\nT->(E)|id",
        "E --> T E’\nE’ --> ‘+’ T E’ |\nT --> “(” E “)” | id",
        "\n# sums\nE -> T E'\n\nE' -> + T E'\nE' ->\n\n// terms\nT -> (E)\n  | id\n",
        "E  ->\tT E'\nE' ->\n   | + T E'\n   | ε\nT  -> ( E ) |\n      id",
        "1. E -> T E'\n2. E' -> '+' T E'\n      -> ''\n(4) T -> \"(\" E \")\" | 'id'",
        "<E> ::= <T><E'>\n<E'> ::= + <T> <E'> | <empty>\n<T> ::= (<E>) | <id>",
        "E -> T E';\nE' -> + T E' | ;\nT -> ( E ) | id;",
        "E -> T E', E' -> + T E' | ε, T -> ( E ) | id",
        "```\nE\u{A0}=>\u{A0}T E'\nE' => + T E' | %empty\nT => ( E ) | id\n```",
    ];
    for spelling in spellings {
        assert_eq!(
            reading(spelling),
            "E = T E'; E' = + T E'; E' =; T = ( E ); T = id",
            "{spelling}"
        );
    }
}

#[test]
fn symbols_end_where_a_reader_would_end_them() {
    let cases = [
        ("S -> aSb | ab", "S = a S b; S = a b"),
        ("S -> 0S1 | 01", "S = 0 S 1; S = 0 1"),
        ("S -> iEtS | ()\nE -> b", "S = i E t S; S = ( ); E = b"),
        ("E -> E-T | T\nT -> Expr | ID", "E = E - T; E = T; T = Expr; T = ID"),
        (
            "S -> (* S *) | x) | ' S ' | a ++ | a // b",
            "S = (* S *); S = x); S = ' S '; S = a ++; S = a // b",
        ),
        ("S -> a || b | '|' | a <= b | a < b > c", "S = a || b; S = |; S = a <= b; S = a < b > c"),
        ("T -> T => T | '->' | a := b", "T = T => T; T = ->; T = a := b"),
        ("if-stmt -> if (expr) if-stmt\nexpr -> x", "if-stmt = if ( expr ) if-stmt; expr = x"),
        ("<noun phrase> ::= the <noun>\n<noun> ::= cat", "noun phrase = the noun; noun = cat"),
        ("S -> A\nA -> a\nS -> b", "S = A; A = a; S = b"),
        ("grammar -> token skip\ntoken -> pub", "grammar = token skip; token = pub"),
    ];
    for (grammar, expected) in cases {
        assert_eq!(reading(grammar), expected);
    }
}

#[test]
fn a_guess_is_named() {
    ll1("sets", "S -> aSb | ε", &[]).says(0, "`aSb` is read as `a S b`");
    ll1("sets", "S -> A* x\nA -> a", &[]).says(0, "the `*` in `A*` is read as a terminal");
    ll1("sets", "S -> a S | ?", &[]).says(0, "an ε that was lost");
    ll1("sets", "list ::= '(' itme* ')'", &[]).says(0, "nothing defines `itme`");
    assert_eq!(ll1("sets", "S -> a S b | ε", &[]).err, "");
}

#[test]
fn what_is_ambiguous_is_refused_with_its_cause() {
    let mixed = "e ::= e + t | t\nt ::= x*";
    ll1("sets", mixed, &[])
        .says(2, "the `*` on line 2 looks like an operator of EBNF, but the `+` on line 1");
    ll1("sets", mixed, &["--notation", "textbook"]).says(0, "FIRST");
    ll1("sets", "S -> a\n  b c", &[]).says(1, "this line has no arrow");
    ll1("sets", "T -> T -> T", &[]).says(1, "this second arrow could be a terminal");
    ll1("sets", "S ? a", &[]).says(1, "an arrow that was lost");
    ll1("sets", "noun phrase -> a", &[]).says(1, "expected one name before the arrow");
    ll1("sets", "ws = *( %x20 / %x09 )", &[]).says(2, "ABNF");
    ll1("check", "\n# nothing\n", &[]).says(1, "there is no rule here");
    ll1("check", "S -> \u{1B}[2J", &[]).says(1, "U+001B");
}

#[test]
fn every_encoding_and_line_end() {
    let grammar = "début -> é début\r\n\r\n  | fin\r\n";
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{grammar}").encode_utf16().flat_map(unit).collect()
    };
    let files: [Vec<u8>; 5] = [
        format!("\u{FEFF}{grammar}").into(),
        grammar.replace("\r\n", "\r").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        grammar.chars().map(|c| c as u8).collect(),
    ];
    for file in files {
        assert_eq!(reading(file), "début = é début; début = fin");
    }
    assert_eq!(reading("de\u{301}but: 'x' de\u{301}but"), "de\u{301}but = x de\u{301}but");
}

#[test]
fn the_kinds_of_ebnf_are_told_apart() {
    let expected = "list = ( list.1 ); item = x; list.1 = list.2; list.1 =; list.2 = item list.3; \
                    list.3 = item list.3; list.3 =";
    let spellings = [
        "[1] list ::= '(' (item item*)? ')' /* W3C */\n[2a] item ::= \"x\" [ wfc: ignored ]",
        "list ::=\n  '(' (item item*)? ')'\nitem ::= 'x'",
        "-- Wirth\nlist ::= '(' [item {item}] ')'\nitem ::= 'x'",
        "<list> ::= \"(\" [ <item> { <item> } ] \")\"\n<item> ::= \"x\"",
        "(* ISO *)\nlist = '(', [item, {item}], ')';\nitem = 'x';",
        "# pgen\nlist: '(' [item\n   item*] ')'\nitem: 'x'",
    ];
    for spelling in spellings {
        assert_eq!(reading(spelling), expected, "{spelling}");
    }
    let webidl = "name = /[a-z]+/\n\nList :\n    name \",\" List\n    ε\n";
    assert_eq!(reading(webidl), "List = name , List; List =");
    let commented = format!("{}\n{webidl}", r"comment = /#.*\n|<.*?>/");
    assert_eq!(ll1("parse", commented, &["--text", "# x\n<1>a,<2>"]).status, 0);
}

#[test]
fn w3c_rules_over_characters_become_tokens() {
    let grammar = r#"
        list   ::= (WORD | Quoted | [+-])*
        WORD   ::= (LETTER - [q-z])+
        LETTER ::= [a-z] | #xE9
        Quoted ::= '\' [^\#x20]* '\'"#;
    let tokens = json("tokens", grammar, &["--text", r"abé \q+\ - q"]);
    let names: Vec<&str> =
        items(&tokens["tokens"]).iter().map(|token| text(&token["name"])).collect();
    assert_eq!(names, ["WORD", "Quoted", r"[\+\-]"]);
    assert_eq!(tokens["errors"][0]["column"], 12);
    ll1("check", "[1] a ::= B\n[2] B ::= [a-z]+ - 'if'", &[])
        .says(1, "only works between sets of single");
    let blanks = "[1] pair ::= 'a' S 'b'\n[2] S ::= (#x20 | #x9)+";
    assert_eq!(
        ["a \tb", "ab"].map(|input| ll1("parse", blanks, &["--text", input]).status),
        [0, 1]
    );
}

#[test]
fn mistakes_are_shown_in_place() {
    let place = |grammar| {
        let start = json("check", grammar, &[])["diagnostics"][0]["start"].clone();
        (start["line"].as_u64().unwrap(), start["column"].as_u64().unwrap())
    };
    assert_eq!(place("[1] a ::= 'é' b\n[2] b ::= 'é' ( 'x'"), (2, 15));
    assert_eq!(place("a: 'x' b\nb: 'y' tset"), (2, 8));
    assert_eq!(place("A :\n  \"x\" B\nB :\n  \"x\" *"), (4, 7));
    let deep = format!("a: {}'x'{}", "(".repeat(100_000), ")".repeat(100_000));
    ll1("check", deep, &[]).says(1, "nest more than 32 deep");
}

#[test]
fn no_cut_of_a_grammar_makes_a_reader_panic() {
    use ll1_cli::notation::{Additions, Notation, detect, read};
    let text = "%left + ‘é’\n[1] <a b> ::= (E)* 'é' [^a-#xE9] - {\"x\"} | aSb′ · S → ε %prec +\n\
                n = /a/\nB :\n  n /* c */ (* d *) #xD800 [ vc: x ]\ngrammar G; pub s ::= 'a';";
    let cuts: Vec<usize> = text.char_indices().map(|(at, _)| at).collect();
    for piece in cuts.iter().flat_map(|&at| [&text[..at], &text[at..]]) {
        let all = <Notation as clap::ValueEnum>::value_variants().iter().copied();
        for notation in all.chain(detect(piece)) {
            for reading in read(piece, notation, &Additions::default()) {
                assert!(
                    !reading.grammar.rules.is_empty() || !reading.diagnostics.is_empty(),
                    "{piece}"
                );
            }
        }
    }
}

#[test]
fn an_attribute_that_starts_a_line_is_no_comment() {
    assert_eq!(reading(r#"#[rewrite] #[max_depth(9)] grammar G; pub s ::= "a";"#), "s = a");
    assert_eq!(reading("#[1] grammar for (a)\n#[draft] of sums\ns -> a"), "s = a");
}
