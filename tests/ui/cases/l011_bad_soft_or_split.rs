ll1::ll1! {
    grammar G;
    split ">>";
    pub shift ::= "n" ">>" "n";
}

fn main() {}
