#![deny(deprecated)]

ll1::ll1! {
    grammar List;

    token OPEN = r"\[" => push(list);
    mode list {
        token ITEM = r"[a-z]+";
        token CLOSE = r"\]" => pop;
    }

    pub list ::= OPEN ITEM+ % "," CLOSE;
}

fn main() {}
