//! C's ten levels of binary operators on wrapping integers, evaluated by a Pratt loop over logos.
//! A program is expressions that each end in `;`, and its value is their sum.

use logos::{Lexer, Logos};

use crate::MAX_DEPTH;

#[derive(Clone, Copy, Logos, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
enum Token {
    #[regex("[0-9]+")] Number,
    #[token("||")] Or,
    #[token("&&")] And,
    #[token("|")] BitOr,
    #[token("^")] BitXor,
    #[token("&")] BitAnd,
    #[token("==")] Equal,
    #[token("!=")] Unequal,
    #[token("<")] Less,
    #[token("<=")] AtMost,
    #[token(">")] Greater,
    #[token(">=")] AtLeast,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Times,
    #[token("/")] Divide,
    #[token("%")] Remainder,
    #[token("!")] Not,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token(";")] Semicolon,
    Invalid,
    End,
}

pub fn evaluate(text: &str) -> Option<i64> {
    let mut parser = Parser { lexer: Token::lexer(text), token: Token::End };
    parser.advance();
    let mut sum = 0_i64;
    while parser.token != Token::End {
        sum = sum.wrapping_add(parser.expression(1, MAX_DEPTH)?);
        parser.expect(Token::Semicolon)?;
    }
    Some(sum)
}

struct Parser<'a> {
    lexer: Lexer<'a, Token>,
    token: Token,
}

impl Parser<'_> {
    #[inline(always)]
    fn advance(&mut self) {
        self.token = self.lexer.next().map_or(Token::End, |token| token.unwrap_or(Token::Invalid));
    }

    #[inline(always)]
    fn expect(&mut self, token: Token) -> Option<()> {
        (self.token == token).then(|| self.advance())
    }

    fn expression(&mut self, floor: u8, depth: u32) -> Option<i64> {
        let mut left = self.operand(depth)?;
        loop {
            let operator = self.token;
            let power = power(operator);
            if power < floor {
                return Some(left);
            }
            self.advance();
            left = apply(operator, left, self.expression(power + 1, depth)?);
        }
    }

    #[inline(always)]
    fn operand(&mut self, depth: u32) -> Option<i64> {
        let (token, text) = (self.token, self.lexer.slice());
        self.advance();
        match token {
            Token::Number => text.parse().ok(),
            Token::Minus => Some(self.expression(PREFIX, depth.checked_sub(1)?)?.wrapping_neg()),
            Token::Not => Some(i64::from(self.expression(PREFIX, depth.checked_sub(1)?)? == 0)),
            Token::Open => {
                let value = self.expression(1, depth.checked_sub(1)?)?;
                self.expect(Token::Close).map(|()| value)
            }
            _ => None,
        }
    }
}

const PREFIX: u8 = 11;

fn power(token: Token) -> u8 {
    match token {
        Token::Or => 1,
        Token::And => 2,
        Token::BitOr => 3,
        Token::BitXor => 4,
        Token::BitAnd => 5,
        Token::Equal | Token::Unequal => 6,
        Token::Less | Token::AtMost | Token::Greater | Token::AtLeast => 7,
        Token::ShiftLeft | Token::ShiftRight => 8,
        Token::Plus | Token::Minus => 9,
        Token::Times | Token::Divide | Token::Remainder => 10,
        _ => 0,
    }
}

#[inline(always)]
fn apply(operator: Token, a: i64, b: i64) -> i64 {
    match operator {
        Token::Or => i64::from(a != 0 || b != 0),
        Token::And => i64::from(a != 0 && b != 0),
        Token::BitOr => a | b,
        Token::BitXor => a ^ b,
        Token::BitAnd => a & b,
        Token::Equal => i64::from(a == b),
        Token::Unequal => i64::from(a != b),
        Token::Less => i64::from(a < b),
        Token::AtMost => i64::from(a <= b),
        Token::Greater => i64::from(a > b),
        Token::AtLeast => i64::from(a >= b),
        Token::ShiftLeft => a.wrapping_shl(b as u32),
        Token::ShiftRight => a.wrapping_shr(b as u32),
        Token::Plus => a.wrapping_add(b),
        Token::Minus => a.wrapping_sub(b),
        Token::Times => a.wrapping_mul(b),
        Token::Divide => a.checked_div(b).unwrap_or(0),
        _ => a.checked_rem(b).unwrap_or(0),
    }
}
