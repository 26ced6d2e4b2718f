#[path = "../../examples/python/grammar.rs"]
mod example;

use crate::support::{fails_at, nested, on_small_stack};
use example::{Kind, Python};
use ll1::{Error, ErrorKind, Lines, Parse};
use std::process::Command;

fn parse(source: &str) -> Result<(), Error> {
    Python::file_input(source)
}

/// Checks that the leaves spell the source, and that the first error is the strict parser's.
#[track_caller]
fn tree(source: &str) -> Parse<Kind> {
    let parse = Python::file_input_tree(source);
    let leaves = parse.tree.root().descendants().filter(|node| node.is_token());
    assert_eq!(leaves.map(|leaf| leaf.text()).collect::<String>(), source);
    let strict = Python::file_input(source).err();
    assert_eq!(parse.errors.first().map(Error::span), strict.map(|it| it.span()), "{source:?}");
    parse
}

/// The strict parser's, once the tree is checked against it.
fn verdict(source: &str) -> Result<(), Error> {
    if tree(source).errors.is_empty() { Ok(()) } else { parse(source) }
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
    match (verdict(&source), python_parses) {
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

/// Random lines that differ in their margins, their ends and what joins them.
fn random_lines(random: &mut fastrand::Rng) -> String {
    let margins =
        ["", "", "", "", " ", " ", " ", "  ", "\t", "\t\t", " \t", "\t ", "\x0C", " \x0C "];
    let bodies = [
        "a",
        "a",
        "if a:",
        "if a:",
        "if a:",
        "",
        "# b \\",
        "(a,\n  b)",
        "a + \\\nb",
        "a \\",
        "'''\n'''",
    ];
    let line_break = ["\n", "\n", "\r\n", "\r"][random.usize(..4)];
    let line = |_| [&margins[..], &bodies].map(|all| all[random.usize(..all.len())]).concat();
    let mut lines: Vec<String> = (0..5).map(line).collect();
    lines.truncate(random.usize(1..6));
    lines[0].insert_str(0, ["", "if a:\n ", "if a:\n"][random.usize(..3)]);
    (lines.join("\n") + ["", "\n"][random.usize(..2)]).replace('\n', line_break)
}

#[test]
#[ignore = "needs python3, 3.10 or later"]
fn agrees_with_ast_parse_on_random_layouts() {
    let mut random = fastrand::Rng::with_seed(0);
    let folder = concat!(env!("CARGO_TARGET_TMPDIR"), "/layouts");
    std::fs::create_dir_all(folder).unwrap();
    let sources: Vec<String> = (0..3_000).map(|_| random_lines(&mut random)).collect();
    let paths: Vec<String> =
        (0..sources.len()).map(|index| format!("{folder}/{index}.py")).collect();
    paths.iter().zip(&sources).for_each(|(path, source)| std::fs::write(path, source).unwrap());
    let rows = reference(&paths.iter().map(String::as_str).collect::<Vec<_>>());
    let valid = rows.iter().filter(|row| row[1] == "parsed").count();
    assert!((300..2_700).contains(&valid), "{valid} are valid");
    let mut traced = 0;
    for (source, row) in sources.iter().zip(&rows) {
        match (verdict(source).as_ref().err(), row[1] == "parsed") {
            (None, true) | (Some(_), false) => {}
            (Some(error), true) if is_stricter_on_purpose(source, error) => traced += 1,
            (error, _) => panic!("{source:?}: {error:?}, but {row:?}"),
        }
    }
    println!("{} of {} verdicts agree", sources.len() - traced, sources.len());
}

/// CPython lets a tab stand for the spaces of an outer margin if no width of a tab could change
/// the meaning. It also ends a file at a backslash before CRLF, though not before LF.
fn is_stricter_on_purpose(source: &str, error: &Error) -> bool {
    if &source[error.span().start..] == "\\\r\n" {
        return true;
    }
    let mut spaced = source.to_owned();
    while spaced.contains(" \t") {
        spaced = spaced.replace(" \t", "\t");
    }
    let spaced = spaced.replace('\t', "        ");
    source[error.span()].contains('\t')
        && parse(&spaced).err().is_none_or(|error| is_stricter_on_purpose(&spaced, &error))
}

/// Tokens as they are, and a sign for each token of layout.
fn layout(source: &str) -> String {
    let sign = |token: ll1::Token<'_>| match token.name() {
        "NEWLINE" => ";".to_owned(),
        "INDENT" => ">".to_owned(),
        "DEDENT" => "<".to_owned(),
        _ => token.text().to_owned(),
    };
    Python::GRAMMAR.tokens(source).map(|token| sign(token.unwrap())).collect()
}

#[test]
fn indentation_becomes_tokens() {
    assert_eq!(layout("a\n b\n\n# c\n   d\ne"), "a;>b;>d;<<e;");
    assert_eq!(layout("\u{feff}a\r\n\tb \\\r\nc\r\n\x0C\td\r\n  "), "a;>bc;d;<");
    assert_eq!(layout("a(\n  b\n)\n"), "a(b);");
    assert_eq!(layout(""), "");
}

#[test]
fn faults_of_the_text_are_errors_at_their_place() {
    for (source, at, message) in [
        ("if a:\n    b\n  c\n", 12, "indentation"),
        ("if a:\n\tb\n        c\n", 9, "indentation"),
        ("a = '''b'\n", 4, "STRING"),
        ("a = 'b\n", 4, "unfinished STRING"),
        ("a \\\n", 2, "\\"),
        ("a = $\n", 4, "invalid text"),
    ] {
        let error = parse(source).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (ErrorKind::InvalidToken, at), "{error}");
        assert!(error.to_string().contains(message), "{error}");
    }
    fails_at(parse("if a:\nb\n"), 6, "INDENT");
}

#[test]
fn only_a_long_string_may_go_on_after_a_line_break() {
    for (source, is_incomplete) in [("a = '''b'\n", true), ("r\"\"\"", true), ("a = 'b\n", false)] {
        assert_eq!(parse(source).unwrap_err().is_incomplete(), is_incomplete, "{source:?}");
    }
}

const PROGRAM: &str = "\
import os  # a comment

class Stack:
    def push(self, item):
        self.items += [
            item,
        ]

    def pop(self):
        if not self.items: raise \\
            IndexError
        return self.items.pop()

def main():
    pass
";

/// Each class and function, after the names of those around it.
fn definitions(parse: &Parse<Kind>) -> Vec<String> {
    let name = |node: ll1::Node<'_, Kind>| {
        let name = node.children().find(|child| child.kind() == Kind::Name)?;
        matches!(node.kind(), Kind::Classdef | Kind::Funcdef).then(|| name.text().to_owned())
    };
    let path = |node| {
        let mut names: Vec<String> =
            std::iter::successors(Some(node), |node: &ll1::Node<'_, Kind>| node.parent())
                .filter_map(name)
                .collect();
        names.reverse();
        names.join(".")
    };
    parse.tree.root().descendants().filter(|&node| name(node).is_some()).map(path).collect()
}

const DEFINITIONS: [&str; 4] = ["Stack", "Stack.push", "Stack.pop", "main"];

#[test]
fn a_tree_holds_the_blocks_and_every_byte() {
    let with_bom = format!("\u{feff}{PROGRAM}");
    let other_breaks = ["\r\n", "\r"].map(|it| PROGRAM.replace('\n', it));
    for source in [PROGRAM, PROGRAM.trim_end(), &with_bom, &other_breaks[0], &other_breaks[1]] {
        let parse = tree(source);
        assert_eq!(
            (&parse.errors[..], definitions(&parse)),
            (&[][..], DEFINITIONS.map(String::from).into())
        );
    }
}

#[test]
fn a_tree_is_lossless_whatever_is_missing() {
    for at in 0..PROGRAM.len() {
        let _ = tree(&PROGRAM[..at]);
        let _ = tree(&[&PROGRAM[..at], &PROGRAM[at + 1..]].concat());
    }
}

#[test]
fn recovery_goes_on_after_faulty_lines() {
    // Each slip has the line of its error. They are tried alone, and then all that fit together.
    let slips = [
        ("import os ", "import ", 1),
        ("item):", "item)", 4),
        ("return self.items.pop()", "return self..items $ pop()", 12),
        ("    pass", "    pass pass pass pass", 15),
        ("        return", "      return", 12),
        ("        return", "          return", 12),
        ("items.pop()", "items.pop('a)", 12),
        ("items.pop()", "items.pop(", 14),
        ("items.pop()", "items.pop())", 12),
    ];
    for slips in slips.chunks(1).chain([&slips[..4]]) {
        let source =
            slips.iter().fold(PROGRAM.to_owned(), |text, slip| text.replace(slip.0, slip.1));
        let (parse, recovered) = (tree(&source), Python::file_input_recovering(&source));
        let mut lines: Vec<usize> =
            parse.errors.iter().map(|it| it.location().unwrap().line).collect();
        lines.dedup();
        assert!(lines.iter().eq(slips.iter().map(|slip| &slip.2)), "{source}{:#?}", parse.errors);
        assert_eq!(definitions(&parse), DEFINITIONS, "{source}");
        assert_eq!((recovered.value, recovered.errors), (Some(()), parse.errors));
    }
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
    Python::eval_input("a is not b, [c async for c in d if e]\n").unwrap();
    Python::func_type_input("(int, *str, **bytes) -> None").unwrap();
    Python::single_input("a = 1\n").unwrap();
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
