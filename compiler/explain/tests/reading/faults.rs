//! Each mistake draws one diagnostic, at its place, with the remedy.

use crate::{one_fault, only_fault, sound};
use ll1_model::RuleId;
use ll1_model::print;

#[track_caller]
fn each(code: &str, cases: &[(&str, &str, &str)]) {
    for (items, at, says) in cases {
        one_fault(items, code, at, says);
    }
}

#[test]
fn habits_from_other_tools_get_our_spelling() {
    let cases = [
        (r#"pub s = "a";"#, "=", "`s ::= …;`"),
        (r#"pub s : "a" s | ;"#, ":", "`s ::= …;`"),
        (r#"pub s -> "a" s;"#, "->", "`s ::= …;`"),
        (r#"pub s -> s;"#, "->", "`s ::= …;`"),
        (r#"pub s <- "a""#, "<-", "`s ::= …;`"),
        (r#"pub s := "a";"#, ":=", "`s ::= …;`"),
        (r#"pub s -> Vec<u8> = "a";"#, "=", "`s -> Vec<u8> ::= …;`"),
        (r#"pub s: Vec<u8> = { "a" => 1 };"#, ":", "`s -> Vec<u8> ::= …;`"),
        (r#"pub s = { "a" ~ s }"#, "=", "no braces"),
        (r#"pub s ::= N; N = r"\d+";"#, "=", r#"`token N = r"\d+";`"#),
        (r#"pub s ::= "a" / "b";"#, "/", "`a | b`"),
        (r#"pub s ::= "a" { 1 } / "b";"#, "/", "`a | b`"),
        (r#"pub s ::= "a" ~ "b";"#, "~", "`a b`"),
        (r#"pub s ::= ("a", "b");"#, ",", "`a b`"),
        (r#"pub s ::= "a" [s];"#, "[s]", "`s?`"),
        (r#"pub s ::= ["a" <if-stmt>];"#, r#"["a"<if-stmt>]"#, "`(…)?`"),
        (r#"pub s ::= "a" => 1;"#, "=>", "{ action }"),
        (r#"pub s ::= "a" => { 1 }, "b" => { 2 };"#, "=>", "{ action }"),
        (r#"pub s ::= r"[0-9]+";"#, r#"r"[0-9]+""#, r#"`token NAME = r"[0-9]+";`"#),
        (r#"pub s ::= "[a-z]*";"#, r#""[a-z]*""#, "token NAME"),
        (r#"pub s ::= r"\w+";"#, r#"r"\w+""#, "token NAME"),
        (r#"pub s ::= [a-z]+;"#, "[a-z]", "token NAME"),
        (r#"pub s ::= ['0'..='9']+;"#, "['0'..='9']", "token NAME"),
        (r#"pub s ::= 'a'..'z';"#, "..", "token NAME"),
        (r#"pub s ::= "a" ** ",";"#, "**", r#"`item* % ","`"#),
        (r#"pub s ::= !"a" s;"#, "!", "#[lookahead(k)]"),
        (r#"pub s ::= <x:s>;"#, "<", "`name:symbol`"),
        (r#"pub s ::= x=s;"#, "=", "`name:symbol`"),
        (r#"pub s ::= "a"{2,3};"#, "{2,3}", "^(2..=3)"),
        (r#"pub s ::= "a" {? Ok(1) };"#, "?", "needs no mark"),
        (r#"pub s ::= %empty;"#, "%empty", "`()`"),
    ];
    each("L002", &cases);
}

#[test]
fn a_missing_semicolon_is_reported_where_it_is_missing() {
    let cases = [
        (r#"pub s ::= t "a" t ::= ;"#, r#""a""#, "rule `s`"),
        (r#"t -> u8 ::= "a" { 1 } pub s -> Vec<u8> ::= t;"#, "}", "rule `t`"),
        (r#"pub s ::= t* <t> -> u8 ::= ;"#, "*", "rule `s`"),
        (r#"pub s ::= t | #[rewrite] t ::= ;"#, "|", "rule `s`"),
        ("pub s ::= t!(s)\n/// Twice.\nt!(x) ::= x x;", ")", "rule `s`"),
        (r#"pub s ::= N token N = "1";"#, "N", "rule `s`"),
        (r#"pub s ::= "a" skip r"\s+";"#, r#""a""#, "rule `s`"),
        (r#"pub s ::= "a""#, r#""a""#, "rule `s`"),
        (r#"token N = "1" => f::g pub s ::= N;"#, "g", "token `N`"),
        (r#"mode m { skip "1" token N = "2"; } pub s ::= N;"#, r#""1""#, "`skip`"),
        (r#"extern T { "a" = T::A N = T::N(n) => n; } pub s ::= "a" N;"#, "A", "this token"),
    ];
    each("L003", &cases);
    only_fault("grammar G pub s ::= ;", "L003", "G", "the header");
    only_fault("grammar G <s> ::= ; pub t ::= s;", "L003", "G", "the header");
}

#[test]
fn syntax_errors_spoil_one_item() {
    let cases = [
        (r#"pub s ::= "a"*?;"#, "?", "remove the `?`"),
        (r#"pub s ::= "a"+ % ","?;"#, "?", "`(x+ % y)?`"),
        (r#"pub s ::= "a" % ",";"#, "%", "`item* %"),
        (r#"pub s ::= (x:);"#, ")", "expected a symbol, found `)`"),
        (r#"pub s ::= { 1 } "a";"#, r#""a""#, "`({ … })`"),
        (r#"pub s ::= type:"a";"#, "type", "keyword"),
        (r#"pub s ::= "a"b;"#, r#""a"b"#, "suffix"),
        (r#"pub s ::= 0;"#, "0", r#"`"0"`"#),
        (r#"pub s -> Vec<u8 ::= ;"#, "Vec<u8", "not a type"),
        (r#"pub s "a";"#, r#""a""#, "`::=`"),
        (r#"tokn N = "1"; pub s ::= N;"#, "tokn", "`token`"),
        (r#"token N = 1; pub s ::= N;"#, "1", "a regex"),
        (r#"token N = "a"i; pub s ::= N;"#, r#""a"i"#, r#"r"(?i)a""#),
        (r#"token N = "a" | "b"; pub s ::= N;"#, "|", "inside its string"),
        (r#"skip WS = " "; pub s ::= ;"#, "WS", "no name"),
        (r#"use a::B; pub s ::= ;"#, "a", "outside"),
        (r#"grammar H; pub s ::= ;"#, "grammar", "only one header"),
    ];
    each("L001", &cases);
    only_fault("pub s ::= ;", "L001", "pub", "`grammar Name;`");
    only_fault("grammar G(x); pub s ::= ;", "L001", ")", "`:`");
    only_fault("grammar G { pub s ::= ; }", "L001", "{", "no braces");
    one_fault(r#"pub s ::= "";"#, "L102", r#""""#, "`()`");
}

#[test]
fn attributes_are_checked() {
    let cases = [
        ("#[rewrit] pub s ::= ;", "#[rewrit]", "`rewrite`"),
        ("#[memo] pub s ::= ;", "#[memo]", "`lookahead`"),
        ("#[prefer] pub s ::= ;", "#[prefer]", "an alternative"),
        ("pub s ::= #[rewrite] ;", "#[rewrite]", "the grammar or a rule"),
        ("#[lookahead(5)] pub s ::= ;", "#[lookahead(5)]", "1 to 4"),
        ("#[lookahead(0)] pub s ::= ;", "#[lookahead(0)]", "1 to 4"),
        ("#[label = \"x\"] pub s ::= ;", "#[label=\"x\"]", "a string"),
        ("#[recover] pub s ::= ;", "#[recover]", "expression"),
        ("#[rewrite] #[rewrite] pub s ::= ;", "#[rewrite]", "twice"),
        ("#[expect(a)] pub s ::= ;", "#[expect(a)]", "`#[allow(…)]`"),
        ("#[cfg(a)] pub s ::= ;", "#[cfg(a)]", "whole grammar"),
        ("pub s ::= #[left(1000001)] s \"+\" s;", "#[left(1000001)]", "0 to 1000000"),
    ];
    each("L004", &cases);
    let grammar = sound("/// G.\n#[derive(Debug)] grammar G; #[must_use] pub s ::= /** A. */ s;");
    assert!(print::rust(&grammar.header.attributes).ends_with("#[derive(Debug)]"));
    assert_eq!(print::rust(&grammar.rules[0].attributes), "#[must_use]");
}

#[test]
fn names_are_checked() {
    let undefined = [
        ("pub expr ::= epxr epxr;", "epxr", "`expr`"),
        ("token NUM = \"1\"; pub s ::= num;", "num", "`NUM`"),
        ("pub s ::= EOF;", "EOF", "whole input"),
        ("fragment D = \"1\"; pub s ::= D;", "D", "fragment"),
        ("token A = \"a\" => push(txt); mode text {} pub s ::= A;", "txt", "`text`"),
        ("extern T {} pub s ::= \"a\" \"a\";", "\"a\"", "`extern` block"),
    ];
    each("L005", &undefined);
    let duplicates = [
        ("pub a_b ::= ; <a-b> ::= ;", "<a-b>", "one rule"),
        ("pub s ::= ; token s = \"s\";", "s", "twice"),
        ("extern T { \"a\" = A; 'a' = B; } pub s ::= ;", "'a'", "twice"),
    ];
    each("L006", &duplicates);
    one_fault("s ::= t; t ::= ;", "L007", "s", "`pub s ::= …;`");
    one_fault("pub self ::= ;", "L008", "self", "rename");
    one_fault("#[recover(())] pub s ::= ; pub s_recovering ::= ;", "L008", "s_recovering", "twin");
    sound("grammar G; pub s ::= self; self ::= ; pub s_recovering ::= ; pub s_tree ::= ;");
}

#[test]
fn each_duplicate_points_at_the_first_definition() {
    let source = r#"grammar G; pub s ::= ; fragment F = "a"; fragment F = "b"; fragment F = "c";"#;
    let (grammar, diagnostics) = ll1_read::text(source);
    let related: Vec<_> = diagnostics.iter().map(|duplicate| duplicate.related[0].0).collect();
    assert_eq!(related, [grammar.fragments[0].place; 2]);
}

#[test]
fn operators_have_their_shapes() {
    let cases = [
        (r#"pub e ::= #[left(1)] e "!";"#, r#"#[left(1)]e"!""#, "`#[postfix(1)]`"),
        (r#"pub e ::= #[postfix(1)] "-" e;"#, r#"#[postfix(1)]"-"e"#, "`#[prefix(1)]`"),
        (r#"pub e ::= #[prefix(1)] e "-" e;"#, r#"#[prefix(1)]e"-"e"#, "`#[left(1)]`"),
        (r#"pub e ::= #[postfix(1)] e ({});"#, "#[postfix(1)]e({})", "no operator"),
        (r#"pub e ::= (#[left(1)] e "+" e);"#, "#[left(1)]", "group"),
        (r#"pub e ::= #[left(1)] e "+" e | #[right(1)] e "^" e;"#, "#[right(1)]", "level"),
    ];
    each("L009", &cases);
    sound(
        r#"grammar G; pub e ::= #[left(1)] @e "+" @e | #[prefix(1)] "-" e | #[postfix(1)] e "!";"#,
    );
}

#[test]
fn features_that_exclude_each_other_are_refused() {
    one_fault(r#"soft "a" => s; pub s ::= "a";"#, "L011", "s", "needs a token");
    one_fault(r#"split ">>"; pub s ::= ">>";"#, "L011", r#"">>""#, "no shorter literal");
    let with_extern = [
        (r#"extern T {} skip " "; pub s ::= ;"#, "skip", "`skip`"),
        (r#"extern T {} token A = "a"; pub s ::= A;"#, "A", "`token`"),
        (r#"extern T {} mode m {} pub s ::= ;"#, "m", "`mode`"),
        (r#"extern T { ">>" = S; } split ">>"; pub s ::= ;"#, r#"">>""#, "`split`"),
        (r#"extern T { "a" = A; } pub s ::= "a"i;"#, r#""a"i"#, "remove the `i`"),
        ("extern T {} pub s ::= { f(text!()) };", "{f(text!())}", "`span!()`"),
    ];
    each("L012", &with_extern);
    only_fault("#[tree(K)] grammar G; extern T {} pub s ::= ;", "L013", "T", "`extern`");
    only_fault("#[tree(K)] grammar G; pub s ::= #[when(c)];", "L013", "c", "`#[when]`");
}

#[test]
fn what_is_unused_draws_a_warning() {
    one_fault("pub s ::= ; t ::= t;", "W001", "t", "rule `t`");
    one_fault("pub s ::= ; t!(x) ::= x;", "W001", "t", "template `t`");
    one_fault("pub s ::= ; token N = \"1\";", "W002", "N", "token `N`");
    one_fault("pub s ::= ; fragment D = \"1\";", "W002", "D", "fragment `D`");
    one_fault("pub s ::= ; mode m {}", "W002", "m", "mode `m`");
    let quiet = "grammar G; pub s ::= ; _t ::= u; u ::= ; token _N = \"(?&D)\"; skip \" \";
        fragment D = \"1\";";
    assert!(ll1_read::text(quiet).1.is_empty());
}

#[test]
fn one_build_shows_every_fault_and_keeps_every_entry_point() {
    let (grammar, diagnostics) = ll1_read::text(
        r#"pub grammar G(n: u8);
        pub a -> u8 ::= b / c;
        token N = 7;
        pub b -> Vec<u8> = N;
        c ::= "x" d
        pub d -> char ::= N nothing;
        unused ::= ;"#,
    );
    let codes: Vec<_> = diagnostics.iter().map(|d| d.code.as_str()).collect();
    assert_eq!(codes, ["L002", "L001", "L002", "L003", "L005"]);
    let signature = |id: RuleId| {
        format!("{} {}", grammar[id].name, print::rust(&grammar[id].ty.as_ref().unwrap().tokens))
    };
    let signatures: Vec<_> = grammar.entry_points().map(signature).collect();
    assert_eq!(signatures, ["a u8", "b Vec<u8>", "d char"]);
    assert_eq!(grammar.header.parameters.len(), 1);
}
