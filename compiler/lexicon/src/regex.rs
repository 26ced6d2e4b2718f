//! Parses one regex, with `(?&NAME)` added to the syntax of the `regex` crate.
//!
//! `regex-syntax` does not know such a *reference* to a fragment. So each is *masked*: `(?&NUM)` is
//! overwritten by `(_____)`, a capturing group of the same length. That keeps the offsets in the
//! parser's errors those of the author's text. Likewise a last `(?=C)` is read as `(?:C)`, and then
//! taken off, as the pattern's [context](super::context).

use super::flags::Flags;
use ll1_format::scanner::Test;
use ll1_model::limits::PATTERN_DEPTH;
use regex_syntax::ast::{self, Ast, GroupKind};
use regex_syntax::hir::{ErrorKind, Hir};
use std::ops::Range;

pub(crate) struct Regex {
    /// Its spans are those of the source. A reference is a group in it.
    pub ast: Ast,
    pub hir: Hir,
    /// The references, in order of `group`.
    pub references: Vec<FragmentReference>,
    /// The most groups, repetitions and references that stand inside one another.
    pub depth: usize,
    /// Whether it began with `^`. Neither that nor the ending is part of `ast`.
    pub starts_line: bool,
    pub ending: Option<Ending>,
}

/// A last `\b`, `(?=C)` or `(?!C)`.
pub(crate) struct Ending {
    pub at: Range<usize>,
    pub test: Test,
    /// `C`, or `\w`.
    pub hir: Hir,
}

pub(crate) struct FragmentReference {
    /// The index of the capturing group that stands for it.
    pub group: u32,
    /// The bytes of the whole `(?&NAME)` in the source.
    pub at: Range<usize>,
    pub flags: Flags,
    /// The groups and repetitions around it, and one for itself.
    pub depth: usize,
}

impl FragmentReference {
    pub fn name<'a>(&self, source: &'a str) -> &'a str {
        &source[self.at.start + OPENER.len()..self.at.end - 1]
    }
}

pub(crate) struct Mistake {
    pub at: Range<usize>,
    pub kind: MistakeKind,
}

pub(crate) enum MistakeKind {
    Anchor,
    LookAround,
    /// The `C` of `(?=C)` is not one character.
    LongLookAhead,
    /// With `#[bytes]`, the `C` or the `\w` of a `\b` is not one byte.
    WideLookAhead,
    /// Without `#[bytes]`, it can match what is no text.
    InvalidUtf8,
    /// With `#[bytes]`, a class has characters beyond ASCII and no `(?u)`.
    NeedsUnicode,
    /// A fragment has a context.
    InFragment,
    TooDeep,
    /// `(?&` without a name and a `)` after it.
    BadReference,
    Other(String),
}

const OPENER: &str = "(?&";

/// The parser's own limit is higher than ours, because it also counts the choice and the sequence
/// in each group, and the parts of a class.
const PARSER_DEPTH: usize = 4 * PATTERN_DEPTH;

pub(crate) fn parse(source: &str, flags: Flags) -> Result<Regex, Mistake> {
    let mut candidates = candidates(source);
    // The opener of the one look-ahead that a pattern may have.
    let mut look_ahead: Option<Range<usize>> = None;
    loop {
        let mut masked = mask(source, &candidates);
        if let Some(opener) = look_ahead.clone() {
            masked.replace_range(opener, "(?:");
        }
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(PARSER_DEPTH as u32).build();
        let mut ast = match parser.parse(&masked).map_err(|error| syntax_mistake(source, &error)) {
            Ok(ast) => ast,
            Err(Mistake { at, kind: MistakeKind::LookAround })
                if look_ahead.is_none() && matches!(&source[at.clone()], "(?=" | "(?!") =>
            {
                look_ahead = Some(at);
                continue;
            }
            Err(mistake) => return Err(mistake),
        };
        let (starts_line, ending) = take_context(&mut ast, source, look_ahead.clone())?;
        let mut references = Vec::new();
        let mut depth = 0;
        for part in [Some(&ast), ending.as_ref().map(|(_, part)| part)].into_iter().flatten() {
            depth = depth.max(inspect(part, 0, &mut { flags }, &candidates, &mut references)?);
        }
        if references.len() < candidates.len() {
            // The others are plain text: in a class, in a comment or after a backslash.
            candidates.clear();
            for reference in references {
                candidates.push(reference.at);
            }
            continue;
        }
        let hir = translate(&masked, &ast, flags)?;
        let ending = match ending {
            Some((test, part)) => {
                let hir = translate(&masked, &part, flags)?;
                Some(Ending { at: range(part.span()), test, hir })
            }
            None => None,
        };
        return Ok(Regex { ast, hir, references, depth, starts_line, ending });
    }
}

fn translate(masked: &str, ast: &Ast, flags: Flags) -> Result<Hir, Mistake> {
    flags.translator().translate(masked, ast).map_err(|error| {
        let kind = match error.kind() {
            ErrorKind::InvalidUtf8 => MistakeKind::InvalidUtf8,
            ErrorKind::UnicodeNotAllowed if flags.bytes => MistakeKind::NeedsUnicode,
            other => MistakeKind::Other(other.to_string()),
        };
        Mistake { at: range(error.span()), kind }
    })
}

/// Takes a first `^` and a last test off `ast`. The characters of the test are given as a pattern
/// of their own, under the flags that stood before them.
fn take_context(
    ast: &mut Ast,
    source: &str,
    look_ahead: Option<Range<usize>>,
) -> Result<(bool, Option<(Test, Ast)>), Mistake> {
    let (mut starts_line, mut ending) = (false, None);
    if let Ast::Concat(concat) = ast {
        let parts = &mut concat.asts;
        let is_flags = |part: &Ast| matches!(part, Ast::Flags(_));
        if let Some(first) = parts.iter().position(|part| !is_flags(part))
            && source[range(parts[first].span())] == *"^"
        {
            parts.remove(first);
            starts_line = true;
        }
        let span = *parts.last().expect("a sequence has two parts or more").span();
        let test = match &look_ahead {
            Some(opener) if range(&span).start != opener.start => None,
            Some(opener) if source[opener.clone()] == *"(?=" => Some(Test::Before),
            Some(_) => Some(Test::NotBefore),
            None => (source[range(&span)] == *r"\b").then_some(Test::Boundary),
        };
        if let Some(test) = test
            && let Some(mut last) = parts.pop()
        {
            if test == Test::Boundary {
                let kind = ast::ClassPerlKind::Word;
                last = Ast::class_perl(ast::ClassPerl { span, kind, negated: false });
            }
            let mut asts: Vec<Ast> = parts.iter().filter(|part| is_flags(part)).cloned().collect();
            asts.push(last);
            ending = Some((test, Ast::concat(ast::Concat { span, asts })));
        }
    }
    match look_ahead {
        Some(at) if ending.is_none() => Err(Mistake { at, kind: MistakeKind::LookAround }),
        _ => Ok((starts_line, ending)),
    }
}

/// Everything that is spelled like a reference.
fn candidates(source: &str) -> Vec<Range<usize>> {
    let mut candidates = Vec::new();
    for (start, _) in source.match_indices(OPENER) {
        let rest = &source[start + OPENER.len()..];
        // A Rust identifier may also have marks, such as the vowel signs of Devanagari.
        let ends_name = |c: char| c.is_ascii() && !c.is_alphanumeric() && c != '_';
        if let Some(length) = rest.find(ends_name)
            && length > 0
            && rest[length..].starts_with(')')
        {
            candidates.push(start..start + OPENER.len() + length + 1);
        }
    }
    candidates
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

pub(crate) fn range(span: &ast::Span) -> Range<usize> {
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

/// Refuses anchors, and finds the groups that are references. Gives the depth that `ast` reaches
/// inside `depth` groups and repetitions.
fn inspect(
    ast: &Ast,
    mut depth: usize,
    flags: &mut Flags,
    candidates: &[Range<usize>],
    references: &mut Vec<FragmentReference>,
) -> Result<usize, Mistake> {
    let at = range(ast.span());
    depth += usize::from(matches!(ast, Ast::Group(_) | Ast::Repetition(_)));
    if depth > PATTERN_DEPTH {
        return Err(Mistake { at, kind: MistakeKind::TooDeep });
    }
    let parts = match ast {
        Ast::Assertion(_) => return Err(Mistake { at, kind: MistakeKind::Anchor }),
        Ast::Flags(set) => {
            flags.update(&set.flags);
            &[]
        }
        Ast::Group(group) => {
            let mut inner = *flags;
            match &group.kind {
                GroupKind::NonCapturing(set) => inner.update(set),
                &GroupKind::CaptureIndex(index)
                    if candidates.binary_search_by_key(&at.start, |at| at.start).is_ok() =>
                {
                    references.push(FragmentReference { group: index, at, flags: inner, depth });
                }
                _ => {}
            }
            return inspect(&group.ast, depth, &mut inner, candidates, references);
        }
        Ast::Repetition(repetition) => std::slice::from_ref(&*repetition.ast),
        Ast::Alternation(alternation) => &alternation.asts[..],
        Ast::Concat(concat) => &concat.asts[..],
        _ => &[],
    };
    let mut deepest = depth;
    for part in parts {
        deepest = deepest.max(inspect(part, depth, flags, candidates, references)?);
    }
    Ok(deepest)
}
