//! The command line of the examples that read files.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Prints what `parse` makes of each file that the command line names, or its error.
/// Exits with 1 if any file has an error, and with 2 if none is named.
pub fn run(name: &str, parse: impl Fn(&Path, &str) -> Result<String, ll1::Error>) -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() || paths == [Path::new("--help")] || paths == [Path::new("-h")] {
        eprintln!("usage: {name} FILE...");
        return ExitCode::from(2);
    }
    process(&paths, parse, &mut io::stdout(), &mut io::stderr()).unwrap_or_else(|error| {
        if error.kind() != io::ErrorKind::BrokenPipe {
            eprintln!("cannot write the output: {error}");
        }
        ExitCode::FAILURE
    })
}

pub fn process(
    paths: &[PathBuf],
    parse: impl Fn(&Path, &str) -> Result<String, ll1::Error>,
    output: &mut impl Write,
    errors: &mut impl Write,
) -> io::Result<ExitCode> {
    let mut status = ExitCode::SUCCESS;
    for path in paths {
        let outcome = read(path)
            .and_then(|text| parse(path, &text).map_err(|error| error.render(&text).to_string()));
        match outcome {
            Ok(result) if paths.len() == 1 => write!(output, "{result}")?,
            Ok(result) => write!(output, "# {}\n{result}", path.display())?,
            Err(message) => {
                writeln!(errors, "{}: {message}", path.display())?;
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}

fn read(path: &Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    // Without its mark, UTF-16 shows in the zero half of each ASCII character.
    let zeros: Vec<bool> = bytes.iter().take(4).map(|&byte| byte == 0).collect();
    if matches!(bytes[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
        || matches!(zeros[..], [false, true, false, true] | [true, false, true, false])
    {
        return Err("the file is UTF-16; save it as UTF-8".into());
    }
    String::from_utf8(bytes).map_err(|error| {
        let (bytes, at) = (error.as_bytes(), error.utf8_error().valid_up_to());
        let before = String::from_utf8_lossy(&bytes[..at]);
        let ll1::Location { line, column } = ll1::Lines::new(&before).location(at);
        format!(
            "byte {:#04X} at line {line}, column {column} is not UTF-8; save the file as UTF-8",
            bytes[at]
        )
    })
}
