ll1::ll1! {
    grammar G;
    pub nested ::= "(" nested ")";
}

fn main() {}
