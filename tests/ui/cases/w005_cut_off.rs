#![deny(deprecated)]

ll1::ll1! {
    grammar Ini;

    token KEY = r"\w+";
    token REST = r"[^\n]+";

    pub line ::= KEY "=" REST;
}

fn main() {}
