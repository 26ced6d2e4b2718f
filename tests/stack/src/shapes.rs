//! Wide and long rules with large values, at every depth. `build.rs` writes the grammars.

use crate::support::{first_error, nested, on_small_stack};
use ll1::{Error, ErrorKind, ll1};

include!(concat!(env!("OUT_DIR"), "/shapes.rs"));

fn mix<T>(a: T, b: T) -> T {
    std::hint::black_box(b);
    a
}

/// Puts `inner` in more and more brackets until that is too deep, and checks how many fit.
fn sweep(
    inner: &str,
    fitting: std::ops::RangeInclusive<usize>,
    parse: fn(&str) -> Result<(), Error>,
) {
    let inner = inner.to_owned();
    on_small_stack(move || {
        let is_too_deep = |depth: usize| match parse(&nested("(", &inner, ")", depth)) {
            Ok(()) => false,
            Err(error) if error.kind() == ErrorKind::TooDeep => true,
            Err(error) => panic!("at depth {depth}: {error}"),
        };
        let deepest = (0..).find(|&depth| is_too_deep(depth + 1)).unwrap();
        assert!(fitting.contains(&deepest), "{deepest} levels fit");
        assert!([2, 3, 10, 1000, 100_000].into_iter().all(|more| is_too_deep(deepest + more)));
    });
}

#[test]
fn a_wide_choice_fits_below_the_deepest_level() {
    sweep("k299 x x", 256..=99_999, |text| WideGroup::s(text).map(drop));
    sweep("k299 x x", 256..=99_999, |text| WideRule::s(text).map(drop));
}

#[test]
fn a_long_alternative_fits_below_the_deepest_level() {
    sweep(&"x".repeat(150), 64..=99_999, |text| LongRule::s(text).map(drop));
}

#[test]
fn large_values_fit_below_small_levels() {
    sweep("x,.x x,x,.x", 256..=99_999, |text| LargeLeaves::s(text).map(drop));
    sweep("x,.x x,x,.x", 256..=99_999, |text| first_error(LargeLeaves::s_recovering(text)));
}

#[test]
fn many_alternatives_reach_the_limit_with_or_without_an_operator() {
    sweep("k99 x", 256..=256, |text| Calls::s(text).map(drop));
    sweep("k99 x + k0 x", 256..=256, |text| CallsAndOperator::s(text).map(drop));
    sweep("k99 x + k0 x", 256..=256, |text| first_error(CallsAndOperator::s_recovering(text)));
}

#[test]
fn many_operators_reach_the_limit() {
    sweep("x o0 x o31 x", 256..=256, |text| Operators::s(text).map(drop));
}

#[test]
fn a_wide_choice_in_a_list_reaches_the_limit() {
    sweep("k0 x k59 x", 256..=256, |text| WideList::s(text).map(drop));
}
