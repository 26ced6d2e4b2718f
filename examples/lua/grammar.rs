//! The rules of the Lua 5.4 Reference Manual, section 9, with the tokens of its section 3.1 and
//! the precedence of 3.4.8. Copyright (C) 1994-2025 Lua.org, PUC-Rio; MIT licence.

use super::ast::{BinOp::*, UnOp::*, *};
use super::lexical::{long_bracket, numeral_ends};
use ll1::ll1;

ll1! {
    /// Lua 5.4. What `luac` checks beyond syntax, such as the target of a `goto`, is not checked.
    #[rewrite]
    #[tree(Kind)]
    pub grammar Lua;

    fragment SPACE = r"[ \t\r\n\v\f]";
    skip r"(?&SPACE)+";
    skip r"--\[=*\[" => long_bracket;
    // The longest match wins, so a short comment must not match the opener of a long one.
    skip r"--((\[=*[^=\[\r\n]|[^\[\r\n])[^\r\n]*|\[=*)?";

    #[label("a name")]
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";

    fragment HEX = r"[0-9A-Fa-f]";
    fragment DECIMAL = r"([0-9]+\.?[0-9]*|\.[0-9]+)([Ee][+-]?[0-9]+)?";
    fragment HEXADECIMAL = r"0[Xx]((?&HEX)+\.?(?&HEX)*|\.(?&HEX)+)([Pp][+-]?[0-9]+)?";
    #[label("a number")]
    token Numeral = r"(?&DECIMAL)|(?&HEXADECIMAL)" => numeral_ends;

    fragment BYTE = r"[01][0-9][0-9]|2[0-4][0-9]|25[0-5]|x(?&HEX){2}";
    fragment CODE_POINT = r"u\{0*((?&HEX){1,7}|[1-7](?&HEX){7})\}";
    fragment ESCAPE = r#"\\([abfnrtv\\"']|\r\n?|\n\r?|z(?&SPACE)*|(?&BYTE)|(?&CODE_POINT))"#;
    // No digit may follow one of these, or `\256` would pass as `\25` and `6`.
    fragment BRIEF = r"(\\[0-9]{1,2})*";
    fragment IN_DOUBLE = r#"[0-9]|(?&BRIEF)([^0-9"\\\r\n]|(?&ESCAPE))"#;
    fragment IN_SINGLE = r#"[0-9]|(?&BRIEF)([^0-9'\\\r\n]|(?&ESCAPE))"#;
    #[label("a string")]
    token ShortString = r#""(?&IN_DOUBLE)*(?&BRIEF)"|'(?&IN_SINGLE)*(?&BRIEF)'"#;
    #[label("a long string")]
    token LongString = r"\[=*\[" => long_bracket;

    pub chunk -> Block<'input> ::= block;

    block -> Block<'input> ::= stats:stat* returns:retstat? { Block { stats, returns } };

    #[label("a statement")]
    stat -> Stat<'input> ::=
        | ";"                                 { Stat::Empty }
        | vars:varlist "=" values:explist     { Stat::Assign(vars, values) }
        | call:functioncall                   { Stat::Call(call) }
        | name:label                          { Stat::Label(name) }
        | "break"                             { Stat::Break }
        | "goto" name:Name                    { Stat::Goto(name) }
        | "do" body:block "end"               { Stat::Do(body) }
        | "while" c:exp "do" body:block "end" { Stat::While(Box::new((c, body))) }
        | "repeat" body:block "until" c:exp   { Stat::Repeat(Box::new((body, c))) }
        | "if" mut arms:(c:exp "then" body:block { vec![(c, body)] })
          ("elseif" c:exp "then" body:block { arms.push((c, body)) })*
          otherwise:("else" block)? "end"
            { Stat::If(arms, otherwise.map(Box::new)) }
        | "for" name:Name "=" start:exp "," limit:exp step:("," exp)? "do" body:block "end"
            { Stat::NumericFor(Box::new(NumericFor { name, start, limit, step, body })) }
        | "for" names:namelist "in" values:explist "do" body:block "end"
            { Stat::GenericFor(Box::new(GenericFor { names, values, body })) }
        | "function" name:funcname f:funcbody { Stat::Function(Box::new((name, f))) }
        | "local" "function" name:Name f:funcbody { Stat::LocalFunction(name, Box::new(f)) }
        | "local" names:attnamelist values:("=" explist)?
            { Stat::Local(names, values.unwrap_or_default()) };

    attnamelist -> Vec<(&'input str, Option<&'input str>)> ::= (Name attrib)+ % ",";

    attrib -> Option<&'input str> ::= ("<" Name ">")?;

    retstat -> Vec<Exp<'input>> ::= "return" values:explist? ";"? { values.unwrap_or_default() };

    label -> &'input str ::= "::" Name "::";

    funcname -> FuncName<'input> ::=
        path:Name+ % "." method:(":" Name)? { FuncName { path, method } };

    varlist -> Vec<Var<'input>> ::= var+ % ",";

    var -> Var<'input> ::=
        | name:Name                       { Var::Name(name) }
        | table:prefixexp "[" key:exp "]" { Var::Index(Box::new((table, key))) }
        | table:prefixexp "." name:Name   { Var::Member(Box::new((table, name))) };

    namelist -> Vec<&'input str> ::= Name+ % ",";

    explist -> Vec<Exp<'input>> ::= exp+ % ",";

    // The manual's `exp binop exp` and `unop exp`, an alternative for each level of precedence.
    #[label("an expression")]
    exp -> Exp<'input> ::=
        | "nil"                   { Exp::Nil }
        | "false"                 { Exp::False }
        | "true"                  { Exp::True }
        | text:Numeral            { Exp::Numeral(text) }
        | text:LiteralString      { Exp::String(text) }
        | "..."                   { Exp::Vararg }
        | f:functiondef           { Exp::Function(Box::new(f)) }
        | prefixexp
        | fields:tableconstructor { Exp::Table(fields) }
        | #[left(1)]    a:exp "or" b:exp          { Exp::binary(a, Or, b) }
        | #[left(2)]    a:exp "and" b:exp         { Exp::binary(a, And, b) }
        | #[left(3)]    a:exp op:comparison b:exp { Exp::binary(a, op, b) }
        | #[left(4)]    a:exp "|" b:exp           { Exp::binary(a, BitOr, b) }
        | #[left(5)]    a:exp "~" b:exp           { Exp::binary(a, BitXor, b) }
        | #[left(6)]    a:exp "&" b:exp           { Exp::binary(a, BitAnd, b) }
        | #[left(7)]    a:exp op:shift b:exp      { Exp::binary(a, op, b) }
        | #[right(8)]   a:exp ".." b:exp          { Exp::binary(a, Concat, b) }
        | #[left(9)]    a:exp op:addop b:exp      { Exp::binary(a, op, b) }
        | #[left(10)]   a:exp op:mulop b:exp      { Exp::binary(a, op, b) }
        | #[prefix(11)] op:unop a:exp             { Exp::Unary(op, Box::new(a)) }
        | #[right(12)]  a:exp "^" b:exp           { Exp::binary(a, Power, b) };

    prefixexp -> Exp<'input> ::=
        | var:var           { Exp::Var(var) }
        | call:functioncall { Exp::Call(call) }
        | "(" inner:exp ")" { Exp::Bracketed(Box::new(inner)) };

    // A `(` could also begin the next statement. It is always a call (manual, 3.3.1).
    functioncall -> Box<Call<'input>> ::=
        | #[prefer] callee:prefixexp args:args { Box::new(Call { callee, method: None, args }) }
        | callee:prefixexp ":" name:Name args:args
            { Box::new(Call { callee, method: Some(name), args }) };

    args -> Vec<Exp<'input>> ::=
        | "(" values:explist? ")" { values.unwrap_or_default() }
        | fields:tableconstructor { vec![Exp::Table(fields)] }
        | text:LiteralString      { vec![Exp::String(text)] };

    functiondef -> FuncBody<'input> ::= "function" funcbody;

    funcbody -> FuncBody<'input> ::= "(" parlist:parlist? ")" body:block "end" {
        let (parameters, is_variadic) = parlist.unwrap_or_default();
        FuncBody { parameters, is_variadic, body }
    };

    parlist -> (Vec<&'input str>, bool) ::=
        | names:namelist dots:("," "...")? { (names, dots.is_some()) }
        | "..."                            { (Vec::new(), true) };

    tableconstructor -> Vec<Field<'input>> ::=
        "{" fields:fieldlist? "}" { fields.unwrap_or_default() };

    fieldlist -> Vec<Field<'input>> ::= field+ %% fieldsep;

    #[lookahead(2)]
    field -> Field<'input> ::=
        | "[" key:exp "]" "=" value:exp { Field::Keyed(key, value) }
        | name:Name "=" value:exp       { Field::Named(name, value) }
        | value:exp                     { Field::Positional(value) };

    fieldsep ::= "," | ";";

    comparison -> BinOp ::= "<" { Less } | "<=" { LessOrEqual } | "==" { Equal }
                          | ">" { Greater } | ">=" { GreaterOrEqual } | "~=" { NotEqual };
    shift -> BinOp ::= "<<" { ShiftLeft } | ">>" { ShiftRight };
    addop -> BinOp ::= "+" { Add } | "-" { Subtract };
    mulop -> BinOp ::= "*" { Multiply } | "/" { Divide } | "//" { FloorDivide } | "%" { Modulo };
    unop -> UnOp   ::= "-" { Negate } | "not" { Not } | "#" { Length } | "~" { BitNot };

    #[label("a string")]
    LiteralString -> &'input str ::= ShortString | LongString;
}
