ll1::ll1! {
    grammar G;
    pub list ::= "[" "x" ("," "x")* ","? "]";
}

fn main() {}
