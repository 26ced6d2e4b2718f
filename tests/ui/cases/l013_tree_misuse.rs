ll1::ll1! {
    #[tree(Kind)]
    grammar G(calls: bool);
    pub stmt ::= #[when(calls)] "x" "(" ")" | "x" "=" "x";
}

fn main() {}
