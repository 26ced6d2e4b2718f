use crate::support::fails_at;
use ll1::ll1;

ll1! {
    grammar Strict;
    skip " ";
    token ID = "[a-z]+";
    pub e -> String ::= #[left(1)] a:e "+" b:e { format!("({a}+{b})") }
                      | #[left(2)] f:e x:e { format!("{f}[{x}]") }
                      | #[right(3)] a:e "^" b:e { format!("({a}^{b})") }
                      | "(" e ")"
                      | name:ID { name.into() };
    pub list -> String ::= #[right(1)] a:list b:list { format!("({a}:{b})") } | name:ID { name.into() };
}

#[test]
fn two_operands_in_a_row_are_an_operator_with_a_level() {
    assert_eq!(Strict::e("f x y").unwrap(), "f[x][y]");
    assert_eq!(Strict::e("f x + g (y + z)").unwrap(), "(f[x]+g[(y+z)])");
    assert_eq!(Strict::e("f x ^ y z").unwrap(), "f[(x^y)][z]");
    assert_eq!(Strict::list("a b c").unwrap(), "(a:(b:c))");
    fails_at(Strict::e("f x )"), 4, "+ ^ ( ID $");
}

ll1! {
    #[ordered]
    grammar Signed;
    skip " ";
    token ID = "[a-z]+";
    pub e -> String ::= #[left(1)] a:e "-" b:e { format!("({a}-{b})") }
                      | #[left(2)] f:e x:e { format!("{f}[{x}]") }
                      | #[prefix(3)] "-" a:e { format!("(-{a})") }
                      | name:ID { name.into() };
}

#[test]
fn order_says_that_a_minus_after_an_operand_subtracts() {
    assert_eq!(Signed::e("f x - g y").unwrap(), "(f[x]-g[y])");
    assert_eq!(Signed::e("- f - - x").unwrap(), "((-f)-(-x))");
}
