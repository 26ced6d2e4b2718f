//! Types of rules, of parameters and of a template's arguments.

use ll1::ll1;

const WIDE: bool = true;

struct Length<const N: usize>;

#[derive(Debug, PartialEq)]
struct Pair<T> {
    left: T,
}

macro_rules! with_fragments {
    ($lifetime:lifetime, $ty:ty) => {
        ll1! {
            grammar G(flags: &mut [u8; if WIDE { 2 } else { 1 }]);
            token ID = "[a-z]+";

            pub function -> (&str, fn(i64) -> i64, &str) ::= x:ID { (x, |n| n + 1, x) };
            pub elided -> (fn(&str) -> &str, Option<&str>) ::= x:ID { (str::trim, Some(x)) };
            pub closure -> Box<dyn Fn(u8) -> usize + '_> ::= x:ID { Box::new(move |n| x.len() + usize::from(n)) };
            pub named -> (&$lifetime str, $ty) ::= x:ID { ("fixed", vec![x]) };
            pub masked -> [u8; 3 & 1] ::= ID { flags[0] = 7; [1] };
            pub chosen -> ([&str; if WIDE { 1 } else { 2 }], Length<{ match WIDE { true => 1, _ => 2 } }>)
                ::= x:ID { ([x], Length) };
        }
    };
}

with_fragments!('static, Vec<&str>);

#[test]
fn only_a_lifetime_that_is_left_out_is_that_of_the_input() {
    let (input, flags) = (String::from("ab"), &mut [0; 2]);
    let (text, next, _) = G::function(&input, flags).unwrap();
    assert_eq!((text, next(1)), ("ab", 2));
    let trim = G::elided(&String::from("ab"), flags).unwrap().0;
    assert_eq!(trim(&String::from(" x ")), "x");
    assert_eq!(G::closure(&input, flags).unwrap()(1), 3);
    assert_eq!(G::named(&input, flags).unwrap(), ("fixed", vec!["ab"]));
}

#[test]
fn a_type_may_hold_any_constant() {
    let flags = &mut [0; 2];
    assert_eq!(G::masked("a", flags).unwrap(), [1]);
    assert_eq!(G::chosen("a", flags).unwrap().0, ["a"]);
    assert_eq!(flags, &[7, 0]);
}

#[test]
fn a_type_parameter_is_one_type_wherever_it_stands() {
    ll1! {
        grammar G;
        or_default!(item -> T) -> T ::= item | "-" { T::default() };
        up_to_max!(item -> T) -> Vec<T> ::= a:item { (a..T::MAX).chain(T::MAX..=T::MAX).collect() };
        rebuilt!(item -> T) -> T ::= (T { left }):item { T { left } };
        byte -> u8 ::= "b" { 254 };
        bytes -> Vec<u8> ::= byte+;
        pair -> Pair<u8> ::= left:byte { Pair { left } };

        pub defaults -> (Vec<u8>, &str, (u8, u8), Option<u8>, i32)
            ::= or_default!(bytes) or_default!("t") or_default!(byte byte)
                or_default!("?" byte?) or_default!("i" { 1 });
        pub range -> Vec<u8> ::= up_to_max!(byte);
        pub same -> Pair<u8> ::= rebuilt!(pair);
    }
    assert_eq!(G::defaults("-----").unwrap(), Default::default());
    assert_eq!(G::range("b").unwrap(), [254, 255]);
    assert_eq!(G::same("b").unwrap(), Pair { left: 254 });
}
