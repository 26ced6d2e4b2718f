// Each message gives the spelling that works.
ll1::ll1! {
    grammar Plain;

    token D = r"[0-9]";

    pub year ::= D{4};
    pub month -> &str ::= D{2};
    pub digits -> Vec<&str> ::= D{3};
    pub sign ::= "+" { true } | "-" { false };
    pub digit ::= d:D { d.parse()? };
}

ll1::ll1! {
    grammar Computed;

    token D = r"[0-9]";

    pub text ::= d:D { d.to_owned() };
    pub failing ::= D { Err("no")? };
}

fn main() {}
