ll1::ll1! {
    grammar G;
    pub list ::= item*;
    item ::= "x"?;
}

fn main() {}
