ll1::ll1! {
    grammar Misplaced;
    pub list ::= item* braced!("y");
    #[partial]
    item ::= "x";
    #[stream]
    braced!(body) ::= "{" body "}";
}

ll1::ll1! {
    grammar Conditional(strict: bool);
    #[stream]
    pub line ::= "x" end;
    end ::= #[when(strict)] ";" | ";" ";";
}

pub enum Token {
    X,
}

ll1::ll1! {
    grammar Lexed;
    extern Token { "x" = Token::X; }
    #[stream]
    pub item ::= "x";
}

fn main() {}
