//! The grammar of Mini.

use super::ast::{Ast, Expr, ExprId, Stmt, StmtId};
use ll1::ll1;

ll1! {
    /// Statements, functions and integer expressions.
    pub grammar Mini<'input>(ast: &mut Ast<'input>);

    skip r"\s+";
    skip r"//[^\r\n]*";
    #[label("a name")]
    token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[label("a number")]
    token NUMBER = r"[0-9]+";

    pub program -> Vec<StmtId> ::= statement*;

    #[label("a statement")]
    statement -> StmtId ::= kind:statement_kind { ast.add_stmt(kind, span!()) };

    // An assignment and an expression both begin with a name: the second token tells which.
    #[lookahead(2)]
    statement_kind -> Stmt<'input> ::=
        | "let" name:@NAME "=" value:expr ";" { Stmt::Let(name, value) }
        | name:@NAME "=" value:expr ";"       { Stmt::Assign(name, value) }
        | value:expr ";"                      { Stmt::Evaluate(value) }
        | "return" value:expr ";"             { Stmt::Return(value) }
        | "print" value:expr ";"              { Stmt::Print(value) }
        | "{" body:statement* "}"             { Stmt::Block(body) }
        | "while" "(" condition:expr ")" body:statement { Stmt::While { condition, body } }
        | "if" "(" condition:expr ")" then:statement otherwise:(#[prefer] "else" statement)?
          { Stmt::If { condition, then, otherwise } }
        | "fn" name:@NAME "(" parameters:(@NAME)* %% "," ")" body:statement
          { Stmt::Function { name, parameters, body } };

    #[label("an expression")]
    #[rewrite]
    expr -> ExprId ::=
        | #[left(1)]     a:expr op:"||" b:expr { ast.add_expr(Expr::Binary(op, a, b), span!()) }
        | #[left(2)]     a:expr op:"&&" b:expr { ast.add_expr(Expr::Binary(op, a, b), span!()) }
        | #[nonassoc(3)] a:expr op:("==" | "!=" | "<" | "<=" | ">" | ">=") b:expr
                         { ast.add_expr(Expr::Binary(op, a, b), span!()) }
        | #[left(4)]     a:expr op:("+" | "-") b:expr { ast.add_expr(Expr::Binary(op, a, b), span!()) }
        | #[left(5)]     a:expr op:("*" | "/" | "%") b:expr { ast.add_expr(Expr::Binary(op, a, b), span!()) }
        | #[prefix(6)]   op:("-" | "!") a:expr { ast.add_expr(Expr::Unary(op, a), span!()) }
        | name:@NAME "(" arguments:expr* %% "," ")" { ast.add_expr(Expr::Call(name, arguments), span!()) }
        | name:@NAME     { ast.add_expr(Expr::Variable(name), span!()) }
        | digits:NUMBER  { ast.add_expr(Expr::Number(digits.parse()?), span!()) }
        | "(" expr ")";
}
