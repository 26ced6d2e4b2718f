//! A scripting language in the manner of TypeScript, with tuples.
//!
//! Most of its hard choices are proved: `(a, b)` is a tuple unless `=>` follows the bracket, and
//! `get` is a name unless a key follows. Guards stand only where one text has two readings that
//! end differently, so that the language itself must rule: at line breaks, and at `f<a>(b)`.

use ll1::ll1;

ll1! {
    #[rewrite]
    #[ordered]
    #[tree(Kind)]
    pub grammar Script;

    skip r"\s+";
    #[label("a comment")] skip r"//.*";
    #[label("a comment")] skip r"(?s)/\*.*?\*/";

    fragment WORD = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[label("a name")]
    token NAME = r"(?&WORD)";
    soft "as" "async" "from" "get" "of" "set" "type" => NAME;
    // After a dot no word is reserved.
    #[contextual]
    #[label("a property")]
    token PROPERTY = r"(?&WORD)";

    #[label("a number")]
    token NUMBER = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?\b";
    #[label("a string")]
    token STRING = r#""([^"\\\r\n]|\\.)*"|'([^'\\\r\n]|\\.)*'"#;

    // A slash begins a regex only where an operand may stand.
    fragment ESCAPE_OR_CLASS = r"\\.|\[([^\]\\\r\n]|\\.)*\]";
    #[contextual]
    #[label("a regex")]
    token REGEX = r"/([^*/\\\[\r\n]|(?&ESCAPE_OR_CLASS))([^/\\\[\r\n]|(?&ESCAPE_OR_CLASS))*/[a-z]*";
    // A dollar is a piece by itself, so that the longer `${` can win.
    #[contextual]
    #[label("text")]
    token TEXT = r"(?s)([^`$\\]|\\.)+|\$";

    // `List<List<T>>` ends in two brackets, and `let a: List<T>= b` has no comparison.
    split ">>";
    split ">=";

    // Statements

    pub program ::= statement*;

    #[label("a statement")]
    #[recover(())]
    statement ::=
        | block
        | import
        | variable
        | "if" "(" expr ")" statement ("else" statement)?
        | "while" "(" expr ")" statement
        | "for" "(" ("let" | "const") pattern "of" expr ")" statement
        | "return" (#[same_line] expr)? end
        | ("break" | "continue") end
        | ";"
        // With a line break after it, `type` or `async` is a name and begins no declaration.
        | #[ahead("type" (#[same_line] NAME))] alias
        | #[ahead("function" | "async" (#[same_line] "function"))] function
        | #[not_ahead("{" | "function")] expr end;

    // A statement ends at a line break only if it cannot go on, so a line may begin with `.` or
    // `+`. If it could end before a regex, the scanner would find one in `a / b / c`.
    #[label("the end of the statement")]
    end ::= ";" | #[new_line] #[not_ahead(";" | REGEX)] () | #[ahead("}")] ();

    block    ::= "{" statement* "}";
    import   ::= "import" (NAME | "{" (NAME ("as" NAME)?)* %% "," "}") "from" STRING end;
    variable ::= ("let" | "const") binding end;
    alias    ::= "type" NAME type_parameters? "=" type end;
    function ::= "async"? "function" NAME type_parameters? signature block;

    // Patterns

    signature ::= "(" (binding | rest)* %% "," ")" ("->" type)?;
    binding   ::= pattern (":" type)? ("=" expr)?;
    rest      ::= "..." NAME (":" type)?;

    #[label("a pattern")]
    pattern ::= NAME
              | "(" element* %% "," ")"
              | "[" element* %% "," "]"
              | "{" field* %% "," "}";
    element ::= pattern ("=" expr)? | "..." NAME;
    field   ::= (NAME | key ":" pattern) ("=" expr)? | "..." NAME;

    // Expressions

    #[label("an expression")]
    expr ::=
        | #[right(1)]    expr ("=" | "+=" | "-=" | "*=" | "/=") expr
        | #[right(1)]    expr "?" expr ":" expr
        | #[left(2)]     expr ("||" | "??") expr
        | #[left(3)]     expr "&&" expr
        | #[left(4)]     expr ("==" | "!=") expr
        | #[left(5)]     expr ("<" | "<=" | ">" | ">=") expr
        | #[left(6)]     expr ("<<" | ">>") expr
        | #[left(7)]     expr ("+" | "-") expr
        | #[left(8)]     expr ("*" | "/" | "%") expr
        | #[prefix(9)]   ("!" | "-" | "await") expr
        | #[right(10)]   expr "**" expr
        | #[postfix(11)] expr ("." | "?.") PROPERTY
        // A bracket at the start of a line begins a new statement.
        | #[postfix(11)] #[same_line] expr arguments
        | #[postfix(11)] #[same_line] expr "[" expr "]"
        // `f<a>(b)` could also be two comparisons.
        | #[postfix(11)] #[ahead(type_arguments "(")] expr type_arguments arguments
        | arrow
        | "(" expr ")"
        | tuple
        | array
        | object
        | template
        | NAME | NUMBER | STRING | REGEX | "true" | "false" | "null";

    arrow ::= "async"? (NAME | signature) "=>" (block | #[not_ahead("{")] expr);

    arguments ::= "(" item* %% "," ")";
    tuple     ::= "(" (expr "," expr* %% ",")? ")";
    array     ::= "[" item* %% "," "]";
    item      ::= "..."? expr;

    object ::= "{" member* %% "," "}";
    member ::= NAME
             | key ":" expr
             | ("get" | "set" | "async")? key signature block
             | "..." expr;
    key    ::= NAME | STRING | NUMBER | "[" expr "]";

    #[no_skip]
    template ::= "`" (TEXT | hole)* "`";
    hole     ::= "${" expr "}";

    // Types

    #[label("a type")]
    type ::= #[left(2)] type "|" type
           | #[prefix(1)] types "->" type
           | types
           | "[" type "]"
           | "{" (NAME "?"? ":" type)* %% "," "}"
           | NAME type_arguments?
           | STRING
           | "null";
    types           ::= "(" type* %% "," ")";
    type_arguments  ::= "<" type+ % "," ">";
    type_parameters ::= "<" NAME+ % "," ">";
}
