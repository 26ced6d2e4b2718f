ll1::ll1! {
    grammar G;
    list ::= "x"*;
}

fn main() {}
