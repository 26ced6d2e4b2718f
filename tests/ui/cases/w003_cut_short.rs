#![deny(warnings)]

ll1::ll1! {
    grammar G;
    skip r"\s+|//.*|/\*.*?\*/";
    pub list ::= "x"*;
}

fn main() {
    let _ = G::list("");
}
