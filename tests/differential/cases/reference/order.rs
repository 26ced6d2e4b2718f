//! Which of several trees `#[ordered]` picks: the one whose choices come first, read left to right.

use super::bnf::Bnf;
use super::chart::Tree;

/// The choice to extend an operand no further, which comes after all others.
const LEAVE: usize = usize::MAX;

/// The productions of one choice are numbered in the order written, with going on before leaving.
/// An operator or a left recursion is chosen after its left operand, whatever the levels then do.
pub fn choices(bnf: &Bnf, tree: &Tree) -> Vec<usize> {
    let mut all = Vec::new();
    gather(bnf, tree, &mut all);
    all.push(LEAVE);
    all
}

fn gather(bnf: &Bnf, tree: &Tree, all: &mut Vec<usize>) {
    let Tree::Node { production: way, children, .. } = tree else { return };
    let production = &bnf.productions[*way];
    let mut parts = children.iter().zip(&production.right);
    for (operand, _) in parts.by_ref().take(production.extends.into()) {
        gather(bnf, operand, all);
    }
    all.extend((!production.is_level).then_some(*way));
    for (child, part) in parts {
        gather(bnf, child, all);
        all.extend((part.is_call && !part.is_operand).then_some(LEAVE));
    }
}
