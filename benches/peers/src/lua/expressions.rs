use super::ast::*;
use super::parser::Parser;
use super::token::Token;

const UNARY: u8 = 11;

/// A name or a bracket, with the indices and calls that follow it.
pub enum Suffixed<'a> {
    Var(Var<'a>),
    Call(Box<Call<'a>>),
    Bracketed(Box<Exp<'a>>),
}

impl<'a> Suffixed<'a> {
    #[inline(always)]
    pub fn into_var(self) -> Option<Var<'a>> {
        if let Suffixed::Var(var) = self { Some(var) } else { None }
    }

    #[inline(always)]
    fn into_exp(self) -> Exp<'a> {
        match self {
            Suffixed::Var(var) => Exp::Var(var),
            Suffixed::Call(call) => Exp::Call(call),
            Suffixed::Bracketed(inner) => Exp::Bracketed(inner),
        }
    }
}

impl<'a> Parser<'a> {
    #[inline(always)]
    pub fn exp(&mut self) -> Option<Exp<'a>> {
        self.exp_from(1)
    }

    pub fn exps(&mut self) -> Option<Vec<Exp<'a>>> {
        let first = self.exp()?;
        self.list(first, Token::Comma, Self::exp)
    }

    fn exp_from(&mut self, floor: u8) -> Option<Exp<'a>> {
        self.enter()?;
        let operand = self.operand()?;
        let exp = self.operators(operand, floor);
        self.leave();
        exp
    }

    #[inline(always)]
    fn operators(&mut self, mut left: Exp<'a>, floor: u8) -> Option<Exp<'a>> {
        while let Some((op, power)) = binary(self.token).filter(|&(_, power)| power >= floor) {
            self.advance();
            let groups_right = matches!(op, BinOp::Concat | BinOp::Power);
            left = Exp::binary(left, op, self.exp_from(power + u8::from(!groups_right))?);
        }
        Some(left)
    }

    #[inline(always)]
    fn operand(&mut self) -> Option<Exp<'a>> {
        let first = self.token;
        let text = match first {
            Token::Name | Token::OpenParen => return Some(self.suffixed()?.into_exp()),
            Token::OpenBrace => return Some(Exp::Table(self.table()?)),
            _ => self.take(),
        };
        let op = match first {
            Token::Nil => return Some(Exp::Nil),
            Token::False => return Some(Exp::False),
            Token::True => return Some(Exp::True),
            Token::Numeral => return Some(Exp::Numeral(text)),
            Token::String => return Some(Exp::String(text)),
            Token::Dots => return Some(Exp::Vararg),
            Token::Function => return Some(Exp::Function(Box::new(self.func_body()?))),
            Token::Minus => UnOp::Negate,
            Token::Not => UnOp::Not,
            Token::Hash => UnOp::Length,
            Token::Tilde => UnOp::BitNot,
            _ => return None,
        };
        Some(Exp::Unary(op, Box::new(self.exp_from(UNARY)?)))
    }

    #[inline(always)]
    pub fn suffixed(&mut self) -> Option<Suffixed<'a>> {
        let first = match self.name() {
            Some(name) => Suffixed::Var(Var::Name(name)),
            None => {
                Suffixed::Bracketed(Box::new(self.exp_in(Token::OpenParen, Token::CloseParen)?))
            }
        };
        self.suffixes(first)
    }

    #[inline(always)]
    fn suffixes(&mut self, mut left: Suffixed<'a>) -> Option<Suffixed<'a>> {
        loop {
            left = match self.token {
                Token::Dot => {
                    self.advance();
                    Suffixed::Var(Var::Member(Box::new((left.into_exp(), self.name()?))))
                }
                Token::OpenBracket => {
                    let key = self.exp_in(Token::OpenBracket, Token::CloseBracket)?;
                    Suffixed::Var(Var::Index(Box::new((left.into_exp(), key))))
                }
                Token::Colon | Token::OpenParen | Token::OpenBrace | Token::String => {
                    let (method, args) = (self.after(Token::Colon, Self::name)?, self.args()?);
                    Suffixed::Call(Box::new(Call { callee: left.into_exp(), method, args }))
                }
                _ => return Some(left),
            };
        }
    }

    #[inline(always)]
    fn exp_in(&mut self, open: Token, close: Token) -> Option<Exp<'a>> {
        self.expect(open)?;
        let exp = self.exp()?;
        self.expect(close).map(|()| exp)
    }

    fn args(&mut self) -> Option<Vec<Exp<'a>>> {
        match self.token {
            Token::String => Some(vec![Exp::String(self.take())]),
            Token::OpenBrace => Some(vec![Exp::Table(self.table()?)]),
            _ => {
                self.expect(Token::OpenParen)?;
                let args = if self.token == Token::CloseParen { Vec::new() } else { self.exps()? };
                self.expect(Token::CloseParen).map(|()| args)
            }
        }
    }

    fn table(&mut self) -> Option<Vec<Field<'a>>> {
        self.advance();
        let mut fields = Vec::new();
        while self.token != Token::CloseBrace {
            fields.push(self.field()?);
            if !self.eat(Token::Comma) && !self.eat(Token::Semicolon) {
                break;
            }
        }
        self.expect(Token::CloseBrace).map(|()| fields)
    }

    #[inline(always)]
    fn field(&mut self) -> Option<Field<'a>> {
        if self.token == Token::OpenBracket {
            let key = self.exp_in(Token::OpenBracket, Token::CloseBracket)?;
            self.expect(Token::Assign)?;
            return Some(Field::Keyed(key, self.exp()?));
        }
        let Some(name) = self.name() else { return Some(Field::Positional(self.exp()?)) };
        if self.eat(Token::Assign) {
            return Some(Field::Named(name, self.exp()?));
        }
        self.enter()?;
        let operand = self.suffixes(Suffixed::Var(Var::Name(name)))?.into_exp();
        let value = self.operators(operand, 1)?;
        self.leave();
        Some(Field::Positional(value))
    }
}

#[inline(always)]
fn binary(token: Token) -> Option<(BinOp, u8)> {
    Some(match token {
        Token::Or => (BinOp::Or, 1),
        Token::And => (BinOp::And, 2),
        Token::Less => (BinOp::Less, 3),
        Token::Greater => (BinOp::Greater, 3),
        Token::LessOrEqual => (BinOp::LessOrEqual, 3),
        Token::GreaterOrEqual => (BinOp::GreaterOrEqual, 3),
        Token::NotEqual => (BinOp::NotEqual, 3),
        Token::Equal => (BinOp::Equal, 3),
        Token::Bar => (BinOp::BitOr, 4),
        Token::Tilde => (BinOp::BitXor, 5),
        Token::Ampersand => (BinOp::BitAnd, 6),
        Token::ShiftLeft => (BinOp::ShiftLeft, 7),
        Token::ShiftRight => (BinOp::ShiftRight, 7),
        Token::Concat => (BinOp::Concat, 8),
        Token::Plus => (BinOp::Add, 9),
        Token::Minus => (BinOp::Subtract, 9),
        Token::Star => (BinOp::Multiply, 10),
        Token::Slash => (BinOp::Divide, 10),
        Token::SlashSlash => (BinOp::FloorDivide, 10),
        Token::Percent => (BinOp::Modulo, 10),
        Token::Caret => (BinOp::Power, 12),
        _ => return None,
    })
}
