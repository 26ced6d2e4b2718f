//! Newline-delimited JSON: a value of RFC 8259 on each line, with no line feed inside it.

use std::borrow::Cow;

use ll1::ll1;

use super::json::{grammar::Value, unescape::unescape};

ll1! {
    pub grammar Ndjson;

    // A line feed is a token, so a record that ends early is an error on its own line.
    skip r"[ \t]+|\r";
    #[label("a line feed")]
    token NEWLINE = r"\r?\n";
    #[label("a number")]
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[label("a string")]
    token STRING = r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;

    /// A blank line has no value.
    #[stream]
    pub line -> Option<Value<'input>> ::= value? _:NEWLINE;

    #[label("a value")]
    value -> Value<'input>
        ::= "null"                        { Value::Null }
          | "true"                        { Value::Bool(true) }
          | "false"                       { Value::Bool(false) }
          | n:NUMBER                      { Value::Number(n.parse()?) }
          | s:string                      { Value::String(s) }
          | "[" items:value* % "," "]"    { Value::Array(items) }
          | "{" members:member* % "," "}" { Value::Object(members) };

    member -> (Cow<'input, str>, Value<'input>) ::= string ":" value;
    string -> Cow<'input, str> ::= s:STRING { unescape(&s[1..s.len() - 1])? };
}
