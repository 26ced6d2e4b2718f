//! Expected trees, written into their own source: in `‹1 + ‹2 * 3››` each pair of marks is a node.

use ll1::{Error, Node, Parse};

/// The source that `expected` was written into.
pub fn unmarked(expected: &str) -> String {
    expected.replace(['‹', '›'], "")
}

/// The text of the leaves, with marks around each node that is `wanted`.
pub fn marked<K: Copy>(node: Node<'_, K>, wanted: &impl Fn(Node<'_, K>) -> bool) -> String {
    let text = if node.is_token() {
        node.text().to_owned()
    } else {
        node.children().map(|child| marked(child, wanted)).collect()
    };
    if wanted(node) { format!("‹{text}›") } else { text }
}

/// Whether the node has several tokens. Marks around a lone operand would only be noise.
pub fn is_compound<K: Copy>(node: Node<'_, K>) -> bool {
    node.descendants().filter(|it| it.is_token()).count() > 1
}

/// Checks that the leaves spell the source, and that the first error is the strict parser's.
#[track_caller]
pub fn checked<K: Copy>(source: &str, parse: Parse<K>, strict: Result<(), Error>) -> Parse<K> {
    let leaves = parse.tree.root().descendants().filter(|node| node.is_token());
    assert_eq!(leaves.map(|leaf| leaf.text()).collect::<String>(), source);
    assert_eq!(parse.errors.first().map(Error::span), strict.err().map(|it| it.span()), "{source}");
    parse
}

/// Checks that the first error of `faulty` is at its `•`.
#[track_caller]
pub fn fails_at_dot<K: 'static>(faulty: &str, tree: impl Fn(&str) -> Parse<K>) {
    let errors = tree(&faulty.replace('•', "")).errors;
    assert_eq!(errors.first().map(|it| it.span().start), faulty.find('•'), "{faulty}: {errors:?}");
}
