//! Converts Turtle to N-Triples: `cargo run --example turtle -- FILE...`.

#[path = "../driver/mod.rs"]
mod driver;
mod grammar;
mod resolve;
mod syntax;

use std::path::Path;

fn main() -> std::process::ExitCode {
    driver::run("turtle", |path, source| {
        let mut output = String::new();
        resolve::triples(source, address(path), |[subject, predicate, object]| {
            output += &format!("{subject} {predicate} {object} .\n");
        })?;
        Ok(output)
    })
}

/// The file's own IRI, which is the base until the document sets another.
fn address(path: &Path) -> oxiri::Iri<String> {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    let mut iri = String::from("file:///");
    for byte in path.trim_start_matches('/').bytes() {
        if byte.is_ascii_alphanumeric() || b"/:-._~".contains(&byte) {
            iri.push(char::from(byte));
        } else {
            iri += &format!("%{byte:02X}");
        }
    }
    oxiri::Iri::parse(iri).expect("every doubtful byte is encoded")
}
