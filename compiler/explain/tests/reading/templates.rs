use crate::{one_fault, rules, sound};
use ll1_model::print;
use ll1_model::{Grammar, Rust, SymbolKind};

fn type_arguments(grammar: &Grammar, rust: &Option<Rust>) -> Vec<String> {
    let arguments = rust.as_ref().unwrap().type_arguments.iter();
    arguments.map(|(name, id)| format!("{name} = {}", print::symbol(grammar, *id))).collect()
}

#[test]
fn each_argument_list_makes_one_instance() {
    let grammar = sound(
        r#"grammar G;
        #[label("two")] twice!(x) ::= x x? | ;
        pub s ::= twice!('a') twice!("a") twice!(s*) twice!("a" s | );"#,
    );
    let expected = [
        r#"s ::= twice!("a") twice!("a") twice!(s*) twice!(("a" s | ()));"#,
        r#"twice!("a") ::= "a" "a"? | ε;"#,
        r#"twice!(s*) ::= s* (s*)? | ε;"#,
        r#"twice!(("a" s | ())) ::= ("a" s | ε) ("a" s | ε)? | ε;"#,
    ];
    let printed: Vec<_> = grammar.rule_ids().map(|rule| print::rule(&grammar, rule)).collect();
    assert_eq!(printed, expected);
    for instance in &grammar.rules[1..] {
        let numbers: Vec<_> = instance.alternatives.iter().map(|&a| grammar[a].number).collect();
        assert_eq!(numbers, [Some(1), Some(2)]);
        assert_eq!(instance.label.as_deref(), Some("two"));
        assert_eq!(instance.template.as_ref().unwrap().0, "twice");
    }
    assert_eq!(grammar.alternatives[0].number, Some(3));
}

#[test]
fn templates_may_use_themselves_and_each_other() {
    let grammar = sound(
        r#"grammar G; pub s ::= list!("a", "b") sum!("n");
        list!(x, y) ::= x list!(y, x) | ;
        sum!(x) ::= #[left(1)] sum!(x) "+" sum!(x) | x;"#,
    );
    let expected = [
        r#"list!("a", "b") ::= "a" list!("b", "a") | ();"#,
        r#"sum!("n") ::= #[left(1)] sum!("n") "+" sum!("n") | "n";"#,
        r#"list!("b", "a") ::= "b" list!("a", "b") | ();"#,
    ];
    assert_eq!(rules(&grammar)[1..], expected);
}

#[test]
fn type_parameters_stand_for_their_arguments() {
    let grammar = sound(
        r#"grammar G; pub s ::= outer!("a"?, s);
        outer!(x -> T, unused -> U) -> (T, U) ::= v:inner!(x) { (v, U::default()) };
        inner!(y -> V) -> V ::= y;"#,
    );
    let (outer, inner) = (&grammar.rules[1], &grammar.rules[2]);
    assert_eq!(type_arguments(&grammar, &outer.ty), ["T = \"a\"?", "U = s"]);
    let action = &grammar[outer.alternatives[0]].action;
    assert_eq!(type_arguments(&grammar, action), ["T = \"a\"?", "U = s"]);
    assert_eq!(type_arguments(&grammar, &inner.ty), ["V = \"a\"?"]);
}

#[test]
fn an_argument_with_rust_is_expanded_in_place() {
    let grammar = sound(
        r#"grammar G; pub s ::= n:"a" outer!("b" { n });
        outer!(x -> T) -> T ::= "<" inner!(x) ">";
        inner!(y -> U) -> U ::= "[" y;"#,
    );
    assert_eq!(rules(&grammar), [r#"pub s ::= n:"a" ("<" ("[" ("b" { n })) ">");"#]);
    let group = grammar.alternatives[0].items[1].symbol;
    let SymbolKind::Group { ty, .. } = &grammar[group].kind else { panic!() };
    assert_eq!(type_arguments(&grammar, ty), ["T = (\"b\")"]);
}

#[test]
fn bindings_do_not_cross_a_template() {
    let template = r#"t!(x) ::= n:"a" x { f(n, m) };"#;
    for (code, at) in [("{ n }", "{n}"), ("{ format!(\"{n}\") }", "{format!(\"{n}\")}")] {
        one_fault(&format!("pub s ::= t!({code}); {template}"), "L010", at, "rename");
    }
    one_fault(&format!("pub s ::= m:s t!({{}}); {template}"), "L010", "{f(n,m)}", "rename");
    for code in ["n:s { n }", "{ a.n + P { n: 1 } }", "{ let n = 1; n }", "{ f(|n| n) }"] {
        sound(&format!("grammar G; pub s ::= t!({code}); {template}"));
    }
}

#[test]
fn misuse_is_refused() {
    for (items, code, at, says) in [
        ("pub s ::= t; t!(x) ::= x;", "L010", "t", "t!(…)"),
        ("pub s ::= s!(s);", "L010", "s!(s)", "not a template"),
        ("pub s ::= t!(s, s); t!(x) ::= x;", "L010", "t!(s,s)", "1 argument, not 2"),
        ("pub s ::= t!({}); t!(x) ::= x t!(x)?;", "L010", "t!({})", "uses itself"),
        ("pub s ::= t!({}); #[recover(())] t!(x) ::= x;", "L010", "t!({})", "#[recover]"),
        ("pub s ::= t!(s); pub t!(x) ::= x;", "L008", "t", "cannot be `pub`"),
        ("pub s ::= t!(s, s); t!(x, x) ::= x;", "L006", "x", "twice"),
        ("pub s ::= t!(s) t!(s?); t!(item) ::= iten;", "L005", "iten", "`item`"),
        ("pub s ::= ; t!(x) ::= nothing;", "L005", "nothing", "not defined"),
        ("pub s ::= t!(s); t!(x) ::= x t!(x?)?;", "L014", "t!(x?)", "32 levels"),
        ("pub s ::= t!(s); t!(x) ::= t!(t!(x));", "L014", "t!(t!(x))", "32 levels"),
        ("pub s ::= t!(s); t!(x) ::= t!(x x x x);", "L014", "t!(xxxx)", "16000 bytes"),
    ] {
        one_fault(items, code, at, says);
    }
}
