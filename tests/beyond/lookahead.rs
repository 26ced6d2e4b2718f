use crate::support::fails_at;
use ll1::ll1;

ll1! {
    grammar G;
    skip " ";
    token ID = "[a-z]";

    pub table -> Vec<String> ::= "{" field* % "," "}";
    #[lookahead(2)]
    field -> String ::= key:ID "=" value:ID { format!("{key}:{value}") } | name:ID "!"? { name.into() };

    #[lookahead(4)]
    pub far -> u8 ::= ID "." ID "=" { 1 } | ID "." ID "(" { 2 } | ID "." "*" { 3 } | "*" { 4 };

    #[lookahead(2)]
    pub h -> usize ::= "A" n:h { n + 1 } | "A" { 1 };

    pub contexts ::= "X" maybe "B" "C" | "Y" maybe "D";
    #[lookahead(2)]
    maybe ::= "B" "E" | ();
}

#[test]
fn later_tokens_decide() {
    assert_eq!(G::table("{a = b, c!, d}").unwrap(), ["a:b", "c", "d"]);
    assert_eq!(["a.b=", "a.b(", "a.*", "*"].map(|text| G::far(text).unwrap()), [1, 2, 3, 4]);
    assert_eq!(G::h("AAA").unwrap(), 3);
}

#[test]
fn errors_are_at_the_first_token_that_cannot_continue() {
    fails_at(G::table("{a b}"), 3, "= ! , }");
    fails_at(G::far("a.b."), 3, "= (");
    fails_at(G::far("a.="), 2, "ID *");
    fails_at(G::far("a"), 1, ".");
}

#[test]
fn what_follows_in_another_context_does_not_move_the_error() {
    fails_at(G::contexts("Y B C"), 4, "E");
    fails_at(G::contexts("X B D"), 4, "C E");
    fails_at(G::contexts("Y E"), 2, "B D");
}
