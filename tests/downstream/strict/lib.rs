//! Lints turned up. Under `forbid`, an `#[allow]` in generated code is an error too.

#![forbid(unsafe_code, unused, non_snake_case, non_camel_case_types, non_upper_case_globals)]
#![deny(warnings, missing_docs, clippy::pedantic)]
#![deny(rust_2018_idioms, unreachable_pub, unused_qualifications, unused_lifetimes)]
#![deny(trivial_casts, trivial_numeric_casts, unused_results)]

extern crate alloc;

use ll1 as generator;

#[path = "../shared/grammars.rs"]
pub mod grammars;
pub mod shapes;
