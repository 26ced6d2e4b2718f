//! The server's answers, with the statuses of RFC 9110 and RFC 9112.

use super::example::request::MAX_BODY;
use super::example::server::{MAX_HEAD, serve};
use crate::chunks::{Chunks, however_cut};
use std::io::Read;

/// The second body looks like a request, and the last request comes after the connection's end.
pub const PIPELINE: &str = "GET /a HTTP/1.1\r\nHost: x\r\n\r\n\
    POST /b HTTP/1.1\r\nhost:x\r\ncontent-length: \t18 \r\n\r\nGET / HTTP/1.1\r\n\r\n\
    \r\nHEAD /c HTTP/1.1\r\nHost:\r\n\r\n\
    PUT /d HTTP/1.1\r\nHost: x\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\né\
    GET /e HTTP/1.1\r\nHost: x\r\nConnection: other, Close\r\n\r\n\
    GET /f HTTP/1.1\r\nHost: x\r\n\r\n";

pub const ANSWERS: &str = "HTTP/1.1 200 OK\r\nContent-Length: 7\r\n\r\nGET /a\n\
    HTTP/1.1 200 OK\r\nContent-Length: 26\r\n\r\nPOST /b\nGET / HTTP/1.1\r\n\r\n\
    HTTP/1.1 200 OK\r\nContent-Length: 8\r\n\r\n\
    HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nPUT /d\né\
    HTTP/1.1 200 OK\r\nContent-Length: 7\r\nConnection: close\r\n\r\nGET /e\n";

fn answers(input: &mut dyn Read) -> String {
    let mut output = Vec::new();
    serve(input, &mut output).unwrap();
    String::from_utf8(output).unwrap()
}

fn statuses(input: &mut dyn Read) -> Vec<u16> {
    let answers = answers(input);
    answers.lines().filter_map(|line| line.strip_prefix("HTTP/1.1 ")?[..3].parse().ok()).collect()
}

#[test]
fn pipelined_requests_may_be_cut_at_any_place() {
    assert_eq!(however_cut(PIPELINE.as_bytes(), answers), ANSWERS);
}

#[test]
fn a_request_that_is_cut_short_has_no_answer() {
    let request = b"POST / HTTP/1.1\r\nHost: x\r\nContent-Length: 3\r\n\r\nabc";
    for length in 0..request.len() {
        assert_eq!(answers(&mut &request[..length]), "");
    }
}

#[test]
fn a_refusal_has_its_status_and_ends_the_connection() {
    let post = |field: &str| format!("POST / HTTP/1.1\r\nHost: x\r\n{field}");
    let cases = [
        ("GET / HTTP/1.0".into(), 200),
        ("GET / HTTP/1.1".into(), 400),
        ("GET  / HTTP/1.1\r\nHost: x".into(), 400),
        ("GET / HTTP/1.1\nHost: x".into(), 400),
        ("GET / HTTP/2.0\r\nHost: x".into(), 505),
        ("BREW / HTTP/1.1\r\nHost: x".into(), 501),
        (post("Host: y"), 400),
        (post("Name : value"), 400),
        (post(" folded"), 400),
        (post("Content-Length:"), 400),
        (post("Content-Length: +1"), 400),
        (post("Content-Length: 1\r\nContent-Length: 2"), 400),
        (post(&format!("Content-Length: {}", MAX_BODY + 1)), 413),
        (post("Content-Length: 18446744073709551616"), 413),
        (post("Expect: wonders"), 417),
        (post("Transfer-Encoding: chunked"), 501),
        (post("Content-Length: 1\r\nTransfer-Encoding: chunked"), 501),
    ];
    for (head, status) in cases {
        let input = format!("{head}\r\n\r\nGET / HTTP/1.1\r\nHost: x\r\n\r\n");
        assert_eq!(however_cut(input.as_bytes(), statuses), [status], "{head:?}");
    }
}

#[test]
fn a_head_may_be_as_large_as_the_limit() {
    let head =
        |length: usize| format!("GET / HTTP/1.1\r\nHost: {}\r\n\r\n", "x".repeat(length - 26));
    let input = head(MAX_HEAD) + &head(100) + &head(MAX_HEAD + 1);
    for size in [100, 4096] {
        assert_eq!(statuses(&mut Chunks(input.as_bytes(), size)), [200, 200, 431]);
    }
    assert_eq!(statuses(&mut b"\r\nGET /".chain(std::io::repeat(b'x'))), [414]);
}
