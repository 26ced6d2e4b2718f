// Each error points at the author's own Rust.
ll1::ll1! {
    grammar G;

    token NUM = r"[0-9]+";

    pub wrong_result -> u32 ::= n:NUM { n };
    pub wrong_method -> usize ::= "#" n:NUM { n.lenght() };
    pub wrong_default -> u32 ::= "(" NUM ")";
    pub wrong_branch -> u32 ::= x:("a" { 1 } | "b" { "two" }) { x };
    pub wrong_pattern -> u32 ::= (a, b):NUM { a + b };
    pub wrong_condition ::= #[when(1)] "a" | "a";
}

fn main() {}
