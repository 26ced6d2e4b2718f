//! Sentences of a grammar, some of them damaged, and the reference's own scanner for them.

use crate::generate::LITERALS;
use crate::reference::Reference;
use fastrand::Rng;

const MAX_TOKENS: usize = 24;

pub struct Token<'t> {
    pub name: &'t str,
    pub text: &'t str,
    pub start: usize,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

/// Words with one blank between them.
pub fn text(reference: &Reference, rng: &mut Rng) -> String {
    let mut words = Vec::new();
    for _ in 0..20 {
        words.clear();
        if derive(reference, "r0", rng, &mut words, &mut 200) {
            break;
        }
    }
    let parts = reference.productions.iter().flat_map(|production| &production.right);
    let mut tokens: Vec<&str> =
        parts.map(|(part, _)| part.as_str()).filter(|part| !reference.bnf.is_rule(part)).collect();
    tokens.extend([">>", "~"]);
    let (at, token) = (rng.usize(..=words.len()), tokens[rng.usize(..tokens.len())]);
    match rng.u8(..8) {
        0 => words.truncate(at),
        1 => words.insert(at, token),
        2 if at < words.len() => words[at] = token,
        3 if at < words.len() => drop(words.remove(at)),
        _ => {}
    }
    let text = words.into_iter().map(spelling).collect::<Vec<_>>().join(" ");
    if rng.bool() { text.replace(" > > ", " >> ") } else { text }
}

fn derive<'r>(
    reference: &'r Reference,
    symbol: &'r str,
    rng: &mut Rng,
    words: &mut Vec<&'r str>,
    steps: &mut usize,
) -> bool {
    let ways: Vec<_> =
        reference.productions.iter().filter(|production| production.left == symbol).collect();
    if ways.is_empty() {
        words.push(symbol);
        return words.len() <= MAX_TOKENS;
    }
    *steps = steps.saturating_sub(1);
    *steps > 0
        && ways[rng.usize(..ways.len())]
            .right
            .iter()
            .all(|(part, _)| derive(reference, part, rng, words, steps))
}

fn spelling(token: &str) -> &str {
    match token {
        "ID" => "xλ",
        "NUM" | "TEXT" => "42",
        "OPEN" => "`",
        "CLOSE" => "'",
        literal => literal,
    }
}

/// `is_viable` tells whether some sentence begins with these tokens, which decides about `>>`.
pub fn scan<'t>(text: &'t str, is_viable: &dyn Fn(&[&str]) -> bool) -> Vec<Token<'t>> {
    let mut tokens: Vec<Token> = Vec::new();
    let (mut in_text, mut start) = (false, 0);
    for word in text.split(' ').filter(|word| !word.is_empty()) {
        let name = match (in_text, word) {
            (true, "'") => "CLOSE",
            (true, _) => "TEXT",
            (false, "`") => "OPEN",
            (false, "xλ") => "ID",
            (false, "42") => "NUM",
            (false, _) if LITERALS.contains(&word) || word == "<" || word == ">" => word,
            (false, _) => "invalid",
        };
        in_text = matches!(name, "OPEN" | "TEXT");
        let fits = |next| {
            is_viable(&tokens.iter().map(|token| token.name).chain([next]).collect::<Vec<_>>())
        };
        if name == ">>" && !fits(">>") && fits(">") {
            tokens.extend([start, start + 1].map(|start| Token { name: ">", text: ">", start }));
        } else {
            tokens.push(Token { name, text: word, start });
        }
        start += word.len() + 1;
    }
    tokens
}
