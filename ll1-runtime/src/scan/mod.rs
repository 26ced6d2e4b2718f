//! Turns text into tokens.
//!
//! At each position the longest match wins, so `<=` is one token and not two. There are two
//! scanners, which always agree. [`Reader`] follows the tables of a [`Lexicon`] and handles every
//! case. A generated parser has the common paths as code, which keeps its state in a [`Scanner`]
//! and hands every hard case back to the tables.

mod callbacks;
mod choice;
mod dead_ends;
mod effects;
mod keywords;
mod lexicon;
mod modes;
mod open;
mod piece;
mod quotes;
mod reader;
mod runs;
mod scanner;
mod selection;
mod short_tokens;
mod watch;

pub use callbacks::{Callback, Callbacks};
pub use keywords::{Keyword, Keywords};
pub use lexicon::Lexicon;
pub(crate) use open::{Open, Outcomes};
pub use piece::{Cursor, Piece, Problem};
pub(crate) use reader::Origin;
pub use reader::Reader;
pub use runs::{skip_until, skip_while};
pub use scanner::{Ahead, NO_BYTE, Scanner, byte_at};
pub use short_tokens::ShortTokens;
