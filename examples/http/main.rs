//! A server on this machine that echoes requests: `cargo run --example http -- [PORT]`.

mod grammar;
mod request;
mod server;

use std::net::{Ipv4Addr, TcpListener};
use std::process::ExitCode;

fn main() -> ExitCode {
    let port = std::env::args_os().nth(1).map_or(Ok(8080), |port| port.to_string_lossy().parse());
    let Ok(port) = port else {
        eprintln!("usage: http [PORT]");
        return ExitCode::from(2);
    };
    let Err(error) = listen(port);
    eprintln!("cannot serve on port {port}: {error}");
    ExitCode::FAILURE
}

fn listen(port: u16) -> std::io::Result<std::convert::Infallible> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
    println!("listening on http://{}", listener.local_addr()?);
    loop {
        let (socket, client) = listener.accept()?;
        std::thread::spawn(move || {
            if let Err(error) = server::serve_socket(socket) {
                eprintln!("{client}: {error}");
            }
        });
    }
}
