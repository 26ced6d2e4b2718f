//! `#[ordered]` without rewriting, on a language with arrow functions and a dangling `else`.

use crate::support::{fails_at, first_error};
use ll1::ll1;

ll1! {
    #[ordered]
    #[tree(Kind)]
    grammar Script;
    skip r"\s+";
    token ID = "[a-z]+";
    pub stmt ::= "if" e stmt ("else" stmt)? | e ";";
    e ::= "(" pattern* % "," ")" "=>" e | "(" e+ % "," ")" | ID;
    pattern ::= ID | "(" pattern+ % "," ")";
}

/// The text of each node of a rule, from the outside in.
fn nodes(rule: &str, text: &str) -> Vec<String> {
    let parse = Script::stmt_tree(text);
    assert_eq!((Script::stmt(text), parse.errors), (Ok(()), Vec::new()));
    let all = parse.tree.root().descendants().filter(|node| node.name() == rule);
    all.map(|node| node.text().to_owned()).collect()
}

#[test]
fn an_else_belongs_to_the_nearest_if() {
    let text = "if a if b c; else d;";
    assert_eq!(nodes("stmt", text), [text, "if b c; else d;", "c;", "d;"]);
    let text = "if a if b c; else d; else e;";
    assert_eq!(nodes("stmt", text), [text, "if b c; else d;", "c;", "d;", "e;"]);
}

#[test]
fn only_an_arrow_makes_a_tuple_a_pattern() {
    assert_eq!(nodes("pattern", "(a, (b, c)) => (d, e);"), ["a", "(b, c)", "b", "c"]);
    assert_eq!(nodes("pattern", "(a, (b) => c, () => (d));"), ["b"]);
    assert_eq!(nodes("e", "if (a) (b) => c;"), ["(a)", "a", "(b) => c", "c"]);
    fails_at(Script::stmt("();"), 2, "=>");
    fails_at(Script::stmt("(a, b c);"), 6, ", )");
}

ll1! {
    #[ordered]
    grammar Logged(log: &mut Vec<String>);
    skip " ";
    token ID = "[a-z]+";
    pub program ::= (stmt ";")*;
    #[recover(log.push("lost".into()))]
    stmt ::= #[ahead(name "=")] name "=" e { log.push("set".into()) } | e;
    e ::= "(" ({ log.push("head".into()) }) pattern ")" "=>" e { log.push("arrow".into()) }
        | "(" ({ log.push("open".into()) }) e ")" { log.push("close".into()) }
        | name;
    pattern ::= n:ID { log.push(format!("bind-{n}")) } | "(" pattern ")" { log.push("inner".into()) };
    name ::= n:ID { log.push(format!("name-{n}")) };
}

#[test]
fn actions_run_once_and_in_order_however_often_their_text_was_looked_over() {
    let text = "a = (((b)) => (c)); d;";
    let wanted = "name-a open head bind-b inner open name-c close arrow close set name-d";
    let (mut strict, mut recovering) = (Vec::new(), Vec::new());
    Logged::program(text, &mut strict).unwrap();
    first_error(Logged::program_recovering(text, &mut recovering)).unwrap();
    assert_eq!([strict.join(" "), recovering.join(" ")], [wanted; 2]);
}

#[test]
fn an_error_does_not_run_an_action_again() {
    let (text, mut log) = ("(a) => b; (c) d; e = f;", Vec::new());
    fails_at(Logged::program(text, &mut log), 14, "=> ;");
    assert!(log.join(" ").starts_with("head bind-a name-b arrow"), "{log:?}");
    assert_eq!(log.iter().filter(|entry| *entry == "bind-a").count(), 1);

    log.clear();
    assert_eq!(Logged::program_recovering(text, &mut log).errors.len(), 1);
    assert!(log.join(" ").ends_with("name-e name-f set"), "{log:?}");
    assert_eq!(log.iter().filter(|entry| *entry == "bind-a").count(), 1);
}

ll1! {
    #[ordered]
    grammar Greedy;
    pub twice -> (usize, usize) ::= a:"x"* b:"x"* { (a.len(), b.len()) };
    pub all_but_one -> usize ::= a:"y"* "y" { a.len() };
    pub longer_later -> u8 ::= n:("a" { 1 } | "a" "b" { 2 }) "c" { n };
}

#[test]
fn a_repetition_takes_what_it_can_and_no_more() {
    assert_eq!(Greedy::twice("xxx"), Ok((3, 0)));
    // A PEG refuses both of these.
    assert_eq!(Greedy::all_but_one("yyy"), Ok(2));
    assert_eq!(Greedy::longer_later("abc"), Ok(2));
}
