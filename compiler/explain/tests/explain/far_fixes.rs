//! The fixes that add `#[lookahead]`, `#[ordered]` or a guard, and why none of them may be enough.

use crate::case::Case;
use crate::confirm::Tally;

const GENERICS: &str = r#"pub e ::= #[left(1)] e "<" e | #[left(1)] e ">" e
    | #[postfix(2)] e "<" ty ">" "(" ")" | "(" e ")" | ID; ty ::= ID ("<" ty ">")?;"#;

/// The one error of `rules`, with all its claims confirmed.
#[track_caller]
fn error(rules: &str) -> String {
    let case = Case::new(rules);
    let errors = Tally::default().confirm(&case);
    let texts: Vec<String> = errors.iter().map(|error| case.render(error)).collect();
    let [only] = &texts[..] else { panic!("{}", texts.join("\n")) };
    only.clone()
}

/// Asserts that the error has each of `says`, in this order, and none of `lacks`.
#[track_caller]
fn tells(rules: &str, says: &[&str], lacks: &[&str]) {
    let error = error(rules);
    let mut rest = error.as_str();
    for text in says {
        rest = rest.split_once(text).unwrap_or_else(|| panic!("no {text:?} in\n{error}")).1;
    }
    assert!(lacks.iter().all(|text| !error.contains(text)), "{error}");
}

#[test]
fn the_cheapest_lookahead_that_is_enough_is_offered() {
    let three = r#"pub s ::= (ID ID "=")? ID ID;"#;
    tells(three, &["`#[lookahead(3)]` on `s`"], &["`#[lookahead]`", "#[ordered]", "#[ahead"]);
    let stretch = r#"pub s ::= ("a" "b")* "x" | ("a" | "b")* "y";"#;
    tells(stretch, &["`#[lookahead]` on `s`"], &["#[ordered]", "#[ahead"]);
    let bounded = format!("#[lookahead(4)] {stretch}");
    tells(&bounded, &["next 4 tokens alone", "`#[lookahead]` on `s`"], &[]);
    let arrow = r#"pub e ::= "(" p ")" "=>" e | "(" e ")" | ID; p ::= ID | "(" p ")";"#;
    tells(arrow, &["`#[lookahead]` on `e`"], &["#[ordered]", "#[ahead"]);
}

#[test]
fn order_comes_before_a_preference_and_names_its_tree() {
    let dangling = r#"pub s ::= "if" s ("else" s)? | ID;"#;
    let kept = r#"the first tree then wins, which takes `"else" s`"#;
    tells(dangling, &["`#[ordered]` on `s`", kept, "`#[prefer]` on"], &[]);
    let names = r#"pub v ::= name | "true" "!"?; name ::= ID | "true";"#;
    tells(names, &["`#[ordered]` on `v`", "takes `v ::= name`"], &[]);
}

#[test]
fn order_is_not_offered_where_it_leaves_an_alternative_nothing() {
    tells(r#"pub s ::= a | b; a ::= ID+; b ::= ID+;"#, &[], &["put `#[ordered]`"]);
}

#[test]
fn order_is_added_to_rewriting_if_neither_is_enough() {
    let rules = r#"pub s ::= "if" ID s "else" s | "if" ID s | ";";"#;
    tells(rules, &["put `#[rewrite]` on `s` and put `#[ordered]` on `s`"], &[]);
}

#[test]
fn the_special_case_is_moved_to_the_front() {
    let rules =
        r#"pub e ::= #[prefix(1)] "not" e | #[left(2)] e "is" e | #[left(2)] e "is" "not" e | ID;"#;
    tells(rules, &[r#"write `e "is" "not" e` before `e "is" e` and put `#[ordered]` on `e`"#], &[]);
    let rules = r#"#[ordered] pub s ::= ID (#[when(c)] NUM) "!"? | ID NUM;"#;
    tells(rules, &["write `ID NUM` before `ID (#[when(c)] NUM)"], &["put `#[ordered]`"]);
}

#[test]
fn order_closes_the_inner_operand_of_between() {
    let rules = r#"pub e ::= #[left(1)] e "and" e | #[left(3)] e "between" e "and" e | ID;"#;
    tells(rules, &["`#[ordered]` on `e`"], &[]);
}

#[test]
fn a_mistake_in_a_rule_with_a_copy_is_one_error_with_a_fix() {
    let rules = r#"#[ordered] pub e ::= #[left(1)] e "and" e | #[left(3)] e "between" e "and" e
        | "[" (ID?)* "]";"#;
    tells(rules, &["[L206]", r#""[" ID* "]""#], &[]);
}

#[test]
fn a_guard_is_the_last_resort() {
    let guarded = r#"#[postfix(2)] #[ahead("<" ty ">" "(" ")")] e "<" ty ">" "(" ")""#;
    tells(GENERICS, &["no amount of lookahead", guarded, "is then refused"], &[]);
    let with_arguments = GENERICS.replace(r#""(" ")""#, r#""(" e? ")""#);
    tells(&with_arguments, &[r#"#[ahead("<" ty ">" "(")]"#], &[]);
    let nested = r#"a ::= "(" a ")" | ID; b ::= "(" b ")" | NUM;"#;
    tells(&format!("pub s ::= a? b*; {nested}"), &["(#[ahead(a)] a)? b*"], &[]);
    let bound = format!("pub s -> u8 ::= (x:a {{ f(x) }}) {{ 1 }} | b {{ 2 }}; {nested}");
    tells(&bound, &["#[ahead((a))] (x:a { f(x) }) { 1 }"], &[]);
}

#[test]
fn a_conflict_that_no_lookahead_settles_says_why() {
    let cases = [
        (r#"#[lookahead] pub s ::= "true" | name; name ::= ID | "true";"#, "very same text"),
        (r#"pub s ::= "x" t "a" | "y" t; #[ordered] t ::= "a"?;"#, "what follows this use of `t`"),
        (
            r#"#[ordered] pub s ::= a | b; a ::= "(" a ")" | ID; b ::= "(" b ")" | NUM;"#,
            "only inside brackets",
        ),
        (&format!("#[ordered] {GENERICS}"), "nests without"),
        (
            r#"#[ordered] pub s ::= ID (#[when(c)] NUM) | ID NUM;"#,
            "may refuse text that the later one accepts",
        ),
    ];
    for (rules, why) in cases {
        tells(rules, &["no amount of lookahead settles this", why], &["next token alone"]);
    }
}

#[test]
fn a_gap_is_chosen_by_a_guard() {
    let rules = |guard| format!(r#"pub s ::= word+; #[no_skip] word ::= ID ({guard} NUM)? | NUM;"#);
    tells(&rules(""), &["`(#[adjacent] x)?`"], &[]);
    assert!(Case::new(&rules("#[adjacent]")).faults.is_empty());
}

#[test]
fn a_fix_to_paste_keeps_the_guards_of_its_rule() {
    let rules = r#"pub s ::= ID "=" | ID ";" | #[ahead(NUM NUM)] #[same_line] NUM+;"#;
    tells(rules, &[r#"ID ("=" | ";") | #[ahead(NUM NUM)] #[same_line] NUM+"#], &[]);
}

#[test]
fn operands_side_by_side_get_the_tightest_level() {
    tells(
        r#"pub e ::= e e | e "+" e | ID;"#,
        &[r#"#[left(2)] e e | #[left(1)] e "+" e | ID"#],
        &[],
    );
}
