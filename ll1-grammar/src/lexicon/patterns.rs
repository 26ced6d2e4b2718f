//! Reads each token's pattern into an expression, through its fragments.

use super::expr::{ExprId, Exprs, Shape};
use super::refusals::{self, Source};
use super::regex::{self, Flags, Mistake, MistakeKind, Reference};
use crate::collections::{Grow, Map, MapToVec};
use crate::diagnostic::Diagnostic;
use crate::limits::PATTERN_DEPTH;
use crate::model::{Grammar, Pattern, TokenId};
use regex_syntax::hir::{Class, Hir, HirKind};

/// The expressions, and each sound token with its own.
pub fn read(
    grammar: &Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Exprs, Vec<(TokenId, ExprId)>) {
    let mut by_name = Map::default();
    for (index, fragment) in grammar.fragments.iter().enumerate() {
        by_name.get_or_insert(fragment.name.as_str(), index);
    }
    let mut reader = Reader {
        grammar,
        diagnostics,
        exprs: Exprs::default(),
        by_name,
        fragments: vec![Progress::default(); grammar.fragments.len()],
        open: Vec::new(),
        too_deep: false,
    };
    let mut roots = Vec::new();
    for id in grammar.token_ids() {
        if let Some(expr) = reader.token(id) {
            roots.push((id, expr));
        }
    }
    for unused in 0..grammar.fragments.len() {
        if reader.fragments[unused].readings.is_empty() {
            reader.fragment(unused, Flags::default(), 0);
        }
    }
    (reader.exprs, roots)
}

struct Reader<'a> {
    grammar: &'a Grammar,
    diagnostics: &'a mut Vec<Diagnostic>,
    exprs: Exprs,
    by_name: Map<&'a str, usize>,
    fragments: Vec<Progress>,
    /// The fragments being read, outermost first.
    open: Vec<usize>,
    too_deep: bool,
}

#[derive(Clone, Default)]
struct Progress {
    readings: Vec<(Flags, ExprId)>,
    /// Its fault has been reported, and its users say nothing more.
    faulty: bool,
}

/// Each method gives `None` after a fault has been reported.
impl Reader<'_> {
    fn token(&mut self, id: TokenId) -> Option<ExprId> {
        let token = &self.grammar[id];
        let expr = match &token.pattern {
            Pattern::Literal { text, ignore_case } => self.exprs.text(text, *ignore_case),
            Pattern::Regex { source, place } => {
                let owner = refusals::describe(token);
                self.regex(&Source { owner, text: source, place: *place }, Flags::default(), 0)?
            }
            Pattern::External { .. } | Pattern::None => return None,
        };
        if self.exprs[expr].nullable {
            return self.refuse(refusals::empty(token));
        }
        Some(expr)
    }

    fn fragment(&mut self, index: usize, flags: Flags, depth: usize) -> Option<ExprId> {
        let progress = &self.fragments[index];
        if progress.faulty {
            return None;
        }
        if let Some(&(_, expr)) = progress.readings.iter().find(|(known, _)| *known == flags) {
            return Some(expr);
        }
        let fragment = &self.grammar.fragments[index];
        let owner = format!("fragment `{}`", fragment.name);
        let source = Source { owner, text: &fragment.source, place: fragment.source_place };
        self.open.push(index);
        let expr = self.regex(&source, flags, depth);
        self.open.pop();
        self.fragments[index].readings.push_some(expr.map(|expr| (flags, expr)));
        self.fragments[index].faulty = expr.is_none();
        expr
    }

    fn regex(&mut self, source: &Source<'_>, flags: Flags, depth: usize) -> Option<ExprId> {
        match regex::parse(source.text, flags) {
            Ok(regex) => self.lower(&regex.hir, source, &regex.references, depth),
            Err(mistake) => self.refuse(refusals::bad_regex(source, mistake)),
        }
    }

    fn lower(
        &mut self,
        hir: &Hir,
        source: &Source<'_>,
        references: &[Reference],
        depth: usize,
    ) -> Option<ExprId> {
        let mut lower = |part| self.lower(part, source, references, depth + 1);
        let shape = match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => Shape::Sequence(Vec::new()),
            HirKind::Literal(literal) => {
                return Some(self.exprs.text(&String::from_utf8_lossy(&literal.0), false));
            }
            HirKind::Class(Class::Unicode(class)) => return Some(self.exprs.class(class)),
            HirKind::Class(Class::Bytes(class)) => {
                let class = class.to_unicode_class().expect("the parser allows only ASCII bytes");
                return Some(self.exprs.class(&class));
            }
            HirKind::Capture(group) => {
                return match references.binary_search_by_key(&group.index, |found| found.group) {
                    Ok(index) => self.reference(&references[index], source, depth + 1),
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
                for &part in &parts.map_to_vec(lower) {
                    lowered.push(part?);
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
        found: &Reference,
        source: &Source<'_>,
        depth: usize,
    ) -> Option<ExprId> {
        let at = found.at.clone();
        let name = found.name(source.text);
        let Some(&index) = self.by_name.get(name) else {
            return self.refuse(refusals::unknown_fragment(self.grammar, source, at, name));
        };
        if let Some(first) = self.open.iter().position(|&open| open == index) {
            return self.refuse(refusals::cycle(self.grammar, source, at, &self.open[first..]));
        }
        if depth <= PATTERN_DEPTH {
            let expr = self.fragment(index, found.flags, depth)?;
            if depth + self.exprs[expr].height <= PATTERN_DEPTH {
                return Some(expr);
            }
        }
        // A long chain of fragments would pass the limit again from each part that is left unread.
        if std::mem::replace(&mut self.too_deep, true) {
            return None;
        }
        self.refuse(refusals::bad_regex(source, Mistake { at, kind: MistakeKind::TooDeep }))
    }

    fn refuse(&mut self, diagnostic: Diagnostic) -> Option<ExprId> {
        self.diagnostics.push(diagnostic);
        None
    }
}
