#[path = "../../../examples/http"]
mod example {
    pub mod grammar;
    pub mod request;
    pub mod server;
}

mod comparison;
mod serving;
mod sockets;
