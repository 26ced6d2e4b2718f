ll1::ll1! {
    grammar G;
    nested!(x) ::= x | "[" nested!(nested!(x)) "]";
    pub value ::= nested!("n");
}

fn main() {}
