ll1::ll1! {
    grammar G;
    pub pair ::= item item
    item ::= "x";
}

fn main() {}
