ll1::ll1! {
    grammar G;
    skip r"\s+";
    pub stmt ::= "if" stmt ("else" stmt)? | ";";
}

fn main() {}
