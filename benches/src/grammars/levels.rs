//! The language of `peers::arithmetic`, the textbook way: a rule for each level.

use super::ll1;

ll1! {
    pub grammar Levels;

    skip r"[ \t\r\n]+";
    token NUMBER = r"[0-9]+";

    pub program -> i64 ::= mut sum:({ 0_i64 }) (e:or ";" { sum = sum.wrapping_add(e) })* { sum };

    or       -> i64 ::= mut a:and      ("||" b:and      { a = i64::from(a != 0 || b != 0) })* { a };
    and      -> i64 ::= mut a:bit_or   ("&&" b:bit_or   { a = i64::from(a != 0 && b != 0) })* { a };
    bit_or   -> i64 ::= mut a:bit_xor  ("|"  b:bit_xor  { a |= b })* { a };
    bit_xor  -> i64 ::= mut a:bit_and  ("^"  b:bit_and  { a ^= b })* { a };
    bit_and  -> i64 ::= mut a:equality ("&"  b:equality { a &= b })* { a };
    equality -> i64 ::= mut a:order    ("==" b:order    { a = i64::from(a == b) }
                                      | "!=" b:order    { a = i64::from(a != b) })* { a };
    order    -> i64 ::= mut a:shift    ("<"  b:shift    { a = i64::from(a < b) }
                                      | "<=" b:shift    { a = i64::from(a <= b) }
                                      | ">"  b:shift    { a = i64::from(a > b) }
                                      | ">=" b:shift    { a = i64::from(a >= b) })* { a };
    shift    -> i64 ::= mut a:sum      ("<<" b:sum      { a = a.wrapping_shl(b as u32) }
                                      | ">>" b:sum      { a = a.wrapping_shr(b as u32) })* { a };
    sum      -> i64 ::= mut a:product  ("+"  b:product  { a = a.wrapping_add(b) }
                                      | "-"  b:product  { a = a.wrapping_sub(b) })* { a };
    product  -> i64 ::= mut a:operand  ("*"  b:operand  { a = a.wrapping_mul(b) }
                                      | "/"  b:operand  { a = a.checked_div(b).unwrap_or(0) }
                                      | "%"  b:operand  { a = a.checked_rem(b).unwrap_or(0) })* { a };
    operand  -> i64 ::= "-" a:operand { a.wrapping_neg() }
                      | "!" a:operand { i64::from(a == 0) }
                      | n:NUMBER      { n.parse()? }
                      | "(" or ")";
}
