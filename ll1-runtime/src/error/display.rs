//! Writes an error as one line.

use super::{Error, Report};
use crate::{Location, Span};
use core::fmt;

impl Report {
    /// The one-line message, with `location` as its place.
    pub(super) fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        location: Option<Location>,
    ) -> fmt::Result {
        f.write_str(&self.message)?;
        write_place(f, location, self.span)?;
        if let Some(remark) = &self.remark {
            write!(f, "; {}", remark.words.0)?;
            write_place(f, remark.location, remark.span)?;
            f.write_str(remark.words.1)?;
        }
        Ok(())
    }
}

fn write_place(f: &mut fmt::Formatter<'_>, location: Option<Location>, span: Span) -> fmt::Result {
    match location {
        Some(location) => write!(f, " at {location}"),
        None => write!(f, " at offset {}", span.start),
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, self.location)
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} ({:?}, {})", self.kind, self.span)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&*self.0, f)
    }
}

/// What [`Error::message`] gives. A remark is left out, since it speaks of another place.
pub(super) struct Message<'a>(pub &'a Report);

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.message)
    }
}

impl fmt::Debug for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0.message, f)
    }
}
