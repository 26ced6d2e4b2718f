use ll1::ll1;

ll1! {
    grammar G;
    skip " ";
    token NUM = "[0-9]+";
    token ID = "[a-z]+";

    braced!(body -> T) -> T ::= "{" body "}";
    pair!(left -> A, right -> B) -> (A, B) ::= left ":" right;
    reversed!(item -> T) -> Vec<T> ::= x:item mut rest:reversed!(item) { rest.push(x); rest } | { Vec::<T>::new() };

    pub names -> Vec<&'input str> ::= braced!(ID*);
    pub map -> Vec<(&'input str, u8)> ::= braced!(pair!(ID, byte)* % ",");
    pub backwards -> Vec<u8> ::= reversed!(byte);
    pub scaled -> Vec<u8> ::= by:byte all:braced!((n:byte { n * by })*) { all };
    byte -> u8 ::= n:NUM { n.parse()? };
}

#[test]
fn a_template_takes_the_type_of_its_arguments() {
    assert_eq!(G::names("{a b}").unwrap(), ["a", "b"]);
    assert_eq!(G::map("{a: 1, b: 2}").unwrap(), [("a", 1), ("b", 2)]);
}

#[test]
fn a_template_may_recur() {
    assert_eq!(G::backwards("1 2 3").unwrap(), [3, 2, 1]);
}

#[test]
fn an_argument_sees_the_bindings_where_it_is_written() {
    assert_eq!(G::scaled("3 {1 2}").unwrap(), [3, 6]);
}
