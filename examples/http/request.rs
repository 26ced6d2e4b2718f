//! What a head asks of the server, by RFC 9112 and RFC 9110.

use super::grammar::Head;

pub const MAX_BODY: usize = 1 << 20;

pub struct Request {
    /// The method and the target.
    pub line: Vec<u8>,
    pub body_length: usize,
    /// Whether the client waits for leave to send the body.
    pub expects_continue: bool,
    /// Whether the connection ends after the response.
    pub is_last: bool,
}

impl Request {
    /// It fails with the status that refuses the request.
    pub fn new(head: &Head) -> Result<Request, &'static str> {
        let is_old = head.version == (1, 0);
        if head.version.0 != 1 {
            return Err("505 HTTP Version Not Supported");
        }
        if !matches!((values(head, "Host").count(), is_old), (1, _) | (0, true)) {
            return Err("400 Bad Request");
        }
        let is_known = matches!(head.method, b"GET" | b"HEAD" | b"POST" | b"PUT");
        if !is_known || values(head, "Transfer-Encoding").next().is_some() {
            return Err("501 Not Implemented");
        }
        if values(head, "Expect").any(|value| !value.eq_ignore_ascii_case(b"100-continue")) {
            return Err("417 Expectation Failed");
        }
        let mut options = values(head, "Connection").flat_map(|list| list.split(|&b| b == b','));
        Ok(Request {
            line: [head.method, b" ", head.target].concat(),
            body_length: body_length(head)?,
            expects_continue: !is_old && values(head, "Expect").next().is_some(),
            is_last: is_old || options.any(|it| it.trim_ascii().eq_ignore_ascii_case(b"close")),
        })
    }
}

fn values<'a>(head: &'a Head, name: &'a str) -> impl Iterator<Item = &'a [u8]> {
    let named = head.fields.iter().filter(|field| field.0.eq_ignore_ascii_case(name.as_bytes()));
    named.map(|field| field.1)
}

/// A doubtful length is refused, since the next request would then begin at a doubtful place.
fn body_length(head: &Head) -> Result<usize, &'static str> {
    match values(head, "Content-Length").collect::<Vec<_>>()[..] {
        [] => Ok(0),
        [digits @ [_, ..]] if digits.iter().all(u8::is_ascii_digit) => {
            let length = String::from_utf8_lossy(digits).parse().ok();
            length.filter(|&length| length <= MAX_BODY).ok_or("413 Content Too Large")
        }
        _ => Err("400 Bad Request"),
    }
}
