#[path = "../../examples/calc"]
mod example {
    pub mod grammar;
    pub mod repl;
}

use std::process::ExitCode;

/// The exit code, the output, and the errors with any prompts.
fn repl(input: &[u8], prompts: bool) -> (ExitCode, String, String) {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let status = example::repl::run(input, &mut output, &mut errors, prompts).unwrap();
    (status, String::from_utf8(output).unwrap(), String::from_utf8(errors).unwrap())
}

#[test]
fn an_incomplete_expression_goes_on_on_the_next_line() {
    let input = b"1 + 2\n\n2 * (3 +\r\n\n4\n)\n-\n5";
    assert_eq!(repl(input, false), (ExitCode::SUCCESS, "3\n14\n-5\n".into(), "".into()));
    assert_eq!(repl(input, true).2, "> > > … … … > … > \n");
    assert_eq!(repl(b"", false), (ExitCode::SUCCESS, "".into(), "".into()));
}

#[test]
fn a_line_break_parts_two_numbers() {
    let (status, output, errors) = repl(b"(1\n2)\n", false);
    assert_eq!((status, output.as_str()), (ExitCode::FAILURE, ""));
    assert!(errors.contains("2 | 2)"), "{errors}");
}

#[test]
fn a_wrong_expression_is_shown_at_once_and_forgotten() {
    for wrong in [&b"(1 + * ("[..], b"(1 / 0) + (", b"(\xff"] {
        let (status, output, errors) = repl(&[wrong, b"\n7\n"].concat(), false);
        assert_eq!((status, output.as_str()), (ExitCode::FAILURE, "7\n"));
        assert_eq!(errors.matches("error:").count(), 1, "{errors}");
    }
}

#[test]
fn the_input_may_not_end_inside_an_expression() {
    let (status, output, errors) = repl(b"1\n2 +\n", false);
    assert_eq!((status, output.as_str()), (ExitCode::FAILURE, "1\n"));
    assert!(errors.contains("end of input") && errors.contains("1 | 2 +"), "{errors}");
}
