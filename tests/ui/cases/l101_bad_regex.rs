ll1::ll1! {
    grammar G;
    token NUM = r"[0-9]+$";
    pub number ::= NUM;
}

fn main() {}
