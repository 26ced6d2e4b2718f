//! Runs a Mini program. Every value is an integer, and 0 is false.

use super::ast::{Ast, Expr, ExprId, Name, Stmt, StmtId};
use ll1::{Error, Span};
use std::collections::HashMap;

/// The interpreter recurses on the tree and on calls, so it needs a limit of its own.
const MAX_DEPTH: usize = 1000;

pub struct Interpreter<'a, 's> {
    ast: &'a Ast<'s>,
    print: &'a mut dyn FnMut(i64),
    functions: HashMap<&'s str, (&'a [Name<'s>], StmtId)>,
    /// Of the running function, innermost last.
    variables: Vec<(&'s str, i64)>,
    depth: usize,
}

/// The value of a `return` that is on its way out.
type Returned = Option<i64>;

impl<'a, 's> Interpreter<'a, 's> {
    pub fn new(ast: &'a Ast<'s>, print: &'a mut dyn FnMut(i64)) -> Self {
        Interpreter { ast, print, functions: HashMap::new(), variables: Vec::new(), depth: 0 }
    }

    pub fn block(&mut self, statements: &[StmtId]) -> Result<Returned, Error> {
        let in_scope = self.variables.len();
        let mut returned = None;
        for &statement in statements {
            returned = self.statement(statement)?;
            if returned.is_some() {
                break;
            }
        }
        self.variables.truncate(in_scope);
        Ok(returned)
    }

    fn statement(&mut self, id: StmtId) -> Result<Returned, Error> {
        let statement = self.ast.stmt(id);
        self.descend(statement.span)?;
        let mut returned = None;
        match &statement.value {
            Stmt::Let(name, value) => {
                let value = self.expr(*value)?;
                self.variables.push((name.value, value));
            }
            Stmt::Assign(name, value) => *self.variable(name)? = self.expr(*value)?,
            Stmt::Function { name, parameters, body } => {
                _ = self.functions.insert(name.value, (parameters, *body))
            }
            Stmt::If { condition, then, otherwise } => {
                let branch = if self.expr(*condition)? != 0 { Some(*then) } else { *otherwise };
                returned = self.block(branch.as_slice())?;
            }
            Stmt::While { condition, body } => {
                while returned.is_none() && self.expr(*condition)? != 0 {
                    returned = self.block(&[*body])?;
                }
            }
            Stmt::Return(value) => returned = Some(self.expr(*value)?),
            Stmt::Print(value) => {
                let value = self.expr(*value)?;
                (self.print)(value);
            }
            Stmt::Block(statements) => returned = self.block(statements)?,
            Stmt::Evaluate(value) => _ = self.expr(*value)?,
        }
        self.depth -= 1;
        Ok(returned)
    }

    fn expr(&mut self, id: ExprId) -> Result<i64, Error> {
        let expr = self.ast.expr(id);
        self.descend(expr.span)?;
        let value = match &expr.value {
            Expr::Number(number) => Some(*number),
            Expr::Variable(name) => Some(*self.variable(name)?),
            Expr::Call(name, arguments) => Some(self.call(name, arguments)?),
            Expr::Unary("-", operand) => self.expr(*operand)?.checked_neg(),
            Expr::Unary(_, operand) => Some((self.expr(*operand)? == 0).into()),
            Expr::Binary("&&", a, b) => Some((self.expr(*a)? != 0 && self.expr(*b)? != 0).into()),
            Expr::Binary("||", a, b) => Some((self.expr(*a)? != 0 || self.expr(*b)? != 0).into()),
            Expr::Binary(operator, a, b) => binary(operator, self.expr(*a)?, self.expr(*b)?),
        };
        self.depth -= 1;
        value.ok_or_else(|| Error::at(expr.span, "overflow or division by zero"))
    }

    fn call(&mut self, name: &Name<'s>, arguments: &[ExprId]) -> Result<i64, Error> {
        let function = self.functions.get(name.value).copied();
        let (parameters, body) =
            function.ok_or_else(|| Error::at(name.span, "no such function"))?;
        if parameters.len() != arguments.len() {
            return Err(Error::at(name.span, format!("it takes {} argument(s)", parameters.len())));
        }
        let mut variables = Vec::new();
        for (parameter, &argument) in parameters.iter().zip(arguments) {
            variables.push((parameter.value, self.expr(argument)?));
        }
        let callers = std::mem::replace(&mut self.variables, variables);
        let returned = self.statement(body)?;
        self.variables = callers;
        Ok(returned.unwrap_or(0))
    }

    fn variable(&mut self, name: &Name<'s>) -> Result<&mut i64, Error> {
        let found = self.variables.iter_mut().rfind(|(other, _)| *other == name.value);
        found.map(|(_, value)| value).ok_or_else(|| Error::at(name.span, "no such variable"))
    }

    fn descend(&mut self, span: Span) -> Result<(), Error> {
        self.depth += 1;
        if self.depth > MAX_DEPTH { Err(Error::at(span, "too deep to run")) } else { Ok(()) }
    }
}

fn binary(operator: &str, a: i64, b: i64) -> Option<i64> {
    match operator {
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" => a.checked_div(b),
        "%" => a.checked_rem(b),
        "==" => Some((a == b).into()),
        "!=" => Some((a != b).into()),
        "<" => Some((a < b).into()),
        "<=" => Some((a <= b).into()),
        ">" => Some((a > b).into()),
        _ => Some((a >= b).into()),
    }
}

/// Parses `source` and runs it.
pub fn run(source: &str, print: &mut dyn FnMut(i64)) -> Result<(), Error> {
    let mut ast = Ast::default();
    let program = super::grammar::Mini::program(source, &mut ast)?;
    Interpreter::new(&ast, print).block(&program).map(drop)
}
