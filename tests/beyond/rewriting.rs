use crate::support::{fails_at, nested};
use ll1::ll1;

#[test]
fn left_recursion_associates_to_the_left() {
    ll1! {
        #[rewrite]
        grammar G;
        skip " ";
        token NUM = "[0-9]+";
        pub e -> String ::= a:e "-" b:t { format!("({a}-{b} in {:?})", text!()) } | t;
        t -> String ::= a:t "*" b:f { format!("({a}*{b})") } | f;
        f -> String ::= "(" e ")" | n:NUM { n.into() };
    }
    assert_eq!(
        G::e(" 1-2*3*4 - 5 ").unwrap(),
        r#"((1-((2*3)*4) in "1-2*3*4")-5 in "1-2*3*4 - 5")"#
    );
    fails_at(G::e("(1-2"), 4, "- * )");
}

#[test]
fn the_textbooks_common_prefixes() {
    ll1! {
        #[rewrite]
        grammar G;
        token int = "[0-9]";
        pub h -> usize ::= "a" n:h { n + 1 } | "a" { 1 };
        pub i -> u32 ::= a:atom "+" b:i { a + b } | atom;
        atom -> u32 ::= n:int { n.parse()? } | "(" i ")";
        pub j -> u32 ::= a:t "+" b:j { a + b } | t;
        t -> u32 ::= a:int "*" b:t { a.parse::<u32>()? * b } | n:int { n.parse()? } | "(" j ")";
    }
    assert_eq!(G::h("aaa").unwrap(), 3);
    assert_eq!(G::i("(1+2)+3").unwrap(), 6);
    assert_eq!(G::j("2*3+4*(1+1)").unwrap(), 14);
}

#[test]
fn a_shared_prefix_is_parsed_once() {
    ll1! {
        grammar G(count: &mut usize);
        #[rewrite]
        pub e ::= a ":" a | a;
        a ::= "(" e ")" { *count += 1 } | "x";
    }
    let mut count = 0;
    G::e(&nested("(", "x:x", ")", 40), &mut count).unwrap();
    assert_eq!(count, 40);
}

#[test]
fn mutual_left_recursion_as_in_lua() {
    ll1! {
        #[rewrite]
        grammar G;
        skip " ";
        token Name = "[a-z]";
        pub block -> Vec<String> ::= stat*;
        stat -> String ::= vars:varlist "=" e:prefixexp { format!("set {} {e}", vars.join(",")) }
                         | call:functioncall { format!("do {call}") };
        varlist -> Vec<String> ::= mut all:(v:var { vec![v] }) ("," v:var { all.push(v) })* { all };
        var -> String ::= n:Name { n.into() } | p:prefixexp "." n:Name { format!("[{p}.{n}]") };
        prefixexp -> String ::= var | functioncall | "(" prefixexp ")";
        functioncall -> String ::= #[prefer] p:prefixexp "(" ")" { format!("<{p}>") };
    }
    assert_eq!(G::block("a.b().c, d = f() g()()").unwrap(), ["set [<[a.b]>.c],d <f>", "do <<g>>"]);
    assert_eq!(G::block("(a)()").unwrap(), ["do <a>"]);
    fails_at(G::block("f() = a"), 4, "( . Name $");
    fails_at(G::block("(a) = a"), 4, "( .");
}

#[test]
fn a_list_looks_past_its_last_separator() {
    ll1! {
        #[rewrite]
        grammar G;
        token Name = "[a-z]";
        pub parlist -> (Vec<&'input str>, bool) ::= names:namelist dots:("," "...")? { (names, dots.is_some()) };
        namelist -> Vec<&'input str> ::= mut all:(n:Name { vec![n] }) ("," n:Name { all.push(n) })* { all };
    }
    assert_eq!(G::parlist("a,b,...").unwrap(), (vec!["a", "b"], true));
    assert_eq!(G::parlist("a").unwrap(), (vec!["a"], false));
    fails_at(G::parlist("a,"), 2, "Name ...");
}

#[test]
fn a_copied_branch_keeps_the_type_that_an_action_gave_it() {
    ll1! {
        #[rewrite]
        grammar G;
        pub s -> usize ::= word:("a" "b" { String::from("four") })? "a" "c" { word.map_or(0, |w| w.len()) };
    }
    assert_eq!((G::s("abac").unwrap(), G::s("ac").unwrap()), (4, 0));
}

#[test]
fn an_action_waits_for_the_tokens_that_decide() {
    ll1! {
        #[rewrite]
        grammar G(log: &mut String);
        pub s ::= "x" ({ log.push('1') }) "y" "a" | "x" ({ log.push('2') }) "y" "b";
    }
    let mut log = String::new();
    G::s("xyb", &mut log).unwrap();
    assert_eq!(log, "2");
}

#[test]
fn the_nearest_if_takes_the_else() {
    ll1! {
        grammar G;
        skip " ";
        token ID = "[a-z]";
        pub optional -> String ::= "if" c:ID t:optional e:(#[prefer] "else" optional)? { format!("({c} {t} {e:?})") }
                                 | ";" { "_".into() };
        #[rewrite]
        pub factored -> String ::= "if" c:ID t:factored { format!("({c} {t} None)") }
                                 | #[prefer] "if" c:ID t:factored "else" e:factored { format!("({c} {t} Some({e:?}))") }
                                 | ";" { "_".into() };
    }
    for parse in [G::optional, G::factored] {
        assert_eq!(parse("if a if b ; else ;").unwrap(), r#"(a (b _ Some("_")) None)"#);
        fails_at(parse("if a ; ;"), 7, "else $");
    }
}

#[test]
fn both_readings_of_a_soft_keyword_may_begin_a_prefix() {
    ll1! {
        #[rewrite]
        grammar G;
        skip " ";
        token ID = "[a-z]+";
        soft "get" => ID;
        pub member -> String ::= "get" name:ID "(" { format!("getter {name}") } | name:ID "(" { name.into() };
    }
    assert_eq!(G::member("get get (").unwrap(), "getter get");
    assert_eq!(G::member("get (").unwrap(), "get");
    fails_at(G::member("get"), 3, "ID (");
}

#[test]
fn an_empty_seed_can_end_a_rule_that_also_recurs_on_the_right() {
    ll1! {
        #[rewrite]
        grammar G;
        pub a -> String ::= { "_".into() } | b:b "(" { format!("{b}(") };
        b -> String ::= a:a "b" "x" { format!("[{a}x]") }
                      | "=" a:a     { format!("[={a}]") }
                      | "b" "y"     { "[y]".into() };
    }
    for (text, value) in [("", "_"), ("bx(", "[_x]("), ("=(", "[=_]("), ("=by((", "[=[y](](")] {
        assert_eq!(G::a(text).unwrap(), value);
    }
}

#[test]
fn a_preference_applies_after_the_common_prefix() {
    ll1! {
        #[rewrite]
        grammar G;
        pub s -> Vec<u8> ::= item*;
        item -> u8 ::= #[prefer] "a" { 1 } | "a" "b" { 2 } | "a" ("c" | "d") { 3 } | "c" { 4 };
    }
    assert_eq!(G::s("aabacad").unwrap(), [1, 2, 1, 4, 3]);
}

#[test]
fn a_wide_rule_keeps_its_values_where_only_some_alternatives_are_opened() {
    ll1::ll1! {
        #[rewrite]
        grammar Wide;

        pub s -> (u8, bool) ::= n:letter "!" { (n, false) } | "c" "?" { (0, true) };
        letter -> u8 ::= "a" { 1 } | "b" { 2 } | "c" { 3 } | "d" { 4 } | "e" { 5 } | "f" { 6 }
                       | "g" { 7 } | "h" { 8 } | "i" { 9 } | "j" { 10 } | "k" { 11 } | "l" { 12 }
                       | "m" { 13 } | "n" { 14 } | "o" { 15 } | "p" { 16 } | "q" { 17 }
                       | "(" n:letter ")" { n + 100 } | "z" { Default::default() };
    }
    for (letter, number) in ('a'..='q').zip(1..) {
        assert_eq!(Wide::s(&format!("{letter}!")).unwrap(), (number, false));
    }
    assert_eq!(Wide::s("(c)!").unwrap(), (103, false));
    assert_eq!(Wide::s("c?").unwrap(), (0, true));
    assert_eq!(Wide::s("d?").unwrap_err().span(), (1..2).into());
}

/// Both spellings are those that a message offers.
#[test]
fn an_option_can_give_way_to_what_follows() {
    ll1::ll1! {
        grammar Joins;

        skip " ";
        token ID = "[a-z]+";
        soft "left" => ID;

        pub from -> Vec<Option<&'input str>> ::= table+ % ("left"? "join");
        table -> Option<&'input str> ::= ID alias:(value:ID { Some(value) } | #[prefer] { None }) { alias };
        pub check ::= bare+ % ("left"? "join");
        bare ::= ID (ID | #[prefer] ());
    }
    assert_eq!(Joins::from("a left join b c").unwrap(), [None, Some("c")]);
    assert!(Joins::check("a left join b c").is_ok());
}
