#![deny(deprecated)]

ll1::ll1! {
    grammar Calls;

    token NAME = r"[a-z]+";

    pub call ::= path ("(" ")")? ";";
    path ::= NAME (#[prefer] "(" NAME ")")*;
}

fn main() {}
