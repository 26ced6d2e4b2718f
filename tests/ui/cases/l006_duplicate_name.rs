ll1::ll1! {
    grammar G;
    pub sign ::= "+";
    pub sign ::= "-";
}

fn main() {}
