ll1::ll1! {
    grammar G;
    #[partial]
    #[stream]
    pub item ::= "x";
    pub item_prefix ::= "y";
    pub item_next ::= "z";
}

fn main() {}
