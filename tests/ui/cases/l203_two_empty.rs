ll1::ll1! {
    grammar G;
    pub list ::= "[" ("a"* | "b"*) "]";
}

fn main() {}
