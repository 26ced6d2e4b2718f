//! Seeded random sets of tokens over bytes, and inputs for them.

use fastrand::Rng;
use std::fmt::Write;

const BYTES: &[u8] = b"aabkK0_ \n\"\0\x7f\x80\x85\xa9\xbf\xc3\xc9\xe9\xfe\xff\xff";

/// Each with some of its matches, between commas.
const CLASSES: &[(&str, &[u8])] = &[
    ("[a-z]", b"a,k"),
    ("[^a]", b"b,\0,\x80,\xff"),
    (r"[^\n]", b"a,\0,\xc3,\xff"),
    (r"[^\xff]", b"a,\0,\xfe"),
    (r"[\x80-\xff]", b"\x80,\xe9,\xff"),
    (r"[\x00\x7f-\xbf]", b"\0,\x7f,\xbf"),
    (r"[a-z\xe0-\xfe]", b"a,\xe9,\xfe"),
    (".", b"a,\xc3,\xff"),
    (r"\w", b"a,K,_"),
    (r"\W", b" ,\xe9,\xff"),
    (r"\s", b" ,\n"),
    (r"(?i:[k\xe9])", b"k,K,\xe9"),
    ("(?:é)", b"\xc3\xa9"),
    ("(?:é|a|ÿ)", b"a,\xc3\xa9,\xc3\xbf"),
    ("(?u:.)", b"a,\xc3\xa9,\xe2\x82\xac,\xf0\x9d\x84\x9e,\xf4\x8f\xbf\xbf"),
    (r"(?u:[^a\xe9])", b"b,\xc3\xa8,\xed\x9f\xbf,\xee\x80\x80"),
    (r"(?u:\s)", b" ,\xc2\x85,\xe2\x80\x83"),
    ("(?iu:k)", b"k,K,\xe2\x84\xaa"),
];

/// The same on machines of any word size, as the grammars of the seeds are checked in.
fn pick<'a, T>(random: &mut Rng, items: &'a [T]) -> &'a T {
    &items[random.u32(..items.len() as u32) as usize]
}

fn escaped(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("\\x{byte:02x}")).collect()
}

#[derive(Clone, Default)]
pub struct Token {
    /// What it matches, as a regex. That goes for a literal too.
    pub regex: String,
    /// How rules write it, if it is a literal.
    pub literal: Option<String>,
    pub lazy: bool,
    pub skip: bool,
    /// The first and last of the bytes that may not follow it.
    pub not_before: Option<(u8, u8)>,
    pub example: Vec<u8>,
}

/// A pattern that never matches the empty input, whether it is lazy, and a match.
fn regex(random: &mut Rng, depth: usize) -> (String, bool, Vec<u8>) {
    if depth == 0 || random.u32(..4) == 0 {
        if random.u32(..3) == 0 {
            let byte = vec![*pick(random, BYTES)];
            return (escaped(&byte), false, byte);
        }
        let (class, matches) = pick(random, CLASSES);
        let matches: Vec<&[u8]> = matches.split(|&byte| byte == b',').collect();
        return (class.to_string(), false, pick(random, &matches).to_vec());
    }
    let (a, a_lazy, a_match) = regex(random, depth - 1);
    let (b, b_lazy, b_match) = regex(random, depth - 1);
    let lazy = a_lazy || b_lazy;
    let many = b_match.repeat(pick(random, &[0, 1, 2, 17, 40]) / b_match.len().div_ceil(2));
    match random.u32(..9) {
        0 | 1 => (a + &b, lazy, [a_match, b_match].concat()),
        2 => (format!("(?:{a}|{b})"), lazy, b_match),
        3 => (format!("{a}(?:{b})?"), lazy, a_match),
        4 | 5 => (format!("{a}(?:{b})*"), lazy, [a_match, many].concat()),
        6 => (format!("(?:{b})+"), b_lazy, [many, b_match].concat()),
        7 => (format!("(?:{b}){{2,3}}"), b_lazy, b_match.repeat(2)),
        _ => (format!("(?:{b})*?{a}"), true, [many, a_match].concat()),
    }
}

impl Token {
    /// It begins with the bytes of `start`.
    pub fn new(random: &mut Rng, start: &[u8]) -> Token {
        if random.u32(..5) < 2 {
            let mut example = start.to_vec();
            example.extend((0..*pick(random, &[1, 1, 2, 3, 9])).map(|_| *pick(random, BYTES)));
            let bytes = escaped(&example);
            // Two spellings of one literal would be one token, so this has no capitals.
            let any_case =
                random.u32(..3) == 0 && example.contains(&b'k') && !example.contains(&b'K');
            let (flag, suffix) = if any_case { ("(?i)", "i") } else { ("", "") };
            if any_case {
                example[start.len()..].make_ascii_uppercase();
            }
            let (regex, literal) =
                (format!("{flag}{bytes}"), Some(format!("b\"{bytes}\"{suffix}")));
            return Token { regex, literal, example, ..Token::default() };
        }
        let (regex, lazy, example) = regex(random, 2);
        let ending = *pick(random, &[(0x80, 0xff), (0xff, 0xff), (0, 0xc3)]);
        Token {
            regex: escaped(start) + &regex,
            literal: None,
            lazy,
            skip: random.u32(..6) == 0,
            not_before: (!lazy && random.u32(..12) == 0).then_some(ending),
            example: [start, &example].concat(),
        }
    }
}

/// A grammar whose rule `all` logs the index and the span of each token. It then fails for want of a
/// literal that no input has.
pub fn grammar(name: &str, tokens: &[Token]) -> String {
    let (mut declarations, mut alternatives) = (String::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        let symbol = token.literal.clone().unwrap_or(format!("T{index}"));
        if token.literal.is_none() {
            let head = if token.skip { "skip".into() } else { format!("token {symbol} =") };
            let ending = token.not_before.map(|(a, b)| format!("(?![\\x{a:02x}-\\x{b:02x}])"));
            write!(declarations, "{head} r\"{}{}\"; ", token.regex, ending.unwrap_or_default())
                .unwrap();
        }
        if !token.skip {
            alternatives.push(format!("{symbol} {{ {index} }}"));
        }
    }
    format!(
        "#[bytes] grammar {name}(log: &mut Log); {declarations}\
         pub all ::= (i:one {{ log.push((i, span!().into())) }})* \"@\"; one -> usize ::= {};",
        alternatives.join(" | ")
    )
}

/// Mostly `tokens`, whole or cut short.
pub fn input(random: &mut Rng, tokens: &[Token]) -> Vec<u8> {
    let mut input = Vec::new();
    for _ in 0..random.u32(..8) {
        let example = &pick(random, tokens).example;
        match random.u32(..10) {
            0 => input.push(*pick(random, BYTES)),
            1 => input.extend(&example[..random.u32(..example.len() as u32) as usize]),
            _ => input.extend(example),
        }
    }
    input
}
