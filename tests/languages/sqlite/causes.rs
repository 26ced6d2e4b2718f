//! The places where SQLite refuses a statement that the example accepts.

use super::example::Kind;

type Node<'tree> = ll1::Node<'tree, Kind>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    /// SQLite takes a keyword as itself wherever it can, and never goes back.
    KeywordAsName,
    /// Its scanner guesses from the next tokens whether WINDOW and OVER are keywords.
    ScannerGuess,
    /// It takes every ON after a table for that of a join.
    UpsertAfterTable,
    /// It gives the AND of a BETWEEN to an OR before it.
    OrInBetween,
    /// It takes ESCAPE only after the pattern of a LIKE, and the example as any operator.
    LoneEscape,
}

fn ancestors(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::successors(node.parent(), |node| node.parent())
}

fn begins(token: Node<'_>, kind: Kind) -> bool {
    ancestors(token).any(|it| it.kind() == kind && it.span().start == token.span().start)
}

fn ends(token: Node<'_>, kind: Kind) -> bool {
    ancestors(token).any(|it| it.kind() == kind && it.span().end == token.span().end)
}

fn has(node: Node<'_>, kind: Kind) -> bool {
    node.children().any(|child| child.kind() == kind)
}

/// Whether this name is a keyword that could be itself after `previous`.
fn could_be_keyword(name: Node<'_>, previous: Node<'_>) -> bool {
    match name.text() {
        "cast" | "raise" | "current_date" | "current_time" | "current_timestamp" => {
            begins(name, Kind::ResultColumn)
        }
        "like" | "glob" | "regexp" | "match" => {
            begins(name, Kind::Alias) && ends(name, Kind::ResultColumn)
        }
        "current" | "unbounded" => begins(name, Kind::FrameBound),
        "partition" | "range" | "rows" | "groups" => begins(previous, Kind::Window),
        "recursive" => begins(previous, Kind::With),
        "with" => previous.text() == "(",
        "over" => previous.text() == ")",
        _ => false,
    }
}

/// Whether this OR stands in the middle operand of a BETWEEN, outside brackets.
fn is_in_between(or: Node<'_>) -> bool {
    let outer =
        or.parent().and_then(|operation| ancestors(operation).find(|it| !has(*it, Kind::Or)));
    outer.is_some_and(|it| has(it, Kind::Between))
}

/// Whether the operation of this ESCAPE is the right operand of a LIKE.
fn follows_like(escape: Node<'_>) -> bool {
    let Some(operation) = escape.parent() else { return false };
    let is_like = |it: Node<'_>| has(it, Kind::Like) && it.span().end == operation.span().end;
    operation.parent().is_some_and(is_like)
}

/// The cause that `token` is, if any, and a text that can stand in its place and is none.
fn cause(previous: Node<'_>, token: Node<'_>, rest: &[Node<'_>]) -> Option<(Cause, &'static str)> {
    match token.text() {
        _ if token.kind() == Kind::NameToken && could_be_keyword(token, previous) => {
            Some((Cause::KeywordAsName, "name"))
        }
        "filter" | "indexed" if matches!(previous.kind(), Kind::Over | Kind::WindowLiteral) => {
            Some((Cause::ScannerGuess, "name"))
        }
        "window" if rest.iter().take(2).map(|it| it.text()).eq(["end", "as"]) => {
            (token.kind() == Kind::NameToken).then_some((Cause::ScannerGuess, "name"))
        }
        "on" if begins(token, Kind::Upsert) && ends(previous, Kind::From) => {
            Some((Cause::UpsertAfterTable, "where true on"))
        }
        "escape" if !follows_like(token) => Some((Cause::LoneEscape, "+")),
        "or" if is_in_between(token) => Some((Cause::OrInBetween, "+")),
        _ => None,
    }
}

/// The causes in a valid statement, and the statement without them.
pub fn without_causes(root: Node<'_>) -> (Vec<Cause>, String) {
    let is_trivia = |kind| matches!(kind, Kind::Skip | Kind::Comment);
    let tokens: Vec<Node> =
        root.descendants().filter(|it| it.is_token() && !is_trivia(it.kind())).collect();
    let (mut causes, mut words) = (Vec::new(), vec![tokens[0].text()]);
    for at in 1..tokens.len() {
        let found = cause(tokens[at - 1], tokens[at], &tokens[at + 1..]);
        causes.extend(found.map(|it| it.0));
        words.push(found.map_or(tokens[at].text(), |it| it.1));
    }
    causes.sort_unstable();
    causes.dedup();
    (causes, words.join(" "))
}
