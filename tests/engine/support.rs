//! Grammars loaded at run time, and what holds of every tree.

use fastrand::Rng;
use ll1::{Grammar, Node, Parse};
use ll1_plan::analyse::Sets;

/// `None` if the grammar is refused.
pub fn try_load(source: &str) -> Option<Grammar> {
    let (grammar, diagnostics) = ll1_read::text(source);
    let sets = Sets::new(&grammar);
    let plan = ll1_plan::build(&grammar, &sets).ok()?;
    assert!(!diagnostics.iter().any(|diagnostic| diagnostic.is_error()), "{diagnostics:?}");
    let lexicon = ll1_lexicon::build(&grammar).0;
    let rivals = lexicon.as_ref().map(|lexicon| lexicon.rivals().clone()).unwrap_or_default();
    let program = ll1_inspect::verified(ll1_plan::finish(&grammar, &sets, Some(&plan), &rivals));
    Some(ll1_inspect::load(&program, lexicon.as_ref().map(|it| it.tables())))
}

/// The rules and tokens of a tree on one line, as `rule(child child)`. Errors stand in `«»`.
pub fn shape<Kind>(node: Node<'_, Kind>) -> String {
    match node.name() {
        "error" => format!("«{}»", node.text()),
        _ if node.is_token() => node.text().into(),
        name => {
            let children = node.children().filter(|child| child.name() != "skip");
            format!("{name}({})", children.map(shape).collect::<Vec<_>>().join(" "))
        }
    }
}

pub fn messages(errors: &[ll1::Error]) -> Vec<String> {
    errors.iter().map(ToString::to_string).collect()
}

/// The leaves spell the input, children tile their parent, and errors are in order.
pub fn check_tree<Kind>(parse: &Parse<Kind>, input: &str) {
    let root = parse.tree.root();
    let leaves: String =
        root.descendants().filter(|node| node.is_token()).map(Node::text).collect();
    assert_eq!((leaves.as_str(), root.text()), (input, input));
    for node in root.descendants().filter(|node| !node.is_token()) {
        let mut end = node.span().start;
        for child in node.children() {
            assert_eq!(
                (child.parent(), child.span().start),
                (Some(node), end),
                "{input:?}\n{root}"
            );
            end = child.span().end;
        }
        assert_eq!(end, node.span().end, "{input:?}\n{root}");
        // Some tokens of `indent` are empty.
        let has_token = |child: &Node<'_, Kind>| child.descendants().any(Node::is_token);
        let mut filled = node.children().filter(has_token);
        let ends = [filled.next(), filled.last()].into_iter().flatten();
        let loose = ends.filter(|child| matches!(child.name(), "skip" | "error")).count();
        assert!(node == root || loose == 0, "{input:?}\n{root}");
    }
    let is_sorted = parse.errors.is_sorted_by(|a, b| a.span().start < b.span().start);
    assert!(is_sorted, "{input:?}: {:?}", parse.errors);
    assert!(!parse.errors.is_empty() || root.descendants().all(|node| node.name() != "error"));
}

/// `words` with blanks between them, after `slips` edits that may each drop one and add a `stray`.
pub fn damaged(words: &[&str], strays: &[&str], slips: usize, seed: u64) -> String {
    let (mut words, mut random) = (words.to_vec(), Rng::with_seed(seed));
    for _ in 0..slips {
        let at = random.usize(..words.len());
        let dropped = at..at + random.usize(..2);
        words.splice(dropped, random.choice(strays).copied().filter(|_| random.bool()));
    }
    words.join(" ")
}
