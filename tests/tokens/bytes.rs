//! `#[bytes]`

mod features;
mod patterns;
mod random;
mod reference;
mod sets;
mod tools;
