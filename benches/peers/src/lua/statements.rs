use super::ast::*;
use super::expressions::Suffixed;
use super::parser::Parser;
use super::token::Token;

impl<'a> Parser<'a> {
    pub fn block(&mut self) -> Option<Block<'a>> {
        self.enter()?;
        let mut stats = Vec::new();
        while !self.at_block_end() && self.token != Token::Return {
            stats.push(self.stat()?);
        }
        let returns = self.after(Token::Return, |p| {
            let is_bare = p.at_block_end() || p.token == Token::Semicolon;
            let values = if is_bare { Vec::new() } else { p.exps()? };
            p.eat(Token::Semicolon);
            Some(values)
        })?;
        self.leave();
        Some(Block { stats, returns })
    }

    fn at_block_end(&self) -> bool {
        use Token::*;
        matches!(self.token, End | Else | Elseif | Until | EndOfInput)
    }

    #[inline(always)]
    fn block_between(&mut self, open: Token, close: Token) -> Option<Block<'a>> {
        self.expect(open)?;
        let block = self.block()?;
        self.expect(close).map(|()| block)
    }

    #[inline(always)]
    fn stat(&mut self) -> Option<Stat<'a>> {
        let first = self.token;
        match first {
            Token::Name | Token::OpenParen => return self.assignment_or_call(),
            Token::Do => return self.block_between(Token::Do, Token::End).map(Stat::Do),
            _ => self.advance(),
        }
        Some(match first {
            Token::Semicolon => Stat::Empty,
            Token::Break => Stat::Break,
            Token::Goto => Stat::Goto(self.name()?),
            Token::ColonColon => {
                let name = self.name()?;
                self.expect(Token::ColonColon)?;
                Stat::Label(name)
            }
            Token::While => {
                Stat::While(Box::new((self.exp()?, self.block_between(Token::Do, Token::End)?)))
            }
            Token::Repeat => {
                let body = self.block()?;
                self.expect(Token::Until)?;
                Stat::Repeat(Box::new((body, self.exp()?)))
            }
            Token::If => self.conditional()?,
            Token::For => self.for_loop()?,
            Token::Function => {
                let first = self.name()?;
                let path = self.list(first, Token::Dot, Self::name)?;
                let method = self.after(Token::Colon, Self::name)?;
                Stat::Function(Box::new((FuncName { path, method }, self.func_body()?)))
            }
            Token::Local if self.eat(Token::Function) => {
                Stat::LocalFunction(self.name()?, Box::new(self.func_body()?))
            }
            Token::Local => {
                let first = self.local_name()?;
                let names = self.list(first, Token::Comma, Self::local_name)?;
                Stat::Local(names, self.after(Token::Assign, Self::exps)?.unwrap_or_default())
            }
            _ => return None,
        })
    }

    #[inline(always)]
    fn assignment_or_call(&mut self) -> Option<Stat<'a>> {
        let first = match self.suffixed()? {
            Suffixed::Call(call) => return Some(Stat::Call(call)),
            other => other.into_var()?,
        };
        let vars = self.list(first, Token::Comma, |p| p.suffixed()?.into_var())?;
        self.expect(Token::Assign)?;
        Some(Stat::Assign(vars, self.exps()?))
    }

    fn conditional(&mut self) -> Option<Stat<'a>> {
        let mut arms = Vec::with_capacity(1);
        loop {
            let condition = self.exp()?;
            self.expect(Token::Then)?;
            arms.push((condition, self.block()?));
            if !self.eat(Token::Elseif) {
                break;
            }
        }
        let otherwise = self.after(Token::Else, Self::block)?;
        self.expect(Token::End)?;
        Some(Stat::If(arms, otherwise.map(Box::new)))
    }

    fn for_loop(&mut self) -> Option<Stat<'a>> {
        let name = self.name()?;
        if self.eat(Token::Assign) {
            let start = self.exp()?;
            self.expect(Token::Comma)?;
            let (limit, step) = (self.exp()?, self.after(Token::Comma, Self::exp)?);
            let body = self.block_between(Token::Do, Token::End)?;
            return Some(Stat::NumericFor(Box::new(NumericFor { name, start, limit, step, body })));
        }
        let names = self.list(name, Token::Comma, Self::name)?;
        self.expect(Token::In)?;
        let (values, body) = (self.exps()?, self.block_between(Token::Do, Token::End)?);
        Some(Stat::GenericFor(Box::new(GenericFor { names, values, body })))
    }

    #[inline(always)]
    fn local_name(&mut self) -> Option<(&'a str, Option<&'a str>)> {
        let name = self.name()?;
        let attribute = self.after(Token::Less, |p| p.name().filter(|_| p.eat(Token::Greater)))?;
        Some((name, attribute))
    }

    pub fn func_body(&mut self) -> Option<FuncBody<'a>> {
        self.expect(Token::OpenParen)?;
        let (mut parameters, mut is_variadic) = (Vec::new(), false);
        let mut more = self.token != Token::CloseParen;
        while more {
            is_variadic = self.eat(Token::Dots);
            if is_variadic {
                break;
            }
            parameters.push(self.name()?);
            more = self.eat(Token::Comma);
        }
        let body = self.block_between(Token::CloseParen, Token::End)?;
        Some(FuncBody { parameters, is_variadic, body })
    }
}
