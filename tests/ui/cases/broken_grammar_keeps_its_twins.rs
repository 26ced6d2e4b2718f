// One fault in each grammar, and no error in `main`.
ll1::ll1! {
    #[tree(Kind)]
    grammar Text;

    #[recover(0)]
    pub count -> usize ::= xs:itme* { xs.len() };
    item ::= "x";
}

enum Token {
    X,
}

ll1::ll1! {
    grammar External;

    extern Token { "x" = Token::X; }

    pub one -> u8 ::= "x" ~ "x";
}

fn main() {
    let _: Option<usize> = Text::count_recovering("x").value;
    let _: bool = Text::count_tree("x").tree.root().kind() == Kind::Count;
    let _: Result<u8, ll1::Error> = External::one([(Token::X, 0..1)]);
}
