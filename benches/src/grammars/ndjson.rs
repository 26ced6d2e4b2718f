use super::{Value, ll1};

ll1! {
    /// The JSON of the other tables, with a value on each line, or with one after another.
    pub grammar Ndjson<F>(each: &mut F) where F: FnMut(Value<'_>);

    skip r"[ \t\r]+";
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token STRING = r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;

    pub lines ::= line*;
    #[stream]
    pub line ::= v:value "\n" { each(v) };

    pub items ::= item*;
    #[stream]
    pub item ::= v:value { each(v) };

    value -> Value<'input>
        ::= "null"                        { Value::Null }
          | "true"                        { Value::Bool(true) }
          | "false"                       { Value::Bool(false) }
          | n:NUMBER                      { Value::Number(n) }
          | s:STRING                      { Value::String(s) }
          | "[" items:value* % "," "]"    { Value::Array(items) }
          | "{" members:member* % "," "}" { Value::Object(members) };
    member -> (&'input str, Value<'input>) ::= STRING ":" value;
}
