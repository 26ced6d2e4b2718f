//! Trees, how levels group operators, and what makes a tree one of its grammar's.

use super::bnf::{Bnf, Part, Role};
use crate::cases::grammar::{Grammar, Symbol};
use std::collections::BTreeSet;
use std::fmt;
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Tree {
    Token(u8),
    /// With the number of its alternative.
    Node(usize, Rc<[Tree]>),
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Tree::Token(token) => write!(f, "{}", char::from(*token)),
            Tree::Node(number, children) => {
                write!(f, "{number}{{")?;
                children.iter().try_for_each(|child| write!(f, " {child:?}"))?;
                write!(f, " }}")
            }
        }
    }
}

/// One of a rule's own alternatives.
pub struct Way {
    /// From 1, through the grammar, as a trace has it.
    pub number: usize,
    pub rule: usize,
    pub symbols: Vec<Symbol>,
    pub operator: Option<(&'static str, usize)>,
}

#[derive(Clone, Copy)]
pub enum Operand {
    Left,
    Right,
}

impl Way {
    pub fn all_of(grammar: &Grammar) -> Vec<Way> {
        let mut ways = Vec::new();
        for (rule, written) in grammar.rules.iter().enumerate() {
            for way in &written.alternatives {
                let (symbols, operator) = (way.symbols.clone(), way.operator);
                ways.push(Way { number: ways.len() + 1, rule, symbols, operator });
            }
        }
        ways
    }

    /// Left recursion without a level counts as a postfix operator.
    pub fn has(&self, operand: Operand) -> bool {
        match (operand, self.operator) {
            (Operand::Left, Some((fixity, _))) => fixity != "prefix",
            (Operand::Left, None) => {
                matches!(self.symbols[..], [Symbol::Rule(it), ..] if it == self.rule)
            }
            (Operand::Right, operator) => operator.is_some_and(|(fixity, _)| fixity != "postfix"),
        }
    }

    /// Its symbols without its operands.
    pub fn middle(&self) -> &[Symbol] {
        self.without_operands(&self.symbols)
    }

    fn without_operands<'a, T>(&self, all: &'a [T]) -> &'a [T] {
        &all[self.has(Operand::Left).into()..all.len() - usize::from(self.has(Operand::Right))]
    }
}

/// Makes a tree of a row of pieces, by comparing levels as yacc does. Each level has one fixity.
pub fn group(ways: &[Way], pieces: Vec<Tree>) -> Tree {
    let mut operands: Vec<Tree> = Vec::new();
    let mut reduce = |way: &Way, middle: &[Tree]| {
        let [right, left] =
            [Operand::Right, Operand::Left].map(|it| operands.pop_if(|_| way.has(it)));
        let children = left.into_iter().chain(middle.iter().cloned()).chain(right);
        operands.push(Tree::Node(way.number, children.collect()));
    };
    let mut waiting: Vec<(&Way, Rc<[Tree]>)> = Vec::new();
    for piece in pieces {
        let Tree::Node(number, middle) = piece else { unreachable!("each piece is a node") };
        let way = &ways[number - 1];
        if let Some((fixity, level)) = way.operator.filter(|_| way.has(Operand::Left)) {
            let least = level + usize::from(fixity == "right");
            while let Some((top, middle)) = waiting.pop_if(|it| it.0.operator.unwrap().1 >= least) {
                reduce(top, &middle);
            }
        }
        if way.has(Operand::Right) { waiting.push((way, middle)) } else { reduce(way, &middle) }
    }
    waiting.iter().rev().for_each(|(way, middle)| reduce(way, middle));
    operands.remove(0)
}

/// The row of pieces that a node was grouped from.
fn pieces(ways: &[Way], tree: &Tree) -> Vec<Tree> {
    let Tree::Node(number, children) = tree else { unreachable!("each operand is a node") };
    let way = &ways[number - 1];
    let mut row = vec![Tree::Node(*number, way.without_operands(children).into())];
    if way.has(Operand::Left) {
        row.splice(..0, pieces(ways, &children[0]));
    }
    if way.has(Operand::Right) {
        row.extend(pieces(ways, &children[children.len() - 1]));
    }
    row
}

/// Whether each node's children match its alternative, and its operators are grouped by level.
pub fn is_derivation(written: &Bnf, ways: &[Way], tree: &Tree) -> bool {
    let Tree::Node(number, children) = tree else { return true };
    let is_own = |role| matches!(role, Role::Node(it) if it == *number);
    let production = written.productions.iter().find(|it| is_own(it.role)).unwrap();
    let is_barred = matches!(ways[number - 1].operator, Some(("nonassoc", _)))
        && matches!(children.first(), Some(Tree::Node(left, _)) if left == number);
    ends(written, ways, &production.right, children, 0).contains(&children.len())
        && !is_barred
        && children.iter().all(|child| is_derivation(written, ways, child))
        && group(ways, pieces(ways, tree)) == *tree
}

/// Where `parts` can end in a node's `children`. A written rule matches a node of its own.
fn ends(bnf: &Bnf, ways: &[Way], parts: &[Part], children: &[Tree], at: usize) -> BTreeSet<usize> {
    let after = |part: Part, at: usize| -> Vec<usize> {
        let fits = match (part, children.get(at)) {
            (Part::Rule(rule), _) if ways.iter().all(|way| way.rule != rule) => {
                let rights = bnf.ways[rule].iter().map(|&way| &bnf.productions[way].right);
                return rights.flat_map(|right| ends(bnf, ways, right, children, at)).collect();
            }
            (Part::Rule(rule), Some(Tree::Node(number, _))) => ways[number - 1].rule == rule,
            (Part::Token(wanted), Some(Tree::Token(found))) => bnf.fits(wanted, *found),
            _ => false,
        };
        Vec::from_iter(fits.then_some(at + 1))
    };
    parts
        .iter()
        .fold([at].into(), |all, &part| all.iter().flat_map(|&at| after(part, at)).collect())
}

/// The engine's tree, whose nodes get their alternatives from a trace. It panics if the two differ.
pub fn of_engine(
    ways: &[Way],
    node: ll1::Node<'_, ()>,
    leftmost: &mut impl Iterator<Item = usize>,
) -> Tree {
    if node.is_token() {
        return Tree::Token(node.text().as_bytes()[0]);
    }
    let number = leftmost.next().expect("an alternative in the trace for each node");
    assert_eq!(node.name(), format!("r{}", ways[number - 1].rule), "the trace has another tree");
    let children = node.children().filter(|child| child.name() != "skip");
    Tree::Node(number, children.map(|child| of_engine(ways, child, leftmost)).collect())
}
