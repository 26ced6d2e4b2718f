//! Length is not nesting: all of this runs unoptimised on a 2 MiB thread.

use crate::support::on_small_stack;
use ll1::ll1;

const MILLION: usize = 1_000_000;

ll1! {
    #[rewrite]
    grammar Lists;
    token NUM = "[0-9]";

    pub direct -> usize ::= NUM rest:direct { rest + 1 } | { 0 };
    pub bare ::= NUM bare | ε;
    pub through -> usize ::= n:NUM rest:more { rest.unwrap_or(0) + n.len() };
    more -> Option<usize> ::= ("," through)?;
    pub optional -> usize ::= NUM rest:@optional? done { rest.value.unwrap_or(0) + 1 };
    done ::= ();
    pub factored -> usize ::= NUM "+" rest:factored { rest + 1 } | NUM { 1 };
    pub left -> usize ::= before:left NUM { before + 1 } | { 0 };
    pub operators -> usize ::= #[right(1)] a:operators "^" b:operators { a + b }
                             | #[left(2)] a:operators "+" b:operators { a + b }
                             | #[prefix(0)] "-" a:operators { a + 1 }
                             | NUM { 1 };
}

#[test]
fn right_recursion_takes_any_length() {
    on_small_stack(|| {
        let (digits, list) = ("1".repeat(MILLION), "1,".repeat(MILLION) + "1");
        assert_eq!(Lists::direct(&digits).unwrap(), MILLION);
        Lists::bare(&digits).unwrap();
        assert_eq!(Lists::optional(&digits).unwrap(), MILLION);
        assert_eq!(Lists::left(&digits).unwrap(), MILLION);
        assert_eq!(Lists::through(&list).unwrap(), MILLION + 1);
        assert_eq!(Lists::factored(&list.replace(',', "+")).unwrap(), MILLION + 1);
    });
}

#[test]
fn operator_chains_take_any_length() {
    on_small_stack(|| {
        for (link, each) in [("1^", 1), ("1+", 1), ("-", 1), ("1+-", 2)] {
            assert_eq!(
                Lists::operators(&(link.repeat(MILLION) + "1")).unwrap(),
                each * MILLION + 1
            );
        }
    });
}
