use ll1::{Error, ErrorKind, Span, ll1};
use std::error::Error as _;
use std::num::ParseIntError;
use std::rc::Rc;

ll1! {
    grammar Actions(log: &mut Vec<String>);
    skip r"\s+";
    token NUM = r"[0-9]+";
    token ID = r"[a-z]+";

    pub count ::= (name:ID { log.push(name.into()) })* ";";
    pub order ::= ({ log.push("before".into()) }) a:ID ({ log.push(format!("{a} {}", text!())) }) inner
                  { log.push(text!().into()) };
    inner ::= n:NUM { log.push(n.into()) };
    pub byte -> u8 ::= "(" (n:NUM { n.parse::<u8>()? }) ")";
    pub message ::= "a" { Err("as text")? } | "b" ID { Err(String::from("as a string"))? };
    pub elsewhere ::= key:@ID "=" NUM { Err(Error::at(key.span, "duplicate key"))? };
    pub spans -> [Span; 3] ::= "<" empty:("!" { span!() } | { span!() }) ID so_far:({ span!() }) ID { [span!(), so_far, empty] };
    pub shadowed -> &'input str ::= log:ID same:(";" { log }) { same };
    pub nested -> u8 ::= "[" n:NUM "]" { Actions::byte(&format!("({n})"), log)? };
    pub unfinished -> u8 ::= "a" { todo!() };
}

#[test]
fn actions_before_an_error_have_run_once() {
    let mut log = Vec::new();
    assert!(Actions::count("x y +", &mut log).is_err());
    assert_eq!(log, ["x", "y"]);
}

#[test]
fn actions_run_left_to_right() {
    let mut log = Vec::new();
    Actions::order(" x  1 ", &mut log).unwrap();
    assert_eq!(log, ["before", "x x", "1", "x  1"]);
}

#[test]
fn a_question_mark_stops_at_the_alternative_and_keeps_the_cause() {
    let error = Actions::byte("( 300 )", &mut Vec::new()).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, Span { start: 2, end: 5 }));
    assert!(error.source().unwrap().is::<ParseIntError>());
}

#[test]
fn a_question_mark_takes_text() {
    let message = |input| Actions::message(input, &mut Vec::new()).unwrap_err();
    assert!(message("a").to_string().contains("as text"));
    assert!(message("b c").to_string().contains("as a string"));
    assert_eq!(message(" b c ").span(), Span { start: 1, end: 4 });
}

#[test]
fn an_action_can_blame_another_place() {
    let error = Actions::elsewhere("\n key = 1", &mut Vec::new()).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, Span { start: 2, end: 5 }));
    assert_eq!(error.location().map(|at| (at.line, at.column)), Some((2, 2)));
}

#[test]
fn span_covers_the_alternative_so_far() {
    let [whole, so_far, empty] = Actions::spans(" < x y ", &mut Vec::new()).unwrap();
    assert_eq!(whole, Span { start: 1, end: 6 });
    assert_eq!(so_far, Span { start: 1, end: 4 });
    assert_eq!(empty.start, empty.end);
}

#[test]
fn a_binding_hides_a_parameter() {
    assert_eq!(Actions::shadowed("x;", &mut Vec::new()).unwrap(), "x");
}

#[test]
fn a_parser_can_be_called_from_its_own_action() {
    assert_eq!(Actions::nested("[7]", &mut Vec::new()).unwrap(), 7);
    let error = Actions::nested(" [700]", &mut Vec::new()).unwrap_err();
    assert_eq!(error.span(), Span { start: 1, end: 6 });
    assert!(error.source().unwrap().is::<Error>());
}

#[test]
fn parsers_run_on_many_threads_at_once() {
    let parse = |n: u8| move || Actions::byte(&format!("({n})"), &mut Vec::new()).unwrap();
    let threads: Vec<_> = (0..8).map(|n| std::thread::spawn(parse(n))).collect();
    assert!(threads.into_iter().map(|thread| thread.join().unwrap()).eq(0..8));
}

ll1! {
    #[rewrite]
    grammar Owners(owner: &Rc<()>);
    skip r"\s+";

    pub list -> Vec<Rc<()>> ::= head:sum mut rest:list { rest.extend(head); rest } | { Vec::new() };
    sum -> Vec<Rc<()>> ::= #[right(1)] mut a:sum "^" b:sum { a.extend(b); a } | item;
    item -> Vec<Rc<()>> ::= "x" { vec![Rc::clone(owner)] }
        | "(" list ")"
        | "fail" { Err("failed")? }
        | "panic" { std::panic::resume_unwind(Box::new(())) };
}

#[test]
fn every_value_is_dropped_once_however_a_parse_ends() {
    let owner = Rc::new(());
    for waiting in [0, 1, 3, 20] {
        let before = format!("{} ( {}", "x ".repeat(waiting), "x ^ ".repeat(waiting));
        for ending in ["?", "fail", "panic", "x ) )"] {
            let parse =
                std::panic::AssertUnwindSafe(|| Owners::list(&format!("{before}{ending}"), &owner));
            assert!(!matches!(std::panic::catch_unwind(parse), Ok(Ok(_))));
            assert_eq!(Rc::strong_count(&owner), 1);
        }
        let values = Owners::list(&format!("{before} x )"), &owner).unwrap();
        assert_eq!((values.len(), Rc::strong_count(&owner)), (2 * waiting + 1, 2 * waiting + 2));
    }
}

#[test]
fn return_ends_the_action_and_not_the_rule() {
    ll1! {
        grammar G;
        pub all -> Vec<u8> ::= one*;
        one -> u8 ::= "(" mut n:(c:("x" | "y") { if c == "x" { return Ok(7); } 2u8 })
                      ("+" { for _ in 0..3 { if n > 3 { break; } n += 1; } })* ")"
                      { if n == 2 { return Err("two".into()); } n + 1 };
    }
    assert_eq!(G::all("(x)(y+)").unwrap(), [8, 5]);
    assert_eq!(G::all("(x(x").unwrap_err().span().start, 2);
    assert_eq!(G::all("(y)").unwrap_err().kind(), ErrorKind::Action);
}
