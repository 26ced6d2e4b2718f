//! Generated code grows no faster than its grammar.

use proc_macro2::{TokenStream, TokenTree};

fn expand(items: &str) -> TokenStream {
    ll1_inspect::compile(&format!(r#"grammar G; skip r" +"; {items}"#)).unwrap().expansion
}

fn count_trees(code: TokenStream) -> usize {
    let count = |tree| match tree {
        TokenTree::Group(group) => 1 + count_trees(group.stream()),
        _ => 1,
    };
    code.into_iter().map(count).sum()
}

/// At scale 1: 15 operator levels, 60 keywords and 150 rules.
fn language(scale: usize) -> String {
    let each = |count: usize, item: &dyn Fn(usize) -> String| -> String {
        (1..=count * scale).map(item).collect()
    };
    let operators = each(15, &|n| format!(r#"| #[left({n})] a:expr "+{n}" b:expr {{ a + b }}"#));
    let choices = each(60, &|n| format!("| statement_{n}"));
    let statements = each(60, &|n| {
        format!(
            r#"statement_{n} ::= "word{n}" clause_{n} list_{}? ";";
               clause_{n} ::= "(" expr ")" | "{{" block "}}";"#,
            n.div_ceil(2)
        )
    });
    let lists = each(30, &|n| format!(r#"list_{n} ::= NAME+ % ",";"#));
    format!(
        r#"token NAME = r"[a-z][a-z0-9]*";
           pub block ::= ({choices})*;
           expr -> usize ::= {operators} | name:NAME {{ name.len() }} | "(" expr ")";
           {statements} {lists}"#
    )
}

#[test]
fn each_step_in_size_adds_as_much_code_as_the_last() {
    let [one, two, three] = [1, 2, 3].map(|scale| count_trees(expand(&language(scale))));
    assert!(two <= 2 * one, "{one}, {two}");
    assert!((three - two) * 100 <= (two - one) * 102, "{one}, {two}, {three}");
}

#[test]
fn a_unicode_class_is_written_once() {
    let bytes = |class: &str, sigils: &str| {
        let tokens = sigils.chars().map(|sigil| format!(r#"token {sigil} = r"{sigil}{class}+";"#));
        let rule: String = sigils.chars().flat_map(|sigil| [sigil, ' ']).collect();
        expand(&format!("{} pub all ::= {rule};", tokens.collect::<String>())).to_string().len()
    };
    let cost_of_class = |sigils| bytes(r"\p{XID_Continue}", sigils) - bytes("[0-9A-Z_a-z]", sigils);
    let (once, six_times) = (cost_of_class("A"), cost_of_class("ABCDEF"));
    assert!(six_times < once * 3 / 2, "{once}, {six_times}");
}
