use ll1::ll1;

trait Build {
    type Node;
    fn leaf(&mut self, text: &str) -> Self::Node;
}

struct Lengths(usize);

impl Build for Lengths {
    type Node = usize;

    fn leaf(&mut self, text: &str) -> usize {
        self.0 += 1;
        text.len()
    }
}

#[test]
fn generics_and_parameters_reach_every_action() {
    ll1! {
        grammar G<'x, B: Build, Unused, const N: usize>(b: &'x mut B, unused: Unused) where Unused: Default;
        skip " ";
        token ID = "[a-z]+";
        pub s -> Vec<B::Node> ::= leaf mut rest:s { rest.push(b.leaf(&"n".repeat(N))); rest } | { Vec::new() };
        leaf -> B::Node ::= name:ID { b.leaf(name) };
    }
    let mut lengths = Lengths(0);
    assert_eq!(G::s::<_, _, 3>("a bc", &mut lengths, ()).unwrap(), [3, 3]);
    assert_eq!(lengths.0, 4);
}

#[test]
fn parameters_may_be_values() {
    ll1! {
        grammar G(scale: u32, unit: String, mut seen: u32, report: &mut impl FnMut(u32));
        skip " ";
        token NUM = "[0-9]+";
        pub s -> Vec<String> ::= (n:NUM { *seen += 1; report(*seen); format!("{}{unit}", scale * n.parse::<u32>()?) })*;
    }
    let mut last = 0;
    assert_eq!(G::s("1 2", 10, "px".into(), 5, &mut |seen| last = seen).unwrap(), ["10px", "20px"]);
    assert_eq!(last, 7);
}

#[test]
fn values_may_borrow_from_the_input_and_from_parameters() {
    ll1! {
        grammar G<'a, 'input>(names: &'a [String], seen: &mut Vec<&'input str>);
        token NUM = "[0-9]";
        pub s -> &'a str ::= n:NUM { seen.push(n); names[n.parse::<usize>()?].as_str() };
    }
    let (names, mut seen) = (["zero".to_owned(), "one".to_owned()], Vec::new());
    assert_eq!(G::s("1", &names, &mut seen).unwrap(), "one");
    assert_eq!(seen, ["1"]);
}

#[test]
fn the_users_names_and_the_parsers_do_not_meet() {
    #[derive(Debug, PartialEq)]
    struct Vec;
    #[derive(Debug, PartialEq)]
    struct Option;
    #[derive(Debug, PartialEq)]
    struct Result;
    #[derive(Debug, PartialEq)]
    struct Ok;
    fn item(text: &str) -> usize {
        text.len()
    }
    ll1! {
        grammar G;
        skip " ";
        token ID = "[a-z]+";
        pub s -> (usize, Vec, Option, Result, Ok) ::=
            input:item pos:item? p:("," item)* depth:";" value:ID
            { (input + pos.unwrap_or(0) + p.len() + item(depth) + item(value), Vec, Option, Result, Ok) };
        item -> usize ::= span:ID { item(span) + item(text!()) };
    }
    assert_eq!(G::s("a bb , c ; ddd").unwrap(), (11, Vec, Option, Result, Ok));
}

#[test]
fn words_that_begin_items_may_name_rules() {
    ll1! {
        pub grammar G;
        pub grammar -> &'input str ::= _:token skip;
        token ::= "a";
        skip -> &'input str ::= "b";
    }
    assert_eq!(G::grammar("ab").unwrap(), "b");
}

#[test]
fn a_lifetime_left_out_of_a_type_is_the_inputs() {
    use std::borrow::Cow;
    ll1! {
        grammar G;
        token ID = "[a-z]";
        pub s -> (Vec<&str>, Cow<'_, str>) ::= all:ID* "." last:ID { (all, last.into()) };
        pub trimmer -> fn(&str) -> &str ::= "." { str::trim };
    }
    assert_eq!(G::s("ab.c").unwrap(), (vec!["a", "b"], "c".into()));
    assert_eq!(G::trimmer(".").unwrap()(" a "), "a");
}
