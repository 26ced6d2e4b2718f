//! Reads each token's pattern into an expression, following its uses of fragments.
//!
//! With `fragment DIGIT = "[0-9]";`, the pattern `(?&DIGIT)+` becomes a repetition of that
//! fragment's expression. Flags reach into a fragment, as in `(?i)(?&HEX)`, so a fragment is read
//! once for each setting of the flags. Cycles of fragments and patterns that nest too deeply are
//! refused here.

use super::classes;
use super::context::Context;
use super::expr::{ExprId, Exprs, Shape};
use super::flags::Flags;
use super::refusals::{self, RegexSource};
use super::regex::{self, FragmentReference, Mistake, MistakeKind, Regex};
use ll1_model::collections::Map;
use ll1_model::diagnostic::Diagnostic;
use ll1_model::limits::PATTERN_DEPTH;
use ll1_model::{Grammar, Pattern, Place, TokenId, bytes};
use regex_syntax::hir::{Hir, HirKind};
use std::ops::Range;

pub(crate) struct Patterns {
    pub exprs: Exprs,
    /// Each token whose pattern has no fault, with its expression.
    pub roots: Vec<(TokenId, ExprId)>,
    /// By token.
    pub contexts: Vec<Context>,
}

pub(crate) fn read(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Patterns {
    let mut reader = PatternReader::new(grammar, diagnostics);
    let mut roots = Vec::new();
    let mut contexts = vec![Context::default(); grammar.tokens.len()];
    for id in grammar.token_ids() {
        if let Some((expr, context)) = reader.token(id) {
            roots.push((id, expr));
            contexts[id.index()] = context;
        }
    }
    // An unused fragment is read too, for its faults.
    for unused in 0..grammar.fragments.len() {
        if reader.fragments[unused].readings.is_empty() {
            reader.fragment(unused, Flags::of(grammar), 0);
        }
    }
    Patterns { exprs: reader.exprs, roots, contexts }
}

/// Whether a regex has a lazy repetition, in itself or in a fragment of `grammar`.
pub(crate) fn is_lazy(grammar: &Grammar, text: &str) -> bool {
    let mut faults = Vec::new();
    let mut reader = PatternReader::new(grammar, &mut faults);
    let source = RegexSource { owner: String::new(), text, place: Place::default() };
    reader
        .regex(&source, Flags::of(grammar), 0)
        .is_some_and(|(read, _)| reader.exprs[read.expr].lazy)
}

struct PatternReader<'a> {
    grammar: &'a Grammar,
    diagnostics: &'a mut Vec<Diagnostic>,
    exprs: Exprs,
    by_name: Map<&'a str, usize>,
    fragments: Vec<FragmentState>,
    /// The fragments being read, outermost first.
    open: Vec<usize>,
    /// Whether a pattern has been reported for its depth.
    too_deep: bool,
}

#[derive(Clone, Copy)]
struct Reading {
    expr: ExprId,
    /// The most groups, repetitions and fragments that stand inside one another in it.
    height: usize,
}

/// A regex that is being lowered.
struct CurrentRegex<'a> {
    source: &'a RegexSource<'a>,
    references: &'a [FragmentReference],
    /// The levels around it, in the patterns that use it.
    depth: usize,
    /// Its height, with the fragments that were read so far.
    height: usize,
}

#[derive(Clone, Default)]
struct FragmentState {
    readings: Vec<(Flags, Reading)>,
    /// Whether a fault in it has been reported. The patterns that use it then report nothing more.
    faulty: bool,
}

/// Each method gives `None` after a fault has been reported.
impl<'a> PatternReader<'a> {
    fn new(grammar: &'a Grammar, diagnostics: &'a mut Vec<Diagnostic>) -> PatternReader<'a> {
        let mut by_name = Map::default();
        for (index, fragment) in grammar.fragments.iter().enumerate() {
            by_name.get_or_insert(fragment.name.as_str(), index);
        }
        PatternReader {
            grammar,
            diagnostics,
            exprs: Exprs::new(grammar.header.bytes),
            by_name,
            fragments: vec![FragmentState::default(); grammar.fragments.len()],
            open: Vec::new(),
            too_deep: false,
        }
    }

    fn token(&mut self, id: TokenId) -> Option<(ExprId, Context)> {
        let token = &self.grammar[id];
        let (expr, context) = match &token.pattern {
            Pattern::Literal { text, ignore_case } => {
                (self.exprs.text(text, *ignore_case), Context::of_literal(self.grammar, text))
            }
            Pattern::Regex { source, place } => {
                let owner = refusals::describe(token);
                let source = RegexSource { owner, text: source, place: *place };
                let (reading, context) = self.regex(&source, Flags::of(self.grammar), 0)?;
                (reading.expr, context)
            }
            Pattern::External { .. } | Pattern::Layout(_) | Pattern::None => return None,
        };
        if self.exprs[expr].nullable {
            return self.refuse(refusals::empty(token));
        }
        Some((expr, context))
    }

    fn fragment(&mut self, index: usize, flags: Flags, depth: usize) -> Option<Reading> {
        let state = &self.fragments[index];
        if state.faulty {
            return None;
        }
        if let Some(&(_, reading)) = state.readings.iter().find(|(known, _)| *known == flags) {
            return Some(reading);
        }
        let fragment = &self.grammar.fragments[index];
        let owner = format!("fragment `{}`", fragment.name);
        let source = RegexSource { owner, text: &fragment.source, place: fragment.source_place };
        self.open.push(index);
        let reading = match self.regex(&source, flags, depth) {
            Some((_, context)) if !context.is_none() => {
                let mistake = Mistake { at: 0..source.text.len(), kind: MistakeKind::InFragment };
                self.refuse(refusals::bad_regex(&source, mistake))
            }
            read => read.map(|(reading, _)| reading),
        };
        self.open.pop();
        match reading {
            Some(reading) => self.fragments[index].readings.push((flags, reading)),
            None => self.fragments[index].faulty = true,
        }
        reading
    }

    fn regex(
        &mut self,
        source: &RegexSource<'_>,
        flags: Flags,
        depth: usize,
    ) -> Option<(Reading, Context)> {
        let regex = match regex::parse(source.text, flags) {
            Ok(regex) => regex,
            Err(mistake) => return self.refuse(refusals::bad_regex(source, mistake)),
        };
        let mut current =
            CurrentRegex { source, references: &regex.references, depth, height: regex.depth };
        if depth + regex.depth > PATTERN_DEPTH {
            return self.refuse_depth(source, 0..source.text.len());
        }
        let expr = self.lower(&regex.hir, &mut current)?;
        let context = self.context(&regex, &mut current)?;
        Some((Reading { expr, height: current.height }, context))
    }

    fn context(&mut self, regex: &Regex, current: &mut CurrentRegex<'_>) -> Option<Context> {
        let mut context = Context { starts_line: regex.starts_line, ending: None };
        if let Some(ending) = &regex.ending {
            let expr = self.lower(&ending.hir, current)?;
            let Some(set) = self.exprs.one_character(expr) else {
                let kind = if self.exprs.bytes {
                    MistakeKind::WideLookAhead
                } else {
                    MistakeKind::LongLookAhead
                };
                let mistake = Mistake { at: ending.at.clone(), kind };
                return self.refuse(refusals::bad_regex(current.source, mistake));
            };
            context.ending = Some((ending.test, set));
        }
        Some(context)
    }

    fn lower(&mut self, hir: &Hir, current: &mut CurrentRegex<'_>) -> Option<ExprId> {
        let (references, over_bytes) = (current.references, self.exprs.bytes);
        let mut lower = |part| self.lower(part, current);
        let shape = match hir.kind() {
            HirKind::Empty => Shape::Sequence(Vec::new()),
            HirKind::Look(_) => unreachable!("`regex::parse` refuses anchors"),
            HirKind::Literal(literal) if over_bytes => {
                return Some(self.exprs.text(&bytes::held(&literal.0), false));
            }
            HirKind::Literal(literal) => {
                return Some(self.exprs.text(&String::from_utf8_lossy(&literal.0), false));
            }
            HirKind::Class(class) => return Some(classes::lower(&mut self.exprs, class)),
            HirKind::Capture(group) => {
                return match references.binary_search_by_key(&group.index, |found| found.group) {
                    Ok(index) => self.reference(&references[index], current),
                    Err(_) => lower(&group.sub),
                };
            }
            HirKind::Repetition(repetition) => Shape::Repeat {
                item: lower(&repetition.sub)?,
                min: repetition.min as usize,
                max: repetition.max.map(|max| max as usize),
                lazy: !repetition.greedy && repetition.max != Some(repetition.min),
            },
            HirKind::Concat(parts) | HirKind::Alternation(parts) => {
                // Every part is read, so that one build reports each unknown fragment.
                let mut lowered = Vec::new();
                for part in parts {
                    if let Some(part) = lower(part) {
                        lowered.push(part);
                    }
                }
                if lowered.len() < parts.len() {
                    return None;
                }
                match hir.kind() {
                    HirKind::Concat(_) => Shape::Sequence(lowered),
                    _ => Shape::Choice(lowered),
                }
            }
        };
        Some(self.exprs.add(shape))
    }

    fn reference(
        &mut self,
        found: &FragmentReference,
        current: &mut CurrentRegex<'_>,
    ) -> Option<ExprId> {
        let (source, at) = (current.source, found.at.clone());
        let name = found.name(source.text);
        let Some(&index) = self.by_name.get(name) else {
            return self.refuse(refusals::unknown_fragment(self.grammar, source, at, name));
        };
        if let Some(first) = self.open.iter().position(|&open| open == index) {
            return self.refuse(refusals::cycle(self.grammar, source, at, &self.open[first..]));
        }
        let Reading { expr, height } =
            self.fragment(index, found.flags, current.depth + found.depth)?;
        current.height = current.height.max(found.depth + height);
        if current.depth + current.height > PATTERN_DEPTH {
            return self.refuse_depth(source, at);
        }
        Some(expr)
    }

    fn refuse_depth<T>(&mut self, source: &RegexSource<'_>, at: Range<usize>) -> Option<T> {
        // A long chain of fragments would pass the limit again from each part that is left unread.
        if std::mem::replace(&mut self.too_deep, true) {
            return None;
        }
        self.refuse(refusals::bad_regex(source, Mistake { at, kind: MistakeKind::TooDeep }))
    }

    fn refuse<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.diagnostics.push(diagnostic);
        None
    }
}
