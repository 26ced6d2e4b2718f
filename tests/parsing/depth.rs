use crate::support::{nested, on_small_stack};
use ll1::{ErrorKind, ll1};

ll1! {
    grammar Data;
    token KEY = "[a-z]";
    pub value ::= object | array | "0";
    object ::= "{" member* % "," "}";
    member ::= KEY ":" value;
    array ::= "[" value* % "," "]";

    pub sum ::= product ("+" product)*;
    product ::= atom ("*" atom)*;
    atom ::= "1" | "(" sum ")";

    pub block ::= "begin" statement* "end";
    statement ::= "let" inner ";";
    inner ::= "2" | block;
}

fn is_too_deep<T>(outcome: Result<T, ll1::Error>) -> bool {
    outcome.is_err_and(|error| error.kind() == ErrorKind::TooDeep)
}

#[test]
fn a_bracket_counts_once_however_many_rules_it_passes() {
    type Parse = fn(&str) -> Result<(), ll1::Error>;
    let cases: [(Parse, _, _, _); 5] = [
        (|text| Data::value(text), "[", "", "]"),
        (|text| Data::value(text), "[0,", "0", "]"),
        (|text| Data::value(text), "{k:", "0", "}"),
        (|text| Data::sum(text), "1+1*(", "1", ")"),
        (|text| Data::sum(text), "(", "1", ")*1"),
    ];
    for (parse, open, inner, close) in cases {
        parse(&nested(open, inner, close, 256)).unwrap();
        assert!(is_too_deep(parse(&nested(open, inner, close, 257))), "{open}");
    }
}

#[test]
fn keywords_nest_like_brackets() {
    Data::block(&nested("beginlet", "2", ";end", 256)).unwrap();
    assert!(is_too_deep(Data::block(&nested("beginlet", "2", ";end", 257))));
}

#[test]
fn the_error_is_at_the_bracket_that_is_one_too_many() {
    assert_eq!(Data::value(&"[".repeat(1_000_000)).unwrap_err().span().start, 256);
}

#[test]
fn the_limit_can_be_set() {
    ll1! {
        #[max_depth(2)]
        grammar Shallow;
        pub s ::= "(" s* ")";
    }
    Shallow::s("(()()())").unwrap();
    assert!(is_too_deep(Shallow::s("((()))")));
}

#[test]
fn big_values_are_too_deep_before_they_overflow() {
    ll1! {
        grammar Big;
        pub a -> [u8; 30_000] ::= x:b { x };
        b -> [u8; 30_000] ::= x:c { x };
        c -> [u8; 30_000] ::= "(" x:a ")" { std::hint::black_box(x) } | "x" { [1; 30_000] };
    }
    on_small_stack(|| {
        assert_eq!(Big::a("(x)").unwrap()[0], 1);
        assert!(is_too_deep(Big::a(&nested("(", "x", ")", 200))));
    });
}

#[test]
fn no_size_of_value_overflows() {
    ll1! {
        grammar Arrays<const N: usize>;
        pub a -> [u8; N] ::= "(" x:a ")" { x } | "x" { [1; N] };
    }
    fn check<const N: usize>() {
        on_small_stack(|| {
            assert_eq!(Arrays::a::<N>("(x)").unwrap()[0], 1);
            assert!(is_too_deep(Arrays::a::<N>(&nested("(", "x", ")", 1000))));
        });
    }
    check::<4_000>();
    check::<16_384>();
    check::<50_000>();
    check::<65_536>();
}

#[test]
fn a_high_limit_is_still_backed_by_the_stack() {
    ll1! {
        #[max_depth(10_000_000)]
        grammar Deep;
        pub s ::= "(" s? ")";
    }
    ll1! {
        #[max_depth(10_000_000)]
        #[max_stack(60_000_000)]
        grammar Roomy;
        pub s ::= "(" s? ")";
    }
    on_small_stack(|| assert!(is_too_deep(Deep::s(&nested("(", "", ")", 1_000_000)))));
    let thread = std::thread::Builder::new().stack_size(64 << 20);
    thread.spawn(|| Roomy::s(&nested("(", "", ")", 100_000))).unwrap().join().unwrap().unwrap();
}
