//! The first parse of a parser that tries every way in order, and goes back as far as it must.
//!
//! What follows a match depends only on where it ends. So of the matches with one end only the first
//! can be part of the first parse, and each rule is tried once at each place.

use super::bnf::{Bnf, Part, Role};
use super::trees::{self, Tree, Way};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Each with its end, in the order in which they are found.
type Matches = Vec<(usize, Vec<Tree>)>;

struct Search<'a> {
    bnf: &'a Bnf,
    ways: &'a [Way],
    tokens: &'a [u8],
    known: BTreeMap<(usize, usize), Rc<Matches>>,
}

/// `bnf` is flat, and has no left recursion.
pub fn first_parse(bnf: &Bnf, ways: &[Way], entry: usize, tokens: &[u8]) -> Option<Tree> {
    let matches = Search { bnf, ways, tokens, known: BTreeMap::new() }.rule(entry, 0);
    matches.iter().find(|(end, _)| *end == tokens.len()).map(|(_, trees)| trees[0].clone())
}

fn keep_first(matches: &mut Matches, end: usize, trees: impl FnOnce() -> Vec<Tree>) {
    if matches.iter().all(|(earlier, _)| *earlier != end) {
        matches.push((end, trees()));
    }
}

impl Search<'_> {
    fn rule(&mut self, rule: usize, at: usize) -> Rc<Matches> {
        if let Some(matches) = self.known.get(&(rule, at)) {
            return matches.clone();
        }
        let mut matches = Matches::new();
        for &way in &self.bnf.ways[rule] {
            let production = &self.bnf.productions[way];
            for (end, trees) in self.sequence(&production.right, at) {
                keep_first(&mut matches, end, || match production.role {
                    Role::Helper => trees,
                    Role::Node(number) => vec![Tree::Node(number, trees.into())],
                    Role::Row => vec![trees::group(self.ways, trees)],
                });
            }
        }
        self.known.entry((rule, at)).or_insert(Rc::new(matches)).clone()
    }

    fn sequence(&mut self, parts: &[Part], start: usize) -> Matches {
        let mut matches = vec![(start, Vec::new())];
        for &part in parts {
            for (at, before) in std::mem::take(&mut matches) {
                for (end, trees) in self.part(part, at).iter() {
                    keep_first(&mut matches, *end, || [&before[..], trees].concat());
                }
            }
        }
        matches
    }

    fn part(&mut self, part: Part, at: usize) -> Rc<Matches> {
        match (part, self.tokens.get(at)) {
            (Part::Rule(rule), _) => self.rule(rule, at),
            (Part::Token(wanted), Some(&found)) if self.bnf.fits(wanted, found) => {
                Rc::new(vec![(at + 1, vec![Tree::Token(found)])])
            }
            (Part::Token(_), _) => Rc::default(),
        }
    }
}
