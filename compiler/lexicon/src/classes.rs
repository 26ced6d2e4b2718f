//! Turns the classes of a regex into expressions, over characters or over bytes.
//!
//! Over bytes, a class of characters is a choice between their UTF-8 forms: `(?u:[é-ÿ])` is
//! `\xc3[\xa9-\xbf]`. Forms that begin alike share that beginning, which keeps `(?u:\w)` small.

use super::expr::{ExprId, Exprs, Shape};
use regex_syntax::hir::{Class, ClassBytes, ClassUnicode, ClassUnicodeRange};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

pub(crate) fn lower(exprs: &mut Exprs, class: &Class) -> ExprId {
    match class {
        Class::Bytes(class) => exprs.class(&held(class)),
        Class::Unicode(class) if !exprs.bytes => exprs.class(class),
        Class::Unicode(class) => {
            let mut forms = Vec::new();
            for range in class.ranges() {
                forms.extend(Utf8Sequences::new(range.start(), range.end()));
            }
            tails(exprs, &forms, 0)
        }
    }
}

/// The characters that stand for the bytes of `class`.
pub(crate) fn held(class: &ClassBytes) -> ClassUnicode {
    let ranges = class.ranges().iter();
    ClassUnicode::new(ranges.map(|it| ClassUnicodeRange::new(it.start().into(), it.end().into())))
}

/// Matches what follows the first `done` bytes in any of `forms`, which are sorted.
fn tails(exprs: &mut Exprs, forms: &[Utf8Sequence], done: usize) -> ExprId {
    let range = |it: Utf8Range| ClassUnicodeRange::new(it.start.into(), it.end.into());
    let (mut last_bytes, mut choices) = (Vec::new(), Vec::new());
    for alike in forms.chunk_by(|a, b| a.as_slice()[done] == b.as_slice()[done]) {
        let next = range(alike[0].as_slice()[done]);
        if alike[0].len() == done + 1 {
            last_bytes.push(next);
        } else {
            let parts =
                vec![exprs.class(&ClassUnicode::new([next])), tails(exprs, alike, done + 1)];
            choices.push(exprs.add(Shape::Sequence(parts)));
        }
    }
    if !last_bytes.is_empty() || choices.is_empty() {
        choices.push(exprs.class(&ClassUnicode::new(last_bytes)));
    }
    if choices.len() == 1 { choices[0] } else { exprs.add(Shape::Choice(choices)) }
}
