use super::ll1;

ll1! {
    #[tree(Kind)]
    pub grammar JsonRecogniser;

    skip r"[ \t\r\n]+";
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token STRING = r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;

    pub value ::= "null" | "true" | "false" | NUMBER | STRING
                | "[" value* % "," "]"
                | "{" member* % "," "}";
    member ::= STRING ":" value;
}
