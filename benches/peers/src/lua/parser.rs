//! A hand-written descent over logos, with one token in hand. It reads each token once.

use logos::{Lexer, Logos};

use super::ast::Block;
use super::token::Token;
use crate::MAX_DEPTH;

pub fn parse(text: &str) -> Option<Block<'_>> {
    let mut parser = Parser { lexer: Token::lexer(text), token: Token::Invalid, depth: 0 };
    parser.advance();
    parser.block().filter(|_| parser.token == Token::EndOfInput)
}

pub struct Parser<'a> {
    lexer: Lexer<'a, Token>,
    pub token: Token,
    depth: u32,
}

impl<'a> Parser<'a> {
    #[inline(always)]
    pub fn advance(&mut self) {
        self.token = match self.lexer.next() {
            Some(token) => token.unwrap_or(Token::Invalid),
            None => Token::EndOfInput,
        };
    }

    /// Takes the token in hand, and gives its text.
    #[inline(always)]
    pub fn take(&mut self) -> &'a str {
        let text = self.lexer.slice();
        self.advance();
        text
    }

    #[inline(always)]
    pub fn eat(&mut self, token: Token) -> bool {
        self.expect(token).is_some()
    }

    #[inline(always)]
    pub fn expect(&mut self, token: Token) -> Option<()> {
        (self.token == token).then(|| self.advance())
    }

    #[inline(always)]
    pub fn name(&mut self) -> Option<&'a str> {
        (self.token == Token::Name).then(|| self.take())
    }

    /// What `item` parses, if `token` comes first.
    #[inline(always)]
    pub fn after<T>(
        &mut self,
        token: Token,
        item: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<Option<T>> {
        if self.eat(token) { item(self).map(Some) } else { Some(None) }
    }

    /// `first`, and one more item after each `separator`.
    #[inline(always)]
    pub fn list<T>(
        &mut self,
        first: T,
        separator: Token,
        item: impl Fn(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = Vec::with_capacity(4);
        items.push(first);
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Some(items)
    }

    /// An error ends the parse, so it need not be followed by [`Self::leave`].
    #[inline(always)]
    pub fn enter(&mut self) -> Option<()> {
        self.depth += 1;
        (self.depth <= MAX_DEPTH).then_some(())
    }

    #[inline(always)]
    pub fn leave(&mut self) {
        self.depth -= 1;
    }
}
