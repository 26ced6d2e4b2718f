//! A parse tree can be as deep as its input is long, so recursion on it could overflow the stack.
//!
//! This module keeps a tree as a flat list in which each node names its parent, and draws it as
//! text.

use crate::finding::Span;
use crate::input::Input;
use crate::output::{BAD, FAINT, HEADING, PLAIN, brief};
use crate::plain::Plain;
use ll1_explain::search::{Origin, Part};
use serde::Serialize;
use std::borrow::{Borrow, Cow};
use std::io::{self, Write};

/// Deeper levels are numbered and not indented, so that the drawing grows only with the tree.
const MAX_INDENT: usize = 48;

/// Each node comes before its children.
#[derive(Default, Serialize)]
pub struct Tree(pub Vec<TreeNode>);

#[derive(Serialize)]
pub struct TreeNode {
    pub kind: Kind,
    pub name: String,
    /// The index of the parent in the tree.
    pub parent: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub span: Option<Span>,
    /// Only a leaf has text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Rule,
    Token,
    Skip,
    Error,
}

/// Which nonterminal a derivation replaces next.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Order {
    Leftmost,
    Rightmost,
}

impl TreeNode {
    /// A leaf's text, unless its name says the same.
    pub fn telling_text(&self) -> Option<&str> {
        self.text
            .as_deref()
            .filter(|text| format!("{text:?}") != self.name && format!("b\"{text}\"") != self.name)
    }
}

impl Tree {
    /// The tree of a whole derivation, in the rules as written. `texts` are those of its tokens.
    pub fn derived<'a>(
        plain: &Plain,
        productions: &[usize],
        order: Order,
        mut texts: impl Iterator<Item = Cow<'a, str>>,
    ) -> Tree {
        let Some(&first) = productions.first() else { return Tree::default() };
        // Each part, with the range of its children.
        let mut parts = vec![(Part::Nonterminal(plain.left(first)), 0..0)];
        let mut open = vec![0];
        for &production in productions {
            let Some(parent) = open.pop() else { break };
            let children = parts.len()..parts.len() + plain.parts(production).len();
            parts.extend(plain.parts(production).iter().map(|&part| (part, 0..0)));
            let inner =
                children.clone().filter(|&child| matches!(parts[child].0, Part::Nonterminal(_)));
            match order {
                Order::Leftmost => open.extend(inner.rev()),
                Order::Rightmost => open.extend(inner),
            }
            parts[parent].1 = children;
        }
        let mut nodes = Vec::new();
        let mut pending = vec![(0, None)];
        while let Some((index, mut parent)) = pending.pop() {
            let (part, children) = parts[index].clone();
            let node = |kind, text| TreeNode {
                kind,
                name: plain.name(part).into(),
                parent,
                span: None,
                text,
            };
            match part {
                Part::Token(_) => nodes.push(node(Kind::Token, texts.next().map(Cow::into_owned))),
                Part::Nonterminal(inner)
                    if matches!(plain.bnf.nonterminals[inner].origin, Origin::Rule(_)) =>
                {
                    nodes.push(node(Kind::Rule, None));
                    parent = Some(nodes.len() - 1);
                }
                Part::Nonterminal(_) => {}
            }
            pending.extend(children.rev().map(|child| (child, parent)));
        }
        Tree(nodes)
    }

    /// Gives the children of each node, without skipped text.
    pub fn children(&self) -> Vec<Vec<usize>> {
        let mut children = vec![Vec::new(); self.0.len()];
        for (index, node) in self.0.iter().enumerate().filter(|(_, node)| node.kind != Kind::Skip) {
            if let Some(parent) = node.parent {
                children[parent].push(index);
            }
        }
        children
    }
}

/// The nodes of a [`Tree`] for the runtime's tree, one at a time: all of them would take far more room.
pub fn flatten<S: ?Sized>(
    tree: &ll1_runtime::Tree<Kind, S>,
    input: &Input,
) -> impl Iterator<Item = TreeNode> + Clone {
    // The rules from the root down to the last node, each with its index.
    let mut path: Vec<(ll1_runtime::Node<Kind, S>, usize)> = Vec::new();
    tree.root().descendants().enumerate().map(move |(index, node)| {
        while path.pop_if(|(above, _)| Some(*above) != node.parent()).is_some() {}
        let parent = path.last().map(|&(_, index)| index);
        path.extend((!node.is_token()).then_some((node, index)));
        let text = node.is_token().then(|| input.part(node.span().into()).into_owned());
        TreeNode {
            kind: node.kind(),
            name: node.name().into(),
            parent,
            span: Some(node.span().into()),
            text,
        }
    })
}

/// Draws one node a line, and leaves out skipped text.
pub fn draw<N: Borrow<TreeNode>>(
    nodes: impl Iterator<Item = N> + Clone,
    out: &mut dyn Write,
) -> io::Result<()> {
    // This holds the last child of each node, if it has any.
    let mut last_child = Vec::new();
    for (index, node) in nodes.clone().enumerate() {
        last_child.push(None);
        if let TreeNode {
            kind: Kind::Rule | Kind::Token | Kind::Error, parent: Some(parent), ..
        } = node.borrow()
        {
            last_child[*parent] = Some(index);
        }
    }
    // The nodes from the root's child down to the current one, and whether each is a last child.
    let mut path: Vec<(usize, bool)> = Vec::new();
    for (index, node) in nodes.enumerate().filter(|(_, node)| node.borrow().kind != Kind::Skip) {
        let node = node.borrow();
        if let Some(parent) = node.parent {
            while path.pop_if(|(above, _)| *above != parent).is_some() {}
            let rail = |&(_, is_last): &(usize, bool)| if is_last { "   " } else { "│  " };
            let mut rails: String = path.iter().take(MAX_INDENT).map(rail).collect();
            if path.len() > MAX_INDENT {
                rails += &format!("{} ", path.len() + 1);
            }
            let is_last = last_child[parent] == Some(index);
            write!(out, "{FAINT}{rails}{}{FAINT:#} ", if is_last { "└─" } else { "├─" })?;
            path.push((index, is_last));
        }
        let style = match node.kind {
            Kind::Rule => HEADING,
            Kind::Error => BAD,
            Kind::Token | Kind::Skip => PLAIN,
        };
        write!(out, "{style}{}{style:#}", node.name)?;
        match node.telling_text() {
            Some(text) => writeln!(out, " {}", brief(text, 60))?,
            None if node.kind == Kind::Rule && last_child[index].is_none() => writeln!(out, " ε")?,
            None => writeln!(out)?,
        }
    }
    Ok(())
}
