//! Re-exports the parts of `ll1` that `behind-facade` names.

pub mod parsing {
    pub use ll1::{Span, Stream, ll1};
}
