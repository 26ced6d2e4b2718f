//! TOML 1.1, with the names of its ABNF (<https://github.com/toml-lang/toml>, MIT licence).
//!
//! `1979-05-27` is a key before an `=` and a date after it, and `[[` opens one table or two arrays.
//! The tokens are contextual, so each is looked for only where the rules can take it.

use ll1::ll1;

use super::date_time::{Date, DateTime, Offset, Time};
use super::document::{Document, Expression, Key, MAX_KEY_PARTS, Table, Value};
use super::scalars::{code_point, float, integer, unescape};

ll1! {
    #[contextual]
    #[max_depth(64)]
    pub grammar Toml;

    fragment NON_EOL = r"[\t\x20-\x7E[^\x00-\x7F]]";

    skip r"[ \t]+";
    skip r"#(?&NON_EOL)*";
    #[label("a line break")]
    token NEWLINE = r"\r?\n";

    pub toml -> Table ::= mut document:({ Document::default() })
                          (e:expression { document.add(e)? })+ % NEWLINE
                          { document.root };

    expression -> Expression ::= ()                { Expression::Blank }
                               | (key, val):keyval { Expression::KeyVal(key, val) }
                               | "[" key:key "]"   { Expression::StdTable(key) }
                               | "[[" key:key "]]" { Expression::ArrayTable(key) };

    // Keys and values

    #[label("a bare word")]
    token UNQUOTED_KEY = "[A-Za-z0-9_-]+";

    keyval -> (Key, Value) ::= key "=" val;

    key -> Key ::= parts:(@simple_key)+ % "." {
        if parts.len() > MAX_KEY_PARTS {
            Err(format!("a key may have {MAX_KEY_PARTS} parts at most"))?;
        }
        parts
    };

    #[label("a key")]
    simple_key -> String ::= basic_string | literal_string | key:UNQUOTED_KEY { key.to_owned() };

    #[label("a value")]
    val -> Value ::= s:string       { Value::String(s) }
                   | "true"         { Value::Boolean(true) }
                   | "false"        { Value::Boolean(false) }
                   | items:array    { Value::Array(items) }
                   | t:inline_table { Value::Table(t) }
                   | d:date_time    { Value::DateTime(d) }
                   | f:FLOAT        { Value::Float(float(f)?) }
                   | i:integer      { Value::Integer(i) };

    array -> Vec<Value> ::= "[" _:NEWLINE* (val _:NEWLINE*)* %% ("," NEWLINE*) "]";

    inline_table -> Table ::= "{" NEWLINE* pairs:(keyval _:NEWLINE*)* %% ("," NEWLINE*) "}"
                              { Table::inline(pairs)? };

    // Strings

    fragment HEXDIG = "[0-9A-Fa-f]";

    #[label("text")]
    token BASIC_UNESCAPED = r#"[\t\x20\x21\x23-\x5B\x5D-\x7E[^\x00-\x7F]]+"#;
    #[label("text")]
    token LITERAL_CHARS = r"[\t\x20-\x26\x28-\x7E[^\x00-\x7F]]+";
    #[label("an escape such as `n` or `\\`")]
    token ESCAPE_SEQ_CHAR = r#"["\\befnrt]"#;
    #[label("a code such as `u00E9`")]
    token ESCAPE_SEQ_CODE = "x(?&HEXDIG){2}|u(?&HEXDIG){4}|U(?&HEXDIG){8}";
    #[label("an escaped line break")]
    token MLB_ESCAPED_NL = r"\\[ \t]*\r?\n([ \t]|\r?\n)*";
    #[label("a quote")]
    token MLB_QUOTES = r#""{1,2}"#;
    #[label("an apostrophe")]
    token MLL_QUOTES = "'{1,2}";
    // One or two quotes may stand just before the closing three.
    #[label("the closing `\"\"\"`")]
    token MLB_END = r#""{3,5}"#;
    #[label("the closing `'''`")]
    token MLL_END = "'{3,5}";

    string -> String ::= ml_basic_string | basic_string | ml_literal_string | literal_string;

    #[no_skip]
    basic_string -> String ::= '"' mut s:({ String::new() })
                               (text:BASIC_UNESCAPED { s += text } | c:escaped { s.push(c) })*
                               '"' { s };

    #[no_skip]
    #[label("an escape")]
    escaped -> char ::= '\\' (c:ESCAPE_SEQ_CHAR { unescape(c) } | c:ESCAPE_SEQ_CODE { code_point(c)? });

    #[no_skip]
    ml_basic_string -> String ::= r#"""""# (#[prefer] NEWLINE)? mut s:({ String::new() })
                                  ( text:(BASIC_UNESCAPED | NEWLINE | MLB_QUOTES) { s += text }
                                  | c:escaped { s.push(c) }
                                  | _:MLB_ESCAPED_NL )*
                                  end:MLB_END { s + &end[3..] };

    #[no_skip]
    literal_string -> String ::= "'" text:LITERAL_CHARS? "'" { text.unwrap_or("").to_owned() };

    #[no_skip]
    ml_literal_string -> String ::= "'''" (#[prefer] NEWLINE)?
                                    body:(LITERAL_CHARS | NEWLINE | MLL_QUOTES)*
                                    end:MLL_END { body.concat() + &end[3..] };

    // Dates and times. `1979` and `12` are also integers, so the next character tells them apart,
    // and these tokens come first to win the tie.

    #[label("a year of four digits")]
    token DATE_FULLYEAR = "[0-9]{4}(?=-)";
    #[label("an hour of two digits")]
    token TIME_HOUR = "[0-9]{2}(?=:)";
    #[label("`T` and a time")]
    token TIME_DELIM = "[Tt ](?=[0-9])";
    #[label("`Z`")]
    token ZULU = "[Zz]";
    #[label("a digit")]
    token DIGIT = "[0-9]";

    #[no_skip]
    date_time -> DateTime
        ::= date:full_date rest:(_:TIME_DELIM partial_time time_offset?)? {
                match rest {
                    Some((time, Some(offset))) => DateTime::Offset(date, time, offset),
                    Some((time, None)) => DateTime::Local(date, time),
                    None => DateTime::LocalDate(date),
                }
            }
          | time:partial_time { DateTime::LocalTime(time) };

    #[no_skip]
    full_date -> Date ::= year:DATE_FULLYEAR "-" month:two_digits "-" mday:two_digits
                          { Date::new(year.parse()?, month, mday)? };

    #[no_skip]
    partial_time -> Time
        ::= hour:TIME_HOUR ":" minute:two_digits seconds:(":" two_digits time_secfrac?)? {
            let (second, fraction) = seconds.unwrap_or((0, None));
            Time::new(hour.parse()?, minute, second, fraction.unwrap_or(""))?
        };

    #[no_skip]
    time_secfrac -> &str ::= "." (DIGIT+ { text!() });

    #[no_skip]
    time_offset -> Offset ::= ZULU { Offset::Zulu }
                            | sign:("+" { 1 } | "-" { -1 }) hour:TIME_HOUR ":" minute:two_digits
                              { Offset::new(sign, hour.parse()?, minute)? };

    #[no_skip]
    two_digits -> u8 ::= DIGIT^2 { text!().parse()? };

    // Numbers

    fragment SIGNED = "[+-]?(0|[1-9](_?[0-9])*)";
    fragment ZERO_PREFIXABLE_INT = "[0-9](_?[0-9])*";
    fragment FRAC = r"\.(?&ZERO_PREFIXABLE_INT)";
    fragment EXP = "[Ee][+-]?(?&ZERO_PREFIXABLE_INT)";

    token DEC_INT = "(?&SIGNED)";
    token HEX_INT = "0x(?&HEXDIG)(_?(?&HEXDIG))*";
    token OCT_INT = "0o[0-7](_?[0-7])*";
    token BIN_INT = "0b[01](_?[01])*";
    token FLOAT = "(?&SIGNED)((?&EXP)|(?&FRAC)(?&EXP)?)|[+-]?(inf|nan)";

    integer -> i64 ::= i:DEC_INT { integer(i, 10)? }
                     | i:HEX_INT { integer(&i[2..], 16)? }
                     | i:OCT_INT { integer(&i[2..], 8)? }
                     | i:BIN_INT { integer(&i[2..], 2)? };
}
