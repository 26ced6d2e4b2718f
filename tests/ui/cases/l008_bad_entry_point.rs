ll1::ll1! {
    grammar G;
    pub crate ::= "x"*;
}

fn main() {}
