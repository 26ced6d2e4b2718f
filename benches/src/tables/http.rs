//! The head of a request that a body follows. `ll1` puts the fields in a `Vec`, and `httparse` in an array.

use std::hint::black_box;

use crate::grammars::http::{Head, Http};
use crate::harness::{Contest, Input};
use crate::{Options, Result};

const SHORT: &str = "GET /index.html HTTP/1.1\r\n\
    Host: example.com\r\n\
    User-Agent: curl/8.5.0\r\n\
    Accept: */*\r\n\r\n";

const LONG: &str = "POST /api/v2/orders?page=3&sort=created_at&direction=descending HTTP/1.1\r\n\
    Host: shop.example.com\r\n\
    User-Agent: Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0\r\n\
    Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8\r\n\
    Accept-Language: en-GB,en;q=0.5\r\n\
    Accept-Encoding: gzip, deflate, br, zstd\r\n\
    Referer: https://shop.example.com/orders?page=2&sort=created_at\r\n\
    Content-Type: application/json\r\n\
    Content-Length: 9\r\n\
    Origin: https://shop.example.com\r\n\
    Connection: keep-alive\r\n\
    Cookie: theme=dark; basket=5d41402abc4b2a76b9719d911017c592; region=eu-west; seen=1\r\n\
    Sec-Fetch-Mode: cors\r\n\r\n\
    {\"id\":17}";

pub fn heads(_: &Options) -> Result {
    let inputs = [SHORT, LONG].map(|text| Input::new(format!("{} B", text.len()), [text.into()]));
    for input in [SHORT, LONG].map(str::as_bytes) {
        let (ours, _) = Http::head_prefix(input)?;
        let is_same = peers::http::head(input, |theirs, _| {
            let fields = theirs.headers.iter().map(|field| (field.name.as_bytes(), field.value));
            let (method, target) = (theirs.method?.as_bytes(), theirs.path?.as_bytes());
            let version = (1, theirs.version?);
            Some(ours == Head { method, target, version, fields: fields.collect() })
        });
        if is_same.flatten() != Some(true) {
            return Err("ll1 and httparse differ".into());
        }
    }
    let mut contest = Contest::new(&inputs, "ll1", |text| {
        let (head, rest) = Http::head_prefix(text.as_bytes()).ok()?;
        Some((black_box(&head).fields.len(), text.len() - rest.len()))
    })?;
    contest.enter("httparse", |text| {
        peers::http::head(text.as_bytes(), |head, length| (black_box(head).headers.len(), length))
    })?;
    println!("{}", contest.race.run().latency_table("The head of an HTTP request"));
    Ok(())
}
