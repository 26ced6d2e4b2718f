//! `#[partial]` and `#[stream]`.

use crate::{one_fault, rules, sound};

#[test]
fn both_are_kept_and_printed() {
    let grammar = sound(r#"grammar G; #[stream] #[partial] pub a ::= "x"*; pub b ::= a;"#);
    assert_eq!(rules(&grammar), ["#[partial]\n#[stream]\npub a ::= \"x\"*;", "pub b ::= a;"]);
}

#[test]
fn a_copy_of_a_rule_has_neither() {
    let grammar = sound(
        r#"#[ordered] grammar G; #[partial] #[stream]
        pub e ::= #[left(1)] e "and" e | #[left(2)] e "between" e "and" e | "n";"#,
    );
    let flags: Vec<_> = grammar.rules.iter().map(|rule| (rule.partial, rule.stream)).collect();
    assert_eq!(flags, [(true, true), (false, false)]);
}

#[test]
fn they_need_a_function_and_a_free_name() {
    for (attribute, twin) in [("#[partial]", "a_prefix"), ("#[stream]", "a_next")] {
        one_fault(&format!("pub a ::= b; {attribute} b ::= 'x';"), "L016", attribute, "`pub b`");
        let template = format!("pub a ::= b!('x'); {attribute} b!(x) ::= x;");
        one_fault(&template, "L016", attribute, "template");
        let both = format!("pub a ::= 'x'; pub {twin} ::= 'y';");
        one_fault(&format!("{attribute} {both}"), "L008", twin, attribute);
        sound(&format!("grammar G; {both} {attribute} pub other ::= 'z';"));
        sound(&format!("grammar G; {attribute} pub a ::= {twin}; {twin} ::= 'y';"));
    }
}

#[test]
fn a_stream_is_refused_only_where_rust_has_a_say() {
    for refused in [
        "pub a ::= 'x' (#[when(c)] 'y')?;",
        "pub a ::= 'x' b*; b ::= '(' a ')' | c; c ::= #[when(c)] 'y';",
        "pub a ::= t!('x'); t!(x) ::= #[when(c)] x;",
        "pub a ::= 'x'; extern T { 'x' = T::X; }",
    ] {
        one_fault(&format!("#[stream] {refused}"), "L016", "#[stream]", "`#[partial]`");
        sound(&format!("grammar G; #[partial] {refused}"));
    }
    sound("grammar G; #[stream] pub a ::= 'x'; pub b ::= #[when(c)] a;");
}

#[test]
fn another_macro_may_still_have_attributes_of_these_names() {
    let grammar = sound("#[bytes(4)] #[stream] #[partial(x)] #[byte] grammar G; pub a ::= 'x';");
    assert!(!grammar.header.bytes);
    assert_eq!(grammar.header.attributes.into_iter().count(), 8);
    sound("grammar G; #[stream::traced] pub a ::= 'x';");
}

#[test]
fn help_knows_of_prefixes_and_streams() {
    one_fault("#[prefix] pub a ::= 'x';", "L004", "#[prefix]", "`#[partial]`");
    one_fault("pub a ::= #[stream] 'x';", "L004", "#[stream]", "`#[stream] pub name");
    one_fault("#[stream] pub a ::= 'x' (';' | EOF);", "L005", "EOF", "| #[new_line] ())`");
}
