//! What must hold of the three entry points of a grammar, on any text.

use ll1::{Error, ErrorKind, Lines, Node, Parse, Recovered};
use std::fmt::Debug;

/// Nesting takes a byte for each level, and no level takes 15 KB of stack.
const NEVER_TOO_DEEP_BYTES: usize = 100;

pub fn check<T: Debug + PartialEq, Kind>(
    text: &str,
    strict: Result<T, Error>,
    recovered: Recovered<T>,
    parse: Parse<Kind>,
) {
    check_tree(text, parse.tree.root());
    assert!(!parse.tree.to_string().is_empty());
    check_errors(text, &parse.errors);
    check_errors(text, &recovered.errors);
    let error = match strict {
        Ok(value) => {
            assert_eq!(parse.errors, []);
            assert_eq!(recovered, Recovered { value: Some(value), errors: Vec::new() });
            return;
        }
        Err(error) => error,
    };
    check_errors(text, std::slice::from_ref(&error));
    assert!(!recovered.errors.is_empty(), "only the strict parser found {error:?}");
    // A tree has no depth limit and runs no actions.
    match error.kind() {
        ErrorKind::TooDeep => assert!(text.len() > NEVER_TOO_DEEP_BYTES, "{error:?}"),
        ErrorKind::Action => {}
        _ => {
            let is_syntax =
                |error: &&Error| !matches!(error.kind(), ErrorKind::Action | ErrorKind::TooDeep);
            assert_eq!(parse.errors.first().map(facts), Some(facts(&error)));
            assert_eq!(recovered.errors.iter().find(is_syntax).map(facts), Some(facts(&error)));
        }
    }
}

/// All but the wording, to which recovery may add a guess.
fn facts(error: &Error) -> impl Debug + PartialEq {
    (error.kind(), error.span(), error.found(), error.expected().collect::<Vec<_>>())
}

fn check_tree<Kind>(text: &str, root: Node<Kind>) {
    let leaves = root.descendants().filter(|node| node.is_token());
    assert_eq!(leaves.map(Node::text).collect::<String>(), text);
    for node in root.descendants().filter(|node| !node.is_token()) {
        let mut end = node.span().start;
        for child in node.children() {
            assert!(child.parent() == Some(node));
            assert_eq!(child.span().start, end);
            end = child.span().end;
        }
        assert_eq!(end, node.span().end);
    }
}

fn check_errors(text: &str, errors: &[Error]) {
    assert!(errors.is_sorted_by_key(|error| error.span().start), "{errors:?}");
    let lines = Lines::new(text);
    for error in errors {
        assert!(text.get(error.span().start..error.span().end).is_some(), "{error:?}");
        assert_eq!(error.location(), Some(lines.location(error.span().start)));
        assert!(!error.to_string().contains(char::is_control), "{error:?}");
        let rendered = error.render(text).to_string();
        assert!(rendered.contains('^'), "{rendered}");
        assert!(!rendered.contains(|c: char| c.is_control() && c != '\n'), "{rendered:?}");
    }
}
