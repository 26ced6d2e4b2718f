//! Rewords an error once its repair is known.
//!
//! A strict parser says `expected "," or "]", found NUM`. If inserting a `,` is the one sure
//! repair, `missing ","` says more. If the repair lies before the error, the message stays and
//! gains a remark that points there. The error's place and its expected tokens always stay those of
//! the strict parser.

use super::search::{Edit, Repair};
use crate::Span;
use crate::engine::{Diagnosis, Input, InputToken};
use crate::error::Found;
use crate::error::{Remark, Report};
use alloc::boxed::Box;

pub(super) fn report(
    input: &Input<'_>,
    mut report: Report,
    diagnosis: &Diagnosis,
    repair: &Repair,
) -> Report {
    // Whichever repair serves for a wrong margin, it is the margin that the author must mend.
    if report.remark.is_some() || diagnosis.found() == Found::Margin {
        return report;
    }
    let (at, supplied) = (repair.patch.at, repair.patch.kind);
    let span_of = |token: InputToken| input.span(&token);
    match repair.edit {
        Edit::Insert { sure: true, .. } if at == diagnosis.token.start => {
            report.message = input.table.vocabulary.phrase("missing ", supplied, "");
        }
        Edit::Delete(_) if at == diagnosis.token.start => {
            let found = diagnosis.found();
            report.message.clear();
            if let Some(kind) = found.as_token(input.table.vocabulary) {
                report.message = input.table.vocabulary.phrase("unexpected ", kind, "");
            } else {
                found.describe(
                    input.table.vocabulary,
                    report.text(input.source()),
                    &mut report.message,
                );
            }
        }
        _ if at == diagnosis.token.start => {}
        Edit::Insert { before, sure } => {
            let words = if sure {
                input.table.vocabulary.phrase("perhaps ", supplied, " is missing")
            } else {
                "perhaps something is missing".into()
            };
            report.remark =
                Remark::new((words, ""), "perhaps missing before this", span_of(before));
        }
        Edit::Delete(token) | Edit::Replace(token) => {
            let words =
                (input.table.vocabulary.phrase("perhaps the ", token.kind, ""), " is a mistake");
            report.remark = Remark::new(words, "perhaps a mistake", span_of(token));
        }
        Edit::Panic => {}
    }
    report
}

/// The remark that the bracket at `span` is not closed.
pub(super) fn unclosed(input: &Input<'_>, opener: u16, span: Span) -> Option<Box<Remark>> {
    Remark::new(
        (input.table.vocabulary.phrase("the ", opener, ""), " is not closed"),
        "opened here",
        span,
    )
}
