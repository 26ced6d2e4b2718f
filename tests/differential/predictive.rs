//! What a parser must answer where `#[prefer]` settles conflicts: the textbook's predictive parser.

use crate::earley::{END, Tree};
use crate::inputs::scan;
use crate::reference::Reference;
use crate::scratch::Answer;
use std::collections::BTreeSet;

pub struct Predictive<'r> {
    reference: &'r Reference,
    /// By production: FIRST, with [`END`] for ε.
    first: Vec<BTreeSet<&'r str>>,
}

impl<'r> Predictive<'r> {
    pub fn new(reference: &'r Reference) -> Predictive<'r> {
        let first_of = |parts: &'r [(String, bool)]| {
            let mut first = BTreeSet::from([END]);
            for (part, _) in parts {
                if !first.remove(END) {
                    break;
                }
                match reference.bnf.is_rule(part) {
                    true => first.extend(reference.bnf.next_tokens::<&str>(part, &[])),
                    false => first.extend([part.as_str()]),
                }
            }
            first
        };
        let first = reference.productions.iter().map(|p| first_of(&p.right)).collect();
        Predictive { reference, first }
    }

    pub fn answer(&self, text: &str) -> Answer {
        let takes_all = |names: &[&str]| self.run(names).1 == names.len();
        let tokens = scan(text, &takes_all);
        let names: Vec<&str> = tokens.iter().map(|token| token.name).collect();
        let (tree, taken) = self.run(&names);
        if let Some(tree) = tree {
            return self.reference.accept(&tree, &tokens);
        }
        let before = &names[..taken];
        let parts = self.reference.productions.iter().flat_map(|production| &production.right);
        let expected = parts
            .map(|(part, _)| part.as_str())
            .filter(|&part| takes_all(&[before, &[part]].concat()))
            .chain(self.run(before).0.map(|_| "$"));
        Answer::error(tokens.get(taken).map_or(text.len(), |token| token.start), expected)
    }

    /// The tree if `names` are accepted, and how many of them were taken.
    fn run(&self, names: &[&str]) -> (Option<Tree>, usize) {
        let mut taken = 0;
        let tree = self.parse("r0", names, &mut taken);
        (tree.filter(|_| taken == names.len()), taken)
    }

    fn parse(&self, symbol: &str, names: &[&str], at: &mut usize) -> Option<Tree> {
        let (start, next) = (*at, names.get(*at).copied().unwrap_or(END));
        if !self.reference.bnf.is_rule(symbol) {
            *at += usize::from(symbol == next);
            return (symbol == next).then_some(Tree::Token(start));
        }
        let all = &self.reference.productions;
        let selected_by = |token| {
            let fits = |&p: &usize| all[p].left == symbol && self.first[p].contains(token);
            (0..all.len()).filter(fits).max_by_key(|&p| all[p].prefer)
        };
        // In a proved grammar, a token that FIRST and FOLLOW share belongs to a preferred way.
        let production = selected_by(next).or_else(|| selected_by(END))?;
        let children = all[production].right.iter().map(|(part, _)| self.parse(part, names, at));
        let children = children.collect::<Option<_>>()?;
        Some(Tree::Node { production, start, end: *at, children })
    }
}
