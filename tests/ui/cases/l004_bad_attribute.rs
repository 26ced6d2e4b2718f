ll1::ll1! {
    grammar G;
    skip r"\s+";
    #[prefer]
    pub stmt ::= "if" stmt ("else" stmt)? | ";";
}

fn main() {}
