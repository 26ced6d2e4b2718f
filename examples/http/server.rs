//! Answers each request of a connection with its method, its target and its body.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::time::Duration;

use super::grammar::Http;
use super::request::{MAX_BODY, Request};

/// A head is parsed again after each read, so this bounds the time as well as the memory.
pub const MAX_HEAD: usize = 8 * 1024;

const PATIENCE: Duration = Duration::from_secs(30);

pub fn serve_socket(socket: TcpStream) -> io::Result<()> {
    socket.set_read_timeout(Some(PATIENCE))?;
    socket.set_write_timeout(Some(PATIENCE))?;
    socket.set_nodelay(true)?;
    serve(&socket, &socket)?;
    // Closing with unread input would reset the connection, and could lose the last response.
    socket.shutdown(Shutdown::Write)?;
    io::copy(&mut socket.take(2 * MAX_BODY as u64), &mut io::sink()).map(drop)
}

pub fn serve(mut input: impl Read, mut output: impl Write) -> io::Result<()> {
    // What has been read and not used. It may hold several requests.
    let mut held = Vec::new();
    loop {
        let shown = &held[..held.len().min(MAX_HEAD)];
        let (request, length) = match Http::head_prefix(shown) {
            Ok((head, rest)) => (Request::new(&head), shown.len() - rest.len()),
            Err(error) if !error.is_incomplete() => {
                let text = format!("{error}\n");
                return respond(&mut output, "400 Bad Request", text.as_bytes(), &held, true);
            }
            Err(_) if shown.len() == MAX_HEAD => (Err(too_large(shown)), 0),
            Err(_) => {
                if read_more(&mut input, &mut held)? {
                    continue;
                }
                return Ok(());
            }
        };
        let request = match request {
            Ok(request) => request,
            Err(status) => return respond(&mut output, status, b"", &held, true),
        };
        if request.expects_continue {
            output.write_all(b"HTTP/1.1 100 Continue\r\n\r\n")?;
        }
        let end = length + request.body_length;
        while held.len() < end {
            if !read_more(&mut input, &mut held)? {
                return Ok(());
            }
        }
        let echo = [&request.line, &b"\n"[..], &held[length..end]].concat();
        respond(&mut output, "200 OK", &echo, &held, request.is_last)?;
        if request.is_last {
            return Ok(());
        }
        held.drain(..end);
    }
}

/// It is false at the end of input.
fn read_more(input: &mut impl Read, held: &mut Vec<u8>) -> io::Result<bool> {
    let mut chunk = [0; 4096];
    let length = input.read(&mut chunk)?;
    held.extend_from_slice(&chunk[..length]);
    Ok(length > 0)
}

/// The status says whether the limit fell in the first line or among the fields.
fn too_large(head: &[u8]) -> &'static str {
    if head.trim_ascii_start().contains(&b'\n') {
        "431 Request Header Fields Too Large"
    } else {
        "414 URI Too Long"
    }
}

fn respond(
    output: &mut impl Write,
    status: &str,
    body: &[u8],
    request: &[u8],
    is_last: bool,
) -> io::Result<()> {
    let close = if is_last { "Connection: close\r\n" } else { "" };
    let head = format!("HTTP/1.1 {status}\r\nContent-Length: {}\r\n{close}\r\n", body.len());
    let is_head = request.trim_ascii_start().starts_with(b"HEAD ");
    output.write_all(&[head.as_bytes(), if is_head { b"" } else { body }].concat())
}
