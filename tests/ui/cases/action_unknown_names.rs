ll1::ll1! {
    grammar G;

    token NUM = r"[0-9]+";

    pub unknown_type -> Number ::= NUM { todo!() };
    pub unknown_variable -> usize ::= digits:NUM { digit.len() };
}

fn main() {}
