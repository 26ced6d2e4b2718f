ll1::ll1! {
    grammar G;
    list!(item, separator) ::= item+ % separator;
    pub names ::= list!("x");
}

fn main() {}
