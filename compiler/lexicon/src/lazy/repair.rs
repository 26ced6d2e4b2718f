//! Other ways to declare a lazy pattern, in which laziness reaches no further than it was meant to.

use crate::regex::{self, Flags, range};
use ll1_model::print;
use ll1_model::{Grammar, Pattern, Token, TokenId};
use regex_syntax::ast::{Ast, GroupKind, Repetition, RepetitionKind};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use std::ops::Range;

pub struct Repair {
    /// What takes the place of the token.
    pub tokens: Vec<Token>,
    pub advice: String,
}

/// The best first. None of them has been checked.
pub fn repairs(grammar: &Grammar, id: TokenId) -> Vec<Repair> {
    let token = &grammar[id];
    let mut repairs = Vec::new();
    let Pattern::Regex { source, place } = &token.pattern else { return repairs };
    let Ok(parsed) = regex::parse(source, Flags::default()) else { return repairs };
    let with = |source: String| Token {
        pattern: Pattern::Regex { source, place: *place },
        ..token.clone()
    };
    let repair = |tokens: Vec<Token>, mut advice: String| {
        for token in &tokens {
            advice += &format!("\n    {}", print::declaration(grammar, token).unwrap_or_default());
        }
        Repair { tokens, advice }
    };

    if let Some(greedy) = without_laziness(source, &parsed.ast) {
        let advice = "let the repetition end at the first text that closes it, without laziness:";
        repairs.push(repair(vec![with(greedy)], advice.into()));
    }
    let (mut parts, mut names) = (Vec::new(), Vec::new());
    for source in apart(grammar, source, &parsed.ast) {
        let mut part = with(source);
        if !token.skip && !parts.is_empty() {
            part.name += &format!("_{}", parts.len() + 1);
            while grammar.tokens.iter().any(|other| other.name == part.name) {
                part.name.push('_');
            }
        }
        names.push(part.name.clone());
        parts.push(part);
    }
    if parts.len() < 2 {
        return repairs;
    }
    if token.skip {
        // No rule has to change, so this is the better repair.
        repairs.insert(0, repair(parts, "give each lazy alternative a `skip` of its own:".into()));
    } else {
        let advice = format!(
            "give each lazy alternative a token of its own, and write `({})` for `{}` in rules:",
            names.join(" | "),
            token.name
        );

        repairs.push(repair(parts, advice));
    }
    repairs
}

/// The pattern's outermost alternatives: the greedy ones together, then each lazy one.
fn apart(grammar: &Grammar, source: &str, mut ast: &Ast) -> Vec<String> {
    let choice = loop {
        ast = match ast {
            Ast::Alternation(choice) => break choice,
            Ast::Group(group) => &group.ast,
            Ast::Concat(concat) => match &concat.asts[..] {
                [Ast::Flags(_), only] => only,
                _ => return Vec::new(),
            },
            _ => return Vec::new(),
        };
    };
    let whole = range(&choice.span);
    let within = |part: &str| format!("{}{part}{}", &source[..whole.start], &source[whole.end..]);
    let (mut greedy, mut parts) = (Vec::new(), Vec::new());
    // A `(?s)` holds for the later alternatives too.
    let mut flags = String::new();
    for alternative in &choice.asts {
        let text = format!("{flags}{}", &source[range(alternative.span())]);
        match crate::patterns::is_lazy(grammar, &within(&text)) {
            true => parts.push(within(&text)),
            false => greedy.push(text),
        }
        for part in sequence(alternative) {
            if let Ast::Flags(set) = part {
                flags += &source[range(&set.span)];
            }
        }
    }
    if !greedy.is_empty() {
        parts.insert(0, within(&greedy.join("|")));
    }
    parts
}

fn sequence(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Concat(concat) => &concat.asts,
        other => std::slice::from_ref(other),
    }
}

/// `source` with each lazy repetition of one character spelled greedily, as `[^>]*>` for `.*?>`.
fn without_laziness(source: &str, ast: &Ast) -> Option<String> {
    let mut edits = Vec::new();
    find_edits(source, ast, &mut Flags::default(), &mut edits)?;
    let (mut result, mut copied) = (String::new(), 0);
    for (at, text) in &edits {
        result += &source[copied..at.start];
        result += text;
        copied = at.end;
    }
    Some(result + &source[copied..])
}

/// Gives `None` at a lazy repetition that has no such spelling.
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
        closer.push(literal.c);
        at.end = literal.span.end.offset;
    }
    let item = &source[range(lazy.ast.span())];
    let first = match lazy.op.kind {
        RepetitionKind::ZeroOrMore => "",
        RepetitionKind::OneOrMore => item,
        _ => return None,
    };
    let mut refused = characters(&regex::parse(item, flags).ok()?.hir)?;
    refused.negate();
    let mut others = String::new();
    for range in refused.ranges() {
        others += &escaped(range.start());
        if range.end() > range.start() {
            others += &format!("-{}", escaped(range.end()));
        }
    }
    let is_refused = |c: &char| refused.ranges().iter().any(|r| (r.start()..=r.end()).contains(c));
    if refused.ranges().len() > MAX_RANGES || closer.len() > 1 && closer.iter().any(is_refused) {
        return None;
    }
    Some((at, format!("{first}{}", up_to(&closer, &others)?)))
}

/// A class with more gaps, such as `\w`, would make a repair that nobody can read.
const MAX_RANGES: usize = 8;

/// The characters of a pattern that always matches one.
fn characters(hir: &Hir) -> Option<ClassUnicode> {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.clone()),
        HirKind::Literal(literal) => match literal.0[..] {
            [byte] => Some(ClassUnicode::new([ClassUnicodeRange::new(byte.into(), byte.into())])),
            _ => None,
        },
        HirKind::Capture(group) => characters(&group.sub),
        HirKind::Alternation(parts) => {
            let mut all = ClassUnicode::empty();
            for part in parts {
                all.union(&characters(part)?);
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
    Some(match count {
        0 => format!("{plain}*{a}"),
        _ if a == b => format!("({a}{{0,{count}}}{plain})*{run}{a}"),
        _ => format!("({a}{{0,{}}}{plain}|{run}+[^{a}{b}{others}])*{run}+{b}", count - 1).replacen(
            &format!("{a}{{0,0}}"),
            "",
            1,
        ),
    })
}

/// A character as a regex, inside a class or outside.
fn escaped(c: char) -> String {
    match c {
        '\t' | '\n' | '\r' => c.escape_default().to_string(),
        '!'..='~' => regex_syntax::escape(c.encode_utf8(&mut [0; 4])),
        _ => c.escape_unicode().to_string(),
    }
}
