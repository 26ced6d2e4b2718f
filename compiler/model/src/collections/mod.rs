//! A map and a set that are cheap to compile, and that keep their keys in order of insertion.
//!
//! Every user builds the compiler, and std's collections are compiled again for each type of key and
//! value: a `BTreeMap<String, usize>` alone is some seventy functions. Here the hash table is compiled
//! once, and `Map<String, usize>` is only a thin typed front for it. Backed by std's `HashMap`, the
//! compiler's crates took 2.4% more CPU time to build: 12.97 s against 12.67 s.

mod map;
mod table;

pub use map::{Map, Set};
