//! The head of an HTTP/1.1 request, as RFC 9112 defines it in sections 2 to 5.
//!
//! `GET` could be a method, a target, a field's name or its value, so the tokens are contextual.

use ll1::ll1;

#[derive(Debug, PartialEq)]
pub struct Head<'a> {
    pub method: &'a [u8],
    /// Visible ASCII. Whether it is a URI is for its user to check.
    pub target: &'a [u8],
    /// The major and the minor version.
    pub version: (u8, u8),
    /// Names and values in the order of the input. A value need not be UTF-8.
    pub fields: Vec<(&'a [u8], &'a [u8])>,
}

ll1! {
    #[bytes]
    #[contextual]
    pub grammar Http;

    #[label("a name")]
    token TOKEN = r"[!#$%&'*+.^_`|~0-9A-Za-z-]+";
    #[label("a target")]
    token TARGET = r"[!-~]+";
    #[label("a version such as HTTP/1.1")]
    token VERSION = r"HTTP/[0-9]\.[0-9]";
    #[label("a value")]
    token VALUE = r"[\t -~\x80-\xff]+";

    // Nothing can follow the empty line, so the parser does not look at the body.
    #[partial]
    pub head -> Head<'input>
        ::= "\r\n"* method:TOKEN " " target:TARGET " " version:version "\r\n" fields:field* "\r\n"
            { Head { method, target, version, fields } };

    version -> (u8, u8) ::= v:VERSION { (v[5] - b'0', v[7] - b'0') };

    field -> (&'input [u8], &'input [u8])
        ::= name:TOKEN ":" value:VALUE? "\r\n" { (name, value.unwrap_or_default().trim_ascii()) };
}
