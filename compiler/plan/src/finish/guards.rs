//! Applies the guards that ask only about the next token, so that no parser has to test them.
//!
//! `#[not_ahead("{")] e` is simply not tried on `"{"`. The scanner then also knows that the token is
//! not possible there.

use ll1_model::{AltId, Grammar, SymbolKind, Test, TokenId, TokenSet};

/// How many groups and rules deep a guard's single tokens are looked for.
const MAX_DEPTH: usize = 4;

/// Narrows the `tokens` on which `alt` is tried, and gives the tests that are left.
pub(super) fn tests_left(grammar: &Grammar, alt: AltId, tokens: &mut TokenSet) -> Vec<Test> {
    let mut tests = Vec::new();
    for guard in &grammar[alt].guards {
        let wanted = guard
            .test
            .rule()
            .and_then(|rule| single_tokens(grammar, &grammar[rule].alternatives, MAX_DEPTH));
        match (guard.test, wanted.map(|it| as_scanned(grammar, &it))) {
            (Test::Ahead(_), Some(wanted)) => *tokens = tokens.intersection(&wanted),
            (_, Some(unwanted)) => *tokens = tokens.without(&unwanted),
            (test, None) => tests.push(test),
        }
    }
    // Looking at a gap is cheap, so that comes first.
    tests.sort_by_key(|test| test.rule().is_some());
    tests
}

/// The tokens of `alternatives`, if each matches exactly one.
fn single_tokens(grammar: &Grammar, alternatives: &[AltId], depth: usize) -> Option<TokenSet> {
    let mut tokens = TokenSet::new();
    for &alt in alternatives {
        let [only] = &grammar[alt].items[..] else { return None };
        let inner = match &grammar[only.symbol].kind {
            _ if grammar[alt].is_conditional() => return None,
            SymbolKind::Token(token) => TokenSet::of(*token),
            SymbolKind::Rule(rule) => {
                single_tokens(grammar, &grammar[*rule].alternatives, depth.checked_sub(1)?)?
            }
            SymbolKind::Group { alternatives, .. } => {
                single_tokens(grammar, alternatives, depth.checked_sub(1)?)?
            }
            _ => return None,
        };
        tokens.add(&inner);
    }
    Some(tokens)
}

/// The tokens that can be taken as one of those `written`.
fn as_scanned(grammar: &Grammar, written: &TokenSet) -> TokenSet {
    let mut tokens = grammar.with_soft_keywords(written);
    let has_part =
        |parts: &[(TokenId, usize)]| parts.iter().any(|(part, _)| tokens.contains(*part));
    let cut: Vec<TokenId> =
        grammar.splits().iter().filter(|it| has_part(&it.1)).map(|it| it.0).collect();
    tokens.extend(cut);
    tokens
}
