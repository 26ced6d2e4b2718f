//! The language of `peers::arithmetic`, with operator attributes.

use super::ll1;

ll1! {
    pub grammar Operators;

    skip r"[ \t\r\n]+";
    token NUMBER = r"[0-9]+";

    pub program -> i64 ::= mut sum:({ 0_i64 }) (e:expr ";" { sum = sum.wrapping_add(e) })* { sum };

    expr -> i64
        ::= #[left(1)]    a:expr "||" b:expr { i64::from(a != 0 || b != 0) }
          | #[left(2)]    a:expr "&&" b:expr { i64::from(a != 0 && b != 0) }
          | #[left(3)]    a:expr "|"  b:expr { a | b }
          | #[left(4)]    a:expr "^"  b:expr { a ^ b }
          | #[left(5)]    a:expr "&"  b:expr { a & b }
          | #[left(6)]    a:expr "==" b:expr { i64::from(a == b) }
          | #[left(6)]    a:expr "!=" b:expr { i64::from(a != b) }
          | #[left(7)]    a:expr "<"  b:expr { i64::from(a < b) }
          | #[left(7)]    a:expr "<=" b:expr { i64::from(a <= b) }
          | #[left(7)]    a:expr ">"  b:expr { i64::from(a > b) }
          | #[left(7)]    a:expr ">=" b:expr { i64::from(a >= b) }
          | #[left(8)]    a:expr "<<" b:expr { a.wrapping_shl(b as u32) }
          | #[left(8)]    a:expr ">>" b:expr { a.wrapping_shr(b as u32) }
          | #[left(9)]    a:expr "+"  b:expr { a.wrapping_add(b) }
          | #[left(9)]    a:expr "-"  b:expr { a.wrapping_sub(b) }
          | #[left(10)]   a:expr "*"  b:expr { a.wrapping_mul(b) }
          | #[left(10)]   a:expr "/"  b:expr { a.checked_div(b).unwrap_or(0) }
          | #[left(10)]   a:expr "%"  b:expr { a.checked_rem(b).unwrap_or(0) }
          | #[prefix(11)] "-" a:expr         { a.wrapping_neg() }
          | #[prefix(11)] "!" a:expr         { i64::from(a == 0) }
          | n:NUMBER                         { n.parse()? }
          | "(" expr ")";
}
