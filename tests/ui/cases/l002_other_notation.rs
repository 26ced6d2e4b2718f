ll1::ll1! {
    grammar G;
    pub sum ::= r"[0-9]+" ("+" sum)?;
}

fn main() {}
