use crate::support::fails_at;
use ll1::ll1;

ll1! {
    grammar G<'input>(types: &mut Vec<&'input str>, strict: bool);
    skip " ";
    token ID = "[a-z]+";

    pub program -> Vec<&'static str> ::= (statement ";")*;
    statement -> &'static str ::=
        | "type" name:ID                              { types.push(name); "type" }
        | #[when(types.contains(&text!()))] ID "*" ID { "pointer" }
        | ID "*" ID                                   { "product" }
        | #[when(!strict)] "!"                        { "bang" };

    pub counted -> usize ::= mut left:(n:ID { n.len() }) (#[when(left > 0)] "." { left -= 1 })* rest:"."* { rest.len() };
    pub one ::= "(" "+"? (#[when(!strict)] "!" | "*") ")";
    pub skipped -> u8 ::= "(" (#[when(strict)] { 0 } | "!" { 1 }) _:"!"? ")";
}

#[test]
fn a_condition_sees_parameters_and_the_next_token() {
    let kinds = G::program("a * b; type a; a * b; !;", &mut Vec::new(), false);
    assert_eq!(kinds.unwrap(), ["product", "type", "pointer", "bang"]);
}

#[test]
fn a_condition_sees_bindings_and_can_end_a_repetition() {
    assert_eq!(G::counted("ab.....", &mut Vec::new(), false).unwrap(), 3);
}

#[test]
fn an_alternative_whose_condition_fails_is_neither_taken_nor_expected() {
    fails_at(G::one("(!)", &mut Vec::new(), true), 1, "+ *");
    fails_at(G::one("()", &mut Vec::new(), false), 1, "+ ! *");
    assert_eq!(G::program("!;", &mut Vec::new(), true).unwrap_err().span().start, 0);
}

#[test]
fn an_empty_alternative_can_have_a_condition() {
    assert_eq!(G::skipped("(!)", &mut Vec::new(), true).unwrap(), 0);
    assert_eq!(G::skipped("(!)", &mut Vec::new(), false).unwrap(), 1);
    fails_at(G::skipped("()", &mut Vec::new(), false), 1, "!");
}
