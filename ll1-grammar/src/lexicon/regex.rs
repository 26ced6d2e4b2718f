//! Parses one regex, with `(?&NAME)` added to the syntax of the `regex` crate.
//!
//! Each reference is overwritten by a capturing group of the same length, so that the offsets in
//! the parser's errors are those of the author's text.

use crate::collections::{CollectVec, MapToVec};
use crate::limits::PATTERN_DEPTH;
use regex_syntax::ast::{self, Ast, Flag, GroupKind};
use regex_syntax::hir::{Hir, translate::TranslatorBuilder};
use std::ops::Range;

/// The flags that reach into a fragment from the place of its use.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Flags {
    ignore_case: bool,
    dot_matches_newline: bool,
}

pub struct Regex {
    pub hir: Hir,
    /// In order of `group`.
    pub references: Vec<Reference>,
}

pub struct Reference {
    /// The index of the capturing group that stands for it.
    pub group: u32,
    /// Of the whole `(?&NAME)`.
    pub at: Range<usize>,
    pub flags: Flags,
}

impl Reference {
    pub fn name<'a>(&self, source: &'a str) -> &'a str {
        &source[self.at.start + OPENER.len()..self.at.end - 1]
    }
}

pub struct Mistake {
    pub at: Range<usize>,
    pub kind: MistakeKind,
}

pub enum MistakeKind {
    Anchor,
    LookAround,
    TooDeep,
    /// `(?&` without a name and a `)` after it.
    BadReference,
    Other(String),
}

const OPENER: &str = "(?&";

pub fn parse(source: &str, flags: Flags) -> Result<Regex, Mistake> {
    let mut candidates = candidates(source);
    loop {
        let masked = mask(source, &candidates);
        let ast = ast::parse::ParserBuilder::new()
            .nest_limit(PATTERN_DEPTH as u32)
            .build()
            .parse(&masked)
            .map_err(|error| syntax_mistake(source, &error))?;
        let mut references = Vec::new();
        inspect(&ast, &mut { flags }, &candidates, &mut references)?;
        if references.len() < candidates.len() {
            // The others are plain text: in a class, in a comment or after a backslash.
            candidates = references.map_to_vec(|reference| reference.at.clone());
            continue;
        }
        let hir = TranslatorBuilder::new()
            .case_insensitive(flags.ignore_case)
            .dot_matches_new_line(flags.dot_matches_newline)
            .build()
            .translate(&masked, &ast)
            .map_err(|error| Mistake {
                at: range(error.span()),
                kind: MistakeKind::Other(error.kind().to_string()),
            })?;
        return Ok(Regex { hir, references });
    }
}

/// Everything that is spelled like a reference.
fn candidates(source: &str) -> Vec<Range<usize>> {
    let candidate = |(start, _)| {
        let rest = &source[start + OPENER.len()..];
        let name = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
        (name > 0 && rest[name..].starts_with(')')).then(|| start..start + OPENER.len() + name + 1)
    };
    source.match_indices(OPENER).filter_map(candidate).collect_vec()
}

fn mask(source: &str, references: &[Range<usize>]) -> String {
    let mut masked = String::new();
    for reference in references {
        masked += &source[masked.len()..reference.start + 1];
        masked += &"_".repeat(reference.len() - 2);
    }
    let rest = &source[masked.len()..];
    masked + rest
}

fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

fn syntax_mistake(source: &str, error: &ast::Error) -> Mistake {
    let at = range(error.span());
    let kind = match error.kind() {
        ast::ErrorKind::UnsupportedLookAround => MistakeKind::LookAround,
        ast::ErrorKind::NestLimitExceeded(_) => MistakeKind::TooDeep,
        ast::ErrorKind::FlagUnrecognized if source[..at.end].ends_with(OPENER) => {
            MistakeKind::BadReference
        }
        other => MistakeKind::Other(other.to_string()),
    };
    Mistake { at, kind }
}

/// Refuses anchors, and finds the groups that are references.
fn inspect(
    ast: &Ast,
    flags: &mut Flags,
    candidates: &[Range<usize>],
    references: &mut Vec<Reference>,
) -> Result<(), Mistake> {
    let parts = match ast {
        Ast::Assertion(anchor) => {
            return Err(Mistake { at: range(&anchor.span), kind: MistakeKind::Anchor });
        }
        Ast::Flags(set) => {
            flags.update(&set.flags);
            &[]
        }
        Ast::Group(group) => {
            let mut inner = *flags;
            let at = range(&group.span);
            match &group.kind {
                GroupKind::NonCapturing(set) => inner.update(set),
                &GroupKind::CaptureIndex(index)
                    if candidates.binary_search_by_key(&at.start, |at| at.start).is_ok() =>
                {
                    references.push(Reference { group: index, at, flags: inner });
                }
                _ => {}
            }
            return inspect(&group.ast, &mut inner, candidates, references);
        }
        Ast::Repetition(repetition) => std::slice::from_ref(&*repetition.ast),
        Ast::Alternation(alternation) => &alternation.asts[..],
        Ast::Concat(concat) => &concat.asts[..],
        _ => &[],
    };
    parts.iter().try_for_each(|part| inspect(part, flags, candidates, references))
}

impl Flags {
    fn update(&mut self, set: &ast::Flags) {
        self.ignore_case = set.flag_state(Flag::CaseInsensitive).unwrap_or(self.ignore_case);
        self.dot_matches_newline =
            set.flag_state(Flag::DotMatchesNewLine).unwrap_or(self.dot_matches_newline);
    }
}
