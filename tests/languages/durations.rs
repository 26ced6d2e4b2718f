#[path = "../../examples/durations/grammar.rs"]
mod example;

use crate::support::fails_at;
use example::evaluate;
use ll1::ErrorKind;

#[test]
fn tokens_bring_their_values() {
    assert_eq!(evaluate("2 * (1h 30m) + 45s\n"), Ok(2 * 5400 + 45));
    assert_eq!(evaluate("\u{feff}3*2*1m1s"), Ok(3 * 2 * 61));
}

#[test]
fn the_lexer_the_rules_and_the_actions_each_fail_at_the_place() {
    let failure = |text| evaluate(text).map_err(|error| (error.kind(), error.span().start));
    assert_eq!(failure("1h + ?"), Err((ErrorKind::InvalidToken, 5)));
    assert_eq!(failure("1h + 99999999999999999999s"), Err((ErrorKind::InvalidToken, 5)));
    assert_eq!(failure("1h + 9999999999999999999 * 2s"), Err((ErrorKind::Action, 5)));
    fails_at(evaluate("1h 30"), 3, "DURATION + $");
}
