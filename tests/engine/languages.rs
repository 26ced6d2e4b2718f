//! Recovery with the grammar of a real language.

#[path = "../../examples/lua"]
#[allow(dead_code, reason = "a tree needs none of the typed parser")]
mod lua {
    pub mod ast;
    pub mod grammar;
    pub mod lexical;
}

use crate::support::{check_tree, messages};
use lua::grammar::Lua;
use std::path::Path;

#[test]
fn the_example_file_has_three_errors() {
    let source = include_str!("../../examples/lua_tree/faulty.lua");
    let expected = [
        r#"missing "then" at line 3, column 5"#,
        r#"missing ")" at line 6, column 1; the "(" at line 5, column 10 is not closed"#,
        r#"unexpected ")" at line 8, column 44"#,
    ];
    assert_eq!(messages(&Lua::chunk_tree(source).errors), expected);
}

#[test]
fn a_string_with_a_bad_escape_is_one_error() {
    let errors = Lua::chunk_tree(r#"print("a\qb \" c", "d") x = 1"#).errors;
    let expected = r#"expected an expression or ")", found malformed string at line 1, column 7"#;
    assert_eq!(messages(&errors), [expected]);
}

#[test]
fn a_short_unfinished_word_is_quoted() {
    let error = Lua::chunk("x = 3x").unwrap_err().to_string();
    assert!(error.contains(r#"found unfinished number "3" at"#), "{error}");
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn faulty_programs_give_sound_trees_and_the_strict_first_error() {
    let corpora = std::env::var_os("LL1_CORPORA").unwrap();
    let mut files = 0;
    for folder in ["recovery/reject", "recovery/extended"] {
        for entry in std::fs::read_dir(Path::new(&corpora).join(folder)).unwrap() {
            let source = std::fs::read_to_string(entry.unwrap().path()).unwrap();
            let (parse, strict) = (Lua::chunk_tree(&source), Lua::chunk(&source).unwrap_err());
            check_tree(&parse, &source);
            assert_eq!(parse.errors[0].span(), strict.span(), "{source}");
            assert!(parse.errors[0].expected().eq(strict.expected()), "{source}");
            files += 1;
        }
    }
    assert_eq!(files, 275);
}
