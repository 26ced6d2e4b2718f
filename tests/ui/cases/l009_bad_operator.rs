ll1::ll1! {
    grammar G;
    pub expr ::= #[left(1)] expr "!" | "n";
}

fn main() {}
