//! `ll1 parse` tells an input that ends too soon from one that is wrong.

use crate::support::{json, ll1};

const LISTS: &str = r#"grammar G; skip " "; token STRING = "'[^'!]*'";
    pub list ::= "[" (STRING | "null" | list)* % "," "]";"#;

#[test]
fn each_beginning_of_a_valid_input_is_incomplete() {
    let whole = "[null, ['a b']]";
    for grammar in [LISTS.to_owned(), format!("#[bytes] {LISTS}")] {
        for end in 0..whole.len() {
            let answer = json("parse", &grammar, &["--text", &whole[..end]]);
            assert_eq!(answer["incomplete"], true, "{}", &whole[..end]);
        }
        ll1("parse", &grammar, &["--text", "[nu"]).says(1, "only incomplete");
    }
}

#[test]
fn nothing_is_said_of_other_inputs() {
    for input in ["[]", "[]]", "[,", "[null null", "[null 'a", "['a!", "nu"] {
        assert_eq!(json("parse", LISTS, &["--text", input]).get("incomplete"), None, "{input}");
        assert!(!ll1("parse", LISTS, &["--text", input]).out.contains("incomplete"), "{input}");
    }
}
