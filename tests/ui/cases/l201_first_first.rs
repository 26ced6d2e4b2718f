ll1::ll1! {
    grammar G;
    token NAME = r"[a-z]+";
    pub stmt ::= NAME "=" NAME | NAME "(" ")";
}

fn main() {}
