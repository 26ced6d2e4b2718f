#![deny(warnings)]

// Only `unit` is reported: not the unused parameter, nor anything generated.
ll1::ll1! {
    grammar G(scale: u32);

    token NUM = r"[0-9]+";

    pub size -> u32 ::= n:NUM unit:("px" | "em") { n.parse()? };
}

fn main() {
    let _ = G::size("1px", 1);
}
