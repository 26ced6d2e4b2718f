//! Guards, `#[lookahead]` and `#[ordered]`: their spellings, and what is refused.

use crate::{one_fault, only_fault, sound, text_at};
use ll1_model::diagnostic::Diagnostic;
use ll1_model::{Grammar, Lookahead, RuleId, print};
use ll1_plan::analyse::Sets;

fn names(grammar: &Grammar) -> Vec<&str> {
    grammar.rules.iter().map(|rule| rule.name.as_str()).collect()
}

fn diagnostics(source: &str) -> Vec<Diagnostic> {
    let (grammar, diagnostics) = ll1_read::text(source);
    ll1_explain::compile(grammar, diagnostics).diagnostics
}

#[test]
fn a_grammar_is_printed_as_it_was_written() {
    let rules = [
        r#"pub s ::= #[ahead("a" t+ % "," | "b")] #[not_ahead("a" "c")] t | "a";"#,
        "#[lookahead]\nt ::= \"x\" (#[same_line] #[adjacent] \"y\" | #[new_line] \"z\")?;",
        "#[ordered]\n_e ::= #[left(1)] #[when(true)] #[ahead(#[adjacent] \"<\")] _e \"<\" _e | \"n\";",
    ];
    for header in ["#[lookahead(3)]", "#[lookahead]", "#[ordered]"] {
        let source = format!("{header}\ngrammar G;\n\n{}\n", rules.join("\n"));
        assert_eq!(print::grammar(&sound(&source)), source);
    }
}

#[test]
fn the_symbols_of_a_guard_become_a_rule_with_the_last_numbers() {
    let source = r#"grammar G; pub s ::= #[ahead("<" ty | "x")] "<" | "y"; ty ::= "t";"#;
    let (grammar, warnings) = ll1_read::text(source);
    assert!(warnings.is_empty(), "{warnings:#?}");
    assert_eq!(names(&grammar), ["s", "ty", r#"ahead("<" ty | "x")"#]);
    let numbers = |rule: &ll1_model::Rule| -> Vec<u32> {
        rule.alternatives.iter().filter_map(|&alt| grammar[alt].number).collect()
    };
    assert_eq!(grammar.rules.iter().map(numbers).collect::<Vec<_>>(), [&[1, 2][..], &[3], &[4, 5]]);
    let (ty, guard) = (RuleId::new(1), RuleId::new(2));
    assert_eq!(grammar.lookahead(guard), Some(Lookahead::Ordered));
    assert_eq!(text_at(source, grammar[guard].place), r#"#[ahead("<"ty|"x")]"#);
    let sets = Sets::new(&grammar);
    assert!(sets.is_reachable(guard) && sets.is_reachable(ty) && sets.follow(guard).is_empty());
}

#[test]
fn templates_keep_their_guards() {
    let grammar = sound(
        r#"grammar G; t!(x) ::= #[not_ahead(x x)] x;
        pub s ::= t!("a") t!(#[adjacent] "a") t!(#[ahead("a" "b")] "a") t!(#[adjacent] "a");"#,
    );
    let written: Vec<_> = grammar.written_rules().map(|it| print::rule(&grammar, it)).collect();
    assert_eq!(written.len(), 4);
    assert_eq!(written[1], r#"t!("a") ::= #[not_ahead("a" "a")] "a";"#);
    assert!(written[2].starts_with(r#"t!((#[adjacent] "a")) ::="#), "{written:#?}");
    assert!(written[3].starts_with(r#"t!((#[ahead("a" "b")] "a")) ::="#), "{written:#?}");
}

#[test]
fn the_action_of_an_argument_stays_out_of_a_guard() {
    let grammar = sound(
        r#"grammar G; t!(x -> T) -> T ::= #[ahead(x "!")] x; pub s -> u8 ::= t!(n:"a" { 1 });"#,
    );
    let guard = grammar.guard_rules().next().unwrap();
    assert!(print::rule_with_rust(&grammar, guard).ends_with(r#"::= ("a") "!";"#));
    assert!(print::rule_with_rust(&grammar, RuleId::new(0)).contains(r#"(n:"a" { 1 })"#));
}

#[test]
fn a_guard_in_a_bad_form_is_refused() {
    let cases = [
        ("#[ahead]", "L004", "#[ahead]", "takes the symbols"),
        ("#[not_ahead()]", "L004", "#[not_ahead()]", "takes the symbols"),
        ("#[adjacent(1)]", "L004", "#[adjacent(1)]", "takes no argument"),
        ("#[same_line] #[same_line]", "L004", "#[same_line]", "given twice"),
        ("#[sameline]", "L004", "#[sameline]", "did you mean `same_line`"),
        ("#[same_line] #[new_line]", "L015", "#[new_line]", "`#[same_line]`"),
        ("#[new_line] #[adjacent]", "L015", "#[adjacent]", "`#[new_line]`"),
        (r#"#[ahead(x:"a")]"#, "L015", "x", "a binding"),
        (r#"#[ahead(("a" { f() })+)]"#, "L015", "{f()}", "an action"),
        (r#"#[ahead(#[when(c)] "a")]"#, "L015", "c", "`#[when]`"),
        (r#"#[ahead(#[prefix(1)] "a" s)]"#, "L009", "#[prefix(1)]", "inside a guard"),
        ("#[ahead(t)]", "L005", "t", "not defined"),
    ];
    for (guard, code, at, says) in cases {
        one_fault(&format!(r#"pub s ::= {guard} "a";"#), code, at, says);
    }
    one_fault(r#"#[adjacent] pub s ::= "a";"#, "L004", "#[adjacent]", "an alternative");
    let deep = format!(r#"pub s ::= {}"a"{};"#, "#[ahead(".repeat(40), r#")] "a""#.repeat(40));
    one_fault(&deep, "L014", "(", "nested");
}

#[test]
fn only_adjacent_sees_between_extern_tokens() {
    let with = |guard| format!(r#"grammar G; extern T {{ A = T::A; }} pub s ::= A ({guard} A)?;"#);
    sound(&with("#[adjacent]"));
    for guard in ["#[same_line]", "#[new_line]"] {
        only_fault(&with(guard), "L012", guard, "no lines");
    }
}

#[test]
fn a_tree_takes_guards_in_place_of_conditions() {
    let with = |guard| format!(r#"#[tree(K)] grammar G; pub s ::= {guard} "a";"#);
    sound(&with(r#"#[ahead("a")] #[same_line]"#));
    only_fault(&with("#[when(c)]"), "L013", "c", "#[ahead(…)]");
}

#[test]
fn a_guard_that_cannot_be_tested_is_one_error() {
    let cases = [
        (r#"pub s ::= #[ahead("a"*)] "b";"#, "tests nothing"),
        (r#"pub s ::= #[not_ahead(t)] "b"; t ::= "a"?;"#, "tests nothing"),
        (r#"pub s ::= #[ahead("b" t)] "b"; t ::= "a" (#[when(c)] "c")?;"#, "runs no Rust"),
        (r#"t!(x) ::= #[ahead(x)] "b"; pub s ::= t!(#[when(c)] "b");"#, "runs no Rust"),
        (r#"pub e ::= #[ahead(e "=")] "a" | "b";"#, "tested again"),
        (r#"pub e ::= "x"? (#[ahead(t)] "a"); t ::= "y"? e;"#, "tested again"),
        (r#"t!(x) ::= #[ahead(x?)] x; pub s ::= t!("a") t!("b");"#, "tests nothing"),
    ];
    for (items, says) in cases {
        let found = diagnostics(&format!("grammar G; {items}"));
        let [only] = &found[..] else { panic!("{items}: {found:#?}") };
        assert!(only.code.as_str() == "L015" && only.message.contains(says), "{only:#?}");
    }
}

#[test]
fn a_guard_after_a_token_or_an_operand_may_name_its_own_rule() {
    for rule in [
        r#"pub e ::= #[left(1)] #[ahead("<" e | e)] e "<" e | "n";"#,
        r#"pub e ::= "(" (#[ahead(e ")")] e) ")" | "n";"#,
    ] {
        let found = diagnostics(&format!("grammar G; {rule}"));
        assert!(found.is_empty(), "{rule}: {found:#?}");
    }
}

#[test]
fn attributes_of_other_macros_still_reach_the_struct() {
    let theirs = ["order", "ordered(by = x)", "orderer", "ordered::set", "head", "adjacent"];
    for attribute in theirs.into_iter().chain(["newline", "cfg_attr(test, ahead)"]) {
        let grammar = sound(&format!("#[{attribute}] grammar G; pub s ::= ;"));
        assert!(!grammar.header.attributes.is_empty() && grammar.header.lookahead.is_none());
    }
    one_fault("#[orderd] pub s ::= ;", "L004", "#[orderd]", "did you mean `ordered`");
}

#[test]
fn operands_may_stand_side_by_side() {
    for fixity in ["left", "right", "nonassoc"] {
        let rule = format!(r#"pub e ::= #[left(1)] e "+" e | #[{fixity}(2)] e e | "n";"#);
        let found = diagnostics(&format!("grammar G; {rule}"));
        assert!(found.is_empty(), "{rule}: {found:#?}");
    }
}
