//! Scanning: the tables, the generated code, and each feature of tokens.

mod random;
mod reference;
mod refusals;
mod tables;
