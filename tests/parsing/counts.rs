//! Counted repetition, alone and with the other features.

use crate::support::{fails_at, on_small_stack};
use ll1::{Spanned, ll1};

/// Checks a count against the Rust range that is spelled alike, with each kind of separator.
macro_rules! agrees {
    ($count:tt, $range:expr) => {{
        ll1! {
            #[tree(Kind)]
            grammar G;
            token X = "[a-z]";
            pub plain -> Vec<&str> ::= X^$count;
            pub separated -> Vec<&str> ::= X^$count % ",";
            pub trailing -> Vec<&str> ::= X^$count %% ",";
        }
        let letters: Vec<&str> = "abcdefghijklm".split_inclusive(|_| true).collect();
        for length in 0..=13 {
            let items = &letters[..length];
            let expected = $range.contains(&length).then(|| items.to_vec());
            let (plain, separated) = (items.concat(), items.join(","));
            let trailing = format!("{separated},");
            assert_eq!(G::plain(&plain).ok(), expected, "{plain}");
            assert_eq!(G::separated(&separated).ok(), expected, "{separated}");
            assert_eq!(G::trailing(&separated).ok(), expected, "{separated}");
            assert!(G::separated(&trailing).is_err(), "{trailing}");
            assert_eq!(G::plain_tree(&plain).errors.is_empty(), expected.is_some(), "{plain}");
            let expected = expected.filter(|items| !items.is_empty());
            assert_eq!(G::trailing(&trailing).ok(), expected, "{trailing}");
            assert_eq!(G::trailing_tree(&trailing).errors.is_empty(), expected.is_some());
        }
    }};
}

#[test]
fn a_count_means_what_it_does_in_rust() {
    agrees!(0, (0..=0));
    agrees!(1, (1..=1));
    agrees!(4, (4..=4));
    agrees!((2..=4), (2..=4));
    agrees!((2..5), (2..5));
    agrees!((..=3), (..=3));
    agrees!((..2), (..2));
    agrees!((..12), (..12));
    agrees!((2..=11), (2..=11));
    agrees!((1..), (1..));
    agrees!((3..), (3..));
    agrees!((..), (0..));
}

#[test]
fn a_count_may_be_a_literal_of_macro_rules() {
    macro_rules! digits {
        ($least:literal, $most:literal) => {
            ll1! {
                grammar G;
                token D = "[0-9]";
                pub s -> (Vec<&str>, Vec<&str>) ::= D^$least "-" D^($least..=$most);
            }
        };
    }
    digits!(1, 2);
    assert_eq!(G::s("1-23").unwrap(), (vec!["1"], vec!["2", "3"]));
    fails_at(G::s("1-234"), 4, "$");
}

#[test]
fn an_error_expects_what_the_count_allows() {
    ll1! { grammar G; pub s ::= "x"^(2..=3) % "," ";"; }
    fails_at(G::s("x;"), 1, ",");
    fails_at(G::s("x,x"), 3, ", ;");
    fails_at(G::s("x,x,;"), 4, "x");
    fails_at(G::s("x,x,x,"), 5, ";");
}

#[test]
fn actions_run_once_and_in_order_and_bindings_end_with_their_item() {
    ll1! {
        grammar G(log: &mut String);
        token X = "[a-z]";
        pub s -> (usize, Vec<String>)
            ::= x:X mut seen:({ 0 })
                all:(({ *log += x }) x:X ({ *log += x; seen += 1 }) { x.to_uppercase() })^(1..=4)
                    % ("," { log.push(',') })
                { (seen, all) };
        pub none -> usize ::= all:unused^0 { all.len() };
        unused -> u8 ::= X { log.push('!'); 1 };
    }
    let mut log = String::new();
    assert_eq!(G::s("ab,c,d", &mut log).unwrap(), (3, vec!["B".into(), "C".into(), "D".into()]));
    assert_eq!(G::none("", &mut log).unwrap(), 0);
    assert_eq!(log, "ab,ac,ad");
}

#[test]
fn templates_and_spans_take_counts() {
    ll1! {
        grammar G;
        skip " ";
        token X = "[a-z]";
        pair!(x -> T) -> Vec<T> ::= x^2 % ":";
        pub grid -> Vec<Vec<&str>> ::= pair!(X^(1..3));
        pub lengths -> Vec<usize> ::= pair!(all:X^(1..3) { all.len() });
        pub spans -> (Spanned<Vec<&str>>, Vec<Spanned<&str>>) ::= @X^2 (@X)^2;
    }
    assert_eq!(G::grid("a b : c").unwrap(), [vec!["a", "b"], vec!["c"]]);
    assert_eq!(G::lengths("a : b c").unwrap(), [1, 2]);
    let input = " a b c d";
    let (whole, each) = G::spans(input).unwrap();
    assert_eq!([whole.span, each[0].span, each[1].span].map(|it| &input[it]), ["a b", "c", "d"]);
}

#[test]
fn the_opt_ins_see_through_a_count() {
    ll1! {
        grammar G;
        token X = "[a-z]";
        #[rewrite]
        pub shared -> (u8, Vec<&str>) ::= all:X^2 "!" { (2, all) } | all:X^(3..=4) "?" { (3, all) };
        #[rewrite]
        pub last -> (Vec<&str>, &str) ::= X^(1..=3) X;
        #[lookahead(2)]
        pub peeked -> (Vec<&str>, &str) ::= X^(1..=3) % "," "," "1" X;
        pub greedy -> (Vec<&str>, Vec<&str>) ::= (#[prefer] X)^(..=2) X*;
        pub guarded -> (Vec<&str>, Vec<&str>) ::= (#[when(text!() != "z")] X | "1")^(..=3) X*;
        #[rewrite]
        pub wide -> usize ::= all:X^(1..=20) "!" { all.len() } | X^(1..=20) "?" { 0 };
        #[lookahead(2)]
        pub wide_peeked -> (Vec<&str>, &str) ::= X^(1..=20) X;
    }
    assert_eq!(G::shared("ab!").unwrap(), (2, vec!["a", "b"]));
    assert_eq!(G::shared("abcd?").unwrap(), (3, vec!["a", "b", "c", "d"]));
    fails_at(G::shared("abc!"), 3, "X ?");
    assert_eq!(G::last("abc").unwrap(), (vec!["a", "b"], "c"));
    fails_at(G::last("abcde"), 4, "$");
    assert_eq!(G::peeked("a,b,1c").unwrap(), (vec!["a", "b"], "c"));
    assert_eq!(G::greedy("abc").unwrap(), (vec!["a", "b"], vec!["c"]));
    assert_eq!(G::guarded("a1zb").unwrap(), (vec!["a", "1"], vec!["z", "b"]));
    assert_eq!((G::wide("abc!").unwrap(), G::wide("abc?").unwrap()), (3, 0));
    assert_eq!(G::wide_peeked("abc").unwrap(), (vec!["a", "b"], "c"));
}

#[test]
fn a_tree_has_the_items_as_children_and_recovery_keeps_the_count() {
    ll1! {
        #[tree(Kind)]
        grammar G;
        token D = "[0-9]";
        pub s -> Vec<u8> ::= digit^(3..=4) % "." ";";
        pub wide -> Vec<u8> ::= digit^(..=30) %% "." ";";
        #[recover(0)]
        digit -> u8 ::= d:D { d.parse()? };
    }
    for parse in [G::s_tree("1.2.3.4;"), G::wide_tree("1.2.3.4;")] {
        let children: Vec<&str> = parse.tree.root().children().map(|child| child.text()).collect();
        assert_eq!(children, ["1", ".", "2", ".", "3", ".", "4", ";"]);
    }
    let recovered = G::wide_recovering("12.3;");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(vec![1, 2, 3]), 1));
    let recovered = G::s_recovering("1..3;");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(vec![1, 0, 3]), 1));
}

#[test]
fn the_scanner_follows_a_count() {
    ll1! {
        #[contextual]
        grammar G;
        skip " ";
        token D = "[0-9]";
        token REST = "[0-9a-z]+";
        #[no_skip]
        pub narrow -> Vec<&str> ::= D^(2..=3);
        #[no_skip]
        pub wide -> Vec<&str> ::= D^(2..=20);
        pub exact -> (Vec<&str>, &str) ::= D^2 REST;
    }
    for parse in [G::narrow, G::wide] {
        assert_eq!(parse(" 123 ").unwrap(), ["1", "2", "3"]);
        fails_at(parse("1 2"), 1, "D");
        fails_at(parse("12 3"), 3, "$");
    }
    assert_eq!(G::exact("1 234a").unwrap(), (vec!["1", "2"], "34a"));
}

#[test]
fn a_rule_may_count_itself() {
    ll1! {
        #[max_height(50)]
        grammar G;
        pub narrow -> usize ::= "f" all:narrow^2 { all[0] - all[1] } | n:"."+ ";" { n.len() };
        pub wide -> usize ::= "f" all:(#[prefer] wide)^(..=10) { 1 + all.len() } | "x" { 0 };
    }
    assert_eq!(G::narrow("f.....;f...;.;").unwrap(), 3);
    assert_eq!(G::wide("fxxfx").unwrap(), 4);
    assert!(G::wide(&"f".repeat(50)).is_ok());
    assert_eq!(G::wide(&"f".repeat(51)).unwrap_err().kind(), ll1::ErrorKind::TooDeep);
}

#[test]
fn the_widest_ranges_compile_and_run() {
    ll1! {
        #[rewrite]
        grammar G;
        token X = "[a-z]";
        pub plain -> Vec<&str> ::= X^(1..=255);
        pub trailing -> Vec<&str> ::= X^(..=256) %% ",";
        pub rewritten -> Vec<u8> ::= _:one ("a1" "!" { 1 } | "a1" "?" { 2 })^(1..=120) | "1" "2" { vec![] };
        one ::= "1";
    }
    on_small_stack(|| {
        assert_eq!(G::plain(&"x".repeat(255)).unwrap().len(), 255);
        fails_at(G::plain(&"x".repeat(256)), 255, "$");
        assert_eq!(G::trailing(&"x,".repeat(256)).unwrap().len(), 256);
        fails_at(G::trailing(&"x,".repeat(257)), 512, "$");
        assert_eq!(G::rewritten(&format!("1{}", "a1!a1?".repeat(60))).unwrap(), [1, 2].repeat(60));
    });
}
