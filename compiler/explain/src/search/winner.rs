//! Says which tree of an ambiguous sentence `#[ordered]` keeps.
//!
//! Mostly that is the one which takes the winning pick where the two part. But `#[rewrite]` chooses
//! between `"if" s "else" s` and `"if" s` only after `"if" s`, and so for an inner `if` first.

use super::SentenceSearch;
use super::bnf::Part;
use super::example::{Example, Parse};
use ll1_plan::analyse::Pick;

impl SentenceSearch<'_> {
    /// The side that wins. The tree at `side` takes the winner, the first of `picks`, where they part.
    pub(crate) fn winning_tree(
        &self,
        witness: &Example,
        picks: [Pick; 2],
        side: usize,
        is_rewritten: bool,
    ) -> usize {
        let [winner, loser] = picks.map(|pick| self.bnf.productions_of(pick));
        let (&[winner], &[loser], true) = (&winner[..], &loser[..], is_rewritten) else {
            return side;
        };
        let [a, b] = [winner, loser].map(|it| &self.bnf.productions[it].parts);
        let shared = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let [first, second] =
            witness.parses.each_ref().map(|it| self.late_choices(it, [winner, loser], shared));
        match first.iter().zip(&second).find(|(a, b)| a != b) {
            Some((&(at, taken), &(other, _))) if at == other => usize::from(taken != winner),
            _ => side,
        }
    }

    /// Each use of `productions`, with how many tokens come before the end of its first `shared`
    /// parts. They are in the order in which the parser gets there.
    fn late_choices(
        &self,
        parse: &Parse,
        productions: [usize; 2],
        shared: usize,
    ) -> Vec<(usize, usize)> {
        let (mut choices, mut open, mut taken) = (Vec::new(), Vec::new(), 0);
        for &step in &parse.steps {
            open.push((step, 0));
            while let Some((production, dot)) = open.pop() {
                if dot == shared && productions.contains(&production) {
                    choices.push((taken, production));
                }
                let Some(&part) = self.bnf.productions[production].parts.get(dot) else { continue };
                open.push((production, dot + 1));
                match part {
                    Part::Token(_) => taken += 1,
                    Part::Nonterminal(_) => break,
                }
            }
        }
        choices
    }
}
