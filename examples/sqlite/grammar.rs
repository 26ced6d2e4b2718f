//! The queries and the data changes of SQLite 3.40.
//!
//! Most of SQLite's keywords may also be names, so `select f() over` has an alias and
//! `select f() over w` a window. `#[ordered]` looks as far as it takes to tell. Where a text has
//! both readings, as `unbounded preceding` does, the keyword stands first and wins.

use ll1::ll1;

ll1! {
    /// SELECT, INSERT, UPDATE and DELETE. Names are not looked up.
    #[rewrite]
    #[ordered]
    #[ignore_case]
    #[tree(Kind)]
    pub grammar Sqlite;

    // Statements

    pub script ::= (statement?)+ % ";";

    #[label("a statement")]
    #[recover(())]
    statement ::= ("explain" ("query" "plan")?)? (select | insert | update | delete);

    insert ::= with? ("insert" on_failure? | "replace") "into" target columns?
               (select upsert? | "default" "values") returning?;
    update ::= with? "update" on_failure? target index_hint? set from? where? returning?
               order_by? limit?;
    delete ::= with? "delete" "from" target index_hint? where? returning? order_by? limit?;

    on_failure ::= "or" ("abort" | "fail" | "ignore" | "replace" | "rollback");
    target     ::= table_name ("as" name)?;
    set        ::= "set" assignment+ % ",";
    assignment ::= (name | columns) ("=" | "==") expr;
    returning  ::= "returning" result_column+ % ",";

    // Only the last clause may leave out which conflict it is for.
    upsert ::= "on" "conflict" ("(" ordering+ % "," ")" where? action upsert? | action);
    action ::= "do" ("nothing" | "update" set where?);

    // Queries

    // ORDER BY and LIMIT belong to the whole compound, and cannot follow VALUES.
    select ::= with? ((core | values) compound_operator)* (core order_by? limit? | values);
    compound_operator ::= "union" "all"? | "intersect" | "except";

    with ::= "with" "recursive"? common_table+ % ",";
    common_table ::= name columns? "as" ("not"? "materialized")? "(" select ")";

    core ::= "select" ("distinct" | "all")? result_column+ % ","
             from? where? group_by? having? windows?;
    values ::= "values" ("(" expr+ % "," ")")+ % ",";

    #[label("a result column")]
    result_column ::= "*" | name "." "*" | expr alias?;
    alias         ::= "as" name | NAME | STRING;

    where    ::= "where" expr;
    group_by ::= "group" "by" expr+ % ",";
    having   ::= "having" expr;
    order_by ::= "order" "by" ordering+ % ",";
    ordering ::= expr ("asc" | "desc")? ("nulls" ("first" | "last"))?;
    limit    ::= "limit" expr (("offset" | ",") expr)?;

    // Tables

    from   ::= "from" tables;
    tables ::= table join*;
    // As in SQLite, an ON after a joined table is the join's, and never begins an upsert.
    join   ::= ("," | join_word^(..=3) "join") table (#[prefer] "on" expr | "using" columns)?;
    join_word ::= "natural" | "left" | "right" | "full" | "outer" | "inner" | "cross";

    #[label("a table")]
    table ::= table_name alias? index_hint?
            | table_name "(" expr* % "," ")" alias?
            | "(" (select | tables) ")" alias?;
    table_name ::= (name ".")? name;
    index_hint ::= "indexed" "by" name | "not" "indexed";
    columns    ::= "(" name+ % "," ")";

    // Windows

    windows ::= "window" (name "as" window)+ % ",";
    // Without the guard, `(rows range -1 preceding)` could also extend a window named `rows`.
    window  ::= "(" (#[not_ahead("partition" | "range" | "rows" | "groups")] name)?
                ("partition" "by" expr+ % ",")? order_by? frame? ")";
    frame   ::= ("range" | "rows" | "groups") (frame_start | "between" frame_start "and" frame_end)
                ("exclude" ("no" "others" | "current" "row" | "group" | "ties"))?;
    frame_start ::= "unbounded" "preceding" | frame_bound;
    frame_end   ::= "unbounded" "following" | frame_bound;
    frame_bound ::= "current" "row" | expr ("preceding" | "following");

    // Expressions

    #[label("an expression")]
    expr ::=
        | #[left(1)]     expr "or" expr
        | #[left(2)]     expr "and" expr
        | #[prefix(3)]   "not" expr
        | #[left(4)]     expr ("=" | "==" | "!=" | "<>") expr
        | #[left(4)]     expr "is" "not"? ("distinct" "from")? expr
        | #[left(4)]     expr "not"? "between" expr "and" expr
        | #[left(4)]     expr "not"? like expr
        | #[postfix(4)]  expr "not"? "in" collection
        | #[postfix(4)]  expr ("isnull" | "notnull" | "not" "null")
        // Binding just tighter than LIKE, this joins a pattern and its escape character.
        | #[nonassoc(5)] expr "escape" expr
        | #[left(6)]     expr ("<" | "<=" | ">" | ">=") expr
        | #[left(7)]     expr ("&" | "|" | "<<" | ">>") expr
        | #[left(8)]     expr ("+" | "-") expr
        | #[left(9)]     expr ("*" | "/" | "%") expr
        | #[left(10)]    expr ("||" | "->" | "->>") expr
        | #[postfix(11)] expr "collate" (NAME | STRING)
        | #[prefix(12)]  ("-" | "+" | "~") expr
        | "exists"? "(" select ")"
        | "(" expr+ % "," ")"
        | literal
        | PARAMETER
        | case
        | call
        | column
        // These words may name a table or a column, but such a name cannot begin an expression.
        | #[prefer] (cast | raise | now);

    like       ::= "like" | "glob" | "regexp" | "match";
    collection ::= "(" (select | expr* % ",") ")" | table_name ("(" expr* % "," ")")?;

    literal ::= NUMBER | HEX | STRING | BLOB | "null";
    now     ::= "current_date" | "current_time" | "current_timestamp";
    column  ::= name^(1..=3) % ".";
    case    ::= "case" expr? ("when" expr "then" expr)+ ("else" expr)? "end";
    cast    ::= "cast" "(" expr "as" type? ")";
    type    ::= (NAME | STRING)+ ("(" size^(1..=2) % "," ")")?;
    size    ::= ("+" | "-")? (NUMBER | HEX);
    raise   ::= "raise" "(" ("ignore" | ("abort" | "fail" | "rollback") "," name) ")";
    call    ::= (NAME | "indexed") "(" ("*" | ("distinct" | "all")? expr* % ",") ")"
                ("filter" "(" where ")")? ("over" (window | name))?;

    // Names

    // The words of a join and INDEXED are names too, but not where they could follow a table.
    #[label("a name")]
    name ::= NAME | STRING | join_word | "indexed";

    soft "abort" "asc" "by" "cast" "conflict" "current" "current_date" "current_time"
         "current_timestamp" "desc" "do" "end" "exclude" "explain" "fail" "filter" "first"
         "following" "glob" "groups" "ignore" "last" "like" "match" "materialized" "no" "nulls"
         "offset" "others" "over" "partition" "plan" "preceding" "query" "raise" "range"
         "recursive" "regexp" "replace" "rollback" "row" "rows" "ties" "unbounded" "window" "with"
         => NAME;

    // Tokens

    skip r"[ \t\n\f\r]+";
    #[label("a comment")] skip r"--[^\n]*";
    #[label("a comment")] skip r"(?s)/\*.*?\*/";
    // The last comment need not be closed.
    #[label("a comment")] skip r"/\*(([^*]|\*+[^*/])+\**|\*+)";

    // The reserved words of the statements that this grammar leaves out.
    #[label("a reserved word")]
    token _RESERVED = r"(?ix) add | alter | autoincrement | check | commit | constraint | create
        | deferrable | drop | foreign | index | primary | references | table | to | transaction
        | unique";

    fragment LETTER = r"[a-zA-Z_[^\x00-\x7F]]";
    fragment IN_WORD = r"[a-zA-Z_0-9$[^\x00-\x7F]]";
    #[label("a name")]
    token NAME = r#"(?&LETTER)(?&IN_WORD)*|"([^"]|"")*"|`([^`]|``)*`|\[[^\]]*\]"#;
    #[label("a string")]
    token STRING = r"'([^']|'')*'";
    #[label("a number")]
    token NUMBER = r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?(?!(?&IN_WORD))";
    // Unlike a decimal number, this one may touch a word.
    #[label("a hexadecimal number")]
    token HEX = r"0[xX][0-9a-fA-F]+";
    #[label("a blob")]
    token BLOB = r"[xX]'([0-9a-fA-F]{2})*'";
    // Without this, `x'f'` would be a name and a string.
    #[label("a malformed blob")]
    token _MALFORMED_BLOB = r"[xX]'[^']*'";
    #[label("a parameter")]
    token PARAMETER = r"\?[0-9]*|[:@$](::)*(?&IN_WORD)((?&IN_WORD)|::)*(\([^\s)]*\))?";
}
