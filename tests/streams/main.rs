//! Input that is not one whole string: prefixes, incomplete input and streams.

mod errors;
mod feeding;
mod incomplete;
mod items;
mod limits;
mod prefixes;
mod promptness;
