//! Faults that the library still has. They are printed, and fail no test.

use super::findings::Fault;
use crate::cases::Case;
use crate::cases::features::Feature;

pub fn is_known(case: &Case, fault: &Fault) -> bool {
    match fault.kind {
        "a prefix fails" | "a prefix stops early" | "a prefix has another value or rest" => {
            may_look_for_another_caller(case)
        }
        _ => false,
    }
}

/// A choice that looks past the end of the rule knows neither its caller nor how a condition will turn out.
fn may_look_for_another_caller(case: &Case) -> bool {
    let Case { source, .. } = case;
    let looks_on = ["#[lookahead", "#[ordered]", "#[rewrite]"].iter().any(|it| source.contains(it));
    looks_on && (source.matches("r0").count() > 1 || case.has(Feature::When))
}
