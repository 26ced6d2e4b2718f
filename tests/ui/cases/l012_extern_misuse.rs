enum Token {
    X,
}

ll1::ll1! {
    grammar G;
    extern Token { "x" = Token::X; }
    skip r"\s+";
    pub list ::= "x"*;
}

fn main() {}
