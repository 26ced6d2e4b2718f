use crate::support::fails_at;
use ll1::{Span, Spanned, ll1};

ll1! {
    grammar Values;
    skip r"\s+";
    token NUM = r"[0-9]+";
    token ID = r"[a-z]+";

    pub literal -> &'input str ::= "if" | '+' | "select"i;
    pub optional -> Option<&'input str> ::= "(" NUM? ")";
    pub star -> Vec<&'input str> ::= NUM*;
    pub plus -> Vec<&'input str> ::= NUM+;
    pub separated -> Vec<&'input str> ::= "[" NUM* % "," "]";
    pub trailing -> Vec<&'input str> ::= "[" NUM* %% "," "]";
    pub some_separated -> Vec<&'input str> ::= NUM+ % ",";
    pub some_trailing -> Vec<&'input str> ::= NUM+ %% (";" | ",");
    pub fields -> Vec<Option<&'input str>> ::= (ID?)+ % ",";
    pub pair -> (&'input str, &'input str) ::= ID "=" _:ID NUM;
    pub pairs -> Vec<(&'input str, &'input str)> ::= (ID (":" | "="))*;
    pub swapped -> (&'input str, &'input str) ::= (a, b):pair { (b, a) };
    pub spanned -> Spanned<Vec<&'input str>> ::= "<" @NUM* ">";
    pub unit ::= ID NUM;
    pub <if-stmt> -> u8 ::= | "if" <type> { 1 } | ε { 0 };
    type ::= ID | ();
    pub r#match -> usize ::= mut all:star _:(ID { all.push("x") })* { all.len() };
    pub changed -> Vec<&'input str> ::= mut all:star _:(name:ID { all.push(name) })*;
}

#[test]
fn tokens_give_their_text_as_the_input_spells_it() {
    assert_eq!(Values::literal(" if ").unwrap(), "if");
    assert_eq!(Values::literal("+").unwrap(), "+");
    assert_eq!(Values::literal("SeLeCt").unwrap(), "SeLeCt");
}

#[test]
fn optionals_and_repetitions() {
    assert_eq!(Values::optional("(1)").unwrap(), Some("1"));
    assert_eq!(Values::optional("()").unwrap(), None);
    assert_eq!(Values::star("").unwrap(), [""; 0]);
    assert_eq!(Values::star("1 2").unwrap(), ["1", "2"]);
    assert_eq!(Values::plus("3").unwrap(), ["3"]);
    fails_at(Values::plus(""), 0, "NUM");
}

#[test]
fn a_separator_trails_only_where_allowed_and_only_after_an_item() {
    fails_at(Values::separated("[1,]"), 3, "NUM");
    fails_at(Values::separated("[,]"), 1, "NUM ]");
    assert_eq!(Values::separated("[]").unwrap(), [""; 0]);
    assert_eq!(Values::separated("[1,2]").unwrap(), ["1", "2"]);
    assert_eq!(Values::trailing("[1,]").unwrap(), ["1"]);
    fails_at(Values::trailing("[,]"), 1, "NUM ]");
    fails_at(Values::trailing("[1,,]"), 3, "NUM ]");
    assert_eq!(Values::trailing("[]").unwrap(), [""; 0]);
    fails_at(Values::some_separated(""), 0, "NUM");
    assert_eq!(Values::some_trailing("1;2,").unwrap(), ["1", "2"]);
}

#[test]
fn separators_count_items_that_may_be_empty() {
    assert_eq!(Values::fields(",a,").unwrap(), [None, Some("a"), None]);
}

#[test]
fn without_an_action_literals_and_discards_are_left_out() {
    assert_eq!(Values::pair("a = b 1").unwrap(), ("a", "1"));
    assert_eq!(Values::pairs("a: b=").unwrap(), [("a", ":"), ("b", "=")]);
    assert_eq!(Values::swapped("a = b 1").unwrap(), ("1", "a"));
    assert!(matches!(Values::unit("a 1"), Ok(())));
}

#[test]
fn a_default_value_is_taken_after_the_actions_that_change_it() {
    assert_eq!(Values::changed("1 a b").unwrap(), ["1", "a", "b"]);
}

#[test]
fn a_span_leaves_out_skipped_text() {
    let list = Values::spanned("<  1 22  >").unwrap();
    assert_eq!((list.value, list.span), (vec!["1", "22"], Span { start: 3, end: 7 }));
    let empty = Values::spanned("<   >").unwrap().span;
    assert_eq!(empty.start, empty.end);
}

#[test]
fn both_spellings_and_keywords_name_rules() {
    assert_eq!(Values::if_stmt("if a").unwrap(), 1);
    assert_eq!(Values::if_stmt("").unwrap(), 0);
    assert_eq!(Values::r#match("1 2 a").unwrap(), 3);
}

/// What the messages offer for `D{2}`, `D{3}`, `(ID (NL | EOF))*`, `#[left(2)] e e` and `=> pop, push(m)`.
#[test]
fn the_spellings_that_messages_offer_mean_what_was_wanted() {
    ll1! {
        grammar G;
        token D = "[0-9]";
        token ID = "[a-z]";
        token NL = "\n";

        pub month -> &str ::= (D D) { text!() };
        pub digits -> Vec<&str> ::= (all:D+ { if !(3..=3).contains(&all.len()) { Err("wrong count")? } all });
        pub lines -> Vec<&str> ::= ID* %% NL;
        pub e -> String ::= #[left(1)] a:e "-" b:e { format!("({a}-{b})") }
            | #[postfix(2)] f:e x:e_operand { format!("({f} {x})") }
            | e_operand;
        e_operand -> String ::= #[right(4)] a:e_operand "^" b:e_operand { format!("({a}^{b})") }
            | x:ID { x.into() };
    }
    ll1! {
        grammar Modes;
        token OPEN = "<" => push(head);
        mode head { token COLON = ":" => push(body); }
        mode body { token CLOSE = ">" => push(main); }
        pub tags ::= (OPEN COLON CLOSE)*;
    }
    assert_eq!(["1", "12", "123"].map(|input| G::month(input).ok()), [None, Some("12"), None]);
    assert_eq!(["12", "123", "1234"].map(|input| G::digits(input).is_ok()), [false, true, false]);
    assert_eq!(["a\nb", "a\nb\n"].map(|input| G::lines(input).unwrap()), [["a", "b"]; 2]);
    assert_eq!(G::e("fxy^z-gx").unwrap(), "(((f x) (y^z))-(g x))");
    assert!(Modes::tags(&"<:>".repeat(1000)).is_ok());
}
