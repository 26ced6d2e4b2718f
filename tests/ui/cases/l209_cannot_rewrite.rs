ll1::ll1! {
    grammar G;
    #[rewrite]
    pub list ::= ({ println!("a list") }) list "x" | "x";
}

fn main() {}
