//! Spells a lazy repetition as a greedy one that matches the same texts.
//!
//! `.*?>` stops at the first `>`, and so does `[^>\n]*>`. The literal text after the repetition is
//! called its *closer*. Only a repetition of one character with a simple closer is respelled.

use crate::classes;
use crate::flags::Flags;
use crate::regex::{self, range};
use regex_syntax::ast::{Ast, GroupKind, Repetition, RepetitionKind};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use std::ops::Range;

/// The parts of `ast` that follow one another.
pub(super) fn sequence(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Concat(concat) => &concat.asts,
        other => std::slice::from_ref(other),
    }
}

/// `source` with each lazy repetition of one character spelled greedily, as `[^>]*>` for `.*?>`.
pub(super) fn without_laziness(source: &str, ast: &Ast, mut flags: Flags) -> Option<String> {
    let mut edits = Vec::new();
    find_edits(source, ast, &mut flags, &mut edits)?;
    let (mut result, mut copied) = (String::new(), 0);
    for (at, text) in &edits {
        result += &source[copied..at.start];
        result += text;
        copied = at.end;
    }
    Some(result + &source[copied..])
}

/// Adds an edit of `source` for each lazy repetition in `ast`. It gives `None` if one of them has
/// no greedy spelling.
fn find_edits(
    source: &str,
    ast: &Ast,
    flags: &mut Flags,
    edits: &mut Vec<(Range<usize>, String)>,
) -> Option<()> {
    let parts = sequence(ast);
    for (index, part) in parts.iter().enumerate() {
        match part {
            Ast::Flags(set) => flags.update(&set.flags),
            Ast::Group(group) => {
                let mut inner = *flags;
                if let GroupKind::NonCapturing(set) = &group.kind {
                    inner.update(set);
                }
                find_edits(source, &group.ast, &mut inner, edits)?;
            }
            Ast::Alternation(choice) => {
                for alternative in &choice.asts {
                    find_edits(source, alternative, flags, edits)?;
                }
            }
            Ast::Repetition(inner) if inner.greedy => find_edits(source, &inner.ast, flags, edits)?,
            Ast::Repetition(lazy) => edits.push(edit(source, lazy, &parts[index + 1..], *flags)?),
            _ => {}
        }
    }
    Some(())
}

/// Replaces a lazy repetition and the literal text that begins `after` it.
fn edit(
    source: &str,
    lazy: &Repetition,
    after: &[Ast],
    flags: Flags,
) -> Option<(Range<usize>, String)> {
    let (mut closer, mut at) = (Vec::new(), range(&lazy.span));
    for part in after {
        let Ast::Literal(literal) = part else { break };
        if !flags.unicode && !literal.c.is_ascii() && literal.byte().is_none() {
            return None;
        }
        closer.push(literal.c);
        at.end = literal.span.end.offset;
    }
    let item = &source[range(lazy.ast.span())];
    let first = match lazy.op.kind {
        RepetitionKind::ZeroOrMore => "",
        RepetitionKind::OneOrMore => item,
        _ => return None,
    };
    let mut refused = characters(&regex::parse(item, flags).ok()?.hir, flags)?;
    refused.negate();
    if !flags.unicode {
        refused.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\u{FF}')]));
    }
    let mut others = String::new();
    for range in refused.ranges() {
        others += &escaped(range.start());
        if range.end() > range.start() {
            others += &format!("-{}", escaped(range.end()));
        }
    }
    let is_refused = |c: &char| refused.ranges().iter().any(|r| (r.start()..=r.end()).contains(c));
    if refused.ranges().len() > MAX_RANGES || (closer.len() > 1 && closer.iter().any(is_refused)) {
        return None;
    }
    Some((at, format!("{first}{}", up_to(&closer, &others)?)))
}

/// A class with more gaps, such as `\w`, would make a repair that nobody can read.
const MAX_RANGES: usize = 8;

/// The characters of a pattern that always matches one.
fn characters(hir: &Hir, flags: Flags) -> Option<ClassUnicode> {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) if flags.unicode || class.is_ascii() => {
            Some(class.clone())
        }
        HirKind::Class(Class::Bytes(class)) if !flags.unicode => Some(classes::held(class)),
        HirKind::Literal(literal) => match literal.0[..] {
            [byte] if byte.is_ascii() || !flags.unicode => {
                Some(ClassUnicode::new([ClassUnicodeRange::new(byte.into(), byte.into())]))
            }
            _ => None,
        },
        HirKind::Capture(group) => characters(&group.sub, flags),
        HirKind::Alternation(parts) => {
            let mut all = ClassUnicode::empty();
            for part in parts {
                all.union(&characters(part, flags)?);
            }
            Some(all)
        }
        _ => None,
    }
}

/// A greedy pattern for any text up to the first `closer`, with none of the class `others` in it.
/// The closer is one character repeated, and at most one other: `>`, `*/`, `-->` or `"""`.
fn up_to(closer: &[char], others: &str) -> Option<String> {
    let (&last, run) = closer.split_last()?;
    let (a, b, count) = (escaped(closer[0]), escaped(last), run.len());
    if run.iter().any(|&c| c != closer[0]) {
        return None;
    }
    let (plain, run) = (format!("[^{a}{others}]"), a.repeat(count));
    if count == 0 {
        return Some(format!("{plain}*{a}"));
    }
    if a == b {
        return Some(format!("({a}{{0,{count}}}{plain})*{run}{a}"));
    }
    let shorter_run = if count == 1 { String::new() } else { format!("{a}{{0,{}}}", count - 1) };
    Some(format!("({shorter_run}{plain}|{run}+[^{a}{b}{others}])*{run}+{b}"))
}

/// A character as a regex, inside a class or outside.
fn escaped(c: char) -> String {
    match c {
        '\t' | '\n' | '\r' => c.escape_default().to_string(),
        '!'..='~' => regex_syntax::escape(c.encode_utf8(&mut [0; 4])),
        // Only this form can mean a byte.
        '\u{80}'..='\u{FF}' => format!("\\x{:02x}", u32::from(c)),
        _ => c.escape_unicode().to_string(),
    }
}
