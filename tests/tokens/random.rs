//! Seeded random sets of tokens, and texts for them.

use fastrand::Rng;
use std::fmt::Write;

/// The same on machines of any word size, as the grammars of the seeds are checked in.
fn below(random: &mut Rng, bound: usize) -> usize {
    random.u32(..bound as u32) as usize
}

fn one_in(random: &mut Rng, count: u32) -> bool {
    random.u32(..count) == 0
}

fn pick<T: Copy>(random: &mut Rng, items: &[T]) -> T {
    items[below(random, items.len())]
}

fn character(random: &mut Rng, of: &str) -> char {
    pick(random, &of.chars().collect::<Vec<_>>())
}

/// `ſ` and the Kelvin sign are `s` and `k` in another case.
const CHARACTERS: &str = "aabbksAKS019_  \n\"\\/*.-+<=(){};\0\x7FéÉſ\u{212A}€\u{A0}𝄞";

/// Each with some of its characters.
const CLASSES: &[(&str, &str)] = &[
    ("[ab]", "ab"),
    ("[a-z]", "abks"),
    ("[0-9]", "019"),
    ("[a-zA-Z0-9_]", "abksAKS09_"),
    ("[^a]", "b0 \n€𝄞"),
    ("[^\"\\\\]", "ab é€\0"),
    ("[^\\x00-\\x7F]", "é€𝄞"),
    (".", "a*/€"),
    ("\\s", " \n\u{A0}"),
    ("[a-zà-ÿ]", "asé"),
    ("(?i:k)", "kK\u{212A}"),
    ("[ (*\\-/19;=AKa]", " (*-/19;=AKa"),
    ("[+\\-]", "+-"),
    ("[<=]", "<="),
];

/// Patterns of real languages, each with texts that it matches or nearly does.
const COMMON: &[(&str, &[&str])] = &[
    ("[a-zA-Z_][a-zA-Z0-9_]*", &["a", "ask", "ask_a_basks", "Kabab_0123456789_abababab"]),
    ("[a-zé-ſ]+", &["ab", "aſk", "éa"]),
    ("[^\\x00-@\\[-`{-\\x7F]+", &["ab", "aſk", "𝄞s"]),
    (
        "-?(0|[1-9][0-9]*)(\\.[0-9]+)?(k[+-]?[0-9]+)?",
        &["0", "-1.", "1.09k+", "19.0123456789012345678"],
    ),
    (
        "\"([^\"\\\\\\n]|\\\\[\"\\\\]|\\\\ab[01]{2})*\"",
        &["\"\"", "\"a\\\"é€ 0123456789abab\"", "\"\\ab01\""],
    ),
    (
        "(?s)/\\*.*?\\*/",
        &["/**/", "/* a * é\n 0123456789 0123456789 **/", "/* 0123456789 0123456789 0123456789"],
    ),
    ("//[^\\n]*", &["//", "// é 0123456789 0123456789\n"]),
    ("(a|\\\\b)((a|\\.|\\\\b)*(a|\\\\b))?", &["a.", "\\b.a\\b", "a..a"]),
    ("(ab|b)(ab)*a?;", &["abab;", "baba;"]),
];

const BLANKS: [&str; 4] = ["[ \\n]+", "\\s+", " ", " +;?"];

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Exact,
    AnyCase,
    Regex,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Effect {
    None,
    Push(usize),
    Pop,
    /// [`take_digit`]
    Callback,
}

pub struct Token {
    pub form: Form,
    pub text: String,
    pub lazy: bool,
    pub skip: bool,
    pub mode: usize,
    pub effect: Effect,
    examples: Vec<String>,
}

/// Takes a digit that follows, and refuses a semicolon.
pub fn take_digit(_: &str, rest: &str) -> Option<usize> {
    (!rest.starts_with(';')).then(|| usize::from(rest.starts_with(|c: char| c.is_ascii_digit())))
}

pub fn escape(text: &str) -> String {
    text.chars().map(|character| format!("\\x{{{:X}}}", u32::from(character))).collect()
}

/// A pattern, whether it is lazy, and a text that it matches. It never matches the empty text.
fn regex(random: &mut Rng, depth: usize) -> (String, bool, String) {
    if depth == 0 || one_in(random, 4) {
        if one_in(random, 2) {
            let (class, members) = pick(random, CLASSES);
            return (class.to_owned(), false, character(random, members).to_string());
        }
        let text = character(random, CHARACTERS).to_string();
        return (escape(&text), false, text);
    }
    let (a, a_lazy, a_text) = regex(random, depth - 1);
    let (b, b_lazy, b_text) = regex(random, depth - 1);
    let lazy = a_lazy || b_lazy;
    let many = b_text.repeat(pick(random, &[0, 1, 2, 3, 17, 40]) / b_text.len().div_ceil(2));
    match below(random, 12) {
        0..=2 => (a + &b, lazy, a_text + &b_text),
        3 => (format!("(?:{a}|{b})"), lazy, a_text),
        4 => (format!("(?:{a}|{b})"), lazy, b_text),
        5 => (format!("{a}(?:{b})?"), lazy, a_text),
        6 | 7 => (format!("{a}(?:{b})*"), lazy, a_text + &many),
        8 => (format!("(?:{b})+"), b_lazy, many + &b_text),
        9 => (format!("(?:{b})*{a}"), lazy, many + &a_text),
        10 => (format!("(?:{b}){{2,3}}"), b_lazy, b_text.repeat(2)),
        _ => (format!("(?:{b})*?{a}"), true, many + &a_text),
    }
}

pub struct TokenSet {
    pub tokens: Vec<Token>,
    /// A token that the grammar ends with, and no text has.
    pub missing: char,
}

impl TokenSet {
    /// One in four sets has two modes, and one in four has callbacks.
    pub fn new(random: &mut Rng, count: usize) -> TokenSet {
        let (modes, callbacks) = (one_in(random, 4), one_in(random, 4));
        let mut tokens: Vec<Token> = Vec::new();
        while tokens.len() < count {
            // Many regexes at once would multiply each other's states.
            let mut token = match below(random, count.max(8)) {
                _ if tokens.is_empty() && !one_in(random, 4) => blank(random),
                0 | 1 => common(random),
                2..=4 => made_up(random),
                _ => literal(random),
            };
            if token.form == Form::Regex && !tokens.is_empty() {
                token.skip = one_in(random, 5);
                token.mode = usize::from(modes && one_in(random, 2));
                token.effect = match below(random, 5) {
                    0 if modes => Effect::Pop,
                    1 | 2 if modes => Effect::Push(1 - token.mode),
                    3 if callbacks => Effect::Callback,
                    _ => Effect::None,
                };
            }
            let folded = |token: &Token| token.text.to_uppercase().to_lowercase();
            let same = |other: &Token| match (other.form, token.form) {
                (Form::AnyCase, _) | (_, Form::AnyCase) if other.form == token.form => {
                    folded(other) == folded(&token)
                }
                _ => other.text == token.text,
            };
            if !tokens.iter().any(same) {
                tokens.push(token);
            }
        }
        TokenSet { tokens, missing: '¶' }
    }

    /// A grammar whose rule `all` logs the index and the span of each token, and then fails for
    /// want of `missing`. If it could end instead, no token would be matched only when taken.
    pub fn grammar(&self, name: &str) -> String {
        let mut modes = [String::new(), String::new()];
        let mut alternatives = Vec::new();
        for (index, token) in self.tokens.iter().enumerate() {
            let text = format!("\"{}\"", token.text.escape_default());
            let symbol = match token.form {
                Form::Exact => text,
                Form::AnyCase => text + "i",
                Form::Regex => {
                    let head = if token.skip { "skip".into() } else { format!("token T{index} =") };
                    let effect = match token.effect {
                        Effect::None => "",
                        Effect::Push(0) => " => push(main)",
                        Effect::Push(_) => " => push(_other)",
                        Effect::Pop => " => pop",
                        Effect::Callback => " => take_digit",
                    };
                    write!(modes[token.mode], "{head} {text}{effect}; ").unwrap();
                    format!("T{index}")
                }
            };
            if !token.skip {
                alternatives.push(format!("{symbol} {{ {index} }}"));
            }
        }
        let [main, other] = modes;
        format!(
            "grammar {name}(log: &mut Log); {main}mode _other {{ {other}}} \
             pub all ::= (i:one {{ log.push((i, span!().into())) }})* {:?}; \
             one -> usize ::= {};",
            self.missing,
            alternatives.join(" | ")
        )
    }

    /// Mostly its tokens, whole or cut short.
    pub fn text(&self, random: &mut Rng) -> String {
        let mut text = String::new();
        for _ in 0..below(random, 8) {
            let examples = &self.tokens[below(random, self.tokens.len())].examples;
            let example = &examples[below(random, examples.len())];
            match below(random, 16) {
                0 => text.push(character(random, CHARACTERS)),
                1 => text += &example[..example.floor_char_boundary(below(random, example.len()))],
                2 => text += &example[..example.floor_char_boundary(example.len() - 1)].repeat(4),
                3 | 4 => text += &format!("{example} "),
                _ => text += example,
            }
        }
        text
    }
}

fn token(form: Form, text: String, lazy: bool, examples: Vec<String>) -> Token {
    Token { form, text, lazy, skip: false, mode: 0, effect: Effect::None, examples }
}

pub fn exact(text: &str) -> Token {
    token(Form::Exact, text.to_owned(), false, vec![text.to_owned()])
}

fn blank(random: &mut Rng) -> Token {
    let examples = [" ", "  ", " \u{A0}", "\n                    "].map(str::to_owned).into();
    Token { skip: true, ..token(Form::Regex, pick(random, &BLANKS).to_owned(), false, examples) }
}

fn common(random: &mut Rng) -> Token {
    let (pattern, examples) = pick(random, COMMON);
    let examples = examples.iter().map(|&example| example.to_owned()).collect();
    token(Form::Regex, pattern.to_owned(), pattern.contains("*?"), examples)
}

fn made_up(random: &mut Rng) -> Token {
    let (pattern, lazy, example) = regex(random, 3);
    token(Form::Regex, pattern, lazy, vec![example])
}

fn literal(random: &mut Rng) -> Token {
    let (characters, length) = match below(random, 2) {
        0 => ("abksA_", pick(random, &[1, 2, 3, 4, 7, 8, 9, 12])),
        _ => (CHARACTERS, pick(random, &[1, 1, 2, 3])),
    };
    let text: String = (0..length).map(|_| character(random, characters)).collect();
    let mut examples = vec![text.clone(), text.clone(), text.to_uppercase()];
    let form = if one_in(random, 3) { Form::AnyCase } else { Form::Exact };
    if form == Form::AnyCase {
        examples.push(text.replace('s', "ſ").replace('k', "\u{212A}"));
    }
    token(form, text, false, examples)
}
