//! Draws the two trees of an ambiguous sentence side by side.
//!
//! Whole trees would bury the difference. So the drawing starts at the smallest rule that holds it,
//! shows a part that both trees share as one line, and joins a chain of single children as `a → b →
//! c`.

use super::{Phraser, clip, padded, widest};
use crate::search::{Bnf, Example, Origin, Parse, Part};
use ll1_model::print;
use ll1_plan::analyse::Pick;
use std::ops::Range;

const MAX_LINES: usize = 24;
const TEXT_WIDTH: usize = 40;
/// Wider trees stand one above the other.
const SIDE_BY_SIDE: usize = 92;

/// The nodes of a parse, at the indices of their steps.
struct Tree<'a> {
    parse: &'a Parse,
    nodes: Vec<Subtree>,
}

struct Subtree {
    nonterminal: usize,
    tokens: Range<usize>,
    /// The step after its last descendant.
    end: usize,
    children: Vec<Child>,
}

#[derive(Clone)]
enum Child {
    Tokens(Range<usize>),
    Node(usize),
}

impl<'a> Tree<'a> {
    fn new(bnf: &Bnf, parse: &'a Parse) -> Tree<'a> {
        let mut nodes: Vec<Subtree> = Vec::new();
        let mut open: Vec<usize> = Vec::new();
        let mut at = 0;
        for (step, &production) in parse.steps.iter().enumerate() {
            if let Some(&parent) = open.last() {
                nodes[parent].children.push(Child::Node(step));
            }
            let nonterminal = bnf.productions[production].left;
            nodes.push(Subtree {
                nonterminal,
                tokens: at..at,
                end: step + 1,
                children: Vec::new(),
            });
            open.push(step);
            while let Some(&top) = open.last() {
                let node = &mut nodes[top];
                match bnf.productions[parse.steps[top]].parts.get(node.children.len()) {
                    Some(Part::Nonterminal(_)) => break,
                    Some(Part::Token(_)) => {
                        node.children.push(Child::Tokens(at..at + 1));
                        at += 1;
                    }
                    None => {
                        (node.tokens.end, node.end) = (at, step + 1);
                        open.pop();
                    }
                }
            }
        }
        Tree { parse, nodes }
    }

    fn steps(&self, node: usize) -> &[usize] {
        &self.parse.steps[node..self.nodes[node].end]
    }
}

struct Drawing<'a> {
    phraser: &'a Phraser<'a>,
    tree: &'a Tree<'a>,
    other: &'a Tree<'a>,
    /// Also show groups, empty nodes and the numbers of alternatives.
    detailed: bool,
    lines: Vec<String>,
}

impl Phraser<'_> {
    pub(super) fn trees(&self, witness: &Example) -> String {
        let [a, b] = witness.parses.each_ref().map(|parse| Tree::new(&self.search.bnf, parse));
        let shared = a.parse.steps.iter().zip(&b.parse.steps).take_while(|(x, y)| x == y).count();
        let holds_the_difference = |&node: &usize| {
            let (x, y) = (&a.nodes[node], &b.nodes[node]);
            x.nonterminal < self.grammar.rules.len()
                && x.end > shared
                && x.tokens == y.tokens
                && a.parse.steps[x.end..] == b.parse.steps[y.end..]
        };
        let last = shared.min(a.nodes.len().min(b.nodes.len()) - 1);
        let root = (0..=last).rfind(holds_the_difference).unwrap_or(0);
        let draw = |detailed| {
            [(&a, &b), (&b, &a)].map(|(tree, other)| {
                let mut drawing =
                    Drawing { phraser: self, tree, other, detailed, lines: Vec::new() };
                drawing.node(root, "", "", true);
                drawing.lines
            })
        };
        let plain = draw(false);
        let [left, right] = if plain[0] == plain[1] { draw(true) } else { plain };
        side_by_side(&left, &right)
    }
}

impl Drawing<'_> {
    fn node(&mut self, mut id: usize, lead: &str, indent: &str, is_root: bool) {
        let mut names = vec![self.name(id)];
        let mut children = self.children(id);
        while let [Child::Node(only)] = children[..]
            && !self.detailed
            && (!is_root || names.len() > 1 || self.children(only).len() == 1)
            && !self.is_shared(id)
        {
            (id, children) = (only, self.children(only));
            names.push(self.name(id));
        }
        if names.len() > 4 {
            names.splice(2..names.len() - 1, vec!["…".to_owned()]);
        }
        let text = self.text(self.tree.nodes[id].tokens.clone());
        self.lines.push(format!("{lead}{}: {text}", names.join(" → ")));
        let differs = |child: &Child| matches!(*child, Child::Node(node) if !self.is_shared(node));
        let open = is_root || self.twin(id).is_some() || children.iter().any(differs);
        if !open || self.is_shared(id) || matches!(children[..], [Child::Tokens(_)]) {
            return;
        }
        for (index, child) in children.iter().enumerate() {
            if self.lines.len() >= MAX_LINES {
                return self.lines.push(format!("{indent}└─ …"));
            }
            let (branch, stem) =
                if index + 1 == children.len() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            match child {
                Child::Tokens(range) => {
                    self.lines.push(format!("{indent}{branch}{}", self.text(range.clone())))
                }
                Child::Node(node) => {
                    self.node(
                        *node,
                        &format!("{indent}{branch}"),
                        &format!("{indent}{stem}"),
                        false,
                    );
                }
            }
        }
    }

    /// The children to draw: those of hidden nodes move up, and neighbouring tokens join.
    fn children(&self, id: usize) -> Vec<Child> {
        let mut shown = Vec::new();
        let mut pending = Vec::new();
        let open = |node: usize, pending: &mut Vec<_>| {
            for child in self.tree.nodes[node].children.iter().rev() {
                pending.push((node, child));
            }
        };
        open(id, &mut pending);
        while let Some((parent, child)) = pending.pop() {
            match (child, shown.last_mut()) {
                (Child::Tokens(next), Some(Child::Tokens(run))) => run.end = next.end,
                (&Child::Node(node), _) if self.is_hidden(node, parent) => {
                    open(node, &mut pending);
                }
                _ => shown.push(child.clone()),
            }
        }
        shown
    }

    fn is_hidden(&self, id: usize, parent: usize) -> bool {
        let node = &self.tree.nodes[id];
        match self.phraser.search.bnf.nonterminals[node.nonterminal].origin {
            Origin::Rule(_) => !self.detailed && node.tokens.is_empty(),
            Origin::Symbol(_) => {
                !self.detailed || node.nonterminal == self.tree.nodes[parent].nonterminal
            }
            Origin::Rest(_) | Origin::Soft(_) => true,
        }
    }

    /// The other tree's nodes of the same nonterminal over the same tokens.
    fn twins(&self, id: usize) -> impl Iterator<Item = usize> {
        let node = &self.tree.nodes[id];
        (0..self.other.nodes.len()).filter(move |&twin| {
            let twin = &self.other.nodes[twin];
            twin.nonterminal == node.nonterminal && twin.tokens == node.tokens
        })
    }

    fn twin(&self, id: usize) -> Option<usize> {
        self.twins(id).next()
    }

    fn is_shared(&self, id: usize) -> bool {
        self.twins(id).any(|twin| self.other.steps(twin) == self.tree.steps(id))
    }

    fn name(&self, id: usize) -> String {
        let (grammar, bnf) = (self.phraser.grammar, &self.phraser.search.bnf);
        let production = self.tree.parse.steps[id];
        let node = &bnf.nonterminals[bnf.productions[production].left];
        let name = match node.origin {
            Origin::Rule(rule) => grammar[rule].name.clone(),
            Origin::Symbol(symbol) | Origin::Rest(symbol) => print::symbol(grammar, symbol),
            Origin::Soft(token) => grammar[token].name.clone(),
        };
        let name = clip(&name, TEXT_WIDTH);
        let chosen = matches!(bnf.productions[production].pick, Some(Pick::Alternative(_)));
        match node.productions.iter().position(|&other| other == production) {
            Some(index) if self.detailed && chosen && node.productions.len() > 1 => {
                format!("{name}, alternative {}", index + 1)
            }
            _ => name,
        }
    }

    fn text(&self, tokens: Range<usize>) -> String {
        if tokens.is_empty() {
            return "ε".to_owned();
        }
        clip(&self.phraser.part_of(self.tree.parse, tokens), TEXT_WIDTH)
    }
}

fn side_by_side(left: &[String], right: &[String]) -> String {
    let width = widest(left);
    if width + widest(right) > SIDE_BY_SIDE {
        return format!("{}\nor\n{}", left.join("\n"), right.join("\n"));
    }
    let row = |row: usize| {
        let [a, b] = [left, right].map(|lines| lines.get(row).map_or("", String::as_str));
        let gap = if row == 0 { "   or   " } else { "        " };
        format!("{}{gap}{b}", padded(a, width)).trim_end().to_owned()
    };
    (0..left.len().max(right.len())).map(row).collect::<Vec<_>>().join("\n")
}
