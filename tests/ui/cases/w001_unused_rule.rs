#![deny(warnings)]

ll1::ll1! {
    grammar G;
    pub value ::= "n";
    list ::= "[" value* "]";
}

fn main() {
    let _ = G::value("");
}
