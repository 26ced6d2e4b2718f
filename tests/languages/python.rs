#[path = "../../examples/python"]
mod example {
    pub mod grammar;
    pub mod lexer;
}

use crate::support::{fails_at, nested, on_small_stack};
use example::grammar::Python;
use example::lexer::{Token, tokens};
use ll1::{Error, ErrorKind, Lines};
use std::process::Command;

fn parse(source: &str) -> Result<(), Error> {
    Python::file_input(tokens(source))
}

/// The rows of `python_reference.py`: path, verdict, facts.
fn reference(paths: &[&str]) -> Vec<Vec<String>> {
    let mut python = Command::new("python3");
    python.args(["-I", "-X", "utf8", "-c", include_str!("python_reference.py")]).args(paths);
    let output = python.output().expect("python3 does not run");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let rows = String::from_utf8(output.stdout).unwrap();
    rows.lines().map(|row| row.split('\t').map(String::from).collect()).collect()
}

/// What `ast.parse` refuses although the 3.8 grammar allows it, as parts of the messages.
const BEYOND_GRAMMAR: [&str; 9] = [
    "the brackets after `with`",
    "cannot assign to",
    "cannot delete",
    "follows keyword argument",
    "must be parenthesized",
    "f-string",
    "bytes can only contain",
    "codec can't decode",
    "unknown encoding",
];

/// Why our verdict on a file is not the one in its row, if it is not. Panics if there is no cause.
fn difference(row: &[String]) -> Option<String> {
    let (path, python_parses) = (&row[0], row[1] == "parsed");
    let Ok(source) = String::from_utf8(std::fs::read(path).unwrap()) else {
        return python_parses.then(|| "it declares an encoding other than UTF-8".into());
    };
    match (parse(&source), python_parses) {
        (Ok(()), true) | (Err(_), false) => None,
        (Ok(()), false) => {
            assert!(BEYOND_GRAMMAR.iter().any(|part| row[2].contains(part)), "accepted: {row:?}");
            Some(format!("the grammar allows it: {}", row[2]))
        }
        (Err(error), true) => {
            let line = Lines::new(&source).location(error.span().start).line;
            let cause = reference(&[path])[0][2..].iter().find_map(|fact| {
                let parts: Vec<&str> = fact.splitn(3, ':').collect();
                let lines = parts[0].parse().unwrap()..=parts[1].parse().unwrap();
                lines.contains(&line).then(|| format!("line {line} has {}", parts[2]))
            });
            Some(cause.unwrap_or_else(|| panic!("{path}: {}", error.render(&source))))
        }
    }
}

#[test]
#[ignore = "needs python3, 3.10 or later"]
fn agrees_with_ast_parse_on_the_standard_library() {
    let rows = reference(&[]);
    assert!(rows.len() > 400, "only {} files in the standard library", rows.len());
    let explain = |row: &Vec<String>| Some(format!("{}: {}", row[0], difference(row)?));
    let differences: Vec<String> = rows.iter().filter_map(explain).collect();
    println!("{} of {} verdicts agree", rows.len() - differences.len(), rows.len());
    differences.iter().for_each(|difference| println!("{difference}"));
}

#[test]
#[ignore = "needs python3, 3.10 or later"]
fn each_kind_of_difference_is_traced_to_its_cause() {
    let cases: [(&[u8], &str); 6] = [
        (b"pass\n@a[0]\ndef f(): pass\n", "line 2 has any expression as a decorator"),
        (b"for a in *b, *c: pass\n", "line 1 has a star after `in`"),
        (b"a += *b, c\n", "line 1 has a star after `+=`"),
        (b"f() = 1\n", "cannot assign to"),
        (b"f'{'\n", "f-string"),
        (b"# coding: latin-1\n'\xE9'\n", "encoding"),
    ];
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/difference.py");
    for (source, cause) in cases {
        std::fs::write(path, source).unwrap();
        let found = difference(&reference(&[path])[0]);
        assert!(found.as_ref().is_some_and(|found| found.contains(cause)), "{cause}: {found:?}");
    }
}

/// Words as they are, and a sign for each token of layout.
fn layout(source: &str) -> String {
    let sign = |token| match token {
        Ok(Token::Word(text) | Token::Mark(text)) => text,
        Ok(Token::Newline) => ";",
        Ok(Token::Indent) => ">",
        Ok(Token::Dedent) => "<",
        Ok(Token::EndMarker) => "$",
        _ => "?",
    };
    tokens(source).map(|(token, _)| sign(token)).collect()
}

#[test]
fn indentation_becomes_tokens() {
    assert_eq!(layout("a\n b\n\n# c\n   d\ne"), "a;>b;>d;<<e;$");
    assert_eq!(layout("\u{feff}a\r\n\tb \\\r\nc\r\n\x0C\td\r\n  "), "a;>bc;d;<$");
    assert_eq!(layout("a(\n  b\n)\n"), "a(b);$");
    assert_eq!(layout(""), "$");
}

#[test]
fn the_lexers_faults_are_errors_at_their_place() {
    for (source, at, message) in [
        ("if a:\n    b\n  c\n", 12, "indentation"),
        ("if a:\n\tb\n        c\n", 9, "indentation"),
        ("a = '''b'\n", 4, "unfinished string"),
        ("a = 'b\n", 4, "unfinished string"),
        ("a \\\n", 4, "backslash"),
        ("a = $\n", 4, "invalid character"),
    ] {
        let error = parse(source).unwrap_err();
        assert_eq!(error.span().start, at, "{error}");
        assert!(error.to_string().contains(message), "{error}");
    }
    fails_at(parse("if a:\nb\n"), 6, "INDENT");
}

/// The language reference: names, perhaps `/` after one, perhaps `*` and names, perhaps `**`.
fn is_parameter_list(items: &[&str]) -> bool {
    fn skip<'a>(items: &'a [&'a str], wanted: &[&str], most: usize) -> &'a [&'a str] {
        &items[items.iter().take(most).take_while(|item| wanted.contains(item)).count()..]
    }
    let names = |items| skip(items, &["a", "a=1"], usize::MAX);
    let mut rest = names(items);
    if rest.len() < items.len() {
        rest = names(skip(rest, &["/"], 1));
    }
    skip(names(skip(rest, &["*", "*a"], 1)), &["**a"], 1).is_empty()
}

#[test]
fn factoring_keeps_the_language_of_parameter_lists() {
    let kinds = ["a", "a=1", "/", "*", "*a", "**a"];
    for length in 1..=4 {
        for number in 0..kinds.len().pow(length) {
            let item = |place| kinds[number / kinds.len().pow(place) % kinds.len()];
            let items: Vec<&str> = (0..length).map(item).collect();
            let list = items.join(",");
            for source in [format!("def f({list}): a"), format!("lambda {list},: a")] {
                assert_eq!(parse(&source).is_ok(), is_parameter_list(&items), "{source}");
            }
        }
    }
}

#[test]
fn the_other_start_symbols_work() {
    Python::eval_input(tokens("a is not b, [c async for c in d if e]\n")).unwrap();
    Python::func_type_input(tokens("(int, *str, **bytes) -> None")).unwrap();
    Python::single_input(tokens("a = 1\n").filter(|(t, _)| *t != Ok(Token::EndMarker))).unwrap();
}

#[test]
fn length_is_not_nesting() {
    on_small_stack(|| {
        for link in ["not ", "-", "a**", "a if b else ", "lambda: ", "a+"] {
            parse(&format!("{}a", link.repeat(10_000))).unwrap();
        }
        parse(&format!("[a {}]", "for b in c if d ".repeat(5_000))).unwrap();
        // CPython itself allows 200 brackets.
        parse(&nested("(", "a", ")", 200)).unwrap();
        assert_eq!(parse(&"[".repeat(50_000)).unwrap_err().kind(), ErrorKind::TooDeep);
    });
}
