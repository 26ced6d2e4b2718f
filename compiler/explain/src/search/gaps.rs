//! Says what must stand between the tokens of a sentence, for its text to be read as it was derived.
//!
//! `#[no_skip]` and `#[adjacent]` allow no blank there, and `#[new_line]` needs a line break.

use super::bnf::{Bnf, Part};
use ll1_model::{Grammar, Test};
use ll1_plan::analyse::Pick;

/// What stands before a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    Any,
    None,
    LineBreak,
}

impl Bnf {
    /// The gap before each token of a leftmost derivation. For `#[no_skip]`, that is up to the
    /// innermost rule that holds both it and the token before.
    pub fn gaps(&self, grammar: &Grammar, steps: &[usize]) -> Vec<Gap> {
        // Each part that is still to come has the attribute of its rule, the number of tokens
        // that came before its production, and what the guards tested just before it ask for.
        let (mut gaps, mut pending) = (Vec::new(), Vec::new());
        let (mut is_tight, mut asked) = (false, None);
        for &step in steps {
            let production = &self.productions[step];
            let no_skip =
                self.rule_of(grammar, production.left).is_some_and(|it| grammar[it].no_skip);
            let guarded = production.pick.and_then(|pick| guarded_gap(grammar, pick));
            asked = guarded.filter(|&(index, _)| index == 0).map(|(_, gap)| gap).or(asked);
            for (index, &part) in production.parts.iter().enumerate().rev() {
                let gap = guarded.filter(|&(at, _)| at == index).map(|(_, gap)| gap);
                pending.push((part, no_skip, gaps.len(), gap));
            }
            while let Some((part, no_skip, before, gap)) = pending.pop() {
                asked = gap.or(asked);
                if before < gaps.len() {
                    is_tight = no_skip;
                }
                if let Part::Nonterminal(_) = part {
                    break;
                }
                gaps.push(asked.take().unwrap_or(if is_tight { Gap::None } else { Gap::Any }));
            }
        }
        gaps
    }
}

/// The gap that the guards of an alternative ask for, and the index of the part after it.
fn guarded_gap(grammar: &Grammar, pick: Pick) -> Option<(usize, Gap)> {
    let Pick::Alternative(alt) = pick else { return None };
    let gap = grammar[alt].guards.iter().find_map(|guard| match guard.test {
        Test::Adjacent => Some(Gap::None),
        Test::NewLine => Some(Gap::LineBreak),
        Test::Ahead(_) | Test::NotAhead(_) | Test::SameLine => None,
    })?;
    Some((usize::from(grammar[alt].operator.is_some_and(|it| it.fixity.has_left_operand())), gap))
}
