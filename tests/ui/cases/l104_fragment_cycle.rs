ll1::ll1! {
    grammar G;
    fragment DIGITS = r"[0-9](?&DIGITS)?";
    token NUM = r"(?&DIGITS)";
    pub number ::= NUM;
}

fn main() {}
