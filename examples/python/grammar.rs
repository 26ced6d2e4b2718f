//! The rules of CPython 3.8's `Grammar/Grammar`.
//! Copyright (c) Python Software Foundation; PSF License.
//!
//! Left out are `encoding_decl`, which nothing uses, `ENDMARKER`, as an entry point reads all of its
//! input anyway, and `TYPE_COMMENT`, which is a plain comment to `ast.parse` by default.
//!
//! CPython's generator merges the alternatives of a rule as far as they agree, so as ordinary
//! EBNF 16 of these rules have conflicts. `#[rewrite]` factors them all.

use ll1::ll1;

ll1! {
    /// Python 3.8. What CPython checks later, such as what may be assigned to, is not checked.
    #[rewrite]
    #[tree(Kind)]
    pub grammar Python;

    pub single_input ::= NEWLINE | simple_stmt | compound_stmt NEWLINE;
    pub file_input ::= (NEWLINE | stmt)*;
    pub eval_input ::= testlist NEWLINE*;

    decorator ::= "@" dotted_name ("(" arglist? ")")? NEWLINE;
    decorators ::= decorator+;
    decorated ::= decorators (classdef | funcdef | async_funcdef);

    async_funcdef ::= "async" funcdef;
    funcdef ::= "def" NAME parameters ("->" test)? ":" func_body_suite;

    parameters ::= "(" typedargslist? ")";
    typedargslist ::=
        | tfpdef ("=" test)? ("," tfpdef ("=" test)?)* "," "/" ("," (
            | tfpdef ("=" test)? ("," tfpdef ("=" test)?)* ("," (
                | "*" tfpdef? ("," tfpdef ("=" test)?)* ("," ("**" tfpdef ","?)?)?
                | "**" tfpdef ","?
              )?)?
            | "*" tfpdef? ("," tfpdef ("=" test)?)* ("," ("**" tfpdef ","?)?)?
            | "**" tfpdef ","?
          )?)?
        | tfpdef ("=" test)? ("," tfpdef ("=" test)?)* ("," (
            | "*" tfpdef? ("," tfpdef ("=" test)?)* ("," ("**" tfpdef ","?)?)?
            | "**" tfpdef ","?
          )?)?
        | "*" tfpdef? ("," tfpdef ("=" test)?)* ("," ("**" tfpdef ","?)?)?
        | "**" tfpdef ","?;
    tfpdef ::= NAME (":" test)?;

    varargslist ::=
        | vfpdef ("=" test)? ("," vfpdef ("=" test)?)* "," "/" ("," (
            | vfpdef ("=" test)? ("," vfpdef ("=" test)?)* ("," (
                | "*" vfpdef? ("," vfpdef ("=" test)?)* ("," ("**" vfpdef ","?)?)?
                | "**" vfpdef ","?
              )?)?
            | "*" vfpdef? ("," vfpdef ("=" test)?)* ("," ("**" vfpdef ","?)?)?
            | "**" vfpdef ","?
          )?)?
        | vfpdef ("=" test)? ("," vfpdef ("=" test)?)* ("," (
            | "*" vfpdef? ("," vfpdef ("=" test)?)* ("," ("**" vfpdef ","?)?)?
            | "**" vfpdef ","?
          )?)?
        | "*" vfpdef? ("," vfpdef ("=" test)?)* ("," ("**" vfpdef ","?)?)?
        | "**" vfpdef ","?;
    vfpdef ::= NAME;

    #[label("a statement")]
    #[recover(())]
    stmt ::= simple_stmt | compound_stmt;
    simple_stmt ::= small_stmt (";" small_stmt)* ";"? NEWLINE;
    #[label("a simple statement")]
    small_stmt ::= expr_stmt | del_stmt | pass_stmt | flow_stmt
                 | import_stmt | global_stmt | nonlocal_stmt | assert_stmt;
    expr_stmt ::= testlist_star_expr (
        | annassign
        | augassign (yield_expr | testlist)
        | ("=" (yield_expr | testlist_star_expr))*
    );
    annassign ::= ":" test ("=" (yield_expr | testlist_star_expr))?;
    testlist_star_expr ::= (test | star_expr) ("," (test | star_expr))* ","?;
    #[label("an augmented assignment")]
    augassign ::= "+=" | "-=" | "*=" | "@=" | "/=" | "%=" | "&=" | "|=" | "^="
                | "<<=" | ">>=" | "**=" | "//=";
    del_stmt ::= "del" exprlist;
    pass_stmt ::= "pass";
    flow_stmt ::= break_stmt | continue_stmt | return_stmt | raise_stmt | yield_stmt;
    break_stmt ::= "break";
    continue_stmt ::= "continue";
    return_stmt ::= "return" testlist_star_expr?;
    yield_stmt ::= yield_expr;
    raise_stmt ::= "raise" (test ("from" test)?)?;
    import_stmt ::= import_name | import_from;
    import_name ::= "import" dotted_as_names;
    import_from ::= "from" (("." | "...")* dotted_name | ("." | "...")+)
                    "import" ("*" | "(" import_as_names ")" | import_as_names);
    import_as_name ::= NAME ("as" NAME)?;
    dotted_as_name ::= dotted_name ("as" NAME)?;
    import_as_names ::= import_as_name ("," import_as_name)* ","?;
    dotted_as_names ::= dotted_as_name ("," dotted_as_name)*;
    dotted_name ::= NAME ("." NAME)*;
    global_stmt ::= "global" NAME ("," NAME)*;
    nonlocal_stmt ::= "nonlocal" NAME ("," NAME)*;
    assert_stmt ::= "assert" test ("," test)?;

    compound_stmt ::= if_stmt | while_stmt | for_stmt | try_stmt | with_stmt
                    | funcdef | classdef | decorated | async_stmt;
    async_stmt ::= "async" (funcdef | with_stmt | for_stmt);
    if_stmt ::= "if" namedexpr_test ":" suite ("elif" namedexpr_test ":" suite)*
                ("else" ":" suite)?;
    while_stmt ::= "while" namedexpr_test ":" suite ("else" ":" suite)?;
    for_stmt ::= "for" exprlist "in" testlist ":" suite ("else" ":" suite)?;
    try_stmt ::= "try" ":" suite (
        | (except_clause ":" suite)+ ("else" ":" suite)? ("finally" ":" suite)?
        | "finally" ":" suite
    );
    with_stmt ::= "with" with_item ("," with_item)* ":" suite;
    with_item ::= test ("as" expr)?;
    except_clause ::= "except" (test ("as" NAME)?)?;
    suite ::= simple_stmt | NEWLINE INDENT stmt+ DEDENT;

    namedexpr_test ::= test (":=" test)?;
    #[label("an expression")]
    test ::= or_test ("if" or_test "else" test)? | lambdef;
    test_nocond ::= or_test | lambdef_nocond;
    lambdef ::= "lambda" varargslist? ":" test;
    lambdef_nocond ::= "lambda" varargslist? ":" test_nocond;
    or_test ::= and_test ("or" and_test)*;
    and_test ::= not_test ("and" not_test)*;
    not_test ::= "not" not_test | comparison;
    comparison ::= expr (comp_op expr)*;
    #[label("a comparison")]
    comp_op ::= "<" | ">" | "==" | ">=" | "<=" | "<>" | "!="
              | "in" | "not" "in" | "is" | "is" "not";
    star_expr ::= "*" expr;
    expr ::= xor_expr ("|" xor_expr)*;
    xor_expr ::= and_expr ("^" and_expr)*;
    and_expr ::= shift_expr ("&" shift_expr)*;
    shift_expr ::= arith_expr (("<<" | ">>") arith_expr)*;
    arith_expr ::= term (("+" | "-") term)*;
    term ::= factor (("*" | "@" | "/" | "%" | "//") factor)*;
    #[label("an operand")]
    factor ::= ("+" | "-" | "~") factor | power;
    power ::= atom_expr ("**" factor)?;
    atom_expr ::= "await"? atom trailer*;
    atom ::= "(" (yield_expr | testlist_comp)? ")"
           | "[" testlist_comp? "]"
           | "{" dictorsetmaker? "}"
           | NAME | NUMBER | STRING+ | "..." | "None" | "True" | "False";
    testlist_comp ::=
        (namedexpr_test | star_expr) (comp_for | ("," (namedexpr_test | star_expr))* ","?);
    trailer ::= "(" arglist? ")" | "[" subscriptlist "]" | "." NAME;
    subscriptlist ::= subscript ("," subscript)* ","?;
    subscript ::= test | test? ":" test? sliceop?;
    sliceop ::= ":" test?;
    exprlist ::= (expr | star_expr) ("," (expr | star_expr))* ","?;
    testlist ::= test ("," test)* ","?;
    dictorsetmaker ::=
        | (test ":" test | "**" expr) (comp_for | ("," (test ":" test | "**" expr))* ","?)
        | (test | star_expr) (comp_for | ("," (test | star_expr))* ","?);

    classdef ::= "class" NAME ("(" arglist? ")")? ":" suite;

    arglist ::= argument ("," argument)* ","?;
    argument ::= test comp_for? | test ":=" test | test "=" test | "**" test | "*" test;

    comp_iter ::= comp_for | comp_if;
    sync_comp_for ::= "for" exprlist "in" or_test comp_iter?;
    comp_for ::= "async"? sync_comp_for;
    comp_if ::= "if" test_nocond comp_iter?;

    yield_expr ::= "yield" yield_arg?;
    yield_arg ::= "from" test | testlist_star_expr;

    func_body_suite ::= simple_stmt | NEWLINE INDENT stmt+ DEDENT;

    pub func_type_input ::= func_type NEWLINE*;
    func_type ::= "(" typelist? ")" "->" test;
    typelist ::=
        | test ("," test)* ("," ("*" test? ("," test)* ("," "**" test)? | "**" test)?)?
        | "*" test? ("," test)* ("," "**" test)?
        | "**" test;

    indent NEWLINE INDENT DEDENT;
    skip r"[ \t\f]+";
    #[label("a comment")]
    skip r"#[^\r\n]*";
    // A backslash joins two lines, so another line must follow.
    skip r"\\\r?\n(?=[\s\S])";
    skip r"\\\r(?=[^\n])";

    token NAME = r"[_\p{XID_Start}]\p{XID_Continue}*";

    fragment DIGITS = r"[0-9](_?[0-9])*";
    fragment POINT = r"(?&DIGITS)?\.(?&DIGITS)|(?&DIGITS)\.";
    fragment FLOAT = r"(?&POINT)|((?&POINT)|(?&DIGITS))e[+-]?(?&DIGITS)";
    fragment INTEGER = r"[1-9](_?[0-9])*|0(_?0)*|0b(_?[01])+|0o(_?[0-7])+|0x(_?[0-9a-f])+";
    token NUMBER = r"(?i)(?&INTEGER)|(?&FLOAT)j?|(?&DIGITS)j";

    fragment PREFIX = r"(?i)(u|[bf]r?|r[bf]?)?";
    fragment ESCAPE = r"(?s)\\(\r\n|.)";
    fragment SHORT = r#"'([^'\\\r\n]|(?&ESCAPE))*'|"([^"\\\r\n]|(?&ESCAPE))*""#;
    fragment LONG = r#"'''('{0,2}([^'\\]|(?&ESCAPE)))*'''|"""("{0,2}([^"\\]|(?&ESCAPE)))*""""#;
    token STRING = r"(?&PREFIX)((?&SHORT)|(?&LONG))" => open_long_string;
}

/// Three quotes that nothing closes would otherwise begin with an empty string. A length past the end
/// says that the input is incomplete.
fn open_long_string(string: &str, rest: &str) -> Option<usize> {
    match (string.trim_start_matches(char::is_alphabetic), rest.chars().next()) {
        ("''", Some('\'')) | ("\"\"", Some('"')) => Some(rest.len() + 1),
        _ => Some(0),
    }
}
