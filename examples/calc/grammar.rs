//! Integer arithmetic, evaluated while it is parsed.

use ll1::ll1;

const OVERFLOW: &str = "the result does not fit in 64 bits";

ll1! {
    /// Integer arithmetic. Overflow and division by zero are errors.
    pub grammar Calc;

    skip r"\s+";
    #[label("a number")]
    token NUM = r"[0-9]+";

    pub expr -> i64 ::=
        | #[left(1)]   a:expr "+" b:expr { a.checked_add(b).ok_or(OVERFLOW)? }
        | #[left(1)]   a:expr "-" b:expr { a.checked_sub(b).ok_or(OVERFLOW)? }
        | #[left(2)]   a:expr "*" b:expr { a.checked_mul(b).ok_or(OVERFLOW)? }
        | #[left(2)]   a:expr "/" b:expr { a.checked_div(divisor(b)?).ok_or(OVERFLOW)? }
        | #[left(2)]   a:expr "%" b:expr { a.wrapping_rem(divisor(b)?) }
        | #[prefix(3)] "-" a:expr        { a.checked_neg().ok_or(OVERFLOW)? }
        | #[right(4)]  a:expr "^" b:expr { power(a, b)? }
        | n:NUM                          { n.parse()? }
        | "(" expr ")";
}

fn divisor(value: i64) -> Result<i64, &'static str> {
    if value == 0 { Err("division by zero") } else { Ok(value) }
}

fn power(base: i64, exponent: i64) -> Result<i64, &'static str> {
    if exponent < 0 {
        return Err("the exponent is negative");
    }
    // Only 0, 1 and -1 have a power this high, and for them only its parity counts.
    let exponent = u32::try_from(exponent).unwrap_or(64 + u32::from(exponent % 2 == 1));
    base.checked_pow(exponent).ok_or(OVERFLOW)
}
