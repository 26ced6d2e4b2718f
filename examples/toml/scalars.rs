//! The values of numbers and escapes, whose form the grammar has already checked.

pub fn integer(digits: &str, radix: u32) -> Result<i64, &'static str> {
    i64::from_str_radix(&digits.replace('_', ""), radix)
        .map_err(|_| "this integer does not fit in 64 bits with a sign")
}

pub fn float(text: &str) -> Result<f64, &'static str> {
    match text.replace('_', "").parse::<f64>() {
        Ok(value) if !value.is_infinite() || text.ends_with("inf") => Ok(value),
        _ => Err("this number is too large for a float of 64 bits"),
    }
}

/// The character that a backslash and `letter` stand for.
pub fn unescape(letter: &str) -> char {
    match letter {
        "b" => '\u{8}',
        "e" => '\u{1B}',
        "f" => '\u{C}',
        "n" => '\n',
        "r" => '\r',
        "t" => '\t',
        "\"" => '"',
        _ => '\\',
    }
}

/// The character of `xHH`, `uHHHH` or `UHHHHHHHH`.
pub fn code_point(escape: &str) -> Result<char, &'static str> {
    let number = u32::from_str_radix(&escape[1..], 16).ok();
    number.and_then(char::from_u32).ok_or("this is not a Unicode scalar value")
}
