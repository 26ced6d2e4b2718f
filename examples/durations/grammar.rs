//! Sums of durations, such as `2 * (1h 30m) + 45s`. The tokens come from another lexer, `logos`,
//! and carry their values.

use ll1::ll1;
use logos::Logos;

#[derive(Logos)]
#[logos(skip r"[\s\u{feff}]+")]
pub enum Token {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(u64),
    #[regex("[0-9]+[hms]", |lexer| seconds(lexer.slice()))]
    Seconds(u64),
    #[regex("[+*()]", |lexer| lexer.slice().chars().next())]
    Sign(char),
}

fn seconds(text: &str) -> Option<u64> {
    let (count, unit) = text.split_at(text.len() - 1);
    let factor = match unit {
        "h" => 3600,
        "m" => 60,
        _ => 1,
    };
    count.parse::<u64>().ok()?.checked_mul(factor)
}

ll1! {
    grammar Durations;

    extern Token {
        NUMBER = Token::Number(number) => number;
        DURATION = Token::Seconds(seconds) => seconds;
        "+" = Token::Sign('+');
        "*" = Token::Sign('*');
        "(" = Token::Sign('(');
        ")" = Token::Sign(')');
    }

    pub sum -> u64 ::= terms:term+ % "+" { total(&terms)? };
    term -> u64    ::= times:NUMBER "*" each:term { times.checked_mul(each).ok_or(TOO_LONG)? }
                     | parts:DURATION+ { total(&parts)? }
                     | "(" sum ")";
}

const TOO_LONG: &str = "the duration is too long";

fn total(parts: &[u64]) -> Result<u64, &'static str> {
    parts.iter().try_fold(0_u64, |sum, &part| sum.checked_add(part)).ok_or(TOO_LONG)
}

/// In seconds.
pub fn evaluate(text: &str) -> Result<u64, ll1::Error> {
    Durations::sum(Token::lexer(text).spanned())
}
