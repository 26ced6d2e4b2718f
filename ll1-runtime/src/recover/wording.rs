//! What an error says once its repair is known. Its place and expected set stay the strict parser's.

use super::search::{Edit, Repair};
use crate::Span;
use crate::engine::{Failure, Input, Token};
use crate::error::build::{Found, without_article};
use crate::error::escape::push_escaped;
use crate::error::{Remark, Report};
use alloc::boxed::Box;
use alloc::string::String;

pub(super) fn report(input: &Input<'_>, failure: &Failure, repair: &Repair) -> Report {
    let mut report = failure.report(input);
    let (at, supplied) = (repair.patch.at, repair.patch.kind);
    let span_of = |token: Token| input.span(token.start, token.end());
    match repair.edit {
        Edit::Insert { sure: true, .. } if at == failure.token.start => {
            report.message = phrase(input, "missing ", supplied, "");
        }
        Edit::Delete(_) if at == failure.token.start => {
            let found = failure.found();
            let is_token = matches!(found, Found::Token(kind) if kind < input.program.kinds());
            report.message.clear();
            if is_token {
                report.message = phrase(input, "unexpected ", failure.token.kind, "");
            } else {
                found.describe(
                    input.program.vocabulary,
                    report.found.as_deref(),
                    &mut report.message,
                );
            }
        }
        _ if at == failure.token.start => {}
        Edit::Insert { before, sure } => {
            let words = match sure {
                true => phrase(input, "perhaps ", supplied, " is missing"),
                false => "perhaps something is missing".into(),
            };
            report.remark = remark((words, ""), "perhaps missing before this", span_of(before));
        }
        Edit::Delete(token) | Edit::Replace(token) => {
            let words = (phrase(input, "perhaps the ", token.kind, ""), " is a mistake");
            report.remark = remark(words, "perhaps a mistake", span_of(token));
        }
        Edit::Panic => {}
    }
    report
}

pub(super) fn unclosed(input: &Input<'_>, opener: u16, span: Span) -> Option<Box<Remark>> {
    remark((phrase(input, "the ", opener, ""), " is not closed"), "opened here", span)
}

fn remark(words: (String, &'static str), caption: &'static str, span: Span) -> Option<Box<Remark>> {
    Some(Box::new(Remark { words, caption, span, location: None }))
}

fn phrase(input: &Input<'_>, before: &str, kind: u16, after: &str) -> String {
    let mut phrase = String::from(before);
    push_escaped(&mut phrase, input.program.vocabulary.noun(kind).map_or("token", without_article));
    phrase + after
}
