//! Each kind of `macro_rules!` fragment, in each place where a grammar has Rust.

use crate::lexed;
use ll1::ll1;

/// Asserts that the tokens of a block give the same value in plain Rust and in each place. Some
/// places pass the tokens on untouched, and the others must take them apart.
macro_rules! same_everywhere {
    ($($code:tt)*) => {{
        ll1! {
            grammar Text(expected: i64);
            pub action -> i64 ::= "a" { $($code)* };
            pub group -> i64 ::= "a" n:({ $($code)* }) "!" { n };
            pub with_text -> i64 ::= "a" { assert_eq!(text!(), "a"); $($code)* };
            pub condition -> bool ::= #[when({ $($code)* } == expected)] "a" { true } | "a" { false };
            pub argument -> i64 ::= typed!("a" { $($code)* });
            pub template -> i64 ::= acting!("a");
            #[recover({ $($code)* })]
            pub recovered -> i64 ::= "a" "!" { expected - 1 };
            typed!(item -> Item) -> Item ::= item;
            acting!(item -> Item) -> i64 ::= word:item { let _: Item = word; $($code)* };
        }
        ll1! {
            grammar Tokens;
            extern i64 { SAME = n if n == { $($code)* } => { $($code)* }; }
            pub value -> i64 ::= SAME;
        }
        let expected: i64 = { $($code)* };
        let garbage = "?".repeat(9);
        let found = [
            Text::action("a", expected).unwrap(),
            Text::group("a!", expected).unwrap(),
            Text::with_text("a", expected).unwrap(),
            Text::argument("a", expected).unwrap(),
            Text::template("a", expected).unwrap(),
            Text::recovered_recovering(&garbage, expected).value.unwrap(),
            Tokens::value(lexed([expected])).unwrap(),
        ];
        assert_eq!(found, [expected; 7]);
        assert!(Text::condition("a", expected).unwrap());
        expected
    }};
}

struct Point {
    x: i64,
    f: fn() -> i64,
}

const POINT: Point = Point { x: 3, f: || 5 };

struct Length<const N: i64>;

impl<const N: i64> Length<N> {
    const VALUE: i64 = N;
}

#[test]
fn expressions_and_literals() {
    macro_rules! case {
        ($sum:expr, $cast:expr, $field:expr, $closure:expr, $point:expr, $range:expr, $minus:literal) => {
            same_everywhere! {
                let products = [2 * $sum, $sum * 2, -$sum, 20 - $sum, i64::from($sum as u8)];
                let calls = [$field(), $closure(1), $range.sum(), $minus.abs(), 1 -$minus];
                let tests = [$cast < 4, matches!(-7, $minus..=0), if $point.x == 1 { true } else { false }];
                let all = products.into_iter().chain(calls).chain(tests.map(i64::from));
                all.fold(Length::<$minus>::VALUE, |hash, part| (hash * 31 + part) % 1_000_003)
            }
        };
    }
    case!(3 + 4, POINT.x as u8, POINT.f, |n: i64| n + 1, Point { x: 1, ..POINT }, 1..4_i64, -7_i64);
}

#[test]
fn a_fragment_inside_a_fragment() {
    macro_rules! inner {
        ($outer:expr) => {
            same_everywhere!(100 - $outer)
        };
    }
    macro_rules! outer {
        ($inner:expr) => {
            inner!(2 * $inner - 1)
        };
    }
    assert_eq!(outer!(3 + 4), 87);
}

#[test]
fn statements_need_no_semicolons() {
    macro_rules! case {
        ($result:ident: $($statement:stmt),*) => {
            same_everywhere!($($statement)* $result)
        };
    }
    assert_eq!(case!(n: let mut n = 1, n += 2, if n > 1 { n *= 2 }, n -= 1), 5);
}

#[test]
fn every_other_kind() {
    macro_rules! case {
        (
            $block:block, $name:ident, $item:item, $lifetime:lifetime, $meta:meta, $or:pat,
            $range:pat_param, $path:path, $statement:stmt, $tree:tt, $ty:ty, $vis:vis,
        ) => {
            same_everywhere! {
                $item
                #[$meta]
                $vis struct Held<$lifetime>(&$lifetime $ty);
                $statement
                let held = Held(&7_u8).clone();
                let or = match $name { n @ $or => n, _ => 0 };
                let range = match &$name { &$range => 10, _ => 20 };
                let empty = $path();
                or + range + 2 * $block + 3 * $tree + seven() + empty.len() as i64
                    + held.0.to_string().len() as i64
            }
        };
    }
    let total = case!(
        { 1 + 1 }, two, fn seven() -> i64 { 7 }, 'a, derive(Clone), 1 | 2,
        0..=5, Vec<u8>::new, let two = 2, (1 + 2), dyn ToString + Send, pub(crate),
    );
    assert_eq!(total, 2 + 10 + 4 + 9 + 7 + 1);
}

#[test]
fn fragments_outside_any_brackets() {
    macro_rules! case {
        ($sum:expr, $or:pat, $pair:pat, $ty:ty, $callback:expr, $action:block) => {{
            ll1! {
                grammar Tokens(shown: &$ty);
                extern u8 {
                    LOW = n @ $or => n * $sum;
                    HIGH = n if n > 2 * $sum => 0;
                }
                pub value -> u8 ::= #[when(2 * $sum == 14)] LOW | HIGH;
                pub text -> Box<&'static $ty> ::= LOW { assert_eq!(shown.to_string(), "1"); Box::new(&2) };
            }
            ll1! {
                grammar Text;
                token REST = "#" => $callback;
                pub sum -> i64 ::= $pair:point $action;
                pub rest -> (&str, Length<{ 2 * $sum }>) ::= text:REST { (text, Length::<14>) };
                point -> Point ::= "p" { POINT };
            }
            assert_eq!(Tokens::value(lexed([2]), &1).unwrap(), 14);
            assert!(Tokens::value(lexed([14]), &1).is_err());
            assert_eq!(Tokens::value(lexed([15]), &1).unwrap(), 0);
            assert_eq!(Tokens::text(lexed([1]), &1).unwrap().to_string(), "2");
            assert_eq!(Text::sum("p").unwrap(), 8);
            assert_eq!(Text::rest("#ab").unwrap().0, "#ab");
        }};
    }
    case!(3 + 4, 1 | 2, Point { x, f }, dyn ToString + Send, |_, rest| Some(rest.len()), {
        x + f()
    });
}

#[test]
fn another_macro_gets_the_fragment_as_it_was() {
    macro_rules! count {
        ($($tree:tt)*) => { [$(stringify!($tree)),*] };
    }
    macro_rules! case {
        ($sum:expr, $length:expr) => {{
            ll1! {
                grammar G;
                pub trees -> (Vec<&str>, usize) ::= "a" { (count!($sum).into(), 2 * $length) };
            }
            assert_eq!(G::trees("a").unwrap(), (count!($sum).into(), 4));
        }};
    }
    case!(3 + 4, text!().len() + 1);
}

#[test]
fn the_names_of_a_macro_and_of_its_caller_stay_apart() {
    macro_rules! case {
        ($pattern:pat, $value:expr) => {{
            ll1! {
                grammar G;
                extern (u8, u8) { PAIR = $pattern => { let n = 10; n + $value }; }
                pub sum -> u8 ::= $pattern:(n:PAIR { (n, 0) }) { let n = 100; n + $value };
            }
            G::sum(lexed([(1, 2)])).unwrap()
        }};
    }
    assert_eq!(case!((n, _spare), n), 111);
}

#[test]
fn attributes_reach_the_actions() {
    macro_rules! case {
        ($(#[$header:meta])* grammar; $(#[$rule:meta])* $ty:ty) => {
            ll1! {
                $(#[$header])*
                grammar G;
                $(#[$rule])*
                pub start -> $ty ::= unused:"a" { 1 };
            }
        };
    }
    case!(#[cfg(false)] grammar; Missing);
    case!(#[cfg_attr(true, derive(Debug), cfg_attr(true, cfg(false)))] grammar; Missing);
    case!(#[allow(unused_variables)] #[max_depth(9)] grammar; #[doc = "Documented."] u8);
    assert_eq!(G::start("a").unwrap(), 1);
    {
        case!(#[cfg_attr(false, cfg(false))] grammar; #[cfg_attr(true, inline, allow(unused_variables))] u8);
        assert_eq!(G::start("a").unwrap(), 1);
    }
}
