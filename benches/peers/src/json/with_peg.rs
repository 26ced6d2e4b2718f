//! peg on bytes, with the common alternatives first and `quiet!` round the tokens.

use super::Value;

pub fn parse(text: &str) -> Option<Value<'_>> {
    json::document(text.as_bytes()).ok()
}

peg::parser! {
    grammar json() for [u8] {
        pub rule document() -> Value<'input> = _ v:value() _ { v }

        rule value() -> Value<'input>
            = s:string() { Value::String(s) }
            / n:number() { Value::Number(n) }
            / "[" _ items:(v:value() _ { v }) ** ("," _) "]" { Value::Array(items) }
            / "{" _ members:member() ** ("," _) "}" { Value::Object(members) }
            / "null" { Value::Null }
            / "true" { Value::Bool(true) }
            / "false" { Value::Bool(false) }

        rule member() -> (&'input str, Value<'input>) = k:string() _ ":" _ v:value() _ { (k, v) }

        rule string() -> &'input str
            = quiet! { s:$("\"" plain() ("\\" escape() plain())* "\"") { token_text(s) } }
            / expected!("a string")
        rule plain() = quiet! { [^ b'"' | b'\\' | 0..=0x1F]* }
        rule escape()
            = [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / "u" [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>

        rule number() -> &'input str
            = quiet! { n:$("-"? ("0" / digits()) ("." digits())? exponent()?) { token_text(n) } }
            / expected!("a number")
        rule exponent() = [b'e' | b'E'] [b'+' | b'-']? digits()
        rule digits() = quiet! { [b'0'..=b'9']+ }

        rule _ = quiet! { [b' ' | b'\t' | b'\n' | b'\r']* }
    }
}

fn token_text(bytes: &[u8]) -> &str {
    // SAFETY: the input came from a `str`, and a token begins and ends with an ASCII byte.
    unsafe { str::from_utf8_unchecked(bytes) }
}
