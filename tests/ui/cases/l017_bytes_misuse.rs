ll1::ll1! {
    grammar G;
    pub magic ::= b"\x89PNG" b'\r' b'\n';
}

fn main() {}
