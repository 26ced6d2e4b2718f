//! JSON as RFC 8259 defines it.

use std::borrow::Cow;

use ll1::ll1;

use super::unescape::unescape;

#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    /// The nearest `f64`, which is infinite beyond about 1.8e308.
    Number(f64),
    /// Borrowed from the input unless it has an escape.
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    /// In the order of the input. A key may repeat.
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

ll1! {
    pub grammar Json;

    skip r"[ \t\r\n]+";
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token STRING = r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;

    #[label("a value")]
    pub value -> Value<'input>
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
