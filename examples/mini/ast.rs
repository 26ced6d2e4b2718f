//! The syntax tree. Names borrow from the source, and every node has a span.
//!
//! Nodes live in arenas and refer to each other by index. A chain of a million `+` is then as cheap
//! to drop as a list, where a chain of boxes would overflow the stack.

use ll1::{Span, Spanned};

pub type Name<'s> = Spanned<&'s str>;

#[derive(Clone, Copy, Debug)]
pub struct ExprId(usize);

#[derive(Clone, Copy, Debug)]
pub struct StmtId(usize);

#[derive(Debug)]
pub enum Stmt<'s> {
    Let(Name<'s>, ExprId),
    Assign(Name<'s>, ExprId),
    Function { name: Name<'s>, parameters: Vec<Name<'s>>, body: StmtId },
    If { condition: ExprId, then: StmtId, otherwise: Option<StmtId> },
    While { condition: ExprId, body: StmtId },
    Return(ExprId),
    Print(ExprId),
    Block(Vec<StmtId>),
    Evaluate(ExprId),
}

#[derive(Debug)]
pub enum Expr<'s> {
    Number(i64),
    Variable(Name<'s>),
    Call(Name<'s>, Vec<ExprId>),
    Unary(&'s str, ExprId),
    Binary(&'s str, ExprId, ExprId),
}

#[derive(Debug, Default)]
pub struct Ast<'s> {
    exprs: Vec<Spanned<Expr<'s>>>,
    stmts: Vec<Spanned<Stmt<'s>>>,
}

impl<'s> Ast<'s> {
    pub fn add_expr(&mut self, value: Expr<'s>, span: Span) -> ExprId {
        self.exprs.push(Spanned { value, span });
        ExprId(self.exprs.len() - 1)
    }

    pub fn add_stmt(&mut self, value: Stmt<'s>, span: Span) -> StmtId {
        self.stmts.push(Spanned { value, span });
        StmtId(self.stmts.len() - 1)
    }

    pub fn expr(&self, id: ExprId) -> &Spanned<Expr<'s>> {
        &self.exprs[id.0]
    }

    pub fn stmt(&self, id: StmtId) -> &Spanned<Stmt<'s>> {
        &self.stmts[id.0]
    }
}
