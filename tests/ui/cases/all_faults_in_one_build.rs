// Five faults, and no error in `main`.
ll1::ll1! {
    grammar Config<'a>(names: &'a mut Vec<String>);

    token NAME = r"[a-z+";
    token NUM = r"[0-9]+";

    pub file -> Vec<u32> ::= entry*
    entry -> u32 ::= NAME "=" valeu;
    pub value -> u32 ::= n:NUM { n.parse()? } / "none" { 0 };
    pub flag -> bool ::= "on" { true } | "on" "!" { false };
}

fn main() -> Result<(), ll1::Error> {
    let mut names = Vec::new();
    let _: Vec<u32> = Config::file("a = 1", &mut names)?;
    let _: u32 = Config::value("1", &mut names)?;
    let _: bool = Config::flag("on", &mut names)?;
    let _ = Config::GRAMMAR.rules();
    Ok(())
}
