//! A parser allocates nothing but the values that its grammar asks for.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use ll1::ll1;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes to the system allocator unchanged. The default `realloc` calls these.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations<T>(parse: impl FnOnce() -> Result<T, ll1::Error>) -> usize {
    let before = ALLOCATIONS.get();
    parse().unwrap();
    ALLOCATIONS.get() - before
}

ll1! {
    grammar Json;

    skip r"[ \t\r\n]+";
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token STRING = r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;

    pub value ::= "null" | "true" | "false" | NUMBER | STRING
                | "[" value* % "," "]"
                | "{" (STRING ":" value)* % "," "}";
    pub numbers -> Vec<&'input str> ::= "[" NUMBER* % "," "]";
}

ll1! {
    grammar Script;

    skip r"\s+";
    skip r"(?s)/\*.*?\*/";
    token NAME = r"\p{XID_Start}\p{XID_Continue}*";
    token NUMBER = r"[0-9]+(\.[0-9]+)?";

    pub block ::= statement*;
    #[lookahead(2)]
    statement ::= "while"i expr "{" block "}" | NAME "=" expr ";" | NAME ":";
    expr ::= #[left(1)] expr ".." expr
           | #[left(2)] expr "+" expr
           | #[prefix(3)] "-" expr
           | #[postfix(4)] expr "(" expr* % "," ")"
           | NAME
           | NUMBER;
}

#[test]
fn recognising_json_allocates_nothing() {
    let item = r#"{"a": [1, -2.5e3, [], {}], "é\n": [null, true, false]}"#;
    let text = format!("[{}]", [item; 1000].join(",\n"));
    assert_eq!(allocations(|| Json::value(&text)), 0);
}

#[test]
fn keywords_comments_operators_and_lookahead_allocate_nothing() {
    let text = "top: WHILE größe + 1 { /* again */ x = f(-1..2.5, g()) + 3; }\n".repeat(1000);
    assert_eq!(allocations(|| Script::block(&text)), 0);
}

#[test]
fn a_list_allocates_only_once_it_has_an_item() {
    assert_eq!(allocations(|| Json::numbers("[]")), 0);
    assert_eq!(allocations(|| Json::numbers("[1, 2, 3]")), 1);
}
