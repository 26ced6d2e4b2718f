//! The kinds of EBNF differ in the mark that defines a rule, and in what brackets mean.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `[a-z]` is a class of characters.
    W3c,
    /// `[x]` is optional, `{x}` repeats, and a `;` or `.` may end a rule.
    Wirth,
    /// `[x]` is optional, and `:` defines.
    Pgen,
}

impl Dialect {
    pub fn name(self) -> &'static str {
        match self {
            Dialect::W3c => "W3C EBNF",
            Dialect::Wirth => "EBNF",
            Dialect::Pgen => "pgen's notation",
        }
    }

    pub fn defines(self) -> &'static [&'static str] {
        match self {
            Dialect::W3c => &["::="],
            Dialect::Wirth => &["::=", ":=", "->", "→", "="],
            Dialect::Pgen => &[":"],
        }
    }

    pub fn punctuation(self) -> &'static str {
        match self {
            Dialect::W3c => "|()*+?-",
            Dialect::Wirth => "|()*+?[]{},;.",
            Dialect::Pgen => "|()*+?[];",
        }
    }
}
