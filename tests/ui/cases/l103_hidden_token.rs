ll1::ll1! {
    grammar G;
    token WORD = r"[a-z0-9]+";
    token NUM = r"[0-9]+";
    pub item ::= WORD | NUM;
}

fn main() {}
