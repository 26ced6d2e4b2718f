ll1::ll1! {
    grammar G;
    pub stmt ::= #[prefer] "x" "=" "x" | "x" "(" ")";
}

fn main() {}
