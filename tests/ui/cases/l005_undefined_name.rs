ll1::ll1! {
    grammar G;
    token NUM = r"[0-9]+";
    pub list ::= "[" num* "]";
}

fn main() {}
