//! Strings that hold expressions that hold strings. Each kind of text has a scanner mode.

use ll1::ll1;
use std::collections::HashMap;

ll1! {
    /// `let NAME = EXPRESSION;` any number of times, then an expression. Every value is a string.
    pub grammar Interpolation(names: &mut HashMap<&'input str, String>);

    skip r"\s+";
    token NAME = r"[_\p{XID_Start}]\p{XID_Continue}*";
    #[label("a string")]
    token OPEN_QUOTE = "\"" => push(text);
    #[label("\"}\"")]
    token CLOSE_HOLE = r"\}" => pop;

    // Blanks count here, and `let` is only text.
    mode text {
        token TEXT = r#"[^"\\$]+|\$"#;
        token ESCAPE = r#"\\[n"\\$]"#;
        #[label("\"${\"")]
        token OPEN_HOLE = r"\$\{" => push(main);
        #[label("a closing quote")]
        token CLOSE_QUOTE = "\"" => pop;
    }

    pub program -> String ::= _:binding* expr;
    binding ::= "let" name:NAME "=" value:expr ";" { names.insert(name, value); };
    expr -> String ::= parts:term+ % "+" { parts.concat() };
    term -> String ::=
        | name:NAME { names.get(name).ok_or_else(|| format!("{name} is not defined"))?.clone() }
        | OPEN_QUOTE parts:part* CLOSE_QUOTE { parts.concat() };
    part -> String ::=
        | text:TEXT     { text.into() }
        | escape:ESCAPE { escape[1..].replace('n', "\n") }
        | _:OPEN_HOLE expr _:CLOSE_HOLE;
}
