ll1::ll1! {
    #[ordered]
    grammar Generics;
    skip r"\s+";
    token NAME = "[a-z]+";

    pub e ::= #[left(1)] e "<" e
            | #[left(1)] e ">" e
            | #[postfix(2)] e "<" ty ">" "(" ")"
            | "(" e ")"
            | NAME;
    ty ::= NAME ("<" ty ">")?;
}

fn main() {}
