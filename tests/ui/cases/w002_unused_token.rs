#![deny(warnings)]

ll1::ll1! {
    grammar G;
    token COMMENT = r"#.*";
    pub list ::= "x"*;
}

fn main() {
    let _ = G::list("");
}
