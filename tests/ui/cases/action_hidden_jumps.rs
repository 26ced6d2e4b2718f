// A jump that cannot end its action fails to compile, and never reaches the parser around it.
macro_rules! leave {
    () => {
        break
    };
}

macro_rules! done {
    () => {
        return Ok(())
    };
}

ll1::ll1! {
    grammar G;

    pub list ::= ("a" { leave!() })*;
    pub moving ::= mut all:text ("a" { if all.is_empty() { done!() } all = all + "a" })*;
    text -> String ::= "b" { String::new() };
}

fn main() {}
