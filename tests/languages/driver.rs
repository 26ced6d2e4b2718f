#[path = "../../examples/driver/mod.rs"]
#[expect(dead_code, reason = "`run` reads the process's own arguments")]
mod example;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// The exit code, output and errors for some files, of which a text with a `!` is faulty.
fn process(files: &[(&str, &[u8])]) -> (ExitCode, String, String) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let write = |(name, bytes): &(&str, &[u8])| {
        std::fs::write(folder.join(name), bytes).unwrap();
        folder.join(name)
    };
    let paths: Vec<PathBuf> = files.iter().map(write).collect();
    let parse = |_: &Path, text: &str| match text.find('!') {
        Some(at) => Err(ll1::Error::at(at..at + 1, "too loud")),
        None => Ok(text.to_uppercase()),
    };
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let status = example::process(&paths, parse, &mut output, &mut errors).unwrap();
    (status, String::from_utf8(output).unwrap(), String::from_utf8(errors).unwrap())
}

#[test]
fn one_good_file_gives_its_result_alone() {
    assert_eq!(process(&[("alone.txt", b"a\n")]), (ExitCode::SUCCESS, "A\n".into(), "".into()));
}

#[test]
fn a_faulty_file_is_shown_and_the_rest_are_read() {
    let (status, output, errors) = process(&[("bad.txt", b"a\nb!"), ("good.txt", b"c\n")]);
    assert_eq!(status, ExitCode::FAILURE);
    assert!(output.ends_with("good.txt\nC\n"), "{output}");
    assert!(errors.contains("bad.txt: error: too loud") && errors.contains("2 | b!"), "{errors}");
}

#[test]
fn other_encodings_are_named() {
    let cases: [(&[u8], &str); 4] = [
        (b"a\ncaf\xE9", "byte 0xE9 at line 2, column 4 is not UTF-8"),
        (b"\xFF\xFEa\0", "UTF-16"),
        (b"a\0b\0", "UTF-16"),
        (b"\0a\0b", "UTF-16"),
    ];
    for (bytes, cause) in cases {
        let (status, _, errors) = process(&[("encoded.txt", bytes)]);
        assert!(status == ExitCode::FAILURE && errors.contains(cause), "{errors}");
    }
}
