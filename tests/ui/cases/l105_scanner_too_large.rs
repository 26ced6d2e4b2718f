ll1::ll1! {
    grammar G;
    token CODE = r"[ab]*a[ab]{20}";
    pub code ::= CODE;
}

fn main() {}
