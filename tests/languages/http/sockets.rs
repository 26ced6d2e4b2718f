//! The server on a loopback socket of the test's own.

use super::example::server::serve_socket;
use super::serving::{ANSWERS, PIPELINE};
use std::io::{Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::process::{Command, Stdio};

/// It serves one connection, so a client that needed a second would fail.
fn start() -> SocketAddr {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let address = listener.local_addr().unwrap();
    std::thread::spawn(move || serve_socket(listener.accept()?.0));
    address
}

#[test]
fn pipelined_requests_are_answered_in_order() {
    for size in [1, 7, 50, PIPELINE.len()] {
        let (mut socket, mut answers) = (TcpStream::connect(start()).unwrap(), String::new());
        socket.set_nodelay(true).unwrap();
        PIPELINE.as_bytes().chunks(size).for_each(|chunk| socket.write_all(chunk).unwrap());
        socket.read_to_string(&mut answers).unwrap();
        assert_eq!(answers, ANSWERS);
    }
}

#[test]
fn an_answer_does_not_wait_for_the_next_request() {
    let mut socket = TcpStream::connect(start()).unwrap();
    let expected = b"HTTP/1.1 200 OK\r\nContent-Length: 6\r\n\r\nGET /\n";
    for _ in 0..3 {
        let mut answer = vec![0; expected.len()];
        socket.write_all(b"GET / HTTP/1.1\r\nHost: x\r\n\r\n").unwrap();
        socket.read_exact(&mut answer).unwrap();
        assert_eq!(answer, expected);
    }
}

/// Each response's body, then its status in brackets.
fn curl(options: &[&str], paths: &[&str], input: &[u8]) -> Vec<u8> {
    let address = start();
    let mut child = Command::new("curl")
        .args(["--disable", "--noproxy", "*", "--silent", "--show-error", "--max-time", "60"])
        .args(["--write-out", "[%{http_code}]"])
        .args(options)
        .args(paths.iter().map(|path| format!("http://{address}{path}")))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("curl is installed");
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "curl {options:?}: {}", output.status);
    output.stdout
}

#[test]
#[ignore = "needs curl"]
fn curl_is_served() {
    assert_eq!(curl(&[], &["/a?b=c", "/d"], b""), b"GET /a?b=c\n[200]GET /d\n[200]");
    assert_eq!(curl(&["--http1.0", "--header", "Name: café"], &["/"], b""), b"GET /\n[200]");
    assert!(curl(&["--head"], &["/a", "/b"], b"").ends_with(b"Length: 8\r\n\r\n[200]"));

    let body: Vec<u8> = (0..=u8::MAX).cycle().take(300_000).collect();
    let echo = [b"POST /\n", &body[..], b"[200]"].concat();
    for expect in ["Expect:", "Expect: 100-continue"] {
        let output = curl(&["--data-binary", "@-", "--header", expect], &["/", "/"], &body);
        assert!(output == echo.repeat(2), "{expect}");
    }
}

#[test]
#[ignore = "needs curl"]
fn curl_is_told_what_is_not_supported() {
    let chunked = ["--data", "a", "--header", "Transfer-Encoding: chunked"];
    assert_eq!(curl(&chunked, &["/"], b""), b"[501]");
    assert_eq!(
        curl(&["--header", &format!("Name: {}", "x".repeat(20_000))], &["/"], b""),
        b"[431]"
    );
    assert_eq!(curl(&["--data-binary", "@-"], &["/"], &vec![b'x'; 1_500_000]), b"[413]");
}
