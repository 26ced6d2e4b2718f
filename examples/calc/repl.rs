//! Evaluates expressions as they are typed. One that is incomplete goes on on the next line.

use std::io::{self, BufRead, Write};
use std::process::ExitCode;

use super::grammar::Calc;

/// Prompts go to `errors`, if `prompts` asks for them. It fails if any expression had an error.
pub fn run(
    mut input: impl BufRead,
    output: &mut impl Write,
    errors: &mut impl Write,
    prompts: bool,
) -> io::Result<ExitCode> {
    let (mut typed, mut status) = (Vec::new(), ExitCode::SUCCESS);
    loop {
        if prompts {
            write!(errors, "{}", if typed.is_empty() { "> " } else { "… " })?;
        }
        let has_ended = input.read_until(b'\n', &mut typed)? == 0;
        if prompts && has_ended {
            writeln!(errors)?;
        }
        let text = String::from_utf8_lossy(&typed);
        // Without its last line break, an expression that ends early has its error on its own line.
        let source = text.trim_end();
        match Calc::expr(source) {
            Ok(value) => writeln!(output, "{value}")?,
            Err(_) if source.is_empty() => {}
            Err(error) if error.is_incomplete() && !has_ended => continue,
            Err(error) => {
                writeln!(errors, "{}", error.render(source))?;
                status = ExitCode::FAILURE;
            }
        }
        if has_ended {
            return Ok(status);
        }
        typed.clear();
    }
}
