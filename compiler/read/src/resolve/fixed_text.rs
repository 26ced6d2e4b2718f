//! Finds each regex token's [`FixedText`], so that `token OPEN = r"\{"` is treated as `"{"` is.
//!
//! It reads only a pattern's syntax, which is cheap. A faulty pattern has no fixed text, and the
//! lexicon reports it.

use ll1_model::collections::Map;
use ll1_model::limits::PATTERN_DEPTH;
use ll1_model::{Effect, FixedText, Fragment, Grammar, Pattern, bytes};
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag, RepetitionKind, RepetitionRange};

/// A text of more bytes is no bracket or keyword. Fragments could double it at each level.
const LONGEST: usize = 256;

/// `(?&NAME)` is not regex syntax, so it is read as a group whose text is this and the name.
/// It is a noncharacter, which Unicode keeps for such uses.
const REFERENCE: char = '\u{FDD0}';

/// Nor is `(?=C)`, which is read as a group whose text begins with this.
const LOOK_AHEAD: char = '\u{FDD1}';

pub(super) fn note_fixed_texts(grammar: &mut Grammar) {
    let (sources, known, bytes) = (Map::default(), Map::default(), grammar.header.bytes);
    let mut reader = FixedTextReader { sources, known, bytes, unicode: false };
    for Fragment { name, source, .. } in &grammar.fragments {
        let name = if bytes { bytes::held(name.as_bytes()) } else { name.clone() };
        reader.sources.insert(name, source);
    }
    for token in &mut grammar.tokens {
        // A callback may add any text to the match.
        let is_extended = matches!(token.effect, Some(Effect::Callback(_)));
        if let Pattern::Regex { source, .. } = &token.pattern
            && !token.skip
            && !is_extended
        {
            token.fixed = reader.regex(source, 0);
        }
    }
}

struct FixedTextReader<'g> {
    /// The regex of each fragment, by the fixed text of its name.
    sources: Map<String, &'g str>,
    /// The fixed text of each fragment that has been met, with or without `unicode`.
    known: Map<(String, bool), FixedText>,
    bytes: bool,
    /// Whether a `(?u)` holds, which makes a character of `\xe9` even with `#[bytes]`.
    unicode: bool,
}

fn whole(text: impl Into<String>) -> FixedText {
    FixedText { text: text.into(), is_whole: true }
}

impl FixedTextReader<'_> {
    fn regex(&mut self, source: &str, depth: usize) -> FixedText {
        let mut source = source.to_owned();
        for (opener, mark) in [("(?&", REFERENCE), ("(?=", LOOK_AHEAD), ("(?!", LOOK_AHEAD)] {
            source = source.replace(opener, &format!("(?:{mark}"));
        }
        match ast::parse::Parser::new().parse(&source) {
            Ok(ast) => self.enclosed(&ast, None, depth),
            Err(_) => FixedText::default(),
        }
    }

    fn fragment(&mut self, name: &str, depth: usize) -> FixedText {
        let key = (name.to_owned(), self.unicode);
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let Some(&source) = self.sources.get(name) else { return FixedText::default() };
        // While it is being read, a fragment has no fixed text. That ends any cycle.
        self.known.insert(key.clone(), FixedText::default());
        let fixed = self.regex(source, depth);
        self.known.insert(key, fixed.clone());
        fixed
    }

    /// A group or a whole regex, which no flag outlasts.
    fn enclosed(&mut self, ast: &Ast, flags: Option<&ast::Flags>, depth: usize) -> FixedText {
        let outer = self.unicode;
        self.unicode = flags.and_then(|flags| flags.flag_state(Flag::Unicode)).unwrap_or(outer);
        let fixed = self.part(ast, depth);
        self.unicode = outer;
        fixed
    }

    fn literal(&self, literal: &ast::Literal) -> FixedText {
        let is_byte = !self.unicode && literal.byte().is_some();
        if !self.bytes || is_byte || matches!(literal.c, REFERENCE | LOOK_AHEAD) {
            return whole(literal.c);
        }
        whole(bytes::held(literal.c.encode_utf8(&mut [0; 4]).as_bytes()))
    }

    fn part(&mut self, ast: &Ast, depth: usize) -> FixedText {
        let depth = depth + 1;
        let fixed = match ast {
            _ if depth > PATTERN_DEPTH => FixedText::default(),
            Ast::Empty(_) | Ast::Assertion(_) => whole(""),
            Ast::Flags(set) => {
                self.unicode = set.flags.flag_state(Flag::Unicode).unwrap_or(self.unicode);
                whole("")
            }
            Ast::Literal(literal) => self.literal(literal),
            Ast::ClassBracketed(class) => match &class.kind {
                ClassSet::Item(ClassSetItem::Literal(literal)) if !class.negated => {
                    self.literal(literal)
                }
                _ => FixedText::default(),
            },
            Ast::Group(group) => {
                let inner = self.enclosed(&group.ast, group.flags(), depth);
                match inner.text.strip_prefix(REFERENCE) {
                    Some(name) => self.fragment(name, depth),
                    None if inner.text.starts_with(LOOK_AHEAD) => whole(""),
                    None => inner,
                }
            }
            Ast::Repetition(repetition) => match repetition.op.kind {
                RepetitionKind::Range(RepetitionRange::Exactly(count))
                    if count as usize <= LONGEST =>
                {
                    let item = self.part(&repetition.ast, depth);
                    FixedText { text: item.text.repeat(count as usize), ..item }
                }
                _ => FixedText::default(),
            },
            Ast::Concat(concat) => {
                let mut all = whole("");
                for part in &concat.asts {
                    let part = self.part(part, depth);
                    all.text += &part.text;
                    all.is_whole &= part.is_whole;
                }
                all
            }
            Ast::Alternation(alternation) => {
                let mut common = self.part(&alternation.asts[0], depth);
                for other in &alternation.asts[1..] {
                    let other = self.part(other, depth);
                    if other.text != common.text {
                        return FixedText::default();
                    }
                    common.is_whole &= other.is_whole;
                }
                common
            }
            _ => FixedText::default(),
        };
        if fixed.text.len() <= LONGEST { fixed } else { FixedText::default() }
    }
}
