//! Shared by the integration tests.

#![allow(dead_code, reason = "each test binary uses its own part")]

use ll1::{Error, ErrorKind, Recovered};

/// The expected tokens, sorted.
pub fn expected(error: &Error) -> Vec<&str> {
    let mut names: Vec<&str> = error.expected().collect();
    names.sort_unstable();
    names
}

/// Checks a syntax error's start, and its expected tokens, written with blanks between them,
/// literals without their quotes, and `$` for the end of input.
#[track_caller]
pub fn fails_at<T: std::fmt::Debug>(outcome: Result<T, Error>, start: usize, tokens: &str) {
    let error = outcome.unwrap_err();
    assert!(!matches!(error.kind(), ErrorKind::Action | ErrorKind::TooDeep), "{error}");
    let bare = |name: &str| name.trim_matches('"').replace("end of input", "$");
    let mut found: Vec<String> = error.expected().map(bare).collect();
    let mut wanted: Vec<&str> = tokens.split_whitespace().collect();
    found.sort_unstable();
    wanted.sort_unstable();
    assert_eq!((error.span().start, found.join(" ")), (start, wanted.join(" ")), "{error}");
}

/// A recovering parse's verdict, in the form of a strict one's.
pub fn first_error<T>(recovered: Recovered<T>) -> Result<(), Error> {
    recovered.errors.into_iter().next().map_or(Ok(()), Err)
}

/// Runs `test` on a thread with 2 MiB of stack, whatever the test runner's is.
pub fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap();
    thread.join().unwrap();
}

/// `inner` inside `depth` pairs of brackets.
pub fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}
