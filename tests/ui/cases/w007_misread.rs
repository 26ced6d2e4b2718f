#![deny(deprecated)]

ll1::ll1! {
    grammar Quotient;

    skip r"\s+";
    token NAME = r"[a-z]+";
    token REGEX = r"/[^/]+/";

    pub quotient ::= term ("/" term)*;
    term ::= NAME | REGEX;
}

fn main() {}
