//! A query language in which most keywords may also be names, and `>>` may close two brackets.

use ll1::ll1;

ll1! {
    /// Gives a query back in a standard form, with its names quoted and its operations bracketed.
    #[ignore_case]
    pub grammar Query;

    skip r"\s+";
    #[label("a name")]
    token NAME = r"[_\p{XID_Start}]\p{XID_Continue}*";
    #[label("a number")]
    token NUMBER = r"[0-9]+";

    soft "order" "by" "limit" "cast" => NAME;
    split ">>";

    pub query -> String ::=
        "select" columns:expr+ % "," "from" table:name clauses:(
            filter:("where" e:expr { format!(" WHERE {e}") })?
            order:("order" "by" e:expr { format!(" ORDER BY {e}") })?
            limit:("limit" n:NUMBER { format!(" LIMIT {n}") })?
            { [filter, order, limit].into_iter().flatten().collect::<String>() }
        )
        { format!("SELECT {} FROM {table}{clauses}", columns.join(", ")) };

    // `cast` is a column unless a `(` follows.
    #[lookahead(2)]
    expr -> String ::=
        | #[nonassoc(1)] a:expr op:("<" | "=" | ">") b:expr { format!("({a} {op} {b})") }
        | #[nonassoc(2)] a:expr op:("<<" | ">>") b:expr     { format!("({a} {op} {b})") }
        | "cast" "(" e:expr "as" t:type ")"                 { format!("CAST({e} AS {t})") }
        | n:NUMBER                                          { n.into() }
        | name
        | "(" expr ")";

    type -> String ::= mut text:(name:NAME { name.to_lowercase() })
                       ("<" types:type+ % "," ">" { text += &format!("<{}>", types.join(", ")) })?
                       { text };

    name -> String ::= name:NAME { format!("`{name}`") };
}
