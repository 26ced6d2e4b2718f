//! Maps, sorting and collecting that are cheap to compile.
//!
//! Every user builds this crate, and the time goes to instances of generic code. Each type of
//! `BTreeMap` is some sixty functions, each closure passed to `sort_by_key` thirty-five, and each
//! `collect` fifteen. Here the work is done once, without generics, behind thin typed fronts.
//! For the same reason, a `for` loop is preferred to `flat_map` and `chain`.

mod lists;
mod map;
mod sort;
mod table;

pub use lists::{CollectVec, Grow, MapToVec, both, joined};
pub use map::{Map, Set};
pub use sort::{sort, sort_by_key, sort_distinct};
