#[path = "../../examples/calc/grammar.rs"]
mod grammar;

use grammar::Calc;
use ll1::ErrorKind;

#[test]
fn it_computes() {
    for (text, value) in [
        ("2 * (3 + 4) - 10 - 1", 3),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("7 / 2 * 2 + 7 % 2", 7),
        ("(-1)^99999999999", -1),
    ] {
        assert_eq!(Calc::expr(text).unwrap(), value, "{text}");
    }
}

#[test]
fn overflow_and_division_by_zero_are_errors_at_the_operation() {
    for (text, part) in [
        ("1 + 4 / (2 - 2)", "4 / (2 - 2)"),
        ("1 % 0", "1 % 0"),
        ("1 + 2^63", "2^63"),
        ("9223372036854775807 + 1", "9223372036854775807 + 1"),
        ("1 - 99999999999999999999", "99999999999999999999"),
        ("(-9223372036854775807 - 1) / -1", "(-9223372036854775807 - 1) / -1"),
    ] {
        let error = Calc::expr(text).unwrap_err();
        assert_eq!((error.kind(), &text[error.span()]), (ErrorKind::Action, part));
    }
}
