pub enum Token {
    X,
}

ll1::ll1! {
    #[bytes]
    grammar G;
    extern Token { "x" = Token::X; }
    pub item ::= "x";
}

fn main() {}
