//! Finds the tokens that can never win, and says what hides them.
//!
//! Of two regexes that match the same text, the earlier one wins. So after `token ID = "[a-z]+";`,
//! no text scans as `token IF = "if";`. Such a token is *hidden*, and `ID` is its *hider*.

use super::Matcher;
use super::expr::ExprId;
use super::refusals::{describe, pattern_place};
use super::samples::Paths;
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::{Grammar, Token, TokenId};

/// How many hiders of one token are named.
const MAX_HIDERS: usize = 3;

/// A diagnostic for each of `roots` that no text scans as.
pub(crate) fn never_winning(
    grammar: &Grammar,
    roots: &[(TokenId, ExprId)],
    matcher: &Matcher,
) -> Vec<Diagnostic> {
    let Matcher { alphabet, subsets, .. } = matcher;
    // A token that matches only in some places leaves the others to the next in line.
    let forbids_skips = grammar.forbids_skips();
    let always_wins = |token: TokenId| {
        let gives_way = grammar[token].contextual || (grammar[token].skip && forbids_skips);
        !gives_way && !matcher.has_context(token)
    };
    let mut wins = vec![false; grammar.tokens.len()];
    for tokens in &subsets.matches {
        let mut is_beaten = false;
        for &token in tokens {
            wins[token.index()] |= !is_beaten || grammar[token].contextual;
            is_beaten = is_beaten || always_wins(token);
        }
    }
    if roots.iter().all(|(token, _)| wins[token.index()]) {
        return Vec::new();
    }
    let paths = Paths::new(&subsets.dfa, alphabet);
    let mut hiders: Vec<Vec<(TokenId, usize)>> = vec![Vec::new(); grammar.tokens.len()];
    for &state in &paths.order {
        let mut tokens = subsets.matches[state].iter().copied();
        let Some(winner) = tokens.find(|&token| always_wins(token)) else { continue };
        for loser in tokens {
            let known = &mut hiders[loser.index()];
            if known.len() < MAX_HIDERS && known.iter().all(|&(hider, _)| hider != winner) {
                known.push((winner, state));
            }
        }
    }
    let mut errors = Vec::new();
    for &(token, _) in roots {
        if !wins[token.index()] {
            errors.push(hidden_by(grammar, &grammar[token], &hiders[token.index()], &paths));
        }
    }
    errors
}

/// The error for `token`. Each of `hiders` comes with a state in which it wins over `token`.
fn hidden_by(
    grammar: &Grammar,
    token: &Token,
    hiders: &[(TokenId, usize)],
    paths: &Paths,
) -> Diagnostic {
    let subject = describe(token);
    let Some(&(first, _)) = hiders.first() else {
        let message = format!("{subject} can never match: no text fits its pattern");
        return Diagnostic::new(Code::HiddenToken, pattern_place(token), message);
    };
    let first = &grammar[first];
    let others = if hiders.len() > 1 { " or another token" } else { "" };
    let message =
        format!("{subject} can never win: {}{others} takes all that it matches", describe(first));
    let mut diagnostic = Diagnostic::new(Code::HiddenToken, token.place, message);
    for &(hider, state) in hiders {
        let text = grammar.header.quoted(&paths.text(state));
        let example = format!("{text} scans as {}", describe(&grammar[hider]));
        diagnostic = diagnostic
            .related(grammar[hider].place, format!("this wins over {subject}"))
            .with(Heading::Example, example);
    }
    let (why, help) = match (first.literal(), token.literal()) {
        (Some(_), Some(_)) => {
            ("the earlier literal wins", format!("write `{}` for both", first.name))
        }
        (Some(_), None) if token.skip => {
            ("a literal beats a regex", "remove one of them".to_owned())
        }
        (Some(_), None) => (
            "a literal beats a regex",
            format!("write `{}` in rules in place of `{}`, or remove it", token.name, first.name),
        ),
        (None, _) => (
            "the earlier declaration wins",
            format!("if it is the special case, declare it before {}", describe(first)),
        ),
    };
    diagnostic.with(Heading::Why, format!("of matches that are equally long, {why}")).help(help)
}
