//! The rules of SPARQL 1.1 Query Language, section 19.8 (W3C Recommendation, 21 March 2013),
//! less `Integer`, which nothing uses. Copyright (c) 2013 W3C (MIT, ERCIM, Keio, Beihang);
//! W3C Document License. <https://www.w3.org/TR/2013/REC-sparql11-query-20130321/>

use ll1::ll1;

ll1! {
    /// SPARQL 1.1, which is strictly LL(1). `\u` escapes are taken in strings and IRIs only;
    /// the standard has them decoded everywhere before parsing.
    #[ignore_case]
    pub grammar Sparql;

    pub QueryUnit ::= Query;
    Query ::= Prologue (SelectQuery | ConstructQuery | DescribeQuery | AskQuery) ValuesClause;
    pub UpdateUnit ::= Update;
    Prologue ::= (BaseDecl | PrefixDecl)*;
    BaseDecl ::= "BASE" IRIREF;
    PrefixDecl ::= "PREFIX" PNAME_NS IRIREF;

    SelectQuery ::= SelectClause DatasetClause* WhereClause SolutionModifier;
    SubSelect ::= SelectClause WhereClause SolutionModifier ValuesClause;
    SelectClause ::=
        "SELECT" ("DISTINCT" | "REDUCED")? ((Var | ("(" Expression "AS" Var ")"))+ | "*");
    ConstructQuery ::= "CONSTRUCT" (
        | ConstructTemplate DatasetClause* WhereClause SolutionModifier
        | DatasetClause* "WHERE" "{" TriplesTemplate? "}" SolutionModifier
    );
    DescribeQuery ::= "DESCRIBE" (VarOrIri+ | "*") DatasetClause* WhereClause? SolutionModifier;
    AskQuery ::= "ASK" DatasetClause* WhereClause SolutionModifier;
    DatasetClause ::= "FROM" (DefaultGraphClause | NamedGraphClause);
    DefaultGraphClause ::= SourceSelector;
    NamedGraphClause ::= "NAMED" SourceSelector;
    SourceSelector ::= iri;
    WhereClause ::= "WHERE"? GroupGraphPattern;
    SolutionModifier ::= GroupClause? HavingClause? OrderClause? LimitOffsetClauses?;
    GroupClause ::= "GROUP" "BY" GroupCondition+;
    GroupCondition ::= BuiltInCall | FunctionCall | "(" Expression ("AS" Var)? ")" | Var;
    HavingClause ::= "HAVING" HavingCondition+;
    HavingCondition ::= Constraint;
    OrderClause ::= "ORDER" "BY" OrderCondition+;
    OrderCondition ::= (("ASC" | "DESC") BrackettedExpression) | (Constraint | Var);
    LimitOffsetClauses ::= LimitClause OffsetClause? | OffsetClause LimitClause?;
    LimitClause ::= "LIMIT" INTEGER;
    OffsetClause ::= "OFFSET" INTEGER;
    ValuesClause ::= ("VALUES" DataBlock)?;

    Update ::= Prologue (Update1 (";" Update)?)?;
    Update1 ::=
        | Load | Clear | Drop | Add | Move | Copy | Create | InsertData | DeleteData | DeleteWhere
        | Modify;
    Load ::= "LOAD" "SILENT"? iri ("INTO" GraphRef)?;
    Clear ::= "CLEAR" "SILENT"? GraphRefAll;
    Drop ::= "DROP" "SILENT"? GraphRefAll;
    Create ::= "CREATE" "SILENT"? GraphRef;
    Add ::= "ADD" "SILENT"? GraphOrDefault "TO" GraphOrDefault;
    Move ::= "MOVE" "SILENT"? GraphOrDefault "TO" GraphOrDefault;
    Copy ::= "COPY" "SILENT"? GraphOrDefault "TO" GraphOrDefault;
    InsertData ::= INSERT_DATA QuadData;
    DeleteData ::= DELETE_DATA QuadData;
    DeleteWhere ::= DELETE_WHERE QuadPattern;
    Modify ::=
        ("WITH" iri)? (DeleteClause InsertClause? | InsertClause) UsingClause* "WHERE"
        GroupGraphPattern;
    DeleteClause ::= "DELETE" QuadPattern;
    InsertClause ::= "INSERT" QuadPattern;
    UsingClause ::= "USING" (iri | "NAMED" iri);
    GraphOrDefault ::= "DEFAULT" | "GRAPH"? iri;
    GraphRef ::= "GRAPH" iri;
    GraphRefAll ::= GraphRef | "DEFAULT" | "NAMED" | "ALL";
    QuadPattern ::= "{" Quads "}";
    QuadData ::= "{" Quads "}";
    Quads ::= TriplesTemplate? (QuadsNotTriples "."? TriplesTemplate?)*;
    QuadsNotTriples ::= "GRAPH" VarOrIri "{" TriplesTemplate? "}";
    TriplesTemplate ::= TriplesSameSubject ("." TriplesTemplate?)?;

    GroupGraphPattern ::= "{" (SubSelect | GroupGraphPatternSub) "}";
    GroupGraphPatternSub ::= TriplesBlock? (GraphPatternNotTriples "."? TriplesBlock?)*;
    TriplesBlock ::= TriplesSameSubjectPath ("." TriplesBlock?)?;
    GraphPatternNotTriples ::=
        | GroupOrUnionGraphPattern | OptionalGraphPattern | MinusGraphPattern | GraphGraphPattern
        | ServiceGraphPattern | Filter | Bind | InlineData;
    OptionalGraphPattern ::= "OPTIONAL" GroupGraphPattern;
    GraphGraphPattern ::= "GRAPH" VarOrIri GroupGraphPattern;
    ServiceGraphPattern ::= "SERVICE" "SILENT"? VarOrIri GroupGraphPattern;
    Bind ::= "BIND" "(" Expression "AS" Var ")";
    InlineData ::= "VALUES" DataBlock;
    DataBlock ::= InlineDataOneVar | InlineDataFull;
    InlineDataOneVar ::= Var "{" DataBlockValue* "}";
    InlineDataFull ::= (NIL | "(" Var* ")") "{" ("(" DataBlockValue* ")" | NIL)* "}";
    DataBlockValue ::= iri | RDFLiteral | NumericLiteral | BooleanLiteral | "UNDEF";
    MinusGraphPattern ::= "MINUS" GroupGraphPattern;
    GroupOrUnionGraphPattern ::= GroupGraphPattern ("UNION" GroupGraphPattern)*;
    Filter ::= "FILTER" Constraint;
    Constraint ::= BrackettedExpression | BuiltInCall | FunctionCall;
    FunctionCall ::= iri ArgList;
    ArgList ::= NIL | "(" "DISTINCT"? Expression ("," Expression)* ")";
    ExpressionList ::= NIL | "(" Expression ("," Expression)* ")";

    ConstructTemplate ::= "{" ConstructTriples? "}";
    ConstructTriples ::= TriplesSameSubject ("." ConstructTriples?)?;
    TriplesSameSubject ::= VarOrTerm PropertyListNotEmpty | TriplesNode PropertyList;
    PropertyList ::= PropertyListNotEmpty?;
    PropertyListNotEmpty ::= Verb ObjectList (";" (Verb ObjectList)?)*;
    Verb ::= VarOrIri | A;
    ObjectList ::= Object ("," Object)*;
    Object ::= GraphNode;
    TriplesSameSubjectPath ::=
        | VarOrTerm PropertyListPathNotEmpty
        | TriplesNodePath PropertyListPath;
    PropertyListPath ::= PropertyListPathNotEmpty?;
    PropertyListPathNotEmpty ::=
        (VerbPath | VerbSimple) ObjectListPath (";" ((VerbPath | VerbSimple) ObjectList)?)*;
    VerbPath ::= Path;
    VerbSimple ::= Var;
    ObjectListPath ::= ObjectPath ("," ObjectPath)*;
    ObjectPath ::= GraphNodePath;

    Path ::= PathAlternative;
    PathAlternative ::= PathSequence ("|" PathSequence)*;
    PathSequence ::= PathEltOrInverse ("/" PathEltOrInverse)*;
    PathElt ::= PathPrimary PathMod?;
    PathEltOrInverse ::= PathElt | "^" PathElt;
    PathMod ::= "?" | "*" | "+";
    PathPrimary ::= iri | A | "!" PathNegatedPropertySet | "(" Path ")";
    PathNegatedPropertySet ::=
        | PathOneInPropertySet
        | "(" (PathOneInPropertySet ("|" PathOneInPropertySet)*)? ")";
    PathOneInPropertySet ::= iri | A | "^" (iri | A);

    TriplesNode ::= Collection | BlankNodePropertyList;
    BlankNodePropertyList ::= "[" PropertyListNotEmpty "]";
    TriplesNodePath ::= CollectionPath | BlankNodePropertyListPath;
    BlankNodePropertyListPath ::= "[" PropertyListPathNotEmpty "]";
    Collection ::= "(" GraphNode+ ")";
    CollectionPath ::= "(" GraphNodePath+ ")";
    GraphNode ::= VarOrTerm | TriplesNode;
    GraphNodePath ::= VarOrTerm | TriplesNodePath;
    VarOrTerm ::= Var | GraphTerm;
    VarOrIri ::= Var | iri;
    #[label("a variable")]
    Var ::= VAR1 | VAR2;
    GraphTerm ::= iri | RDFLiteral | NumericLiteral | BooleanLiteral | BlankNode | NIL;

    #[label("an expression")]
    Expression ::= ConditionalOrExpression;
    ConditionalOrExpression ::= ConditionalAndExpression ("||" ConditionalAndExpression)*;
    ConditionalAndExpression ::= ValueLogical ("&&" ValueLogical)*;
    ValueLogical ::= RelationalExpression;
    RelationalExpression ::= NumericExpression (
        | "=" NumericExpression | "!=" NumericExpression
        | "<" NumericExpression | ">" NumericExpression
        | "<=" NumericExpression | ">=" NumericExpression
        | "IN" ExpressionList | "NOT" "IN" ExpressionList
    )?;
    NumericExpression ::= AdditiveExpression;
    AdditiveExpression ::= MultiplicativeExpression (
        | "+" MultiplicativeExpression
        | "-" MultiplicativeExpression
        | (NumericLiteralPositive | NumericLiteralNegative)
          ("*" UnaryExpression | "/" UnaryExpression)*
    )*;
    MultiplicativeExpression ::= UnaryExpression ("*" UnaryExpression | "/" UnaryExpression)*;
    #[label("an expression")]
    UnaryExpression ::=
        | "!" PrimaryExpression
        | "+" PrimaryExpression
        | "-" PrimaryExpression
        | PrimaryExpression;
    PrimaryExpression ::=
        | BrackettedExpression | BuiltInCall | iriOrFunction | RDFLiteral | NumericLiteral
        | BooleanLiteral | Var;
    BrackettedExpression ::= "(" Expression ")";

    #[label("a built-in call")]
    BuiltInCall ::=
        | Aggregate
        | "STR" "(" Expression ")"
        | "LANG" "(" Expression ")"
        | "LANGMATCHES" "(" Expression "," Expression ")"
        | "DATATYPE" "(" Expression ")"
        | "BOUND" "(" Var ")"
        | "IRI" "(" Expression ")"
        | "URI" "(" Expression ")"
        | "BNODE" ("(" Expression ")" | NIL)
        | "RAND" NIL
        | "ABS" "(" Expression ")"
        | "CEIL" "(" Expression ")"
        | "FLOOR" "(" Expression ")"
        | "ROUND" "(" Expression ")"
        | "CONCAT" ExpressionList
        | SubstringExpression
        | "STRLEN" "(" Expression ")"
        | StrReplaceExpression
        | "UCASE" "(" Expression ")"
        | "LCASE" "(" Expression ")"
        | "ENCODE_FOR_URI" "(" Expression ")"
        | "CONTAINS" "(" Expression "," Expression ")"
        | "STRSTARTS" "(" Expression "," Expression ")"
        | "STRENDS" "(" Expression "," Expression ")"
        | "STRBEFORE" "(" Expression "," Expression ")"
        | "STRAFTER" "(" Expression "," Expression ")"
        | "YEAR" "(" Expression ")"
        | "MONTH" "(" Expression ")"
        | "DAY" "(" Expression ")"
        | "HOURS" "(" Expression ")"
        | "MINUTES" "(" Expression ")"
        | "SECONDS" "(" Expression ")"
        | "TIMEZONE" "(" Expression ")"
        | "TZ" "(" Expression ")"
        | "NOW" NIL
        | "UUID" NIL
        | "STRUUID" NIL
        | "MD5" "(" Expression ")"
        | "SHA1" "(" Expression ")"
        | "SHA256" "(" Expression ")"
        | "SHA384" "(" Expression ")"
        | "SHA512" "(" Expression ")"
        | "COALESCE" ExpressionList
        | "IF" "(" Expression "," Expression "," Expression ")"
        | "STRLANG" "(" Expression "," Expression ")"
        | "STRDT" "(" Expression "," Expression ")"
        | "sameTerm" "(" Expression "," Expression ")"
        | "isIRI" "(" Expression ")"
        | "isURI" "(" Expression ")"
        | "isBLANK" "(" Expression ")"
        | "isLITERAL" "(" Expression ")"
        | "isNUMERIC" "(" Expression ")"
        | RegexExpression
        | ExistsFunc
        | NotExistsFunc;
    RegexExpression ::= "REGEX" "(" Expression "," Expression ("," Expression)? ")";
    SubstringExpression ::= "SUBSTR" "(" Expression "," Expression ("," Expression)? ")";
    StrReplaceExpression ::=
        "REPLACE" "(" Expression "," Expression "," Expression ("," Expression)? ")";
    ExistsFunc ::= "EXISTS" GroupGraphPattern;
    NotExistsFunc ::= "NOT" "EXISTS" GroupGraphPattern;
    Aggregate ::=
        | "COUNT" "(" "DISTINCT"? ("*" | Expression) ")"
        | "SUM" "(" "DISTINCT"? Expression ")"
        | "MIN" "(" "DISTINCT"? Expression ")"
        | "MAX" "(" "DISTINCT"? Expression ")"
        | "AVG" "(" "DISTINCT"? Expression ")"
        | "SAMPLE" "(" "DISTINCT"? Expression ")"
        | "GROUP_CONCAT" "(" "DISTINCT"? Expression (";" "SEPARATOR" "=" String)? ")";
    iriOrFunction ::= iri ArgList?;

    RDFLiteral ::= String (LANGTAG | ("^^" iri))?;
    #[label("a number")]
    NumericLiteral ::= NumericLiteralUnsigned | NumericLiteralPositive | NumericLiteralNegative;
    NumericLiteralUnsigned ::= INTEGER | DECIMAL | DOUBLE;
    NumericLiteralPositive ::= INTEGER_POSITIVE | DECIMAL_POSITIVE | DOUBLE_POSITIVE;
    NumericLiteralNegative ::= INTEGER_NEGATIVE | DECIMAL_NEGATIVE | DOUBLE_NEGATIVE;
    BooleanLiteral ::= "true" | "false";
    #[label("a string")]
    String ::= STRING_LITERAL1 | STRING_LITERAL2 | STRING_LITERAL_LONG1 | STRING_LITERAL_LONG2;
    #[label("an IRI")]
    iri ::= IRIREF | PrefixedName;
    PrefixedName ::= PNAME_LN | PNAME_NS;
    BlankNode ::= BLANK_NODE_LABEL | ANON;

    // A comment counts as white space, within a token too.
    fragment WS = r"[ \t\r\n]|#[^\r\n]*[\r\n]";
    skip r"[ \t\r\n]+";
    skip r"#[^\r\n]*";

    // The one keyword whose case matters, and those of two words.
    #[label("\"a\"")]
    token A = "a";
    token INSERT_DATA = r"(?i)INSERT(?&WS)+DATA";
    token DELETE_DATA = r"(?i)DELETE(?&WS)+DATA";
    token DELETE_WHERE = r"(?i)DELETE(?&WS)+WHERE";

    token IRIREF = r#"<([^<>"{}|^`\\\x00-\x20]|(?&UCHAR))*>"#;
    token PNAME_NS = r"(?&PN_PREFIX)?:";
    token PNAME_LN = r"(?&PN_PREFIX)?:(?&PN_LOCAL)";
    token BLANK_NODE_LABEL = r"_:((?&PN_CHARS_U)|[0-9])(?&NAME_TAIL)";
    token VAR1 = r"\?(?&VARNAME)";
    token VAR2 = r"\$(?&VARNAME)";
    token LANGTAG = r"@[a-zA-Z]+(-[a-zA-Z0-9]+)*";
    token INTEGER = r"[0-9]+";
    token DECIMAL = r"[0-9]*\.[0-9]+";
    token DOUBLE = r"(?&MANTISSA)(?&EXPONENT)";
    token INTEGER_POSITIVE = r"\+[0-9]+";
    token DECIMAL_POSITIVE = r"\+[0-9]*\.[0-9]+";
    token DOUBLE_POSITIVE = r"\+(?&MANTISSA)(?&EXPONENT)";
    token INTEGER_NEGATIVE = r"-[0-9]+";
    token DECIMAL_NEGATIVE = r"-[0-9]*\.[0-9]+";
    token DOUBLE_NEGATIVE = r"-(?&MANTISSA)(?&EXPONENT)";
    token STRING_LITERAL1 = r"'([^'\\\n\r]|(?&ECHAR)|(?&UCHAR))*'";
    token STRING_LITERAL2 = r#""([^"\\\n\r]|(?&ECHAR)|(?&UCHAR))*""#;
    token STRING_LITERAL_LONG1 = r"'''('{0,2}([^'\\]|(?&ECHAR)|(?&UCHAR)))*'''";
    token STRING_LITERAL_LONG2 = r#""""("{0,2}([^"\\]|(?&ECHAR)|(?&UCHAR)))*""""#;
    token NIL = r"\((?&WS)*\)";
    token ANON = r"\[(?&WS)*\]";

    fragment MANTISSA = r"[0-9]+(\.[0-9]*)?|\.[0-9]+";
    fragment EXPONENT = r"[eE][+-]?[0-9]+";
    fragment ECHAR = r#"\\[tbnrf\\"']"#;
    fragment UCHAR = r"\\u(?&HEX){4}|\\U(?&HEX){8}";
    fragment PN_CHARS_BASE = r"(?x)[A-Z a-z \xC0-\xD6 \xD8-\xF6 \xF8-\u02FF \u0370-\u037D
        \u037F-\u1FFF \u200C-\u200D \u2070-\u218F \u2C00-\u2FEF \u3001-\uD7FF \uF900-\uFDCF
        \uFDF0-\uFFFD \u{10000}-\u{EFFFF}]";
    fragment PN_CHARS_U = r"(?&PN_CHARS_BASE)|_";
    fragment VARCHAR = r"(?&PN_CHARS_U)|[0-9\xB7\u0300-\u036F\u203F-\u2040]";
    fragment VARNAME = r"((?&PN_CHARS_U)|[0-9])(?&VARCHAR)*";
    fragment PN_CHARS = r"(?&VARCHAR)|-";
    fragment NAME_TAIL = r"(((?&PN_CHARS)|\.)*(?&PN_CHARS))?";
    fragment PN_PREFIX = r"(?&PN_CHARS_BASE)(?&NAME_TAIL)";
    fragment PN_LOCAL = r"((?&PN_CHARS_U)|[:0-9]|(?&PLX))(\.*((?&PN_CHARS)|:|(?&PLX)))*";
    fragment PLX = r"%(?&HEX){2}|\\[_~.\-!$&'()*+,;=/?#@%]";
    fragment HEX = r"[0-9A-Fa-f]";
}
