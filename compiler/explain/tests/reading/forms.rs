//! Every form of the language.

use crate::{rules, sound, text_at};
use ll1_model::print;
use ll1_model::{Effect, Grammar, ModeId, Pattern, SymbolKind, TokenId};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

pub const EVERYTHING: &str = r##"#[rewrite]
#[max_depth(9)]
#[max_height(500)]
#[max_stack(4096)]
pub(crate) grammar All<'a, B: Fn(u8) -> Vec<u8>>(build: &'a mut B, mut seen: Map<u8, u8>) where B: Copy;

fragment DIGITS = r"[0-9]+";
skip r"\s+";
#[label("a name")] token ID = r"[a-z]+";
token NUM = r"(?&DIGITS)" => numbers::rest;
token OPEN = r#"""# => push(text);
mode text {
    token TEXT = r#"[^"]+"#;
    token CLOSE = r#"""# => pop;
}
soft "get" "set" => ID;
split ">>";

#[lookahead(2)]
#[label("a list")]
#[recover(Vec::new())]
pub list -> Vec<u8> ::= xs:expr* %% "," _:(">" | ">>")? { xs };
expr -> u8 ::= #[left(1)] mut a:@expr "+" b:expr { a.value + b }
             | #[prefix(2)] "not"i e:expr { !e }
             | #[when(seen.len() > 1)] (k, _):("get" ID | "set" NUM) { k.parse()? }
             | #[prefer] OPEN @TEXT+ % ("a" | ()) CLOSE ({ seen.clear() });
"##;

fn body(alternatives: &str) -> String {
    let grammar = sound(&format!("grammar G; pub s ::= {alternatives}; a ::= ; if_stmt ::= ;"));
    rules(&grammar)[0]["pub s ::= ".len()..].trim_end_matches(';').to_owned()
}

fn token_names(grammar: &Grammar) -> Vec<&str> {
    grammar.tokens.iter().skip(1).map(|token| token.name.as_str()).collect()
}

#[test]
fn a_tidy_grammar_prints_as_it_was_written() {
    assert_eq!(print::grammar(&sound(EVERYTHING)), EVERYTHING);
    let external = "grammar G;\n\nextern Token<'a> {\n    \"if\" = Token::If;\n    \
        NAME = Token::Name(name) | Token::Raw(name) => name;\n}\n\npub s ::= \"if\" NAME;\n";
    assert_eq!(print::grammar(&sound(external)), external);
}

#[test]
fn without_rust_only_the_grammar_is_printed() {
    let grammar = sound("grammar G; pub s -> u8 ::= x:\"a\" (y:s { y } | { 1 }) { 2 } | { 3 };");
    assert_eq!(
        print::rule(&grammar, grammar.rule_ids().next().unwrap()),
        "s ::= \"a\" (s | ε) | ε;"
    );
}

#[test]
fn other_spellings_mean_the_same() {
    for (written, tidy) in [
        ("<a> <if-stmt> <if stmt> r#a", "a if_stmt if_stmt a"),
        ("x:<a>y:@a z:\"a\"", "x:a y:@a z:\"a\""),
        ("a*%',' a+%%<a>", "a* % \",\" a+ %% a"),
        ("| a | ε | () |", "a | () | () | ()"),
        ("a () ε a", "a a"),
        ("x:@() ε?", "x:@(()) (())?"),
        ("r\"\\\" r#\"\"\"# '\\n' r\"[]\" \"[a-z]\"", "\"\\\\\" \"\\\"\" \"\\n\" \"[]\" \"[a-z]\""),
    ] {
        assert_eq!(body(written), tidy);
    }
    let grammar = sound("grammar G;pub<a>->Vec<u8>::=<b>;<b>->()::=;");
    assert_eq!(rules(&grammar), ["pub a -> Vec<u8> ::= b;", "b ::= ();"]);
}

#[test]
fn at_covers_the_whole_repetition() {
    let source = "grammar G; pub s ::= @\"a\"* % \",\";";
    let grammar = sound(source);
    let whole = grammar.alternatives[0].items[0].symbol;
    let SymbolKind::Spanned(inner) = grammar[whole].kind else { panic!() };
    let SymbolKind::Repeat(repeat) = grammar[inner].kind else { panic!() };
    assert_eq!(text_at(source, grammar[whole].place), "@\"a\"*%\",\"");
    assert_eq!(text_at(source, repeat.place), "*");
}

#[test]
fn keywords_may_name_rules() {
    let names = "grammar token skip fragment mode soft split extern pub type if where mut";
    let definitions: String = names.split(' ').map(|name| format!("{name} ::= ;")).collect();
    let uses = names.replace(' ', " \"x\" ");
    let grammar = sound(&format!("grammar G; pub s ::= {uses} mode s {{}}; {definitions}"));
    assert_eq!(grammar.rules.len(), 14);
    assert_eq!(grammar.alternatives[0].items.len(), 27);
    sound("grammar G; pub s ::= t!(\"a\"); t!(skip) ::= skip \"b\";");
}

#[test]
fn literals_are_one_token_for_each_text() {
    let grammar = sound(
        "grammar G; pub s ::= \"a\" 'a' \"a\"i \"A\"i \"sel\"i \"ſEL\"i \"+\"i '+' \"\\t\\\"'\" N;
         token N = r\"1\"; skip r\" \";",
    );
    let names = ["\"a\"", "\"a\"i", "\"sel\"", "\"+\"", "\"\\t\\\"'\"", "N", "skip"];
    assert_eq!(token_names(&grammar), names);

    let grammar = sound("#[ignore_case] grammar G; pub s ::= \"if\" \"IF\"i;");
    assert_eq!(token_names(&grammar), ["\"if\""]);
    assert!(matches!(grammar.tokens[1].pattern, Pattern::Literal { ignore_case: true, .. }));
}

#[test]
fn modes_may_be_declared_after_their_use() {
    let grammar = sound(
        "grammar G; token A = \"a\" => push(m); pub s ::= A B;
         mode m { token B = \"b\" => push(main); } mode main { skip \" \"; }",
    );
    let [a, b, skip] = [1, 2, 3].map(|index| &grammar[TokenId::new(index)]);
    assert!(matches!(a.effect, Some(Effect::Push(mode)) if mode == b.mode && mode != ModeId::MAIN));
    assert!(matches!(b.effect, Some(Effect::Push(ModeId::MAIN))));
    assert_eq!((skip.mode, grammar.modes.len()), (ModeId::MAIN, 2));
}

#[test]
fn bindings_list_the_variables_they_declare() {
    let grammar = sound("grammar G; pub s ::= _:s mut r#a:s (b, mut c, _, m::P(d), Q { f: e }):s;");
    let items = &grammar.alternatives[0].items;
    let names: Vec<_> = items.iter().map(|i| i.binding.as_ref().unwrap().names.join(" ")).collect();
    assert_eq!(names, ["", "a", "b c d e"]);
}

#[test]
fn fragments_of_macro_rules_are_transparent() {
    let plain = |text: &str| text.parse::<TokenStream>().unwrap();
    let fragment = |text| TokenTree::Group(Group::new(Delimiter::None, plain(text))).into();
    let parts: [TokenStream; 13] = [
        fragment(""),
        plain("grammar G; #[lookahead(2)]"),
        fragment("pub(crate)"),
        plain("s ->"),
        fragment("Vec<u8>"),
        plain(":: ="),
        fragment("x"),
        plain(":"),
        fragment("\"a\""),
        plain("*"),
        fragment("{ x }"),
        fragment(""),
        plain(";"),
    ];
    let (grammar, _, diagnostics) = ll1_read::grammar(parts.into_iter().collect());
    assert!(diagnostics.is_empty(), "{diagnostics:?}");
    assert_eq!(rules(&grammar), ["#[lookahead(2)]\npub(crate) s -> Vec<u8> ::= x:\"a\"* { x };"]);
}

#[test]
fn rust_is_spaced_as_rustfmt_spaces_it() {
    for code in [
        "{ Ast::Call(Box::new(f), xs.into_iter().map(|x| x + 1).collect::<Vec<_>>()) }",
        "{ if a < b && !c { -a * *b } else { &mut v[1..n] } }",
        "{ let mut p = Point { x, y: 1 }; p.x += n.parse::<i64>()?; vec![p; 2] }",
        "{ match op { \"+\" | \"-\" => (a, b), _ => return Err(e)? } }",
        "HashMap<&'input str, Box<dyn Fn(&'a [u8]) -> Option<&'a mut T>>>",
        "<B as Build>::Node",
        "{ a - -b >> 2 }",
    ] {
        assert_eq!(print::rust(&code.parse().unwrap()), code);
    }
}
