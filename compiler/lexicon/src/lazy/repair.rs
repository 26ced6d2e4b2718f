//! Proposes other ways to declare a lazy pattern, in which laziness reaches no further than was
//! meant.
//!
//! There are two. `//.*|/\*.*?\*/` can become two tokens, of which only the second is lazy. Or its
//! lazy repetition can be spelled greedily.

use super::greedy::{sequence, without_laziness};
use crate::flags::Flags;
use crate::regex::{self, range};
use ll1_model::print;
use ll1_model::{Grammar, Pattern, Token, TokenId};
use regex_syntax::ast::Ast;

pub(crate) struct Repair {
    /// What takes the place of the token.
    pub tokens: Vec<Token>,
    pub advice: String,
}

/// The repairs for the token `id`, the best first. None of them has been checked.
pub(crate) fn repairs(grammar: &Grammar, id: TokenId) -> Vec<Repair> {
    let token = &grammar[id];
    let mut repairs = Vec::new();
    let Pattern::Regex { source, place } = &token.pattern else { return repairs };
    let Ok(parsed) = regex::parse(source, Flags::of(grammar)) else { return repairs };
    let with = |source: String| Token {
        pattern: Pattern::Regex { source, place: *place },
        ..token.clone()
    };
    let repair = |tokens: Vec<Token>, mut advice: String| {
        for token in &tokens {
            let line = print::declaration(grammar, token).expect("a regex token has a declaration");
            advice += &format!("\n    {line}");
        }
        Repair { tokens, advice }
    };

    if let Some(greedy) = without_laziness(source, &parsed.ast, Flags::of(grammar)) {
        let advice = "let the repetition end at the first text that closes it, without laziness:";
        repairs.push(repair(vec![with(greedy)], advice.into()));
    }
    let (mut parts, mut names) = (Vec::new(), Vec::new());
    for source in separate_alternatives(grammar, source, &parsed.ast) {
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
fn separate_alternatives(grammar: &Grammar, source: &str, mut ast: &Ast) -> Vec<String> {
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
        let alone = within(&text);
        if crate::patterns::is_lazy(grammar, &alone) {
            parts.push(alone);
        } else {
            greedy.push(text);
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
