ll1::ll1! {
    grammar Guards;
    skip r"\s+";
    token NAME = "[a-z]+";

    pub empty ::= #[ahead(NAME*)] NAME;
    pub again ::= #[ahead(again "=")] NAME "=" NAME | NAME;
    pub condition ::= #[ahead(known)] NAME;
    known ::= #[when(text!() == "int")] NAME;
    pub binding ::= #[ahead(name:NAME)] NAME;
    pub lines ::= NAME (#[same_line] #[new_line] NAME)?;
}

fn main() {}
